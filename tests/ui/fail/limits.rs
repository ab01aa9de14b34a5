plog::plog! {
    func deep(int list list list list list list list list list list list grid) { }
}

fn main() {}
