//! Mends declarations: `int twice(int n)`, `x: int`, `list<int> xs`, `const int x`.

use super::{Habit, LONGEST};
use crate::lexer::TokenKind as T;
use crate::parser::{Form, Parser};
use crate::{limits, spelling};

/// What other languages start a function with, where it is not the result's type.
const FUNCTION_WORDS: [&str; 6] = ["def", "fn", "fun", "function", "void", "func"];

impl Parser<'_> {
    pub(in crate::parser) fn foreign_declaration(&self) -> Option<Habit> {
        self.foreign_function()
            .or_else(|| self.collection_in_front())
            .or_else(|| self.qualified_variable())
            .or_else(|| self.type_after_name())
    }

    /// `int twice(int n)` or `def twice(int n)`, at the top level.
    fn foreign_function(&self) -> Option<Habit> {
        let start = self.unit.start;
        let opener = self.positions_at_level(start).find(|&position| !self.is_in_type(position))?;
        let parameters = self
            .inside(opener)
            .filter(|_| self.unit.form == Form::Item && self.kind_at(opener) == T::OpenParen && opener >= start + 2)?;
        let result = self.quote(start..opener - 1);
        let is_word = FUNCTION_WORDS.contains(&&*result) || spelling::closest(&result, ["func"]).is_some();
        let result = if is_word { String::new() } else { format!(" return {result}") };
        let mended = format!("func {}{result}", self.quote(opener - 1..parameters.end + 1));
        (self.next <= opener).then(|| Habit::new(start..parameters.end + 1, "a function starts with `func`", &mended))
    }

    /// `list int xs`, `list<int> xs`, `map<string, int> ages` or `int[] xs`.
    fn collection_in_front(&self) -> Option<Habit> {
        let advice = "the elements' type comes first";
        (self.unit.start.max(self.next.saturating_sub(LONGEST))..=self.next).find_map(|start| {
            let (end, ty) = self.foreign_type(start, 0)?;
            let is_foreign =
                ty != self.quote(start..end) && (self.next <= end + 1) && self.kind_at(end) == T::Identifier;
            is_foreign.then(|| Habit::new(start..end + 1, advice, &format!("{ty} {}", self.text_at(end))))
        })
    }

    /// A type of any language as PLOG writes it, and the position after it.
    fn foreign_type(&self, start: usize, depth: usize) -> Option<(usize, String)> {
        let word = self.text_at(start).to_ascii_lowercase();
        let is_collection = ["list", "set", "queue", "map", "heap"].contains(&word.as_str());
        if depth > limits::TYPE_DEPTH || !self.is_in_type(start) {
            return None;
        }
        if is_collection && self.kind_at(start + 1) == T::Less {
            let (mut end, mut operands) = self.foreign_type(start + 2, depth + 1)?;
            if self.kind_at(end) == T::Comma {
                let (after, second) = self.foreign_type(end + 1, depth + 1)?;
                end = after;
                operands = format!("{operands} {second}");
            }
            return (self.kind_at(end) == T::Greater).then(|| (end + 1, format!("{operands} {word}")));
        }
        if is_collection && start == self.unit.start {
            return self.foreign_type(start + 1, depth + 1).map(|(end, element)| (end, format!("{element} {word}")));
        }
        let lists = (0..limits::TYPE_DEPTH).take_while(|count| self.spells(start + 1 + 2 * count, &["[", "]"])).count();
        Some((start + 1 + 2 * lists, self.text_at(start).to_owned() + &" list".repeat(lists)))
    }

    /// `let int x = 1`, `let mut x = 1` or `const int x = 1`.
    fn qualified_variable(&self) -> Option<Habit> {
        let start = self.unit.start;
        let end = self
            .positions_at_level(start)
            .find(|&position| !self.is_in_type(position))
            .unwrap_or(self.end_of_level(start));
        let word = self.text_at(start);
        let (advice, mended) = match (word, self.text_at(start + 1)) {
            _ if end < start + 3 || self.next > end => return None,
            ("let", "mut") => ("every variable can be assigned", format!("let {}", self.quote(start + 2..end))),
            ("let" | "var" | "const" | "final" | "static" | "unsigned", _) => {
                ("a declaration has one type, or `let`, before the name", self.quote(start + 1..end))
            }
            _ => {
                let meant = spelling::closest(word, ["prop", "undirected"])?;
                ("the first word is misspelt", format!("{meant} {}", self.quote(start + 1..end)))
            }
        };
        Some(Habit::new(start..end, advice, &mended))
    }

    /// `n: int` as a parameter or a field, or `let n: int`.
    fn type_after_name(&self) -> Option<Habit> {
        let is_name = |&name: &usize| self.kind_at(name) == T::Identifier && self.kind_at(name + 1) == T::Colon;
        let name = (self.next.saturating_sub(2).max(self.unit.start)..=self.next).find(is_name)?;
        let start = match self.text_at(name.saturating_sub(1)) {
            "let" | "var" | "const" => name - 1,
            _ if name == self.unit.start && self.unit.form != Form::Element
                || self.unit.form == Form::Item
                    && self.open_expression.is_none()
                    && self.kind_at(self.unit.start) != T::Node =>
            {
                name
            }
            _ => return None,
        };
        let (end, ty) = self.foreign_type(name + 2, 0)?;
        let rest = (end..).find(|&position| !self.is_in_type(position))?;
        let words = [ty, self.quote(end..rest), self.text_at(name).to_owned()];
        let mended = words.iter().filter(|word| !word.is_empty()).cloned().collect::<Vec<_>>().join(" ");
        Some(Habit::new(start..rest, "a type comes before the name", &mended))
    }
}
