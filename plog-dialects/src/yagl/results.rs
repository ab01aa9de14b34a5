//! Infers each function's type from its `return`s. The checker then sees that they all agree with it.

use super::syntax::{Expr, ExprKind, Program, Stmt, Type};
use crate::common::Scopes;

/// What one `return` says of its function's type.
enum Clue {
    Is(Type),
    /// It is that of the function at this position.
    Follows(usize),
}

pub fn infer(program: &mut Program) {
    let mut scopes = Scopes::new();
    program.globals.iter().for_each(|global| _ = scopes.declare(&global.name, global.binding.ty));
    let mut results = vec![None; program.functions.len()];
    let mut followers = vec![Vec::new(); program.functions.len()];
    for (position, function) in program.functions.iter().enumerate() {
        let mut clues = Vec::new();
        scopes.enter();
        function.parameters.iter().for_each(|(ty, name)| _ = scopes.declare(name, *ty));
        gather(&function.body, program, &mut scopes, &mut clues);
        scopes.leave();
        for clue in clues {
            match clue {
                Clue::Is(ty) => _ = results[position].get_or_insert(ty),
                Clue::Follows(callee) => followers[callee].push(position),
            }
        }
    }
    let mut known: Vec<_> = (0..results.len()).filter(|&position| results[position].is_some()).collect();
    while let Some(callee) = known.pop() {
        for &caller in &followers[callee] {
            if results[caller].is_none() {
                results[caller] = results[callee];
                known.push(caller);
            }
        }
    }
    program
        .functions
        .iter_mut()
        .zip(results)
        .for_each(|(function, result)| function.result = result.unwrap_or_default());
}

/// Goes through statements that have a scope of their own.
fn gather(statements: &[Stmt], program: &Program, scopes: &mut Scopes<Type>, clues: &mut Vec<Clue>) {
    scopes.enter();
    for statement in statements {
        let mut inside = |body: &Stmt, scopes: &mut _| gather(std::slice::from_ref(body), program, scopes, clues);
        match statement {
            Stmt::Declare(declaration) => _ = scopes.declare(&declaration.name, declaration.binding.ty),
            Stmt::Return(value) => clues.extend(clue(value, program, scopes)),
            Stmt::Block(inner) => gather(inner, program, scopes, clues),
            Stmt::If(conditional) => {
                let bodies = conditional.branches.iter().map(|(_, body)| body).chain(conditional.otherwise.as_deref());
                bodies.for_each(|body| inside(body, scopes));
            }
            Stmt::While(_, body) => inside(body, scopes),
            Stmt::Iterate(_, record, body) => {
                scopes.enter();
                record.iter().for_each(|name| _ = scopes.declare(name, Type::Dict));
                inside(body, scopes);
                scopes.leave();
            }
            Stmt::Assign(..) | Stmt::Evaluate(_) => {}
        }
    }
    scopes.leave();
}

fn clue(value: &Expr, program: &Program, scopes: &Scopes<Type>) -> Option<Clue> {
    Some(Clue::Is(match &value.kind {
        ExprKind::Call(name, ..) if let Some(&callee) = program.by_name.get(&name.text) => {
            return Some(Clue::Follows(callee));
        }
        ExprKind::Variable(variable) => scopes.get(&variable.name)?,
        ExprKind::String(_) => Type::String,
        ExprKind::Array(_) => Type::Array,
        ExprKind::This => Type::Dict,
        _ => Type::Int,
    }))
}
