//! Finds the doc comment of a function or a record: the `///` lines, or the `/** */`, right before it.

use super::Parser;

impl Parser<'_> {
    /// The lines of the doc comments between the last token and the next, without their markers.
    pub(super) fn documentation(&self) -> Vec<String> {
        let from = if self.next == 0 { 0 } else { self.previous().span.end };
        let first = self.comments.partition_point(|comment| comment.start < from);
        let between = self.comments[first..].iter().take_while(|comment| comment.end <= self.peek().span.start);
        between.flat_map(|comment| lines_of(&self.text[comment.range()])).map(str::to_owned).collect()
    }
}

/// As in Rust, a further `/` or `*` makes it an ordinary comment again.
fn lines_of(comment: &str) -> Vec<&str> {
    if let Some(line) = comment.strip_prefix("///").filter(|line| !line.starts_with('/')) {
        return vec![line.trim_end()];
    }
    let block =
        comment.strip_prefix("/**").and_then(|rest| rest.strip_suffix("*/")).filter(|text| !text.starts_with('*'));
    let lines = block.unwrap_or_default().trim_end().trim_start_matches(['\r', '\n']).lines();
    lines.map(|line| line.trim_start().strip_prefix('*').unwrap_or(line).trim_end()).collect()
}
