//! The built-in algorithms, which are written in PLOG, one file for each family.
//!
//! The files share one name space, apart from the program's. A function with a `///` comment is an [`Algorithm`], which
//! programs can call; the others serve those. A file is parsed when one of its functions is first called, and is never
//! among a program's [`Sources`](crate::Sources).

use std::sync::OnceLock;

use crate::source::{FileId, Span};
use crate::syntax::{self, ItemKind};

/// The text of each file.
pub const TEXTS: &[&str] = &[
    include_str!("centrality.plg"),
    include_str!("checks.plg"),
    include_str!("cohesion.plg"),
    include_str!("communities.plg"),
    include_str!("components.plg"),
    include_str!("flow.plg"),
    include_str!("forests.plg"),
    include_str!("lists.plg"),
    include_str!("order.plg"),
    include_str!("paths.plg"),
    include_str!("search.plg"),
];

/// A function of the library that programs can call.
#[derive(Clone, Debug)]
pub struct Algorithm {
    /// What a program calls it.
    pub name: &'static str,
    /// Its name, parameters and result, as in `triangles(graph G) return int`.
    pub signature: &'static str,
    /// What it does.
    pub description: String,
    /// The line that declares it.
    header: Span,
}

impl Algorithm {
    /// Every one of them.
    pub fn all() -> &'static [Algorithm] {
        static ALL: OnceLock<Vec<Algorithm>> = OnceLock::new();
        ALL.get_or_init(|| (0..TEXTS.len()).flat_map(documented_functions).collect())
    }

    /// The algorithm with this name.
    pub fn named(name: &str) -> Option<&'static Algorithm> {
        Algorithm::all().iter().find(|algorithm| algorithm.name == name)
    }

    /// The algorithm whose name or parameters are declared at a span.
    pub fn declared_at(span: Span) -> Option<&'static Algorithm> {
        let holds = |header: Span| header.file == span.file && (header.start..header.end).contains(&span.start);
        Algorithm::all().iter().find(|algorithm| holds(algorithm.header))
    }
}

/// Any function of the library, by name.
pub(crate) fn definition(name: &str) -> Option<&'static syntax::Function> {
    static PARSED: [OnceLock<Vec<syntax::Item>>; TEXTS.len()] = [const { OnceLock::new() }; TEXTS.len()];
    let position = TEXTS.iter().position(|text| text.lines().filter_map(header).any(|(found, _)| found == name))?;
    let parse = || crate::parse(FileId::of_library(position), TEXTS[position]).unwrap_or_default();
    PARSED[position].get_or_init(parse).iter().find_map(|item| match &item.kind {
        ItemKind::Function(function) if function.name.text == name => Some(function),
        _ => None,
    })
}

/// Goes by lines, so that no file is parsed only to learn its names.
fn documented_functions(position: usize) -> Vec<Algorithm> {
    let mut algorithms = Vec::new();
    let mut comment = Vec::new();
    let mut start = 0;
    for line in TEXTS[position].split_inclusive('\n') {
        let span = Span::new(FileId::of_library(position), start..start + line.len());
        start += line.len();
        if let Some(words) = line.strip_prefix("///") {
            comment.push(words.trim());
        } else if let Some((name, signature)) = header(line).filter(|_| !comment.is_empty()) {
            let description = std::mem::take(&mut comment).join(" ");
            algorithms.push(Algorithm { name, signature, description, header: span });
        }
    }
    algorithms
}

/// The name and the signature on a line that starts a function.
fn header(line: &str) -> Option<(&str, &str)> {
    let signature = line.strip_prefix("func ")?.trim_end().trim_end_matches([' ', '{']);
    Some((signature.split_once('(')?.0, signature))
}
