//! Says in words how each of a program's patterns will be matched.

mod spelling;

use std::fmt::Write;

use plog_front::checked::visit::{Part as Code, walk_block};
use plog_front::checked::{Expr, ExprKind, Loop, Program, QueryKind, Source, StmtKind, VariableId};
use plog_front::source::{Position, Sources, Span};

use crate::Optimisation;
use crate::plan::{
    Binding, Candidates, Check, Choice, Estimate, Level, Part, Relation, Size, Step, plan_query, plan_rows,
};
use spelling::Speller;

/// One paragraph for each pattern, in the order written.
pub fn explain(program: &Program, sources: &Sources) -> String {
    let mut paragraphs: Vec<(Span, String)> = Vec::new();
    let bodies = program
        .functions
        .iter()
        .filter(|function| !function.is_library())
        .filter_map(|function| function.body.as_ref());
    for body in bodies.chain([&program.setup]) {
        walk_block(body, &mut |code| paragraphs.extend(paragraph(program, code)));
    }
    paragraphs.sort();
    paragraphs.dedup();
    let with_position = |(span, text): &(Span, String)| {
        let Position { line, column } = sources.position(*span);
        format!("{}:{line}:{column}: {text}", sources.file(span.file).name)
    };
    paragraphs.iter().map(with_position).collect::<Vec<_>>().join("\n")
}

fn paragraph(program: &Program, code: Code<'_>) -> Option<(Span, String)> {
    let writer = |pattern| Writer { speller: Speller { program, pattern }, text: String::new() };
    match code {
        Code::Expr(whole @ Expr { kind: ExprKind::Query(query), .. }) => {
            let mut writer = writer(&query.pattern);
            writer.line(0, &writer.speller.expression(whole));
            writer.level(1, &plan_query(&query.pattern, query.kind, Optimisation::On), query.kind);
            Some((whole.span, writer.text))
        }
        Code::Stmt(statement) => {
            let StmtKind::For(each) = &statement.kind else { return None };
            let (Source::Matches(pattern, source) | Source::Fitting(pattern, source)) = &each.source else {
                return None;
            };
            let mut writer = writer(pattern);
            let is_plain = pattern.links.is_empty() && pattern.conditions.is_empty() && each.conditions.is_empty();
            writer.each(each, source);
            (!is_plain).then_some((statement.span, writer.text))
        }
        Code::Expr(_) => None,
    }
}

struct Writer<'a> {
    speller: Speller<'a>,
    text: String,
}

impl Writer<'_> {
    fn line(&mut self, depth: usize, words: &str) {
        _ = writeln!(self.text, "{:indent$}{words}", "", indent = 2 * depth);
    }

    fn names(&self, variables: &[VariableId]) -> String {
        variables.iter().map(|&variable| self.speller.place(variable)).collect::<Vec<_>>().join(", ")
    }

    fn each(&mut self, each: &Loop, source: &Expr) {
        let (speller, variables) = (self.speller, self.names(&each.variables));
        let source = speller.expression(source);
        self.line(0, &format!("for {variables} in {} in {source}", speller.shape()));
        if matches!(each.source, Source::Fitting(..)) {
            self.line(
                1,
                &format!("for each different `{variables}` in `{source}`, with all top-level graphs together"),
            );
            self.level(2, &plan_query(speller.pattern, QueryKind::Exists, Optimisation::On), QueryKind::Exists);
            each.conditions.iter().for_each(|condition| self.check(2, &Check::Condition(condition)));
        } else {
            let plan = plan_rows(speller.pattern, each, Optimisation::On);
            self.level(1, &plan.start, QueryKind::Exists);
            self.choices(1, &plan.choices, |writer, depth, steps| writer.steps(depth, steps));
            for condition in plan.last {
                self.line(1, &format!("of what is found, keep that for which `{}`", speller.expression(condition)));
            }
        }
        match (each.limit.as_ref().map(|limit| speller.expression(limit)), each.order.is_empty()) {
            (Some(limit), true) => self.line(1, &format!("stop when `{limit}` have been found")),
            (Some(limit), false) => self.line(1, &format!("hold only the best `{limit}` so far, and sort those")),
            (None, false) => self.line(1, "sort all that is found"),
            (None, true) => {}
        }
    }

    fn steps(&mut self, mut depth: usize, steps: &[Step<'_>]) {
        for step in steps {
            match step {
                Step::Bind(binding) => self.binding(depth, "for each", binding, QueryKind::Exists),
                Step::Distinct(variables, inner) => {
                    self.line(depth, &format!("for each different `{}` that this finds:", self.names(variables)));
                    self.steps(depth + 1, inner);
                }
            }
            depth += 1;
        }
    }

    fn level(&mut self, depth: usize, level: &Level<'_>, kind: QueryKind) {
        level.checks.iter().for_each(|check| self.check(depth, check));
        let multiplies = kind == QueryKind::Count && level.parts.len() > 1;
        if multiplies {
            self.line(depth, "multiply these counts, which do not depend on each other:");
        }
        level.parts.iter().for_each(|part| self.part(depth + usize::from(multiplies), part, kind));
    }

    fn part(&mut self, mut depth: usize, part: &Part<'_>, kind: QueryKind) {
        if let Some(node) = part.remembered_by {
            self.line(depth, &format!("work this out only once for each `{}`:", self.speller.place(node)));
            depth += 1;
        }
        self.choices(depth, &part.choices, |writer, depth, binding| {
            let verb = match kind {
                QueryKind::Count if binding.then.is_empty() => "count every",
                QueryKind::Count => "add up, for each",
                QueryKind::Exists => "stop at the first",
            };
            writer.binding(depth, verb, binding, kind);
        });
    }

    fn choices<T>(&mut self, depth: usize, choices: &[Choice<T>], describe: impl Fn(&mut Self, usize, &T)) {
        for Choice { estimate, plan } in choices {
            let Some(Estimate { size, .. }) = estimate else { return describe(self, depth, plan) };
            let reason = match *size {
                Size::Edges(link) => format!("`{}` has the fewest edges", self.speller.link(link)),
                Size::Degree(hop) => format!("`{}` has the fewest neighbours", self.speller.place(hop.from)),
            };
            self.line(depth, &format!("if, when it runs, {reason}:"));
            describe(self, depth + 1, plan);
        }
    }

    fn binding(&mut self, depth: usize, verb: &str, binding: &Binding<'_>, kind: QueryKind) {
        let speller = self.speller;
        let mut words = format!("{verb} `{}`", speller.place(binding.variable));
        words += &match &binding.candidates {
            Candidates::Nodes => " among all nodes".to_owned(),
            Candidates::Starts(hop) => format!(" that has an edge for `{}`", speller.link(hop.link)),
            Candidates::Neighbours(hop, _) => {
                let way =
                    if hop.forward || speller.pattern.links[hop.link].either_way { "from" } else { "backwards from" };
                format!(" along `{}`, {way} `{}`", speller.link(hop.link), speller.place(hop.from))
            }
            Candidates::Common { hops, .. } => {
                let links: Vec<String> = hops.iter().map(|hop| format!("`{}`", speller.link(hop.link))).collect();
                format!(" in the intersection of {}", links.join(" and "))
            }
            Candidates::Edges(link) => format!(" among the edges for `{}`", speller.link(*link)),
            Candidates::Ends(edge) => format!(" at an end of `{}`", speller.place(*edge)),
        };
        for cut in &binding.cuts {
            let relation = match cut.relation {
                Relation::Before => "those made before",
                Relation::UpTo => "those made no later than",
                Relation::Same => "only",
                Relation::From => "those made no earlier than",
                Relation::After => "those made after",
            };
            words += &format!(", going straight to {relation} `{}`", speller.expression(cut.node));
        }
        if binding.first_visit_only {
            words += ", unless it came up before";
        }
        self.line(depth, &words);
        self.level(depth + 1, &binding.then, kind);
    }

    fn check(&mut self, depth: usize, check: &Check<'_>) {
        let test = match *check {
            Check::Member(node) => format!("`{}` is in the graph", self.speller.place(node)),
            Check::Connected(link) | Check::Joins(link) => format!("`{}`", self.speller.link(link)),
            Check::Condition(condition) => format!("`{}`", self.speller.expression(condition)),
        };
        self.line(depth, &format!("go on only if {test}"));
    }
}
