//! Reads an attribute's values in a type: the one that was inferred, or one that the user chose.
//!
//! A chosen type is read as its user evidently means: `1,200` is the int 1200, and `?` among numbers is missing, with a
//! warning. Nothing is ever rounded, so `2.5` is an error as an int.

use std::borrow::Cow;

use plog_rt::{Edge, Fault, Io, Kept, Nil, Node, Result, Str, int};

use super::formatted::{DecimalMark, plain_spelling};
use super::inference::decimal_marks;
use super::{Source, Survey, ValueType};
use crate::error::excerpt;
use crate::literal::Form;
use crate::numeral::Numeral;
use crate::sink::{is_doubtful_time, is_missing, to_bool, to_int};
use crate::{Subject, times};

/// What one node or edge has for an attribute.
pub(super) struct Value {
    /// The id of its node or edge.
    pub(super) owner: u32,
    pub(super) written: Str,
    pub(super) form: Form,
}

impl Value {
    pub(super) fn text(&self) -> Str {
        match self.form.decode(&self.written) {
            Cow::Borrowed(_) => self.written.clone(),
            Cow::Owned(text) => Str::from(text),
        }
    }
}

/// A value in its property's type.
pub(super) enum Typed {
    /// An int or a time.
    Int(i64),
    Float(f64),
    Bool(bool),
    String(Str),
}

impl Survey {
    /// The values that a source gives, in the order of their owners.
    pub(super) fn values_of(&self, source: &Source) -> impl Iterator<Item = Value> {
        let attribute = self.props.kept().find(|&(name, _)| name == source.name);
        attribute.into_iter().flat_map(|(_, kept)| self.values(source.subject, kept))
    }

    /// An attribute's values, in the order of their owners. A rare attribute costs only what it holds.
    pub(super) fn values(&self, subject: Subject, kept: Kept) -> impl Iterator<Item = Value> {
        let props = &self.props;
        let owners = match subject {
            Subject::Nodes => props.stored_ids::<Node>(kept.texts.into()),
            Subject::Edges => props.stored_ids::<Edge>(kept.texts.into()),
        };
        let mut owners: Vec<u32> = owners.into_iter().flatten().collect();
        owners.sort_unstable();
        owners.into_iter().filter_map(move |owner| {
            let node = Node::from_id(owner);
            let edge = Edge::from_id(owner);
            let (written, form) = match subject {
                Subject::Nodes => (props.get(kept.texts, node), props.get(kept.forms, node)),
                Subject::Edges => (props.get(kept.texts, edge), props.get(kept.forms, edge)),
            };
            (!written.is_nil()).then(|| Value { owner, written, form: Form::from_code(form) })
        })
    }
}

/// One attribute, which is to be read in a type.
pub(super) struct Reading<'survey> {
    pub(super) survey: &'survey Survey,
    pub(super) source: &'survey Source,
    /// The name that the query has for it.
    pub(super) property: &'survey str,
    pub(super) ty: ValueType,
}

impl Reading<'_> {
    /// Gives each value that is not missing to `take`, after its owner.
    pub(super) fn read(&self, io: &mut Io, take: &mut dyn FnMut(u32, Typed)) -> Result<()> {
        let mark = self.decimal_mark(io);
        let mut dates = self.dates(io)?.into_iter();
        let mut fitting = 0_usize;
        let mut misfits = 0_usize;
        let mut first_misfit = None;
        for value in self.values() {
            let text = value.written.trim();
            let typed = match self.ty {
                ValueType::String => Some(Typed::String(value.text())),
                _ if is_missing(text) => continue,
                ValueType::Int => self.whole_number(&spelling(&value, mark), text)?.map(Typed::Int),
                ValueType::Float => spelling(&value, mark).parse().ok().map(Typed::Float),
                ValueType::Bool => to_bool(text).ok().flatten().map(Typed::Bool),
                ValueType::Time if times::is_time(text) => dates.next().map(Typed::Int),
                ValueType::Time => to_int(text, self.source.notation).ok().map(Typed::Int),
            };
            if let Some(typed) = typed {
                fitting += 1;
                take(value.owner, typed);
            } else {
                misfits += 1;
                first_misfit.get_or_insert_with(|| excerpt(text));
            }
        }
        let Some(example) = first_misfit else { return Ok(()) };
        if fitting == 0 {
            return Err(self.refusal(&format!("none of its values is one; the first is {example}")));
        }
        let values = if misfits == 1 { "1 value".to_owned() } else { format!("{misfits} values") };
        io.warn(&format!("took {values} of {} for missing, since {example} is no {}", self.heading(), self.ty));
        Ok(())
    }

    fn values(&self) -> impl Iterator<Item = Value> {
        self.survey.values_of(self.source)
    }

    /// For numbers that are not plainly of their type, the decimal mark under which most of them are.
    fn decimal_mark(&self, io: &mut Io) -> Option<DecimalMark> {
        let inferred = self.survey.properties[self.property].ty;
        if !matches!(
            (inferred, self.ty),
            (ValueType::String, ValueType::Float) | (ValueType::String | ValueType::Float, ValueType::Int)
        ) {
            return None;
        }
        let fitting = |value: &Value, mark| {
            let plain = plain_spelling(&value.written, mark).filter(|_| !matches!(value.form, Form::Int | Form::Float));
            plain.filter(|plain| self.ty == ValueType::Float || !plain.contains('.'))
        };
        let score = |mark| self.values().filter(|value| fitting(value, mark).is_some()).count();
        let marks = decimal_marks(self.source.notation);
        // Of equal scores the last wins, so the likelier mark comes last.
        let best = marks.iter().copied().rev().max_by_key(|&mark| score(mark))?;
        // `1.200` is an int only if the point separates thousands, which in most files it does not.
        let is_ambiguous = |value: &Value| {
            plain_spelling(&value.written, marks[0])
                .zip(fitting(value, best))
                .is_some_and(|(usual, read)| usual != read)
        };
        if let Some(value) = self.values().find(is_ambiguous) {
            let example = excerpt(&value.written);
            io.warn(&format!("took {example} in {} for {}", self.heading(), spelling(&value, Some(best))));
        }
        Some(best)
    }

    /// For a time, those of the values that are dates. They are read together, as one may tell the others' day from
    /// their month.
    fn dates(&self, io: &mut Io) -> Result<Vec<i64>> {
        if self.ty != ValueType::Time {
            return Ok(Vec::new());
        }
        let (dates, others): (Vec<_>, Vec<_>) =
            self.values().map(|value| value.written).partition(|text| times::is_time(text.trim()));
        if let Some(number) = others.iter().find(|text| is_doubtful_time(text, self.source.notation)) {
            let fix = format!("for seconds or days, say `--type {}=int`", self.property);
            let taken = format!("took {} in {} for milliseconds", excerpt(number), self.heading());
            io.warn(&format!("{taken}, which gives a time early in 1970; {fix}"));
        }
        let read = times::read_column(&mut dates.iter().map(|text| text.trim()), self.survey.day_first);
        read.map_err(|(_, reason)| self.refusal(&reason))
    }

    /// `None` for what is no number.
    fn whole_number(&self, plain: &str, written: &str) -> Result<Option<i64>> {
        let whole = match plain.parse() {
            Ok(whole) => Some(whole),
            Err(_) => match Numeral::parse(plain) {
                Some(numeral) => numeral.to_whole(),
                None => return Ok(to_int(plain, self.source.notation).ok()),
            },
        };
        let refusal = || {
            let fix = format!("say `--type {}=float`", self.property);
            self.refusal(&format!("{} is not whole, or is too large; {fix}", excerpt(written)))
        };
        whole.filter(|&whole| int::is_finite(whole)).map(Some).ok_or_else(refusal)
    }

    fn refusal(&self, cause: &str) -> Fault {
        Fault::file(format!("cannot give {} the type {}: {cause}", self.heading(), self.ty))
    }

    fn heading(&self) -> String {
        excerpt(&self.source.name)
    }
}

/// A number as Rust spells it. Anything else stays as it is.
fn spelling(value: &Value, mark: Option<DecimalMark>) -> Cow<'_, str> {
    let text = value.written.trim();
    let mark = mark.filter(|_| !matches!(value.form, Form::Int | Form::Float));
    match mark.and_then(|mark| plain_spelling(text, mark)) {
        Some(plain) => Cow::Owned(plain),
        None if value.form == Form::DecimalComma => Cow::Owned(text.replace(',', ".")),
        None => Cow::Borrowed(text),
    }
}
