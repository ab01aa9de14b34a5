//! Physical expressions. An operation that is marked *fallible* gives a value or a fault, and stands right inside a
//! [`ExprKind::Try`] or an [`ExprKind::OrNil`], which says what becomes of the fault.

use plog_front::builtins::Builtin;
use plog_front::checked::{
    Arithmetic, Comparison, Destination, FunctionId, GraphClass, KindId, Placeholder, PropertyId, Strictness, Type,
    VariableId,
};
use plog_front::effects::Access;
use plog_front::source::Span;

use super::{Comprehension, LabelId, LocalId, Location, Node, PropertyRef, Subquery};

/// An expression, and what is known of its value.
#[derive(Clone, Debug)]
pub struct Expr {
    /// What it computes.
    pub kind: ExprKind,
    /// The type of its value. A label, a range, a number of rows and a partial sum all count as an `int`.
    pub ty: Type,
    /// See [`ValueType::is_unboxed`](super::ValueType::is_unboxed).
    pub is_unboxed: bool,
    /// Whether it needs no check for NIL.
    pub is_never_nil: bool,
    /// The most that evaluating it does.
    pub effect: Effect,
}

/// What evaluating an expression does, and so whether it could be noticed if that happened earlier or later.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    /// Nothing: it is a constant or a local, which no other operand can change.
    None,
    /// It reads what another operand could change.
    Reads,
    /// It can also fail.
    Fails,
    /// It can also change something.
    Writes,
}

/// The forms of expression.
#[derive(Clone, Debug)]
pub enum ExprKind {
    /// A value that is known now.
    Constant(Constant),
    /// A label that is written out.
    Label(LabelId),
    /// A local's value.
    Local(LocalId),
    /// A global variable's value.
    Global(VariableId),
    /// A top-level graph.
    Graph(VariableId),
    /// Binds temporaries in order, and then gives a value.
    Let(Vec<Let>, Box<Expr>),
    /// A fallible operation, whose fault ends the function.
    Try(Box<Expr>, Location),
    /// A fallible operation, whose fault gives NIL.
    OrNil(Box<Expr>),
    /// Fallible: the operand, unless that is NIL. A `bool` comes out unboxed.
    NotNil(Box<Expr>),
    /// NIL if one of these operands is, and else the value.
    NilIfAny(Vec<Expr>, Box<Expr>),
    /// The operand's value, which is worked out only if this [cache](super::Definition::Cache) is still empty.
    Cached(LocalId, Box<Expr>),
    /// Whether the operand is NIL.
    IsNil(Box<Expr>),
    /// An `int` as a `float`.
    Widen(Box<Expr>),
    /// `-a`, which is fallible on an `int`.
    Negate(Box<Expr>),
    /// `!a`. Here, as wherever a condition is wanted, a NIL `bool` is false.
    Not(Box<Expr>),
    /// `a and b`
    And(Box<Expr>, Box<Expr>),
    /// `a or b`
    Or(Box<Expr>, Box<Expr>),
    /// `a + b` and its kin, which are fallible on ints and strings.
    Arithmetic(Arithmetic, Box<Expr>, Box<Expr>),
    /// `==` or `!=` on any values, or an ordering of two that are never NIL.
    Compare(Comparison, Box<Expr>, Box<Expr>),
    /// An ordering of values that may be NIL. A strict one is fallible.
    Order(Comparison, Strictness, Box<Expr>, Box<Expr>),
    /// `a ?? b`
    Fallback(Box<Expr>, Box<Expr>),
    /// `a if c else b`: the condition, and then the two sides.
    Choice(Box<[Expr; 3]>),
    /// A new record, of the expression's type, with these fields.
    Record(Vec<Expr>),
    /// Fallible: `record.field`, by the field's position.
    Field(Box<Expr>, usize),
    /// Whether a node has one of these kinds.
    HasKind(Box<Expr>, Vec<KindId>),
    /// `owner.property`
    Property(Box<Expr>, PropertyRef),
    /// The same, from a [column](super::Definition::Column) that has been looked up.
    Column(Box<Expr>, LocalId),
    /// `collection[key]`, which is fallible on a list or a boxed map.
    Index(Box<Expr>, Box<Expr>),
    /// A new list of these elements.
    List(Vec<Expr>),
    /// Fallible: a call of a function.
    Call(FunctionId, Vec<Argument>),
    /// A call of a built-in function, which is fallible if its row says so, or if it uses a boxed collection. Its last
    /// operands are the values of the options, one for each name.
    Builtin(Builtin, Vec<Expr>, Vec<&'static str>),
    /// An operation of the runtime that the language spells in some other way than as a call.
    Intrinsic(Intrinsic, Vec<Expr>),
    /// `format`; or `print` or `eprint`, which are fallible.
    Format(Destination, Vec<Piece>),
    /// `exists(...)`; or `count(...)`, which is fallible.
    Query(Box<Query>),
    /// `[x for ...]` or an aggregate, which is fallible if it is a count or a sum of ints.
    Comprehension(Box<Comprehension>),
}

/// A value that is known when the program is compiled.
#[derive(Clone, Debug)]
pub enum Constant {
    /// A finite `int`.
    Int(i64),
    /// The int `INF`.
    Infinity,
    /// The int `-INF`.
    MinusInfinity,
    /// Any `float` but NIL.
    Float(f64),
    /// `true` or `false`
    Bool(bool),
    /// Some text.
    String(String),
    /// The NIL of the expression's type.
    Nil,
}

/// Binds a temporary to a value of its own.
#[derive(Clone, Debug)]
pub struct Let {
    /// The temporary.
    pub local: LocalId,
    /// Its value.
    pub value: Expr,
}

/// What a call passes in one position.
#[derive(Clone, Debug)]
pub enum Argument {
    /// A value.
    Value(Expr),
    /// A property.
    Property(PropertyRef),
    /// An `int` property, for a `float` parameter that is only read.
    WidenedProperty(PropertyRef),
}

/// A part of a format.
#[derive(Clone, Debug)]
pub enum Piece {
    /// Text that is written as it is.
    Text(String),
    /// A placeholder, with the value that fills it.
    Value(Expr, Placeholder),
}

/// The operations that are no built-in function. Each one's comment lists its operands.
#[derive(Clone, Debug)]
pub enum Intrinsic {
    /// Fallible: a new node.
    NewNode,
    /// Fallible: a new edge.
    NewEdge,
    /// A new graph.
    NewGraph(GraphClass),
    /// A new collection.
    NewCollection,
    /// `graph, place`: the member, or NIL.
    FindNode,
    /// `graph, source, label, target`: the edge, or NIL.
    FindEdge,
    /// `text`: its label, which is NIL if no edge ever had it.
    FindLabel,
    /// Fallible. `text`: its label, which is made if need be.
    InternLabel,
    /// Fallible. `graph, place`: the member, which is added if need be.
    AddNode,
    /// The same, for a place that is a variable. If that is NIL, it is first assigned a new node.
    AddVariable,
    /// `node`: gives it these kinds, and gives it back.
    AddKinds(Vec<KindId>),
    /// Fallible. `graph, source, label, target`. It gives the edge, if the expression's type asks for that.
    AddEdge,
    /// Fallible. `graph`: adds these constant elements.
    AddElements(Vec<Element>),
    /// Fallible. `graph, place`
    DeleteNode,
    /// Fallible. `graph, source, label, target`
    DeleteEdge,
    /// `owner, value`
    SetProperty(PropertyRef),
    /// Fallible. `collection, key, value`
    SetItem,
    /// Fallible. `variable, text`
    AppendToVariable,
    /// Fallible. `owner, text`
    AppendToProperty(PropertyRef),
    /// Fallible. `collection, key, text`
    AppendToItem,
    /// `start, end`, which are both finite.
    Range,
    /// Fallible. `start, end`
    CheckedRange,
    /// Fallible. `limit`, as a number of rows.
    RowLimit,
    /// Fallible. `skip`, as a number of rows.
    RowsToSkip,
    /// `rows, rows`: the two numbers together.
    AddRowCounts,
    /// `accumulator`: what its values come to. It is fallible for a count or a sum of ints.
    Finish,
    /// Fallible. `sum, term`: adds to a partial sum of ints.
    AddToSum,
    /// `sum, sum`: two partial sums as one.
    MergeSums,
    /// Fallible. `sum, int`: the total of a partial sum and an `int`.
    Total,
    /// Fallible, and always a fault: the thing that this text names is NIL.
    NilFault(String),
}

/// A line of a graph block that holds only constants.
#[derive(Clone, Debug)]
pub struct Element {
    /// What it adds.
    pub subject: Subject,
    /// Its `where`. No value is NIL.
    pub settings: Vec<(PropertyId, Constant)>,
}

/// What a constant element adds.
#[derive(Clone, Debug)]
pub enum Subject {
    /// The nodes with these names.
    Nodes(Vec<String>),
    /// The node with this name, which gets these kinds.
    Kinds(String, Vec<KindId>),
    /// `source label-> target`
    Edge(String, LabelId, String),
}

/// A `count` or an `exists`.
#[derive(Clone, Debug)]
pub struct Query {
    /// Its plan.
    pub subquery: Subquery,
    /// How its conditions use the properties.
    pub properties: Access,
    /// Whether several threads can test its conditions at once.
    pub is_thread_safe: bool,
    /// Where it is written, and its heading, if `explain` gives it a paragraph of its own.
    pub heading: Option<(Span, String)>,
}

impl Expr {
    /// A boxed value that may be NIL. Its effect is that of its operands, or what its form implies.
    pub(crate) fn new(kind: ExprKind, ty: Type) -> Expr {
        let mut effect = match kind {
            ExprKind::Constant(_) | ExprKind::Label(_) | ExprKind::Local(_) | ExprKind::Graph(_) => Effect::None,
            ExprKind::Try(..) => Effect::Fails,
            _ => Effect::Reads,
        };
        let mut expression = Expr { kind, ty, is_unboxed: false, is_never_nil: false, effect };
        Node::Expr(&expression).children(&mut |child| {
            if let Node::Expr(operand) = child {
                effect = effect.max(operand.effect);
            }
        });
        expression.effect = effect;
        expression
    }

    pub(crate) fn intrinsic(intrinsic: Intrinsic, operands: impl Into<Vec<Expr>>, ty: Type) -> Expr {
        Expr::new(ExprKind::Intrinsic(intrinsic, operands.into()), ty)
    }

    pub(crate) fn local(local: LocalId, ty: Type) -> Expr {
        Expr::new(ExprKind::Local(local), ty)
    }

    /// A `bool` that is never NIL.
    pub(crate) fn test(kind: ExprKind) -> Expr {
        Expr::new(kind, Type::Bool).unboxed_if(true)
    }

    pub(crate) fn unboxed_if(self, is_unboxed: bool) -> Expr {
        Expr { is_unboxed, is_never_nil: self.is_never_nil || is_unboxed, ..self }
    }

    pub(crate) fn never_nil_if(self, is_never_nil: bool) -> Expr {
        Expr { is_never_nil: self.is_never_nil || is_never_nil, ..self }
    }

    pub(crate) fn with_effect(self, effect: Effect) -> Expr {
        Expr { effect: self.effect.max(effect), ..self }
    }

    /// The same value, through a form that only passes it on.
    fn wrapped(self, wrap: impl FnOnce(Box<Expr>) -> ExprKind) -> Expr {
        let Expr { is_unboxed, is_never_nil, .. } = self;
        let ty = self.ty.clone();
        Expr { is_unboxed, is_never_nil, ..Expr::new(wrap(Box::new(self)), ty) }
    }

    /// The value of this fallible operation. Its fault points at `span`, unless that is in the library.
    pub(crate) fn or_fail(self, span: Span) -> Expr {
        self.or_fail_at(location(span))
    }

    pub(crate) fn or_fail_at(self, location: Location) -> Expr {
        self.wrapped(|operation| ExprKind::Try(operation, location))
    }

    /// The value of this fallible operation, or NIL for its fault.
    pub(crate) fn or_nil(self) -> Expr {
        let ty = self.ty.clone();
        Expr::new(ExprKind::OrNil(Box::new(self)), ty)
    }

    /// The same value, after a check that it is not NIL, if it needs one.
    pub(crate) fn not_nil(self, span: Span) -> Expr {
        if self.is_never_nil {
            return self;
        }
        let is_bool = self.ty == Type::Bool;
        self.wrapped(ExprKind::NotNil).never_nil_if(true).unboxed_if(is_bool).or_fail(span)
    }

    /// The same value, kept in a cache once it is known.
    pub(crate) fn cached_in(self, cache: LocalId) -> Expr {
        self.wrapped(|value| ExprKind::Cached(cache, value))
    }

    /// The same value, after these temporaries are bound.
    pub(crate) fn after(self, temporaries: Vec<Let>) -> Expr {
        if temporaries.is_empty() { self } else { self.wrapped(|value| ExprKind::Let(temporaries, value)) }
    }

    /// The local that this is, if it is just one.
    pub fn as_local(&self) -> Option<LocalId> {
        if let ExprKind::Local(local) = self.kind { Some(local) } else { None }
    }

    /// Whether it is a collection with a reference count.
    pub fn is_boxed_collection(&self) -> bool {
        self.ty.is_collection() && !self.is_unboxed
    }
}

/// A fault in the library gets no position there, so that it takes that of the user's call.
pub fn location(span: Span) -> Location {
    Some(span).filter(|span| !span.file.is_library())
}
