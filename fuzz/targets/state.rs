//! Fuzzes the reader of state files. An input is a file's body, which is sealed here so that it gets past the checksum.

#![no_main]

use plog_rt::state::{Carried, Global, Image, Loaded, Scalar, View, seal};
use plog_rt::{Graph, GraphClass, Graphs, Properties, Property, Str};

const GRAPH_NAMES: [&str; 2] = ["Roads", "Ferries"];

/// A new program that has some of the seeds' names, and carries the rest.
fn program() -> Loaded {
    let mut graphs = Graphs::new(GRAPH_NAMES.len(), &["rail", "road"]);
    graphs.set_class(&Graph::top_level(1), GraphClass::UndirectedMulti);
    let kind = Property::<Str>::new(0);
    let mut props = Properties::new(&[("kind", kind.into()), ("km", Property::<f64>::new(0).into())]);
    props.index_kinds(kind, &["Town"]);
    let globals = vec![Global { name: "visits", is_assigned: true, value: Scalar::Int(0) }];
    Loaded { graphs, props, carried: Carried::default(), globals }
}

fn view(Loaded { graphs, props, carried, globals }: &Loaded) -> View<'_> {
    View { graph_names: &GRAPH_NAMES, graphs, props, carried, globals }
}

fn load(file: &[u8]) -> plog_rt::Result<Loaded> {
    view(&program()).with_image(&Image::decode(file)?)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = Image::decode(bytes);
    let Ok(mut loaded) = load(&seal(bytes)) else { return };
    let saved = view(&loaded).image().encode();
    let reloaded = load(&saved).expect("what was saved can be loaded");
    assert_eq!(view(&reloaded).image().encode(), saved);

    // Deleting every node finds every edge, if the adjacencies agree with the lists.
    for graph in (0..GRAPH_NAMES.len()).map(Graph::top_level) {
        for node in loaded.graphs[&graph].node_list() {
            loaded.graphs.delete_node(&graph, node).unwrap();
        }
        assert_eq!(loaded.graphs[&graph].edge_count(), 0);
    }
});
