//! Writes a macro's tokens back out as text for the one lexer, and remembers which token each byte came from.

use plog_front::{FileId, Position, Span};
use proc_macro::{Delimiter, Group, Spacing, TokenStream, TokenTree};

/// The text of a macro call.
#[derive(Default)]
pub(crate) struct Transcript {
    text: String,
    /// Each token's offset in the text, ascending.
    tokens: Vec<(usize, proc_macro::Span)>,
}

impl Transcript {
    pub(crate) fn new(input: TokenStream) -> Transcript {
        let mut transcript = Transcript::default();
        transcript.write(input);
        transcript
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// The first and the last token of a span, unless it is in an included file.
    pub(crate) fn tokens_of(&self, span: Span) -> Option<(proc_macro::Span, proc_macro::Span)> {
        let at = |offset: usize| {
            let after = self.tokens.partition_point(|&(start, _)| start <= offset);
            self.tokens.get(after.saturating_sub(1)).map(|&(_, token)| token)
        };
        let bytes = span.range();
        at(bytes.start).zip(at(bytes.end.saturating_sub(1).max(bytes.start))).filter(|_| span.file == FileId(0))
    }

    /// Where a span is in the Rust source, unless it is in an included file.
    pub(crate) fn position(&self, span: Span) -> Option<Position> {
        self.tokens_of(span).map(|(first, _)| Position { line: first.line() as u32, column: first.column() as u32 })
    }

    fn write(&mut self, input: TokenStream) {
        let tokens: Vec<TokenTree> = input.into_iter().collect();
        let mut rest = tokens.as_slice();
        while let [token, after @ ..] = rest {
            if let Some((line, after)) = doc_comment(rest) {
                self.text += &line;
                rest = after;
                continue;
            }
            match token {
                TokenTree::Group(group) => self.write_group(group),
                TokenTree::Punct(punct) => self.push(&punct.to_string(), punct.span(), punct.spacing()),
                word => self.push(&word.to_string(), word.span(), Spacing::Alone),
            }
            rest = after;
        }
    }

    fn write_group(&mut self, group: &Group) {
        let (open, close) = match group.delimiter() {
            Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Brace => ("{", "}"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::None => return self.write(group.stream()),
        };
        self.push(open, group.span_open(), Spacing::Alone);
        self.write(group.stream());
        self.push(close, group.span_close(), Spacing::Alone);
    }

    fn push(&mut self, token: &str, span: proc_macro::Span, spacing: Spacing) {
        if self.touches_last(token, span) {
            self.text.pop();
        }
        self.tokens.push((self.text.len(), span));
        self.text += token;
        if spacing == Spacing::Alone {
            self.text.push(' ');
        }
    }

    /// Whether the space before a token should go, so that a hint quotes `xs[0]` as it was written, and not as `xs [ 0 ]`.
    ///
    /// Some tools give every token the same position, so two words or two operators always keep their space.
    fn touches_last(&self, token: &str, span: proc_macro::Span) -> bool {
        let Some(&(offset, last_span)) = self.tokens.last() else { return false };
        let Some(last) = self.text[offset..].strip_suffix(' ') else { return false };
        let is_bracket = |text: &str| matches!(text, "(" | ")" | "[" | "]" | "{" | "}" | "," | ";");
        let is_word = |text: &str| text.starts_with(|first: char| first.is_alphanumeric() || "_\"".contains(first));
        let stay_apart = is_bracket(last) || is_bracket(token) || is_word(last) != is_word(token);
        let end = last_span.end();
        stay_apart && (end.line(), end.column()) == (span.line(), span.column())
    }
}

/// Rust turns `/// text` into `#[doc = "text"]`, and `//! text` into `#![doc = "text"]`. This gives the first back as a
/// comment, and drops the second.
fn doc_comment(tokens: &[TokenTree]) -> Option<(String, &[TokenTree])> {
    let is = |token: &TokenTree, sign: char| matches!(token, TokenTree::Punct(punct) if *punct == sign);
    let (attribute, is_inner, rest) = match tokens {
        [hash, TokenTree::Group(attribute), rest @ ..] if is(hash, '#') => (attribute, false, rest),
        [hash, bang, TokenTree::Group(attribute), rest @ ..] if is(hash, '#') && is(bang, '!') => {
            (attribute, true, rest)
        }
        _ => return None,
    };
    let text = match &attribute.stream().into_iter().collect::<Vec<_>>()[..] {
        [TokenTree::Ident(word), _, text] if word.to_string() == "doc" => {
            syn::parse::<syn::LitStr>(text.clone().into()).ok()?.value()
        }
        _ => return None,
    };
    let comment = match is_inner {
        true => String::new(),
        false if text.contains(['\n', '\r']) => format!("/**{} */ ", text.replace("*/", "* /")),
        false => format!("///{text}\n"),
    };
    Some((comment, rest))
}
