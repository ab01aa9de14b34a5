mod tolls {
    plog::plog! {
        extern func toll(string town) return int;
        func total() return int { return tol("Oslo"); }
    }
}

struct Booth;

impl tolls::Host for Booth {
    fn toll(&mut self, _: &str) -> i64 {
        1
    }
}

fn main() {
    let mut program: tolls::Program<Booth> = tolls::Program::new(Booth).unwrap();
    program.total().unwrap();
}
