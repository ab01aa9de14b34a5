//! Infers each function's type from its `return`s. The checker then sees that they all agree with it.

use super::syntax::{Expr, ExprKind, Program, Stmt, Type};
use crate::common::Scopes;

/// What one `return` says of its function's type.
enum ReturnType {
    Is(Type),
    /// It is that of the function at this position.
    SameAs(usize),
}

pub fn infer(program: &mut Program) {
    let mut scopes = Scopes::new();
    program.globals.iter().for_each(|global| _ = scopes.declare(&global.name, global.binding.ty));
    let mut results = vec![None; program.functions.len()];
    let mut callers = vec![Vec::new(); program.functions.len()];
    for (position, function) in program.functions.iter().enumerate() {
        let mut return_types = Vec::new();
        scopes.enter();
        function.parameters.iter().for_each(|(ty, name)| _ = scopes.declare(name, *ty));
        gather(&function.body, program, &mut scopes, &mut return_types);
        scopes.leave();
        for return_type in return_types {
            match return_type {
                ReturnType::Is(ty) => _ = results[position].get_or_insert(ty),
                ReturnType::SameAs(callee) => callers[callee].push(position),
            }
        }
    }
    let mut known: Vec<_> = (0..results.len()).filter(|&position| results[position].is_some()).collect();
    while let Some(callee) = known.pop() {
        for &caller in &callers[callee] {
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
fn gather(statements: &[Stmt], program: &Program, scopes: &mut Scopes<Type>, return_types: &mut Vec<ReturnType>) {
    scopes.enter();
    for statement in statements {
        let mut inside =
            |body: &Stmt, scopes: &mut _| gather(std::slice::from_ref(body), program, scopes, return_types);
        match statement {
            Stmt::Declare(declaration) => _ = scopes.declare(&declaration.name, declaration.binding.ty),
            Stmt::Return(value) => return_types.extend(return_type(value, program, scopes)),
            Stmt::Block(inner) => gather(inner, program, scopes, return_types),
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

fn return_type(value: &Expr, program: &Program, scopes: &Scopes<Type>) -> Option<ReturnType> {
    Some(ReturnType::Is(match &value.kind {
        ExprKind::Call(name, ..) if let Some(&callee) = program.by_name.get(&name.text) => {
            return Some(ReturnType::SameAs(callee));
        }
        ExprKind::Variable(variable) => scopes.get(&variable.name)?,
        ExprKind::String(_) => Type::String,
        ExprKind::Array(_) => Type::Array,
        ExprKind::This => Type::Dict,
        _ => Type::Int,
    }))
}
