//! Warns of what a correct program has but does not use: variables never read, and properties never set.

use std::collections::{BTreeMap, BTreeSet};

use crate::builtins::Effect;
use crate::checked::visit::{Part, walk_block};
use crate::checked::{
    Argument, Clause, ExprKind, Parameter, Program, PropertyId, PropertyKind, StmtKind, Target, Type, VariableId,
    VariableKind,
};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::effects::Effects;
use crate::source::Span;
use crate::{Purpose, spelling};

pub fn check(program: &Program, effects: &Effects, purpose: Purpose, diagnostics: &mut Diagnostics) {
    unused_variables(program, effects, diagnostics);
    // Otherwise there is more code, in Rust or in a file that includes this one, and that may set anything.
    if purpose != Purpose::Embed && program.main.is_some() {
        unset_properties(program, effects, diagnostics);
    }
}

fn unused_variables(program: &Program, effects: &Effects, diagnostics: &mut Diagnostics) {
    let mut is_read = vec![false; program.variables.len()];
    let mut is_assigned = vec![false; program.variables.len()];
    for footprint in program.all_functions().map(|(function, _)| effects.of_function(function)) {
        footprint.variables_read.iter().for_each(|variable| is_read[variable.0] = true);
        footprint.variables_assigned.iter().for_each(|variable| is_assigned[variable.0] = true);
    }
    let defined = defined_in_headers(program);
    for (id, variable) in program.all_variables() {
        if (variable.kind == VariableKind::Local || defined.contains(&id)) && !is_read[id.0] {
            let fault = if is_assigned[id.0] { "is assigned, but never read" } else { "is never used" };
            diagnostics.report(Diagnostic::warning(variable.span, format!("the variable `{}` {fault}", variable.name)));
        }
    }
}

/// The variables of the `let` and `with` clauses in functions. Any other in a header shapes its rows, even if nothing reads it.
fn defined_in_headers(program: &Program) -> BTreeSet<VariableId> {
    let mut defined = BTreeSet::new();
    for body in program.functions.iter().flat_map(|function| &function.body) {
        walk_block(body, &mut |part| {
            let clauses = part.header().into_iter().flat_map(|header| &header.clauses);
            defined.extend(clauses.filter(|clause| matches!(clause, Clause::Let(..))).flat_map(Clause::declared));
        });
    }
    defined
}

fn unset_properties(program: &Program, effects: &Effects, diagnostics: &mut Diagnostics) {
    let uses = PropertyUses::of(program, effects);
    for (&id, &span) in &uses.first_reads {
        let property = &program[id];
        let is_set_unseen = match property.kind {
            PropertyKind::Global => uses.loads,
            PropertyKind::Parameter => true,
            PropertyKind::Scratch => false,
        };
        if is_set_unseen || uses.set.contains(&id) || diagnostics.is_full(Severity::Warning) {
            continue;
        }
        let name = &property.name;
        let hint = match &**name {
            "kind" if program.kind_property == Some(id) => {
                Some("a graph block gives a node a kind, as in `ann:Person`".to_owned())
            }
            "name" | "label" | "source" | "target" => Some(format!("for the built-in function, write `{name}(x)`")),
            _ => {
                let own = uses.set.iter().map(|&other| &program[other]).filter(|other| !other.span.file.is_library());
                spelling::did_you_mean(name, own.map(|other| &*other.name))
            }
        };
        let warning = Diagnostic::warning(span, format!("the property `{name}` is read, but never set"));
        diagnostics.report(warning.with_label("this is always NIL").with_hints(hint));
    }
}

/// What a program does with properties by name. A footprint will not do, because a copy touches them all.
#[derive(Default)]
struct PropertyUses {
    first_reads: BTreeMap<PropertyId, Span>,
    set: BTreeSet<PropertyId>,
    loads: bool,
}

impl PropertyUses {
    fn of(program: &Program, effects: &Effects) -> PropertyUses {
        let mut parameters = program.main.iter().flat_map(|&main| &program[main].parameters);
        let loads =
            parameters.any(|parameter| matches!(*parameter, Parameter::Value(id) if program[id].ty == Type::Graph));
        let mut uses = PropertyUses { loads, ..PropertyUses::default() };
        for block in program.functions.iter().filter_map(|function| function.body.as_ref()).chain([&program.setup]) {
            walk_block(block, &mut |part| uses.note(part, program, effects));
        }
        uses
    }

    fn note(&mut self, part: Part, program: &Program, effects: &Effects) {
        match part {
            Part::Stmt(statement) => match &statement.kind {
                StmtKind::Assign(Target::Property(_, property), None, _) => self.set.extend([property]),
                StmtKind::Assign(Target::Property(_, property), Some(_), _) => self.read(*property, statement.span),
                StmtKind::Edit(_, elements) => {
                    let adds_kinds = elements.iter().any(|element| !element.kinds.is_empty());
                    self.set.extend(program.kind_property.filter(|_| adds_kinds));
                    self.set
                        .extend(elements.iter().flat_map(|element| &element.settings).map(|setting| setting.property));
                }
                _ => {}
            },
            Part::Expr(expression) => match &expression.kind {
                ExprKind::Property(_, property) => self.read(*property, expression.span),
                ExprKind::HasKind(..) => {
                    program.kind_property.iter().for_each(|&kind| self.read(kind, expression.span))
                }
                ExprKind::Builtin(builtin, _) => {
                    self.loads |= builtin.has(Effect::Files) && builtin.has(Effect::MakesElements)
                }
                ExprKind::Call(function, arguments) => {
                    let callee = effects.of_function(*function);
                    for pair in program[*function].parameters.iter().zip(arguments) {
                        let (Parameter::Property(parameter), &Argument::Property(passed, span)) = pair else {
                            continue;
                        };
                        if callee.properties_written.contains(parameter) {
                            self.set.insert(passed);
                        } else if callee.properties_read.contains(parameter) {
                            self.read(passed, span);
                        }
                    }
                }
                _ => {}
            },
        }
    }

    fn read(&mut self, property: PropertyId, span: Span) {
        self.first_reads.entry(property).or_insert(span);
    }
}
