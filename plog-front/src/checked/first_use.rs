//! Finds the variables whose starting value nothing can see, because every path assigns them before it reads them.
//!
//! The report's language declares all variables at the top of a block. Making a node for each such `node n;` would use
//! up ids, and would make a function that only reads the graph count as one that changes it.

use std::collections::BTreeSet;

use crate::checked::visit::{Part, header_operands};
use crate::checked::{Element, Expr, ExprKind, Program, Stmt, StmtKind, Target, VariableId};

/// Sets `assigned_before_read` on the variables that it holds for.
pub(crate) fn mark_assigned_before_read(program: &mut Program) {
    let mut search = Search::default();
    program.functions.iter().flat_map(|function| &function.body).for_each(|body| _ = search.block(body));
    for variable in search.never_read_unassigned {
        program.variables[variable.0].assigned_before_read = true;
    }
}

#[derive(Default)]
struct Search {
    never_read_unassigned: BTreeSet<VariableId>,
    /// Those that may still have their starting value here.
    unassigned: BTreeSet<VariableId>,
}

impl Search {
    /// Gives the variables that the block is sure to be the first to assign.
    fn block(&mut self, block: &[Stmt]) -> BTreeSet<VariableId> {
        block.iter().flat_map(|statement| self.statement(statement)).collect()
    }

    /// [`Search::block`], for one that may not run.
    fn branch(&mut self, block: &[Stmt]) -> BTreeSet<VariableId> {
        let assigned = self.block(block);
        self.unassigned.extend(&assigned);
        assigned
    }

    fn statement(&mut self, statement: &Stmt) -> BTreeSet<VariableId> {
        match &statement.kind {
            StmtKind::Declare(variable, None) => {
                self.never_read_unassigned.insert(*variable);
                self.unassigned.insert(*variable);
            }
            StmtKind::Assign(Target::Variable(variable), operator, value) => {
                self.read_all(Part::Expr(value));
                if operator.is_some() {
                    self.read(*variable);
                }
                return self.unassigned.take(variable).into_iter().collect();
            }
            StmtKind::Block(inner) => return self.block(inner),
            StmtKind::If(branches, otherwise) => {
                let mut everywhere = self.branch(otherwise.as_deref().unwrap_or_default());
                for branch in branches {
                    self.read_all(Part::Expr(&branch.condition));
                    everywhere = &everywhere & &self.branch(&branch.body);
                }
                everywhere.iter().for_each(|variable| _ = self.unassigned.remove(variable));
                return everywhere;
            }
            StmtKind::While(branch) => {
                self.read_all(Part::Expr(&branch.condition));
                self.branch(&branch.body);
            }
            StmtKind::For(each) => {
                header_operands(&each.header).into_iter().for_each(|operand| self.read_all(Part::Expr(operand)));
                self.branch(&each.body);
            }
            StmtKind::Edit(graph, elements) => {
                self.read_all(Part::Expr(graph));
                return elements.iter().filter_map(|element| self.element(element)).collect();
            }
            _ => self.read_all(Part::Stmt(statement)),
        }
        BTreeSet::new()
    }

    /// Gives the variable of an `e:`, if this is the first to assign it.
    fn element(&mut self, element: &Element) -> Option<VariableId> {
        let settings = element.settings.iter().map(|setting| &setting.value);
        settings.chain(element.subject.terms()).for_each(|value| self.read_all(Part::Expr(value)));
        self.unassigned.take(&element.edge?)
    }

    fn read_all(&mut self, code: Part<'_>) {
        code.walk(&mut |part| {
            if let Part::Expr(Expr { kind: ExprKind::Variable(variable), .. }) = part {
                self.read(*variable);
            }
        });
    }

    fn read(&mut self, variable: VariableId) {
        if self.unassigned.contains(&variable) {
            self.never_read_unassigned.remove(&variable);
        }
    }
}
