//! Carries out DOT's statements. A subgraph sets its statement aside on a stack, so nesting needs no recursion.

use foldhash::HashMap;
use plog_rt::{Nil, Str};

use super::lexer::Lexer;
use super::scope::{Defaults, Scopes};
use crate::document::{Document, Key, Link, Structure, Values};
use crate::error::{ReadError, ReadResult};
use crate::literal::Literal;
use crate::sink::{Direction, Sink};
use crate::text::{Scanner, Text};
use crate::warnings;
use crate::{Subject, limits};

pub(crate) fn read(text: &mut Text, wanted: Subject, sink: &mut Sink) -> ReadResult<()> {
    let mut lexer = Lexer::new(Scanner::new(text))?;
    let Graph { mut document, names, pairs, direction, .. } = Graph::read(&mut lexer)?;
    while !lexer.is_at_end() {
        lexer.scanner.warn(warnings::LATER_GRAPHS, lexer.line);
        Graph::read(&mut lexer)?;
    }
    document.keep_ids(&names, sink)?;
    let link = |edge: usize| Ok(Link { ends: pairs[edge].map(|node| names[node].clone()), direction });
    let structure = Structure { names: &names, link: &link, node_keys: [None; 2], edge_keys: [None; 2] };
    document.deliver(&structure, wanted, sink)
}

/// A statement about nodes or edges, as far as it has been read.
struct Statement {
    line: u64,
    /// The nodes at each place in the chain `a -> {b c} -> d, e`.
    ends: Vec<Vec<usize>>,
}

/// An attribute in brackets, and its line.
type Setting = (Key, Literal, u64);

struct Graph {
    document: Document,
    direction: Direction,
    names: Vec<Str>,
    nodes_by_name: HashMap<Str, usize>,
    pairs: Vec<[usize; 2]>,
    /// In a `strict` graph, the one edge of each pair. An undirected pair has its earlier node first.
    strict_edges: Option<HashMap<[usize; 2], usize>>,
    scopes: Scopes,
    /// The statement that each open subgraph is a part of.
    waiting: Vec<Statement>,
    /// How many nodes subgraphs have stood for, and edges were repeated. These make nothing, but count towards the limit.
    expanded: u64,
}

impl Graph {
    fn read(lexer: &mut Lexer) -> ReadResult<Self> {
        let is_strict = lexer.eat("strict")?;
        let direction = if lexer.is_at("digraph") { Direction::Directed } else { Direction::Undirected };
        if !lexer.eat("digraph")? && !lexer.eat("graph")? {
            return Err(lexer.unexpected("`graph` or `digraph`"));
        }
        lexer.id()?;
        lexer.expect("{")?;
        let mut graph = Self {
            document: Document::default(),
            direction,
            names: Vec::new(),
            nodes_by_name: HashMap::default(),
            pairs: Vec::new(),
            strict_edges: is_strict.then(HashMap::default),
            scopes: Scopes::new(),
            waiting: Vec::new(),
            expanded: 0,
        };
        while graph.step(lexer)? {
            graph.document.check_size(graph.expanded, &lexer.scanner)?;
        }
        lexer.eat(";")?;
        Ok(graph)
    }

    /// Reads to the end of a statement or the start of a subgraph. Gives `false` at the end of the graph.
    fn step(&mut self, lexer: &mut Lexer) -> ReadResult<bool> {
        let mut statement = Statement { line: lexer.line, ends: Vec::new() };
        if let Some(first) = lexer.id()? {
            if lexer.eat("=")? {
                lexer.expect_id("a value")?;
            } else {
                statement.ends.push(self.node_list(first, statement.line, lexer)?);
                self.finish(statement, lexer)?;
            }
        } else if lexer.eat("}")? {
            let Some((subgraph, mut statement)) = self.scopes.close().zip(self.waiting.pop()) else { return Ok(false) };
            if !statement.ends.is_empty() || lexer.is_at("->") || lexer.is_at("--") {
                let (members, mentions) = self.scopes.members(subgraph);
                self.expanded += mentions as u64;
                statement.ends.push(members);
            }
            self.finish(statement, lexer)?;
        } else if lexer.eat("node")? {
            self.set_defaults(Subject::Nodes, lexer)?;
        } else if lexer.eat("edge")? {
            self.set_defaults(Subject::Edges, lexer)?;
        } else if lexer.eat("graph")? {
            self.settings(None, lexer)?;
        } else if !lexer.eat(";")? {
            self.open_subgraph(statement, "a statement or `}`", lexer)?;
        }
        Ok(true)
    }

    fn open_subgraph(&mut self, statement: Statement, expected: &str, lexer: &mut Lexer) -> ReadResult<()> {
        if !lexer.is_at("subgraph") && !lexer.is_at("{") {
            return Err(lexer.unexpected(expected));
        }
        let name = if lexer.eat("subgraph")? { lexer.id()? } else { None };
        self.waiting.push(statement);
        limits::check_depth(self.waiting.len() + 1, lexer.line)?;
        self.scopes.open(name.as_ref().map(Literal::text));
        lexer.expect("{")
    }

    /// Reads on from one of a statement's ends, and carries it out unless another subgraph comes first.
    fn finish(&mut self, mut statement: Statement, lexer: &mut Lexer) -> ReadResult<()> {
        while self.eat_arrow(lexer)? {
            let line = lexer.line;
            let Some(first) = lexer.id()? else { return self.open_subgraph(statement, "a node or a subgraph", lexer) };
            statement.ends.push(self.node_list(first, line, lexer)?);
        }
        match statement.ends.as_slice() {
            [] => self.settings(None, lexer).map(drop),
            [nodes] => {
                let settings = self.settings(Some(Subject::Nodes), lexer)?;
                self.document.check_size(product(nodes.len(), settings.len()), &lexer.scanner)?;
                for &node in nodes {
                    for (key, value, line) in &settings {
                        self.document.nodes.set(node, *key, value.clone(), *line)?;
                    }
                }
                Ok(())
            }
            _ => self.make_edges(&statement, lexer),
        }
    }

    fn make_edges(&mut self, statement: &Statement, lexer: &mut Lexer) -> ReadResult<()> {
        let settings = self.settings(Some(Subject::Edges), lexer)?;
        let values = self.defaults_with(Subject::Edges, &settings)?;
        for [sources, targets] in statement.ends.array_windows() {
            let size = product(sources.len(), targets.len()).saturating_mul(1 + u64::from(values.length));
            self.document.check_size(size.saturating_add(self.expanded), &lexer.scanner)?;
            for &source in sources {
                for &target in targets {
                    if let Some(edge) = self.repeated_edge(source, target) {
                        // As in Graphviz, it takes the values in brackets, but no new defaults.
                        self.expanded += 1;
                        for (key, value, line) in &settings {
                            self.document.edges.set(edge, *key, value.clone(), *line)?;
                        }
                    } else {
                        self.document.edges.add(values, statement.line);
                        self.pairs.push([source, target]);
                    }
                }
            }
        }
        Ok(())
    }

    /// The edge that a `strict` graph already has for these ends. If there is none, the next to be made is theirs.
    fn repeated_edge(&mut self, source: usize, target: usize) -> Option<usize> {
        let is_reversed = self.direction == Direction::Undirected && target < source;
        let pair = if is_reversed { [target, source] } else { [source, target] };
        let next = self.pairs.len();
        Some(*self.strict_edges.as_mut()?.entry(pair).or_insert(next)).filter(|&edge| edge != next)
    }

    fn eat_arrow(&self, lexer: &mut Lexer) -> ReadResult<bool> {
        let (own, other, keyword) = match self.direction {
            Direction::Directed => ("->", "--", "graph"),
            Direction::Undirected => ("--", "->", "digraph"),
        };
        if lexer.is_at(other) {
            return Err(ReadError::at(lexer.line, format!("`{other}` belongs in a `{keyword}`; write `{own}` here")));
        }
        lexer.eat(own)
    }

    /// Reads `a:port, b`, of which the first name has been read.
    fn node_list(&mut self, mut name: Literal, line: u64, lexer: &mut Lexer) -> ReadResult<Vec<usize>> {
        let mut nodes = Vec::new();
        loop {
            let node = *self.nodes_by_name.entry(name.text()).or_insert_with_key(|name| {
                self.names.push(name.clone());
                self.document.nodes.add(self.scopes.defaults(Subject::Nodes).values, line)
            });
            self.scopes.mention(node);
            nodes.push(node);
            while lexer.eat(":")? {
                lexer.expect_id("a port")?;
            }
            if !lexer.eat(",")? {
                return Ok(nodes);
            }
            name = lexer.expect_id("a node")?;
        }
    }

    fn set_defaults(&mut self, subject: Subject, lexer: &mut Lexer) -> ReadResult<()> {
        if !lexer.is_at("[") {
            return Err(lexer.unexpected("`[`, or quotes around a name that is a keyword"));
        }
        let settings = self.settings(Some(subject), lexer)?;
        let mut values = self.defaults_with(subject, &settings)?;
        let mut compact_length = self.scopes.defaults(subject).compact_length;
        // A file may set a colour before every node, and the hidden ones must not pile up.
        if values.length > compact_length.saturating_mul(2) {
            values = self.document.listing(subject).compacted(values)?;
            compact_length = values.length;
        }
        self.scopes.set_defaults(subject, Defaults { values, compact_length });
        Ok(())
    }

    fn defaults_with(&mut self, subject: Subject, settings: &[Setting]) -> ReadResult<Values> {
        let mut values = self.scopes.defaults(subject).values;
        for (key, value, line) in settings {
            values = self.document.listing(subject).extended(values, *key, value.clone(), *line)?;
        }
        Ok(values)
    }

    /// Reads any lists in brackets. With no subject they are about the graph, and passed over.
    fn settings(&mut self, subject: Option<Subject>, lexer: &mut Lexer) -> ReadResult<Vec<Setting>> {
        let mut settings = Vec::new();
        while lexer.eat("[")? {
            while !lexer.eat("]")? {
                let line = lexer.line;
                let name = lexer.expect_id("an attribute or `]`")?;
                lexer.expect("=")?;
                let mut value = lexer.expect_id("a value")?;
                if value.written.is_empty() {
                    value.written = Str::NIL;
                }
                if let Some(subject) = subject {
                    settings.push((self.document.listing(subject).key(&name.text(), line)?, value, line));
                }
                if !lexer.eat(",")? {
                    lexer.eat(";")?;
                }
            }
        }
        Ok(settings)
    }
}

fn product(one: usize, other: usize) -> u64 {
    (one as u64).saturating_mul(other as u64)
}
