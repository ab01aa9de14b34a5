//! A question as a loop: a header that makes rows, and the columns to show of each.

use std::collections::BTreeSet;

use plog_front::Sources;
use plog_front::syntax::{
    Clause, ClauseKind, Column, Definition, Expr, ExprKind, Generator, Header, LoopVariable, Name, Query, QueryKind,
    Question, Source, Type, TypeKind,
};

use super::parts::{Role, variables};
use super::tree;
use super::walk::{self, Each, Then, Visitor};

#[derive(Clone)]
pub struct Table {
    /// Values that are worked out once, before the loop.
    pub totals: Vec<Definition>,
    pub header: Header,
    pub columns: Vec<Column>,
}

impl Table {
    /// With no `columns`, they are the variables that the clauses leave.
    pub fn new(Question { pattern, clauses }: Question, columns: Option<Vec<Column>>) -> Self {
        let span = pattern.span;
        let variables = variables(&pattern).into_iter().map(loop_variable).collect();
        let source = Source::Value(tree::variable(Question::GRAPH, span.after()));
        let header = Header { generator: Generator { variables, pattern: Some(pattern), source, span }, clauses, span };
        let column = |name: &Name| Column { heading: None, value: tree::variable(&name.text, name.span) };
        let columns = columns.unwrap_or_else(|| row_variables(&header).into_iter().map(column).collect());
        Self { totals: Vec::new(), header, columns }
    }

    /// A column with no heading has its own text for one.
    pub fn headings(&self, typed: &Sources) -> Vec<String> {
        let heading = |Column { heading, value }: &Column| match heading {
            Some(heading) => heading.text.clone(),
            None => tree::text_at(value.span, typed).to_owned(),
        };
        self.columns.iter().map(heading).collect()
    }

    pub fn visit(&mut self, visitor: &mut impl Visitor) {
        walk::definitions(visitor, &mut self.totals);
        visitor.header(&mut self.header);
        self.columns.iter_mut().for_each(|column| visitor.expression(&mut column.value));
    }

    /// Puts a column's expression wherever the header mentions its heading, unless that is among the `declared` names.
    pub fn expand_headings(&mut self, declared: &BTreeSet<String>) {
        let columns = &self.columns;
        let mut expander = Each(|expression: &mut Expr| {
            let ExprKind::Variable(Name { text, .. }) = &expression.kind else { return Then::Descend };
            let is_headed = |column: &&Column| column.heading.as_ref().is_some_and(|heading| heading.text == *text);
            if let Some(column) = columns.iter().find(is_headed).filter(|_| !declared.contains(text)) {
                expression.kind = ExprKind::Bracketed(Box::new(column.value.clone()));
            }
            Then::Stop
        });
        expander.header(&mut self.header);
    }

    /// Ends the rows at the value of the variable `most`.
    pub fn limit_to(&mut self, most: &str) {
        let span = self.header.span;
        self.header.clauses.push(tree::clause(ClauseKind::Limit(tree::variable(most, span)), span));
    }

    /// One cell, which is at most the variable `most`: the number of matches, or with clauses, of rows.
    pub fn counted(mut self, most: &str, typed: &Sources) -> Self {
        let span = self.header.span;
        let generator = self.header.generator.clone();
        let value = match (generator.pattern, generator.source) {
            (Some(pattern), Source::Value(graph)) if self.header.clauses.is_empty() => {
                let query = Query { kind: QueryKind::Count, word: span, pattern, graph: Some(graph) };
                tree::call("min", Expr { kind: ExprKind::Query(Box::new(query)), span }, [tree::variable(most, span)])
            }
            _ => {
                self.limit_to(most);
                tree::row_count(self.header)
            }
        };
        let found = tree::fresh("found", typed);
        Self {
            totals: vec![Definition { name: tree::name(&found, span), value }],
            header: tree::one_row(span, typed),
            columns: vec![Column { heading: None, value: tree::variable(&found, span) }],
        }
    }
}

/// With its type written, a name that is used in two ways is refused at its second use.
fn loop_variable((name, role): (&Name, Role)) -> LoopVariable {
    let ty = |kind| Type { kind, span: name.span };
    let kind = match role {
        Role::Node => TypeKind::Node(None),
        Role::Edge => TypeKind::Edge,
        Role::Walk => TypeKind::List(Box::new(ty(TypeKind::Edge))),
    };
    LoopVariable { ty: Some(ty(kind)), name: name.clone() }
}

/// The variables that a header's last rows have, in the order of their declarations.
pub fn row_variables(header: &Header) -> Vec<&Name> {
    fn declared_by(generator: &Generator) -> impl Iterator<Item = &Name> {
        generator.variables.iter().map(|variable| &variable.name)
    }
    let mut names: Vec<_> = declared_by(&header.generator).collect();
    for Clause { kind, .. } in &header.clauses {
        match kind {
            ClauseKind::Let(definitions) => names.extend(definitions.iter().map(|definition| &definition.name)),
            ClauseKind::For(generator) => names.extend(declared_by(generator)),
            ClauseKind::Group(grouping) => {
                names = grouping.keys.iter().map(|key| &key.name).collect();
                names.extend(grouping.with.iter().map(|definition| &definition.name));
            }
            ClauseKind::Where(_) | ClauseKind::Order(_) | ClauseKind::Limit(_) | ClauseKind::Skip(_) => {}
        }
    }
    names
}
