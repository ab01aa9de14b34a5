plog::plog! {
    extern func toll(string town) return int;
}

fn main() {
    let _ = Program::new(());
}
