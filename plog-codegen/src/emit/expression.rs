//! Emits expressions: the dispatch, and the forms that are no operator or call.

use plog_front::checked::{Expr, ExprKind, Literal, PropertyId, Type};
use proc_macro2::TokenStream;
use quote::quote;

use super::code::{Code, Precedence};
use super::operands::{Operands, Order, Outcome};
use super::value::{Form, Timing, Value};
use super::{Emitter, types};

impl Emitter<'_> {
    pub(super) fn expression(&mut self, expression: &Expr) -> Value {
        if let Some(variable) = expression.as_variable().or_else(|| self.known_end(expression)) {
            let value = self.variable(variable);
            self.note(value.timing);
            return value;
        }
        let (outcome, timing) = match constant(expression) {
            Some(code) => {
                (Outcome { code, bare: matches!(expression.kind, ExprKind::Literal(Literal::Bool(_))) }, Timing::Stable)
            }
            None => self.timed(|emitter| {
                emitter.note(Timing::Reads);
                emitter.operation(expression)
            }),
        };
        Value {
            code: outcome.code,
            ty: expression.ty.clone(),
            form: if matches!(expression.kind, ExprKind::Literal(Literal::String(_))) {
                Form::Text
            } else {
                Form::Owned
            },
            timing,
            never_nil: outcome.bare || self.analysis.nils.is_never_nil(expression, &self.analysis.conditions),
            bare: outcome.bare,
            property: if let ExprKind::Property(_, property) = expression.kind { Some(property) } else { None },
        }
    }

    fn operation(&mut self, whole: &Expr) -> Outcome {
        match &whole.kind {
            ExprKind::Literal(_) | ExprKind::Variable(_) => Outcome::stored(self.expression(whole).stored()),
            ExprKind::Widen(operand) => {
                let operand = self.expression(operand).code;
                Outcome::stored(Code::atom(quote!(float::from_int(#operand))))
            }
            ExprKind::Negate(operand) => self.negate(whole, operand),
            ExprKind::Not(operand) => Outcome::bare(self.condition(operand).prefixed(quote!(!))),
            ExprKind::And(left, right) => self.logic(left, quote!(&&), Precedence::And, right),
            ExprKind::Or(left, right) => self.logic(left, quote!(||), Precedence::Or, right),
            ExprKind::Arithmetic(operator, left, right) => self.arithmetic(whole, *operator, left, right),
            ExprKind::Compare(comparison, left, right) => self.compare(whole, *comparison, left, right),
            ExprKind::Fallback(value, fallback) => self.fallback(value, fallback),
            ExprKind::Property(owner, property) => self.read_property(whole, owner, *property),
            ExprKind::Index(collection, key) => self.index(whole, collection, key),
            ExprKind::List(items) => self.list(whole, items),
            ExprKind::FindNode(parts) => self.find(whole, parts.as_slice()),
            ExprKind::FindEdge(parts) => self.find(whole, parts.as_slice()),
            ExprKind::Query(query) => self.query(whole, query),
            ExprKind::Call(function, arguments) => self.call(whole, *function, arguments),
            ExprKind::Builtin(builtin, arguments) => self.builtin(whole, *builtin, arguments),
            ExprKind::Format(destination, pieces) => self.format(whole, *destination, pieces),
        }
    }

    /// A Rust `bool`. NIL is an error, or false inside a `where`.
    pub(super) fn condition(&mut self, condition: &Expr) -> Code {
        let value = self.expression(condition);
        self.strictly(&value, condition).held(true)
    }

    /// The value, checked for NIL unless the expression stands in a condition.
    fn strictly(&mut self, value: &Value, whole: &Expr) -> Value {
        if self.analysis.conditions.contains(whole) { value.clone() } else { self.present(value, whole.span) }
    }

    fn read_property(&mut self, whole: &Expr, owner: &Expr, property: PropertyId) -> Outcome {
        let Operands { before, values } = self.operands([owner], Order::Any);
        let code = self.strictly(&values[0], whole).code;
        Outcome::stored(self.property_of(property, &code, &owner.ty)).after(before)
    }

    fn list(&mut self, whole: &Expr, items: &[Expr]) -> Outcome {
        if let (Some(element), []) = (whole.ty.element(), items) {
            let element = types::stored(element);
            return Outcome::bare(Code::atom(quote!(Vec::<#element>::new())));
        }
        let items: Vec<Code> = items.iter().map(|item| self.expression(item).stored()).collect();
        // Not `vec!`, as rustc expands macros inside one another only so deep.
        Outcome::bare(Code::atom(quote!(Vec::from([#(#items),*]))))
    }

    /// `G:(place)` and `G:(source label-> target)`
    fn find(&mut self, whole: &Expr, parts: &[Expr]) -> Outcome {
        let Operands { before, values } = self.operands(parts, Order::Any);
        let graph = self.strictly(&values[0], whole).borrowed();
        let code = match parts {
            [_, _, label, _] => {
                let (source, label, target) =
                    (values[1].argument(), self.known_label(label, &values[2]), values[3].argument());
                quote!(graphs[#graph].find_edge(#source, #label, #target))
            }
            _ => {
                let place = values[1].argument();
                quote!(graphs[#graph].find(#place))
            }
        };
        Outcome::stored(Code::atom(code)).after(before)
    }

    /// The label that some text names, which is NIL if no edge ever had it.
    pub(super) fn known_label(&mut self, label: &Expr, text: &Value) -> Code {
        if let ExprKind::Literal(Literal::String(text)) = &label.kind {
            return Code::atom(self.label(text));
        }
        let text = text.borrowed();
        Code::atom(quote!(graphs.find_label(#text)))
    }
}

/// The code of an expression that is a literal, perhaps negated or widened.
pub(super) fn constant(expression: &Expr) -> Option<Code> {
    constant_as(expression, &expression.ty, false)
}

fn constant_as(expression: &Expr, ty: &Type, negative: bool) -> Option<Code> {
    let size = match (&expression.kind, ty) {
        // The int -0 is left out, as it has no sign to pass on to a float.
        (ExprKind::Negate(operand), _)
            if !negative
                && matches!(
                    operand.kind,
                    ExprKind::Literal(Literal::Int(1..) | Literal::Float(_) | Literal::Infinity)
                ) =>
        {
            return constant_as(operand, ty, true);
        }
        (ExprKind::Widen(operand), _) => return constant_as(operand, ty, negative),
        (ExprKind::Literal(Literal::Infinity), Type::Int) if negative => {
            return Some(Code::atom(quote!(int::MINUS_INF)));
        }
        (ExprKind::Literal(literal), _) => literal_tokens(literal, ty),
        _ => return None,
    };
    Some(if negative { Code::atom(size).prefixed(quote!(-)) } else { Code::atom(size) })
}

fn literal_tokens(literal: &Literal, ty: &Type) -> TokenStream {
    use proc_macro2::Literal as Token;
    let token = match literal {
        Literal::Int(value) if *ty == Type::Float => Token::f64_unsuffixed(*value as f64),
        // Where nothing else fixes its type, Rust would take a bare number for an `i32`.
        Literal::Int(value) if i32::try_from(*value).is_err() => Token::i64_suffixed(*value),
        Literal::Int(value) => Token::i64_unsuffixed(*value),
        Literal::Float(value) => Token::f64_unsuffixed(*value),
        Literal::String(text) => Token::string(text),
        Literal::Bool(value) => return quote!(#value),
        Literal::Infinity if *ty == Type::Float => return quote!(f64::INFINITY),
        Literal::Infinity => return quote!(int::INF),
        Literal::Nil => return types::nil(ty),
    };
    quote!(#token)
}
