//! Mends declarations and statements: `int twice(int n)`, `x: int`, `list<int>`, `i++`, `for (int i = 0; ...)`.

use super::{Habit, LONGEST, LOWER_CASE};
use crate::lexer::TokenKind as T;
use crate::parser::Parser;
use crate::parser::quotation::Tokens;

/// What other languages start a function with, where it is not the result's type.
const FUNCTION_WORDS: [&str; 6] = ["def", "fn", "fun", "function", "void", "func"];

impl Parser<'_> {
    pub(in crate::parser) fn foreign_declaration(&self) -> Option<Habit> {
        self.foreign_function()
            .or_else(|| self.collection_in_front())
            .or_else(|| self.qualified_variable())
            .or_else(|| self.type_after_name())
    }

    pub(super) fn foreign_statement(&self) -> Option<Habit> {
        self.keyword_in_capitals()
            .or_else(|| self.compound_assignment())
            .or_else(|| self.bracketed_loop())
            .or_else(|| self.closed_range())
    }

    /// `int twice(int n)` or `def twice(int n)`, at the top level.
    fn foreign_function(&self) -> Option<Habit> {
        let start = self.unit.start;
        let opener = self.positions_at_level(start).find(|&position| !self.is_in_type(position))?;
        let parameters = self
            .inside(opener)
            .filter(|_| self.unit.is_item && self.kind_at(opener) == T::OpenParen && opener >= start + 2)?;
        let result = self.quote(start..opener - 1);
        let is_word = FUNCTION_WORDS.contains(&&*result) || crate::spelling::closest(&result, ["func"]).is_some();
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
        if depth > crate::limits::TYPE_DEPTH || !self.is_in_type(start) {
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
        let lists =
            (0..crate::limits::TYPE_DEPTH).take_while(|count| self.spells(start + 1 + 2 * count, &["[", "]"])).count();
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
                let meant = crate::spelling::closest(word, ["prop", "undirected"])?;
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
            _ if name == self.unit.start && !self.unit.is_element
                || self.unit.is_item && self.open_expression.is_none() && self.kind_at(self.unit.start) != T::Node =>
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

    /// `FOR a IN xs`, `IF a > 1` or `for a IN xs`.
    fn keyword_in_capitals(&self) -> Option<Habit> {
        let is_keyword = |position: usize, words: &[&str]| {
            self.kind_at(position) == T::Identifier && words.iter().any(|word| self.is_word(position, word))
        };
        let start = self.unit.start;
        let lacks_in =
            self.kind_at(start) == T::For && !(start..self.next).any(|position| self.kind_at(position) == T::In);
        let is_mistake = is_keyword(start, &["for", "if", "while"]) && self.reaches_block()
            || lacks_in && (start..=self.next).any(|position| is_keyword(position, &["in"]));
        let tokens = start..self.end_of_level(start);
        let lowered = |position| {
            let text = self.text_at(position);
            let is_loud = is_keyword(position, &["for", "if", "while", "in", "where", "and", "or"]);
            self.gap_before(position).to_owned() + &if is_loud { text.to_ascii_lowercase() } else { text.to_owned() }
        };
        is_mistake.then(|| Habit::new(tokens.clone(), LOWER_CASE, tokens.map(lowered).collect::<String>().trim_start()))
    }

    /// `i++`, `--i` or `i %= 2`.
    fn compound_assignment(&self) -> Option<Habit> {
        let whole = self.unit.start..self.end_of_level(self.unit.start);
        for sign in ["+", "-"] {
            let target = match whole.clone() {
                Tokens { start, end } if whole.len() > 2 && self.spells(end - 2, &[sign, sign]) => start..end - 2,
                Tokens { start, end } if whole.len() > 2 && self.spells(start, &[sign, sign]) => start + 2..end,
                _ => continue,
            };
            let mended = format!("{} {sign}= 1", self.quote(target.clone()));
            let habit = Habit::new(whole, &format!("PLOG has no `{sign}{sign}`"), &mended);
            return (self.end_of_operand(target.start) == target.end).then_some(habit);
        }
        let percent = self.next.checked_sub(1).filter(|&percent| self.spells(percent, &["%", "="]))?;
        let target = self.quote(whole.start..percent);
        let value = self.quote(percent + 2..whole.end);
        let value = if self.end_of_operand(percent + 2) == whole.end { value } else { format!("({value})") };
        Some(Habit::new(whole, "PLOG has no `%=`", &format!("{target} = {target} % {value}")))
    }

    /// At the bracket of `for (x in xs)`, `for (int x : xs)` or `for (int i = 0; i < n; i++)`.
    fn bracketed_loop(&self) -> Option<Habit> {
        let word = self.next.checked_sub(1).filter(|&word| self.spells(word, &["for", "("]))?;
        let Some(inside) = self.inside(self.next) else { return self.counting_loop(word) };
        let is_in = |position| matches!(self.text_at(position), "in" | ":" | "of");
        let mended = match self.find_in(&inside, is_in) {
            Some(word) => format!("for {} in {}", self.quote(inside.start..word), self.quote(word + 1..inside.end)),
            None => format!("for {}", self.quote(inside.clone())),
        };
        Some(Habit::new(word..inside.end + 1, "a header has no brackets around it", &mended))
    }

    fn counting_loop(&self, word: usize) -> Option<Habit> {
        let first = word + 2..self.end_of_level(word + 2);
        let test = first.end + 1..self.end_of_level(first.end + 1);
        let step = test.end + 1..self.end_of_level(test.end + 1);
        let assign = self.find_in(&first, |position| self.kind_at(position) == T::Assign)?;
        let name = self.text_at(assign - 1);
        let from = self.quote(assign + 1..first.end);
        let bound = self.quote(test.start + 2..test.end);
        let steps = [format!("{name}++"), format!("++{name}"), format!("{name}+=1"), format!("{name}={name}+1")];
        let counts = self.text_at(test.start) == name && steps.contains(&self.quote(step.clone()).replace(' ', ""));
        let (advice, mended) = match self.kind_at(test.start + 1) {
            T::Less if counts => ("count over a range", format!("for {name} in {from}..{bound}")),
            T::LessOrEqual if counts => ("count over a range", format!("for {name} in {from}..{bound} + 1")),
            _ => (
                "write a `while`, whose body ends with the step",
                format!("{}; while {}", self.quote(first), self.quote(test)),
            ),
        };
        (self.kind_at(step.end) == T::CloseParen).then(|| Habit::new(word..step.end + 1, advice, &mended))
    }

    /// At the `=` of `first..=last`.
    fn closed_range(&self) -> Option<Habit> {
        let dots = self.next.checked_sub(1).filter(|&dots| self.spells(dots, &["..", "="]))?;
        let tokens = self.last_expression.start..self.end_of_expression(self.next + 1);
        let mended = format!("{}..{} + 1", self.quote(tokens.start..dots), self.quote(self.next + 1..tokens.end));
        Some(Habit::new(tokens, "a range leaves out its end", &mended))
    }
}
