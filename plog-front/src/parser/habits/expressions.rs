//! Translates the operators of other languages: `a && b`, `x IS NULL`, `x in xs`, `c ? a : b`, `CASE`, `xs.push(x)`.

use super::{Habit, LONGEST, LOWER_CASE, is_statement};
use crate::lexer::{self, TokenKind as T};
use crate::parser::Parser;
use crate::parser::expression::binary_operator;
use crate::parser::quotation::Tokens;

/// The functions that take a collection or a text last. As methods, they have it first.
const RECEIVER_LAST: [&str; 6] = ["append", "push", "remove", "contains", "starts_with", "ends_with"];

/// Operators that only change their spelling: their tokens, PLOG's, and the advice.
const RESPELLINGS: [(&[&str], &str, &str); 4] = [
    (&["<", ">"], "!=", "PLOG writes `<>` as `!=`"),
    (&["==", "="], "==", "PLOG writes `===` as `==`"),
    (&["!=", "="], "!=", "PLOG writes `!==` as `!=`"),
    (&["="], "==", "to compare, write `==`"),
];

/// Tests that are functions in PLOG: their words, and the function, which takes the right operand first.
const TEXT_TESTS: [(&[&str], &str); 3] =
    [(&["starts", "with"], "starts_with"), (&["ends", "with"], "ends_with"), (&["contains"], "contains")];

impl Parser<'_> {
    pub(super) fn foreign_expression(&self) -> Option<Habit> {
        let has_ended = self.last_expression.end == self.next;
        let start = if has_ended { self.last_expression.start } else { self.open_expression? };
        // An `in` ends an expression, unless it is the mistake.
        let is_in = |&position: &usize| self.kind_at(position) == T::In;
        let rest = (self.next..self.next + 2).find(is_in).map_or(self.next, |word| word + 1);
        let rest = self
            .positions_outside_case(start)
            .find(|&position| position >= rest)
            .unwrap_or_else(|| self.end_of_level(start));
        let tokens = start..self.end_of_expression(rest);

        let mut translator = Translator::new(self);
        let mended = translator.expression(tokens.clone()).filter(|mended| is_statement(&format!("{mended};")))?;
        let (_, advice) = translator.changes.into_iter().find(|(tokens, _)| tokens.contains(&self.next))?;
        Some(Habit::new(tokens, advice, &mended))
    }
}

/// Writes an expression as PLOG would, from its tokens. Each method gives `None` if they make no sense.
pub(super) struct Translator<'p> {
    parser: &'p Parser<'p>,
    /// For each change, the tokens at which the parser may have failed because of it, and the advice.
    changes: Vec<(Tokens, &'static str)>,
    /// In SQL, the variable whose field a bare column is.
    pub row: Option<&'p str>,
    /// The names that are no columns.
    pub variables: Vec<String>,
    /// Whether it has met a call such as `sum(x)`.
    pub has_aggregate: bool,
}

impl<'p> Translator<'p> {
    pub(super) fn new(parser: &'p Parser<'p>) -> Self {
        Translator { parser, changes: Vec::new(), row: None, variables: Vec::new(), has_aggregate: false }
    }

    pub(super) fn expression(&mut self, tokens: Tokens) -> Option<String> {
        let parser = self.parser;
        if tokens.is_empty() || tokens.len() > LONGEST {
            return None;
        }
        let Some(question) = self.find(&tokens, |position| parser.kind_at(position) == T::Question) else {
            return self.connectives(tokens);
        };
        let colon = self.find(&(question..tokens.end), |position| parser.kind_at(position) == T::Colon)?;
        self.changes.push((question..question + 1, "a choice has its condition in the middle"));
        let condition = self.expression(tokens.start..question)?;
        let then = self.expression(question + 1..colon)?;
        Some(format!("{then} if {condition} else {}", self.expression(colon + 1..tokens.end)?))
    }

    /// The first of some tokens that passes a test, outside brackets and `CASE ... END`.
    fn find(&self, tokens: &Tokens, test: impl Fn(usize) -> bool) -> Option<usize> {
        let positions = self.parser.positions_outside_case(tokens.start);
        positions.take_while(|&position| position < tokens.end).find(|&position| test(position))
    }

    /// Tests, with `and` and `or` between them.
    fn connectives(&mut self, tokens: Tokens) -> Option<String> {
        let parser = self.parser;
        let connective = |position: usize| match parser.text_at(position).to_ascii_lowercase().as_str() {
            "&&" | "&" => Some((1, "and", "PLOG writes `&&` as `and`")),
            "|" if parser.kind_at(position + 1) == T::Bar => Some((2, "or", "PLOG writes `||` as `or`")),
            word => {
                ["and", "or", "if", "else"].into_iter().find(|&known| known == word).map(|word| (1, word, LOWER_CASE))
            }
        };
        let mut found = self.find(&tokens, |position| connective(position).is_some());
        // The first `AND` after a `BETWEEN` is its own.
        if let Some(and) =
            found.filter(|&and| self.find(&(tokens.start..and), |at| parser.is_word(at, "between")).is_some())
        {
            found = self.find(&(and + 1..tokens.end), |position| connective(position).is_some());
        }
        let Some(position) = found else { return self.test(tokens) };
        let (length, word, advice) = connective(position)?;
        if parser.text_at(position) != word {
            self.changes.push((position..position + 1, advice));
        }
        let left = self.test(tokens.start..position)?;
        Some(format!("{left} {word} {}", self.expression(position + length..tokens.end)?))
    }

    /// A comparison, or a test that is written in words.
    fn test(&mut self, tokens: Tokens) -> Option<String> {
        let parser = self.parser;
        let Tokens { start, end } = tokens;
        if parser.is_word(start, "not") && tokens.len() > 1 {
            self.changes.push((start..start + 2, "PLOG writes `not` as `!`"));
            let operand = self.test(start + 1..end)?;
            let is_one_operand = parser.end_of_operand(start + 1) == end;
            return Some(if is_one_operand { format!("!{operand}") } else { format!("!({operand})") });
        }
        let words = ["is", "in", "not", "between", "starts", "ends", "contains"];
        let is_operator = |position: usize| {
            position > start
                && parser.ends_operand(position - 1)
                && words.iter().any(|word| parser.is_word(position, word))
        };
        let Some(operator) = self.find(&tokens, is_operator) else { return self.operands(tokens) };
        let left = self.operands(start..operator)?;
        let (test, advice) = self.test_in_words(&left, operator..end)?;
        self.changes.push((operator..operator + 1, advice));
        Some(test)
    }

    /// A test such as `x IS NULL`, from its left operand and the rest. Gives the advice too.
    fn test_in_words(&mut self, left: &str, rest: Tokens) -> Option<(String, &'static str)> {
        let parser = self.parser;
        if parser.is_word(rest.start, "is") {
            let symbol = if parser.is_word(rest.start + 1, "not") { "!=" } else { "==" };
            let is_nil = ["null", "none", "nil"].iter().any(|word| parser.is_word(rest.end - 1, word));
            return is_nil.then(|| (format!("{left} {symbol} NIL(T)"), "compare with the NIL of the value's type `T`"));
        }
        let is_negated = parser.is_word(rest.start, "not");
        let not = if is_negated { "!" } else { "" };
        let word = rest.start + usize::from(is_negated);
        if parser.is_word(word, "in") {
            let collection = self.collection(word + 1..rest.end)?;
            return Some((format!("{not}contains({left}, {collection})"), "to test for an element, call `contains`"));
        }
        if parser.is_word(word, "between") {
            let and = self.find(&rest, |position| parser.is_word(position, "and"))?;
            let test = format!(
                "{left} >= {} and {left} <= {}",
                self.operands(word + 1..and)?,
                self.operands(and + 1..rest.end)?
            );
            return Some((if is_negated { format!("!({test})") } else { test }, "compare with each bound"));
        }
        let (words, function) = TEXT_TESTS.iter().find(|(words, _)| parser.spells(word, words))?;
        let part = self.operands(word + words.len()..rest.end)?;
        Some((format!("{not}{function}({part}, {left})"), "this test is a function, which takes the part first"))
    }

    /// What follows `in`, where SQL and Python put a list in round brackets.
    fn collection(&mut self, tokens: Tokens) -> Option<String> {
        let is_bracketed = self.parser.kind_at(tokens.start) == T::OpenParen;
        match self.parser.inside(tokens.start).filter(|inside| is_bracketed && inside.end + 1 == tokens.end) {
            Some(inside) => Some(format!("[{}]", self.arguments(inside)?.join(", "))),
            None => self.operands(tokens),
        }
    }

    fn arguments(&mut self, tokens: Tokens) -> Option<Vec<String>> {
        self.parser.between_commas(tokens).into_iter().map(|argument| self.expression(argument)).collect()
    }

    /// Operands, with symbols between them.
    fn operands(&mut self, tokens: Tokens) -> Option<String> {
        let parser = self.parser;
        let mut text = String::new();
        // Where the last operand starts in the text, for a power or a method to take it back.
        let mut operand = 0;
        let mut position = tokens.start;
        while position < tokens.end {
            let follows_operand = position > tokens.start && parser.ends_operand(position - 1);
            if follows_operand && let Some((end, call)) = self.as_call(&text[operand..], position..tokens.end) {
                text.replace_range(operand.., &call);
                position = end;
                continue;
            }
            if position > tokens.start {
                text += parser.gap_before(position);
            }
            if !follows_operand && (position == tokens.start || parser.kind_at(position - 1) != T::Dot) {
                operand = text.len();
            }
            let (end, piece) = self.piece(position..tokens.end)?;
            text += &piece;
            position = end;
        }
        (position == tokens.end && !text.is_empty()).then_some(text)
    }

    /// A power or a method after an operand, as a call. Gives the position after it too.
    fn as_call(&mut self, operand: &str, rest: Tokens) -> Option<(usize, String)> {
        let parser = self.parser;
        let start = rest.start;
        if let Some(symbol) = [&["^"][..], &["*", "*"]].into_iter().find(|symbol| parser.spells(start, symbol)) {
            let exponent = start + symbol.len()..parser.end_of_operand(start + symbol.len()).min(rest.end);
            let call = format!("pow({operand}, {})", self.operands(exponent.clone())?);
            self.changes.push((start..exponent.start, "for a power, call `pow`"));
            return Some((exponent.end, call));
        }
        if [0, 1, 2].map(|distance| parser.kind_at(start + distance)) != [T::Dot, T::Identifier, T::OpenParen] {
            return None;
        }
        let name = parser.text_at(start + 1);
        let inside = parser.inside(start + 2)?;
        let mut arguments = self.arguments(inside.clone())?;
        arguments.insert(if RECEIVER_LAST.contains(&name) { arguments.len() } else { 0 }, operand.to_owned());
        self.changes.push((start..inside.start, "PLOG has no methods, so the value is an argument"));
        Some((inside.end + 1, format!("{name}({})", arguments.join(", "))))
    }

    /// The first token, or all that it opens. Gives the position after it too.
    fn piece(&mut self, rest: Tokens) -> Option<(usize, String)> {
        let parser = self.parser;
        let start = rest.start;
        let text = parser.text_at(start);
        if let Some((symbols, symbol, advice)) = RESPELLINGS.iter().find(|(symbols, ..)| parser.spells(start, symbols))
        {
            self.changes.push((start..start + symbols.len(), advice));
            return Some((start + symbols.len(), (*symbol).to_owned()));
        }
        let piece = match (parser.kind_at(start), parser.kind_at(start + 1)) {
            (T::OpenParen | T::OpenBracket, _) => return self.brackets(start),
            (T::Identifier, _) if parser.is_word(start, "case") && rest.len() > 1 => return self.case(rest),
            (T::Identifier, T::OpenParen) => self.function(start).to_owned(),
            (T::Identifier, _) => self.name(start),
            (T::Nil, next) if next != T::OpenParen => {
                self.changes.push((start + 1..start + 2, "say which NIL it is, with its type for `T`"));
                "NIL(T)".to_owned()
            }
            (T::Invalid, _) => lexer::respelt(text)?,
            _ => text.to_owned(),
        };
        Some((start + 1, piece))
    }

    fn function(&mut self, position: usize) -> &'p str {
        let aggregate = self.parser.aggregate_meant(position);
        let has_one_argument =
            self.parser.inside(position + 1).is_some_and(|inside| self.parser.between_commas(inside).len() < 2);
        self.has_aggregate |= aggregate.is_some() && has_one_argument;
        aggregate.map_or(self.parser.text_at(position), |kind| kind.word())
    }

    fn name(&self, position: usize) -> String {
        let parser = self.parser;
        let name = parser.text_at(position);
        let is_bare = parser.kind_at(position.saturating_sub(1)) != T::Dot && parser.kind_at(position + 1) != T::Dot;
        match (["true", "false", "distinct"].into_iter().find(|word| parser.is_word(position, word)), self.row) {
            (Some(word), _) if is_bare => word.to_owned(),
            (_, Some(row)) if is_bare && !self.variables.iter().any(|variable| variable == name) => {
                format!("{row}.{name}")
            }
            _ => name.to_owned(),
        }
    }

    fn brackets(&mut self, opener: usize) -> Option<(usize, String)> {
        let parser = self.parser;
        let inside = parser.inside(opener)?;
        let is_own = |position| matches!(parser.kind_at(position), T::For | T::Arrow | T::TwoWayArrow | T::Where);
        let is_query = parser.find_in(&inside, is_own).is_some() || opener > 0 && parser.is_word(opener - 1, "exists");
        let contents = if is_query {
            parser.quote(inside.clone())
        } else if parser.spells(inside.start, &["*", ")"]) {
            String::new()
        } else {
            self.arguments(inside.clone())?.join(", ")
        };
        Some((inside.end + 1, format!("{}{contents}{}", parser.text_at(opener), parser.text_at(inside.end))))
    }

    /// `CASE [subject] WHEN c THEN a ... [ELSE b] END`, which the tokens start with.
    fn case(&mut self, rest: Tokens) -> Option<(usize, String)> {
        let parser = self.parser;
        let next_word = |translator: &Self, from: usize, words: &[&str]| {
            translator.find(&(from..rest.end), |position| words.iter().any(|word| parser.is_word(position, word)))
        };
        let mut word = next_word(self, rest.start + 1, &["when"])?;
        self.changes.push((rest.start..word + 1, "PLOG chooses with `if` and `else`"));
        let has_subject = word > rest.start + 1;
        let subject = if has_subject { self.expression(rest.start + 1..word)? + " == " } else { String::new() };
        let mut text = String::new();
        while parser.is_word(word, "when") {
            let then = next_word(self, word + 1, &["then"])?;
            let condition = self.expression(word + 1..then)?;
            word = next_word(self, then + 1, &["when", "else", "end"])?;
            text += &format!("{} if {subject}{condition} else ", self.expression(then + 1..word)?);
        }
        let end = next_word(self, word, &["end"])?;
        text += &if word == end { "NIL(T)".to_owned() } else { self.expression(word + 1..end)? };
        let stands_alone =
            end + 1 == rest.end && binary_operator(parser.kind_at(rest.start.saturating_sub(1))).is_none();
        Some((end + 1, if stands_alone { text } else { format!("({text})") }))
    }
}
