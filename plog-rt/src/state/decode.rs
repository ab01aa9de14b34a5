//! Reads an image from the bytes of a state file.
//!
//! A right checksum proves little, so every id and value is checked. No room is reserved for a count that the file only claims,
//! and each item takes at least a byte, so memory is proportional to the file's size.

use std::collections::BTreeMap;

use super::envelope::unseal;
use super::image::{Column, GraphImage, Image, KeptImage, Values};
use super::{Scalar, Type, damaged};
use crate::graph::Ends;
use crate::ids::IdSet;
use crate::{Edge, GraphClass, Label, Name, Nil, Node, Result, Str, int};

impl Image {
    /// The image in a whole file.
    pub fn decode(file: &[u8]) -> Result<Image> {
        let mut body = Reader { rest: unseal(file)?, node_count: 0, edge_count: 0 };
        let labels = body.list(|body| body.text().map(Str::from))?;
        let nodes = body.list(Reader::name)?;
        body.node_count = nodes.len();
        let edges = body.list(|body| body.ends(labels.len()))?;
        body.edge_count = edges.len();
        let mut edges_in_graphs = IdSet::new();
        let graphs = body.named(|body| body.graph(&mut edges_in_graphs))?;
        let properties = body.named(|body| body.ty().and_then(|ty| body.values(ty)))?;
        let kept =
            body.named(|body| Ok(KeptImage { texts: body.values(Type::String)?, forms: body.values(Type::Int)? }))?;
        let globals = body.named(Reader::global)?;
        require(body.rest.is_empty(), "it has bytes after the globals")?;
        Ok(Image { labels, nodes, edges, graphs, properties, kept, globals })
    }
}

fn require(holds: bool, otherwise: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(damaged(otherwise)) }
}

/// An id below `count`. The greatest `u32` is NIL, and so is never one.
fn id_below(number: u64, count: usize) -> Result<u32> {
    require(number < count as u64 && number < u32::MAX.into(), "it refers to a node, edge or label that it lacks")?;
    Ok(number as u32)
}

struct Reader<'a> {
    rest: &'a [u8],
    node_count: usize,
    edge_count: usize,
}

impl<'a> Reader<'a> {
    fn name(&mut self) -> Result<Name> {
        match self.byte_below(3, "a node's name is of no known sort")? {
            0 => Ok(Name::NONE),
            1 => {
                let number = self.int()?;
                require(int::is_finite(number), "a node's number is infinite")?;
                Ok(Name::Number(number))
            }
            _ => self.text().map(Name::new),
        }
    }

    fn ends(&mut self, label_count: usize) -> Result<Ends> {
        let Some(label) = self.number()?.checked_sub(1) else { return Ok(Ends::NIL) };
        Ok(Ends { label: Label::from_id(id_below(label, label_count)?), source: self.node()?, target: self.node()? })
    }

    fn graph(&mut self, edges_in_graphs: &mut IdSet) -> Result<GraphImage> {
        use GraphClass::{Directed, Multi, Undirected, UndirectedMulti};
        let flags = self.byte_below(8, "a graph has an unknown flag")?;
        let class = [Directed, Multi, Undirected, UndirectedMulti][usize::from(flags & 3)];
        let members = self.list(Reader::node)?;
        let mut next = 0;
        let edges = self.list(|body| body.gap(&mut next, body.edge_count).map(Edge::from_id))?;
        require(edges.iter().all(|edge| edges_in_graphs.insert(edge.id())), "an edge is in two graphs")?;
        Ok(GraphImage { class, was_undirected: flags & 4 != 0, members, edges })
    }

    fn values(&mut self, ty: Type) -> Result<Values> {
        Ok(Values { ty, of_nodes: self.column(ty, self.node_count)?, of_edges: self.column(ty, self.edge_count)? })
    }

    fn column(&mut self, ty: Type, owner_count: usize) -> Result<Column> {
        let mut next = 0;
        self.list(|body| Ok((body.gap(&mut next, owner_count)?, body.value(ty)?)))
    }

    fn global(&mut self) -> Result<Scalar> {
        let ty = self.ty()?;
        require(
            !matches!(ty, Type::Node | Type::Edge | Type::Time),
            "a global has a type that only a property can have",
        )?;
        if self.truth()? { self.value(ty) } else { Ok(ty.nil()) }
    }

    fn value(&mut self, ty: Type) -> Result<Scalar> {
        Ok(match ty {
            Type::Int | Type::Time => Scalar::Int(self.int()?),
            Type::Float => {
                let mut bytes = [0; 8];
                bytes.copy_from_slice(self.bytes(8)?);
                let number = f64::from_le_bytes(bytes);
                require(!number.is_nil(), "a float is NaN")?;
                Scalar::Float(number)
            }
            Type::Bool => Scalar::Bool(Some(self.truth()?)),
            Type::String => Scalar::String(Str::from(self.text()?)),
            Type::Node => Scalar::Node(self.node()?),
            Type::Edge => Scalar::Edge(Edge::from_id(id_below(self.number()?, self.edge_count)?)),
        })
    }

    fn named<T>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<BTreeMap<String, T>> {
        let entries = self.list(|body| Ok((body.text()?.to_owned(), read(body)?)))?;
        require(entries.is_sorted_by(|one, next| one.0 < next.0), "its names are repeated or out of order")?;
        Ok(entries.into_iter().collect())
    }

    fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        for _ in 0..self.number()? {
            items.push(read(self)?);
        }
        Ok(items)
    }

    fn gap(&mut self, next: &mut u32, count: usize) -> Result<u32> {
        let id = id_below(self.number()?.saturating_add((*next).into()), count)?;
        *next = id + 1;
        Ok(id)
    }

    fn node(&mut self) -> Result<Node> {
        id_below(self.number()?, self.node_count).map(Node::from_id)
    }

    fn ty(&mut self) -> Result<Type> {
        Ok(Type::ALL[usize::from(self.byte_below(Type::ALL.len() as u8, "it has an unknown type")?)])
    }

    fn truth(&mut self) -> Result<bool> {
        Ok(self.byte_below(2, "a bool is neither 0 nor 1")? == 1)
    }

    fn text(&mut self) -> Result<&'a str> {
        let length = self.number()?;
        str::from_utf8(self.bytes(length)?).map_err(|_| damaged("a text is not UTF-8"))
    }

    fn int(&mut self) -> Result<i64> {
        let zigzag = self.number()?;
        let value = (zigzag >> 1).cast_signed() ^ -(zigzag & 1).cast_signed();
        require(int::is_finite(value) || matches!(value, int::INF | int::MINUS_INF), "an int is out of range")?;
        Ok(value)
    }

    fn number(&mut self) -> Result<u64> {
        let mut number = 0;
        for shift in (0..63).step_by(7) {
            let byte = self.bytes(1)?[0];
            number |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return Ok(number);
            }
        }
        Ok(number | u64::from(self.byte_below(2, "a number has more than 64 bits")?) << 63)
    }

    fn byte_below(&mut self, limit: u8, otherwise: &str) -> Result<u8> {
        let byte = self.bytes(1)?[0];
        require(byte < limit, otherwise).map(|()| byte)
    }

    fn bytes(&mut self, length: u64) -> Result<&'a [u8]> {
        let taken = usize::try_from(length).ok().and_then(|length| self.rest.split_off(..length));
        taken.ok_or_else(|| damaged("it ends in the middle of an item"))
    }
}
