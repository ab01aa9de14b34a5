//! Follows times through a question. To the checker a time is an int, but it is shown as a date, and can be compared
//! with one.

use std::collections::BTreeSet;

use plog_files::{TypedProperty, ValueType};
use plog_front::syntax::{AggregateKind, Argument, Arithmetic, BinaryOperator, Expr, ExprKind, Name};
use plog_rt::{Nil, time};

use super::table::Table;
use super::tree;
use super::walk::{self, Visitor};

/// The names that stand for times.
pub struct Times<'a> {
    properties: BTreeSet<&'a str>,
    /// Those that hold a time, or a list of times.
    variables: BTreeSet<String>,
}

impl<'a> Times<'a> {
    /// Also makes `e.at > "2020-01-01"` compare times, and `string(e.at)` spell a date.
    pub fn follow(table: &mut Table, declarations: &'a [TypedProperty]) -> Self {
        let properties = declarations.iter().filter(|declaration| declaration.ty == ValueType::Time);
        let mut times = Self { properties: properties.map(|time| &*time.name).collect(), variables: BTreeSet::new() };
        table.visit(&mut times);
        times
    }

    /// For an int, whether it is a time. For a list of ints, whether they are.
    pub fn holds(&self, expression: &Expr) -> bool {
        let selects = |kind| {
            !matches!(kind, AggregateKind::Count | AggregateKind::Sum | AggregateKind::Mean | AggregateKind::Median)
        };
        match &expression.unbracketed().kind {
            _ if self.properties.is_empty() => false,
            ExprKind::Property(_, name) => self.properties.contains(&*name.text),
            ExprKind::Variable(name) => self.variables.contains(&name.text),
            ExprKind::Choice(choice) => self.holds(&choice.then) || self.holds(&choice.otherwise),
            ExprKind::Binary(operator, left, right) => match operator.kind {
                BinaryOperator::Fallback => self.holds(left) || self.holds(right),
                BinaryOperator::Arithmetic(Arithmetic::Add) => self.holds(left) != self.holds(right),
                BinaryOperator::Arithmetic(Arithmetic::Subtract) => self.holds(left) && !self.holds(right),
                _ => false,
            },
            ExprKind::Index(list, ..) => self.holds(list),
            ExprKind::List(_, items) => !items.is_empty() && items.iter().all(|item| self.holds(item)),
            ExprKind::Comprehension(comprehension) => self.holds(&comprehension.value),
            ExprKind::Aggregate(aggregate) => {
                selects(aggregate.kind) && aggregate.value.as_ref().is_some_and(|value| self.holds(value))
            }
            ExprKind::Call(name, arguments) => {
                let has_time =
                    arguments.iter().any(|argument| matches!(argument, Argument::Value(value) if self.holds(value)));
                name.text == "time" || has_time && AggregateKind::named(&name.text).is_some_and(selects)
            }
            _ => false,
        }
    }

    /// Reads `side` as a time, if it is a date in quotes and the `other` side is a time.
    fn read_date(&self, side: &mut Expr, other: &Expr) {
        if matches!(&side.kind, ExprKind::String(text) if !time::parse(text).is_nil()) && self.holds(other) {
            *side = tree::call("time", side.clone(), []);
        }
    }
}

impl Visitor for Times<'_> {
    fn expression(&mut self, expression: &mut Expr) {
        walk::expression(self, expression);
        match &mut expression.kind {
            ExprKind::Binary(operator, left, right) if matches!(operator.kind, BinaryOperator::Compare(_)) => {
                self.read_date(left, right);
                self.read_date(right, left);
            }
            ExprKind::Call(name, arguments) if name.text == "string" => {
                let is_property = |value: &Expr| matches!(value.kind, ExprKind::Property(..));
                if matches!(&arguments[..], [Argument::Value(value)] if is_property(value) && self.holds(value)) {
                    "time_text".clone_into(&mut name.text);
                }
            }
            _ => {}
        }
    }

    fn definition(&mut self, name: &Name, value: &Expr) {
        if self.holds(value) {
            self.variables.insert(name.text.clone());
        }
    }
}
