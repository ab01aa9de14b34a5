//! The names of nodes, and the values that can stand for a node.

use std::fmt;

use super::members::MemberSet;
use crate::{Nil, Node, Show, Str, int};

/// A node's name. Text that is exactly how an int prints is kept as that int, which is far quicker to look up.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Name {
    /// A finite int.
    Number(i64),
    /// Any other text; NIL for a node with no name.
    Text(Str),
}

impl Name {
    /// What a nameless node has.
    pub const NONE: Name = Name::Text(Str::NIL);

    /// The name with this text.
    #[inline]
    pub fn new(text: &str) -> Name {
        number_in(text.as_bytes()).map_or_else(|| Name::Text(Str::from(text)), Name::Number)
    }

    /// Its text, or NIL.
    pub fn to_text(&self) -> Str {
        match self {
            Name::Number(number) => Str::from(number.to_string()),
            Name::Text(text) => text.clone(),
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Name::Number(number) => write!(formatter, "{number}"),
            Name::Text(text) => formatter.write_str(if text.is_nil() { "_" } else { text }),
        }
    }
}

/// The int that prints as exactly this text. So `007`, `+7` and `-0` are not numbers.
#[inline]
fn number_in(text: &[u8]) -> Option<i64> {
    let digits = text.strip_prefix(b"-").unwrap_or(text);
    if !matches!(digits, [b'1'..=b'9', ..] if digits.len() <= 19) {
        return (text == b"0").then_some(0);
    }
    let size = digits
        .iter()
        .try_fold(0_u64, |size, byte| byte.is_ascii_digit().then(|| size * 10 + u64::from(byte - b'0')))?;
    let size = i64::try_from(size).ok()?;
    Some(if digits.len() < text.len() { -size } else { size }).filter(|&number| int::is_finite(number))
}

/// What to add to a graph that has no member for a place.
pub enum NewMember {
    /// This node joins.
    Node(Node),
    /// A node of this name is made.
    Named(Name),
}

/// A node, or a string or int that names one.
pub trait Place: Copy {
    /// The member that it stands for, or NIL.
    fn find_among(self, members: &MemberSet) -> Node;
    /// What to add if there is none.
    fn new_member(self) -> NewMember;
}

impl Place for Node {
    #[inline]
    fn find_among(self, members: &MemberSet) -> Node {
        if members.contains(self) { self } else { Node::NIL }
    }

    fn new_member(self) -> NewMember {
        NewMember::Node(self)
    }
}

impl Place for i64 {
    #[inline(always)]
    fn find_among(self, members: &MemberSet) -> Node {
        if int::is_finite(self) { members.by_number(self) } else { find_non_finite_int(self, members) }
    }

    #[inline]
    fn new_member(self) -> NewMember {
        NewMember::Named(if int::is_finite(self) { Name::Number(self) } else { name_of_int(self) })
    }
}

#[cold]
fn find_non_finite_int(value: i64, members: &MemberSet) -> Node {
    name_of_int(value).find_among(members)
}

fn name_of_int(value: i64) -> Name {
    match value {
        int::NIL => Name::NONE,
        int::INF | int::MINUS_INF => Name::new(&value.shown().to_string()),
        finite => Name::Number(finite),
    }
}

impl Place for &str {
    #[inline]
    fn find_among(self, members: &MemberSet) -> Node {
        find_text(self.as_bytes(), members)
    }

    fn new_member(self) -> NewMember {
        NewMember::Named(Name::new(self))
    }
}

impl Place for &Str {
    #[inline]
    fn find_among(self, members: &MemberSet) -> Node {
        if self.is_nil() { Node::NIL } else { find_text(self.bytes(), members) }
    }

    fn new_member(self) -> NewMember {
        NewMember::Named(number_in(self.bytes()).map_or_else(|| Name::Text(self.clone()), Name::Number))
    }
}

impl Place for &Name {
    #[inline(always)]
    fn find_among(self, members: &MemberSet) -> Node {
        match self {
            Name::Number(number) => members.by_number(*number),
            Name::Text(text) if text.is_nil() => Node::NIL,
            Name::Text(text) => members.by_text(text.bytes()),
        }
    }

    fn new_member(self) -> NewMember {
        NewMember::Named(self.clone())
    }
}

#[inline]
fn find_text(text: &[u8], members: &MemberSet) -> Node {
    number_in(text).map_or_else(|| members.by_text(text), |number| members.by_number(number))
}
