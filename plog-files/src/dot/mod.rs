//! Graphviz's DOT language, as <https://graphviz.org/doc/info/lang.html> gives it.

mod lexer;
mod read;
mod scope;
mod write;

pub(crate) use self::read::read;
pub(crate) use self::write::write;
