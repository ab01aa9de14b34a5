//! The attributes of a snapshot's nodes or edges, and their values.

use plog_rt::{AnyProperty, Edge, Nil, Node, Property, Show, Str, time};

use super::index::AttributeIndex;
use super::{Item, Snapshot};
use crate::Subject;
use crate::literal::{Form, Literal};
use crate::numeral::is_json_number;

/// A value of any type, which is not NIL.
#[derive(PartialEq)]
pub(crate) enum Value {
    Int(i64),
    Time(i64),
    Float(f64),
    Bool(bool),
    String(Str),
    Node(Node),
    Edge(Edge),
    Kept(Literal),
}

/// A global property, or an attribute that was kept from a file.
#[derive(Clone, Copy)]
pub(crate) struct Attribute<'program> {
    pub(crate) name: &'program str,
    property: AnyProperty,
    /// For a kept one, the [`Form::code`] of each value.
    forms: Option<Property<i64>>,
    /// Its values that came with no type are all numbers.
    is_numeric: bool,
}

impl<'program> Snapshot<'program> {
    /// An item's values, each with its attribute's position, in that order.
    pub(crate) fn values(&self, item: Item) -> impl Iterator<Item = (usize, Value)> {
        let value_at = move |position: usize| Some((position, self.value(self.attributes[position], item)?));
        self.index.candidates(item.id()).filter_map(value_at)
    }

    /// An attribute's values, in no fixed order. An edge counts even if only its reverse is written.
    pub(crate) fn values_of(&self, attribute: Attribute) -> impl Iterator<Item = Value> {
        self.possible_owners(attribute.property).filter_map(move |item| self.value(attribute, item))
    }

    /// A kept NaN is missing, as it is in a float property.
    pub(crate) fn value(&self, attribute: Attribute, item: Item) -> Option<Value> {
        #[cfg(test)]
        super::growth::count_read();
        // A macro, because the runtime keeps the trait of property types to itself.
        macro_rules! read {
            ($property:expr) => {
                Some(match item {
                    Item::Node(node) => self.props.get($property, node),
                    Item::Edge(edge) => self.props.get($property, edge),
                })
                .filter(|value| !value.is_nil())
            };
        }
        match attribute.property {
            AnyProperty::Int(property) if self.props.times().contains(&property) => read!(property).map(Value::Time),
            AnyProperty::Int(property) => read!(property).map(Value::Int),
            AnyProperty::Float(property) => read!(property).map(Value::Float),
            AnyProperty::Bool(property) => read!(property).flatten().map(Value::Bool),
            AnyProperty::String(property) if let Some(forms) = attribute.forms => {
                let written = read!(property)?;
                let literal = Literal { written, form: read!(forms).map_or(Form::Untyped, Form::from_code) };
                (!literal.is_nan()).then_some(Value::Kept(literal))
            }
            AnyProperty::String(property) => read!(property).map(Value::String),
            AnyProperty::Node(property) => read!(property).map(Value::Node),
            AnyProperty::Edge(property) => read!(property).map(Value::Edge),
        }
    }

    /// A value with a type and a normalised spelling, unless no file can hold it.
    pub(crate) fn literal(&self, attribute: Attribute, value: Value) -> Option<Literal> {
        let number = |text: String| Literal::of_number(&text);
        Some(match value {
            Value::Time(value) if let Some(spelt) = time::spelt(value) => Literal::new(&spelt.to_string(), Form::Time),
            Value::Int(value) | Value::Time(value) => number(value.shown().to_string()),
            Value::Float(value) => number(value.shown().to_string()),
            Value::Bool(truth) => Literal::new(if truth { "true" } else { "false" }, Form::Bool),
            Value::String(text) => Literal::of_text(text),
            Value::Node(node) if self.has_node(node) => Literal::of_text(self.name_text(node)),
            Value::Node(_) | Value::Edge(_) => return None,
            Value::Kept(Literal { written, form: Form::Untyped }) => {
                Literal { form: if attribute.is_numeric { Form::of_number(&written) } else { Form::Text }, written }
            }
            Value::Kept(Literal { written, form: Form::DecimalComma }) if attribute.is_numeric => {
                number(written.replace(',', "."))
            }
            Value::Kept(Literal { written, form: Form::DecimalComma }) => Literal::of_text(written),
            Value::Kept(literal) => literal.normalised(),
        })
    }

    /// The attributes that some item has, by name.
    pub(super) fn find_attributes(&self) -> Vec<Attribute<'program>> {
        let globals = self.props.globals().iter().map(|&(name, property)| (name, property, None));
        let kept = self.props.kept().map(|(name, kept)| (name, kept.texts.into(), Some(kept.forms)));
        let mut used = Vec::new();
        for (name, property, forms) in globals.chain(kept) {
            let attribute = Attribute { name, property, forms, is_numeric: false };
            let mut values = self.values_of(attribute).peekable();
            let is_no_text = |value| match value {
                Value::Kept(Literal { written, form: Form::Untyped }) => is_json_number(&written),
                Value::Kept(Literal { form, .. }) => !matches!(form, Form::DotEscaped | Form::DotHtml),
                _ => false,
            };
            if values.peek().is_some() {
                used.push(Attribute { is_numeric: values.all(is_no_text), ..attribute });
            }
        }
        used.sort_unstable_by_key(|attribute| attribute.name);
        used
    }

    pub(super) fn index_attributes(&self) -> AttributeIndex {
        let owners = self.attributes.iter().map(|&attribute| {
            let has_value = move |&item: &Item| self.value(attribute, item).is_some();
            self.possible_owners(attribute.property).filter(has_value).map(Item::id)
        });
        AttributeIndex::new(self.member_count(), owners)
    }

    /// How many nodes or edges the graph has.
    fn member_count(&self) -> usize {
        match self.subject {
            Subject::Nodes => self.topology.node_count() as usize,
            Subject::Edges => self.topology.edge_count() as usize,
        }
    }

    /// The graph's items that may have a property: found from its cells, unless there are fewer items than cells.
    fn possible_owners(&self, property: AnyProperty) -> Box<dyn Iterator<Item = Item> + '_> {
        let topology = self.topology;
        let stored_ids = match self.subject {
            Subject::Nodes => self.props.stored_ids::<Node>(property),
            Subject::Edges => self.props.stored_ids::<Edge>(property),
        };
        match (self.subject, stored_ids.filter(|ids| ids.size_hint().0 < self.member_count())) {
            (Subject::Nodes, Some(ids)) => {
                Box::new(ids.map(Node::from_id).filter(|&node| topology.has_node(node)).map(Item::Node))
            }
            (Subject::Edges, Some(ids)) => {
                Box::new(ids.map(Edge::from_id).filter(|&edge| topology.has_edge(edge)).map(Item::Edge))
            }
            (Subject::Nodes, None) => Box::new(topology.nodes().map(Item::Node)),
            (Subject::Edges, None) => Box::new(topology.edges().map(Item::Edge)),
        }
    }
}
