//! Multigraphs, undirected graphs and kinds, as a host's program starts with them.

use plog::{ErrorKind, GraphClass, Store};

mod plain {
    plog::plog! {
        func size(graph G) return int { return edge_count(G); }
    }
}

mod ferries {
    plog::plog! {
        kind Port;
        multigraph Sailings { Oban:Port sails-> Mull; Oban sails-> Mull; }
        func returns(graph G) return int { return count(a sails-> b sails-> a in G); }
        func ports(graph G) return string list { return [name(p) for p in p:Port in G]; }
    }
}

mod trails {
    plog::plog! {
        func reach(undirected graph G, string from) return int { return count(from path-> b in G); }
    }
}

#[test]
fn a_class_that_the_program_spells_can_be_made() -> Result<(), plog::Error> {
    let mut program = ferries::Program::new()?;
    let sailings = program.graph("Sailings")?;
    assert_eq!((program.graph_class(&sailings)?, program.edge_count(&sailings)?), (GraphClass::Multi, 2));
    let graph = program.new_graph_of(GraphClass::Multi)?;
    program.add_edges(&graph, "sails", [(1, 2), (1, 2), (1, 2), (2, 1), (2, 1)])?;
    assert_eq!(program.returns(&graph)?, 12);

    let mut program = trails::Program::new()?;
    let graph = program.new_graph_of(GraphClass::Undirected)?;
    program.add_edges(&graph, "path", [("hut", "peak"), ("lake", "hut")])?;
    assert_eq!(program.reach(&graph, "hut")?, 2);
    Ok(())
}

#[test]
fn a_class_that_the_program_never_spells_is_refused() -> Result<(), plog::Error> {
    assert!(plain::Program::new()?.new_graph_of(GraphClass::Directed).is_ok());
    let cases = [
        (plain::Program::new()?.new_graph_of(GraphClass::Multi), "multigraph"),
        (plain::Program::new()?.new_graph_of(GraphClass::UndirectedMulti), "undirected multigraph"),
        (ferries::Program::new()?.new_graph_of(GraphClass::UndirectedMulti), "undirected graph"),
        (trails::Program::new()?.new_graph_of(GraphClass::Multi), "multigraph"),
    ];
    for (result, spelling) in cases {
        let error = result.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Argument);
        assert!(error.message().ends_with(&format!("write `{spelling}` as a parameter's type")), "{error}");
    }
    Ok(())
}

#[test]
fn a_kind_that_the_host_sets_is_matched() -> Result<(), plog::Error> {
    let mut program = ferries::Program::new()?;
    let sailings = program.graph("Sailings")?;
    let kind = program.property::<String>("kind")?;
    let islay = program.add_node(&sailings, "Islay")?;
    program.set(kind, islay, "Island;Port")?;
    assert_eq!(program.ports(&sailings)?, ["Oban", "Islay"]);
    Ok(())
}
