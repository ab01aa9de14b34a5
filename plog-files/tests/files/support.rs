//! A stand-in for a running program, and a way to see the warnings that it gives.

use std::cell::RefCell;
use std::io::Write;
use std::path::Path;
use std::sync::{Mutex, PoisonError};
use std::{env, fs};

use flate2::Compression;
use flate2::write::GzEncoder;
use plog_files::LoadOptions;
use plog_rt::{AnyProperty, Edge, Graph, GraphClass, Graphs, Io, Nil, Node, Properties, Property, Result, Show, Str};

pub const AGE: Property<i64> = Property::new(0);
pub const WEIGHT: Property<f64> = Property::new(0);
pub const OPEN: Property<Option<bool>> = Property::new(0);
pub const FIRST_NAME: Property<Str> = Property::new(0);
pub const BOSS: Property<Node> = Property::new(0);
pub const VIA: Property<Edge> = Property::new(0);

thread_local! {
    /// The warnings of the running test's programs.
    static WARNINGS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// Runs `test` in an empty folder, and checks that its programs give just these warnings.
#[track_caller]
pub fn expect_warnings(expected: &[&str], test: impl FnOnce()) {
    // The current folder belongs to the whole process, so tests take turns.
    static CURRENT_FOLDER: Mutex<()> = Mutex::new(());
    let _turn = CURRENT_FOLDER.lock().unwrap_or_else(PoisonError::into_inner);
    let folder = tempfile::tempdir().unwrap();
    env::set_current_dir(&folder).unwrap();
    WARNINGS.take();
    test();
    env::set_current_dir(env::temp_dir()).unwrap();
    assert_eq!(WARNINGS.take(), expected);
}

/// Forgets the warnings so far, for a test that is not about them.
pub fn ignore_warnings() {
    WARNINGS.take();
}

/// [`expect_warnings`], for a test that should cause none.
#[track_caller]
pub fn quietly(test: impl FnOnce()) {
    expect_warnings(&[], test);
}

/// A program with one graph.
pub struct Program {
    pub graph: Graph,
    pub graphs: Graphs,
    pub props: Properties,
    pub io: Io,
}

impl Drop for Program {
    fn drop(&mut self) {
        self.report_warnings();
    }
}

impl Program {
    /// One that declares a property of each type.
    pub fn new() -> Self {
        Self::declaring(&[
            ("age", AGE.into()),
            ("weight", WEIGHT.into()),
            ("open", OPEN.into()),
            ("first_name", FIRST_NAME.into()),
            ("boss", BOSS.into()),
            ("via", VIA.into()),
        ])
    }

    /// [`Program::new`], with a graph of this class.
    pub fn of_class(class: GraphClass) -> Self {
        let mut program = Self::new();
        program.graph = program.graphs.new_graph_of(class);
        program
    }

    pub fn declaring(globals: &[(&'static str, AnyProperty)]) -> Self {
        let mut graphs = Graphs::new(0, &[]);
        let mut io = Io::new();
        io.capture_warnings();
        Self { graph: graphs.new_graph(), graphs, props: Properties::new(globals), io }
    }

    pub fn load(&mut self, path: &str) -> Result<()> {
        let outcome = plog_files::load(path, None, &self.graph, &mut self.graphs, &mut self.props, &mut self.io);
        self.report_warnings();
        outcome
    }

    pub fn load_with(&mut self, path: &str, options: &LoadOptions) -> Result<()> {
        let outcome =
            plog_files::load_with(path, None, options, &self.graph, &mut self.graphs, &mut self.props, &mut self.io);
        self.report_warnings();
        outcome
    }

    pub fn load_nodes_with(&mut self, path: &str, options: &LoadOptions) -> Result<()> {
        let outcome =
            plog_files::load_nodes_with(path, options, &self.graph, &mut self.graphs, &mut self.props, &mut self.io);
        self.report_warnings();
        outcome
    }

    pub fn load_as(&mut self, path: &str, label: &str) -> Result<()> {
        let outcome = plog_files::load(path, Some(label), &self.graph, &mut self.graphs, &mut self.props, &mut self.io);
        self.report_warnings();
        outcome
    }

    pub fn load_nodes(&mut self, path: &str) -> Result<()> {
        let outcome = plog_files::load_nodes(path, &self.graph, &mut self.graphs, &mut self.props, &mut self.io);
        self.report_warnings();
        outcome
    }

    pub fn save(&mut self, path: &str) -> Result<()> {
        let outcome = plog_files::save(path, &self.graph, &self.graphs, &self.props, &mut self.io);
        self.report_warnings();
        outcome
    }

    pub fn save_nodes(&mut self, path: &str) -> Result<()> {
        let outcome = plog_files::save_nodes(path, &self.graph, &self.graphs, &self.props, &mut self.io);
        self.report_warnings();
        outcome
    }

    fn report_warnings(&mut self) {
        WARNINGS.with_borrow_mut(|warnings| warnings.extend(self.io.take_warnings()));
    }

    pub fn node(&mut self, name: &str) -> Node {
        self.graphs.join(&self.graph, name).unwrap()
    }

    pub fn edge(&mut self, source: Node, label: &str, target: Node) -> Edge {
        let label = self.graphs.intern_label(&label.into()).unwrap();
        self.graphs.link(&self.graph, source, label, target).unwrap()
    }

    /// The nodes in the order made, each like `ann age=31 city="Oslo"`. Only strings are in quotes.
    pub fn nodes(&self) -> Vec<String> {
        let nodes = self.graphs[&self.graph].nodes();
        nodes.map(|node| format!("{}{}", node.shown_in(&self.graphs), self.values(node, Edge::NIL))).collect()
    }

    /// The edges, sorted, each like `ann knows-> bob weight=2.0`.
    pub fn edges(&self) -> Vec<String> {
        let describe = |edge: Edge| format!("{}{}", edge.shown_in(&self.graphs), self.values(Node::NIL, edge));
        let mut edges: Vec<_> = self.graphs[&self.graph].edges().map(describe).collect();
        edges.sort();
        edges
    }

    /// The values of whichever of the two is not NIL: global properties as declared, and then kept attributes by name.
    fn values(&self, node: Node, edge: Edge) -> String {
        let props = &self.props;
        let graphs = &self.graphs;
        macro_rules! spell {
            ($property:expr, $format:literal) => {
                Some(props.get($property, node).if_nil(props.get($property, edge)))
                    .filter(|value| !value.is_nil())
                    .map(|value| format!($format, value.shown_in(graphs)))
            };
        }
        let kept = props.kept().map(|(name, kept)| (name, kept.texts.into()));
        let spell_one = |(name, property)| {
            let value = match property {
                AnyProperty::Int(property) => spell!(property, "{}"),
                AnyProperty::Float(property) => spell!(property, "{}"),
                AnyProperty::Bool(property) => spell!(property, "{}"),
                AnyProperty::String(property) => spell!(property, "\"{}\""),
                AnyProperty::Node(property) => spell!(property, "{}"),
                AnyProperty::Edge(property) => spell!(property, "{}"),
            };
            Some(format!(" {name}={}", value?))
        };
        props.globals().iter().copied().chain(kept).filter_map(spell_one).collect()
    }
}

/// Makes a file, and gives back its path.
pub fn file(path: &str, contents: impl AsRef<[u8]>) -> &str {
    fs::create_dir_all(Path::new(path).parent().unwrap()).unwrap();
    fs::write(path, contents).unwrap();
    path
}

pub fn contents(path: &str) -> String {
    fs::read_to_string(path).unwrap()
}

/// The edges that `load` finds in such a file.
#[track_caller]
pub fn edges_in(path: &str, contents: impl AsRef<[u8]>) -> Vec<String> {
    let mut program = Program::new();
    program.load(file(path, contents)).unwrap();
    program.edges()
}

/// The nodes that `load_nodes` finds in such a file.
#[track_caller]
pub fn nodes_in(path: &str, contents: impl AsRef<[u8]>) -> Vec<String> {
    let mut program = Program::new();
    program.load_nodes(file(path, contents)).unwrap();
    program.nodes()
}

/// The message with which `load` refuses such a file, having changed nothing.
#[track_caller]
pub fn error_in(path: &str, contents: impl AsRef<[u8]>) -> String {
    let mut program = Program::new();
    let message = program.load(file(path, contents)).unwrap_err().to_string();
    assert!(program.nodes().is_empty() && program.props.kept().next().is_none(), "a failed load left something behind");
    message
}

/// The nodes and then the edges that `load` finds in such a file.
#[track_caller]
pub fn graph_in(path: &str, contents: impl AsRef<[u8]>) -> Vec<String> {
    let mut program = Program::new();
    program.load(file(path, contents)).unwrap();
    [program.nodes(), program.edges()].concat()
}

/// The nodes and then the edges that `load` finds in such a file with these options, or its error.
pub fn graph_with(
    path: &str,
    contents: impl AsRef<[u8]>,
    options: LoadOptions,
) -> std::result::Result<Vec<String>, String> {
    let mut program = Program::new();
    program.load_with(file(path, contents), &options).map_err(|fault| fault.to_string())?;
    Ok([program.nodes(), program.edges()].concat())
}

/// What such a file is converted to.
#[track_caller]
pub fn converted(path: &str, text: &str, new_path: &str) -> String {
    plog_files::convert(file(path, text), new_path, &mut Program::new().io).unwrap();
    contents(new_path)
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::default());
    packer.write_all(bytes.as_ref()).unwrap();
    packer.finish().unwrap()
}

/// Numbers that are the same on every run.
pub struct Random(Io);

impl Random {
    pub fn seeded(seed: i64) -> Self {
        let mut io = Io::new();
        io.seed(seed);
        Self(io)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.random(bound as i64).unwrap() as usize
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}
