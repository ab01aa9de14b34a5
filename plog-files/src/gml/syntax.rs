//! Reads GML a key or a value at a time.

use plog_rt::Str;

use super::entities;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::limits;
use crate::literal::{Form, Literal};
use crate::text::{Scanner, unexpected};

pub(super) struct Parser<'text> {
    pub(super) scanner: Scanner<'text>,
    /// How many lists are open.
    depth: usize,
    text: String,
}

/// A key, and its value unless that is a list, which has then been entered.
pub(super) struct Pair {
    pub(super) key: Str,
    pub(super) value: Option<Literal>,
    pub(super) line: u64,
}

impl<'text> Parser<'text> {
    pub(super) fn new(scanner: Scanner<'text>) -> Self {
        Self { scanner, depth: 0, text: String::new() }
    }

    /// The next pair in the innermost list, or `None` when that has been left. The file is the outermost.
    pub(super) fn next_pair(&mut self) -> ReadResult<Option<Pair>> {
        self.skip_comments()?;
        if self.depth == 0 && self.scanner.peek()?.is_none() {
            return Ok(None);
        }
        if self.depth > 0 && self.scanner.eat("]")? {
            self.depth -= 1;
            return Ok(None);
        }
        let line = self.scanner.line();
        let expected = if self.depth > 0 { "a key or `]`" } else { "a key like `graph`" };
        if !self.word()? {
            return Err(self.scanner.unexpected(expected));
        }
        // Otherwise one missing value would turn all later keys into values, in silence.
        if !self.text.starts_with(|first: char| first.is_alphabetic() || first == '_') {
            return Err(unexpected(line, expected, Some(&self.text)));
        }
        let key = Str::from(self.text.as_str());
        Ok(Some(Pair { value: self.value(&key)?, key, line }))
    }

    /// Passes over the rest of the innermost list.
    pub(super) fn leave_list(&mut self) -> ReadResult<()> {
        let depth = self.depth;
        while self.depth >= depth.max(1) {
            self.next_pair()?;
        }
        Ok(())
    }

    fn value(&mut self, key: &str) -> ReadResult<Option<Literal>> {
        self.skip_comments()?;
        if self.scanner.eat("[")? {
            self.depth += 1;
            limits::check_depth(self.depth, self.scanner.line())?;
            Ok(None)
        } else if self.scanner.eat("\"")? {
            self.rest_of_string().map(Some)
        } else if self.word()? {
            let form = if self.text.parse::<f64>().is_ok() { Form::of_number(&self.text) } else { Form::Text };
            Ok(Some(Literal::new(&self.text, form)))
        } else {
            Err(self.scanner.unexpected(&format!("a value for {}", excerpt(key))))
        }
    }

    fn rest_of_string(&mut self) -> ReadResult<Literal> {
        let line = self.scanner.line();
        self.text.clear();
        self.scanner.take_while(|byte| byte != b'"', &mut self.text, line)?;
        if !self.scanner.eat("\"")? {
            return Err(ReadError::at(
                line,
                "a string is never closed; add the quote, and write one inside as `&quot;`",
            ));
        }
        if self.text.contains('\r') {
            self.text = self.text.replace("\r\n", "\n").replace('\r', "\n");
        }
        Ok(Literal::new(&entities::decode(&self.text), Form::Text))
    }

    /// Reads a word into `self.text`, and says whether there was one.
    fn word(&mut self) -> ReadResult<bool> {
        let line = self.scanner.line();
        self.text.clear();
        self.scanner.take_while(
            |byte| !byte.is_ascii_whitespace() && !b"[]\"#".contains(&byte),
            &mut self.text,
            line,
        )?;
        Ok(!self.text.is_empty())
    }

    fn skip_comments(&mut self) -> ReadResult<()> {
        self.scanner.skip_space()?;
        while self.scanner.eat("#")? {
            self.scanner.skip_line()?;
            self.scanner.skip_space()?;
        }
        Ok(())
    }
}
