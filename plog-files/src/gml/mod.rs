//! GML: nested lists of keys and values, as in `graph [ node [ id 1 label "mill" ] ]`.

mod entities;
mod nested;
mod read;
mod syntax;
mod write;

pub(crate) use self::read::read;
pub(crate) use self::write::write;
