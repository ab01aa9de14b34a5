//! Mends the clauses of a header: `WHERE`, `having`, `offset`, `asc`, `sum(x) as total`, Python's `if`.

use super::expressions::Translator;
use super::{Habit, LOWER_CASE};
use crate::lexer::TokenKind as T;
use crate::parser::Parser;
use crate::parser::quotation::Tokens;

/// The words that start a clause in some language, PLOG's, and the advice.
const CLAUSES: [(&[&str], &str, &str); 12] = [
    (&["where"], "where", LOWER_CASE),
    (&["having"], "where", "a `where` can come after `group by` too"),
    (&["if"], "where", "a header filters with `where`"),
    (&["order", "by"], "order by", LOWER_CASE),
    (&["sort", "by"], "order by", "a header sorts with `order by`"),
    (&["order"], "order by", "`order` goes with `by`"),
    (&["group", "by"], "group by", LOWER_CASE),
    (&["group"], "group by", "`group` goes with `by`"),
    (&["limit"], "limit", LOWER_CASE),
    (&["skip"], "skip", LOWER_CASE),
    (&["offset"], "skip", "PLOG writes `offset` as `skip`"),
    (&["let"], "let", LOWER_CASE),
];

/// A value that is meant to have a name: `total = sum(x)`, `sum(x) as total`, or only `sum(x)`.
pub(super) struct Column {
    pub name: String,
    pub value: String,
    /// Whether the name was written.
    pub is_named: bool,
    pub has_aggregate: bool,
}

impl Column {
    /// As a key of `group by`, or with `=`, as a definition.
    pub(super) fn text(&self) -> String {
        if self.name == self.value { self.name.clone() } else { format!("{} = {}", self.name, self.value) }
    }
}

impl Parser<'_> {
    pub(super) fn foreign_clause(&self) -> Option<Habit> {
        let is_in_header = self.last_header.is_some_and(|start| self.is_at_level_of(start));
        // The first word may have been taken, for a label or for the start of a clause.
        let of_header = || self.clause_from(self.next).or_else(|| self.clause_from(self.next.checked_sub(1)?));
        if is_in_header {
            self.sort_direction().or_else(of_header).or_else(|| self.alias())
        } else {
            self.alias().or_else(|| self.half_choice())
        }
    }

    /// Whether the next token is in the same statement and the same brackets as an earlier one.
    fn is_at_level_of(&self, start: usize) -> bool {
        self.positions_at_level(start).find(|&position| position >= self.next) == Some(self.next)
    }

    fn clause_from(&self, start: usize) -> Option<Habit> {
        if self.is_word(start, "with") {
            let (tokens, columns) = self.columns_from(start + 1)?;
            let is_grouped = columns.iter().any(|column| column.has_aggregate);
            let (word, advice) = if is_grouped {
                ("with", "`with` is in lower case, after the keys of a `group by`")
            } else {
                ("let", "a header adds variables with `let`")
            };
            return Some(Habit::new(start..tokens.end, advice, &format!("{word} {}", texts(&columns))))
                .filter(|_| start == self.next);
        }
        let &(words, own, advice) = CLAUSES.iter().find(|(words, ..)| self.spells(start, words))?;
        let first = start + words.len();
        if self.quote(start..first) == own {
            return None;
        }
        let (end, rest) = match own {
            "order by" => self.sort_keys_from(first)?,
            "group by" | "let" => self.columns_from(first).map(|(tokens, columns)| (tokens.end, texts(&columns)))?,
            _ => {
                (self.end_of_expression(first), Translator::new(self).expression(first..self.end_of_expression(first))?)
            }
        };
        let limit = self.last_expression.start.checked_sub(1).filter(|&word| self.is_word(word, "limit"));
        Some(match limit.filter(|_| own == "skip" && self.last_expression.end == start) {
            Some(limit) => {
                let mended = format!("skip {rest} {}", self.quote(limit..start));
                Habit::new(limit..end, "clauses work in order, so `skip` comes before `limit`", &mended)
            }
            None => Habit::new(start..end, advice, &format!("{own} {rest}")),
        })
    }

    /// At `asc` or `DESC`.
    fn sort_direction(&self) -> Option<Habit> {
        let direction = self.direction_at(self.next).filter(|_| self.last_expression.end == self.next)?;
        let advice = if direction.is_empty() {
            "a key ascends unless `desc` follows it"
        } else {
            "for a key that descends, write `desc`"
        };
        let mended = self.quote(self.last_expression.clone()) + direction;
        Some(Habit::new(self.last_expression.start..self.next + 1, advice, &mended))
    }

    /// What PLOG writes after a key, for a word that says which way it sorts.
    pub(super) fn direction_at(&self, position: usize) -> Option<&'static str> {
        match self.text_at(position).to_ascii_lowercase().as_str() {
            "asc" | "ascending" => Some(""),
            "desc" | "descending" => Some(" desc"),
            _ => None,
        }
    }

    /// Gives the position after the keys too.
    fn sort_keys_from(&self, mut start: usize) -> Option<(usize, String)> {
        let mut keys = Vec::new();
        loop {
            let end = self.end_of_expression(start);
            let direction = self.direction_at(end);
            let after = end + usize::from(direction.is_some());
            keys.push(Translator::new(self).expression(start..end)? + direction.unwrap_or_default());
            if self.kind_at(after) != T::Comma {
                return Some((after, keys.join(", ")));
            }
            start = after + 1;
        }
    }

    /// After `let`, `with` or `group by`: the list from a position on, where a value lacks its `name =`.
    pub(in crate::parser) fn unnamed_values(&self, start: usize) -> Option<Habit> {
        if matches!(self.kind_at(start + 1), T::Semicolon | T::Comma) && self.kind_at(start) == T::Identifier {
            let mended = format!("{} = 0", self.text_at(start));
            return Some(Habit::new(start..start + 1, "a variable with no type needs a value, such as 0", &mended));
        }
        let (tokens, columns) = self.columns_from(start)?;
        Some(Habit::new(tokens, "a value's name comes first", &texts(&columns)))
            .filter(|_| columns[0].name != columns[0].value)
    }

    fn columns_from(&self, start: usize) -> Option<(Tokens, Vec<Column>)> {
        let mut translator = Translator::new(self);
        let mut columns = Vec::new();
        let mut first = start;
        loop {
            let value_end = self.end_of_expression(first);
            let end = if self.is_word(value_end, "as") { value_end + 2 } else { value_end };
            columns.push(self.column(first..end, &mut translator)?);
            if self.kind_at(end) != T::Comma {
                return Some((start..end, columns));
            }
            first = end + 1;
        }
    }

    /// One that has no name gets that of its property, its function or its variable.
    pub(super) fn column(&self, tokens: Tokens, translator: &mut Translator) -> Option<Column> {
        let Tokens { start, end } = tokens;
        let (name, value) = if tokens.len() > 2 && self.is_word(end - 2, "as") {
            (Some(end - 1), start..end - 2)
        } else if self.kind_at(start + 1) == T::Assign {
            (Some(start), start + 2..end)
        } else {
            (None, tokens)
        };
        let implied = || [end - 1, start].into_iter().find(|&position| self.kind_at(position) == T::Identifier);
        translator.has_aggregate = false;
        let value = translator.expression(value)?;
        let text = name.or_else(implied).map_or("value", |position| self.text_at(position));
        let is_named = name.is_some();
        let name = if is_named || !translator.has_aggregate { text.to_owned() } else { text.to_ascii_lowercase() };
        Some(Column { name, value, is_named, has_aggregate: translator.has_aggregate })
    }

    /// At the `as` of `sum(x) as total` or `n as float`.
    fn alias(&self) -> Option<Habit> {
        if !self.is_word(self.next, "as") || self.last_expression.end != self.next {
            return None;
        }
        let tokens = self.last_expression.start..self.next + 2;
        let value = self.quote(self.last_expression.clone());
        match self.text_at(self.next + 1) {
            ty @ ("int" | "float" | "string") => {
                Some(Habit::new(tokens, "to convert, call the type", &format!("{ty}({value})")))
            }
            name => {
                let word = if tokens.start == self.unit.start { "let " } else { "" };
                (self.ahead(1) == T::Identifier)
                    .then(|| Habit::new(tokens, "a value's name comes first", &format!("{word}{name} = {value}")))
            }
        }
    }

    /// At an `if` after an expression, with no `else`.
    fn half_choice(&self) -> Option<Habit> {
        let tokens = self.last_expression.start..self.end_of_expression(self.next + 1);
        let mended = format!("{} else NIL(T)", self.quote(tokens.clone()));
        let is_choice = self.at(T::If) && self.last_expression.end == self.next && !self.reaches_block();
        is_choice.then(|| Habit::new(tokens, "a choice needs an `else`, such as the NIL of its type `T`", &mended))
    }
}

pub(super) fn texts<'a>(columns: impl IntoIterator<Item = &'a Column>) -> String {
    columns.into_iter().map(Column::text).collect::<Vec<_>>().join(", ")
}
