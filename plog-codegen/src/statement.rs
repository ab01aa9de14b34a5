//! Prints statements.

use plog_front::checked::{Arithmetic, Type};
use plog_plan::physical::{Block, Branch, Constant, Expr, ExprKind, Loop, Stmt};
use proc_macro2::TokenStream;
use quote::quote;

use crate::code::{Code, number};
use crate::pipeline::holds_resources;
use crate::printer::Printer;
use crate::types;

impl Printer<'_> {
    /// The inside of a block.
    pub fn block(&self, block: &[Stmt]) -> TokenStream {
        block.iter().map(|statement| self.statement(statement)).collect()
    }

    /// The inside of a block that ends its function, where a closing `return` becomes the block's value.
    pub fn final_block(&self, block: &[Stmt]) -> TokenStream {
        let Some((last, earlier)) = block.split_last() else { return TokenStream::new() };
        let mut tokens = self.block(earlier);
        tokens.extend(match last {
            Stmt::Return(value) => self.result(value.as_ref()).into_body(),
            Stmt::Raise(fault, location) => self.located(self.code(fault), *location).into_body(),
            Stmt::If(branches, otherwise) => self.conditional(branches, otherwise.as_ref(), Self::final_block),
            Stmt::Block(inner) => {
                let inner = self.final_block(inner);
                quote!({ #inner })
            }
            other => self.statement(other),
        });
        tokens
    }

    fn statement(&self, statement: &Stmt) -> TokenStream {
        match statement {
            Stmt::Let(temporary) => self.temporary(temporary),
            Stmt::Declare(local, ty, value) => {
                let binding = self.binding(*local);
                let rust_type = types::of(ty);
                let Some(value) = value else { return quote!(let #binding: #rust_type;) };
                self.value(value).held(ty.is_unboxed).flattened(|value| quote!(let #binding: #rust_type = #value;))
            }
            Stmt::DeclareProperty { property, guard, ty } => {
                let names = self.row(&[*property, *guard]);
                let ty = types::boxed(ty);
                quote!(let #names = props.scratch::<#ty>();)
            }
            Stmt::Assign(variable, value) => {
                let place = self.code(variable);
                self.value(value).held(variable.is_unboxed).flattened(|value| quote!(#place = #value;))
            }
            Stmt::Update(variable, operator, value) => {
                let place = self.code(variable);
                let operator = compound(*operator);
                self.code(value).flattened(|value| quote!(#place #operator #value;))
            }
            Stmt::AddToPendingSum { slot, sum, if_pending, otherwise } => {
                let pending = pending_sum(*slot);
                let sum = self.name(*sum);
                let if_pending = self.block(if_pending);
                let otherwise = self.block(otherwise);
                quote!(if let Some(mut #sum) = #pending { #if_pending #pending = Some(#sum); } else { #otherwise })
            }
            Stmt::Evaluate(value) if value.ty == Type::Void => self.code(value).into_statement(),
            Stmt::Evaluate(value) => self.code(value).flattened(|value| quote!(_ = #value;)),
            Stmt::If(branches, otherwise) => self.conditional(branches, otherwise.as_ref(), Self::block),
            Stmt::While(branch) => self.while_loop(branch),
            Stmt::For(each) => self.for_loop(each),
            Stmt::Batch(each) => {
                let each = self.statement(each);
                quote!({ let graphs = &mut graphs.edits(); #each })
            }
            Stmt::Break(label) => {
                let label = label.map(|label| self.block_label(label));
                quote!(break #label;)
            }
            Stmt::Continue => quote!(continue;),
            Stmt::Return(value) => self.result(value.as_ref()).flattened(|result| quote!(return #result;)),
            Stmt::Raise(fault, location) => {
                self.located(self.code(fault), *location).flattened(|fault| quote!(return #fault;))
            }
            Stmt::Block(block) => {
                let block = self.block(block);
                quote!({ #block })
            }
        }
    }

    /// What the function gives back: a `Result`.
    fn result(&self, value: Option<&Expr>) -> Code {
        let Some(value) = value else { return Code::atom(quote!(Ok(()))) };
        self.in_result(value, self.function.result.is_unboxed)
    }

    /// A value or its fault, as the `Result` that ends a function or a closure.
    pub fn in_result(&self, value: &Expr, is_unboxed: bool) -> Code {
        match &value.kind {
            ExprKind::Let(temporaries, inner) => self
                .in_result(inner, is_unboxed)
                .after(temporaries.iter().map(|temporary| self.temporary(temporary)).collect()),
            ExprKind::Try(operation, location) if value.is_unboxed == is_unboxed => {
                self.located(self.code(operation), *location)
            }
            _ => self.value(value).held(is_unboxed).wrapped(|value| quote!(Ok(#value))),
        }
    }

    fn conditional(
        &self,
        branches: &[Branch],
        otherwise: Option<&Block>,
        print: fn(&Self, &[Stmt]) -> TokenStream,
    ) -> TokenStream {
        let arms = branches.iter().enumerate().map(|(position, branch)| {
            let condition = self.condition(&branch.condition);
            let body = print(self, &branch.body);
            if position == 0 { self.guarded(Some(condition), body) } else { quote!(if #condition { #body }) }
        });
        let otherwise = otherwise.map(|block| print(self, block)).into_iter();
        quote!(#(#arms)else* #(else { #otherwise })*)
    }

    /// Runs `statements` only if there is no condition, or it holds.
    pub fn guarded(&self, condition: Option<Code>, statements: TokenStream) -> TokenStream {
        let holds = &self.names.holds;
        match condition {
            Some(search) if search.is_block() => {
                search.flattened(|search| quote!(let #holds = #search; if #holds { #statements }))
            }
            Some(condition) => condition.flattened(|condition| quote!(if #condition { #statements })),
            None => statements,
        }
    }

    fn while_loop(&self, Branch { condition, body }: &Branch) -> TokenStream {
        let body = self.block(body);
        if matches!(condition.kind, ExprKind::Constant(Constant::Bool(true))) {
            return quote!(loop { #body });
        }
        let condition = self.condition(condition);
        quote!(while #condition { #body })
    }

    fn for_loop(&self, each: &Loop) -> TokenStream {
        let mut body = self.block(&each.body);
        if let Some(parallel) = &each.parallel {
            return self.parallel_loop(&each.pipeline, parallel, &body);
        }
        if let Some(next) = each.next {
            let next = self.block_label(next);
            body = quote!(#next: { #body });
        }
        let loops = self.pipeline(&each.pipeline, &[], &|_| body.clone());
        match each.exit.map(|exit| self.block_label(exit)) {
            Some(exit) => quote!(#exit: { #loops }),
            None if holds_resources(&each.pipeline) => quote!({ #loops }),
            None => loops,
        }
    }
}

/// Where additions to an `int` global wait while a `parallel for` runs.
pub fn pending_sum(slot: usize) -> TokenStream {
    let slot = number(slot);
    quote!(globals.pending_sums[#slot])
}

fn compound(operator: Arithmetic) -> TokenStream {
    match operator {
        Arithmetic::Add => quote!(+=),
        Arithmetic::Subtract => quote!(-=),
        Arithmetic::Multiply => quote!(*=),
        Arithmetic::Divide => quote!(/=),
        Arithmetic::Remainder => quote!(%=),
    }
}
