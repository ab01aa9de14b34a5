// What is just within a limit must be within rustc's too.
plog::plog! {
    /// Text that is not Rust:
    ///
    ///     sizes(tables)
    func sizes(int int int int int int int int int int int map map map map map map map map map map tables) return int {
        int total = 0;
        int list list list list list list list list list list grid = [[[[[[[[[[1]]]]]]]]]];
        parallel for int i in 0..2 {
            total += length(tables) + length(string(grid)) + int(tables == tables);
        }
        return total;
    }
}

fn main() {
    assert_eq!(Program::new().unwrap().sizes(&Default::default()).unwrap(), 44);
}
