//! The values of one attribute, in its property's type, until they are stored.

use std::ops::Range;

use plog_rt::{AnyProperty, Nil, Node, Property, Str};

use super::Sink;
use super::binding::Global;
use super::convert::{self, Notation, TypeMismatch};
use super::recent_strings::RecentStrings;
use crate::Subject;
use crate::decimal::Decimal;
use crate::error::{ReadError, ReadResult};
use crate::literal::Form;
use crate::matching::Declared;
use crate::numeral::is_json_number;
use crate::times::DayOrder;

pub(super) struct Column {
    pub(super) subject: Subject,
    /// As the file spells it.
    pub(super) name: String,
    /// The name of the property that it sets.
    pub(super) property_name: &'static str,
    /// The rows that have a value. A full column is one range, and a rare attribute costs only what it holds.
    pub(super) rows: Vec<Range<usize>>,
    pub(super) values: Values,
    /// That of its file.
    pub(super) notation: Notation,
    /// Its file's position among those of the load.
    pub(super) file: usize,
    /// For a column of times.
    day_order: DayOrder,
    /// Whether its values go only to nodes that have none.
    pub(super) is_default: bool,
}

/// One value for each of a column's rows, and where they will go.
pub(super) enum Values {
    Int(Property<i64>, Vec<i64>),
    Time(Property<i64>, Vec<i64>),
    Float(Property<f64>, Vec<f64>),
    Bool(Property<Option<bool>>, Vec<Option<bool>>),
    String(Property<Str>, Vec<Str>),
    /// The names of the nodes.
    Node(Property<Node>, Vec<Str>),
    /// No text stands for an edge.
    Edge,
    /// For an attribute that matches no property.
    Kept(Vec<Str>, Vec<Form>),
}

impl Values {
    /// Whether the value at one position is a lesser number than that at another.
    pub(super) fn is_less(&self, one: usize, other: usize) -> bool {
        match self {
            Self::Int(_, values) | Self::Time(_, values) => values[one] < values[other],
            Self::Float(_, values) => values[one] < values[other],
            Self::Bool(_, values) => values[one] < values[other],
            Self::String(_, values) | Self::Node(_, values) | Self::Kept(values, _) => {
                values[one].parse::<f64>().ok() < values[other].parse().ok()
            }
            Self::Edge => false,
        }
    }

    /// Whether the value at a position is the same as one of `others`, which go to the same place.
    pub(super) fn is_equal(&self, one: usize, others: &Self, other: usize) -> bool {
        match (self, others) {
            (Self::Int(_, values), Self::Int(_, others)) | (Self::Time(_, values), Self::Time(_, others)) => {
                values[one] == others[other]
            }
            (Self::Float(_, values), Self::Float(_, others)) => values[one] == others[other],
            (Self::Bool(_, values), Self::Bool(_, others)) => values[one] == others[other],
            (Self::String(_, values), Self::String(_, others))
            | (Self::Node(_, values), Self::Node(_, others))
            | (Self::Kept(values, _), Self::Kept(others, _)) => values[one] == others[other],
            _ => false,
        }
    }
}

impl Column {
    /// An empty column of the file that `sink` is reading.
    pub(super) fn new(subject: Subject, name: &str, global: Option<Global>, sink: &Sink) -> Self {
        let values = match global.map(|(_, property)| property) {
            Some(AnyProperty::Int(property)) if sink.times.contains(&property) => Values::Time(property, Vec::new()),
            Some(AnyProperty::Int(property)) => Values::Int(property, Vec::new()),
            Some(AnyProperty::Float(property)) => Values::Float(property, Vec::new()),
            Some(AnyProperty::Bool(property)) => Values::Bool(property, Vec::new()),
            Some(AnyProperty::String(property)) => Values::String(property, Vec::new()),
            Some(AnyProperty::Node(property)) => Values::Node(property, Vec::new()),
            Some(AnyProperty::Edge(_)) => Values::Edge,
            None => Values::Kept(Vec::new(), Vec::new()),
        };
        let property_name = global.map_or("", |(name, _)| name);
        Self {
            subject,
            name: name.to_owned(),
            property_name,
            rows: Vec::new(),
            values,
            notation: sink.notation,
            file: sink.finished_files.len(),
            day_order: DayOrder::new(sink.options.day_first),
            is_default: false,
        }
    }

    /// The name of the property that it sets, or else under which it is kept.
    pub(super) fn destination(&self) -> &str {
        if matches!(self.values, Values::Kept(..)) { &self.name } else { self.property_name }
    }

    /// Adds a row's value, unless the text stands for a missing one.
    pub(super) fn push(
        &mut self,
        row: usize,
        written: &str,
        form: Form,
        line: u64,
        scratch: &mut Scratch,
    ) -> ReadResult<()> {
        let Err(mismatch) = self.convert_and_push(row, written, form, scratch) else { return Ok(()) };
        if let Values::Time(_, times) = &mut self.values
            && let Some(time) = self.day_order.read(written, times.len(), line)?
        {
            times.push(time);
            self.mark(row);
            return Ok(());
        }
        Err(ReadError::at(line, self.explain(mismatch, written)))
    }

    /// At the end of its file, decides the dates whose day and month could be either way round.
    pub(super) fn settle(&mut self) -> ReadResult<()> {
        let Values::Time(_, times) = &mut self.values else { return Ok(()) };
        self.day_order.settle(|position, time| times[position] = time)
    }

    fn convert_and_push(
        &mut self,
        row: usize,
        written: &str,
        form: Form,
        scratch: &mut Scratch,
    ) -> Result<(), TypeMismatch> {
        let text = &*form.decode(written);
        let notation = self.notation;
        let is_present = match &mut self.values {
            Values::Int(_, values) => push_present(values, convert::to_int(text, notation)?),
            Values::Time(_, values) => push_present(values, convert::to_time(text, notation)?),
            Values::Float(_, values) => push_present(values, convert::to_float(text, notation, &mut scratch.number)?),
            Values::Bool(_, values) => push_present(values, convert::to_bool(text)?),
            Values::Node(..) if text.is_empty() => false,
            Values::String(_, values) | Values::Node(_, values) => push_present(values, scratch.strings.intern(text)),
            Values::Kept(values, forms) => {
                let has_decimal_comma = notation == Notation::Continental
                    && form == Form::Untyped
                    && written.contains(',')
                    && is_json_number(&written.replace(',', "."));
                forms.push(if has_decimal_comma { Form::DecimalComma } else { form });
                push_present(values, scratch.strings.intern(written))
            }
            Values::Edge if convert::is_missing(text) => false,
            Values::Edge => return Err(TypeMismatch::NeedsString),
        };
        if is_present {
            self.mark(row);
        }
        Ok(())
    }

    /// Adds a row's value if it plainly fits, and says whether it did.
    #[inline]
    pub(super) fn push_number(&mut self, row: usize, number: Decimal) -> bool {
        let pushed = match &mut self.values {
            Values::Int(_, values) => number.to_int().map(|value| values.push(value)),
            Values::Time(_, values) => {
                number.to_int().filter(|time| !convert::DOUBTFUL_TIMES.contains(time)).map(|time| values.push(time))
            }
            Values::Float(_, values) => number.to_float().map(|value| values.push(value)),
            _ => None,
        };
        pushed.map(|()| self.mark(row)).is_some()
    }

    #[inline]
    fn mark(&mut self, row: usize) {
        match self.rows.last_mut() {
            Some(last) if last.end == row => last.end += 1,
            _ => self.rows.push(row..row + 1),
        }
    }

    /// The message for a value that [`Column::push`] refused.
    #[cold]
    fn explain(&self, mismatch: TypeMismatch, text: &str) -> String {
        let type_name = match self.values {
            Values::Int(..) => "int",
            Values::Time(..) => "time",
            Values::Float(..) => "float",
            Values::Bool(..) => "bool",
            Values::String(..) | Values::Kept(..) => "string",
            Values::Node(..) => "node",
            Values::Edge => "edge",
        };
        mismatch.explain(text, &self.name, Declared::Property, type_name, self.property_name)
    }
}

fn push_present<T: Nil>(values: &mut Vec<T>, value: T) -> bool {
    let is_present = !value.is_nil();
    if is_present {
        values.push(value);
    }
    is_present
}

/// Buffers that all columns share, so that a value needs no allocation of its own.
#[derive(Default)]
pub(super) struct Scratch {
    number: String,
    strings: RecentStrings,
}
