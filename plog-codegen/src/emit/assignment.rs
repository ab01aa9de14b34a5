//! Emits assignments. The right side is evaluated first, and `+=` on a string appends in place.

use plog_front::checked::visit::Part;
use plog_front::checked::{Arithmetic, Expr, ExprKind, PropertyId, Target, Type, VariableId, VariableKind};
use plog_front::effects::Footprint;
use plog_front::source::Span;
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::call::writes;
use super::code::Code;
use super::collection::Use;
use super::operands::{Operands, Order};
use super::operator::compute;
use super::value::{Form, Timing, Value};

impl Emitter<'_> {
    pub(super) fn assignment(
        &mut self,
        target: &Target,
        operator: Option<Arithmetic>,
        value: &Expr,
        span: Span,
    ) -> TokenStream {
        if let Some(tails) =
            (operator.is_none() && self.analysis.optimises()).then(|| self.appended_to(target, value)).flatten()
        {
            // A variable that outlives an error must not be left with only some of the pieces.
            if !self.is_local(target)
                && let [(first, span), rest @ ..] = &tails[..]
                && !rest.is_empty()
            {
                let whole = rest.iter().fold((*first).clone(), |head, &(tail, span)| {
                    let kind = ExprKind::Arithmetic(Arithmetic::Add, Box::new(head), Box::new(tail.clone()));
                    Expr { kind, ty: Type::String, span }
                });
                return self.assignment(target, Some(Arithmetic::Add), &whole, *span);
            }
            return tails
                .into_iter()
                .map(|(tail, span)| self.assignment(target, Some(Arithmetic::Add), tail, span))
                .collect();
        }
        match (target, operator) {
            (Target::Variable(variable), None) => self.assign_variable(*variable, value),
            (Target::Variable(variable), Some(operator)) => self.update_variable(*variable, operator, value, span),
            (Target::Property(owner, property), _) => self.assign_property(owner, *property, operator, value, span),
            (Target::Index(collection, key), _) => self.assign_item([value, collection, key], operator, span),
        }
    }

    fn assign_variable(&mut self, variable: VariableId, value: &Expr) -> TokenStream {
        let target = self.variable(variable);
        let (value, target) = (self.expression(value).held(target.bare), target.code);
        value.flattened(|value| quote!(#target = #value;))
    }

    /// For `text = text + a + b`: the pieces, if they can be appended, which needs no copy of `text`.
    fn appended_to<'e>(&self, target: &Target, mut value: &'e Expr) -> Option<Vec<(&'e Expr, Span)>> {
        let mut tails = Vec::new();
        while let (ExprKind::Arithmetic(Arithmetic::Add, head, tail), Type::String) = (&value.kind, &value.ty) {
            tails.insert(0, (&**tail, value.span));
            value = head;
        }
        let is_same = |one: &Expr, other: &Expr| match (&one.kind, &other.kind) {
            (ExprKind::Literal(one), ExprKind::Literal(other)) => one == other,
            _ => one.as_variable().is_some() && one.as_variable() == other.as_variable(),
        };
        let mut append = Footprint::default();
        match (target, &value.kind) {
            _ if tails.is_empty() => return None,
            (Target::Variable(variable), ExprKind::Variable(read)) if variable == read => {
                append.variables_assigned.insert(*variable)
            }
            (Target::Property(owner, property), ExprKind::Property(read_owner, read))
                if property == read && is_same(owner, read_owner) =>
            {
                append.properties_written.insert(*property)
            }
            (Target::Index(collection, key), ExprKind::Index(read, read_key))
                if is_same(collection, read) && is_same(key, read_key) =>
            {
                append.collections_changed.insert(collection.ty.clone())
            }
            _ => return None,
        };
        let footprint =
            |tails: &[(&Expr, Span)]| self.effects.of_exprs(self.program, tails.iter().map(|(tail, _)| *tail));
        if self.is_local(target) {
            return (!append.disturbs(&footprint(&tails[1..]), self.program)).then_some(tails);
        }
        // Several pieces are copied into one expression, and a copy of a condition would not be known as one.
        let is_condition = |part| matches!(part, Part::Expr(inner) if self.analysis.conditions.contains(inner));
        let can_be_joined = tails.len() == 1 || !tails.iter().any(|(tail, _)| Part::Expr(tail).any(&is_condition));
        (can_be_joined && !writes(&footprint(&tails))).then_some(tails)
    }

    /// Whether no code but this function's own can see a target.
    fn is_local(&self, target: &Target) -> bool {
        matches!(target, Target::Variable(variable) if self.program[*variable].kind != VariableKind::Global)
    }

    fn update_variable(&mut self, variable: VariableId, operator: Arithmetic, value: &Expr, span: Span) -> TokenStream {
        let (target, mut operand) = (self.variable(variable), self.expression(value));
        if let Some(sum) = self.nest.sums.get(&variable).cloned() {
            return match target.ty {
                Type::Int => self.or_fail(operand.code.wrapped(|term| quote!(#sum.add(#term))), span).into_statement(),
                _ => operand.code.flattened(|term| quote!(#sum += #term;)),
            };
        }
        let mut before = TokenStream::new();
        let pending = self.pending_sum(variable).filter(|_| operator == Arithmetic::Add);
        if pending.is_some() || target.timing > Timing::Stable && operand.timing == Timing::Writes {
            operand = self.settled(operand, &mut before);
        }
        let place = &target.code;
        if target.ty != Type::String {
            let result = self.strict(compute(operator, &target, &operand), span);
            let Some(pending) = pending else { return quote!(#before #place = #result;) };
            let (sum, term) = (self.names.local("sum"), operand.code);
            let add = self.or_fail(Code::atom(quote!(#sum.add(#term))), span).into_statement();
            let add = quote!(if let Some(mut #sum) = #pending { #add #pending = Some(#sum); });
            return quote!(#before #add else { #place = #result; });
        }
        let is_itself = value.as_variable() == Some(variable);
        let tail = if is_itself { operand.owned().prefixed(quote!(&)) } else { operand.borrowed() };
        self.or_fail(Code::atom(quote!(#place.append(#tail))), span).after(before).into_statement()
    }

    fn assign_property(
        &mut self,
        owner: &Expr,
        property: PropertyId,
        operator: Option<Arithmetic>,
        value: &Expr,
        span: Span,
    ) -> TokenStream {
        let values = vec![self.expression(value), self.expression(owner)];
        let repeats = operator.is_some() && (value.ty == Type::String || values[1].timing > Timing::Stable);
        let Operands { mut before, values } = self.arranged(values, if repeats { Order::Repeated } else { Order::Any });
        let (name, value) = (self.property(property), &values[0]);
        let mut owner = self.present(&values[1], span);
        let stored = match operator {
            None => value.stored(),
            Some(_) if value.ty == Type::String => {
                let (owner, append) = (owner.code, self.appender(value));
                let update = Code::atom(quote!(props.update(#name, #owner, #append)));
                return self.or_fail(update, span).after(before).into_statement();
            }
            Some(operator) => {
                owner = self.settled(owner, &mut before);
                let owner = &owner.code;
                let old =
                    Value { code: Code::atom(quote!(props.get(#name, #owner))), form: Form::Owned, ..value.clone() };
                self.strict(compute(operator, &old, value), span)
            }
        };
        let owner = owner.code;
        quote!(#before props.set(#name, #owner, #stored);)
    }

    /// `parts` are the value, the collection and the key.
    fn assign_item(&mut self, parts: [&Expr; 3], operator: Option<Arithmetic>, span: Span) -> TokenStream {
        let values: Vec<Value> = parts.iter().map(|part| self.expression(part)).collect();
        let order = if operator.is_some() || values[1].is_shared() { Order::Repeated } else { Order::Any };
        let Operands { mut before, values } = self.arranged(values, order);
        let (value, collection, key) = (&values[0], &values[1], &values[2]);
        let stored_key = key.stored();
        let method = match operator {
            None => {
                let value = value.stored();
                quote!(set(#stored_key, #value))
            }
            Some(_) if value.ty == Type::String => {
                let key = if matches!(collection.ty, Type::List(_)) { stored_key } else { key.key() };
                let append = self.appender(value);
                quote!(update(#key, #append))
            }
            Some(operator) => {
                let old = Value { code: self.item(collection, key, span), ..value.clone() };
                let new =
                    Value { code: self.strict(compute(operator, &old, value), span), timing: Timing::Fails, ..old };
                let new = self.settled(new, &mut before).code;
                quote!(set(#stored_key, #new))
            }
        };
        let change = self.apply(collection, Use::TryToChange, method);
        self.strict(change, span).after(before).into_statement()
    }

    /// A closure that appends a stable string to another.
    fn appender(&mut self, tail: &Value) -> TokenStream {
        let (head, tail) = (self.names.local("head"), tail.borrowed());
        quote!(|#head| #head.append(#tail))
    }
}
