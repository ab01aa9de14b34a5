//! Checks which walks a repeated link stands for: `all`, and the step in square brackets with its `previous(e)`.

use super::condition::conjuncts;
use super::names::OutOfScope;
use super::types::a;
use super::{Checker, Context};
use crate::checked::{Expr, ExprKind, Step, Type, VariableId, VariableKind, Walk, WalkMode};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax::{self, Arrow, Name, Walks};

/// A step whose expressions are being checked.
pub struct OpenStep<'a> {
    name: &'a Name,
    edge: VariableId,
    previous: Option<VariableId>,
    /// The names in its pattern's places and links, which it cannot see.
    pub pattern_names: Vec<&'a Name>,
}

impl<'a> Checker<'a> {
    /// `None` for a single edge, and for a repeat that only asks whether there is a walk.
    pub(super) fn walk(&mut self, link: &'a syntax::Link, pattern_names: &[&'a Name]) -> Option<Box<Walk>> {
        if link.repeat.is_none() || (link.name.is_none() && link.all.is_none() && link.step.is_none()) {
            return None;
        }
        let mode = match link.all.map(|all| all.kind) {
            None => WalkMode::Shortest,
            Some(Walks::Shortest) => WalkMode::AllShortest,
            Some(Walks::Simple) => WalkMode::AllSimple,
            Some(Walks::Trails) => WalkMode::AllTrails,
        };
        let step = link.step.as_ref().map(|step| self.step(step, pattern_names));
        if let Some(all) = link.all.filter(|all| all.kind != Walks::Shortest)
            && let Some((_, cost)) = step.as_ref().and_then(|step| step.cost.as_ref())
        {
            self.report(self.cost_is_not_taken(link, all, *cost));
        }
        Some(Box::new(Walk { mode, is_backward: link.arrow == Arrow::Left, step }))
    }

    fn cost_is_not_taken(&self, link: &syntax::Link, all: syntax::Operator<Walks>, cost: Span) -> Diagnostic {
        let walk = link.name.as_ref().map_or("p", |name| &name.text);
        let edge = link.step.as_ref().map_or("e", |step| &step.edge.text);
        let total = format!("sum({} for {edge} in {walk})", self.quote(cost, "..."));
        Diagnostic::error(cost, format!("`all {}` takes no cost", all.kind.word()))
            .with_related(all.span, "this matches every such walk, whatever it costs")
            .with_hint(format!("for the cheapest walks, write `all shortest`; for each walk's total, `{total}`"))
    }

    fn step(&mut self, written: &'a syntax::Step, pattern_names: &[&'a Name]) -> Step {
        pattern_names.iter().for_each(|name| self.note_out_of_scope(name, OutOfScope::Step));
        let step = self.scoped(|checker| {
            let edge = checker.step_variable(&written.edge, Type::Edge);
            let node = written.node.as_ref().map(|name| checker.step_variable(name, Type::Node));
            let pattern_names = pattern_names.to_vec();
            checker.steps.push(OpenStep { name: &written.edge, edge, previous: None, pattern_names });
            let mut conditions = written.condition.as_ref().map_or_else(Vec::new, |each| checker.step_conditions(each));
            let cost = written.cost.as_ref().map(|cost| (checker.cost(cost), cost.span));
            let previous = checker.steps.pop().and_then(|step| step.previous);
            if let Some(previous) = previous {
                conditions = conditions.into_iter().map(|part| checker.unless_leftmost(part, previous)).collect();
            }
            Step { edge, node, previous, conditions, cost }
        });
        pattern_names.iter().for_each(|name| self.note_out_of_scope(name, OutOfScope::BoundPlace));
        [&written.edge]
            .into_iter()
            .chain(&written.node)
            .for_each(|name| self.note_out_of_scope(name, OutOfScope::StepEnded));
        step
    }

    fn step_variable(&mut self, name: &'a Name, ty: Type) -> VariableId {
        let variable = self.new_variable(&name.text, name.span, ty, VariableKind::Bound);
        self.declare_variable(name, variable);
        variable
    }

    fn step_conditions(&mut self, written: &'a syntax::Expr) -> Vec<Expr> {
        let context = Context { is_lenient: true, has_enclosing_graph: true, ..self.context };
        let conditions = self.within(context, |checker| checker.conditions(conjuncts(written)));
        let describe = |limit| format!("this `where` has more than {limit} conditions");
        self.is_within(conditions.len(), limits::CONDITIONS, written.span, describe, "test them in a function");
        conditions
    }

    /// A part that mentions `previous(e)` is not asked of the leftmost step.
    fn unless_leftmost(&self, part: Expr, previous: VariableId) -> Expr {
        if !part.mentions(previous) {
            return part;
        }
        let span = part.span;
        let is_leftmost = self.read(previous, span).compared_with_nil();
        let mut guarded = Expr::new(ExprKind::Or(Box::new(is_leftmost), Box::new(part)), Type::Bool, span);
        guarded.make_lenient();
        guarded
    }

    fn cost(&mut self, written: &'a syntax::Expr) -> Expr {
        let cost =
            self.within(Context { has_enclosing_graph: false, ..self.context }, |checker| checker.value(written));
        if cost.ty.fits(&Type::Float) {
            return cost;
        }
        let error = Diagnostic::error(written.span, format!("a cost is a number, not {}", a(&cost.ty)));
        self.reject(error.with_hints(self.conversion_hint(&cost, written.span, &Type::Int)))
    }

    /// `previous(e)`
    pub(super) fn previous(&mut self, span: Span, arguments: &'a [syntax::Argument]) -> Expr {
        let edge = match arguments {
            [argument] => self.value_argument(argument),
            _ => return self.reject(self.not_a_step_edge(span)),
        };
        if edge.ty == Type::Unknown {
            return edge;
        }
        let Some(position) = self.steps.iter().position(|step| Some(step.edge) == edge.as_variable()) else {
            return self.reject(self.not_a_step_edge(span));
        };
        let name = format!("previous({})", self.program[self.steps[position].edge].name);
        let previous = self.steps[position].previous.unwrap_or_else(|| self.hidden_variable(&name, span, Type::Edge));
        self.steps[position].previous = Some(previous);
        self.read(previous, span)
    }

    fn not_a_step_edge(&self, span: Span) -> Diagnostic {
        let hint = match self.steps.last() {
            Some(step) => {
                format!("write `previous({})`; its `source` and `target` are the nodes at its ends", step.name.text)
            }
            None => "it stands in a link's square brackets, as in `paid+[e where e.at > previous(e).at]->`".to_owned(),
        };
        Diagnostic::error(span, "`previous` takes the name of a step's edge, inside that step").with_hint(hint)
    }
}
