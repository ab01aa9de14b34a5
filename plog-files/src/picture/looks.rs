//! Reads the properties and kept attributes that say how a node or an edge looks.

use plog_rt::Str;

use crate::literal::{Form, Literal};
use crate::matching::are_alike;
use crate::snapshot::Snapshot;

/// For each item, its text under one of these names.
pub(super) fn texts(snapshot: &Snapshot, names: &[&str]) -> Vec<Option<Str>> {
    literals(snapshot, names).map(|value| Some(value?.text()).filter(|text| !text.trim().is_empty())).collect()
}

/// For each item, its finite number of this name.
pub(super) fn numbers(snapshot: &Snapshot, name: &str) -> Vec<Option<f64>> {
    let number = |value: Literal| value.written.trim().parse::<f64>().ok().filter(|number| number.is_finite());
    literals(snapshot, &[name]).map(|value| number(value?)).collect()
}

/// For each node, its `label` as one line of plain text.
pub(super) fn labels(nodes: &Snapshot) -> Vec<Option<Str>> {
    let plain = |(value, node): (Option<Literal>, _)| {
        let Literal { written, form } = value?;
        let text = match form {
            Form::DotEscaped => without_dot_escapes(&written, &nodes.name_text(node)),
            Form::DotHtml => without_tags(&written),
            _ => written.to_string(),
        };
        Some(Str::from(text.split_whitespace().collect::<Vec<_>>().join(" "))).filter(|text| !text.is_empty())
    };
    literals(nodes, &["label"]).zip(nodes.nodes()).map(plain).collect()
}

/// Names match as those of a file match properties, so `Label` counts. An exact one comes first.
fn literals(snapshot: &Snapshot, names: &[&str]) -> impl Iterator<Item = Option<Literal>> {
    let is_wanted = |name| names.iter().any(|wanted| are_alike(name, wanted));
    let mut attributes: Vec<_> = snapshot.attributes.iter().copied().filter(|each| is_wanted(each.name)).collect();
    attributes.sort_by_key(|each| !names.contains(&each.name));
    snapshot.items().map(move |item| {
        attributes.iter().find_map(|&attribute| snapshot.literal(attribute, snapshot.value(attribute, item)?))
    })
}

/// In a label of Graphviz, `\N` is the node's name, and `\n`, `\l` and `\r` end a line.
fn without_dot_escapes(written: &str, name: &str) -> String {
    let mut text = String::new();
    let mut characters = written.chars();
    let mut name = Some(name);
    while let Some(character) = characters.next() {
        match if character == '\\' { characters.next() } else { None } {
            // Once is enough for a caption, and a label of many could otherwise multiply a long name.
            Some('N') => text.push_str(name.take().unwrap_or_default()),
            Some('n' | 'l' | 'r') => text.push(' '),
            escaped => text.push(escaped.unwrap_or(character)),
        }
    }
    text
}

/// The words of a label that Graphviz would lay out as HTML.
fn without_tags(html: &str) -> String {
    let words: Vec<_> = html.split('<').map(|part| part.split_once('>').map_or(part, |(_, after)| after)).collect();
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&nbsp;", " "), ("&amp;", "&")];
    entities.iter().fold(words.join(" "), |text, (entity, character)| text.replace(entity, character))
}
