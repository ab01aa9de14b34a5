//! PLOG's scalar values, and what all values share: NIL, equality, order and spelling.

mod compare;
pub mod float;
mod hash;
pub mod int;
mod nil;
mod record;
mod show;
pub mod string;
mod text;
pub mod time;

pub use compare::{Ordered, Same, lenient, order};
pub use hash::HashValue;
pub use nil::{Nil, Truth};
pub use record::{Fields, OrderedRecord};
pub use show::{Show, Style};
pub use text::Str;
