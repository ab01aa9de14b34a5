mod tolls {
    plog::plog! {
        graph Roads { Oslo -> Voss; }
        func toll(string town) return int { return twon; }
        func unfinished() return int { return 1 + ; }
    }
}

fn main() {
    let mut program = tolls::Program::new().unwrap();
    program.unfinished().unwrap();
    let _: String = program.toll("Oslo").unwrap();
}
