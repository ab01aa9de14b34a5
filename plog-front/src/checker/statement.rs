//! Checks blocks and statements, apart from `for` loops and graph blocks.

use super::names::OutOfScope;
use super::types::a;
use super::{Checker, Context, LoopKind};
use crate::checked::{
    Arithmetic, Block, Branch, Expr, ExprKind, PropertyKind, Stmt, StmtKind, Target, Type, VariableKind,
};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax::{self, BinaryOperator, Operator};

impl<'a> Checker<'a> {
    pub(super) fn block(&mut self, written: &'a syntax::Block) -> Block {
        self.scoped(|checker| {
            let mut block = Vec::new();
            written.statements.iter().for_each(|statement| checker.statement(statement, &mut block));
            block
        })
    }

    /// Adds to the block, because one declaration may become several statements.
    fn statement(&mut self, written: &'a syntax::Stmt, block: &mut Block) {
        let mut span = written.first;
        let kind = match &written.kind {
            syntax::StmtKind::Declare(declaration) => return self.locals(declaration, block),
            syntax::StmtKind::Let(definitions) => return self.inferred_locals(definitions, block),
            syntax::StmtKind::Properties(properties) => return self.scratch_properties(properties, block),
            syntax::StmtKind::Assign(target, operator, value) => {
                span = operator.span;
                self.assignment(target, *operator, value)
            }
            syntax::StmtKind::Evaluate(value) => StmtKind::Evaluate(self.expression(value)),
            syntax::StmtKind::If(branches, otherwise) => {
                let describe = |limit| format!("this `if` has more than {limit} branches");
                self.is_within(branches.len(), limits::BRANCHES, span, describe, "look the answer up in a map");
                let branches = branches.iter().map(|branch| self.branch(branch, self.context)).collect();
                StmtKind::If(branches, otherwise.as_ref().map(|otherwise| self.block(otherwise)))
            }
            syntax::StmtKind::While(branch) => {
                StmtKind::While(self.branch(branch, Context { in_loop: Some(LoopKind::Sequential), ..self.context }))
            }
            syntax::StmtKind::For(each) => StmtKind::For(self.for_loop(each, span)),
            syntax::StmtKind::Break => self.jump("break", StmtKind::Break, span),
            syntax::StmtKind::Continue => self.jump("continue", StmtKind::Continue, span),
            syntax::StmtKind::Return(value) => StmtKind::Return(self.returned(value.as_ref(), span)),
            syntax::StmtKind::Block(inner) => StmtKind::Block(self.block(inner)),
            syntax::StmtKind::Edit(edit) => StmtKind::Edit(self.graph_variable(&edit.graph), self.elements(edit)),
        };
        block.push(Stmt { kind, span });
    }

    fn locals(&mut self, declaration: &'a syntax::Declaration, block: &mut Block) {
        let ty = self.ty(&declaration.ty);
        for (name, initialiser) in &declaration.variables {
            self.note_out_of_scope(name, OutOfScope::OwnInitialiser);
            let value = initialiser.as_ref().map(|initialiser| self.expect(initialiser, &ty));
            let variable = self.typed_variable(name, ty.clone(), &declaration.ty, VariableKind::Local);
            self.declare_variable(name, variable);
            block.push(Stmt { kind: StmtKind::Declare(variable, value), span: name.span });
        }
    }

    fn inferred_locals(&mut self, definitions: &'a [syntax::Definition], block: &mut Block) {
        for syntax::Definition { name, value } in definitions {
            self.note_out_of_scope(name, OutOfScope::OwnInitialiser);
            let (variable, value) = self.definition(name, value, VariableKind::Local);
            self.declare_variable(name, variable);
            block.push(Stmt { kind: StmtKind::Declare(variable, Some(value)), span: name.span });
        }
    }

    fn scratch_properties(&mut self, properties: &'a syntax::Properties, block: &mut Block) {
        let ty = self.property_type(&properties.ty);
        for name in &properties.names {
            let property = self.new_property(&name.text, name.span, ty.clone(), PropertyKind::Scratch);
            self.declare_property(name, property);
            block.push(Stmt { kind: StmtKind::DeclareProperty(property), span: name.span });
        }
    }

    fn branch(&mut self, written: &'a syntax::Branch, inside: Context) -> Branch {
        let condition = self.expect(&written.condition, &Type::Bool);
        Branch { condition, body: self.within(inside, |checker| checker.block(&written.body)) }
    }

    fn assignment(
        &mut self,
        written: &'a syntax::Expr,
        operator: Operator<Option<Arithmetic>>,
        value: &'a syntax::Expr,
    ) -> StmtKind {
        let place = self.value(written);
        let ty = place.ty.clone();
        if let (ExprKind::Field(record, field), syntax::ExprKind::Property(owner, _)) =
            (&place.kind, &written.unbracketed().kind)
        {
            let hint = self.new_record_hint(&record.ty, owner.span, *field, operator.kind, value.span);
            self.report(Diagnostic::error(written.span, "a record's field cannot be assigned").with_hints(hint));
            return StmtKind::Evaluate(self.value(value));
        }
        let target =
            self.target(place, written.span).filter(|_| self.can_combine(operator, &ty, [written.span, value.span]));
        let Some(target) = target else { return StmtKind::Evaluate(self.value(value)) };
        let value = self.expect_with(value, &ty, |checker, value, error| match target {
            Target::Variable(variable) => {
                let variable = &checker.program[variable];
                error.with_related(variable.span, format!("`{}` is declared as {}", variable.name, a(&ty)))
            }
            Target::Property(_, property) => checker.explain_property_type(property, value, error),
            Target::Index(..) => error,
        });
        StmtKind::Assign(target, operator.kind, value)
    }

    /// `hit = Hit(hit.name, hit.score + 1)`, for `hit.score += 1`.
    fn new_record_hint(
        &self,
        ty: &Type,
        owner: Span,
        changed: usize,
        operator: Option<Arithmetic>,
        value: Span,
    ) -> Option<String> {
        let Type::Record(record) = ty else { return None };
        let owner = self.quote(owner, "record");
        let fields = record.fields.iter().enumerate().map(|(position, field)| {
            let old = format!("{owner}.{}", field.name);
            match operator.map(|operator| BinaryOperator::Arithmetic(operator).symbol()) {
                _ if position != changed => old,
                Some(symbol) => format!("{old} {symbol} {}", self.as_operand(value)),
                None => self.quote(value, "...").to_owned(),
            }
        });
        Some(format!("make another record: `{owner} = {}({});`", record.name, fields.collect::<Vec<_>>().join(", ")))
    }

    fn target(&mut self, place: Expr, span: Span) -> Option<Target> {
        let error = match place.kind {
            ExprKind::Variable(graph) if self.program[graph].kind == VariableKind::Graph => {
                Diagnostic::error(span, "a top-level graph cannot be assigned")
                    .with_related(self.program[graph].span, "it is declared here")
                    .with_hint("change it with a graph block, or use a local `graph` variable")
            }
            ExprKind::Variable(variable) => return Some(Target::Variable(variable)),
            ExprKind::Property(owner, property) => return Some(Target::Property(*owner, property)),
            ExprKind::Index(collection, key) => return Some(Target::Index(*collection, *key)),
            _ if place.ty == Type::Unknown => return None,
            _ => Diagnostic::error(span, "this cannot be assigned")
                .with_hint("`=` takes a variable, a property or an indexed element on its left; `==` compares"),
        };
        self.report(error);
        None
    }

    /// Whether `+=` or another compound assignment applies to a type. `sides` are its target and its value.
    fn can_combine(&mut self, operator: Operator<Option<Arithmetic>>, ty: &Type, sides: [Span; 2]) -> bool {
        let Some(arithmetic) = operator.kind else { return true };
        if ty.is_number() || matches!((arithmetic, ty), (Arithmetic::Add, Type::String) | (_, Type::Unknown)) {
            return true;
        }
        let symbol = BinaryOperator::Arithmetic(arithmetic).symbol();
        let appends = arithmetic == Arithmetic::Add && matches!(ty, Type::List(_) | Type::Queue(_) | Type::Set(_));
        let [target, value] = sides.map(|side| self.quote(side, "..."));
        self.report(
            Diagnostic::error(operator.span, format!("`{symbol}=` does not apply to {}", a(ty)))
                .with_hints(appends.then(|| format!("add an element with `append({value}, {target})`"))),
        );
        false
    }

    fn jump(&mut self, word: &str, jump: StmtKind, span: Span) -> StmtKind {
        // The word is not reserved, so a variable of that name wins.
        if let Some(variable) = self.scopes.variable(word) {
            return StmtKind::Evaluate(self.reference(variable, span));
        }
        match (self.context.in_loop, &jump) {
            (None, _) => self.report(Diagnostic::error(span, format!("`{word}` is outside any loop"))),
            (Some(LoopKind::Parallel), StmtKind::Break) => self.refuse_leaving_parallel(word, span),
            _ => {}
        }
        jump
    }

    fn refuse_leaving_parallel(&mut self, word: &str, span: Span) {
        if let Some(parallel) = self.context.parallel {
            self.report(
                Diagnostic::error(span, format!("`{word}` cannot leave a `parallel for`"))
                    .with_related(parallel, "all of this loop's iterations run, in no order")
                    .with_hint("`continue` ends one iteration; to stop early, remove `parallel`"),
            );
        }
    }

    fn returned(&mut self, value: Option<&'a syntax::Expr>, span: Span) -> Option<Expr> {
        self.refuse_leaving_parallel("return", span);
        let function = &self.program[self.context.function?];
        let name = function.name.clone();
        let result = function.result.clone();
        let declared = function.span;
        let promise = || format!("`{name}` is declared to return {}", a(&result));
        match (value, &result) {
            (None, Type::Void | Type::Unknown) => None,
            (None, _) => Some(
                self.reject(
                    Diagnostic::error(span, "this `return` needs a value")
                        .with_related(declared, promise())
                        .with_hint(format!("if there is none to give, write `return NIL({result});`")),
                ),
            ),
            (Some(written), Type::Void) => {
                let ty = self.value(written).ty;
                let hint = (ty != Type::Unknown).then(|| format!("add `return {ty}` after its parameters"));
                Some(
                    self.reject(
                        Diagnostic::error(written.span, format!("`{name}` has no result, so it cannot return a value"))
                            .with_related(declared, "it is declared here")
                            .with_hints(hint),
                    ),
                )
            }
            (Some(written), _) => {
                Some(self.expect_with(written, &result, |_, _, error| error.with_related(declared, promise())))
            }
        }
    }
}
