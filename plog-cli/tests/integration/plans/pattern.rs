//! Makes a random pattern, and the PLOG function that checks every use of it against naive loops.

use crate::support::Rng;

struct Link {
    left: &'static str,
    right: &'static str,
    /// Every single link has a name in the naive loops, and some have it in the pattern too.
    edge: String,
    is_named: bool,
    labels: &'static str,
    undirected: bool,
    /// As written, and as its bounds.
    repeat: Option<(&'static str, &'static str)>,
}

pub struct Pattern {
    nodes: Vec<&'static str>,
    links: Vec<Link>,
    /// Each as the pattern has it, and as plain code.
    conditions: Vec<(String, String)>,
    projected: Vec<String>,
}

impl Pattern {
    pub fn random(rng: &mut Rng) -> Pattern {
        let nodes = ["a", "b", "c", "d"][..rng.pick(&[1, 2, 2, 3, 3, 3, 4, 4])].to_vec();
        let places = [&nodes[..], &nodes, &nodes, &["p", "q"][..rng.below(3)]].concat();
        let repeats = [("+", "1, INF"), ("*", "0, INF"), ("{2}", "2, 2"), ("{0,2}", "0, 2"), ("{3,}", "3, INF")];
        let mut links = Vec::new();
        for number in 0..nodes.len() + rng.below(3) - 1 {
            let repeat = (rng.below(6) == 0).then(|| rng.pick(&repeats));
            links.push(Link {
                left: rng.pick(&places),
                right: rng.pick(&places),
                edge: format!("e{number}"),
                is_named: repeat.is_none() && rng.below(3) == 0,
                labels: rng.pick(&["", "", "x", "x", "y", "x|y"]),
                undirected: rng.below(4) == 0,
                repeat,
            });
        }
        let edges: Vec<String> = links.iter().filter(|link| link.is_named).map(|link| link.edge.clone()).collect();
        let conditions = (0..rng.below(3)).map(|_| condition(rng, &places, &edges)).collect();
        let mut projected: Vec<String> = nodes.iter().map(|node| node.to_string()).chain(edges).collect();
        let kept = rng.pick(&projected);
        projected.retain(|variable| *variable == kept || rng.below(3) == 0);
        Pattern { nodes, links, conditions, projected }
    }

    fn text(&self) -> String {
        let links = self.links.iter().map(|link| {
            let name = if link.is_named { format!("{}:", link.edge) } else { String::new() };
            let repeat = link.repeat.unwrap_or_default().0;
            let arrow = if link.undirected { "<->" } else { "->" };
            format!("{} {name}{}{repeat}{arrow} {}", link.left, link.labels, link.right)
        });
        let chains = links.chain(self.nodes.iter().map(|node| node.to_string())).collect::<Vec<_>>().join(", ");
        let conditions: Vec<&str> = self.conditions.iter().map(|(written, _)| written.as_str()).collect();
        if conditions.is_empty() { chains } else { format!("{chains} where {}", conditions.join(" and ")) }
    }

    /// Runs `body` once for each match.
    fn naive_loops(&self, body: &str) -> String {
        let mut heads: Vec<String> = self.nodes.iter().map(|node| format!("for node {node} in all_nodes(G)")).collect();
        heads.extend(self.links.iter().flat_map(|Link { left, right, edge, labels, undirected, repeat, .. }| {
            match repeat {
                Some((_, bounds)) => vec![format!("if walks(G, {left}, {right}, {labels:?}, {undirected}, {bounds})")],
                None => vec![
                    format!("for edge {edge} in G"),
                    format!("if fits({edge}, {left}, {right}, {labels:?}, {undirected})"),
                ],
            }
        }));
        heads.extend(self.conditions.iter().map(|(_, plain)| format!("if {plain}")));
        format!("{} {{ {body} {}", heads.join(" { "), "}".repeat(heads.len()))
    }

    /// A function that asserts each use of the pattern, and returns the number of matches.
    pub fn check(&self, number: u64) -> String {
        let typed =
            |variable: &String| format!("{} {variable}", if variable.starts_with('e') { "edge" } else { "node" });
        let pattern = self.text();
        let variables = self.projected.iter().map(typed).collect::<Vec<_>>().join(", ");
        let row = format!("format({:?}, {})", "%v;".repeat(self.projected.len()), self.projected.join(", "));
        let naive = self.naive_loops(&format!("total += 1; append({row}, expected);"));
        let mut checks = format!(
            r#"    int total = 0;
    string set expected;
    string list found, first;
    {naive}
    assert(count({pattern} in G) == total, "count({pattern})");
    assert(exists({pattern} in G) == (total > 0), "exists({pattern})");
    for {variables} in {pattern} in G {{ append({row}, found); }}
    assert(same_rows(found, expected), "for {variables} in {pattern}");
    for {variables} in {pattern} in G limit 2 {{ append({row}, first); assert(contains({row}, expected), "limit: {pattern}"); }}
    assert(length(first) == min(2, length(found)), "length with a limit: {pattern}");
"#
        );
        if let [only] = &self.projected[..] {
            checks += &self.check_alone(only, &variables, &row);
        }
        format!("\nfunc check_{number}(graph G, node p, node q) return int {{\n{checks}    return total;\n}}\n")
    }

    /// With one variable, a list can be the source too, and nodes come in the order made.
    fn check_alone(&self, name: &str, variable: &str, row: &str) -> String {
        let pattern = self.text();
        let ty = &variable[..4];
        let in_order =
            if ty == "node" { "found == listed and (length(first) < 2 or first[1] == found[1])" } else { "true" };
        format!(
            r#"    {ty} list all;
    string list listed;
    for {variable} in G {{ append({name}, all); }}
    for {variable} in {pattern} in all {{ append({row}, listed); }}
    assert(same_rows(listed, expected) and {in_order}, "over a list: for {variable} in {pattern}");
"#
        )
    }
}

fn condition(rng: &mut Rng, places: &[&str], edges: &[String]) -> (String, String) {
    let one = rng.pick(places);
    let other = rng.pick(places);
    let plain = match rng.below(10) {
        0..3 => format!("{one} {} {other}", rng.pick(&["<", ">", "==", "!=", "<=", ">="])),
        3 => format!("{one}.w == 1"),
        4 => format!("is_even({one})"),
        5 => return (format!("!exists({one} x-> {other})"), format!("!walks(G, {one}, {other}, \"x\", false, 1, 1)")),
        6 => return (format!("count({one} -> far) > 1"), format!("out_degree({one}, G) > 1")),
        _ if edges.is_empty() => format!("{one}.w >= {other}.w"),
        _ => format!("{}.w <= {}.w", rng.pick(edges), rng.pick(&[edges, &[one.to_owned()]].concat())),
    };
    (plain.clone(), plain)
}
