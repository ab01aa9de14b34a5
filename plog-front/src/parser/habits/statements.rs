//! Mends statements: `i++`, `IF a > 1`, `for (int i = 0; i < n; i++)`.

use super::{Habit, LOWER_CASE};
use crate::lexer::TokenKind as T;
use crate::parser::Parser;
use crate::parser::quotation::Tokens;

impl Parser<'_> {
    pub(super) fn foreign_statement(&self) -> Option<Habit> {
        self.keyword_in_capitals()
            .or_else(|| self.compound_assignment())
            .or_else(|| self.bracketed_loop())
            .or_else(|| self.closed_range())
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
