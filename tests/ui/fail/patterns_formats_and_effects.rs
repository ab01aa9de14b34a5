plog::plog! {
    graph G { a to-> b; }
    func mark(node n) return bool { n.seen = 1; return true; }
    func patterns() { for node a, node c in a to-> b in G { print("%v %v\n", a, c); } }
    func formats() { print("%d and %d\n", 1); }
    func conditions() return int { return count(a where mark(a) in G); }
    func races() { parallel for node n in G { n.level = G:(a).level; } }
}

fn main() {}
