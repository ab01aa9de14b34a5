//! Mends calls and lists: `count(*)`, `any(c for ...)`, `Hit(name = "Ada")`, `load(path, G, key: 1)`, `[a, b for ...]`.

use super::{Habit, LONGEST, LOWER_CASE};
use crate::builtins::OptionSet;
use crate::lexer::TokenKind as T;
use crate::parser::Parser;
use crate::parser::quotation::Tokens;
use crate::syntax::AggregateKind;

impl Parser<'_> {
    pub(super) fn foreign_call(&self) -> Option<Habit> {
        self.record_in_braces().or_else(|| {
            let is_around = |&opener: &usize| self.closers[opener].is_some_and(|closer| closer >= self.next);
            let opener = (self.next.saturating_sub(LONGEST)..self.next).rev().find(is_around)?;
            let inside = self.inside(opener)?;
            match opener.checked_sub(1).filter(|&name| self.kind_at(name) == T::Identifier) {
                Some(name) if self.kind_at(opener) == T::OpenParen => self.call_habit(name, inside),
                _ => self.list_habit(opener, &inside).or_else(|| self.tuple(opener, inside)),
            }
        })
    }

    /// The aggregate that a word names, in any case or by SQL's name.
    pub(super) fn aggregate_meant(&self, position: usize) -> Option<AggregateKind> {
        match self.text_at(position).to_ascii_lowercase().as_str() {
            "avg" | "average" => Some(AggregateKind::Mean),
            word => AggregateKind::named(word),
        }
    }

    fn call_habit(&self, name: usize, inside: Tokens) -> Option<Habit> {
        let whole = name..inside.end + 1;
        if self.spells(name, &["count", "(", "*", ")"]) {
            return Some(Habit::new(whole, "in `with`, a `count` of nothing counts the group's rows", "count()"));
        }
        if self.spells(name, &["count", "(", "*", "for"]) {
            let mended = format!("count(1 {})", self.quote(inside.start + 1..inside.end));
            return Some(Habit::new(whole, "to count the rows, count a value that is never NIL", &mended));
        }
        if self.at(T::For) {
            return Some(self.loop_in_call(name, inside));
        }
        if self.is_word(inside.start, "distinct") && self.next == inside.start + 1 {
            let function = self.aggregate_meant(name)?.word();
            let rest = self.quote(self.next..inside.end);
            return Some(if self.is_in_with || self.holds_for(name + 1) {
                Habit::new(whole, LOWER_CASE, &format!("{function}(distinct {rest})"))
            } else {
                let mended = format!("{function}(distinct item for item in {rest})");
                Habit::new(whole, "outside `with`, `distinct` goes with a `for`", &mended)
            });
        }
        let follows_name = matches!(self.kind_at(self.next.saturating_sub(1)), T::Colon) || self.at(T::Assign);
        if OptionSet::of_function(self.text_at(name)).is_some() {
            return self.options_with_colons(name, inside);
        }
        let values = self.named_values(inside).filter(|_| follows_name)?;
        let mended = format!("{}({values})", self.text_at(name));
        let habit = Habit::new(whole, "arguments go in order, with no names", &mended);
        Some(habit.called("only the functions that load and save graphs and tables take named arguments"))
    }

    /// `load(path, G, source: "payer")`. In `G:(a)`, the colon is right.
    fn options_with_colons(&self, name: usize, inside: Tokens) -> Option<Habit> {
        let has_colon = |part: &Tokens| {
            self.kind_at(part.start) == T::Identifier
                && self.kind_at(part.start + 1) == T::Colon
                && self.kind_at(part.start + 2) != T::OpenParen
        };
        let mend = |part: &Tokens| match has_colon(part) {
            true => format!("{} = {}", self.text_at(part.start), self.quote(part.start + 2..part.end)),
            false => self.quote(part.clone()),
        };
        let whole = name..inside.end + 1;
        let parts = self.between_commas(inside);
        let mended = format!("{}({})", self.text_at(name), parts.iter().map(mend).collect::<Vec<_>>().join(", "));
        let habit = Habit::new(whole, "it takes its value after `=`", &mended).called("an option has no colon");
        parts.iter().any(has_colon).then_some(habit)
    }

    /// At the `for` in `any(x > 1 for x in xs)`, where the function is no aggregate.
    fn loop_in_call(&self, name: usize, inside: Tokens) -> Habit {
        let function = self.text_at(name);
        // A header has commas of its own, but none before a string.
        let starts_argument =
            |position| self.kind_at(position) == T::Comma && self.kind_at(position + 1) == T::StringLiteral;
        let end = self.find_in(&(self.next..inside.end), starts_argument).unwrap_or(inside.end);
        let start = self.between_commas(inside.start..self.next).pop().map_or(self.next, |last| last.start);
        let value = self.quote(start..self.next);
        let header = self.quote(self.next..end);
        let is_alone = (start..end) == inside;
        let (advice, mended) = match (function, self.aggregate_meant(name)) {
            (_, Some(aggregate)) if is_alone => {
                ("the aggregate has another name", format!("{}({value} {header})", aggregate.word()))
            }
            ("exists", _) => ("`exists` takes a pattern, so count the rows", format!("count({value} {header}) > 0")),
            ("any", _) => ("count the rows that pass", format!("count(1 {header} where {value}) > 0")),
            ("all", _) => ("count the rows that fail", format!("count(1 {header} where !({value})) == 0")),
            _ => {
                let before = self.quote(name..start) + self.gap_before(start);
                let after = self.quote(end..inside.end + 1);
                ("only an aggregate takes a `for`, so make a list", format!("{before}[{value} {header}]{after}"))
            }
        };
        Habit::new(name..inside.end + 1, advice, &mended)
    }

    /// `[distinct x for ...]`, and a step with no edge, as in `road+[cost km]`.
    fn list_habit(&self, opener: usize, inside: &Tokens) -> Option<Habit> {
        let whole = opener..inside.end + 1;
        if self.kind_at(opener) != T::OpenBracket || self.next != inside.start + 1 {
            return None;
        }
        if self.is_word(inside.start, "distinct") {
            let mended = format!("collect({})", self.quote(inside.clone()));
            return Some(Habit::new(whole, "`collect` can pass over repeats", &mended));
        }
        let owner = if inside.end == self.next + 1 && self.at(T::Identifier) { "e." } else { "" };
        let mended = format!("[e cost {owner}{}]", self.quote(self.next..inside.end));
        self.is_word(inside.start, "cost").then(|| Habit::new(whole, "a step first names its edge", &mended))
    }

    /// `(a, b)`, and the `a, b` of `[a, b for ...]`.
    fn tuple(&self, opener: usize, inside: Tokens) -> Option<Habit> {
        let header = self.find_in(&inside, |position| self.kind_at(position) == T::For);
        let values = inside.start..header.unwrap_or(inside.end);
        let whole = match (self.kind_at(opener), header) {
            (T::OpenParen, None) => opener..inside.end + 1,
            (T::OpenBracket, Some(_)) => values.clone(),
            _ => return None,
        };
        let advice = "PLOG has no tuples, so declare a record such as `Row`";
        (self.at(T::Comma) && values.contains(&self.next))
            .then(|| Habit::new(whole, advice, &format!("Row({})", self.quote(values))))
    }

    /// At the brace of `Hit { name: "Ada" }`.
    fn record_in_braces(&self) -> Option<Habit> {
        let name =
            self.next.checked_sub(1).filter(|&name| self.kind_at(name) == T::Identifier && self.at(T::OpenBrace))?;
        let closer = Some(self.end_of_level(self.next + 1)).filter(|&end| self.kind_at(end) == T::CloseBrace)?;
        let mended = format!("{}({})", self.text_at(name), self.named_values(self.next + 1..closer)?);
        Some(Habit::new(name..closer + 1, "a record is made by a call, with its fields in order", &mended))
    }

    /// The values of `a = 1, b: 2`, if any has a name.
    fn named_values(&self, tokens: Tokens) -> Option<String> {
        let has_name = |part: &Tokens| {
            self.kind_at(part.start) == T::Identifier && matches!(self.kind_at(part.start + 1), T::Assign | T::Colon)
        };
        let parts = self.between_commas(tokens);
        let values = parts.iter().map(|part| self.quote(part.start + 2 * usize::from(has_name(part))..part.end));
        parts.iter().any(has_name).then(|| values.collect::<Vec<_>>().join(", "))
    }
}
