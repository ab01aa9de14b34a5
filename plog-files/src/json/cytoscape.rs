//! Cytoscape's JSON, in which a node or an edge is an element like `{"data": {"id": "a"}, "position": {...}}`.

use foldhash::HashMap;
use plog_rt::Str;

use super::graph::{EdgeKeys, Graph, Lists, check_object};
use super::tree::Value;
use crate::error::ReadResult;
use crate::sink::Sink;
use crate::{Subject, roles};

/// The members that Cytoscape gives an element. Any other is an attribute.
const FIELDS: [&str; 15] = [
    "data",
    "group",
    "position",
    "renderedPosition",
    "selected",
    "selectable",
    "locked",
    "grabbable",
    "grabbed",
    "pannable",
    "removed",
    "classes",
    "style",
    "css",
    "scratch",
];

/// Whether `elements` is an object of `nodes` and `edges`. Cytoscape leaves out either if it has none.
pub(super) fn is_grouped(elements: Value) -> bool {
    let is_group = |group: Value| {
        group.is_array() && ["nodes", "edges"].contains(&group.key()) && group.members().all(|it| data_of(it).is_some())
    };
    elements.is_object() && elements.members().all(is_group)
}

/// Whether the `nodes` and `edges` of an object with no `elements` are Cytoscape's.
pub(super) fn has_elements(lists: &Lists) -> bool {
    let is_node =
        |&node: &Value| node.get("id").is_none() && data_of(node).is_some_and(|data| data.get("id").is_some());
    let is_bare_edge = |&edge: &Value| is_edge(edge) && !names_ends(edge);
    lists.nodes.iter().all(is_node) && (!lists.nodes.is_empty() || lists.edges.first().is_some_and(is_bare_edge))
}

/// The nodes and edges of `elements`, if that is one array of both.
pub(super) fn in_array<'tree>(graph: Value<'tree>, elements: Value<'tree>) -> Option<Lists<'tree>> {
    let is_array_of_elements = elements.is_array() && elements.members().all(is_element);
    is_array_of_elements.then(|| split(graph, elements.members()))
}

/// The nodes and edges of a file that is only an array. Many rows have `data` too, so that alone is not enough.
pub(super) fn in_items<'tree>(file: Value<'tree>, items: &[Value<'tree>]) -> Option<Lists<'tree>> {
    let items = items.iter().copied();
    let has_only_fields = |item: Value| item.members().all(|member| FIELDS.contains(&member.key()));
    let are_elements = items.clone().all(is_element)
        && !names_ends(items.clone().next()?)
        && (items.clone().all(has_only_fields) || items.clone().any(is_edge));
    are_elements.then(|| split(file, items))
}

pub(super) fn read<'tree>(lists: Lists<'tree>, sink: &mut Sink) -> ReadResult<Graph<'tree>> {
    let direction = lists.read_class(sink);
    let mut graph = Graph::default();
    // A graph that was never laid out has every node at the origin.
    let mut coordinates = lists.nodes.iter().filter_map(|node| node.get("position")).flat_map(Value::members);
    let has_places = coordinates.any(|coordinate| coordinate.scalar().is_some_and(|text| text.parse() != Ok(0.0)));
    for &node in &lists.nodes {
        let data = data_of(node).unwrap_or(node);
        graph.add_node(node.line());
        graph.set_all(Subject::Nodes, data, sink)?;
        set_extras(&mut graph, Subject::Nodes, node, data, sink)?;
        for axis in ["x", "y"].into_iter().filter(|axis| has_places && data.get(axis).is_none()) {
            if let Some(coordinate) = node.get("position").and_then(|position| position.get(axis)) {
                graph.set(Subject::Nodes, axis, coordinate, sink)?;
            }
        }
    }

    lists.edges.iter().copied().try_for_each(check_object)?;
    let are_wrapped = lists.edges.first().is_some_and(|&edge| !names_ends(edge));
    let data: Vec<_> = lists.edges.iter().map(|&edge| data_of(edge).filter(|_| are_wrapped).unwrap_or(edge)).collect();
    let keys = EdgeKeys::find(&data, sink)?;
    for (&edge, data) in lists.edges.iter().zip(data) {
        graph.add_edge(keys.ends(data, sink)?, direction, edge.line());
        keys.attributes(data).try_for_each(|(name, value)| graph.set(Subject::Edges, name, value, sink))?;
        if data.position() != edge.position() {
            set_extras(&mut graph, Subject::Edges, edge, data, sink)?;
        }
    }
    if lists.graph.get("multigraph").is_some() {
        follow_values(&lists.nodes, &mut graph.ends)?;
    }
    Ok(graph)
}

/// Gives the last node or edge the members that stand beside its `data`, and are not Cytoscape's own.
fn set_extras(graph: &mut Graph, subject: Subject, element: Value, data: Value, sink: &mut Sink) -> ReadResult<()> {
    let is_extra = |member: &Value| member.position() != data.position() && !FIELDS.contains(&member.key());
    element.members().filter(is_extra).try_for_each(|member| graph.set(subject, member.key(), member, sink))
}

/// networkx's edges refer to a node's `value` and not its `id`: `[0, 1]` to the node `"(0, 1)"`. If all ends are such
/// values, this replaces each with its node's `id`.
fn follow_values<'tree>(nodes: &[Value<'tree>], ends: &mut [[Value<'tree>; 2]]) -> ReadResult<()> {
    let text = |value: Value| value.literal().map(|literal| literal.map(|literal| literal.written));
    let mut by_value: HashMap<Option<Str>, Value> = HashMap::default();
    for data in nodes.iter().filter_map(|&node| data_of(node)) {
        let Some(value) = data.get("value") else { return Ok(()) };
        if by_value.insert(text(value)?, data.get("id").unwrap_or(data)).is_some() {
            return Ok(());
        }
    }
    let mut found = Vec::new();
    for &end in ends.as_flattened() {
        let Some(&node) = by_value.get(&text(end)?) else { return Ok(()) };
        found.push(node);
    }
    ends.as_flattened_mut().copy_from_slice(&found);
    Ok(())
}

fn split<'tree>(graph: Value<'tree>, elements: impl Iterator<Item = Value<'tree>>) -> Lists<'tree> {
    let (edges, nodes) = elements.partition(|&element| is_edge(element));
    Lists { graph, nodes, edges }
}

fn data_of(element: Value) -> Option<Value> {
    element.get("data").filter(|data| data.is_object())
}

fn is_element(item: Value) -> bool {
    let is_node = |data: Value| data.get("id").is_some() || item.get_scalar("group") == Some("nodes");
    item.get("id").is_none() && data_of(item).is_some_and(|data| is_node(data) || is_edge(item))
}

/// A node may have an attribute called `source`, so `group` comes first.
fn is_edge(element: Value) -> bool {
    match element.get_scalar("group") {
        Some("nodes") => false,
        Some("edges") => true,
        _ => data_of(element).is_some_and(|data| data.get("source").and(data.get("target")).is_some()),
    }
}

/// Whether an object has ends outside its `data`.
fn names_ends(object: Value) -> bool {
    roles::ends_among(&object.members().map(Value::key).collect::<Vec<_>>()).is_some()
}
