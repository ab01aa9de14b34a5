//! Prints expressions: the dispatch, the constants, the operators and the formats. A fallible operation is a `Result`.

use plog_front::checked::{
    Arithmetic, Comparison, Destination, KindId, Padding, Placeholder, QueryKind, Strictness, Type,
};
use plog_plan::physical::{Constant, Effect, Expr, ExprKind, Let, LocalId, Piece, is_copied};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::code::{Code, Precedence};
use crate::printer::Printer;
use crate::types;
use crate::value::{Form, Value};

impl Printer<'_> {
    pub fn value<'e>(&self, expression: &'e Expr) -> Value<'e> {
        Value {
            code: self.code(expression),
            ty: &expression.ty,
            form: self.form(expression),
            is_unboxed: expression.is_unboxed,
        }
    }

    pub fn values<'e>(&self, expressions: &'e [Expr]) -> Vec<Value<'e>> {
        expressions.iter().map(|expression| self.value(expression)).collect()
    }

    /// A Rust `bool`, which is false for NIL.
    pub fn condition(&self, condition: &Expr) -> Code {
        self.value(condition).held(true)
    }

    pub fn temporary(&self, Let { local, value }: &Let) -> TokenStream {
        let binding = self.binding(*local);
        self.value(value).owned().flattened(|value| quote!(let #binding = #value;))
    }

    fn form(&self, expression: &Expr) -> Form {
        match &expression.kind {
            ExprKind::Constant(Constant::String(_)) => Form::Text,
            _ if is_copied(&expression.ty) => Form::Owned,
            ExprKind::Local(local) if self.function.locals[*local].is_borrowed => Form::Reference,
            ExprKind::Local(_) | ExprKind::Global(_) | ExprKind::Graph(_) => Form::Place,
            ExprKind::NotNil(_) => Form::Reference,
            ExprKind::Let(_, value) | ExprKind::Try(value, _) => self.form(value),
            _ => Form::Owned,
        }
    }

    pub fn code(&self, whole: &Expr) -> Code {
        let items = &self.unit.names;
        match &whole.kind {
            ExprKind::Constant(value) => constant(value, &whole.ty),
            ExprKind::Label(label) => Code::atom(&items.labels[label.0]),
            ExprKind::Local(local) => Code::atom(self.name(*local)),
            ExprKind::Global(global) => {
                let field = &items.globals[global];
                Code::atom(quote!(globals.#field))
            }
            ExprKind::Graph(graph) => Code::atom(&items.graphs[graph]),
            ExprKind::Let(temporaries, value) => {
                self.code(value).after(temporaries.iter().map(|temporary| self.temporary(temporary)).collect())
            }
            ExprKind::Try(operation, location) => self.or_fail(self.code(operation), *location),
            ExprKind::OrNil(operation) => self.or_nil(operation),
            ExprKind::NotNil(operand) => self.not_nil(operand),
            ExprKind::NilIfAny(operands, value) => self.nil_if_any(operands, value),
            ExprKind::Cached(cache, value) => self.cached(*cache, value),
            ExprKind::IsNil(operand) => self.is_nil(operand),
            ExprKind::Widen(operand) => self.code(operand).wrapped(|int| quote!(float::from_int(#int))),
            ExprKind::Negate(operand) => self.negate(operand),
            ExprKind::Not(operand) => self.not(operand),
            ExprKind::And(left, right) => {
                self.condition(left).binary(quote!(&&), Precedence::And, &self.condition(right))
            }
            ExprKind::Or(left, right) => {
                self.condition(left).binary(quote!(||), Precedence::Or, &self.condition(right))
            }
            ExprKind::Arithmetic(operator, left, right) => self.arithmetic(*operator, left, right),
            ExprKind::Compare(comparison, left, right) => self.compare(*comparison, left, right),
            ExprKind::Order(comparison, strictness, left, right) => self.order(*comparison, *strictness, left, right),
            ExprKind::Fallback(value, fallback) => self.fallback(whole, value, fallback),
            ExprKind::Choice(parts) => self.choice(whole, parts),
            ExprKind::Record(fields) => match &whole.ty {
                Type::Record(record) => self.new_record(record, fields),
                _ => unreachable!("a new record has a record's type"),
            },
            ExprKind::Field(record, position) => self.field(record, *position),
            ExprKind::HasKind(node, kinds) => self.has_kind(node, kinds),
            ExprKind::Property(owner, property) => {
                let property = self.property(*property);
                self.code(owner).wrapped(|owner| quote!(props.get(#property, #owner)))
            }
            ExprKind::Column(owner, column) => {
                let column = self.name(*column);
                self.code(owner).wrapped(|owner| quote!(#column.get(#owner)))
            }
            ExprKind::Index(collection, key) => self.index(collection, key),
            ExprKind::List(elements) => self.list(elements, &whole.ty),
            ExprKind::Call(function, arguments) => self.call(*function, arguments),
            ExprKind::Builtin(builtin, arguments, options) => self.builtin(*builtin, arguments, options),
            ExprKind::Intrinsic(intrinsic, operands) => self.intrinsic(intrinsic, operands, &whole.ty),
            ExprKind::Format(destination, pieces) => self.format(*destination, pieces),
            ExprKind::Comprehension(inner) => self.comprehension(&inner.aggregation),
            ExprKind::Query(query) => match query.subquery.kind {
                QueryKind::Count => self.subquery(&query.subquery).then(quote!(.total())),
                QueryKind::Exists => self.subquery(&query.subquery),
            },
        }
    }

    fn or_nil(&self, operation: &Expr) -> Code {
        self.code(operation).then(match (&operation.ty, operation.is_unboxed) {
            (Type::Bool, true) => quote!(.ok()),
            (_, true) => quote!(.map(Shared::new).or_nil()),
            (_, false) => quote!(.or_nil()),
        })
    }

    fn not_nil(&self, operand: &Expr) -> Code {
        let receiver = self.value(operand).receiver();
        match &operand.ty {
            Type::Bool => receiver.then(quote!(.truth())),
            ty if is_copied(ty) => receiver.then(quote!(.present())),
            _ => receiver.enclosed().then(quote!(.checked())),
        }
    }

    fn nil_if_any(&self, operands: &[Expr], value: &Expr) -> Code {
        let tests = operands.iter().map(|operand| self.is_nil(operand));
        let nil = types::nil(&value.ty);
        let value = self.value(value).boxed().into_body();
        Code::block(quote!(if #(#tests)||* { #nil } else { #value }))
    }

    fn cached(&self, cache: LocalId, value: &Expr) -> Code {
        let cache = self.name(cache);
        let value = self.in_result(value, value.is_unboxed).into_body();
        Code::atom(quote!(#cache.get_or(|| { #value })?))
    }

    fn is_nil(&self, operand: &Expr) -> Code {
        let value = self.value(operand);
        if value.is_unboxed {
            let unused = value.borrowed();
            return Code::atom(false).after(quote!(_ = #unused;));
        }
        value.receiver().then(quote!(.is_nil()))
    }

    fn negate(&self, operand: &Expr) -> Code {
        match operand.ty {
            // Rust warns about `--x`.
            Type::Float => Code::atom(self.code(operand).at_least(Precedence::Postfix)).prefixed(quote!(-)),
            _ => self.code(operand).wrapped(|int| quote!(int::negate(#int))),
        }
    }

    fn not(&self, operand: &Expr) -> Code {
        if operand.is_unboxed {
            return self.code(operand).prefixed(quote!(!));
        }
        self.code(operand).binary(quote!(!=), Precedence::Comparison, &Code::atom(quote!(Some(true))))
    }

    fn arithmetic(&self, operator: Arithmetic, left: &Expr, right: &Expr) -> Code {
        let (function, symbol, precedence) = match operator {
            Arithmetic::Add => (quote!(add), quote!(+), Precedence::Sum),
            Arithmetic::Subtract => (quote!(subtract), quote!(-), Precedence::Sum),
            Arithmetic::Multiply => (quote!(multiply), quote!(*), Precedence::Product),
            Arithmetic::Divide => (quote!(divide), quote!(/), Precedence::Product),
            Arithmetic::Remainder => (quote!(remainder), quote!(%), Precedence::Product),
        };
        let first = self.value(left).owned();
        let second = self.value(right);
        match left.ty {
            Type::Float => first.binary(symbol, precedence, &second.code),
            Type::Int => {
                let second = second.code;
                Code::atom(quote!(int::#function(#first, #second)))
            }
            _ => {
                let tail = second.borrowed();
                Code::atom(quote!(string::concatenate(#first, #tail)))
            }
        }
    }

    fn compare(&self, comparison: Comparison, left: &Expr, right: &Expr) -> Code {
        // Rust compares a `Str` with a literal only in that order.
        if self.form(left) == Form::Text && self.form(right) != Form::Text {
            return self.compare(comparison.mirrored(), right, left);
        }
        let one = self.value(left);
        let other = self.value(right);
        let by_operator =
            |left: Code, right: Code| left.binary(comparison_names(comparison).0, Precedence::Comparison, &right);
        let by_method = |method: TokenStream, one: &Value<'_>, other: &Value<'_>| {
            let other = other.borrowed();
            let is_same = one.receiver().then(quote!(.#method(#other)));
            if comparison == Comparison::Equal { is_same } else { is_same.prefixed(quote!(!)) }
        };
        match &left.ty {
            Type::Bool if one.is_unboxed != other.is_unboxed => by_operator(one.boxed(), other.boxed()),
            Type::String if one.form == Form::Text => by_operator(one.code, other.code),
            Type::String if other.form == Form::Text => by_operator(one.dereferenced(), other.code),
            Type::Float if !left.is_never_nil && !right.is_never_nil => by_method(quote!(same), &one, &other),
            Type::Record(_) if matches!(comparison, Comparison::Equal | Comparison::NotEqual) => {
                by_method(quote!(same), &one, &other)
            }
            ty if ty.is_collection() => match (one.is_unboxed, other.is_unboxed) {
                (false, true) => by_method(quote!(holds), &one, &other),
                (true, false) => by_method(quote!(holds), &other, &one),
                _ => by_method(quote!(same), &one, &other),
            },
            _ if one.form == Form::Reference && other.form == Form::Reference => by_operator(one.code, other.code),
            _ => by_operator(one.dereferenced(), other.dereferenced()),
        }
    }

    fn order(&self, comparison: Comparison, strictness: Strictness, left: &Expr, right: &Expr) -> Code {
        let module = if strictness == Strictness::Strict { quote!(order) } else { quote!(lenient) };
        let (_, function) = comparison_names(comparison);
        let left = self.value(left).borrowed();
        let right = self.value(right).borrowed();
        Code::atom(quote!(#module::#function(#left, #right)))
    }

    /// `value ?? fallback`. The `match` leaves the fallback unevaluated unless it is needed.
    fn fallback(&self, whole: &Expr, value: &Expr, fallback: &Expr) -> Code {
        let value = self.value(value).boxed();
        let other = self.value(fallback).held(whole.is_unboxed);
        let known = &self.names.known;
        match (fallback.effect, whole.is_unboxed) {
            (Effect::None, true) => value.then(quote!(.unwrap_or(#other))),
            (Effect::None, false) => value.then(quote!(.if_nil(#other))),
            _ => value.extended(
                Precedence::Block,
                |value| quote!(match #value { #known if !#known.is_nil() => #known, _ => #other }),
            ),
        }
    }

    /// `chosen if condition else other`
    fn choice(&self, whole: &Expr, [condition, chosen, other]: &[Expr; 3]) -> Code {
        let [chosen, other] = [chosen, other].map(|side| self.value(side).held(whole.is_unboxed).into_body());
        self.condition(condition).extended(Precedence::Block, |test| quote!(if #test { #chosen } else { #other }))
    }

    fn has_kind(&self, node: &Expr, kinds: &[KindId]) -> Code {
        let node = self.code(node);
        let tests = kinds.iter().map(|kind| {
            let kind = &self.unit.names.kinds[kind.0];
            Code::atom(quote!(props.is_of_kind(#node, #kind)))
        });
        tests.reduce(|left, right| left.binary(quote!(||), Precedence::Or, &right)).unwrap_or_else(|| Code::atom(false))
    }

    fn index(&self, collection: &Expr, key: &Expr) -> Code {
        let is_list = matches!(collection.ty, Type::List(_));
        let key = self.value(key);
        let index = &key.code;
        let key = key.key();
        let method = if is_list { quote!(.item(#index)) } else { quote!(.value(#key)) };
        self.inside(collection, quote!(read), is_list, |items| items.receiver().then(method))
    }

    /// An operation on a collection that may be boxed. `access` is `read` or `write`. If the collection is boxed, or the
    /// operation `is_fallible`, this is a `Result`.
    pub fn inside(
        &self,
        collection: &Expr,
        access: TokenStream,
        is_fallible: bool,
        operation: impl FnOnce(Value<'_>) -> Code,
    ) -> Code {
        let collection = self.value(collection);
        if collection.is_unboxed {
            return operation(collection);
        }
        let items = &self.names.items;
        let operation =
            operation(Value { code: Code::atom(items), ty: collection.ty, form: Form::Reference, is_unboxed: true });
        let flatten = is_fallible.then(|| quote!(.flatten()));
        collection.receiver().then(quote!(.#access(|#items| #operation) #flatten))
    }

    fn list(&self, elements: &[Expr], ty: &Type) -> Code {
        if let (Some(element), []) = (ty.element(), elements) {
            let element = types::boxed(element);
            return Code::atom(quote!(Vec::<#element>::new()));
        }
        let elements = elements.iter().map(|element| self.value(element).boxed());
        // Not `vec!`, as rustc expands macros inside one another only so deep.
        Code::atom(quote!(Vec::from([#(#elements),*])))
    }

    fn format(&self, destination: Destination, pieces: &[Piece]) -> Code {
        let mut template = String::new();
        let mut values = Vec::new();
        for piece in pieces {
            match piece {
                Piece::Text(text) => template += &text.replace('{', "{{").replace('}', "}}"),
                Piece::Value(value, placeholder) => {
                    template += &specifier(*placeholder);
                    values.push(self.value(value).shown());
                }
            }
        }
        Code::atom(match (destination, template.strip_suffix('\n')) {
            (Destination::String, _) => quote!(string::of(format_args!(#template #(, #values)*))),
            (Destination::Output, None) => quote!(write!(io, #template #(, #values)*)),
            (Destination::Output, Some("")) => quote!(writeln!(io)),
            (Destination::Output, Some(line)) => quote!(writeln!(io, #line #(, #values)*)),
            (Destination::Errors, _) => quote!(io.eprint(format_args!(#template #(, #values)*))),
        })
    }
}

/// Rust's operator for a comparison, and the runtime's function for operands that may be NIL.
fn comparison_names(comparison: Comparison) -> (TokenStream, TokenStream) {
    match comparison {
        Comparison::Equal => (quote!(==), TokenStream::new()),
        Comparison::NotEqual => (quote!(!=), TokenStream::new()),
        Comparison::Less => (quote!(<), quote!(less)),
        Comparison::LessOrEqual => (quote!(<=), quote!(at_most)),
        Comparison::Greater => (quote!(>), quote!(greater)),
        Comparison::GreaterOrEqual => (quote!(>=), quote!(at_least)),
    }
}

pub fn constant(constant: &Constant, ty: &Type) -> Code {
    let signed = |is_negative: bool, size: Code| if is_negative { size.prefixed(quote!(-)) } else { size };
    match constant {
        // Where nothing else fixes its type, Rust would take a number with no suffix for an `i32`.
        Constant::Int(value) if i32::try_from(value.abs()).is_err() => {
            signed(*value < 0, Code::atom(Literal::i64_suffixed(value.abs())))
        }
        Constant::Int(value) => signed(*value < 0, Code::atom(Literal::i64_unsuffixed(value.abs()))),
        Constant::Infinity => Code::atom(quote!(int::INF)),
        Constant::MinusInfinity => Code::atom(quote!(int::MINUS_INF)),
        Constant::Float(value) if value.is_infinite() => signed(*value < 0.0, Code::atom(quote!(f64::INFINITY))),
        Constant::Float(value) => signed(value.is_sign_negative(), Code::atom(Literal::f64_unsuffixed(value.abs()))),
        Constant::Bool(value) => Code::atom(value),
        Constant::String(text) => Code::atom(text),
        Constant::Nil => Code::atom(types::nil(ty)),
    }
}

fn specifier(Placeholder { decimals, width, padding }: Placeholder) -> String {
    let width = match padding {
        _ if width == 0 => String::new(),
        Padding::SpacesBefore => format!(">{width}"),
        Padding::SpacesAfter => format!("<{width}"),
        Padding::Zeros => format!("0{width}"),
    };
    match decimals {
        None if width.is_empty() => "{}".to_owned(),
        None => format!("{{:{width}}}"),
        Some(decimals) => format!("{{:{width}.{decimals}}}"),
    }
}
