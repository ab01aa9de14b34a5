//! Warns of what a correct program has but does not use: variables and parameters never read, and properties never set.

use std::collections::BTreeSet;

use crate::checked::visit::{Part, walk_block};
use crate::checked::{
    Argument, Clause, Expr, ExprKind, Parameter, Program, PropertyKind, Type, VariableId, VariableKind,
};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::effects::Effects;
use crate::name_uses::NameUses;
use crate::source::Sources;
use crate::{Purpose, spelling, unmade_labels};

pub fn check(program: &Program, effects: &Effects, sources: &Sources, purpose: Purpose, diagnostics: &mut Diagnostics) {
    unused_variables(program, effects, diagnostics);
    // Otherwise there is more code, in Rust or in a file that includes this one, and that may set anything.
    let is_whole = purpose != Purpose::Embed && program.main.is_some();
    let uses = NameUses::of(program, effects, program.all_functions().map(|(id, _)| id));
    if is_whole {
        unset_properties(program, &uses, diagnostics);
    }
    if !program.answers_question() {
        unused_parameters(program, effects, diagnostics);
        unmade_labels::check(&uses, is_whole, sources, diagnostics);
    }
}

fn unused_parameters(program: &Program, effects: &Effects, diagnostics: &mut Diagnostics) {
    for (id, function) in program.all_functions().filter(|(_, function)| !function.is_library()) {
        let Some(body) = &function.body else { continue };
        let footprint = effects.of_function(id);
        // A property that is passed on is used here, whatever the callee does with it.
        let mut properties = &footprint.properties_read | &footprint.properties_written;
        walk_block(body, &mut |part| {
            let Part::Expr(Expr { kind: ExprKind::Call(_, arguments), .. }) = part else { return };
            for argument in arguments {
                if let Argument::Property(property, _) = argument {
                    properties.insert(*property);
                }
            }
        });
        for &parameter in &function.parameters {
            let (name, span, is_used) = match parameter {
                Parameter::Value(id) => (&program[id].name, program[id].span, footprint.variables_read.contains(&id)),
                Parameter::Property(id) => (&program[id].name, program[id].span, properties.contains(&id)),
            };
            // Loading a file checks it, which is all that some programs are for.
            let is_loaded = program.main == Some(id)
                && matches!(parameter, Parameter::Value(variable) if program[variable].ty == Type::Graph);
            if is_used || is_loaded || name.starts_with('_') {
                continue;
            }
            let warning = match parameter {
                Parameter::Value(id) if footprint.variables_assigned.contains(&id) => {
                    Diagnostic::warning(span, format!("the parameter `{name}` is assigned, but never read"))
                }
                _ => Diagnostic::warning(span, format!("the parameter `{name}` is never used"))
                    .with_hint(format!("if that is meant, call it `_{name}`")),
            };
            diagnostics.report(warning);
        }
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

fn unset_properties(program: &Program, uses: &NameUses, diagnostics: &mut Diagnostics) {
    let mut first_reads = uses.properties.asked.clone();
    // A test of a kind reads the property `kind`.
    for (kind, &test) in program.kind_property.into_iter().zip(uses.kinds.asked.values().min()) {
        first_reads.entry(kind).and_modify(|read| *read = test.min(*read)).or_insert(test);
    }
    let set = &uses.properties.given;
    for (&id, &span) in &first_reads {
        let property = &program[id];
        let is_set_unseen = match property.kind {
            PropertyKind::Global => uses.loads,
            PropertyKind::Parameter => true,
            PropertyKind::Scratch => false,
        };
        if is_set_unseen || set.contains(&id) || diagnostics.is_full(Severity::Warning) {
            continue;
        }
        let name = &property.name;
        let hint = match &**name {
            "kind" if program.kind_property == Some(id) => {
                Some("a graph block gives a node a kind, as in `ann:Person`".to_owned())
            }
            "name" | "label" | "source" | "target" => Some(format!("for the built-in function, write `{name}(x)`")),
            _ => {
                let own = set.iter().map(|&other| &program[other]).filter(|other| !other.span.file.is_library());
                spelling::did_you_mean(name, own.map(|other| &*other.name))
            }
        };
        let warning = Diagnostic::warning(span, format!("the property `{name}` is read, but never set"));
        diagnostics.report(warning.with_label("this is always NIL").with_hints(hint));
    }
}
