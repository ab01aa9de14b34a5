//! The program's end of a [transfer](super::transfer).

use std::io::{self, BufReader, Read};

use plog_rt::{AnyProperty, Edge, Fault, Graph, Graphs, Io, Name, Node, Properties, Result, Str};

use super::transfer::{END, Tag};

const BUFFER_BYTES: usize = 64 * 1024;

/// `receive_graph(G)`: fills an empty graph with what `plog query` writes to standard input.
///
/// # Errors
///
/// If that ends early, or was not made for this program by [`Survey::into_bytes`](super::Survey::into_bytes).
pub fn receive_graph(graph: &Graph, graphs: &mut Graphs, props: &mut Properties, _: &mut Io) -> Result<()> {
    receive_graph_from(&mut io::stdin().lock(), graph, graphs, props)
}

/// [`receive_graph`], from any stream.
///
/// # Errors
///
/// As for that.
pub fn receive_graph_from(
    stream: &mut dyn Read,
    graph: &Graph,
    graphs: &mut Graphs,
    props: &mut Properties,
) -> Result<()> {
    let mut input = Decoder { stream: BufReader::with_capacity(BUFFER_BYTES, stream), text: Vec::new() };
    let was_undirected = input.flag()?;
    let nodes = (0..input.count()?).map(|_| graphs.join(graph, &input.name()?)).collect::<Result<Vec<Node>>>()?;
    let edges = receive_edges(&mut input, &nodes, graph, graphs)?;
    if was_undirected {
        graphs.mark_undirected(graph)?;
    }
    loop {
        let [tag] = input.bytes()?;
        if tag == Tag::Finished as u8 {
            return Ok(());
        }
        let is_of_edges = input.flag()?;
        let name = input.text()?;
        // A macro, because the runtime keeps the trait of property types to itself.
        macro_rules! set {
            ($property:expr, $owner:expr, $value:expr) => {
                match is_of_edges {
                    true => props.set($property, element(&edges, $owner)?, $value),
                    false => props.set($property, element(&nodes, $owner)?, $value),
                }
            };
        }
        if tag == Tag::Attribute as u8 {
            let kept = props.keep(&name);
            while let Some(owner) = input.owner()? {
                set!(kept.texts, owner, input.text()?);
                set!(kept.forms, owner, input.int()?);
            }
            continue;
        }
        let &(_, property) = props.globals().iter().find(|(known, _)| *known == &*name).ok_or_else(broken)?;
        while let Some(owner) = input.owner()? {
            match property {
                AnyProperty::Int(property) => set!(property, owner, input.int()?),
                AnyProperty::Float(property) => set!(property, owner, f64::from_le_bytes(input.bytes()?)),
                AnyProperty::Bool(property) => set!(property, owner, Some(input.flag()?)),
                AnyProperty::String(property) => set!(property, owner, input.text()?),
                AnyProperty::Node(_) | AnyProperty::Edge(_) => return Err(broken()),
            }
        }
    }
}

/// Gives the edges in the order in which they were sent.
fn receive_edges(input: &mut Decoder, nodes: &[Node], graph: &Graph, graphs: &mut Graphs) -> Result<Vec<Edge>> {
    let mut edges = Vec::new();
    for _ in 0..input.count()? {
        let label = graphs.intern_label(&input.text()?)?;
        let mut pairs = Vec::new();
        for _ in 0..input.count()? {
            pairs.push((element(nodes, input.count()?)?, element(nodes, input.count()?)?));
        }
        let mut added = Vec::new();
        graphs.add_edges(graph, label, pairs, Some(&mut added))?;
        edges.append(&mut added);
    }
    Ok(edges)
}

#[inline]
fn element<T: Copy>(elements: &[T], position: u32) -> Result<T> {
    elements.get(position as usize).copied().ok_or_else(broken)
}

#[cold]
fn broken() -> Fault {
    Fault::file("the graph did not arrive whole from `plog query`")
}

struct Decoder<'stream> {
    stream: BufReader<&'stream mut dyn Read>,
    /// Where each text is read to.
    text: Vec<u8>,
}

impl Decoder<'_> {
    #[inline]
    fn bytes<const LENGTH: usize>(&mut self) -> Result<[u8; LENGTH]> {
        let mut bytes = [0; LENGTH];
        self.stream.read_exact(&mut bytes).map_err(|_| broken())?;
        Ok(bytes)
    }

    fn flag(&mut self) -> Result<bool> {
        Ok(self.bytes()? != [0])
    }

    #[inline]
    fn count(&mut self) -> Result<u32> {
        self.bytes().map(u32::from_le_bytes)
    }

    /// `None` at the end of a column.
    fn owner(&mut self) -> Result<Option<u32>> {
        Ok(Some(self.count()?).filter(|&owner| owner != END))
    }

    fn int(&mut self) -> Result<i64> {
        self.bytes().map(i64::from_le_bytes)
    }

    fn text(&mut self) -> Result<Str> {
        let length = self.count()?;
        self.text.resize(length as usize, 0);
        self.stream.read_exact(&mut self.text).map_err(|_| broken())?;
        str::from_utf8(&self.text).map(Str::from).map_err(|_| broken())
    }

    fn name(&mut self) -> Result<Name> {
        if self.flag()? { self.int().map(Name::Number) } else { self.text().map(Name::Text) }
    }
}
