//! Writes links with a repeat, and loops over their walks.

use super::head::Head;
use super::pattern::{ARROWS, LinkStyle};
use super::types::Type::{self, Edge, Float, Int, Node, Text};
use super::writer::Nature::{self, Tame, Wild};
use super::writer::Writer;

/// The most that an `all` link may be repeated.
pub const HEAVIEST_ALL: usize = 12;
const REPEATS: [&str; 12] = ["+", "+", "*", "{2}", "{2}", "{3}", "{0,2}", "{2,}", "{1,3}", "{0}", "{1}", "{2,4}"];
/// Those with few enough walks to list them all.
const SHORT_REPEATS: [&str; 7] = ["{2}", "{1,2}", "{1,2}", "{0,2}", "{1}", "{1,3}", "{2,3}"];

/// In these forms `@` stands for the step's edge, and `#` for its node.
const STEP_CONDITIONS: &[&str] = &[
    "@.size != 2",
    "#.w != 1",
    "#.flag or @.w > 1",
    "@.at >= previous(@).at",
    "@ != previous(@)",
    "label(@) != label(previous(@)) and #.w != 3",
    "(@.size != 1 and (@.size != previous(@).size))",
    "(previous(@).size > 1 or #.flag) and @.w != 0",
    "!(previous(@).w == @.w)",
];
/// It lets no walk take more than four steps.
const RISING: &str = "@.size > previous(@).size";

/// What a step costs, and what a walk then does: `$` stands for the walk, and `^` for its start.
#[derive(Clone, Copy)]
struct Cost {
    step: &'static str,
    total: &'static str,
    ty: Type,
}

const HOPS: Cost = Cost { step: "1", total: "length($)", ty: Int };
const COSTS: [Cost; 5] = [
    Cost { step: "@.size ?? 2", total: "sum(e.size ?? 2 for e in $)", ty: Int },
    Cost { step: "@.amount ?? 1", total: "sum(e.amount ?? 1 for e in $)", ty: Float },
    Cost { step: "0.5", total: "length($) / 2.0", ty: Float },
    Cost { step: "#.size ?? 1", total: "sum(next.size ?? 1 for next in nodes_along(^, $) skip 1)", ty: Int },
    Cost {
        step: "1 if previous(@) == NIL(edge) or label(previous(@)) == label(@) else 3",
        total: "sum(1 if next == 0 or label($[next - 1]) == label($[next]) else 3 for next in 0..length($))",
        ty: Int,
    },
];
/// It may be zero, which `all shortest` does not take.
const FREE_COST: Cost = Cost { step: "(@.size ?? 1) - 1", total: "sum((e.size ?? 1) - 1 for e in $)", ty: Int };

/// What can be shown of each walk of an `all` link.
const DETAILS: [(&str, Type, Nature); 6] = [
    ("string($)", Text, Tame),
    ("string(nodes_along(^, $))", Text, Tame),
    ("length($)", Int, Tame),
    ("peek($).size if length($) > 0 else 0", Int, Wild),
    ("count(distinct next for next in nodes_along(^, $))", Int, Tame),
    ("max(e.amount for e in $)", Float, Wild),
];

/// A loop variable that holds a walk.
pub struct Walk {
    pub name: String,
    /// Values of it that are the same whichever walk was chosen.
    pub summaries: Vec<(String, Type, Nature)>,
}

struct WalkLink {
    text: String,
    /// Whether it matches once for each walk.
    is_all: bool,
    /// What is least about its walks, if they are shortest.
    cost: Cost,
}

impl Writer {
    /// A link whose walks nothing looks at.
    pub fn repeated_link(&mut self, style: LinkStyle, may_be_all: bool) -> String {
        if self.rng.one_in(3) {
            return format!("{}{}{}", style.labels, self.rng.pick(&REPEATS), style.arrow);
        }
        self.walk_link(None, style, may_be_all).text
    }

    pub fn walk_head(&mut self) -> Option<Head> {
        if self.context.weight > HEAVIEST_ALL {
            return None;
        }
        let graph = self.graph();
        let style = LinkStyle { labels: self.rng.pick(&["", "x", "x", "x|y", "y|z"]), arrow: self.rng.pick(&ARROWS) };
        let bound = [(); 2].map(|()| self.rng.one_in(3).then(|| self.bound_end(&graph)));
        let name = self.unused_name("route");
        let link = self.walk_link(Some(&name), style, true);
        self.scoped(|writer| {
            let mut variables = Vec::new();
            let [left, mut right] =
                bound.map(|end| end.unwrap_or_else(|| writer.pattern_variable("a", Node, &mut variables)));
            if variables.len() == 2 && writer.rng.one_in(6) {
                variables.pop();
                right.clone_from(&left);
            }
            let mut chain = format!("{left}{} {} {right}{}", writer.kind_test(8), link.text, writer.kind_test(8));
            if writer.rng.one_in(3) {
                let mut unused = Vec::new();
                let kept = if writer.rng.one_in(2) { &mut variables } else { &mut unused };
                let other = writer.pattern_variable("a", Node, kept);
                let form = writer.rng.pick(&["$ x-> @", "@ y-> $", "$ <- @, @ -> ^", "^ x-> @, $"]);
                chain = form.replace('@', &other).replace('^', &left).replace('$', &chain);
            }
            let mut summaries = vec![(link.cost.total, link.cost.ty, Tame)];
            if link.is_all {
                summaries.truncate(writer.rng.below(2));
                summaries.push(writer.rng.pick(&DETAILS));
            }
            let spell = |(form, ty, nature): (&str, _, _)| (form.replace('$', &name).replace('^', &left), ty, nature);
            let summaries = summaries.into_iter().map(spell).collect();
            let walk = Some(Walk { name, summaries });
            let source = format!("{chain} in {graph}");
            Some(Head { variables, walk, nature: Tame, source, graph, size: 40, is_ordered: false })
        })
    }

    /// A place that is also an expression for its node.
    fn bound_end(&mut self, graph: &str) -> String {
        let variable = self.variable(|variable| variable.ty == Node).filter(|_| self.rng.one_in(2));
        variable.map_or_else(|| format!("({graph}:({}))", self.rng.below(4)), |variable| variable.name)
    }

    fn walk_link(&mut self, name: Option<&str>, LinkStyle { labels, arrow }: LinkStyle, may_be_all: bool) -> WalkLink {
        let modes = ["", "", "", "all shortest ", "all shortest ", "all simple ", "all trails "];
        let mode = if may_be_all { self.rng.pick(&modes) } else { "" };
        let is_shortest = matches!(mode, "" | "all shortest ");
        let is_rising = self.rng.one_in(if is_shortest { 12 } else { 4 });
        let repeat = match is_shortest || is_rising {
            true => self.rng.pick(&REPEATS),
            // Three steps of any label, or either way, have too many walks.
            false if labels.is_empty() || arrow == "<->" => self.rng.pick(&SHORT_REPEATS[..5]),
            false => self.rng.pick(&SHORT_REPEATS),
        };
        let cost = match self.rng.below(10) {
            0 if mode.is_empty() => Some(FREE_COST),
            0..4 if is_shortest => Some(self.rng.pick(&COSTS)),
            _ => None,
        };
        let step = self.step(is_rising, cost);
        let name = name.map_or(String::new(), |name| format!("{name}:"));
        let text = format!("{mode}{name}{labels}{repeat}{step}{arrow}");
        WalkLink { text, is_all: !mode.is_empty(), cost: cost.unwrap_or(HOPS) }
    }

    /// `[e, n where C cost X]`, or nothing.
    fn step(&mut self, is_rising: bool, cost: Option<Cost>) -> String {
        self.scoped(|writer| {
            let mut names = Vec::new();
            let edge = writer.pattern_variable("hop", Edge, &mut names);
            let node = writer.pattern_variable("stop", Node, &mut names);
            writer.repeat(30);
            let spell = |form: &str| form.replace('@', &edge).replace('#', &node);
            let mut conditions: Vec<String> = is_rising.then(|| spell(RISING)).into_iter().collect();
            match writer.rng.below(6) {
                0 | 1 if !is_rising => conditions.push(spell(writer.rng.pick(STEP_CONDITIONS))),
                2 => conditions.push(writer.condition(&names, "")),
                _ => {}
            }
            let mut parts = String::new();
            if !conditions.is_empty() {
                parts += &format!(" where {}", conditions.join(" and "));
            }
            if let Some(cost) = cost {
                parts += &format!(" cost {}", spell(cost.step));
            }
            match parts.contains(&node) {
                _ if parts.is_empty() => parts,
                true => format!("[{edge}, {node}{parts}]"),
                false => format!("[{edge}{parts}]"),
            }
        })
    }
}
