//! The documents that are open in the editor. Their text wins over what is on the disk.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use plog_front::{FileId, IncludedFile, Includes, Root, Sources, Span};
use serde_json::{Value, json};

use super::position;
use crate::input::Disk;

const ESCAPED_IN_A_PATH: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// By URI, as the editor spells it.
#[derive(Default)]
pub struct Documents(BTreeMap<String, Document>);

pub struct Document {
    pub text: String,
    path: PathBuf,
    identity: PathBuf,
}

impl Document {
    pub fn root(&self) -> Root {
        let name = self.path.display().to_string();
        Root { name, path: self.path.clone(), identity: Some(self.identity.clone()), bytes: self.text.clone().into() }
    }
}

impl Documents {
    pub fn open(&mut self, uri: &str, document: &Value) {
        let path = path_of(uri);
        let text = document["text"].as_str().unwrap_or_default().to_owned();
        self.0.insert(uri.to_owned(), Document { text, identity: identity_of(&path), path });
    }

    /// Whole texts are asked for, but an editor that sends ranges is understood too.
    pub fn change(&mut self, uri: &str, changes: &Value) {
        let Some(Document { text, .. }) = self.0.get_mut(uri) else { return };
        for change in changes.as_array().into_iter().flatten() {
            let [start, end] = ["start", "end"].map(|end| position::offset(text, &change["range"][end]));
            let start = start.unwrap_or(0);
            text.replace_range(
                start..end.unwrap_or(text.len()).max(start),
                change["text"].as_str().unwrap_or_default(),
            );
        }
    }

    pub fn close(&mut self, uri: &str) {
        self.0.remove(uri);
    }

    pub fn get(&self, uri: &str) -> Option<&Document> {
        self.0.get(uri)
    }

    pub fn all(&self) -> impl Iterator<Item = (&String, &Document)> {
        self.0.iter()
    }

    /// The URI of a file of the program whose root is the document at `root`.
    pub fn uri(&self, root: &str, sources: &Sources, file: FileId) -> String {
        if file == FileId(0) {
            return root.to_owned();
        }
        let identity = identity_of(&sources.file(file).path);
        self.all().find(|(_, open)| open.identity == identity).map_or_else(|| uri_of(&identity), |(uri, _)| uri.clone())
    }

    pub fn location(&self, root: &str, sources: &Sources, span: Span) -> Value {
        json!({ "uri": self.uri(root, sources, span.file), "range": position::range(sources, span) })
    }
}

impl Includes for Documents {
    fn read(&self, path: &Path) -> io::Result<IncludedFile> {
        let identity = identity_of(path);
        match self.0.values().find(|open| open.identity == identity) {
            Some(open) => Ok(IncludedFile { identity, bytes: open.text.clone().into() }),
            None => Disk.read(path),
        }
    }
}

fn identity_of(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

/// A document that is no file, such as an unsaved one, counts as being in the current folder.
fn path_of(uri: &str) -> PathBuf {
    let Some(path) = uri.strip_prefix("file://") else { return uri.replace('/', "_").into() };
    let path = percent_decode_str(path.strip_prefix("localhost").unwrap_or(path)).decode_utf8_lossy();
    // Before a drive's letter, the `/` is the URI's.
    path.strip_prefix('/').filter(|_| cfg!(windows)).unwrap_or(&path).into()
}

fn uri_of(path: &Path) -> String {
    let path = path.to_string_lossy();
    let path =
        if cfg!(windows) { format!("/{}", path.trim_start_matches(r"\\?\").replace('\\', "/")) } else { path.into() };
    format!("file://{}", utf8_percent_encode(&path, ESCAPED_IN_A_PATH))
}
