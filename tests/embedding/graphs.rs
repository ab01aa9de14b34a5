//! Graphs that the host builds, walks, loads and converts.

use plog::{ErrorKind, GraphClass, Store};

mod counting {
    plog::plog! {
        prop string city;
        func paths(graph G) return int { return count(a next-> b next-> c in G); }
    }
}

mod any_class {
    plog::plog! {
        func links(undirected multigraph G) return int { return count(a next-> b in G); }
    }
}

#[test]
fn a_graph_is_built_walked_and_cut() -> Result<(), plog::Error> {
    let mut program = counting::Program::new()?;
    let graph = program.new_graph();
    let edges = program.add_edges(&graph, "next", (0..1000_usize).chain([0]).map(|number| (number, number + 1)))?;
    assert_eq!((edges.len(), edges[1000], program.edge_count(&graph)?), (1001, edges[0], 1000));
    assert_eq!(program.paths(&graph)?, 999);

    let seven = program.find_node(&graph, "7")?.unwrap();
    let back = program.add_edge(&graph, 8, "back", seven)?;
    let six = program.add_node(&graph, 6)?;
    let eight = program.add_node(&graph, String::from("8"))?;
    assert_eq!(program.in_edges(&graph, seven)?, [(edges[6], six), (back, eight)]);
    assert_eq!(program.out_edges(&graph, 7)?, [(edges[7], eight)]);
    assert_eq!((program.label(back)?, program.ends(back)?), (Some("back".to_owned()), Some((eight, seven))));
    assert_eq!(program.edges(&graph)?.last(), Some(&back));

    program.remove_edge(&graph, edges[0])?;
    program.remove_node(&graph, seven)?;
    assert_eq!(
        (program.find_edge(&graph, 0, "next", 1)?, program.find_edge(&graph, 1, "next", 2)?),
        (None, Some(edges[1]))
    );
    assert_eq!((program.node_count(&graph)?, program.paths(&graph)?), (1000, 995));
    assert_eq!(program.add_node(&graph, u64::MAX).unwrap_err().kind(), ErrorKind::Argument);
    Ok(())
}

#[test]
fn a_graph_of_each_class_is_built_and_walked() -> Result<(), plog::Error> {
    let mut program = any_class::Program::new()?;
    for (class, edge_count, out_of_b, into_b) in [
        (GraphClass::Directed, 3, 2, 2),
        (GraphClass::Multi, 4, 2, 3),
        (GraphClass::Undirected, 2, 2, 2),
        (GraphClass::UndirectedMulti, 4, 4, 4),
    ] {
        let graph = program.new_graph_of(class)?;
        let a = program.add_node(&graph, "a")?;
        let b = program.add_node(&graph, "b")?;
        let edges = program.add_edges(&graph, "next", [(b, a), (a, b), (a, b), (b, b)])?;
        assert_eq!(program.graph_class(&graph)?, class);
        assert_eq!(program.edge_count(&graph)?, edge_count);
        assert_eq!(program.out_edges(&graph, b)?.len(), out_of_b);
        assert_eq!(program.in_edges(&graph, b)?.len(), into_b);
        assert_eq!(program.ends(edges[0])?, Some((b, a)));
        assert_eq!(program.find_edge(&graph, b, "next", a)?, Some(edges[0]));
    }
    Ok(())
}

#[test]
fn properties_are_typed() -> Result<(), plog::Error> {
    let mut program = counting::Program::new()?;
    let graph = program.new_graph();
    let city = program.property::<String>("city")?;
    let ada = program.add_node(&graph, "ada")?;
    program.set(city, ada, "Oslo")?;
    assert_eq!(program.get(city, ada)?.as_deref(), Some("Oslo"));
    program.unset(city, ada)?;
    assert_eq!(program.get(city, ada)?, None);

    let messages = [program.property::<f64>("city").unwrap_err(), program.property::<i64>("town").unwrap_err()];
    assert_eq!(
        messages.map(|error| error.to_string()),
        [
            "the property `city` holds a `string`, which is `String`",
            "the program has no property `town`: declare it with `prop`"
        ]
    );
    assert_eq!(program.graph("G").unwrap_err().kind(), ErrorKind::Argument);
    Ok(())
}

#[cfg(feature = "files")]
#[test]
fn graphs_are_loaded_and_saved() -> Result<(), Box<dyn std::error::Error>> {
    use plog::{Capture, Files};

    let folder = tempfile::tempdir()?;
    let path = |name: &str| folder.path().join(name);
    std::fs::write(path("edges.txt"), "a b\nb c\na b\n")?;
    std::fs::write(path("nodes.csv"), "id,city\na,Oslo\n")?;
    let mut program = counting::Program::new()?;
    let graph = program.new_graph();
    let copy = program.new_graph();
    program.capture_warnings();
    program.load_with_label(path("edges.txt"), "next", &graph)?;
    program.load_nodes(path("nodes.csv"), &graph)?;
    assert!(matches!(&program.take_warnings()[..], [only] if only.contains("edges.txt:3: 1 repeated edge")));

    program.save(path("out.csv"), &graph)?;
    program.save_nodes(path("out_nodes.csv"), &graph)?;
    program.load(path("out.csv"), &copy)?;
    assert_eq!(program.paths(&copy)?, 1);
    assert_eq!(std::fs::read_to_string(path("out_nodes.csv"))?, "id,city\na,Oslo\nb,\nc,\n");
    assert_eq!(program.load(path("absent.csv"), &copy).unwrap_err().kind(), ErrorKind::Io);
    Ok(())
}

#[cfg(feature = "files")]
mod payments {
    plog::plog! {
        func read(string path, graph G, string payer) {
            load(path, "paid", G, source = payer, target = 1);
        }
    }
}

#[cfg(feature = "files")]
#[test]
fn files_take_options_from_rust_and_from_plog() -> Result<(), Box<dyn std::error::Error>> {
    use plog::{Column, Files, LoadOptions, SaveOptions};

    let folder = tempfile::tempdir()?;
    let path = folder.path().join("payments.csv");
    let saved = folder.path().join("saved.csv");
    std::fs::write(&path, "one,two\nann,=bob\n")?;
    let mut program = payments::Program::new()?;
    let graph = program.new_graph();
    let options = LoadOptions::new().source("two").target(Column::Number(1));
    program.load_with(&path, &graph, &options)?;
    program.load_with_label_and_options(&path, "owes", &graph, &options)?;
    program.read(path.to_str().unwrap(), &graph, "two")?;
    for label in ["link", "owes", "paid"] {
        assert!(program.find_edge(&graph, "=bob", label, "ann")?.is_some(), "{label}");
    }

    let people = program.new_graph();
    program.load_nodes_with(&path, &people, &LoadOptions::new().key(2))?;
    program.save_nodes_with(&saved, &people, &SaveOptions::new().raw(true))?;
    assert_eq!(std::fs::read_to_string(&saved)?, "id,one\n=bob,ann\n");
    program.save_with(&saved, &graph, &SaveOptions::new().raw(true))?;
    assert!(std::fs::read_to_string(&saved)?.contains("\n=bob,ann,link\n"));
    Ok(())
}

#[cfg(feature = "petgraph")]
#[test]
fn an_undirected_petgraph_gives_edges_both_ways() -> Result<(), plog::Error> {
    use plog::Petgraph;

    let source = petgraph::graph::UnGraph::<(), char>::from_edges([(0, 1, 'a'), (1, 1, 'b'), (1, 2, 'c')]);
    let mut program = counting::Program::new()?;
    let converted = program.add_petgraph(&source, "next", |index, ()| index.index())?;
    assert_eq!(converted.edges.iter().map(|(_, weight)| **weight).collect::<String>(), "aabcc");
    assert_eq!(program.find_edge(&converted.graph, 2, "next", 1)?, Some(converted.edges[4].0));

    let back = program.to_petgraph(&converted.graph)?;
    assert_eq!((back.node_count(), back.edge_count()), (3, 5));
    for edge in back.edge_indices() {
        let (from, to) = back.edge_endpoints(edge).unwrap();
        assert_eq!(program.ends(back[edge])?, Some((back[from], back[to])));
    }
    Ok(())
}

#[cfg(feature = "petgraph")]
#[test]
fn an_undirected_multigraph_goes_to_and_from_petgraph_unchanged() -> Result<(), plog::Error> {
    use plog::Petgraph;

    let pairs = [(0, 1), (1, 0), (1, 1), (2, 1)];
    let source = petgraph::graph::UnGraph::<(), ()>::from_edges(pairs);
    let mut program = any_class::Program::new()?;
    let converted = program.add_petgraph_as(GraphClass::UndirectedMulti, &source, "next", |index, ()| index.index())?;
    assert_eq!(converted.edges.len(), pairs.len());

    let back = program.to_petgraph(&converted.graph)?.into_edge_type::<petgraph::Undirected>();
    let ends = back.raw_edges().iter().map(|edge| (edge.source().index() as u32, edge.target().index() as u32));
    assert!(ends.eq(pairs));
    Ok(())
}
