//! Checks GAL's expressions, by handing the solver a constraint for each.

use plog_front::limits;
use plog_front::syntax::{Name, Operator};

use super::checker::Checker;
use super::library::{Action, DEFINE_GRAPH, Entry, LIBRARY, Slot};
use super::solver::{Choice, TypeId};
use super::syntax::{Binary, Expr, ExprKind, Plain};
use crate::common::operators::is_equality;
use crate::common::{Outcome, fail, require_count, unknown};

const COMPARABLE: Choice =
    Choice { plain: &[Plain::Int, Plain::String], takes_edge_list: false, words: "an int or a string" };
const GRAPH: Choice =
    Choice { plain: &[Plain::Edge, Plain::Node], takes_edge_list: true, words: "an edge, a list of edges or a node" };
const GRAPH_PARTS: Choice = Choice { takes_edge_list: false, words: "each element to be an edge or a node", ..GRAPH };

impl Checker<'_, '_> {
    pub(super) fn expect(&mut self, expression: &Expr, wanted: TypeId) -> Outcome<()> {
        let given = self.type_of(expression)?;
        expression.wanted.set(Some(wanted));
        self.typed.push((wanted, expression.span));
        self.solver.fits(given, wanted, expression.span);
        Ok(())
    }

    pub(super) fn expect_plain(&mut self, expression: &Expr, wanted: Plain) -> Outcome<()> {
        let wanted = self.solver.plain(wanted);
        self.expect(expression, wanted)
    }

    pub(super) fn file(&self, name: &Name) -> Outcome<()> {
        if self.solver.is(self.variables.require(name)?, Plain::File) {
            return Ok(());
        }
        fail(name.span, format!("`{}` is not a file from `fopen`", name.text))
    }

    /// What can be changed: a variable, or an element of a list that one holds. A node is no list here.
    pub(super) fn place(&mut self, target: &Expr) -> Outcome<TypeId> {
        match &target.kind {
            ExprKind::Variable(_) => self.type_of(target),
            ExprKind::Index(base, key, _) => {
                target.ty.set(self.element_of_place(base)?);
                self.expect_plain(key, Plain::Int).map(|()| target.ty.get())
            }
            _ => fail(target.span, "only a variable, or an element of a list in one, can be changed"),
        }
    }

    fn element_of_place(&mut self, list: &Expr) -> Outcome<TypeId> {
        let given = self.place(list)?;
        let element = self.solver.unknown();
        let wanted = self.solver.list(element);
        self.solver.same(given, wanted, list.span);
        Ok(element)
    }

    fn type_of(&mut self, expression: &Expr) -> Outcome<TypeId> {
        self.typed_as(expression, false)
    }

    pub(super) fn typed_as(&mut self, expression: &Expr, is_statement: bool) -> Outcome<TypeId> {
        let ty = match &expression.kind {
            ExprKind::Int(_) => self.solver.plain(Plain::Int),
            ExprKind::String(_) => self.solver.plain(Plain::String),
            ExprKind::Variable(name) if self.file(name).is_ok() => {
                return fail(name.span, "only `scan` can use a file");
            }
            ExprKind::Variable(name) => self.variables.require(name)?,
            ExprKind::Edge(parts) => self.literal(&parts[..], Plain::Edge)?,
            ExprKind::Node(parts) => self.literal(parts, Plain::Node)?,
            ExprKind::List(items) => {
                let element = self.solver.unknown();
                items.iter().try_for_each(|item| self.expect(item, element))?;
                self.solver.list(element)
            }
            ExprKind::Negate(operand) | ExprKind::Not(operand) => {
                self.expect_plain(operand, Plain::Int).map(|()| self.solver.plain(Plain::Int))?
            }
            ExprKind::Binary(operator, left, right) => self.binary(*operator, left, right)?,
            ExprKind::Index(base, key, _) => {
                let element = self.solver.unknown();
                let list = self.solver.list(element);
                self.expect(base, list)?;
                self.expect_plain(key, Plain::Int).map(|()| element)?
            }
            ExprKind::Assign(target, value) => {
                let ty = self.place(target)?;
                self.expect(value, ty).map(|()| ty)?
            }
            ExprKind::Call(name, arguments) => self.call(name, arguments, is_statement)?,
            ExprKind::Scan(scan) => self.file(&scan.file).map(|()| self.solver.plain(scan.ty))?,
        };
        expression.ty.set(ty);
        self.typed.push((ty, expression.span));
        Ok(ty)
    }

    /// In both an edge and a node, strings and ints alternate.
    fn literal(&mut self, parts: &[Expr], ty: Plain) -> Outcome<TypeId> {
        let mut typed = parts.iter().zip([Plain::String, Plain::Int].into_iter().cycle());
        typed.try_for_each(|(part, wanted)| self.expect_plain(part, wanted)).map(|()| self.solver.plain(ty))
    }

    fn binary(&mut self, Operator { kind, span }: Operator<Binary>, left: &Expr, right: &Expr) -> Outcome<TypeId> {
        let types = [self.type_of(left)?, self.type_of(right)?];
        let int = self.solver.plain(Plain::Int);
        for (ty, operand) in types.into_iter().zip([left, right]) {
            match kind {
                Binary::Plain(operator) if is_equality(operator) => self.solver.same(ty, types[0], operand.span),
                Binary::Plain(_) => self.solver.same(ty, int, operand.span),
                _ => self.solver.among(ty, GRAPH, operand.span),
            }
        }
        match kind {
            Binary::Plain(operator) if is_equality(operator) => self.solver.among(types[0], COMPARABLE, left.span),
            Binary::Plain(_) => {}
            Binary::SameGraph => self.solver.alike(types, span),
            Binary::Join | Binary::Without => return Ok(self.solver.edge_list()),
        }
        Ok(int)
    }

    fn call(&mut self, name: &Name, arguments: &[Expr], is_statement: bool) -> Outcome<TypeId> {
        if let Some(&function) = self.functions.get(&*name.text) {
            if function.body.is_none() {
                return fail(name.span, format!("the function `{}` is declared, but never defined", name.text));
            }
            require_count(name, function.parameters.len(), arguments.len())?;
            let mut pairs = arguments.iter().zip(&function.parameters);
            return pairs
                .try_for_each(|(argument, parameter)| self.expect(argument, parameter.ty.get()))
                .map(|()| function.head.ty.get());
        }
        match LIBRARY.get(&name.text) {
            Some(&entry) => self.library_call(name, entry, arguments, is_statement),
            None => {
                Err(unknown("function", name, LIBRARY.keys().map(String::as_str).chain(self.functions.keys().copied())))
            }
        }
    }

    fn library_call(&mut self, name: &Name, entry: Entry, arguments: &[Expr], is_statement: bool) -> Outcome<TypeId> {
        if entry.action == Action::Print && arguments.len() > limits::ARGUMENTS {
            return fail(name.span, format!("`print` is given more than {} values", limits::ARGUMENTS));
        }
        if entry.action == Action::Print {
            return arguments
                .iter()
                .try_for_each(|value| self.type_of(value).map(drop))
                .map(|()| self.solver.plain(Plain::Int));
        }
        require_count(name, entry.parameters.len(), arguments.len())?;
        let changes_first = entry.action == Action::Pop || entry.action == Action::Append && is_statement;
        let element = match entry.element {
            Some(plain) => self.solver.plain(plain),
            None if changes_first => self.element_of_place(&arguments[0])?,
            None => self.solver.unknown(),
        };
        for (argument, &slot) in arguments.iter().zip(entry.parameters).skip(usize::from(changes_first)) {
            let wanted = self.fill(slot, element);
            self.expect(argument, wanted)?;
        }
        if entry.action == DEFINE_GRAPH {
            self.solver.among(element, GRAPH_PARTS, arguments[0].span);
        }
        Ok(self.fill(entry.result, element))
    }

    fn fill(&mut self, slot: Slot, element: TypeId) -> TypeId {
        match slot {
            Slot::Is(plain) => self.solver.plain(plain),
            Slot::Element => element,
            Slot::List => self.solver.list(element),
            Slot::Edges => self.solver.edge_list(),
        }
    }
}
