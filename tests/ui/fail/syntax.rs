plog::plog! {
    func first() { int x = ; }
    func second(bool a, bool b) return bool { return a && b; }
}

fn main() {}
