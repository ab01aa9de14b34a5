//! The undirected format of the second DIMACS challenge: `p edge N M`, then lines `e ONE OTHER`, and `n NODE WEIGHT`.
//!
//! Many such files list each edge both ways, and M may count an edge once or twice however it is listed.

use super::dimacs::is_comment;
use super::{Size, check_weight, node_number, words_of};
use crate::error::ReadResult;
use crate::literal::{Form, Literal};
use crate::sink::{Direction, LabelId, Sink};
use crate::text::{Line, Text, unexpected};
use crate::warnings::Warning;
use crate::{Subject, limits};

const LISTED_BOTH_WAYS: Warning =
    Warning::counting("edge", "every edge is listed both ways; took each two lines for one, which gives {count}");
const WRONG_COUNT: Warning = Warning::new("this line promises {detail}; correct that number if the file is whole");

/// A line that is about `N` nodes.
struct Entry<const N: usize> {
    line: u64,
    nodes: [u32; N],
    weight: Option<Literal>,
}

/// Reads all that is below the size line.
pub(super) fn read(size: Size, text: &mut Text, wanted: Subject, sink: &mut Sink) -> ReadResult<()> {
    if size.rows >= u32::MAX.into() {
        return Err(limits::too_many_nodes(size.line));
    }
    let mut nodes = Vec::new();
    let mut edges = Vec::new();
    while let Some(Line { number, content, .. }) = text.next_line()? {
        match words_of(content) {
            ["e" | "E", one, other, weight, "", _] => edges.push(Entry::parse(number, [one, other], weight, size)?),
            ["n" | "N", node, weight, "", ..] => nodes.push(Entry::parse(number, [node], weight, size)?),
            _ if is_comment(content) => {}
            _ => return Err(unexpected(number, "a line like `e ONE OTHER`", Some(content))),
        }
    }
    limits::check_size(size.rows + 2 * edges.len() as u64, text.bytes_read(), size.line)?;
    sink.move_to(size.line);
    settle_count(size, &mut edges, sink)?;

    (1..=size.rows as u32).try_for_each(|number| sink.numbered(number).map(drop))?;
    for entry in nodes {
        sink.move_to(entry.line);
        let node = sink.numbered(entry.nodes[0])?;
        sink.node(node);
        entry.deliver_weight(Subject::Nodes, sink)?;
    }
    for entry in edges.iter().filter(|_| wanted == Subject::Edges) {
        sink.move_to(entry.line);
        let one = sink.numbered(entry.nodes[0])?;
        let other = sink.numbered(entry.nodes[1])?;
        sink.edge(one, LabelId::DEFAULT, other, Direction::Undirected);
        entry.deliver_weight(Subject::Edges, sink)?;
    }
    Ok(())
}

impl<const N: usize> Entry<N> {
    fn parse(line: u64, words: [&str; N], weight: &str, size: Size) -> ReadResult<Self> {
        let mut nodes = [0; N];
        for (node, word) in nodes.iter_mut().zip(words) {
            *node = node_number(word, size.rows, line)? as u32;
        }
        if weight.is_empty() {
            return Ok(Self { line, nodes, weight: None });
        }
        check_weight(weight, line)?;
        Ok(Self { line, nodes, weight: Some(Literal::new(weight, Form::of_number(weight))) })
    }

    fn deliver_weight(&self, subject: Subject, sink: &mut Sink) -> ReadResult<()> {
        let Some(weight) = &self.weight else { return Ok(()) };
        let attribute = sink.attribute(subject, "weight")?;
        sink.typed_value(attribute, &weight.written, weight.form)
    }
}

/// Drops the second listing of each edge if all have one, and compares what there is with the size line.
fn settle_count(size: Size, edges: &mut Vec<Entry<2>>, sink: &mut Sink) -> ReadResult<()> {
    let lines = edges.len() as u64;
    if are_listed_both_ways(edges) {
        edges.retain(|Entry { nodes: [one, other], .. }| one <= other);
        (0..edges.len()).for_each(|_| sink.warn(LISTED_BOTH_WAYS));
    }
    if size.entries == lines || size.entries == edges.len() as u64 {
        return Ok(());
    }
    if size.entries > lines && size.entries != 2 * lines {
        return Err(size.cut_short(lines));
    }
    sink.warn(WRONG_COUNT.about(format!("{} edges, but the file has {lines}", size.entries)));
    Ok(())
}

/// Whether the lines that count up, like `e 1 2`, are just the reverses of those that count down, with equal weights.
fn are_listed_both_ways(edges: &[Entry<2>]) -> bool {
    let mut upward = Vec::new();
    let mut downward = Vec::new();
    for Entry { nodes: [one, other], weight, .. } in edges {
        let weight = weight.as_ref().map(|weight| &*weight.written);
        if one < other {
            upward.push((one, other, weight));
        } else if one > other {
            downward.push((other, one, weight));
        }
    }
    if upward.is_empty() || upward.len() != downward.len() {
        return false;
    }
    upward.sort_unstable();
    downward.sort_unstable();
    upward == downward
}
