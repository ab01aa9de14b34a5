//! Turns the aggregates of `--show` into a `group by`, whose keys are the other columns.
//!
//! `a e:-> b order by count() desc`, with the columns `a, sum(e.km)`, becomes
//! `a e:-> b group by a with v0 = count(), v1 = sum(e.km) order by v0 desc`, with the columns `a, v1`. With no key there
//! is one row even if nothing matches, so each aggregate becomes a query of its own: `sum(e.km for ...)`.
//!
//! The grouping comes after the clauses, but before the first that needs it: one with an aggregate, or a closing
//! `order by` that reads only the keys.

use plog_front::checked::Type;
use plog_front::syntax::{
    Aggregate, AggregateKind, Argument, BinaryOperator, Clause, ClauseKind, Column, Definition, Expr, ExprKind, Filter,
    GroupKey, Grouping, Header, Operator,
};
use plog_front::{Diagnostic, Sources};

use super::parts::Parts;
use super::program::Template;
use super::table::{Table, row_variables};
use super::tree;
use super::walk::{self, Each, Then, Visitor};

/// Leaves a table alone if it has no aggregate and need not be `distinct`. Gives a warning if an order is lost.
pub fn group(table: &mut Table, is_distinct: bool, template: &Template) -> Option<Diagnostic> {
    let typed = template.typed;
    let group_conditions = take_group_conditions(&mut table.header, template);
    let mut later = take_clauses_with_aggregates(&mut table.header, template);
    let mut keys = Vec::new();
    for Column { value, .. } in &mut table.columns {
        if !mark_aggregates(value, &table.header, template) {
            keys.push(value.clone());
        }
    }
    if keys.len() == table.columns.len() && later.is_empty() && group_conditions.is_empty() && !is_distinct {
        return None;
    }

    let mut groups = Groups::new(keys, typed);
    if later.is_empty() {
        later = take_closing_order(&mut table.header, &groups);
    }
    later.splice(0..0, group_conditions);
    let mut replacer = Each(|expression: &mut Expr| groups.replace(expression));
    later.iter_mut().for_each(|clause| walk::clause(&mut replacer, clause));
    table.columns.iter_mut().for_each(|column| replacer.expression(&mut column.value));
    let warning = lost_order(&table.header, &groups);
    groups.add_to(table);
    table.header.clauses.extend(later);
    warning
}

/// Turns each call that aggregates the `rows` into an aggregate, and says whether there is any.
///
/// A subquery has rows of its own, and `max([a.x, a.y])` is the built-in function, since it is given a list.
fn mark_aggregates(expression: &mut Expr, rows: &Header, template: &Template) -> bool {
    let mut is_found = false;
    let mut marker = Each(|expression: &mut Expr| {
        if let Some(aggregate) = as_aggregate(expression, rows, template) {
            expression.kind = ExprKind::Aggregate(Box::new(aggregate));
        }
        is_found |= is_of_group(expression);
        match expression.kind {
            ExprKind::Aggregate(_) | ExprKind::Comprehension(_) | ExprKind::Query(_) => Then::Stop,
            _ => Then::Descend,
        }
    });
    marker.expression(expression);
    is_found
}

fn as_aggregate(call: &Expr, rows: &Header, template: &Template) -> Option<Aggregate> {
    let ExprKind::Call(name, arguments) = &call.kind else { return None };
    let kind = AggregateKind::named(&name.text)?;
    let value = match (kind, &arguments[..]) {
        (AggregateKind::Count, []) => None,
        (AggregateKind::Count | AggregateKind::First | AggregateKind::Collect, [Argument::Value(value)]) => Some(value),
        (_, [Argument::Value(value)]) if !template.type_of(value, rows).as_ref().is_some_and(Type::is_collection) => {
            Some(value)
        }
        _ => return None,
    };
    Some(Aggregate { kind, word: name.span, distinct: None, value: value.cloned(), header: None })
}

fn is_of_group(expression: &Expr) -> bool {
    matches!(&expression.kind, ExprKind::Aggregate(aggregate) if aggregate.header.is_none())
}

/// Takes the parts of the pattern's own `where` that have an aggregate, as clauses.
fn take_group_conditions(header: &mut Header, template: &Template) -> Vec<Clause> {
    let mut rows = Header { clauses: Vec::new(), ..header.clone() };
    let filter = rows.generator.pattern.as_mut().and_then(|pattern| pattern.filter.take());
    let Some(Filter::Condition(condition)) = filter else { return Vec::new() };
    let mut of_groups = Vec::new();
    let mut of_rows = Vec::new();
    for mut part in conjuncts(condition) {
        let span = part.span;
        match mark_aggregates(&mut part, &rows, template) {
            true => of_groups.push(tree::clause(ClauseKind::Where(part), span)),
            false => of_rows.push(part),
        }
    }
    if let Some(pattern) = header.generator.pattern.as_mut().filter(|_| !of_groups.is_empty()) {
        pattern.filter = of_rows.into_iter().reduce(conjunction).map(Filter::Condition);
    }
    of_groups
}

fn conjuncts(condition: Expr) -> Vec<Expr> {
    match condition.kind {
        ExprKind::Binary(Operator { kind: BinaryOperator::And, .. }, left, right) => {
            conjuncts(*left).into_iter().chain([*right]).collect()
        }
        _ => vec![condition],
    }
}

fn conjunction(left: Expr, right: Expr) -> Expr {
    let span = left.span.to(right.span);
    let and = Operator { kind: BinaryOperator::And, span };
    Expr { kind: ExprKind::Binary(and, Box::new(left), Box::new(right)), span }
}

/// Takes the first clause that has an aggregate outside any `with`, and all that follow it.
fn take_clauses_with_aggregates(header: &mut Header, template: &Template) -> Vec<Clause> {
    let mut later = Vec::new();
    for mut clause in std::mem::take(&mut header.clauses) {
        let values: Vec<&mut Expr> = match &mut clause.kind {
            ClauseKind::Where(condition) => vec![condition],
            ClauseKind::Order(keys) => keys.iter_mut().map(|sort| &mut sort.key).collect(),
            ClauseKind::Let(definitions) => definitions.iter_mut().map(|definition| &mut definition.value).collect(),
            _ => Vec::new(),
        };
        let marked = values.into_iter().map(|value| mark_aggregates(value, header, template));
        let has_aggregate = marked.fold(false, |any, is_marked| any | is_marked);
        if has_aggregate || !later.is_empty() { later.push(clause) } else { header.clauses.push(clause) }
    }
    later
}

/// Takes a last `order by`, and any `skip` and `limit` after it, if the groups have all that it reads.
fn take_closing_order(header: &mut Header, groups: &Groups) -> Vec<Clause> {
    let is_cut = |clause: &Clause| matches!(clause.kind, ClauseKind::Limit(_) | ClauseKind::Skip(_));
    let Some(position) = header.clauses.iter().rposition(|clause| !is_cut(clause)) else { return Vec::new() };
    let mut order = header.clauses[position].clone();
    let mut groups = groups.clone();
    walk::clause(&mut Each(|expression: &mut Expr| groups.replace(expression)), &mut order);
    let mut parts = Parts::default();
    walk::clause(&mut parts, &mut order);
    let is_mentioned =
        |name: &str| parts.variables.contains_key(name) || parts.words.iter().any(|word| word.text == name);
    let is_key = |name: &str| groups.keys.iter().any(|(_, key)| key.name.text == name);
    let reads_rows = row_variables(header).iter().any(|name| is_mentioned(&name.text) && !is_key(&name.text));
    let sorts_groups = matches!(order.kind, ClauseKind::Order(_)) && !reads_rows;
    if sorts_groups { header.clauses.split_off(position) } else { Vec::new() }
}

fn lost_order(header: &Header, groups: &Groups) -> Option<Diagnostic> {
    let last = header.clauses.last().filter(|clause| matches!(clause.kind, ClauseKind::Order(_)))?;
    let sees_order = |(_, definition): &(_, Definition)| {
        matches!(&definition.value.kind, ExprKind::Aggregate(aggregate)
            if matches!(aggregate.kind, AggregateKind::First | AggregateKind::Collect))
    };
    let warning =
        Diagnostic::warning(last.words, "this sorts the rows before `--show` groups them, so it changes nothing");
    let hint = "to sort the table, order by one of its columns, or by an aggregate such as `count()`";
    (!groups.aggregates.iter().any(sees_order)).then(|| warning.with_hint(hint))
}

/// The variables that a group has, each after the text of the expression that it stands for.
#[derive(Clone)]
struct Groups<'a> {
    typed: &'a Sources,
    keys: Vec<(String, GroupKey)>,
    aggregates: Vec<(String, Definition)>,
}

impl<'a> Groups<'a> {
    fn new(values: Vec<Expr>, typed: &'a Sources) -> Self {
        let mut groups = Self { typed, keys: Vec::new(), aggregates: Vec::new() };
        for value in values {
            let text = groups.text_of(&value);
            let key = match &value.unbracketed().kind {
                ExprKind::Variable(name) => GroupKey { name: name.clone(), value: None },
                _ => GroupKey { name: tree::name(&groups.next_name(), value.span), value: Some(value) },
            };
            if !groups.keys.iter().any(|(known, _)| *known == text) {
                groups.keys.push((text, key));
            }
        }
        groups
    }

    /// Puts a variable in the place of a key or an aggregate. A subquery can read only the keys that are variables.
    fn replace(&mut self, expression: &mut Expr) -> Then {
        let text = self.text_of(expression);
        if is_of_group(expression) && !self.aggregates.iter().any(|(known, _)| *known == text) {
            let name = tree::name(&self.next_name(), expression.span);
            self.aggregates.push((text.clone(), Definition { name, value: expression.clone() }));
        }
        let keys = self.keys.iter().map(|(known, key)| (known, &key.name));
        let aggregates = self.aggregates.iter().map(|(known, definition)| (known, &definition.name));
        match (keys.chain(aggregates).find(|(known, _)| **known == text), &expression.kind) {
            (Some((_, name)), _) => *expression = tree::variable(&name.text, expression.span),
            (None, ExprKind::Aggregate(_) | ExprKind::Comprehension(_) | ExprKind::Query(_)) => {}
            (None, _) => return Then::Descend,
        }
        Then::Stop
    }

    fn add_to(self, table: &mut Table) {
        let keys: Vec<_> = self.keys.into_iter().map(|(_, key)| key).collect();
        let mut with: Vec<_> = self.aggregates.into_iter().map(|(_, definition)| definition).collect();
        if let Some(span) = keys.first().map(|key| key.name.span) {
            return table.header.clauses.push(tree::clause(ClauseKind::Group(Grouping { keys, with }), span));
        }
        for Definition { value, .. } in &mut with {
            if let ExprKind::Aggregate(aggregate) = &mut value.kind {
                aggregate.value.get_or_insert_with(|| tree::int(1, value.span));
                aggregate.header = Some(table.header.clone());
            }
        }
        table.totals = with;
        table.header = tree::one_row(table.header.span, self.typed);
    }

    fn next_name(&self) -> String {
        format!("{}_{}", tree::fresh("value", self.typed), self.keys.len() + self.aggregates.len())
    }

    /// Without brackets around it, and without spaces outside its strings.
    fn text_of(&self, expression: &Expr) -> String {
        let parts = tree::text_at(expression.unbracketed().span, self.typed).split('"').enumerate();
        let tidy = |(position, part): (usize, &str)| match position % 2 {
            0 => part.split_whitespace().collect(),
            _ => format!("\"{part}\""),
        };
        parts.map(tidy).collect()
    }
}
