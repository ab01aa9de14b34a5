//! What stops a read: a cause and its line, to which the caller adds the file's name.

use std::io;

use plog_rt::Fault;

/// The result of a step in reading one file.
pub(crate) type ReadResult<T> = Result<T, ReadError>;

/// A reason why a file cannot be read.
#[derive(Clone, Debug)]
pub(crate) struct ReadError(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    /// Set only if the error is in another file than the one that was asked for.
    other_file: Option<String>,
    line: Option<u64>,
    message: String,
}

impl ReadError {
    /// An error on one line.
    #[cold]
    pub(crate) fn at(line: u64, message: impl Into<String>) -> Self {
        Self(Box::new(Details { other_file: None, line: Some(line), message: message.into() }))
    }

    /// An error with the file as a whole.
    #[cold]
    pub(crate) fn whole(message: impl Into<String>) -> Self {
        Self(Box::new(Details { other_file: None, line: None, message: message.into() }))
    }

    /// The same error, found in a file that the one being read depends on.
    pub(crate) fn caused_by(mut self, path: &str) -> Self {
        self.0.other_file = Some(path.to_owned());
        self
    }

    /// The same error, with what was noticed before it.
    pub(crate) fn with_notes(mut self, notes: impl Iterator<Item = String>) -> Self {
        self.0.message.extend(notes.map(|note| format!(" (note: {note})")));
        self
    }

    pub(crate) fn line(&self) -> Option<u64> {
        self.0.line
    }

    pub(crate) fn into_message(self) -> String {
        self.0.message
    }

    /// The run-time error that reports this.
    pub(crate) fn in_file(self, path: &str) -> Fault {
        let Details { other_file, line, message } = *self.0;
        let path = other_file.as_deref().unwrap_or(path);
        Fault::file(match line {
            Some(line) => format!("{path}:{line}: {message}"),
            None => format!("cannot read {path}: {message}"),
        })
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        Self::whole(describe(&error))
    }
}

/// Puts an error of the operating system in a user's words.
pub(crate) fn describe(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file or folder; check the path".to_owned(),
        io::ErrorKind::IsADirectory => "it is a folder; give the path of a file".to_owned(),
        io::ErrorKind::NotADirectory => "a part of the path is a file, not a folder".to_owned(),
        io::ErrorKind::PermissionDenied => "permission is denied".to_owned(),
        io::ErrorKind::StorageFull => "the disk is full".to_owned(),
        _ => error.to_string(),
    }
}

/// A file's own text, in backticks, made short and printable for a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut shown = String::from("`");
    for (index, character) in text.chars().enumerate() {
        if index == LONGEST {
            shown.push_str("...");
            break;
        } else if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown + "`"
}

/// [`excerpt`]s of the first few of some texts, such as a table's headings.
pub(crate) fn excerpts<'text>(texts: impl IntoIterator<Item = &'text str>) -> String {
    const MOST: usize = 24;
    let mut texts = texts.into_iter();
    let listed: Vec<_> = texts.by_ref().take(MOST).map(excerpt).collect();
    listed.join(", ") + if texts.next().is_some() { ", ..." } else { "" }
}
