//! A piece of Rust that knows how tightly it binds, so that it gets parentheses only where it needs them.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

/// Rust's levels, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    /// A block, `if`, `match` or range. At the start of a statement, the first three would end it.
    Block,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Prefix,
    Postfix,
}

/// An expression, with the statements that must run before it.
#[derive(Clone)]
pub struct Code {
    before: TokenStream,
    tokens: TokenStream,
    precedence: Precedence,
}

impl Code {
    pub fn new(precedence: Precedence, tokens: TokenStream) -> Code {
        Code { before: TokenStream::new(), tokens, precedence }
    }

    /// A name, a literal, a call, or a chain of them.
    pub fn atom(tokens: impl ToTokens) -> Code {
        Code::new(Precedence::Postfix, tokens.into_token_stream())
    }

    pub fn block(tokens: TokenStream) -> Code {
        Code::new(Precedence::Block, tokens)
    }

    /// The same, after these statements.
    pub fn after(mut self, mut statements: TokenStream) -> Code {
        statements.extend(self.before);
        self.before = statements;
        self
    }

    /// The same, in a block of its own. What its statements bind is then dropped at once, and its value can be borrowed.
    pub fn enclosed(self) -> Code {
        if self.before.is_empty() { self } else { Code::block(self.to_token_stream()) }
    }

    /// Whether it is a block, an `if`, a `match` or a range.
    pub fn is_block(&self) -> bool {
        self.precedence == Precedence::Block
    }

    /// As an operand where nothing looser than `least` may stand.
    pub fn at_least(&self, least: Precedence) -> TokenStream {
        let precedence = if self.before.is_empty() { self.precedence } else { Precedence::Block };
        if precedence < least { quote!((#self)) } else { self.to_token_stream() }
    }

    /// `self` and then `suffix`, such as `.len()` or `?`.
    pub fn then(self, suffix: TokenStream) -> Code {
        let operand = Code::new(self.precedence, self.tokens).at_least(Precedence::Postfix);
        Code::atom(quote!(#operand #suffix)).after(self.before)
    }

    /// A call that has `self` as its only argument.
    pub fn wrapped(self, call: impl FnOnce(TokenStream) -> TokenStream) -> Code {
        self.extended(Precedence::Postfix, call)
    }

    /// A larger expression, in which `self` is the first thing to be evaluated.
    pub fn extended(self, precedence: Precedence, extend: impl FnOnce(TokenStream) -> TokenStream) -> Code {
        Code::new(precedence, extend(self.tokens)).after(self.before)
    }

    pub fn prefixed(self, operator: TokenStream) -> Code {
        let operand = self.at_least(Precedence::Prefix);
        Code::new(Precedence::Prefix, quote!(#operator #operand))
    }

    pub fn binary(self, operator: TokenStream, precedence: Precedence, right: &Code) -> Code {
        use Precedence::{And, Comparison, Or, Prefix, Product, Sum};
        let (least_left, least_right) = match precedence {
            Or | And => (precedence, precedence),
            Comparison => (Sum, Sum),
            Sum => (Sum, Product),
            _ => (Product, Prefix),
        };
        let left = self.at_least(least_left);
        let right = right.at_least(least_right);
        Code::new(precedence, quote!(#left #operator #right))
    }

    /// All of these, or `None` if there are none.
    pub fn all(conditions: impl IntoIterator<Item = Code>) -> Option<Code> {
        let mut conditions: Vec<Code> = conditions.into_iter().collect();
        if conditions.len() < 2 {
            return conditions.pop();
        }
        let operands = conditions.iter().map(|condition| condition.at_least(Precedence::And));
        Some(Code::new(Precedence::And, quote!(#(#operands)&&*)))
    }

    /// Hands the expression alone to `finish`, and puts the statements before what that makes.
    pub fn flattened(self, finish: impl FnOnce(TokenStream) -> TokenStream) -> TokenStream {
        let mut statements = self.before;
        statements.extend(finish(self.tokens));
        statements
    }

    /// As the inside of a block.
    pub fn into_body(self) -> TokenStream {
        self.flattened(|tokens| tokens)
    }

    pub fn into_statement(self) -> TokenStream {
        self.flattened(|tokens| quote!(#tokens;))
    }
}

impl ToTokens for Code {
    fn to_tokens(&self, out: &mut TokenStream) {
        let Code { before, tokens, .. } = self;
        if before.is_empty() { tokens.to_tokens(out) } else { out.extend(quote!({ #before #tokens })) }
    }
}

/// One item alone, or a tuple. Rust orders tuples of at most twelve, so a longer one nests.
pub fn tuple<T: ToTokens>(items: &[T]) -> TokenStream {
    match items {
        [only] => only.to_token_stream(),
        _ if items.len() <= 12 => quote!((#(#items),*)),
        _ => {
            let first = tuple(&items[..12]);
            let rest = tuple(&items[12..]);
            quote!((#first, #rest))
        }
    }
}

/// Any number of items as one that is made of pairs, since the runtime can merge a pair of anything that it can merge.
pub fn pairs<T: ToTokens>(items: &[T]) -> TokenStream {
    match items {
        [] => quote!(()),
        [only] => only.to_token_stream(),
        _ => {
            let (first, second) = items.split_at(items.len() / 2);
            let first = pairs(first);
            let second = pairs(second);
            quote!((#first, #second))
        }
    }
}

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// A number with no suffix.
pub fn number(value: impl TryInto<u64>) -> proc_macro2::Literal {
    proc_macro2::Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}
