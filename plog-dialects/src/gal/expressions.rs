//! Translates GAL's expressions.
//!
//! Whatever changes a variable becomes a statement. So an operand must be copied just when a later one has statements.

use plog_front::Span;
use plog_front::checked::Type as Plog;
use plog_front::syntax::{self as plog, BinaryOperator, Name, Operator, UnaryOperator};

use super::library::{Action, LIBRARY};
use super::solver::Type;
use super::syntax::{Binary, Expr, ExprKind, Plain, Scan};
use super::translation::Translator;
use crate::common::Value;
use crate::common::tree::list_of;

const NODE: Type = Type::Plain(Plain::Node);
const EDGE: Type = Type::Plain(Plain::Edge);

impl Translator<'_> {
    /// An expression that stands as a statement.
    pub(super) fn effect(&self, expression: &Expr) -> Vec<plog::Stmt> {
        match &expression.kind {
            ExprKind::Assign(target, value) => self
                .append_in_place(target, value)
                .unwrap_or_else(|| self.build.assign(self.place(target), self.owned(value))),
            ExprKind::Call(name, arguments) if self.action(name) == Some(Action::Append) => {
                let (before, [list, item]) =
                    self.build.in_order([self.changed_list(&arguments[0]), self.owned(&arguments[1])]);
                [before, self.build.call_statement("append", [item, list], name.span)].concat()
            }
            _ => self.expression(expression).discard(),
        }
    }

    /// `l = append(l, x)` and `g = g +. x`, in place. Copying would make a loop of them quadratic.
    fn append_in_place(&self, target: &Expr, value: &Expr) -> Option<Vec<plog::Stmt>> {
        let (old, function, added) = match &value.kind {
            ExprKind::Call(name, arguments)
                if matches!(self.action(name), Some(Action::Append | Action::CallByElement("appended"))) =>
            {
                (&arguments[0], "append", self.owned(&arguments[1]))
            }
            ExprKind::Binary(Operator { kind: Binary::Join, .. }, old, added) => {
                (&**old, "add_edges", self.edges(self.value(added), &self.wanted(added)))
            }
            _ => return None,
        };
        let (ExprKind::Variable(name), ExprKind::Variable(old)) = (&target.kind, &old.kind) else { return None };
        let is_list = self.wanted(target).element().is_some();
        (is_list && name.text == old.text && !added.has_statements())
            .then(|| self.build.call_statement(function, [added, self.changed_list(target)], value.span))
    }

    /// What can be assigned. Its keys are evaluated once, however often it is used.
    pub(super) fn place(&self, target: &Expr) -> Value {
        let ExprKind::Index(base, key, span) = &target.kind else { return self.expression(target) };
        let list = self.changed_list(base);
        let index = self.value(key);
        self.build.index(
            list,
            if matches!(key.kind, ExprKind::Variable(_)) { index } else { self.build.spill(index) },
            *span,
        )
    }

    fn changed_list(&self, list: &Expr) -> Value {
        self.changed.borrow_mut().extend(list.root_variable().map(|name| name.text.clone()));
        self.place(list)
    }

    /// The value in the type that its place takes. A list may still be a variable's.
    pub(super) fn value(&self, expression: &Expr) -> Value {
        let value = self.build.number(self.expression(expression));
        let wanted = self.wanted(expression);
        match self.solved(expression.ty.get()) {
            given if given == wanted => value,
            NODE => self.build.call("edges_of", [value], wanted.plog_type(), expression.span),
            _ => self.build.call("node_of", [value], wanted.plog_type(), expression.span),
        }
    }

    /// [`Self::value`], copied if it aliases a variable's list.
    pub(super) fn owned(&self, expression: &Expr) -> Value {
        self.copied_if_aliased(self.value(expression), expression)
    }

    fn copied_if_aliased(&self, value: Value, written: &Expr) -> Value {
        let ty = self.solved(written.ty.get());
        if written.root_variable().is_some() && ty == self.wanted(written) { self.copied(value, &ty) } else { value }
    }

    pub(super) fn copied(&self, value: Value, ty: &Type) -> Value {
        let span = value.span();
        match ty.element() {
            None => value,
            Some(Type::Plain(_)) => self.build.call("copy", [value], ty.plog_type(), span),
            Some(_) => self.build.call(&ty.function("copy"), [value], ty.plog_type(), span),
        }
    }

    fn wanted(&self, expression: &Expr) -> Type {
        self.solved(expression.wanted.get().unwrap_or(expression.ty.get()))
    }

    fn operands<'e>(&self, written: impl IntoIterator<Item = &'e Expr>) -> Vec<Value> {
        let operands: Vec<_> = written.into_iter().map(|operand| (self.value(operand), operand)).collect();
        let early = operands.iter().rposition(|(value, _)| value.has_statements()).unwrap_or(0);
        let keep = |(position, (value, operand))| {
            if position < early { self.copied_if_aliased(value, operand) } else { value }
        };
        operands.into_iter().enumerate().map(keep).collect()
    }

    /// As [`Self::operands`], for two.
    fn pair(&self, left: &Expr, right: &Expr) -> [Value; 2] {
        let operands = self.operands([left, right]).try_into();
        operands.unwrap_or_else(|_| unreachable!("two operands give two values"))
    }

    /// An operand of a graph operator, as a list of edges.
    fn edges(&self, value: Value, ty: &Type) -> Value {
        let span = value.span();
        match *ty {
            EDGE => self.build.list(Plog::Edge, [value], span),
            NODE => self.build.call("edges_of", [value], list_of(Plog::Edge), span),
            _ => value,
        }
    }

    fn is_node(&self, expression: &Expr) -> bool {
        self.solved(expression.ty.get()) == NODE
    }

    pub(super) fn expression(&self, expression: &Expr) -> Value {
        let build = self.build;
        let span = expression.span;
        let ty = self.solved(expression.ty.get());
        match &expression.kind {
            ExprKind::Int(value) => Value::int(*value, span),
            ExprKind::String(text) => Value::string(text, span),
            ExprKind::Variable(name) => self.variable(name, &ty),
            ExprKind::Edge(parts) => build.call("new_edge", self.operands(&parts[..]), Plog::Edge, span),
            ExprKind::Node(parts) => self.node(parts, span),
            ExprKind::List(items) => {
                build.list(ty.element().unwrap_or(&EDGE).plog_type(), items.iter().map(|item| self.owned(item)), span)
            }
            ExprKind::Negate(operand) => build.unary(UnaryOperator::Negate, self.value(operand), span),
            ExprKind::Not(operand) => build.unary(UnaryOperator::Not, build.truth(self.expression(operand)), span),
            ExprKind::Binary(operator, left, right) => self.binary(*operator, left, right),
            ExprKind::Index(base, key, span) if self.is_node(base) => {
                build.call("edge_of", [self.expression(base), self.value(key)], Plog::Edge, *span)
            }
            ExprKind::Index(base, key, span) => {
                let [list, index] = self.pair(base, key);
                build.index(list, index, *span)
            }
            ExprKind::Assign(target, value) => {
                let (before, value) = build.spill(self.owned(value)).split();
                value.clone().after([before, build.assign(self.place(target), value)].concat())
            }
            ExprKind::Call(name, arguments) => self.call(name, arguments, &ty),
            ExprKind::Scan(Scan { file, takes_line, .. }) => {
                let function = ty.function(if *takes_line { "scan_line" } else { "scan_word" });
                build.call(&function, [self.variable(file, &Type::Plain(Plain::File))], ty.plog_type(), span)
            }
        }
    }

    /// The weights and the targets go into a list each, so any that does something is evaluated first.
    fn node(&self, parts: &[Expr], span: Span) -> Value {
        let is_plain =
            |part: &Expr| matches!(part.kind, ExprKind::Int(_) | ExprKind::String(_) | ExprKind::Variable(_));
        let value = |part: &Expr| if is_plain(part) { self.value(part) } else { self.build.spill(self.value(part)) };
        let (before, values) = self.build.in_order(parts.iter().map(value).collect::<Vec<_>>());
        let list = |ty, first: usize| self.build.list(ty, values[first..].iter().step_by(2).cloned(), span);
        let targets = self.build.list(Plog::String, values.iter().step_by(2).skip(1).cloned(), span);
        self.build
            .call("new_node", [values[0].clone(), list(Plog::Int, 1), targets], NODE.plog_type(), span)
            .after(before)
    }

    fn binary(&self, Operator { kind, span }: Operator<Binary>, left: &Expr, right: &Expr) -> Value {
        let build = self.build;
        if let Binary::Plain(logic @ (BinaryOperator::And | BinaryOperator::Or)) = kind {
            return build.binary(logic, build.truth(self.expression(left)), build.truth(self.expression(right)), span);
        }
        let [first, second] = self.pair(left, right);
        let [left, right] = [left, right].map(|operand| self.wanted(operand));
        let edges = |value, ty| self.edges(value, ty);
        let graph = |function, operands| build.call(function, operands, list_of(Plog::Edge), span);
        match kind {
            Binary::Plain(operator) => build.binary(operator, first, second, span),
            Binary::Join => graph("joined_edge", [edges(first, &left), edges(second, &right)]),
            Binary::Without if right == NODE => graph("without_node", [edges(first, &left), second]),
            Binary::Without => graph("without_edges", [edges(first, &left), edges(second, &right)]),
            Binary::SameGraph if left != right => {
                Value::int(0, span).after([first.discard(), second.discard()].concat())
            }
            Binary::SameGraph if left == NODE => build.call("same_edges", [first, second], Plog::Bool, span),
            Binary::SameGraph => {
                build.call("same_edges", [edges(first, &left), edges(second, &right)], Plog::Bool, span)
            }
        }
    }

    /// What a call does, unless it is of the program's own function.
    fn action(&self, name: &Name) -> Option<Action> {
        LIBRARY.get(&name.text).filter(|_| !self.checked.functions.contains_key(&*name.text)).map(|entry| entry.action)
    }

    fn call(&self, name: &Name, arguments: &[Expr], result: &Type) -> Value {
        let build = self.build;
        let span = name.span;
        let by_element = |action| {
            let element = arguments.iter().find_map(|argument| self.wanted(argument).element().cloned());
            element.unwrap_or(EDGE).function(action)
        };
        let function = match self.action(name) {
            None => build.rename(&name.text),
            Some(Action::Print) => return self.print(&(vec!["%s"; arguments.len()].join(" ") + "\n"), arguments, span),
            Some(Action::Format(format)) => return self.print(format, arguments, span),
            Some(Action::Pop) => {
                return build.spill(build.call(
                    &by_element("take_first"),
                    [self.changed_list(&arguments[0])],
                    result.plog_type(),
                    span,
                ));
            }
            Some(Action::Call("length")) if self.is_node(&arguments[0]) => {
                return build.call("degree_of", [self.expression(&arguments[0])], Plog::Int, span);
            }
            Some(Action::Append) => by_element("appended"),
            Some(Action::CallByElement(action)) => by_element(action),
            Some(Action::Call(function)) => function.to_owned(),
        };
        build.call(&function, self.operands(arguments), result.plog_type(), span)
    }

    fn print(&self, format: &str, arguments: &[Expr], span: Span) -> Value {
        let spelt = |argument: &Expr| match self.wanted(argument) {
            Type::Plain(Plain::String) => self.value(argument),
            ty => self.build.call(&ty.function("spell"), [self.value(argument)], Plog::String, argument.span),
        };
        Value::int(0, span).after(self.build.print(format, arguments.iter().map(spelt), span))
    }
}
