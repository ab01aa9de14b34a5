plog::plog! {
    func mean(int list values) return int {
        int total = 0;
        for int value in values {
            totl += value;
        }
        return total / 2.0;
    }
}

fn main() {}
