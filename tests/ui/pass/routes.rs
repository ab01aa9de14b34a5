#![deny(warnings)]

use plog::Optional;

mod routes {
    plog::plog! {
        prop float km;
        graph Roads { Oslo road-> Voss where km = 360.0; Voss road-> Bergen where km = 103.0; }
        extern func toll(string town) return int;

        /// The towns on the way, without the first.
        func route(string from) return string list {
            string list towns;
            for node town in from road+-> town in Roads { append(name(town), towns); }
            return towns;
        }
        func tolls(string list towns) return int {
            int total = 0;
            for string town in towns { total += toll(town); }
            return total;
        }
        func find(string town) return node { return Roads:(town); }
    }
}

#[derive(Default)]
struct Booth {
    asked: Vec<String>,
}

impl routes::Host for Booth {
    fn toll(&mut self, town: &str) -> i64 {
        self.asked.push(town.to_owned());
        town.len() as i64
    }
}

fn main() -> Result<(), plog::Error> {
    let mut program = routes::Program::new(Booth::default())?;
    let towns = program.route("Oslo")?;
    assert_eq!(towns, ["Voss", "Bergen"]);
    assert_eq!(program.tolls(&towns)?, 10);
    assert_eq!(program.tolls(&["Oslo"])?, 4);
    assert_eq!(program.host().asked, ["Voss", "Bergen", "Oslo"]);
    assert_eq!(program.find("Paris").optional()?, None);
    Ok(())
}
