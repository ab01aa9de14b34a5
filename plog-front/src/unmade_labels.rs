//! Warns of the labels that a program asks for, where it can be told that nothing makes them.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::name_uses::NameUses;
use crate::source::{Sources, Span};
use crate::{limits, spelling};

/// `is_whole` says that there is no more code, in Rust or in a file that includes this one.
///
/// A file or a string can give any label. So can more code, but hardly one that is a slip away from one that this code makes.
pub fn check(uses: &NameUses, is_whole: bool, sources: &Sources, diagnostics: &mut Diagnostics) {
    if uses.loads || uses.computes_labels {
        return;
    }
    let made = &uses.labels.given;
    let unmade = uses.labels.never_given().filter(|(_, span)| !span.file.is_library());
    for (label, span) in unmade.take(limits::COMPARED_NAMES / made.len().max(1)) {
        let meant = made.iter().find(|other| spelling::is_slip(label, other));
        let is_never_matched = is_whole && uses.pattern_labels.contains(label);
        if meant.is_none() && !is_never_matched {
            continue;
        }
        let message = format!("nothing in this program makes an edge with the label `{}`", label.escape_debug());
        let hint = meant.map(|meant| format!("did you mean `{}`?", meant.escape_debug()));
        diagnostics.report(Diagnostic::warning(among_alternatives(label, span, sources), message).with_hints(hint));
    }
}

/// Where `rail` is in `road|rail`, given where `road` is. A label that is written in some other way stays at the first.
fn among_alternatives(label: &str, first: Span, sources: &Sources) -> Span {
    let text = &sources.file(first.file).text;
    let is_in_label = |letter: char| letter.is_alphanumeric() || "_\"".contains(letter);
    let mut rest = text.get(first.range().start..).unwrap_or_default();
    loop {
        let after = rest.trim_start_matches(is_in_label);
        if rest[..rest.len() - after.len()].trim_matches('"') == label {
            return Span::new(first.file, text.len() - rest.len()..text.len() - after.len());
        }
        let Some(next) = after.trim_start().strip_prefix('|') else { return first };
        rest = next.trim_start();
    }
}
