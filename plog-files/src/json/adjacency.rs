//! networkx's `adjacency_data`: beside `nodes`, an array for each node of its edges, whose `id`s are their targets.

use foldhash::HashMap;

use super::graph::{Graph, Lists};
use super::node_link;
use super::tree::Value;
use crate::Subject;
use crate::error::{ReadError, ReadResult};
use crate::sink::{Direction, Sink};

pub(super) fn read<'tree>(lists: Lists<'tree>, wanted: Subject, sink: &mut Sink) -> ReadResult<Graph<'tree>> {
    let direction = lists.read_class(sink);
    let mut graph = node_link::read_nodes(&lists.nodes, sink)?;
    if wanted == Subject::Edges && lists.edges.len() != lists.nodes.len() {
        let counts = format!("{} arrays for {} nodes", lists.edges.len(), lists.nodes.len());
        return Err(ReadError::at(lists.graph.line(), format!("`adjacency` has {counts}; give each node one")));
    }
    let mut unmatched = Unmatched::default();
    for (&node, &edges) in lists.nodes.iter().zip(&lists.edges) {
        let source = if node.is_object() { node.get("id") } else { Some(node) };
        let source =
            source.ok_or_else(|| ReadError::at(node.line(), "this node has no `id`, which `adjacency` needs"))?;
        if !edges.is_array() {
            return Err(no_neighbours(edges));
        }
        let source_number = unmatched.number(source);
        for edge in edges.members() {
            let target = edge.get("id").ok_or_else(|| no_neighbours(edge))?;
            if direction == Direction::Undirected && unmatched.is_second_listing(source_number, target, edge) {
                continue;
            }
            graph.add_edge([source, target], direction, edge.line());
            let mut attributes = edge.members().filter(|member| member.position() != target.position());
            attributes.try_for_each(|member| graph.set(Subject::Edges, member.key(), member, sink))?;
        }
    }
    Ok(graph)
}

fn no_neighbours(found: Value) -> ReadError {
    ReadError::at(found.line(), "`adjacency` must hold an array for each node, like `[{\"id\": \"b\"}]`")
}

/// The undirected edges that have been seen at one end only. Each is listed at both its ends, but a loop once.
#[derive(Default)]
struct Unmatched {
    /// A number for the text of each id.
    numbers: HashMap<String, usize>,
    /// By the numbers of the ends, and the text of the values.
    counts: HashMap<([usize; 2], String), usize>,
}

impl Unmatched {
    fn number(&mut self, id: Value) -> usize {
        let next = self.numbers.len();
        *self.numbers.entry(compact(&[id])).or_insert(next)
    }

    fn is_second_listing(&mut self, source: usize, target: Value, edge: Value) -> bool {
        let mut attributes: Vec<_> = edge.members().filter(|member| member.position() != target.position()).collect();
        attributes.sort_by_key(|member| member.key());
        let target = self.number(target);
        if source == target {
            return false;
        }
        let reverse = ([target, source], compact(&attributes));
        if let Some(count @ 1..) = self.counts.get_mut(&reverse) {
            *count -= 1;
            return true;
        }
        *self.counts.entry(([source, target], reverse.1)).or_default() += 1;
        false
    }
}

fn compact(values: &[Value]) -> String {
    let mut json = String::new();
    for value in values {
        value.push_compact(&mut json);
        json.push(',');
    }
    json
}
