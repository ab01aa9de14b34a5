plog::plog! {
    extern func toll(string town) return int;
    extern func log(string list lines);
}

struct Booth;

impl Host for Booth {
    fn toll(&mut self, _: &str) -> i64 {
        1
    }
}

fn main() {}
