//! Emits blocks, declarations and the statements that steer them.

use plog_front::builtins::Builtin;
use plog_front::checked::{
    Block, Branch, Expr, ExprKind, Literal, Stmt, StmtKind, Target, Type, VariableId, can_complete,
};
use plog_front::source::Span;
use proc_macro2::TokenStream;
use quote::quote;

use super::code::Code;
use super::operands::{Operands, Order};
use super::{Emitter, types};

impl Emitter<'_> {
    /// The inside of a block.
    pub(super) fn block(&mut self, block: &[Stmt]) -> TokenStream {
        self.scoped(|emitter| emitter.statements(block))
    }

    /// Statements whose declarations stay in scope.
    pub(super) fn statements(&mut self, statements: &[Stmt]) -> TokenStream {
        let (mut tokens, known) = (TokenStream::new(), self.locality.upcoming.len());
        for statement in reachable(statements) {
            tokens.extend(self.statement(statement));
            if let StmtKind::Declare(variable, Some(value))
            | StmtKind::Assign(Target::Variable(variable), None, value) = &statement.kind
            {
                self.note_source(*variable, value);
            }
        }
        self.locality.upcoming.truncate(known);
        tokens
    }

    fn statement(&mut self, statement: &Stmt) -> TokenStream {
        match &statement.kind {
            StmtKind::Declare(variable, value) => self.declaration(*variable, value.as_ref(), statement.span),
            StmtKind::DeclareProperty(property) => {
                let (name, ty) = (self.declare_property(*property), types::stored(&self.program[*property].ty));
                quote!(let (#name, _lease) = props.scratch::<#ty>();)
            }
            StmtKind::Assign(target, operator, value) => {
                self.scoped(|emitter| emitter.assignment(target, *operator, value, statement.span))
            }
            StmtKind::Evaluate(expression) => self.scoped(|emitter| emitter.evaluation(expression)),
            StmtKind::If(branches, otherwise) => self.conditional(branches, otherwise.as_ref()),
            StmtKind::While(branch) => self.with_batch(statement, |emitter| emitter.while_loop(branch)),
            StmtKind::For(each) => {
                let footprint = self.effects.of_block(self.program, std::slice::from_ref(statement));
                let emit =
                    |emitter: &mut Self| Code::block(emitter.scoped(|emitter| emitter.for_loop(each, statement.span)));
                self.with_batch(statement, |emitter| emitter.with_columns(&footprint, emit).into_body())
            }
            StmtKind::Break => {
                let label = self.loops.last().into_iter().flatten();
                quote!(break #(#label)*;)
            }
            StmtKind::Continue => quote!(continue;),
            StmtKind::Return(value) => self.result(value.as_ref()).flattened(|result| quote!(return #result;)),
            StmtKind::Block(block) => {
                let block = self.block(block);
                quote!({ #block })
            }
            StmtKind::Edit(graph, elements) => self.scoped(|emitter| emitter.graph_block(graph, elements)),
        }
    }

    fn declaration(&mut self, variable: VariableId, value: Option<&Expr>, span: Span) -> TokenStream {
        let bare = self.is_bare(variable);
        let value = match value {
            Some(value) => Some(self.scoped(|emitter| emitter.expression(value).held(bare))),
            None if self.program[variable].assigned_before_read => None,
            None => Some(self.starting_value(variable, span)),
        };
        let mutable = (self.analysis.is_assigned(variable) || self.is_changed_in_place(variable)).then(|| quote!(mut));
        let (name, ty) = (self.declare(variable), types::held(&self.program[variable].ty, bare));
        match value {
            Some(value) => value.flattened(|value| quote!(let #mutable #name: #ty = #value;)),
            None => quote!(let #mutable #name: #ty;),
        }
    }

    fn starting_value(&mut self, variable: VariableId, span: Span) -> Code {
        let ty = &self.program[variable].ty;
        let empty = types::empty(ty);
        match ty {
            Type::Node => self.or_fail(Code::atom(quote!(graphs.new_node())), span),
            Type::Edge => self.or_fail(Code::atom(quote!(graphs.new_edge())), span),
            Type::Graph => Code::atom(quote!(graphs.new_graph())),
            _ if !ty.is_collection() => Code::atom(types::nil(ty)),
            _ if self.is_bare(variable) => Code::atom(empty),
            _ => Code::atom(quote!(Shared::new(#empty))),
        }
    }

    fn evaluation(&mut self, expression: &Expr) -> TokenStream {
        // Written as a `return`, so that Rust sees that nothing follows.
        if let ExprKind::Builtin(Builtin::Exit, arguments) = &expression.kind {
            let Operands { before, values } = self.operands(arguments, Order::Any);
            let status = &values[0].code;
            let exit = self.located(Code::atom(quote!(io.exit(#status))), expression.span);
            return quote!(#before return #exit;);
        }
        let value = self.expression(expression);
        match value.ty {
            Type::Void => value.code.into_statement(),
            _ => value.code.flattened(|code| quote!(_ = #code;)),
        }
    }

    /// What the current function gives back: an `Ok`.
    pub(super) fn result(&mut self, value: Option<&Expr>) -> Code {
        let (Some(value), Some(function)) = (value, self.function) else { return Code::atom(quote!(Ok(()))) };
        let value = self.scoped(|emitter| emitter.expression(value).held(emitter.result_is_bare(function)));
        value.wrapped(|value| quote!(Ok(#value)))
    }

    fn conditional(&mut self, branches: &[Branch], otherwise: Option<&Block>) -> TokenStream {
        let mut arms = Vec::new();
        for Branch { condition, body } in branches {
            let (condition, body) = (self.scoped(|emitter| emitter.condition(condition)), self.block(body));
            let arm = |condition: TokenStream| quote!(if #condition { #body });
            arms.push(if arms.is_empty() { condition.flattened(arm) } else { arm(quote!(#condition)) });
        }
        let otherwise = otherwise.map(|block| self.block(block)).into_iter();
        quote!(#(#arms)else* #(else { #otherwise })*)
    }

    fn while_loop(&mut self, Branch { condition, body }: &Branch) -> TokenStream {
        let test = self.scoped(|emitter| emitter.condition(condition));
        let body = self.loop_body(body, None);
        match condition.kind {
            ExprKind::Literal(Literal::Bool(true)) => quote!(loop { #body }),
            _ => quote!(while #test { #body }),
        }
    }

    /// `label` is that of the outermost Rust loop, if the PLOG loop takes several.
    pub(super) fn loop_body(&mut self, body: &[Stmt], label: Option<syn::Lifetime>) -> TokenStream {
        self.loops.push(label);
        let body = self.block(body);
        self.loops.pop();
        body
    }
}

/// Leaves out what follows a `return` or its like. Rust would take the last of that for the block's value.
pub(super) fn reachable(statements: &[Stmt]) -> &[Stmt] {
    let last = statements.iter().position(|statement| !can_complete(std::slice::from_ref(statement)));
    last.map_or(statements, |last| &statements[..=last])
}
