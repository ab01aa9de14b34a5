//! Grows a string where it lies, so that building one in a loop takes linear time.
//!
//! ```text
//! text = text + a + b;   =>   text += a; text += b;
//! n.log = n.log + a + b;   =>   n.log += "" + a + b;
//! ```

use plog_front::Checked;
use plog_front::checked::{
    Arithmetic, Block, Branch, Comparison, Expr, ExprKind, Literal, Stmt, StmtKind, Target, Type, VariableKind,
};
use plog_front::effects::Footprint;
use plog_front::source::Span;

use crate::analysis::Analysis;

pub fn run(analysis: &mut Analysis<'_>) {
    let checked = analysis.checked;
    analysis.bodies_mut().for_each(|body| rewrite(body, checked));
}

fn rewrite(block: &mut Block, checked: &Checked) {
    for mut statement in std::mem::take(block) {
        statement.blocks_mut().into_iter().for_each(|inner| rewrite(inner, checked));
        match appends(&statement, checked) {
            Some(appends) => block.extend(appends),
            None => block.push(statement),
        }
    }
}

/// The statements that do the same as this one by appending, if there are any.
fn appends(statement: &Stmt, Checked { program, effects }: &Checked) -> Option<Vec<Stmt>> {
    let StmtKind::Assign(target, None, value) = &statement.kind else { return None };
    let (head, tails) = split(value);
    let (&(first, first_span), later) = tails.split_first().filter(|_| is_read_of(target, head))?;
    let append = |tail: Expr, span| Stmt { kind: StmtKind::Assign(target.clone(), Some(Arithmetic::Add), tail), span };
    let footprint = |tails: &[(&Expr, Span)]| effects.of_exprs(program, tails.iter().map(|(tail, _)| *tail));
    if let Target::Variable(variable) = *target
        && program[variable].kind != VariableKind::Global
    {
        let first_append = Footprint { variables_assigned: [variable].into(), ..Footprint::default() };
        let is_independent = !first_append.disturbs(&footprint(later), program);
        return is_independent.then(|| tails.iter().map(|&(tail, span)| append(tail.clone(), span)).collect());
    }
    // A target that outlives an error must not be left with only some of the pieces.
    let join = |head, &(tail, span): &(&Expr, Span)| {
        Expr::new(ExprKind::Arithmetic(Arithmetic::Add, Box::new(head), Box::new(tail.clone())), Type::String, span)
    };
    let literal = |literal| Expr::new(ExprKind::Literal(literal), Type::String, head.span);
    // With `"" + a + b`, a NIL `a` still fails at the first `+`.
    let pieces = match later {
        [] => first.clone(),
        _ => tails.iter().fold(literal(Literal::String(String::new())), join),
    };
    // An append looks at its target last. If a piece could fail before that, a bad target is left to fail as written.
    let is_leaf = matches!(first.kind, ExprKind::Literal(_) | ExprKind::Variable(_));
    let may_overtake = !later.is_empty() || (head.as_variable().is_none() && !is_leaf);
    let guard = may_overtake.then(|| {
        let is_nil = ExprKind::Compare(Comparison::Equal, Box::new(head.clone()), Box::new(literal(Literal::Nil)));
        let branch = Branch { condition: Expr::new(is_nil, Type::Bool, head.span), body: vec![statement.clone()] };
        Stmt { kind: StmtKind::If(vec![branch], None), span: statement.span }
    });
    (!footprint(&tails).writes()).then(|| guard.into_iter().chain([append(pieces, first_span)]).collect())
}

/// Takes `head + a + b` apart into the head and the tails, each with the place of its `+`.
fn split(mut value: &Expr) -> (&Expr, Vec<(&Expr, Span)>) {
    let mut tails = Vec::new();
    while let (ExprKind::Arithmetic(Arithmetic::Add, head, tail), Type::String) = (&value.kind, &value.ty) {
        tails.insert(0, (&**tail, value.span));
        value = head;
    }
    (value, tails)
}

fn is_read_of(target: &Target, value: &Expr) -> bool {
    let is_same = |one: &Expr, other: &Expr| match (&one.kind, &other.kind) {
        (ExprKind::Literal(one), ExprKind::Literal(other)) => one == other,
        _ => one.as_variable().is_some() && one.as_variable() == other.as_variable(),
    };
    match (target, &value.kind) {
        (Target::Variable(variable), ExprKind::Variable(read)) => variable == read,
        (Target::Property(owner, property), ExprKind::Property(read_owner, read)) => {
            property == read && is_same(owner, read_owner)
        }
        (Target::Index(collection, key), ExprKind::Index(read, read_key)) => {
            is_same(collection, read) && is_same(key, read_key)
        }
        _ => false,
    }
}
