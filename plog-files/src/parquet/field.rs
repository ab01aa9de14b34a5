//! A field of the schema, as a tree whose leaves are columns.
//!
//! Lists and maps are found by the format's rules in `LogicalTypes.md`, with those for older writers.

use std::ops::Range;

use parquet::basic::{ConvertedType, Repetition};
use parquet::schema::types::Type;

use super::column::Levels;
use super::scalar::Scalar;

pub(super) struct Field {
    /// The columns of its leaves. There is at least one.
    pub(super) columns: Range<usize>,
    /// The least definition level at which it is not null, or for a list or a map not empty; and the repetition level
    /// of a list's or a map's later elements.
    pub(super) levels: Levels,
    pub(super) shape: Shape,
}

pub(super) enum Shape {
    Scalar(Scalar),
    Optional(Box<Field>),
    List(Box<Field>),
    /// Its key and its value.
    Map(Box<[Field; 2]>),
    Struct(Vec<(String, Field)>),
}

/// The fields of a table, less any group that has no column in it.
pub(super) fn of_schema(schema: &Type) -> Vec<(String, Field)> {
    Builder { next_column: 0 }.members(schema, Levels::default())
}

struct Builder {
    next_column: usize,
}

impl Builder {
    fn members(&mut self, group: &Type, levels: Levels) -> Vec<(String, Field)> {
        let mut members = Vec::new();
        for node in group.get_fields() {
            let field = self.field(node, levels);
            if !field.columns.is_empty() {
                members.push((node.name().to_owned(), field));
            }
        }
        members
    }

    fn field(&mut self, node: &Type, outer: Levels) -> Field {
        match node.get_basic_info().repetition() {
            Repetition::REQUIRED => self.contents(node, outer),
            Repetition::OPTIONAL => {
                let levels = Levels { definition: outer.definition + 1, ..outer };
                let contents = self.contents(node, levels);
                Field { columns: contents.columns.clone(), levels, shape: Shape::Optional(Box::new(contents)) }
            }
            Repetition::REPEATED => list_of(self.contents(node, repeated(outer)), repeated(outer)),
        }
    }

    /// What a node holds, whatever its own repetition.
    fn contents(&mut self, node: &Type, levels: Levels) -> Field {
        let first_column = self.next_column;
        let shape = if node.is_primitive() {
            self.next_column += 1;
            Shape::Scalar(Scalar::of(node))
        } else if let Some(collection) = self.collection(node, levels) {
            return collection;
        } else {
            Shape::Struct(self.members(node, levels))
        };
        Field { columns: first_column..self.next_column, levels, shape }
    }

    /// A group that is marked as a list or a map has one repeated child, which may only wrap the elements.
    fn collection(&mut self, group: &Type, outer: Levels) -> Option<Field> {
        let is_repeated = |node: &Type| node.get_basic_info().repetition() == Repetition::REPEATED;
        let [child] = group.get_fields() else { return None };
        let levels = is_repeated(child).then(|| repeated(outer))?;
        let is_map = match group.get_basic_info().converted_type() {
            ConvertedType::MAP | ConvertedType::MAP_KEY_VALUE => true,
            ConvertedType::LIST => false,
            _ => return None,
        };
        let names_a_struct = child.name() == "array" || child.name().strip_suffix("_tuple") == Some(group.name());
        let element = match if child.is_group() { child.get_fields() } else { &[] } {
            [only] if !is_repeated(only) && !names_a_struct => self.field(only, levels),
            _ => self.contents(child, levels),
        };
        Some(match element.shape {
            Shape::Struct(members) if is_map && members.len() == 2 => {
                let mut fields = members.into_iter().map(|(_, field)| field);
                let pair = Box::new([fields.next()?, fields.next()?]);
                Field { columns: element.columns, levels, shape: Shape::Map(pair) }
            }
            _ => list_of(element, levels),
        })
    }
}

fn repeated(outer: Levels) -> Levels {
    Levels { definition: outer.definition + 1, repetition: outer.repetition + 1 }
}

fn list_of(element: Field, levels: Levels) -> Field {
    Field { columns: element.columns.clone(), levels, shape: Shape::List(Box::new(element)) }
}
