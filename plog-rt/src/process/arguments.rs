//! Turns the command line into the parameters of `main`.

use std::ffi::OsString;

use crate::{Fault, FaultKind, Io, Nil, OrNil, Result, Str, float, int};

/// The arguments that have not been taken yet.
pub struct Arguments {
    words: std::iter::Skip<std::env::ArgsOs>,
    usage: &'static str,
}

impl Arguments {
    /// The process's arguments. `usage` is shown if they are wrong.
    pub fn new(usage: &'static str) -> Arguments {
        Arguments { words: std::env::args_os().skip(1), usage }
    }

    /// The next argument, as a `string` or the path of a `graph`.
    pub fn string(&mut self, name: &str) -> Result<Str> {
        let word = self.words.next().ok_or_else(|| self.wrong(&format!("the argument `{name}` is missing")))?;
        self.text_of(word)
    }

    /// The next argument, as an `int`.
    pub fn int(&mut self, name: &str) -> Result<i64> {
        self.parsed(name, "an int", |text| int::parse(text).or_nil())
    }

    /// The next argument, as a `float`.
    pub fn float(&mut self, name: &str) -> Result<f64> {
        self.parsed(name, "a number", float::parse)
    }

    /// The next argument, as a `bool`.
    pub fn bool(&mut self, name: &str) -> Result<bool> {
        Ok(self.parsed(name, "`true` or `false`", |text| text.trim().parse().ok())? == Some(true))
    }

    /// All the remaining arguments.
    pub fn rest(&mut self) -> Result<Vec<Str>> {
        let words: Vec<OsString> = self.words.by_ref().collect();
        words.into_iter().map(|word| self.text_of(word)).collect()
    }

    /// Checks that none is left over.
    pub fn finish(mut self) -> Result<()> {
        match self.words.next() {
            Some(word) => Err(self.wrong(&format!("the argument `{}` is one too many", word.display()))),
            None => Ok(()),
        }
    }

    fn parsed<T: Nil>(&mut self, name: &str, wanted: &str, parse: fn(&str) -> T) -> Result<T> {
        let text = self.string(name)?;
        parse(&text).present().map_err(|_| self.wrong(&format!("`{name}` must be {wanted}, but is `{}`", &*text)))
    }

    fn text_of(&self, word: OsString) -> Result<Str> {
        word.into_string().map(Str::from).map_err(|word| self.wrong(&format!("`{}` is not UTF-8", word.display())))
    }

    fn wrong(&self, cause: &str) -> Fault {
        Fault::of_lines(FaultKind::Usage, &format!("error: {}\nusage: {}", Io::printable(cause), self.usage))
    }
}
