//! Writes a program that declares what a file holds, and loads it.

use plog_files::{Declaration, Inspection, ValueType};
use plog_front::FileId;
use plog_options::{Column, Value};
use plog_rt::GraphClass;

use super::layout::{Page, cell, left_out};
use crate::load_flags::LoadFlags;
use crate::terminal::is_unprintable;

const MOST_PROPERTIES: usize = 100;
const MOST_KINDS: usize = 40;
const MOST_IN_COMMENT: usize = 10;

/// The words that can name no property and no kind.
pub fn reserved_words() -> Vec<&'static str> {
    let is_name = |word| plog_front::parse(FileId::SUPPORT, &format!("prop int {word}; kind {word};")).is_ok();
    plog_front::words().filter(|&word| !is_name(word)).collect()
}

pub fn show(page: &mut Page, path: &str, flags: &LoadFlags, inspection: &Inspection) {
    page.heading("Program:");
    let declarations = &inspection.declarations;
    show_properties(page, &declarations.properties);
    show_comment(page, "These are kept, but no property's name can spell them: ", &declarations.unnameable);
    show_comment(page, "These are kept, but too like another heading to set a property: ", &declarations.ambiguous);
    show_kinds(page, &inspection.kinds);
    if !(declarations.properties.is_empty() && declarations.unnameable.is_empty() && declarations.ambiguous.is_empty()) {
        page.blank_line();
    }
    show_main(page, path, flags, inspection);
}

fn show_properties(page: &mut Page, properties: &[Declaration]) {
    let shown = page.at_most(MOST_PROPERTIES, properties);
    for ty in ValueType::ALL {
        let names: Vec<_> = shown.iter().filter(|property| property.ty == ty).map(|property| property.name.clone()).collect();
        if !names.is_empty() {
            page.list(&format!("prop {ty} "), "    ", &names, ";");
        }
    }
    if shown.len() < properties.len() {
        page.line(&format!("// {}", left_out(properties.len() - shown.len())));
    }
}

fn show_kinds(page: &mut Page, kinds: &[(String, usize)]) {
    let reserved_words = reserved_words();
    let is_name = |kind: &String| {
        kind.starts_with(|first: char| first.is_ascii_alphabetic())
            && kind.chars().all(|character| character.is_ascii_alphanumeric() || character == '_')
            && !reserved_words.contains(&kind.as_str())
    };
    let (names, others): (Vec<_>, Vec<_>) = kinds.iter().map(|(kind, _)| kind.clone()).partition(is_name);
    let shown = page.at_most(MOST_KINDS, &names);
    if !shown.is_empty() {
        page.list("kind ", "    ", shown, ";");
    }
    if shown.len() < names.len() {
        page.line(&format!("// {}", left_out(names.len() - shown.len())));
    }
    show_comment(page, "In a pattern these kinds go in quotes, as in `n:\"a kind\"`: ", &others);
}

fn show_comment(page: &mut Page, opening: &str, names: &[String]) {
    let shown = page.at_most(MOST_IN_COMMENT, names);
    let mut items: Vec<_> = shown.iter().map(|name| format!("`{}`", cell(name))).collect();
    items.extend(Some(names.len() - shown.len()).filter(|&count| count > 0).map(left_out));
    if !items.is_empty() {
        page.list(&format!("// {opening}"), "// ", &items, "");
    }
}

fn show_main(page: &mut Page, path: &str, flags: &LoadFlags, inspection: &Inspection) {
    // Text that no literal can show is asked for when the program is run.
    let mut parameters = Vec::new();
    let mut string = |name: &str, text: &str| {
        string_literal(text).unwrap_or_else(|| {
            parameters.push(format!("string {name}"));
            name.to_owned()
        })
    };
    let mut arguments = vec![string("path", path), "G".to_owned()];
    for (name, value) in &flags.given {
        let value = match value {
            Value::Text(text) | Value::Column(Column::Heading(text)) => string(name, text),
            Value::Int(number) | Value::Column(Column::Number(number)) => number.to_string(),
            Value::Bool(truth) => truth.to_string(),
        };
        arguments.push(format!("{name} = {value}"));
    }
    let class = match inspection.class {
        GraphClass::Directed => "graph",
        GraphClass::Multi => "multigraph",
        GraphClass::Undirected => "undirected graph",
        GraphClass::UndirectedMulti => "undirected multigraph",
    };
    let function = if inspection.is_node_table { "load_nodes" } else { "load" };
    page.line(&format!("func main({}) {{", parameters.join(", ")));
    page.line(&format!("    {class} G;"));
    page.line(&format!("    {function}({});", arguments.join(", ")));
    page.line(r#"    print("%d nodes, %d edges\n", node_count(G), edge_count(G));"#);
    page.line("}");
}

/// It is `None` if the text holds a control character for which PLOG has no escape.
fn string_literal(text: &str) -> Option<String> {
    let mut literal = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' | '\n' | '\r' | '\t' => literal.extend(character.escape_default()),
            '\u{c}' => literal.push_str(r"\f"),
            '\u{8}' => literal.push_str(r"\b"),
            _ if is_unprintable(character) => return None,
            _ => literal.push(character),
        }
    }
    Some(literal + "\"")
}
