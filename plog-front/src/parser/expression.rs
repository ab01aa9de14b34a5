//! Parses expressions, by precedence climbing.

use super::{BRACKETS, PARENTHESES, Parse, Parser};
use crate::builtins::OptionSet;
use crate::diagnostic::offer;
use crate::lexer::TokenKind as T;
use crate::nesting::Nesting;
use crate::syntax::{
    Aggregate, AggregateKind, Argument, Arithmetic, BinaryOperator, Choice, Comparison, Comprehension, Expr, ExprKind,
    Operator, QueryKind, UnaryOperator,
};

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parse<Expr> {
        let start = self.next;
        let outer = self.open_expression.replace(start);
        let expression = self.operators_above(0);
        self.open_expression = outer;
        self.last_expression = start..self.next;
        expression
    }

    /// An expression whose outermost operators all bind tighter than `precedence`. At 0 that takes in `a if c else b`.
    fn operators_above(&mut self, precedence: u8) -> Parse<Expr> {
        self.nested(|parser| parser.left_associative(|parser| parser.operator_chain(precedence)))
    }

    fn operator_chain(&mut self, precedence: u8) -> Parse<Expr> {
        let mut left = self.operand()?;
        while let Some(kind) = binary_operator(self.peek().kind).filter(|kind| kind.precedence() > precedence) {
            self.deepen_chain()?;
            let operator = Operator { kind, span: self.take().span };
            let right = self.operators_above(kind.precedence())?;
            let span = left.span.to(right.span);
            left = Expr { kind: ExprKind::Binary(operator, Box::new(left), Box::new(right)), span };
        }
        if precedence == 0 && self.at_choice() { self.choice(left) } else { Ok(left) }
    }

    fn choice(&mut self, then: Expr) -> Parse<Expr> {
        self.deepen_chain()?;
        self.take();
        let condition = self.condition()?;
        self.expect(T::Else)?;
        let otherwise = self.expression()?;
        Ok(Expr {
            span: self.since(then.span),
            kind: ExprKind::Choice(Box::new(Choice { then, condition, otherwise })),
        })
    }

    fn operand(&mut self) -> Parse<Expr> {
        let kind = match self.peek().kind {
            T::Minus => UnaryOperator::Negate,
            T::Bang => UnaryOperator::Not,
            _ => return self.primary().and_then(|primary| self.suffixes(primary)),
        };
        let operator = Operator { kind, span: self.take().span };
        let operand = self.nested(Self::operand)?;
        Ok(Expr { span: operator.span.to(operand.span), kind: ExprKind::Unary(operator, Box::new(operand)) })
    }

    fn suffixes(&mut self, mut base: Expr) -> Parse<Expr> {
        while self.at(T::Dot) || self.at(T::OpenBracket) {
            self.deepen_chain()?;
            let start = base.span;
            let opener = self.take();
            let kind = if opener.kind == T::OpenBracket {
                let key = self.expression()?;
                self.expect(T::CloseBracket)?;
                ExprKind::Index(Box::new(base), Box::new(key), self.since(opener.span))
            } else {
                self.property_of(base)?
            };
            base = Expr { kind, span: self.since(start) };
        }
        Ok(base)
    }

    fn property_of(&mut self, owner: Expr) -> Parse<ExprKind> {
        if let ExprKind::Int(whole) = owner.kind {
            let hint = offer("a float has digits on both sides of its point", &format!("{whole}.0"));
            return self.fail(self.expected("a digit").with_hint(hint));
        }
        let name = self.property_name()?;
        if self.at(T::OpenParen) {
            return self.fail(self.expected("an operator"));
        }
        Ok(ExprKind::Property(Box::new(owner), name))
    }

    pub(super) fn primary(&mut self) -> Parse<Expr> {
        let start = self.peek().span;
        let kind = match (self.peek().kind, self.ahead(1)) {
            (T::Identifier | T::Int | T::String, T::OpenParen) => self.call_or_query(),
            (T::Identifier, T::Colon) => self.access(),
            (T::Identifier, _) => Ok(ExprKind::Variable(self.take_name())),
            (T::OpenParen, _) => self.bracketed(),
            (T::OpenBracket, _) if self.holds_for(self.next) => self.nested(Self::comprehension),
            (T::OpenBracket | T::List, _) => self.list(),
            _ => self.literal(),
        }?;
        Ok(Expr { kind, span: self.since(start) })
    }

    fn bracketed(&mut self) -> Parse<ExprKind> {
        self.take();
        let inner = self.condition()?;
        self.expect(T::CloseParen)?;
        Ok(ExprKind::Bracketed(Box::new(inner)))
    }

    fn list(&mut self) -> Parse<ExprKind> {
        let element = self.after(T::List, Self::standalone_type)?;
        Ok(ExprKind::List(element, self.enclosed(BRACKETS, Self::expression)?))
    }

    fn comprehension(&mut self) -> Parse<ExprKind> {
        self.take();
        let value = self.expression()?;
        let header = self.header()?;
        self.expect(T::CloseBracket)?;
        Ok(ExprKind::Comprehension(Box::new(Comprehension { value, header })))
    }

    fn call_or_query(&mut self) -> Parse<ExprKind> {
        let name = self.text_of(self.peek());
        match (AggregateKind::named(name), QueryKind::named(name)) {
            (Some(kind), _) if self.holds_for(self.next + 1) => self.nested(|parser| parser.aggregate(kind)),
            (Some(kind), _) if self.at_distinct_of_question() => self.aggregate(kind),
            (_, Some(kind)) if self.brackets_hold_pattern() => self.nested(|parser| parser.query(kind)),
            (Some(kind), _) if self.is_in_with && !self.brackets_hold(&[T::Comma]) => self.aggregate(kind),
            _ => {
                let has_options = OptionSet::of_function(name).is_some();
                let argument = if has_options { Self::argument_or_option } else { Self::argument };
                Ok(ExprKind::Call(self.take_name(), self.enclosed(PARENTHESES, argument)?))
            }
        }
    }

    fn aggregate(&mut self, kind: AggregateKind) -> Parse<ExprKind> {
        let word = self.take().span;
        self.take();
        let distinct = if self.starts_expression(self.next + 1) { self.eat_word("distinct") } else { None };
        let counts_rows = kind == AggregateKind::Count && self.at(T::CloseParen);
        let value = (!counts_rows).then(|| self.expression()).transpose()?;
        let header = self.at(T::For).then(|| self.header()).transpose()?;
        self.expect(T::CloseParen)?;
        Ok(ExprKind::Aggregate(Box::new(Aggregate { kind, word, distinct, value, header })))
    }

    fn argument_or_option(&mut self) -> Parse<Argument> {
        if !self.at(T::Identifier) || self.ahead(1) != T::Assign {
            return self.argument();
        }
        let name = self.take_name();
        self.take();
        Ok(Argument::Named(name, self.expression()?))
    }

    fn argument(&mut self) -> Parse<Argument> {
        if !self.at(T::Dot) || self.ahead(1) == T::IntLiteral {
            return self.expression().map(Argument::Value);
        }
        let dot = self.take().span;
        Ok(Argument::Property(self.name("a property's name")?, self.since(dot)))
    }
}

pub(super) fn binary_operator(token: T) -> Option<BinaryOperator> {
    Some(match token {
        T::Or => BinaryOperator::Or,
        T::And => BinaryOperator::And,
        T::Equal => BinaryOperator::Compare(Comparison::Equal),
        T::NotEqual => BinaryOperator::Compare(Comparison::NotEqual),
        T::Less => BinaryOperator::Compare(Comparison::Less),
        T::LessOrEqual => BinaryOperator::Compare(Comparison::LessOrEqual),
        T::Greater => BinaryOperator::Compare(Comparison::Greater),
        T::GreaterOrEqual => BinaryOperator::Compare(Comparison::GreaterOrEqual),
        T::Fallback => BinaryOperator::Fallback,
        T::Plus => BinaryOperator::Arithmetic(Arithmetic::Add),
        T::Minus => BinaryOperator::Arithmetic(Arithmetic::Subtract),
        T::Star => BinaryOperator::Arithmetic(Arithmetic::Multiply),
        T::Slash => BinaryOperator::Arithmetic(Arithmetic::Divide),
        T::Percent => BinaryOperator::Arithmetic(Arithmetic::Remainder),
        _ => return None,
    })
}
