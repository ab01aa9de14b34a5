//! Lets a loop that adds and deletes edges, and never looks at one, hand its edits over in batches.

use plog_front::builtins::Builtin;
use plog_front::checked::visit::Part;
use plog_front::checked::{Element, Expr, ExprKind, Source, Stmt, StmtKind, Subject, Type};
use plog_front::effects::Access;
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;

impl Emitter<'_> {
    /// Emits a loop, with a batch of edits in the place of `graphs` if it can have one.
    pub(super) fn with_batch(&mut self, each: &Stmt, emit: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        let edits = |part: Part<'_>| matches!(part, Part::Stmt(Stmt { kind: StmtKind::Edit(_, elements), .. }) if elements.iter().any(is_edge));
        let each = Part::Stmt(each);
        if self.is_batching
            || !self.analysis.optimises()
            || !each.any(&edits)
            || each.any(&|part| self.cannot_wait(part))
        {
            return emit(self);
        }
        self.is_batching = true;
        let each = emit(self);
        self.is_batching = false;
        quote!({ let graphs = &mut graphs.edits(); #each })
    }

    /// Whether a part, apart from those inside it, could tell that an edit has not been made yet.
    fn cannot_wait(&self, part: Part<'_>) -> bool {
        match part {
            Part::Stmt(statement) => match &statement.kind {
                StmtKind::Edit(_, elements) => elements
                    .iter()
                    .any(|element| if is_edge(element) { !element.settings.is_empty() } else { element.delete }),
                StmtKind::For(inner) => {
                    inner.parallel || !matches!(inner.source, Source::Range(..) | Source::Collection(_))
                }
                StmtKind::Declare(variable, None) => matches!(self.program[*variable].ty, Type::Edge | Type::Graph),
                _ => false,
            },
            Part::Expr(expression) => match &expression.kind {
                ExprKind::FindEdge(_) | ExprKind::Query(_) => true,
                ExprKind::Call(function, _) => self.effects.of_function(*function).graphs != Access::None,
                ExprKind::Builtin(Builtin::NodeCount, _) => false,
                ExprKind::Builtin(_, arguments) => arguments.iter().any(|Expr { ty, .. }| *ty == Type::Graph),
                _ => false,
            },
        }
    }
}

fn is_edge(element: &Element) -> bool {
    matches!(element.subject, Subject::Edge(_))
}
