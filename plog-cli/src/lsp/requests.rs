//! Answers the requests about one document: hover, definition, completion and formatting.

use plog_front::FileId;
use plog_front::editor::{self, Index, Kind, Meaning};
use serde_json::{Value, json};

use super::documents::Documents;
use super::position;

/// Gives `None` for a method that is not known, and null where there is nothing to say.
pub fn answer(method: &str, params: &Value, documents: &Documents) -> Option<Value> {
    let handler = match method {
        "textDocument/hover" => hover,
        "textDocument/definition" => definition,
        "textDocument/completion" => completion,
        "textDocument/formatting" => formatting,
        _ => return None,
    };
    let uri = params["textDocument"]["uri"].as_str().unwrap_or_default();
    Some(handler(&RequestContext { uri, position: &params["position"], documents }).unwrap_or_default())
}

struct RequestContext<'a> {
    uri: &'a str,
    position: &'a Value,
    documents: &'a Documents,
}

impl RequestContext<'_> {
    fn index_and_offset(&self) -> Option<(Index, usize)> {
        let index = Index::new(self.documents.get(self.uri)?.root(), self.documents);
        let offset = position::offset(&index.sources.file(FileId(0)).text, self.position)?;
        Some((index, offset))
    }
}

fn hover(request: &RequestContext) -> Option<Value> {
    let (index, offset) = request.index_and_offset()?;
    let (span, Meaning { signature, description, .. }) = index.name_at(offset)?;
    let text = format!("```plog\n{signature}\n```\n{description}");
    Some(json!({ "range": position::range(&index.sources, span), "contents": markdown(text.trim_end()) }))
}

fn definition(request: &RequestContext) -> Option<Value> {
    let (index, offset) = request.index_and_offset()?;
    Some(request.documents.location(request.uri, &index.sources, index.name_at(offset)?.1.declared?))
}

fn completion(request: &RequestContext) -> Option<Value> {
    let document = request.documents.get(request.uri)?;
    let offered =
        editor::completions(document.root(), request.documents, position::offset(&document.text, request.position)?);
    let item = |(rank, Meaning { name, kind, signature, description, .. })| {
        // The protocol's numbers for a function, field, variable, class, property, keyword and struct.
        let kind = match kind {
            Kind::Function => 3,
            Kind::Field | Kind::Option => 5,
            Kind::Variable => 6,
            Kind::NamedNode | Kind::NodeKind => 7,
            Kind::Property => 10,
            Kind::Keyword => 14,
            Kind::Record => 22,
        };
        json!({
            "label": name,
            "kind": kind,
            "detail": signature.lines().next(),
            "documentation": markdown(&description),
            "sortText": format!("{rank:06}"),
        })
    };
    Some(offered.into_iter().enumerate().map(item).collect())
}

/// A document with a syntax error is left as it is.
fn formatting(request: &RequestContext) -> Option<Value> {
    let old = &request.documents.get(request.uri)?.text;
    let new = plog_front::format(FileId(0), old.trim_start_matches('\u{feff}')).ok()?;
    let range = json!({ "start": position::position(old, 0), "end": position::position(old, old.len()) });
    Some(if new == *old { json!([]) } else { json!([{ "range": range, "newText": new }]) })
}

fn markdown(text: &str) -> Value {
    json!({ "kind": "markdown", "value": text })
}
