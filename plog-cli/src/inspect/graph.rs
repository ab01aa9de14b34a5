//! Shows the graph that a file gives: its numbers, and its first edges.

use plog_files::Inspection;
use plog_front::counted;

use super::layout::{Page, cell, left_out};

const MOST_NAMES: usize = 20;

/// As wide as the word that starts each line, with the gap after it.
const MARGIN: &str = "          ";

pub fn show(page: &mut Page, inspection: &Inspection) {
    page.heading("Graph:");
    page.line(&format!("nodes     {}", inspection.node_count));
    page.line(&format!("edges     {}", edges(inspection)));
    if inspection.edge_rows > 0 {
        show_counts(page, "labels    ", &inspection.labels);
    }
    show_counts(page, "kinds     ", &inspection.kinds);
    if inspection.edge_rows > 0 {
        page.line(&format!("repeats   {}", repeats(inspection)));
        page.line(&format!("reverses  {}", reverses(inspection)));
        page.heading("First edges:");
        let rows = inspection.first_edges.iter().map(|edge| edge.each_ref().map(|text| cell(text)));
        page.table(["source", "label", "target"], rows.collect());
    } else if !inspection.first_nodes.is_empty() {
        page.heading("First nodes:");
        inspection.first_nodes.iter().for_each(|name| page.line(&cell(name)));
    }
}

fn edges(inspection: &Inspection) -> String {
    let mut parts = vec![inspection.edge_count.to_string()];
    if inspection.edge_count != inspection.edge_rows {
        parts[0] += &format!(" from {} rows", inspection.edge_rows);
    }
    match inspection.undirected_rows {
        _ if inspection.edge_rows == 0 => {}
        _ if inspection.class.is_undirected() => parts.push("undirected".to_owned()),
        0 => parts.push("directed".to_owned()),
        count => parts.push(format!("with {count} undirected, which a program gets both ways")),
    }
    if inspection.self_loops > 0 {
        parts.push(format!("with {}", counted(inspection.self_loops, "self-loop")));
    }
    parts.join(", ")
}

fn show_counts(page: &mut Page, opening: &str, counts: &[(String, usize)]) {
    if counts.is_empty() {
        return page.line(&format!("{opening}0"));
    }
    let shown = page.at_most(MOST_NAMES, counts);
    let mut items: Vec<_> = shown.iter().map(|(name, count)| format!("{} ({count})", cell(name))).collect();
    items.extend(Some(counts.len() - shown.len()).filter(|&count| count > 0).map(left_out));
    page.list(&format!("{opening}{}: ", counts.len()), MARGIN, &items, "");
}

fn repeats(inspection: &Inspection) -> String {
    let values = if inspection.repeats_differ { "not all with the same values" } else { "with the same values" };
    match (inspection.repeats, inspection.mirrors) {
        (0, 0) => "0".to_owned(),
        (repeats, 0) => format!("{repeats}, {values}"),
        (repeats, mirrors) => format!("{repeats}, and {} listed both ways, {values}", counted(mirrors, "edge")),
    }
}

fn reverses(inspection: &Inspection) -> String {
    let others = inspection.edge_rows - inspection.self_loops;
    match inspection.without_reverse {
        _ if inspection.class.is_undirected() => "every edge goes both ways".to_owned(),
        0 if others == 0 => "every edge is its own reverse".to_owned(),
        0 => "every edge has its reverse; `--undirected` makes each pair one edge".to_owned(),
        lacking if lacking == others => "no edge has its reverse; `--undirected` makes each go both ways".to_owned(),
        lacking => format!("not every edge has its reverse: it is missing for {lacking} of {}", inspection.edge_rows),
    }
}
