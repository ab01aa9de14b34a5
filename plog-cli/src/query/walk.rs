//! Walks a question's syntax tree, to read it or to change it.
//!
//! Each method of [`Visitor`] goes into its part by the function of the same name, unless it is overridden.

use plog_front::syntax::{
    Argument, Clause, ClauseKind, Definition, Expr, ExprKind, Filter, Generator, Header, Name, Pattern, Source, Term,
};

pub trait Visitor: Sized {
    fn expression(&mut self, expression: &mut Expr) {
        self::expression(self, expression);
    }

    fn header(&mut self, header: &mut Header) {
        self::header(self, header);
    }

    fn generator(&mut self, generator: &mut Generator) {
        self::generator(self, generator);
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        self::pattern(self, pattern);
    }

    /// A pattern's `where`, or a step's `where` or `cost`.
    fn condition(&mut self, condition: &mut Expr) {
        self.expression(condition);
    }

    /// A variable of a `let`, a `with` or a key, after its value has been visited.
    fn definition(&mut self, _name: &Name, _value: &Expr) {}

    /// A property's name, with what it is read from. `where p = v` has nothing there.
    fn property(&mut self, _name: &mut Name, _owner: Option<&Expr>) {}
}

pub fn header(visitor: &mut impl Visitor, header: &mut Header) {
    visitor.generator(&mut header.generator);
    header.clauses.iter_mut().for_each(|each| clause(visitor, each));
}

pub fn clause(visitor: &mut impl Visitor, clause: &mut Clause) {
    match &mut clause.kind {
        ClauseKind::Where(value) | ClauseKind::Limit(value) | ClauseKind::Skip(value) => visitor.expression(value),
        ClauseKind::Order(keys) => keys.iter_mut().for_each(|sort| visitor.expression(&mut sort.key)),
        ClauseKind::Let(variables) => definitions(visitor, variables),
        ClauseKind::For(generator) => visitor.generator(generator),
        ClauseKind::Group(grouping) => {
            for key in &mut grouping.keys {
                if let Some(value) = &mut key.value {
                    visitor.expression(value);
                    visitor.definition(&key.name, value);
                }
            }
            definitions(visitor, &mut grouping.with);
        }
    }
}

pub fn definitions(visitor: &mut impl Visitor, definitions: &mut [Definition]) {
    for Definition { name, value } in definitions {
        visitor.expression(value);
        visitor.definition(name, value);
    }
}

pub fn generator(visitor: &mut impl Visitor, generator: &mut Generator) {
    generator.pattern.iter_mut().for_each(|pattern| visitor.pattern(pattern));
    match &mut generator.source {
        Source::Value(value) => visitor.expression(value),
        Source::Range(start, end) => [start, end].into_iter().for_each(|bound| visitor.expression(bound)),
    }
}

pub fn pattern(visitor: &mut impl Visitor, pattern: &mut Pattern) {
    for chain in &mut pattern.chains {
        for place in [&mut chain.start].into_iter().chain(chain.steps.iter_mut().map(|(_, place)| place)) {
            if let Some(Term::Value(value)) = &mut place.term {
                visitor.expression(value);
            }
        }
        for step in chain.steps.iter_mut().filter_map(|(link, _)| link.step.as_deref_mut()) {
            step.condition.iter_mut().chain(&mut step.cost).for_each(|value| visitor.condition(value));
        }
    }
    match &mut pattern.filter {
        Some(Filter::Condition(condition)) => visitor.condition(condition),
        Some(Filter::Settings(settings)) => {
            for setting in settings {
                visitor.property(&mut setting.property, None);
                visitor.condition(&mut setting.value);
            }
        }
        None => {}
    }
}

pub fn expression(visitor: &mut impl Visitor, expression: &mut Expr) {
    match &mut expression.kind {
        ExprKind::Bracketed(inner) | ExprKind::Unary(_, inner) => visitor.expression(inner),
        ExprKind::Binary(_, left, right) | ExprKind::Index(left, right, _) => {
            [left, right].into_iter().for_each(|side| visitor.expression(side));
        }
        ExprKind::Property(owner, name) => {
            visitor.property(name, Some(owner));
            visitor.expression(owner);
        }
        ExprKind::List(_, items) => items.iter_mut().for_each(|item| visitor.expression(item)),
        ExprKind::Choice(choice) => {
            let parts = [&mut choice.then, &mut choice.condition, &mut choice.otherwise];
            parts.into_iter().for_each(|part| visitor.expression(part));
        }
        ExprKind::Comprehension(comprehension) => {
            visitor.header(&mut comprehension.header);
            visitor.expression(&mut comprehension.value);
        }
        ExprKind::Aggregate(aggregate) => {
            aggregate.header.iter_mut().for_each(|header| visitor.header(header));
            aggregate.value.iter_mut().for_each(|value| visitor.expression(value));
        }
        ExprKind::Query(query) => {
            visitor.pattern(&mut query.pattern);
            query.graph.iter_mut().for_each(|graph| visitor.expression(graph));
        }
        ExprKind::Call(_, arguments) => arguments.iter_mut().for_each(|argument| match argument {
            Argument::Value(value) | Argument::Named(_, value) => visitor.expression(value),
            Argument::Property(name, _) => visitor.property(name, None),
        }),
        ExprKind::Int(_)
        | ExprKind::Float(_)
        | ExprKind::Bool(_)
        | ExprKind::String(_)
        | ExprKind::Infinity
        | ExprKind::Nil(_)
        | ExprKind::Variable(_)
        | ExprKind::Access(..) => {}
    }
}

/// What to do after a visit to an expression.
#[derive(PartialEq, Eq)]
pub enum Then {
    Descend,
    Stop,
}

/// A visitor that shows each expression to a function, the outer before the inner.
pub struct Each<Visit: FnMut(&mut Expr) -> Then>(pub Visit);

impl<Visit: FnMut(&mut Expr) -> Then> Visitor for Each<Visit> {
    fn expression(&mut self, expression: &mut Expr) {
        if (self.0)(expression) == Then::Descend {
            self::expression(self, expression);
        }
    }
}
