//! Parses types. They are postfix, as in `string int list map`, so a stack builds them.

use super::{Parse, Parser};
use crate::diagnostic::{Diagnostic, offer};
use crate::lexer::TokenKind as T;
use crate::nesting::Nesting;
use crate::source::Span;
use crate::syntax::{GraphClass, Name, Type, TypeKind};

/// The words of a type that are not reserved. Any other identifier in a type is a record's name.
pub(super) const CONTEXTUAL_WORDS: [&str; 8] =
    ["float", "time", "multigraph", "undirected", "queue", "set", "map", "heap"];

impl Parser<'_> {
    /// A type that a name follows. The last word of `int set;` is that name.
    pub(super) fn type_before_name(&mut self) -> Parse<Type> {
        self.left_associative(|parser| parser.type_while(Self::type_or_name_follows))
    }

    /// A type that no name follows.
    pub(super) fn standalone_type(&mut self) -> Parse<Type> {
        self.left_associative(|parser| parser.type_while(|_| true))
    }

    /// The spelling of `graph` that starts here, and how many words it has.
    pub(super) fn graph_class(&self) -> Option<(GraphClass, usize)> {
        let undirected = self.at_word("undirected");
        let last = usize::from(undirected);
        let word = self.text_at(self.next + last);
        matches!(word, "graph" | "multigraph")
            .then_some((GraphClass { undirected, multi: word == "multigraph" }, last + 1))
    }

    fn type_while(&mut self, takes_identifier: impl Fn(&Self) -> bool) -> Parse<Type> {
        let start = self.next;
        let mut stack = Vec::new();
        while self.peek().kind.is_type()
            || self.at(T::List)
            || self.at(T::Identifier) && takes_identifier(self) && (stack.is_empty() || self.continues_type())
        {
            let mut ty = self.type_word(&mut stack)?;
            if self.eat(T::Question) {
                self.deepen_chain()?;
                ty = Type { span: self.since(ty.span), kind: TypeKind::Optional(Box::new(ty)) };
            }
            stack.push(ty);
        }
        match (stack.pop(), stack.first()) {
            (Some(only), None) => Ok(only),
            (Some(last), Some(_)) if !self.at(T::Identifier) && self.previous().kind.is_keyword() => {
                let message = format!("expected a name, found the keyword `{}`", self.text_of(self.previous()));
                self.fail(Diagnostic::error(last.span, message).with_hint(self.renaming_hint(self.next - 1)))
            }
            (Some(last), Some(first)) => {
                let span = first.span.to(last.span);
                let mended = format!("{} map", self.quote(start..self.next));
                let hint = (stack.len() == 1).then(|| offer("two types go before `map` or `heap`", &mended));
                self.fail_with(
                    Diagnostic::error(span, "this is more than one type").with_hints(hint),
                    Self::foreign_phrase,
                )
            }
            (None, _) => self.fail(self.expected("a type")),
        }
    }

    fn type_word(&mut self, stack: &mut Vec<Type>) -> Parse<Type> {
        if let Some((class, words)) = self.graph_class() {
            let start = self.peek().span;
            self.next += words;
            return Ok(Type { kind: TypeKind::Graph(class), span: self.since(start) });
        }
        let word = self.take();
        let mut span = word.span;
        let kind = match self.text_of(word) {
            "int" => TypeKind::Int,
            "float" => TypeKind::Float,
            "bool" => TypeKind::Bool,
            "string" => TypeKind::String,
            "edge" => TypeKind::Edge,
            "time" => TypeKind::Time,
            "undirected" => {
                let hint =
                    offer("it is the first word of a type", &format!("undirected graph {}", self.text_at(self.next)));
                return self.fail(self.expected("`graph` or `multigraph`").with_hint(hint));
            }
            "node" => TypeKind::Node(self.after(T::Colon, |parser| parser.name("a kind or a named node"))?),
            "list" => self.operands(stack, &mut span, ["int"]).map(|[element]| TypeKind::List(element))?,
            "queue" => self.operands(stack, &mut span, ["node"]).map(|[element]| TypeKind::Queue(element))?,
            "set" => self.operands(stack, &mut span, ["node"]).map(|[element]| TypeKind::Set(element))?,
            "map" => {
                self.operands(stack, &mut span, ["string", "int"]).map(|[key, value]| TypeKind::Map(key, value))?
            }
            "heap" => {
                self.operands(stack, &mut span, ["node", "float"]).map(|[item, rank]| TypeKind::Heap(item, rank))?
            }
            record => TypeKind::Record(Name { text: record.to_owned(), span }),
        };
        Ok(Type { kind, span: self.since(span) })
    }

    /// Takes the types that a collection's word applies to, and stretches the word's span back over them. A hint puts the
    /// examples in the place of any that are missing.
    fn operands<const COUNT: usize>(
        &mut self,
        stack: &mut Vec<Type>,
        span: &mut Span,
        examples: [&str; COUNT],
    ) -> Parse<[Box<Type>; COUNT]> {
        self.deepen_chain()?;
        let written = stack.split_off(stack.len().saturating_sub(COUNT));
        let operands = match <[Type; COUNT]>::try_from(written) {
            Ok(operands) => operands,
            Err(written) => {
                let word = self.text_of(self.previous());
                let types = if COUNT == 1 { "a type" } else { "two types" };
                let own = written.iter().map(|ty| &self.text[ty.span.range()]);
                let mended: Vec<_> =
                    examples[..COUNT - written.len()].iter().copied().chain(own).chain([word]).collect();
                let error = Diagnostic::error(*span, format!("`{word}` needs {types} before it"));
                return self.fail_with(error.with_hint(offer("for example", &mended.join(" "))), Self::foreign_phrase);
            }
        };
        *span = operands[0].span.to(*span);
        Ok(operands.map(Box::new))
    }
}
