mod clashing {
    plog::plog! {
        record Program { string name; }
        func tags(string? set words) {}
    }
}

fn main() {}
