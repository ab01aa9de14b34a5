//! The kinds of token. Only the report's keywords are among them: every later word is an identifier.

use logos::{Lexer, Logos};

use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

/// Why some text is no token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LexError {
    #[default]
    StrayCharacter,
    UnclosedString,
    UnclosedComment,
}

/// Declares the tokens with a fixed spelling once, for both the lexer and its messages.
macro_rules! token_kinds {
    (fixed { $($kind:ident = $text:literal,)* } $($varying:tt)*) => {
        #[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
        #[logos(error = LexError, skip r"[ \t\r\n\f]+")]
        pub enum TokenKind {
            $(#[token($text)] $kind,)*
            $($varying)*
        }

        impl TokenKind {
            pub const FIXED: &[TokenKind] = &[$(TokenKind::$kind),*];

            /// The text of a keyword or symbol.
            pub fn spelling(self) -> Option<&'static str> {
                match self {
                    $(TokenKind::$kind => Some($text),)*
                    _ => None,
                }
            }
        }
    };
}

token_kinds! {
    fixed {
        And = "and", Bool = "bool", Del = "del", Edge = "edge", Else = "else", False = "false", For = "for",
        Func = "func", Graph = "graph", If = "if", In = "in", Inf = "INF", Int = "int", List = "list", Nil = "NIL",
        Node = "node", Or = "or", Return = "return", String = "string", True = "true", Where = "where",
        While = "while",

        OpenParen = "(", CloseParen = ")", OpenBracket = "[", CloseBracket = "]", OpenBrace = "{", CloseBrace = "}",
        Semicolon = ";", Colon = ":", Comma = ",", Dot = ".", DotDot = "..", Bar = "|", Arrow = "->",
        TwoWayArrow = "<->", Underscore = "_", Question = "?",

        Plus = "+", Minus = "-", Star = "*", Slash = "/", Percent = "%", Bang = "!", Fallback = "??",
        Equal = "==", NotEqual = "!=", Less = "<", LessOrEqual = "<=", Greater = ">", GreaterOrEqual = ">=",
        Assign = "=", PlusAssign = "+=", MinusAssign = "-=", StarAssign = "*=", SlashAssign = "/=",
    }

    #[regex("[A-Za-z][A-Za-z0-9_]*")]
    Identifier,
    #[regex("[0-9]+")]
    IntLiteral,
    #[regex(r"[0-9]+(\.[0-9]+([eE][-+]?[0-9]+)?|[eE][-+]?[0-9]+)")]
    FloatLiteral,
    #[token("\"", rest_of_string)]
    StringLiteral,
    #[token("//", rest_of_line)]
    #[token("/*", rest_of_comment)]
    Comment,
    /// Text that has been reported already.
    Invalid,
    End,
}

impl TokenKind {
    pub fn is_keyword(self) -> bool {
        self.spelling().is_some_and(|text| text.starts_with(char::is_alphabetic))
    }

    /// Whether it is a keyword that is a whole type.
    pub fn is_type(self) -> bool {
        use TokenKind::{Bool, Edge, Graph, Int, Node, String};
        matches!(self, Bool | Int | String | Node | Edge | Graph)
    }
}

fn rest_of_string(lexer: &mut Lexer<TokenKind>) -> Result<(), LexError> {
    let mut escaped = false;
    let closing = lexer.remainder().bytes().position(|byte| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    });
    lexer.bump(closing.ok_or(LexError::UnclosedString)? + 1);
    Ok(())
}

fn rest_of_line(lexer: &mut Lexer<TokenKind>) {
    lexer.bump(lexer.remainder().lines().next().map_or(0, str::len));
}

fn rest_of_comment(lexer: &mut Lexer<TokenKind>) -> Result<(), LexError> {
    lexer.bump(lexer.remainder().find("*/").ok_or(LexError::UnclosedComment)? + 2);
    Ok(())
}
