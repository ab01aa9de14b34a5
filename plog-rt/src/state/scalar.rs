//! The values of globals and properties, with their types known only at run time.

use crate::{AnyProperty, Edge, Nil, Node, Owner, Properties, Str};

/// A value of a global or a property, which may be NIL.
#[derive(Clone, Debug)]
pub enum Scalar {
    /// An `int` or a `time`.
    Int(i64),
    /// A `float`.
    Float(f64),
    /// A `bool`.
    Bool(Option<bool>),
    /// A `string`.
    String(Str),
    /// A `node`.
    Node(Node),
    /// An `edge`.
    Edge(Edge),
}

/// The type of a global or a property. The numbers are those in the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Type {
    Int = 0,
    Float = 1,
    Bool = 2,
    String = 3,
    Node = 4,
    Edge = 5,
    Time = 6,
}

/// A Rust variable that holds a PLOG value.
pub trait Holds {
    /// A copy of the value.
    fn scalar(&self) -> Scalar;
    /// Replaces the value. One of another type is ignored.
    fn assign(&mut self, value: &Scalar);
}

macro_rules! scalars {
    ($($variant:ident $type:ty),*) => {
        $(impl Holds for $type {
            fn scalar(&self) -> Scalar {
                Scalar::$variant(self.clone())
            }

            fn assign(&mut self, value: &Scalar) {
                if let Scalar::$variant(value) = value {
                    self.clone_from(value);
                }
            }
        })*

        impl Scalar {
            /// A property's value on a node or an edge.
            pub(super) fn read(props: &Properties, property: AnyProperty, owner: impl Owner) -> Scalar {
                match property {
                    $(AnyProperty::$variant(property) => Scalar::$variant(props.get(property, owner)),)*
                }
            }

            /// Makes this the value of a property of its type.
            pub(super) fn write(self, props: &mut Properties, property: AnyProperty, owner: impl Owner) {
                match (property, self) {
                    $((AnyProperty::$variant(property), Scalar::$variant(value)) => props.set(property, owner, value),)*
                    _ => unreachable!("a load compares the types before it writes a value"),
                }
            }

            pub(super) fn is_nil(&self) -> bool {
                match self {
                    $(Scalar::$variant(value) => value.is_nil(),)*
                }
            }

            pub(super) fn ty(&self) -> Type {
                match self {
                    $(Scalar::$variant(_) => Type::$variant,)*
                }
            }
        }

        impl Type {
            pub(super) fn of_property(property: AnyProperty, props: &Properties) -> Type {
                match property {
                    AnyProperty::Int(property) if props.times().contains(&property) => Type::Time,
                    $(AnyProperty::$variant(_) => Type::$variant,)*
                }
            }

            /// A new property of this type, which has no name.
            pub(super) fn new_property(self, props: &mut Properties) -> AnyProperty {
                match self {
                    Type::Time => AnyProperty::Int(props.nameless()),
                    $(Type::$variant => AnyProperty::$variant(props.nameless()),)*
                }
            }

            pub(super) fn nil(self) -> Scalar {
                match self {
                    Type::Time => Scalar::Int(Nil::NIL),
                    $(Type::$variant => Scalar::$variant(Nil::NIL),)*
                }
            }
        }
    };
}

scalars!(Int i64, Float f64, Bool Option<bool>, String Str, Node Node, Edge Edge);

impl Type {
    /// Every type, by its number.
    pub(super) const ALL: [Type; 7] =
        [Type::Int, Type::Float, Type::Bool, Type::String, Type::Node, Type::Edge, Type::Time];

    /// How a program spells it.
    pub(super) fn spelling(self) -> &'static str {
        ["int", "float", "bool", "string", "node", "edge", "time"][self as usize]
    }
}
