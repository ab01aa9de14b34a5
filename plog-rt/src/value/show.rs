//! Spells values as `print` and `string(x)` do.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fmt::{self, Alignment, Display, Write};

use super::int;
use crate::{Counted, Counting, Edge, Graphs, Nil, Node, Str};

/// What spelling a value may depend on.
#[derive(Clone, Copy)]
pub struct Style<'a> {
    graphs: Option<&'a Graphs>,
    decimals: Option<usize>,
}

/// A value that can be printed.
pub trait Show: Sized {
    /// Writes the value, with no padding.
    fn spell(&self, out: &mut dyn Write, style: Style<'_>) -> fmt::Result;

    /// For a Rust format, whose width, alignment, zeros and precision it honours.
    fn shown(&self) -> Shown<'_, Self> {
        Shown { value: self, graphs: None }
    }

    /// [`Show::shown`], for a value with nodes or edges in it.
    fn shown_in<'a>(&'a self, graphs: &'a Graphs) -> Shown<'a, Self> {
        Shown { value: self, graphs: Some(graphs) }
    }
}

/// A value on its way into a format.
pub struct Shown<'a, T> {
    value: &'a T,
    graphs: Option<&'a Graphs>,
}

impl<T: Show + Nil> Shown<'_, T> {
    /// The spelling as a string, which is NIL if the value is. A table's cell is then left empty.
    pub fn text_or_nil(&self) -> Str {
        if self.value.is_nil() { Str::NIL } else { Str::from(self.to_string()) }
    }
}

impl<T: Show> Display for Shown<'_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let style = Style { graphs: self.graphs, decimals: formatter.precision() };
        let Some(width) = formatter.width() else { return self.value.spell(formatter, style) };
        let mut text = String::new();
        self.value.spell(&mut text, style)?;
        pad(formatter, &text, width)
    }
}

fn pad(formatter: &mut fmt::Formatter<'_>, text: &str, width: usize) -> fmt::Result {
    if formatter.sign_aware_zero_pad() && text.ends_with(|last: char| last.is_ascii_digit()) {
        let digits = text.trim_start_matches('-');
        formatter.pad_integral(digits.len() == text.len(), "", digits)
    } else if formatter.align() == Some(Alignment::Left) {
        write!(formatter, "{text:<width$}")
    } else {
        write!(formatter, "{text:>width$}")
    }
}

impl Show for i64 {
    fn spell(&self, out: &mut dyn Write, _: Style<'_>) -> fmt::Result {
        match *self {
            int::NIL => out.write_str("NIL"),
            int::INF => out.write_str("INF"),
            int::MINUS_INF => out.write_str("-INF"),
            finite => write!(out, "{finite}"),
        }
    }
}

impl Show for f64 {
    fn spell(&self, out: &mut dyn Write, style: Style<'_>) -> fmt::Result {
        match (*self, style.decimals) {
            (value, _) if value.is_nil() => out.write_str("NIL"),
            (f64::INFINITY, _) => out.write_str("INF"),
            (f64::NEG_INFINITY, _) => out.write_str("-INF"),
            (value, Some(decimals)) => write!(out, "{value:.decimals$}"),
            (value, None) => write!(out, "{value:?}"),
        }
    }
}

impl Show for bool {
    fn spell(&self, out: &mut dyn Write, _: Style<'_>) -> fmt::Result {
        write!(out, "{self}")
    }
}

impl<T: Show> Show for Option<T> {
    fn spell(&self, out: &mut dyn Write, style: Style<'_>) -> fmt::Result {
        match self {
            Some(value) => value.spell(out, style),
            None => out.write_str("NIL"),
        }
    }
}

impl Show for Str {
    fn spell(&self, out: &mut dyn Write, _: Style<'_>) -> fmt::Result {
        out.write_str(if self.is_nil() { "NIL" } else { self })
    }
}

impl Show for Node {
    fn spell(&self, out: &mut dyn Write, style: Style<'_>) -> fmt::Result {
        match style.graphs {
            Some(graphs) if !self.is_nil() => write!(out, "{}", graphs.name_of(*self)),
            _ => out.write_str("NIL"),
        }
    }
}

impl Show for Edge {
    fn spell(&self, out: &mut dyn Write, style: Style<'_>) -> fmt::Result {
        let Some(graphs) = style.graphs.filter(|_| !self.is_nil()) else { return out.write_str("NIL") };
        let source = graphs.source(*self);
        let target = graphs.target(*self);
        write!(out, "{} {}-> {}", source.shown_in(graphs), graphs.label(*self).shown(), target.shown_in(graphs))
    }
}

impl<T: Show> Show for Vec<T> {
    fn spell(&self, out: &mut dyn Write, style: Style<'_>) -> fmt::Result {
        spell_each(out, ['[', ']'], self, |out, item| item.spell(out, style))
    }
}

impl<T: Show> Show for VecDeque<T> {
    fn spell(&self, out: &mut dyn Write, style: Style<'_>) -> fmt::Result {
        spell_each(out, ['[', ']'], self, |out, item| item.spell(out, style))
    }
}

impl<T: Show> Show for BTreeSet<T> {
    fn spell(&self, out: &mut dyn Write, style: Style<'_>) -> fmt::Result {
        spell_each(out, ['{', '}'], self, |out, item| item.spell(out, style))
    }
}

impl<K: Show, V: Show> Show for BTreeMap<K, V> {
    fn spell(&self, out: &mut dyn Write, style: Style<'_>) -> fmt::Result {
        spell_each(out, ['{', '}'], self, |out, (key, value)| {
            key.spell(out, style)?;
            out.write_str(": ")?;
            value.spell(out, style)
        })
    }
}

impl<C: Show, K: Counting> Show for Counted<C, K> {
    fn spell(&self, out: &mut dyn Write, style: Style<'_>) -> fmt::Result {
        self.read(|collection| collection.spell(out, style)).unwrap_or_else(|_| out.write_str("NIL"))
    }
}

fn spell_each<T>(
    out: &mut dyn Write,
    [open, close]: [char; 2],
    items: impl IntoIterator<Item = T>,
    spell: impl Fn(&mut dyn Write, T) -> fmt::Result,
) -> fmt::Result {
    out.write_char(open)?;
    for (position, item) in items.into_iter().enumerate() {
        if position > 0 {
            out.write_str(", ")?;
        }
        spell(out, item)?;
    }
    out.write_char(close)
}
