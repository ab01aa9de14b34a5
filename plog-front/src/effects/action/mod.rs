//! Reduces code to a flat list of the things that it does. Only this module knows what each form of the language does.

mod header;

use crate::builtins::{Builtin, Effect, Usage};
use crate::checked::visit::{Part, walk_block};
use crate::checked::{
    AggregateFunction, Argument, Arithmetic, Destination, Element, Expr, ExprKind, FormatPiece, Function, FunctionId,
    Loop, Parameter, Program, PropertyId, Stmt, StmtKind, Subject, Target, Type, VariableId,
};
use crate::source::Span;

/// One thing that code does. The order of actions, and whether they are reached, is never considered.
#[derive(Clone, Copy)]
pub enum Action<'a> {
    /// Declares a variable, with its initial value.
    Declare(VariableId, Object<'a>),
    Read(VariableId),
    Assign(VariableId, Object<'a>),
    /// `+=` on a number, which does not count as reading it.
    Add(VariableId),
    DeclareProperty(PropertyId),
    /// Reads a property of a node or edge.
    ReadProperty(PropertyId, &'a Expr),
    WriteProperty(PropertyId, Object<'a>),
    /// Copies or saves whole nodes or edges.
    ReadEveryProperty,
    /// Gives any property to nodes or edges that it loads or copies.
    WriteEveryProperty,
    /// Reads a value of this type, which is a collection or a record with one inside.
    ReadCollection(&'a Type),
    /// Changes a collection or a graph.
    Change(&'a Expr),
    /// Puts a value into some collection or graph.
    Store(&'a Expr),
    /// Gives a value a second owner that is no variable or collection, as `a ?? b` and a record's field do.
    Alias(&'a Expr),
    ReadGraphs,
    MakeGraph,
    /// Makes a node or an edge.
    MakeElement,
    InputOutput,
    /// Runs Rust code that the host supplies.
    Host,
    /// Runs Rust code that the host supplies, and declares to be pure.
    PureHost,
    Call(FunctionId, &'a [Argument]),
    Return(&'a Expr),
    /// Has an expression that must be as pure as a condition, whose own actions follow.
    Pure(&'a Expr, Role),
    /// Has a `for` loop, whose own actions follow.
    Loop(&'a Loop),
}

/// What an expression that must be pure is for.
#[derive(Clone, Copy)]
pub enum Role {
    /// A condition or a sort key.
    Condition,
    /// A bound place or the source of a `for` clause.
    Source,
    /// A value of `let` or `with`.
    Definition,
    GroupKey,
    /// What an aggregate or a list expression takes from each row.
    Aggregated(AggregateFunction),
    Cost,
}

/// Which value an action is about.
#[derive(Clone, Copy)]
pub enum Object<'a> {
    /// A newly created one.
    New,
    /// A newly created collection of any nodes or edges, as a walk is.
    Derived,
    /// An expression's.
    Value(&'a Expr),
    /// One of this type, from inside a collection or graph.
    Inside(&'a Expr, &'a Type),
    /// Any at all.
    Any,
}

/// The actions of some code, each with its place.
pub struct Trace<'a> {
    program: &'a Program,
    pub actions: Vec<(Action<'a>, Span)>,
}

impl<'a> Trace<'a> {
    pub fn of_function(program: &'a Program, function: &'a Function) -> Trace<'a> {
        if let Some(body) = &function.body {
            return Trace::of_block(program, body);
        }
        let is_pure = function.qualifiers.is_pure;
        let call = if is_pure { Action::PureHost } else { Action::Host };
        let mut trace = Trace { program, actions: vec![(call, function.span)] };
        for parameter in &function.parameters {
            match *parameter {
                Parameter::Property(property) => {
                    trace.add(Action::WriteProperty(property, Object::Any), program[property].span);
                }
                // The result of a pure call may be reused, but only while the collections that it was given stay the same.
                Parameter::Value(variable) if is_pure && program[variable].ty.holds_collections() => {
                    trace.add(Action::ReadCollection(&program[variable].ty), program[variable].span);
                }
                Parameter::Value(_) => {}
            }
        }
        trace
    }

    pub fn of_block(program: &'a Program, block: &'a [Stmt]) -> Trace<'a> {
        let mut trace = Trace { program, actions: Vec::new() };
        walk_block(block, &mut |part| trace.part(part));
        trace
    }

    pub fn of_exprs<'e: 'a>(program: &'a Program, expressions: impl IntoIterator<Item = &'e Expr>) -> Trace<'a> {
        let mut trace = Trace { program, actions: Vec::new() };
        for expression in expressions {
            Part::Expr(expression).walk(&mut |part| trace.part(part));
        }
        trace
    }

    /// The function of each call.
    pub fn callees(&self) -> impl Iterator<Item = FunctionId> {
        self.actions
            .iter()
            .filter_map(|(action, _)| if let Action::Call(callee, _) = action { Some(*callee) } else { None })
    }

    fn add(&mut self, action: Action<'a>, span: Span) {
        self.actions.push((action, span));
    }

    fn part(&mut self, part: Part<'a>) {
        match part {
            Part::Stmt(statement) => self.statement(statement),
            Part::Expr(expression) => self.expression(expression),
        }
    }

    fn statement(&mut self, &Stmt { ref kind, span }: &'a Stmt) {
        match kind {
            StmtKind::Declare(variable, Some(value)) => {
                self.add(Action::Declare(*variable, Object::Value(value)), span)
            }
            StmtKind::Declare(variable, None) => {
                self.add(Action::Declare(*variable, Object::New), span);
                match self.program[*variable].ty {
                    _ if self.program[*variable].assigned_before_read => {}
                    Type::Node | Type::Edge => self.add(Action::MakeElement, span),
                    Type::Graph => self.add(Action::MakeGraph, span),
                    _ => {}
                }
            }
            StmtKind::DeclareProperty(property) => self.add(Action::DeclareProperty(*property), span),
            StmtKind::Assign(target, operator, value) => self.assignment(target, *operator, value, span),
            StmtKind::For(each) => {
                self.header(&each.header);
                self.add(Action::Loop(each), span);
            }
            StmtKind::Return(Some(value)) => self.add(Action::Return(value), span),
            StmtKind::Edit(graph, elements) => {
                self.add(Action::Change(graph), span);
                elements.iter().for_each(|element| self.element(graph, element));
            }
            StmtKind::Evaluate(_) | StmtKind::If(..) | StmtKind::While(_) | StmtKind::Block(_) => {}
            StmtKind::Break | StmtKind::Continue | StmtKind::Return(None) => {}
        }
    }

    fn assignment(&mut self, target: &'a Target, operator: Option<Arithmetic>, value: &'a Expr, span: Span) {
        match *target {
            Target::Variable(variable) if operator == Some(Arithmetic::Add) && value.ty.is_number() => {
                self.add(Action::Add(variable), span);
            }
            Target::Variable(variable) => {
                self.actions.extend(operator.map(|_| (Action::Read(variable), span)));
                self.add(Action::Assign(variable, Object::Value(value)), span);
            }
            Target::Property(ref owner, property) => {
                self.actions.extend(operator.map(|_| (Action::ReadProperty(property, owner), span)));
                self.add(Action::WriteProperty(property, Object::Value(owner)), span);
            }
            Target::Index(ref collection, ref key) => {
                let actions = [Action::Change(collection), Action::Store(key), Action::Store(value)];
                self.actions.extend(actions.map(|action| (action, span)));
            }
        }
    }

    fn element(&mut self, graph: &'a Expr, element: &'a Element) {
        if element.delete {
            return;
        }
        self.add(Action::MakeElement, element.span);
        for place in element.subject.terms().iter().filter(|term| term.ty == Type::Node) {
            self.add(Action::Store(place), place.span);
            if let ExprKind::Variable(variable) = place.kind {
                self.add(Action::Assign(variable, Object::New), place.span);
            }
        }
        let ty = if matches!(element.subject, Subject::Edge(_)) { &Type::Edge } else { &Type::Node };
        for setting in &element.settings {
            self.add(Action::WriteProperty(setting.property, Object::Inside(graph, ty)), setting.value.span);
        }
        if let Some(variable) = element.edge {
            self.add(Action::Assign(variable, Object::Inside(graph, ty)), element.span);
        }
        if let Some(kind) = self.program.kind_property {
            for place in element.kinds.iter().map(|&(position, _)| &element.subject.terms()[position]) {
                self.add(Action::ReadProperty(kind, place), place.span);
                self.add(Action::WriteProperty(kind, Object::Inside(graph, &Type::Node)), place.span);
            }
        }
    }

    fn read_collections(&mut self, ty: &'a Type, span: Span) {
        if ty.holds_collections() {
            self.add(Action::ReadCollection(ty), span);
        }
    }

    fn expression(&mut self, &Expr { ref kind, ref ty, span, .. }: &'a Expr) {
        self.read_collections(ty, span);
        match kind {
            ExprKind::Variable(variable) => self.add(Action::Read(*variable), span),
            ExprKind::Property(owner, property) => self.add(Action::ReadProperty(*property, owner), span),
            ExprKind::List(elements) => self.actions.extend(elements.iter().map(|value| (Action::Store(value), span))),
            ExprKind::Fallback(value, fallback) => {
                self.actions.extend([value, fallback].map(|operand| (Action::Alias(operand), span)));
            }
            ExprKind::Choice(parts) => self.actions.extend(parts[1..].iter().map(|side| (Action::Alias(side), span))),
            ExprKind::Record(fields) => self.actions.extend(fields.iter().map(|field| (Action::Alias(field), span))),
            ExprKind::HasKind(node, _) => {
                self.actions.extend(self.program.kind_property.map(|kind| (Action::ReadProperty(kind, node), span)));
            }
            ExprKind::Comprehension(comprehension) => {
                self.header(&comprehension.header);
                self.aggregate(&comprehension.aggregate);
            }
            ExprKind::FindNode(_) | ExprKind::FindEdge(_) => self.add(Action::ReadGraphs, span),
            ExprKind::Query(query) => self.pattern(&query.pattern, &[], span),
            ExprKind::Call(function, arguments) => self.add(Action::Call(*function, arguments), span),
            ExprKind::Builtin(builtin, arguments, _) => self.builtin(*builtin, arguments, span),
            ExprKind::Format(destination, pieces) => {
                if pieces.iter().any(|piece| matches!(piece, FormatPiece::Value(value, _) if value.ty.shows_names())) {
                    self.add(Action::ReadGraphs, span);
                }
                if *destination != Destination::String {
                    self.add(Action::InputOutput, span);
                }
            }
            ExprKind::Literal(_) | ExprKind::Widen(_) | ExprKind::Negate(_) | ExprKind::Not(_) => {}
            ExprKind::Arithmetic(..) | ExprKind::Compare(..) | ExprKind::And(..) | ExprKind::Or(..) => {}
            ExprKind::Index(..) | ExprKind::Field(..) => {}
        }
    }

    fn builtin(&mut self, builtin: Builtin, arguments: &'a [Expr], span: Span) {
        for (usage, argument) in builtin.usages().zip(arguments) {
            match usage {
                Usage::Change => self.add(Action::Change(argument), span),
                Usage::Store => self.add(Action::Store(argument), span),
                Usage::LookUp => self.add(Action::Alias(argument), span),
                Usage::Read | Usage::ReadNilToo => {}
            }
        }
        for effect in builtin.row().effects {
            match effect {
                Effect::ReadsNodes | Effect::ReadsEdges => self.add(Action::ReadGraphs, span),
                Effect::Spells if arguments.iter().any(|argument| argument.ty.shows_names()) => {
                    self.add(Action::ReadGraphs, span);
                }
                Effect::MakesElements => {
                    self.actions.extend([(Action::MakeElement, span), (Action::WriteEveryProperty, span)]);
                }
                Effect::ReadsProperties => self.add(Action::ReadEveryProperty, span),
                Effect::InputOutput => self.add(Action::InputOutput, span),
                Effect::Spells | Effect::Files => {}
            }
        }
    }
}

/// Each property parameter of a call, with the property that is passed for it and the argument's span.
pub fn passed_properties(
    function: &Function,
    arguments: &[Argument],
) -> impl Iterator<Item = (PropertyId, PropertyId, Span)> {
    function.parameters.iter().zip(arguments).filter_map(|pair| match pair {
        (Parameter::Property(parameter), Argument::Property(passed, span)) => Some((*parameter, *passed, *span)),
        _ => None,
    })
}

/// What a callee's property is called at a call: the one passed for it, if it is a parameter.
pub fn rename(property: PropertyId, function: &Function, arguments: &[Argument]) -> PropertyId {
    let mut passed = passed_properties(function, arguments);
    passed.find(|&(parameter, ..)| parameter == property).map_or(property, |(_, passed, _)| passed)
}
