//! What a graph's class means for copies of it, for a reused slot and for the union of the top-level graphs.

use plog_rt::{Direction, Graph, GraphClass, Graphs, Label, MatchCount, Nil, Properties, Str};

const ROAD: Label = Label::from_id(0);
const RAIL: Label = Label::from_id(1);

fn add(graphs: &mut Graphs, graph: &Graph, edges: &[(i64, Label, i64)]) {
    for &(source, label, target) in edges {
        let source = graphs.join(graph, source).unwrap();
        let target = graphs.join(graph, target).unwrap();
        graphs.link(graph, source, label, target).unwrap();
    }
}

/// The names of each edge's ends, as in `21 12`.
fn spelt(graphs: &Graphs, graph: &Graph) -> String {
    let ends = |edge| [&*graphs.name(graphs.source(edge)), &*graphs.name(graphs.target(edge))].concat();
    graphs[graph].edges().map(ends).collect::<Vec<_>>().join(" ")
}

#[test]
fn subgraph_and_symmetrize_keep_to_the_class() {
    for (class, among_two, roads, symmetric) in [
        (GraphClass::Directed, "12 21 22", "12 21 22", "12 21 22 31 13"),
        (GraphClass::Multi, "12 21 21 22", "12 21 21 22", "12 21 21 22 31 31 13 13"),
        (GraphClass::Undirected, "12 22", "12 22", "12 22 31"),
        (GraphClass::UndirectedMulti, "12 21 21 22", "12 21 21 22", "12 21 21 22 31 31"),
    ] {
        let mut graphs = Graphs::new(0, &["road", "rail"]);
        let mut props = Properties::default();
        let graph = graphs.new_graph_of(class);
        add(&mut graphs, &graph, &[(1, ROAD, 2), (2, ROAD, 1), (2, ROAD, 1), (2, ROAD, 2), (3, RAIL, 1), (3, RAIL, 1)]);
        let two = graphs[&graph].nodes().take(2).collect();
        let by_nodes = graphs.subgraph(two, &graph, &mut props).unwrap();
        let by_label = graphs.subgraph_by_label(&Str::from("road"), &graph, &mut props).unwrap();
        graphs.symmetrize(&graph, &mut props).unwrap();
        assert_eq!([&by_nodes, &by_label].map(|part| graphs[part].class()), [class; 2]);
        assert_eq!([&by_nodes, &by_label, &graph].map(|graph| spelt(&graphs, graph)), [among_two, roads, symmetric]);
    }
}

#[test]
fn a_class_does_not_outlive_its_graph() {
    let mut graphs = Graphs::new(0, &[]);
    for class in [GraphClass::Multi, GraphClass::Undirected, GraphClass::Directed] {
        let graph = graphs.new_graph_of(class);
        assert_eq!(graphs[&graph].class(), class);
        assert_eq!(graphs[&Graph::NIL].class(), GraphClass::Directed);
    }
}

#[test]
fn each_top_level_graph_keeps_its_class_in_the_union() {
    let directed = Graph::top_level(0);
    let undirected = Graph::top_level(1);
    let mut graphs = Graphs::new(2, &["road"]);
    graphs.set_class(&undirected, GraphClass::UndirectedMulti);
    let a = graphs.join(&directed, 1).unwrap();
    let b = graphs.join(&directed, 2).unwrap();
    graphs.join(&undirected, b).unwrap();
    let edges = [&directed, &undirected, &undirected].map(|graph| graphs.link(graph, a, ROAD, b).unwrap());

    let union = graphs.top_level();
    assert_eq!(edges.map(|edge| union.is_undirected_edge(edge)), [false, true, true]);
    for links in [union.links(ROAD, Direction::Out), union.all_links(Direction::Out)] {
        assert_eq!([links.ways(a, b), links.ways(b, a)], [3, 2].map(MatchCount::of));
    }
}
