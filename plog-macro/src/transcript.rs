//! Writes a macro's tokens back out as text for the one lexer, and remembers which token each byte came from.

use std::path::PathBuf;

use plog_front::syntax::{ExprKind, Item, ItemKind};
use plog_front::{FileId, Position, Span};
use proc_macro::{Delimiter, Group, Spacing, TokenTree};

/// The text of a macro call.
#[derive(Default)]
pub(crate) struct Transcript {
    text: String,
    /// By ascending offset.
    tokens: Vec<Token>,
    /// There are several if a `macro_rules!` in one file has put in tokens from its call in another.
    files: Vec<RustFile>,
}

#[derive(Clone, Copy)]
struct Token {
    /// Where it starts in the text.
    offset: usize,
    span: proc_macro::Span,
    /// A position in [`Transcript::files`].
    file: usize,
}

/// A file in which some of the tokens are written.
pub(crate) struct RustFile {
    pub name: String,
    /// Some tools do not say.
    pub path: Option<PathBuf>,
    token_count: usize,
}

impl Transcript {
    pub(crate) fn new(input: &[TokenTree]) -> Transcript {
        let mut transcript = Transcript::default();
        transcript.write(input);
        transcript
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn files(&self) -> &[RustFile] {
        &self.files
    }

    /// The file that a run-time error names: the first of those that have the most tokens.
    pub(crate) fn main_file(&self) -> Option<&RustFile> {
        self.files.iter().rev().max_by_key(|file| file.token_count)
    }

    /// The file in which a span starts, unless it is in an included file.
    pub(crate) fn file_of(&self, span: Span) -> Option<&RustFile> {
        Some(&self.files[self.tokens[self.first_token(span)?].file])
    }

    /// The first and the last token of a span, unless it is in an included file.
    pub(crate) fn tokens_of(&self, span: Span) -> Option<(proc_macro::Span, proc_macro::Span)> {
        let first = self.first_token(span)?;
        let last = self.token_at(span.range().end.saturating_sub(1)).max(first);
        Some((self.tokens[first].span, self.tokens[last].span))
    }

    /// Where a span is in the main file, unless it is in an included one. For a token of another Rust file, that is where
    /// the main file's text breaks off.
    pub(crate) fn position(&self, span: Span) -> Option<Position> {
        let (before, after) = self.tokens.split_at(self.first_token(span)? + 1);
        let main = self.main_file()?;
        let token = before.iter().rev().chain(after).find(|token| self.files[token.file].name == main.name)?;
        Some(Position { line: token.span.line() as u32, column: token.span.column() as u32 })
    }

    fn first_token(&self, span: Span) -> Option<usize> {
        (span.file == FileId(0) && !self.tokens.is_empty()).then(|| self.token_at(span.range().start))
    }

    fn token_at(&self, offset: usize) -> usize {
        self.tokens.partition_point(|token| token.offset <= offset).saturating_sub(1)
    }

    fn write(&mut self, tokens: &[TokenTree]) {
        let mut rest = tokens;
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
        let inside: Vec<TokenTree> = group.stream().into_iter().collect();
        let (open, close) = match group.delimiter() {
            Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Brace => ("{", "}"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::None => return self.write_fragment(&inside),
        };
        self.push(open, group.span_open(), Spacing::Alone);
        self.write(&inside);
        self.push(close, group.span_close(), Spacing::Alone);
    }

    /// Writes what a `macro_rules!` has put in for a `$name`. An operation gets brackets, so that `$value * 2` with `1 + 2`
    /// is `(1 + 2) * 2`. Nothing else does: `(knows)` is no label, `(int)` no type, and `(0..n)` no range.
    fn write_fragment(&mut self, fragment: &[TokenTree]) {
        let start = self.tokens.len();
        self.write(fragment);
        let [first, .., last] = self.tokens[start..] else { return };
        if is_operation(&self.text[first.offset..]) {
            self.text.insert(first.offset, '(');
            self.tokens[start..].iter_mut().for_each(|token| token.offset += 1);
            self.tokens.insert(start, first);
            self.text.truncate(self.text.trim_end_matches(' ').len());
            self.tokens.push(Token { offset: self.text.len(), ..last });
            self.text += ") ";
        }
    }

    fn push(&mut self, token: &str, span: proc_macro::Span, spacing: Spacing) {
        if self.completes_sign(token) || self.touches_last(token, span) {
            self.text.pop();
        }
        let file = self.count_in_file(span);
        self.tokens.push(Token { offset: self.text.len(), span, file });
        self.text += token;
        if spacing == Spacing::Alone {
            self.text.push(' ');
        }
    }

    /// Counts a token for its file, and gives that file's position.
    fn count_in_file(&mut self, span: proc_macro::Span) -> usize {
        let name = span.file();
        let file = self.files.iter().position(|file| file.name == name).unwrap_or_else(|| {
            self.files.push(RustFile { name, path: span.local_file(), token_count: 0 });
            self.files.len() - 1
        });
        self.files[file].token_count += 1;
        file
    }

    /// Whether a token ends `??` or `<->`. To Rust each is two tokens, which rust-analyzer parts in any `macro_rules!`.
    fn completes_sign(&self, token: &str) -> bool {
        token == "?" && self.text.ends_with("? ") || token == ">" && self.text.ends_with("<- ")
    }

    /// Whether the space before a token should go, so that a hint quotes `xs[0]` as it was written, and not as `xs [ 0 ]`.
    ///
    /// Some tools give every token the same position, so two words or two operators always keep their space.
    fn touches_last(&self, token: &str, span: proc_macro::Span) -> bool {
        let Some(&Token { offset, span: last_span, .. }) = self.tokens.last() else { return false };
        let Some(last) = self.text[offset..].strip_suffix(' ') else { return false };
        let is_bracket = |text: &str| matches!(text, "(" | ")" | "[" | "]" | "{" | "}" | "," | ";");
        let is_word = |text: &str| text.starts_with(|first: char| first.is_alphanumeric() || "_\"".contains(first));
        let stay_apart = is_bracket(last) || is_bracket(token) || is_word(last) != is_word(token);
        let end = last_span.end();
        stay_apart && (end.line(), end.column()) == (span.line(), span.column())
    }
}

/// Whether some text is an expression with a binary operator outermost.
fn is_operation(text: &str) -> bool {
    let items = plog_front::parse(FileId(0), &format!("let value = {text};")).unwrap_or_default();
    let [Item { kind: ItemKind::Let(definitions), .. }] = &items[..] else { return false };
    matches!(&definitions[..], [only] if matches!(only.value.kind, ExprKind::Binary(..)))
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
