//! Assembles a cell from the columns of its field. A list, a map or a struct becomes compact JSON text.
//!
//! This is the record assembly of Melnik et al., "Dremel: Interactive Analysis of Web-Scale Datasets". In a list of
//! ints, the rows `[7,8]`, `[]` and null are the entries (repetition, definition, value) `(0,2,7)`, `(1,2,8)`, `(0,1)`
//! and `(0,0)`.

use super::column::{Column, Levels, Pages};
use super::field::{Field, Shape};
use super::scalar::{Scalar, Unspelt};
use crate::error::ReadResult;
use crate::json::push_quoted;
use crate::limits;
use crate::literal::Form;
use crate::numeral::is_json_number;

pub(super) struct Assembler<'a> {
    pub(super) pages: &'a mut Pages,
    pub(super) columns: &'a mut [Column],
    pub(super) line: u64,
    /// How many times were left out because they have no date.
    pub(super) times_outside_calendar: usize,
}

impl Assembler<'_> {
    /// Appends the text of a row's cell, and gives its form unless it is null.
    pub(super) fn cell(&mut self, field: &Field, text: &mut String) -> ReadResult<Option<Form>> {
        for column in &mut self.columns[field.columns.clone()] {
            if column.peek(self.pages)?.is_none_or(|levels| levels.repetition != 0) {
                return Err(column.damaged());
            }
        }
        self.value(field, text)
    }

    fn value(&mut self, field: &Field, text: &mut String) -> ReadResult<Option<Form>> {
        match &field.shape {
            Shape::Scalar(scalar) => return self.scalar(*scalar, field.columns.start, text),
            Shape::Optional(_) if self.skip_if_absent(field)? => return Ok(None),
            Shape::Optional(contents) => return self.value(contents, text),
            Shape::List(element) => self.elements(field, ['[', ']'], text, |this, json| this.json(element, json))?,
            Shape::Map(pair) => self.elements(field, ['{', '}'], text, |this, json| this.entry(pair, json))?,
            Shape::Struct(members) => {
                for (index, (name, member)) in members.iter().enumerate() {
                    text.push(if index == 0 { '{' } else { ',' });
                    push_quoted(name, text);
                    text.push(':');
                    self.json(member, text)?;
                }
                text.push('}');
            }
        }
        Ok(Some(Form::Json))
    }

    fn scalar(&mut self, scalar: Scalar, column: usize, text: &mut String) -> ReadResult<Option<Form>> {
        let column = &mut self.columns[column];
        let bytes = column.take_value(self.pages)?;
        limits::check_string(bytes.len(), self.line)?;
        match scalar.spell(bytes, text) {
            Ok(()) => Ok(Some(scalar.form())),
            Err(Unspelt::Damaged) => Err(column.damaged()),
            Err(Unspelt::OutsideCalendar) => {
                self.times_outside_calendar += 1;
                Ok(None)
            }
        }
    }

    fn elements(
        &mut self,
        field: &Field,
        [open, close]: [char; 2],
        json: &mut String,
        push_element: impl Fn(&mut Self, &mut String) -> ReadResult<()>,
    ) -> ReadResult<()> {
        json.push(open);
        if !self.skip_if_absent(field)? {
            push_element(self, json)?;
            while self.peek(field)?.is_some_and(|next| next.repetition == field.levels.repetition) {
                json.push(',');
                push_element(self, json)?;
            }
        }
        json.push(close);
        Ok(())
    }

    fn entry(&mut self, [key, value]: &[Field; 2], json: &mut String) -> ReadResult<()> {
        let start = json.len();
        self.value(key, json)?;
        push_quoted(&json.split_off(start), json);
        json.push(':');
        self.json(value, json)
    }

    /// Appends a value inside another.
    fn json(&mut self, field: &Field, json: &mut String) -> ReadResult<()> {
        let start = json.len();
        match self.value(field, json)? {
            Some(Form::Json | Form::Bool | Form::Int) => {}
            Some(Form::Float) if is_json_number(&json[start..]) => {}
            Some(Form::Float) if &json[start..] == "NaN" => json.replace_range(start.., "null"),
            Some(_) => push_quoted(&json.split_off(start), json),
            None => json.push_str("null"),
        }
        limits::check_string(json.len(), self.line)
    }

    /// A null, or an empty list, is one entry in each column below it.
    fn skip_if_absent(&mut self, field: &Field) -> ReadResult<bool> {
        let is_absent = self.peek(field)?.is_some_and(|next| next.definition < field.levels.definition);
        if is_absent {
            self.columns[field.columns.clone()].iter_mut().try_for_each(|column| column.take_null(self.pages))?;
        }
        Ok(is_absent)
    }

    fn peek(&mut self, field: &Field) -> ReadResult<Option<Levels>> {
        self.columns[field.columns.start].peek(self.pages)
    }
}
