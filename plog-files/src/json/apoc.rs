//! Neo4j's JSON, as APOC exports it. Each item says by its `type` whether it is a node or a relationship.
//!
//! ```json
//! {"type": "node", "id": "0", "labels": ["Person"], "properties": {"age": 31}}
//! {"type": "relationship", "id": "0", "label": "KNOWS", "start": {"id": "0"}, "end": {"id": "1"}}
//! ```

use foldhash::HashSet;
use plog_rt::Str;

use super::graph::{Graph, Lists};
use super::tree::Value;
use crate::Subject;
use crate::error::{ReadError, ReadResult};
use crate::literal::Literal;
use crate::sink::{Direction, Sink};

/// The nodes and edges among some items, if there are any and all are APOC's.
pub(super) fn in_items<'tree>(file: Value<'tree>, items: &[Value<'tree>]) -> Option<Lists<'tree>> {
    let are_all_apoc = !items.is_empty() && items.iter().all(|&item| is_node(item) || ends_of(item).is_some());
    let (nodes, edges) = are_all_apoc.then(|| items.iter().partition(|&&item| is_node(item)))?;
    Some(Lists { graph: file, nodes, edges })
}

pub(super) fn is_node(item: Value) -> bool {
    item.get_scalar("type") == Some("node")
        && item.get_scalar("id").is_some()
        && item.members().all(|member| ["type", "id", "labels", "properties"].contains(&member.key()))
}

pub(super) fn read<'tree>(lists: Lists<'tree>, sink: &mut Sink) -> ReadResult<Graph<'tree>> {
    let no_ends =
        |edge: Value| ReadError::at(edge.line(), "a relationship needs a `start` and an `end`, each with an `id`");
    let ends = lists.edges.iter().map(|&edge| ends_of(edge).ok_or_else(|| no_ends(edge)));
    let ends = ends.collect::<ReadResult<Vec<_>>>()?;

    // An export of relationships alone describes the nodes only as their ends.
    let mut nodes = lists.nodes;
    let mut ids: HashSet<_> = nodes.iter().map(|node| node.get_scalar("id")).collect();
    let described = ends.iter().flatten().filter(|end| end.members().nth(1).is_some());
    nodes.extend(described.filter(|end| ids.insert(end.get_scalar("id"))));

    let mut graph = Graph::default();
    graph.ids = Some(("id", nodes.iter().map(|node| Str::from(node.get_scalar("id").unwrap_or_default())).collect()));
    let has_kinds = nodes.iter().any(|&node| kind_of(node).is_some());
    for node in nodes {
        graph.add_node(node.line());
        if has_kinds {
            graph.set_literal(Subject::Nodes, "kind", kind_of(node), node.line(), sink)?;
        }
        set_properties(&mut graph, Subject::Nodes, node, has_kinds.then_some("kind"), sink)?;
    }
    for (edge, ends) in lists.edges.into_iter().zip(ends) {
        graph.add_edge(ends, Direction::Directed, edge.line());
        for (member, attribute) in [("label", "label"), ("id", "edge_id")] {
            edge.get(member).map_or(Ok(()), |value| graph.set(Subject::Edges, attribute, value, sink))?;
        }
        set_properties(&mut graph, Subject::Edges, edge, Some("label"), sink)?;
    }
    Ok(graph)
}

/// A property with the name that is `taken` gains a closing `_`.
fn set_properties(
    graph: &mut Graph,
    subject: Subject,
    item: Value,
    taken: Option<&str>,
    sink: &mut Sink,
) -> ReadResult<()> {
    for property in item.get("properties").into_iter().flat_map(Value::members) {
        match property.key() {
            name if Some(name) == taken => graph.set(subject, &format!("{name}_"), property, sink)?,
            name => graph.set(subject, name, property, sink)?,
        }
    }
    Ok(())
}

fn ends_of(item: Value) -> Option<[Value; 2]> {
    let end = |key| item.get(key).filter(|end| end.get_scalar("id").is_some());
    (item.get_scalar("type")? == "relationship").then_some([end("start")?, end("end")?])
}

/// The labels, joined as in `Movie;Sequel`.
fn kind_of(node: Value) -> Option<Literal> {
    let labels: Vec<_> = node.get("labels")?.members().filter_map(Value::scalar).collect();
    (!labels.is_empty()).then(|| Literal::of_text(Str::from(labels.join(";"))))
}
