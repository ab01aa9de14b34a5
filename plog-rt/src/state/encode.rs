//! Writes an image as the bytes of a state file.

use std::collections::BTreeMap;

use super::image::{GraphImage, Image, Values};
use super::{Scalar, seal};
use crate::graph::Ends;
use crate::{Name, Nil};

impl Image {
    /// A whole file. The same image gives the same bytes.
    pub fn encode(&self) -> Vec<u8> {
        let mut body = Writer(Vec::new());
        body.list(&self.labels, |body, label| body.text(label));
        body.list(&self.nodes, Writer::name);
        body.list(&self.edges, Writer::ends);
        body.named(&self.graphs, Writer::graph);
        body.named(&self.properties, |body, values| {
            body.byte(values.ty as u8);
            body.values(values);
        });
        body.named(&self.kept, |body, kept| {
            body.values(&kept.texts);
            body.values(&kept.forms);
        });
        body.named(&self.globals, Writer::global);
        seal(&body.0)
    }
}

struct Writer(Vec<u8>);

impl Writer {
    fn name(&mut self, name: &Name) {
        match name {
            Name::Text(text) if text.is_nil() => self.byte(0),
            Name::Number(number) => {
                self.byte(1);
                self.int(*number);
            }
            Name::Text(text) => {
                self.byte(2);
                self.text(text);
            }
        }
    }

    fn ends(&mut self, ends: &Ends) {
        if ends.label.is_nil() {
            return self.number(0);
        }
        for number in [ends.label.id() + 1, ends.source.id(), ends.target.id()] {
            self.number(number.into());
        }
    }

    fn graph(&mut self, graph: &GraphImage) {
        let class = graph.class;
        self.byte(
            u8::from(class.is_multi()) | u8::from(class.is_undirected()) << 1 | u8::from(graph.was_undirected) << 2,
        );
        self.list(&graph.members, |body, node| body.number(node.id().into()));
        let mut next = 0;
        self.list(&graph.edges, |body, edge| body.gap(edge.id(), &mut next));
    }

    fn values(&mut self, values: &Values) {
        for column in [&values.of_nodes, &values.of_edges] {
            let mut next = 0;
            self.list(column, |body, (id, value)| {
                body.gap(*id, &mut next);
                body.value(value);
            });
        }
    }

    fn global(&mut self, value: &Scalar) {
        self.byte(value.ty() as u8);
        self.byte(u8::from(!value.is_nil()));
        if !value.is_nil() {
            self.value(value);
        }
    }

    fn value(&mut self, value: &Scalar) {
        match value {
            Scalar::Int(number) => self.int(*number),
            Scalar::Float(number) => self.0.extend(number.to_le_bytes()),
            Scalar::Bool(truth) => self.byte(u8::from(*truth == Some(true))),
            Scalar::String(text) => self.text(text),
            Scalar::Node(node) => self.number(node.id().into()),
            Scalar::Edge(edge) => self.number(edge.id().into()),
        }
    }

    fn named<T>(&mut self, entries: &BTreeMap<String, T>, write: impl Fn(&mut Writer, &T)) {
        self.number(entries.len() as u64);
        for (name, entry) in entries {
            self.text(name);
            write(self, entry);
        }
    }

    fn list<T>(&mut self, items: &[T], mut write: impl FnMut(&mut Writer, &T)) {
        self.number(items.len() as u64);
        items.iter().for_each(|item| write(self, item));
    }

    /// One of some ascending ids, as how many it skips: 3, 4, 9 are written 3, 0, 4.
    fn gap(&mut self, id: u32, next: &mut u32) {
        self.number((id - *next).into());
        *next = id + 1;
    }

    fn text(&mut self, text: &str) {
        self.number(text.len() as u64);
        self.0.extend(text.as_bytes());
    }

    /// Zigzag encoding: 0, -1, 1, -2 are written 0, 1, 2, 3.
    fn int(&mut self, value: i64) {
        self.number(((value << 1) ^ (value >> 63)).cast_unsigned());
    }

    /// Unsigned LEB128.
    fn number(&mut self, mut value: u64) {
        while value >= 0x80 {
            self.byte(value as u8 | 0x80);
            value >>= 7;
        }
        self.byte(value as u8);
    }

    fn byte(&mut self, byte: u8) {
        self.0.push(byte);
    }
}
