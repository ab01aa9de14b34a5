//! `-o` with a graph format: the program saves the nodes and edges that the rows hold, and removes the rest.
//!
//! If no column holds edges, it keeps all those among the nodes. Any other column with a heading, such as
//! `size = n.pagerank`, sets that property of the node or edge in the nearest column before it.

use plog_front::Diagnostic;
use plog_front::checked::Type;
use plog_front::syntax::{Column, ExprKind, Name};

use super::program::{Body, Template};
use super::schema::is_identifier;
use super::table::Table;
use super::times::Times;
use super::tree;

/// The statements that gather the rows' nodes and edges, and save them.
pub fn saving(table: &Table, types: &[Type], times: &Times, template: &Template) -> Result<Body, Vec<Diagnostic>> {
    let keep = tree::fresh("keep", template.typed);
    let mut body = Body { start: format!("prop bool {keep};"), items: functions(&keep), ..Body::default() };
    let mut errors = Vec::new();
    let mut owner = None;
    let mut has_edges = false;
    let mut properties: Vec<&str> = template.schema.declarations.iter().map(|property| &*property.name).collect();
    for (Column { heading, value }, ty) in table.columns.iter().zip(types) {
        let element = if let Type::List(item) = ty { item } else { ty };
        if matches!(element, Type::Node | Type::Edge) {
            body.row += &format!("{keep}_{}(x, .{keep});", ty.to_string().replace(' ', "_"));
            body.values.push(value.clone());
            owner = Some(value).filter(|_| element == ty).or(owner);
            has_edges |= *element == Type::Edge;
        } else if let Some((heading, owner)) = heading.as_ref().zip(owner) {
            if let Some(error) = refuse_property(heading, ty, &properties) {
                errors.push(error);
                continue;
            }
            let name = &heading.text;
            let ty = if *ty == Type::Int && times.holds(value) { "time".to_owned() } else { ty.to_string() };
            properties.push(name);
            body.items += &format!("prop {ty} {name};");
            body.row += &format!("x.{name} = x;");
            body.values.extend([owner.clone(), value.clone()]);
        } else if heading.is_some() || !matches!(value.kind, ExprKind::Property(..) | ExprKind::Variable(_)) {
            let hint = "to save it as a property, give it a heading after a node or an edge: `--show 'n, size = ...'`";
            errors.push(Diagnostic::error(value.span, "a graph file has no place for this column").with_hint(hint));
        }
    }
    if body.row.is_empty() && errors.is_empty() {
        let error = Diagnostic::error(table.header.span, "these rows have no node or edge to save in a graph file");
        errors.push(error.with_hint("to save the table, end the name in .csv, .tsv, .parquet, .json or .jsonl"));
    }
    let Template { graph, .. } = template;
    body.end = format!("{keep}_only({graph}, .{keep}, {has_edges}); save({}, {graph});", template.path());
    if errors.is_empty() { Ok(body) } else { Err(errors) }
}

fn refuse_property(Name { text, span }: &Name, ty: &Type, taken: &[&str]) -> Option<Diagnostic> {
    let cause = match ty {
        _ if !is_identifier(text) => "it is no identifier".to_owned(),
        _ if taken.contains(&&**text) => "the query has a property of that name already".to_owned(),
        Type::Int | Type::Float | Type::Bool | Type::String => return None,
        _ => format!("no property can hold the type `{ty}`"),
    };
    Some(Diagnostic::error(*span, format!("this heading cannot name a property: {cause}")))
}

/// They mark what is to be saved in a local property, which no file gets.
fn functions(keep: &str) -> String {
    format!(
        "func {keep}_node(node n, prop bool kept) {{ if n != NIL(node) {{ n.kept = true; }} }}
        func {keep}_edge(edge e, prop bool kept) {{
            if e != NIL(edge) {{ e.kept = true; source(e).kept = true; target(e).kept = true; }}
        }}
        func {keep}_node_list(node list nodes, prop bool kept) {{ for n in nodes {{ {keep}_node(n, .kept); }} }}
        func {keep}_edge_list(edge list edges, prop bool kept) {{ for e in edges {{ {keep}_edge(e, .kept); }} }}
        func {keep}_only(graph G, prop bool kept, bool has_edges) {{
            for node n in G where n.kept == NIL(bool) {{ remove(n, G); }}
            for edge e in G where has_edges and e.kept == NIL(bool) {{ remove(e, G); }}
        }}"
    )
}
