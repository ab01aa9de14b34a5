//! Parses types. They are postfix, as in `string int list map`, so a stack builds them.

use super::{Parse, Parser};
use crate::diagnostic::Diagnostic;
use crate::lexer::TokenKind as T;
use crate::nesting::Nesting;
use crate::source::Span;
use crate::spelling;
use crate::syntax::{Type, TypeKind};

/// The words of a type that are not reserved.
const CONTEXTUAL_WORDS: [&str; 5] = ["float", "queue", "set", "map", "heap"];

impl Parser<'_> {
    /// A type that a name follows. The last word of `int set;` is that name.
    pub(super) fn type_before_name(&mut self) -> Parse<Type> {
        self.left_associative(|parser| parser.type_while(Self::type_or_name_follows))
    }

    /// A type that no name follows.
    pub(super) fn standalone_type(&mut self) -> Parse<Type> {
        self.left_associative(|parser| parser.type_while(|_| true))
    }

    fn type_while(&mut self, takes_contextual_word: impl Fn(&Self) -> bool) -> Parse<Type> {
        let mut stack = Vec::new();
        while self.peek().kind.is_type()
            || self.at(T::List)
            || CONTEXTUAL_WORDS.contains(&self.text_of(self.peek())) && takes_contextual_word(self)
        {
            let ty = self.type_word(&mut stack)?;
            stack.push(ty);
        }
        match (stack.pop(), stack.first()) {
            (Some(only), None) => Ok(only),
            (Some(last), Some(_)) if !self.at(T::Identifier) && self.previous().kind.is_keyword() => {
                let message = format!("expected a name, found the keyword `{}`", self.text_of(self.previous()));
                self.fail(Diagnostic::error(last.span, message).with_hint("a keyword cannot be a name: choose another"))
            }
            (Some(last), Some(first)) => self.fail(
                Diagnostic::error(first.span.to(last.span), "this is more than one type")
                    .with_hint("two types go before `map` or `heap`, as in `string int map`"),
            ),
            (None, _) => self.fail(self.expected("a type").with_hint(type_hint(self.text_of(self.peek())))),
        }
    }

    fn type_word(&mut self, stack: &mut Vec<Type>) -> Parse<Type> {
        let word = self.take();
        let mut span = word.span;
        let kind = match self.text_of(word) {
            "int" => TypeKind::Int,
            "float" => TypeKind::Float,
            "bool" => TypeKind::Bool,
            "string" => TypeKind::String,
            "edge" => TypeKind::Edge,
            "graph" => TypeKind::Graph,
            "node" => TypeKind::Node(self.after(T::Colon, |parser| parser.name("a named node"))?),
            "list" => self.operands(stack, &mut span, "int list").map(|[element]| TypeKind::List(element))?,
            "queue" => self.operands(stack, &mut span, "node queue").map(|[element]| TypeKind::Queue(element))?,
            "set" => self.operands(stack, &mut span, "node set").map(|[element]| TypeKind::Set(element))?,
            "map" => self.operands(stack, &mut span, "string int map").map(|[key, value]| TypeKind::Map(key, value))?,
            _ => self.operands(stack, &mut span, "node float heap").map(|[item, rank]| TypeKind::Heap(item, rank))?,
        };
        Ok(Type { kind, span: self.since(span) })
    }

    /// Takes the types that a collection's word applies to, and stretches the word's span back over them.
    fn operands<const COUNT: usize>(
        &mut self,
        stack: &mut Vec<Type>,
        span: &mut Span,
        example: &str,
    ) -> Parse<[Box<Type>; COUNT]> {
        self.deepen_chain()?;
        let Ok(operands) = <[Type; COUNT]>::try_from(stack.split_off(stack.len().saturating_sub(COUNT))) else {
            let types = if COUNT == 1 { "a type" } else { "two types" };
            let message = format!("`{}` needs {types} before it", self.text_of(self.previous()));
            return self.fail(Diagnostic::error(*span, message).with_hint(format!("write it like `{example}`")));
        };
        *span = operands[0].span.to(*span);
        Ok(operands.map(Box::new))
    }
}

/// What to write in place of a word that is no type.
pub(super) fn type_hint(word: &str) -> String {
    let meant = match word {
        "double" | "real" | "f64" => Some("float"),
        "long" | "integer" | "i64" => Some("int"),
        "str" | "char" => Some("string"),
        "boolean" => Some("bool"),
        "vertex" => Some("node"),
        _ => spelling::closest(word, ["int", "float", "bool", "string", "node", "edge", "graph"]),
    };
    match meant {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => {
            "a declaration starts with its type, as in `int total`, `node list path` or `string int map ages`".into()
        }
    }
}
