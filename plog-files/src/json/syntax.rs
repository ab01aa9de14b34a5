//! Reads JSON a step at a time, with no recursion.

use super::string::{LONGEST_ESCAPE, unescape};
use crate::error::{ReadError, ReadResult};
use crate::limits;
use crate::literal::Form;
use crate::numeral::is_json_number;
use crate::text::{Scanner, unexpected};

/// An array or an object that has been opened.
#[derive(Clone, Copy)]
struct Open {
    is_object: bool,
    has_members: bool,
}

pub(super) struct Parser<'text> {
    pub(super) scanner: Scanner<'text>,
    open: Vec<Open>,
    /// The last key, string or word.
    pub(super) text: String,
}

impl<'text> Parser<'text> {
    pub(super) fn new(scanner: Scanner<'text>) -> Self {
        Self { scanner, open: Vec::new(), text: String::new() }
    }

    /// The first byte of what comes next.
    pub(super) fn peek(&mut self) -> ReadResult<Option<u8>> {
        self.scanner.skip_space()?;
        self.scanner.peek()
    }

    /// Enters the object or array that starts with `bracket`, if that comes next.
    pub(super) fn enter(&mut self, bracket: u8) -> ReadResult<bool> {
        if self.peek()? != Some(bracket) {
            return Ok(false);
        }
        self.open.push(Open { is_object: bracket == b'{', has_members: false });
        limits::check_depth(self.open.len(), self.scanner.line())?;
        self.scanner.skip(1);
        Ok(true)
    }

    /// Moves to the next value in what was last entered, with its key in `self.text`, or else leaves that.
    pub(super) fn next_member(&mut self) -> ReadResult<bool> {
        let Some(Open { is_object, has_members }) = self.open.pop() else { return Ok(false) };
        let (closer, expected) = if is_object { (b'}', "`,` or `}`") } else { (b']', "`,` or `]`") };
        if self.peek()? == Some(closer) {
            self.scanner.skip(1);
            return Ok(false);
        }
        self.open.push(Open { is_object, has_members: true });
        if has_members {
            self.expect(",", expected)?;
        }
        if is_object {
            self.expect("\"", "a key in double quotes")?;
            self.rest_of_string()?;
            self.expect(":", "`:`")?;
        }
        self.scanner.skip_space()?;
        Ok(true)
    }

    /// Passes over the next value if it is an array or an object, and says whether it did.
    pub(super) fn skip_nested(&mut self) -> ReadResult<bool> {
        let depth = self.open.len();
        let is_nested = self.enter(b'{')? || self.enter(b'[')?;
        while self.open.len() > depth {
            if self.next_member()? && !self.enter(b'{')? && !self.enter(b'[')? {
                self.scalar()?;
            }
        }
        Ok(is_nested)
    }

    /// Reads a string or a word into `self.text`, and gives its form unless it is `null`.
    pub(super) fn scalar(&mut self) -> ReadResult<Option<Form>> {
        if self.scanner.eat("\"")? {
            self.rest_of_string()?;
            return Ok(Some(Form::Text));
        }
        let line = self.scanner.line();
        self.text.clear();
        self.scanner.take_while(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte), &mut self.text, line)?;
        match self.text.as_str() {
            "null" => Ok(None),
            "true" | "false" => Ok(Some(Form::Bool)),
            "NaN" | "Infinity" | "-Infinity" => Ok(Some(Form::Float)),
            word if is_json_number(word) => Ok(Some(Form::of_number(word))),
            "" => Err(self.scanner.unexpected("a value")),
            word => Err(unexpected(line, "a number, `true`, `false`, `null` or text in double quotes", Some(word))),
        }
    }

    fn rest_of_string(&mut self) -> ReadResult<()> {
        let Self { scanner, text, .. } = self;
        let line = scanner.line();
        text.clear();
        loop {
            scanner.take_while(|byte| !matches!(byte, b'"' | b'\\' | b'\n' | b'\r'), text, line)?;
            if scanner.eat("\"")? {
                return Ok(());
            }
            if scanner.peek()? != Some(b'\\') {
                return Err(ReadError::at(line, "a string is not closed on its line; add the quote, or write `\\n`"));
            }
            let Some((character, length)) = unescape(scanner.ahead(LONGEST_ESCAPE)?) else {
                return Err(scanner.unexpected("an escape for a whole character, such as `\\\\` for a backslash"));
            };
            text.push(character);
            scanner.skip(length);
        }
    }

    fn expect(&mut self, sign: &str, expected: &str) -> ReadResult<()> {
        self.scanner.skip_space()?;
        if self.scanner.eat(sign)? { Ok(()) } else { Err(self.scanner.unexpected(expected)) }
    }
}
