//! Keeps a parser's tree within [`limits::NESTING`], so that nothing that walks it can overflow the stack.

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;

/// How far down the tree a parser is.
#[derive(Clone, Copy, Debug, Default)]
pub struct Depth {
    /// That of the part being parsed.
    current: usize,
    /// How far below the root the current chain of operators reaches.
    deepest: usize,
}

/// A parser that counts its depth. Each method fails once that passes the limit.
pub trait Nesting: Sized {
    /// How it fails.
    type Error;

    /// Where it keeps the count.
    fn depth(&mut self) -> &mut Depth;

    /// Fails at the next token.
    fn too_deep(&mut self, error: fn(Span) -> Diagnostic) -> Self::Error;

    /// Parses a part that lies one level further down the tree.
    fn nested<T>(&mut self, part: impl FnOnce(&mut Self) -> Result<T, Self::Error>) -> Result<T, Self::Error> {
        let below = self.depth().current + 1;
        reach(self, below)?;
        self.depth().current += 1;
        let result = part(self);
        self.depth().current -= 1;
        result
    }

    /// Parses a chain such as `a + b + c`, which grows the tree without recursion: each operator pushes all that
    /// came before it one level down, and must say so by calling [`Nesting::deepen_chain`].
    fn left_associative<T>(
        &mut self,
        chain: impl FnOnce(&mut Self) -> Result<T, Self::Error>,
    ) -> Result<T, Self::Error> {
        let Depth { current, deepest: outer } = *self.depth();
        self.depth().deepest = current;
        let result = chain(self);
        self.depth().deepest = self.depth().deepest.max(outer);
        result
    }

    /// Pushes the chain so far one level down.
    fn deepen_chain(&mut self) -> Result<(), Self::Error> {
        let below = self.depth().deepest + 1;
        reach(self, below)
    }
}

fn reach<Parser: Nesting>(parser: &mut Parser, depth: usize) -> Result<(), Parser::Error> {
    if depth > limits::NESTING {
        return Err(parser.too_deep(|span| {
            let hint = "move a part of it into a variable or a function; each operator in a chain counts as a level";
            Diagnostic::error(span, format!("this is nested more than {} deep", limits::NESTING)).with_hint(hint)
        }));
    }
    parser.depth().deepest = parser.depth().deepest.max(depth);
    Ok(())
}
