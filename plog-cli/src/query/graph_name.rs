//! Puts the graph's name wherever a question leaves it out: in `count(a -> _)`, `for b in a -> b` and `out_degree(a)`.

use plog_front::builtins::{BuiltinFunction, Signature, Slot};
use plog_front::syntax::{Argument, Expr, ExprKind, Header, Question};

use super::table::Table;
use super::tree;
use super::walk::{self, Visitor};

pub fn supply(graph: &str, table: &mut Table) {
    table.visit(&mut Supplier { graph, has_enclosing_graph: false });
}

struct Supplier<'a> {
    graph: &'a str,
    /// In a pattern's condition, a query with no graph searches that of the pattern, which may be another.
    has_enclosing_graph: bool,
}

impl Supplier<'_> {
    fn within(&mut self, has_enclosing_graph: bool, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.has_enclosing_graph, has_enclosing_graph);
        visit(self);
        self.has_enclosing_graph = outer;
    }
}

impl Visitor for Supplier<'_> {
    fn condition(&mut self, condition: &mut Expr) {
        self.within(true, |supplier| supplier.expression(condition));
    }

    fn header(&mut self, header: &mut Header) {
        self.within(false, |supplier| walk::header(supplier, header));
    }

    fn expression(&mut self, expression: &mut Expr) {
        let graph = tree::variable(self.graph, expression.span.after());
        match &mut expression.kind {
            ExprKind::Variable(name) if name.text == Question::GRAPH && name.span.range().is_empty() => {
                *expression = graph;
            }
            ExprKind::Query(query) if query.graph.is_none() && !self.has_enclosing_graph => query.graph = Some(graph),
            ExprKind::Call(name, arguments) if lacks_graph(&name.text, arguments.len()) => {
                arguments.push(Argument::Value(graph));
            }
            ExprKind::Aggregate(_) | ExprKind::Comprehension(_) => {
                return self.within(false, |supplier| walk::expression(supplier, expression));
            }
            _ => {}
        }
        walk::expression(self, expression);
    }
}

/// Whether a built-in function always takes a graph after this many arguments, and no more.
fn lacks_graph(function: &str, given: usize) -> bool {
    let fits =
        |signature: &Signature| matches!(signature.parameters.get(given..), Some([last]) if last.slot == Slot::Graph);
    BuiltinFunction::named(function).is_some_and(|function| function.signatures().all(fits))
}
