//! Says in words how each of a program's loops and queries will run. It prints the same plan that becomes Rust.

mod pipeline;

use plog_front::Checked;
use plog_front::source::{Position, Sources, Span};

use crate::physical::{Expr, ExprKind, Function, Node, Stmt};
use crate::{Caller, Options, plan};
use pipeline::Paragraph;

/// One paragraph for each query, list expression and aggregate, and for each loop but a plain one over a range or a list, in the order written.
pub fn explain(checked: &Checked, sources: &Sources, options: &Options) -> String {
    // What `main` can reach is shown as it runs from the command line, and the rest as a host would call it.
    let mut program = plan(checked, Caller::Host, options);
    if checked.program.main.is_some() {
        program.functions.extend(plan(checked, Caller::CommandLine, options).functions);
    }
    let mut paragraphs: Vec<(Span, String)> =
        program.functions.values().chain(&program.setup).flat_map(paragraphs).collect();
    paragraphs.retain(|(span, _)| !span.file.is_library());
    paragraphs.sort();
    paragraphs.dedup();
    let with_position = |(span, text): &(Span, String)| {
        let Position { line, column } = sources.position(*span);
        format!("{}:{line}:{column}: {text}", sources.file(span.file).name)
    };
    paragraphs.iter().map(with_position).collect::<Vec<_>>().join("\n")
}

fn paragraphs(function: &Function) -> Vec<(Span, String)> {
    let mut paragraphs = Vec::new();
    let Some(body) = &function.body else { return paragraphs };
    Node::Block(body).walk(&mut |node| match node {
        Node::Expr(Expr { kind: ExprKind::Query(query), .. }) if let Some((span, heading)) = &query.heading => {
            paragraphs.push((*span, Paragraph::new(heading, &function.locals).of_query(&query.subquery)));
        }
        Node::Expr(Expr { kind: ExprKind::Comprehension(inner), .. }) => {
            let (span, heading) = &inner.heading;
            paragraphs.push((*span, Paragraph::new(heading, &function.locals).of_aggregate(&inner.aggregation)));
        }
        Node::Stmt(Stmt::For(each)) if let Some((span, heading)) = &each.heading => {
            paragraphs.push((*span, Paragraph::new(heading, &function.locals).of_loop(each)));
        }
        _ => {}
    });
    paragraphs
}
