//! Warns, when a program that loaded a file ends, of each name that it asked for and that nothing gave.
//!
//! The compiler lists the properties, labels and kinds that a program asks for and never gives. They are looked up once, at
//! the end, so no loop pays for it.

use std::cell::LazyCell;
use std::collections::BTreeSet;

use crate::{Fault, FaultKind, Graphs, Io, Position, Properties, Source};

/// As many names as a warning lists, if none is near enough to be the one that was meant.
const LISTED_NAMES: usize = 6;
/// As much of a name as is compared and shown.
const NAME_CHARACTERS: usize = 60;

/// A name that a program asks for and does not give itself.
#[derive(Clone, Copy, Debug)]
pub struct Expected {
    sort: Sort,
    name: &'static str,
    position: Position,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Sort {
    Property,
    Label,
    Kind,
}

impl Expected {
    /// A global property that is read.
    pub const fn property(name: &'static str) -> Expected {
        Expected::new(Sort::Property, name)
    }

    /// A label that is looked for.
    pub const fn label(name: &'static str) -> Expected {
        Expected::new(Sort::Label, name)
    }

    /// A kind that is tested.
    pub const fn kind(name: &'static str) -> Expected {
        Expected::new(Sort::Kind, name)
    }

    /// Says where the program's own file asks for it.
    #[must_use]
    pub const fn at(self, line: u32, column: u32) -> Expected {
        self.at_included(0, line, column)
    }

    /// Says where an included file asks for it.
    #[must_use]
    pub const fn at_included(self, file: usize, line: u32, column: u32) -> Expected {
        Expected { position: Position { file, line, column }, ..self }
    }

    const fn new(sort: Sort, name: &'static str) -> Expected {
        Expected { sort, name, position: Position { file: 0, line: 1, column: 1 } }
    }

    /// `given` are the names of its sort that there were.
    fn warning(&self, sources: &[Source], given: &BTreeSet<String>) -> String {
        let Position { file, line, column } = self.position;
        let file = sources.get(file).map_or("", |source| source.name);
        let name = quoted(self.name);
        let cause = match self.sort {
            Sort::Property => format!("no file gave the property {name}, so it was always NIL"),
            Sort::Label => format!("no edge ever had the label {name}"),
            Sort::Kind => format!("no node ever had the kind {name}"),
        };
        let advice = match (self.sort, self.name) {
            (Sort::Property, "name" | "label" | "source" | "target") => {
                format!("for the built-in function, write `{}(x)`", self.name)
            }
            _ => nearest_names(self.name, given),
        };
        format!("{file}:{line}:{column}: {cause}; {advice}")
    }
}

/// Warns of each name that nothing gave, if a file was loaded. `fault` is what ended the program, if it did not return.
///
/// A NIL is the error that a misspelt name leads to. After any other error, the file that has the name may be yet to come,
/// so nothing is said.
pub fn warn_of_missing_names(
    expected: &[Expected],
    fault: Option<&Fault>,
    sources: &[Source],
    graphs: &Graphs,
    props: &Properties,
    io: &mut Io,
) {
    if !graphs.has_loaded() || !matches!(fault.map(Fault::kind), None | Some(FaultKind::Exit(_) | FaultKind::Nil)) {
        return;
    }
    let kept = props.kept().map(|(name, _)| name.to_owned());
    let properties: BTreeSet<String> = props.given_globals().map(str::to_owned).chain(kept).collect();
    // These go through all the edges or nodes, which a program whose names are right is spared.
    let labels = LazyCell::new(|| graphs.labels_ever_used().map(|label| label.to_string()).collect());
    let kinds = LazyCell::new(|| props.kinds_among(graphs.nodes_ever_made()));
    for each in expected {
        let given: &BTreeSet<String> = match each.sort {
            Sort::Label if graphs.has_loaded_label(each.name) => continue,
            Sort::Kind if props.was_kind_given(each.name) => continue,
            Sort::Property => &properties,
            Sort::Label => &labels,
            Sort::Kind => &kinds,
        };
        if !given.contains(each.name) {
            io.warn(&each.warning(sources, given));
        }
    }
}

/// The name that was likely meant, allowing any change of case and one edit in three letters; else the nearest few.
fn nearest_names(written: &str, given: &BTreeSet<String>) -> String {
    let folded = |name: &str| name.chars().flat_map(char::to_lowercase).take(NAME_CHARACTERS).collect::<Vec<_>>();
    let written = folded(written);
    let mut ranked: Vec<(usize, &str)> =
        given.iter().map(|name| (edit_distance(&written, &folded(name)), &**name)).collect();
    ranked.sort_unstable();
    match ranked.first() {
        None => "none was given at all".to_owned(),
        Some(&(distance, nearest)) if distance <= written.len() / 3 => format!("did you mean {}?", quoted(nearest)),
        Some(_) => {
            let listed: Vec<String> = ranked.iter().take(LISTED_NAMES).map(|(_, name)| quoted(name)).collect();
            let others = ranked.len() - listed.len();
            let more = if others > 0 { format!(" and {others} more") } else { String::new() };
            format!("those given were {}{more}", listed.join(", "))
        }
    }
}

/// The optimal string alignment distance: the fewest insertions, deletions, replacements and swaps of neighbours.
fn edit_distance(one: &[char], other: &[char]) -> usize {
    let mut two_above: Vec<usize> = Vec::new();
    let mut above: Vec<usize> = (0..=other.len()).collect();
    for (row, &letter) in one.iter().enumerate() {
        let mut current = vec![row + 1];
        for (column, &other_letter) in other.iter().enumerate() {
            let replaced = above[column] + usize::from(letter != other_letter);
            let mut least = replaced.min(above[column + 1] + 1).min(current[column] + 1);
            if row > 0 && column > 0 && letter == other[column - 1] && one[row - 1] == other_letter {
                least = least.min(two_above[column - 1] + 1);
            }
            current.push(least);
        }
        two_above = std::mem::replace(&mut above, current);
    }
    above[other.len()]
}

/// A name in backticks, cut short if it is long, and with its control characters escaped.
fn quoted(name: &str) -> String {
    let mut shown = String::new();
    let mut characters = name.chars();
    for character in characters.by_ref().take(NAME_CHARACTERS) {
        if character.is_control() { shown.extend(character.escape_debug()) } else { shown.push(character) }
    }
    format!("`{shown}{}`", if characters.next().is_some() { "..." } else { "" })
}
