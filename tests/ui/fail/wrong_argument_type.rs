plog::plog! {
    func scale(graph G, prop float length, float factor) { for edge e in G { e.length *= factor; } }
}

use plog::Store;

fn main() {
    let mut program = Program::new().unwrap();
    let graph = program.new_graph();
    let lanes = program.new_property::<i64>();
    program.scale(&graph, lanes, "twice").unwrap();
}
