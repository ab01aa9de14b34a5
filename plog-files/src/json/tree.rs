//! A whole file of JSON in memory. Only its end may show what kind it is, and a pipe cannot be read twice.
//!
//! The values lie in one array, each before its members, and all their text in one string.

use super::string::push_quoted;
use super::syntax::Parser;
use crate::error::{ReadError, ReadResult};
use crate::limits;
use crate::literal::{Form, Literal};
use crate::text::{Scanner, Text};

pub(super) struct Tree {
    /// The first stands for the file, as an array of its values.
    entries: Vec<Entry>,
    text: String,
}

struct Entry {
    /// Where in the text its key is, which a scalar's own text follows.
    start: usize,
    key_length: u32,
    /// The length of a scalar's text, or how many entries are inside an array or an object.
    extent: u32,
    line: u32,
    shape: Shape,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Null,
    Scalar(Form),
    Array,
    Object,
}

impl Tree {
    /// Reads one array or object, or several in a row.
    pub(super) fn parse(text: &mut Text) -> ReadResult<Self> {
        let mut parser = Parser::new(Scanner::new(text));
        let file = Entry { start: 0, key_length: 0, extent: 0, line: 1, shape: Shape::Array };
        let mut tree = Self { entries: vec![file], text: String::new() };
        while matches!(parser.peek()?, Some(b'{' | b'[')) {
            tree.parse_value(&mut parser)?;
        }
        if tree.entries.len() == 1 {
            return Err(parser.scanner.unexpected("a JSON object or array"));
        }
        if parser.peek()?.is_some() {
            return Err(parser.scanner.unexpected("the end of the file"));
        }
        tree.close(0)?;
        Ok(tree)
    }

    /// The file, whose members are its values.
    pub(super) fn file(&self) -> Value<'_> {
        self.at(0)
    }

    pub(super) fn at(&self, position: usize) -> Value<'_> {
        Value { tree: self, position }
    }

    fn parse_value(&mut self, parser: &mut Parser) -> ReadResult<()> {
        let mut open = vec![self.entries.len()];
        self.push(parser, false)?;
        while let Some(&parent) = open.last() {
            if !parser.next_member()? {
                self.close(parent)?;
                open.pop();
            } else if let Shape::Array | Shape::Object =
                self.push(parser, self.entries[parent].shape == Shape::Object)?
            {
                open.push(self.entries.len() - 1);
            }
        }
        Ok(())
    }

    /// Adds a scalar, or the start of an array or an object. The limit on a string's length lets lengths be small.
    fn push(&mut self, parser: &mut Parser, has_key: bool) -> ReadResult<Shape> {
        let start = self.text.len();
        if has_key {
            self.text.push_str(&parser.text);
        }
        let key_length = (self.text.len() - start) as u32;
        let line = parser.scanner.line().try_into().unwrap_or(u32::MAX);
        let mut extent = 0;
        let shape = if parser.enter(b'{')? {
            Shape::Object
        } else if parser.enter(b'[')? {
            Shape::Array
        } else if let Some(form) = parser.scalar()? {
            self.text.push_str(&parser.text);
            extent = parser.text.len() as u32;
            Shape::Scalar(form)
        } else {
            Shape::Null
        };
        self.entries.push(Entry { start, key_length, extent, line, shape });
        Ok(shape)
    }

    fn close(&mut self, position: usize) -> ReadResult<()> {
        let inside = self.entries.len() - position - 1;
        let entry = &mut self.entries[position];
        let too_many = || format!("there are more values than the {} that fit one load", u32::MAX);
        entry.extent = inside.try_into().map_err(|_| ReadError::at(entry.line.into(), too_many()))?;
        Ok(())
    }
}

/// One value in a [`Tree`].
#[derive(Clone, Copy)]
pub(super) struct Value<'tree> {
    tree: &'tree Tree,
    position: usize,
}

impl<'tree> Value<'tree> {
    /// What [`Tree::at`] finds it by.
    pub(super) fn position(self) -> usize {
        self.position
    }

    pub(super) fn line(self) -> u64 {
        self.entry().line.into()
    }

    /// Its key in the object that holds it.
    pub(super) fn key(self) -> &'tree str {
        let entry = self.entry();
        &self.tree.text[entry.start..entry.start + entry.key_length as usize]
    }

    pub(super) fn is_null(self) -> bool {
        self.entry().shape == Shape::Null
    }

    pub(super) fn is_array(self) -> bool {
        self.entry().shape == Shape::Array
    }

    pub(super) fn is_object(self) -> bool {
        self.entry().shape == Shape::Object
    }

    pub(super) fn is_nested(self) -> bool {
        self.is_array() || self.is_object()
    }

    pub(super) fn has_form(self, form: Form) -> bool {
        self.entry().shape == Shape::Scalar(form)
    }

    /// The text of a string, a number or a bool.
    pub(super) fn scalar(self) -> Option<&'tree str> {
        let entry = self.entry();
        let start = entry.start + entry.key_length as usize;
        matches!(entry.shape, Shape::Scalar(_)).then(|| &self.tree.text[start..start + entry.extent as usize])
    }

    /// The values in an array or an object. Anything else has none.
    pub(super) fn members(self) -> impl Iterator<Item = Self> + Clone {
        let end = self.end();
        let inside = move |position| (position < end).then_some(Self { position, ..self });
        std::iter::successors(inside(self.position + 1), move |member| inside(member.end()))
    }

    /// An object's member, unless it is null: the last with just this key, or else one that has it in another case.
    pub(super) fn get(self, key: &str) -> Option<Self> {
        let candidates = self.members().filter(|member| member.key().eq_ignore_ascii_case(key) && !member.is_null());
        candidates.max_by_key(|member| member.key() == key)
    }

    /// The text of an object's member, if that is a scalar.
    pub(super) fn get_scalar(self, key: &str) -> Option<&'tree str> {
        self.get(key)?.scalar()
    }

    /// `None` for null. A nested value is its compact text.
    pub(super) fn literal(self) -> ReadResult<Option<Literal>> {
        match self.entry().shape {
            Shape::Null => Ok(None),
            Shape::Scalar(form) => Ok(self.scalar().map(|text| Literal::new(text, form))),
            Shape::Array | Shape::Object => {
                let mut json = String::new();
                self.push_compact(&mut json);
                limits::check_string(json.len(), self.line())?;
                Ok(Some(Literal::new(&json, Form::Json)))
            }
        }
    }

    /// The limit on nesting bounds the recursion.
    pub(super) fn push_compact(self, json: &mut String) {
        let [opener, closer] = match self.entry().shape {
            Shape::Scalar(Form::Text) => return push_quoted(self.scalar().unwrap_or_default(), json),
            Shape::Scalar(_) | Shape::Null => return json.push_str(self.scalar().unwrap_or("null")),
            Shape::Array => ['[', ']'],
            Shape::Object => ['{', '}'],
        };
        json.push(opener);
        for (index, member) in self.members().enumerate() {
            json.extend((index > 0).then_some(','));
            if self.is_object() {
                push_quoted(member.key(), json);
                json.push(':');
            }
            member.push_compact(json);
        }
        json.push(closer);
    }

    fn entry(self) -> &'tree Entry {
        &self.tree.entries[self.position]
    }

    /// The position after it and all that it holds.
    fn end(self) -> usize {
        self.position + 1 + if self.is_nested() { self.entry().extent as usize } else { 0 }
    }
}
