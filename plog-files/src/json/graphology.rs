//! graphology's and sigma's JSON, in which a node is like `{"key": "a", "attributes": {"age": 31}}`.

use plog_rt::Str;

use super::graph::{EdgeKeys, Graph, Lists, flag};
use super::tree::Value;
use crate::Subject;
use crate::error::ReadResult;
use crate::sink::{Direction, Sink};

/// Whether each node has a `key`, and nothing that would name it in node-link JSON.
pub(super) fn has_keys(lists: &Lists) -> bool {
    let has_key = |node: &Value| node.get_scalar("key").is_some() && node.get("id").or(node.get("name")).is_none();
    !lists.nodes.is_empty() && lists.nodes.iter().all(has_key)
}

pub(super) fn read<'tree>(lists: Lists<'tree>, sink: &mut Sink) -> ReadResult<Graph<'tree>> {
    let options = lists.graph.get("options");
    if options.and_then(|options| flag(options, "multi")) == Some(true) {
        sink.declare_multigraph();
    }
    let is_undirected = lists.read_class(sink) == Direction::Undirected
        || options.and_then(|options| options.get_scalar("type")) == Some("undirected");

    let mut graph = Graph::default();
    let names = lists.nodes.iter().map(|node| Str::from(node.get_scalar("key").unwrap_or_default()));
    graph.ids = Some(("key", names.collect()));
    for node in lists.nodes {
        graph.add_node(node.line());
        for member in node.members().filter(|member| !member.key().eq_ignore_ascii_case("key")) {
            set(&mut graph, Subject::Nodes, member.key(), member, sink)?;
        }
    }

    let keys = EdgeKeys::find(&lists.edges, sink)?;
    for edge in lists.edges {
        let is_undirected = is_undirected || flag(edge, "undirected") == Some(true);
        let direction = if is_undirected { Direction::Undirected } else { Direction::Directed };
        graph.add_edge(keys.ends(edge, sink)?, direction, edge.line());
        for (name, member) in keys.attributes(edge).filter(|(name, _)| !name.eq_ignore_ascii_case("undirected")) {
            set(&mut graph, Subject::Edges, if name == "key" { "edge_id" } else { name }, member, sink)?;
        }
    }
    Ok(graph)
}

/// Gives the last node or edge all its `attributes`, or any other member as one more.
fn set(graph: &mut Graph, subject: Subject, name: &str, member: Value, sink: &mut Sink) -> ReadResult<()> {
    if name.eq_ignore_ascii_case("attributes") && member.is_object() {
        graph.set_all(subject, member, sink)
    } else {
        graph.set(subject, name, member, sink)
    }
}
