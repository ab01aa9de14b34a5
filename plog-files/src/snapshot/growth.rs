//! Tests that a save's work grows with the values that exist, by counting each read of a value.

use std::cell::Cell;

use plog_rt::{Graphs, Io, Properties, Str};

thread_local! {
    static READS: Cell<usize> = const { Cell::new(0) };
}

pub(super) fn count_read() {
    READS.set(READS.get() + 1);
}

/// The reads for saving an undirected ring, in which each node and each pair of edges has an attribute of its own.
fn reads_for(file_name: &str, node_count: usize) -> usize {
    let mut graphs = Graphs::new(0, &[]);
    let mut props = Properties::new(&[]);
    let mut io = Io::new();
    io.capture_warnings();
    let graph = graphs.new_graph();
    let label = graphs.intern_label(&"link".into()).unwrap();
    let nodes: Vec<_> = (0..node_count).map(|name| graphs.join(&graph, name.to_string().as_str()).unwrap()).collect();
    for (position, &node) in nodes.iter().enumerate() {
        let own = props.keep(&format!("own{position}")).texts;
        let next = nodes[(position + 1) % node_count];
        props.set(own, node, Str::from("1"));
        props.set(own, graphs.link(&graph, node, label, next).unwrap(), Str::from("2"));
        props.set(own, graphs.link(&graph, next, label, node).unwrap(), Str::from("2"));
    }
    graphs.mark_undirected(&graph).unwrap();

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(file_name).display().to_string();
    let save = if file_name.starts_with("nodes") { crate::save_nodes } else { crate::save };
    READS.set(0);
    save(&path, &graph, &graphs, &props, &mut io).unwrap();
    READS.get()
}

#[test]
fn twice_the_values_take_twice_the_reads() {
    for file_name in ["a.graphml", "a.gml", "a.dot", "a.json", "a.csv", "nodes.csv", "a.txt", "a.mtx", "a.svg"] {
        let small = reads_for(file_name, 400);
        let large = reads_for(file_name, 800);
        assert!(small >= 400 && large * 10 <= small * 22, "{file_name}: {small} reads, and then {large}");
    }
}
