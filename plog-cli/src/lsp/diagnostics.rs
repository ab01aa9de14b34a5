//! Checks every open document, and sorts what it finds by the file that it points into.

use std::collections::BTreeMap;

use plog_front::{Compilation, Diagnostic, Purpose, Severity};
use serde_json::{Value, json};

use super::documents::Documents;
use super::position;
use crate::program;

/// By URI. A file with no diagnostics is left out.
pub fn by_file(documents: &Documents) -> BTreeMap<String, Vec<Value>> {
    let mut found: BTreeMap<String, Vec<Value>> = BTreeMap::new();
    for (uri, document) in documents.all() {
        let Compilation { sources, diagnostics, .. } = program::front_end(document.root(), documents, Purpose::Check);
        for Diagnostic { severity, message, span, label, related, hints } in diagnostics {
            let lines = [message].into_iter().chain(label).chain(hints.iter().map(|hint| format!("help: {hint}")));
            let related = (related.iter()).map(
                |(span, message)| json!({ "location": documents.location(uri, &sources, *span), "message": message }),
            );
            let diagnostic = json!({
                "range": position::range(&sources, span),
                "severity": if severity == Severity::Error { 1 } else { 2 },
                "source": "plog",
                "message": lines.collect::<Vec<_>>().join("\n"),
                "relatedInformation": related.collect::<Vec<_>>(),
            });
            // A file that is both open and included is checked more than once.
            let in_file = found.entry(documents.uri(uri, &sources, span.file)).or_default();
            if !in_file.contains(&diagnostic) {
                in_file.push(diagnostic);
            }
        }
    }
    found
}
