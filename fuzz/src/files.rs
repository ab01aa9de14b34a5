//! What the fuzz targets of the file readers share.

use std::fs;
use std::sync::LazyLock;

use plog_files::{CellType, LoadOptions};
use plog_rt::{Graph, GraphClass, Graphs, Io, Node, Properties, Property, Str};
use tempfile::TempDir;

const WRITTEN_FORMATS: [&str; 8] = ["csv", "tsv", "txt", "graphml", "gml", "dot", "json", "gexf"];
const CLASSES: [GraphClass; 4] =
    [GraphClass::Directed, GraphClass::Multi, GraphClass::Undirected, GraphClass::UndirectedMulti];
const FIELDS: [(&str, CellType); 2] = [("source", CellType::Text), ("since", CellType::Time)];
const SINCE: Property<i64> = Property::new(1);
static FOLDER: LazyLock<TempDir> = LazyLock::new(|| TempDir::new().unwrap());
static GRAPH: Graph = Graph::top_level(0);

struct Program {
    graphs: Graphs,
    props: Properties,
    io: Io,
}

impl Program {
    /// One with no properties, or with one of each type that a file can give.
    fn new(is_typed: bool, class: GraphClass) -> Program {
        let declared = [
            ("age", Property::<i64>::new(0).into()),
            ("since", SINCE.into()),
            ("weight", Property::<f64>::new(0).into()),
            ("open", Property::<Option<bool>>::new(0).into()),
            ("city", Property::<Str>::new(0).into()),
            ("boss", Property::<Node>::new(0).into()),
        ];
        let mut io = Io::new();
        io.capture_warnings();
        let mut graphs = Graphs::new(1, &[]);
        graphs.set_class(&GRAPH, class);
        let mut props = Properties::new(if is_typed { &declared } else { &[] });
        props.declare_times(if is_typed { &[SINCE] } else { &[] });
        Program { graphs, props, io }
    }

    fn load(&mut self, path: &str, options: &LoadOptions) -> plog_rt::Result<i64> {
        plog_files::load_with(path, None, options, &GRAPH, &mut self.graphs, &mut self.props, &mut self.io)?;
        Ok(self.graphs[&GRAPH].edge_count())
    }
}

/// Reads the bytes as a file with one of these extensions, half the time with one of these options. A load that fails must
/// change nothing, and what is saved after one that works must load again.
///
/// The length picks among the choices, so that any sample file can seed the fuzzer.
pub fn load_and_save(extensions: &[&str], options: &[LoadOptions], bytes: &[u8]) {
    let mut scrambled = (bytes.len() as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 24;
    let mut pick = |count: usize| {
        let choice = scrambled % count as u64;
        scrambled /= count as u64;
        choice as usize
    };
    let path = path_with(extensions[pick(extensions.len())]);
    fs::write(&path, bytes).unwrap();
    let class = CLASSES[pick(CLASSES.len())];
    let mut program = Program::new(pick(2) == 0, class);
    let options = &options.get(pick(2 * options.len())).cloned().unwrap_or_default();
    let Program { graphs, props, io } = &mut program;
    match pick(6) {
        0 => return drop(plog_files::load_nodes_with(&path, options, &GRAPH, graphs, props, io)),
        1 => _ = plog_files::read_table_with(&path, options, io),
        2 => _ = plog_files::load_table_with(&path, &FIELDS, options, io),
        _ => {}
    }
    let Ok(edges) = program.load(&path, options) else {
        return assert_eq!(program.graphs[&GRAPH].node_count(), 0, "a failed load left nodes behind");
    };
    let saved = path_with(WRITTEN_FORMATS[pick(WRITTEN_FORMATS.len())]);
    if plog_files::save(&saved, &GRAPH, &program.graphs, &program.props, &mut program.io).is_ok() {
        let loaded = Program::new(false, class)
            .load(&saved, &LoadOptions::new())
            .unwrap_or_else(|fault| panic!("what was saved does not load: {fault}"));
        // An edge list has no labels, so edges that differ only in those become one.
        assert!(
            loaded == edges || (loaded < edges && saved.ends_with("txt") && !class.is_multi()),
            "{edges} edges were saved to {saved}, and {loaded} loaded"
        );
    }
}

/// Reads the bytes as YAGL's `open` does.
pub fn read_records(bytes: &[u8]) {
    let path = path_with("json");
    fs::write(&path, bytes).unwrap();
    _ = plog_files::read_records(&path, &mut Program::new(false, GraphClass::Directed).io);
}

fn path_with(extension: &str) -> String {
    format!("{}/graph.{extension}", FOLDER.path().display())
}
