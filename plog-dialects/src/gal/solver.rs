//! Finds the element type of each `list` and `[]` that states none, by unification over the whole program.
//!
//! A node and a list of edges coerce to each other, so passing a value does not make two types equal. A constraint on
//! an unknown type is deferred until that type is known. When only deferred constraints remain, the best-ranked one is
//! solved with a default.

use std::collections::BTreeSet;

use plog_front::{Diagnostic, Span, limits};

use super::syntax::{Plain, TypeSyntax};

/// A node takes one more level in PLOG.
pub const MAX_DEPTH: usize = limits::TYPE_DEPTH - 1;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct TypeId(usize);

/// A type that has been solved.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Type {
    Plain(Plain),
    List(Box<Type>),
}

/// A choice of types, and the words for it. The first is taken if nothing decides.
#[derive(Clone, Copy)]
pub struct Choice {
    pub plain: &'static [Plain],
    pub takes_edge_list: bool,
    pub words: &'static str,
}

#[derive(Clone, Copy)]
enum Shape {
    Plain(Plain),
    List(TypeId),
}

enum Slot {
    /// With the constraints that wait for it.
    Unknown(Vec<usize>),
    Same(TypeId),
    Known(Shape),
}

#[derive(Clone, Copy)]
enum Constraint {
    Fits {
        given: TypeId,
        wanted: TypeId,
    },
    Among(TypeId, Choice),
    /// Both are nodes, or neither is.
    Alike([TypeId; 2]),
}

#[derive(Default)]
pub struct Solver {
    slots: Vec<Slot>,
    /// For an unknown, how many have been made the same as it.
    sizes: Vec<usize>,
    /// `None` once it has been solved.
    constraints: Vec<Option<(Constraint, Span)>>,
    ready: Vec<usize>,
    /// The deferred constraints, ordered by the rank in which they get a default.
    deferred: BTreeSet<(u8, usize)>,
    pub errors: Vec<Diagnostic>,
}

impl Solver {
    pub fn unknown(&mut self) -> TypeId {
        self.add(Slot::Unknown(Vec::new()))
    }

    pub fn plain(&mut self, plain: Plain) -> TypeId {
        self.add(Slot::Known(Shape::Plain(plain)))
    }

    pub fn list(&mut self, element: TypeId) -> TypeId {
        self.add(Slot::Known(Shape::List(element)))
    }

    pub fn edge_list(&mut self) -> TypeId {
        let edge = self.plain(Plain::Edge);
        self.list(edge)
    }

    pub fn written(&mut self, written: &TypeSyntax) -> TypeId {
        let element = match written {
            TypeSyntax::Plain(plain) => return self.plain(*plain),
            TypeSyntax::List(Some(element)) => self.written(element),
            TypeSyntax::List(None) => self.unknown(),
        };
        self.list(element)
    }

    pub fn fits(&mut self, given: TypeId, wanted: TypeId, span: Span) {
        self.require(Constraint::Fits { given, wanted }, span);
    }

    pub fn among(&mut self, ty: TypeId, choice: Choice, span: Span) {
        self.require(Constraint::Among(ty, choice), span);
    }

    pub fn alike(&mut self, types: [TypeId; 2], span: Span) {
        self.require(Constraint::Alike(types), span);
    }

    pub fn same(&mut self, given: TypeId, wanted: TypeId, span: Span) {
        self.unify(given, wanted, span);
        self.solve_ready();
    }

    pub fn is(&self, ty: TypeId, plain: Plain) -> bool {
        matches!(self.shape(ty), Some(Shape::Plain(found)) if found == plain)
    }

    pub fn finish(&mut self) {
        while let Some((_, constraint)) = self.deferred.pop_first() {
            self.solve_constraint(constraint, true);
            self.solve_ready();
        }
    }

    /// An unconstrained type defaults to edge. `None` if lists are nested more than [`MAX_DEPTH`] deep.
    pub fn solved(&self, mut ty: TypeId) -> Option<Type> {
        let mut depth = 0;
        let innermost = loop {
            ty = match self.slots[ty.0] {
                Slot::Same(other) => other,
                Slot::Known(Shape::List(_)) if depth == MAX_DEPTH => return None,
                Slot::Known(Shape::List(element)) => {
                    depth += 1;
                    element
                }
                Slot::Known(Shape::Plain(plain)) => break plain,
                Slot::Unknown(_) => break Plain::Edge,
            };
        };
        Some((0..depth).fold(Type::Plain(innermost), |element, _| Type::List(Box::new(element))))
    }

    fn add(&mut self, slot: Slot) -> TypeId {
        self.slots.push(slot);
        self.sizes.push(1);
        TypeId(self.slots.len() - 1)
    }

    fn root(&self, mut ty: TypeId) -> TypeId {
        while let Slot::Same(other) = self.slots[ty.0] {
            ty = other;
        }
        ty
    }

    fn shape(&self, ty: TypeId) -> Option<Shape> {
        if let Slot::Known(shape) = self.slots[self.root(ty).0] { Some(shape) } else { None }
    }

    fn require(&mut self, constraint: Constraint, span: Span) {
        self.constraints.push(Some((constraint, span)));
        self.ready.push(self.constraints.len() - 1);
        self.solve_ready();
    }

    fn solve_ready(&mut self) {
        while let Some(constraint) = self.ready.pop() {
            self.solve_constraint(constraint, false);
        }
    }

    fn solve_constraint(&mut self, position: usize, is_forced: bool) {
        let Some((constraint, span)) = self.constraints[position] else { return };
        if let Some((rank, awaited)) = self.reason_to_wait(constraint).filter(|_| !is_forced) {
            self.deferred.insert((rank, position));
            for root in awaited.map(|ty| self.root(ty)) {
                if let Slot::Unknown(waiting) = &mut self.slots[root.0] {
                    waiting.push(position);
                }
            }
            return;
        }
        self.constraints[position] = None;
        let (given, wanted) = match constraint {
            Constraint::Fits { given, wanted } => match (self.shape(given), self.shape(wanted)) {
                (Some(Shape::Plain(Plain::Node)), Some(Shape::List(element))) if self.may_be_edge(element) => {
                    (self.edge_list(), wanted)
                }
                (Some(Shape::List(element)), Some(Shape::Plain(Plain::Node))) if self.may_be_edge(element) => {
                    (given, self.edge_list())
                }
                _ => (given, wanted),
            },
            Constraint::Among(ty, choice) => match self.shape(ty) {
                None => (ty, self.plain(choice.plain[0])),
                Some(Shape::Plain(plain)) if choice.plain.contains(&plain) => return,
                Some(Shape::List(element)) if choice.takes_edge_list && self.may_be_edge(element) => {
                    (ty, self.edge_list())
                }
                Some(_) => return self.mismatch(choice.words, ty, span),
            },
            Constraint::Alike(types) => match types.map(|ty| self.is(ty, Plain::Node)) {
                [false, false] | [true, true] => return,
                _ if types.iter().any(|&ty| self.shape(ty).is_none()) => (types[0], types[1]),
                _ => return self.errors.push(Diagnostic::error(span, "`==.` compares a node only with a node")),
            },
        };
        self.unify(given, wanted, span);
    }

    /// A node is the best guess, because a list that holds one is of nodes.
    fn reason_to_wait(&self, constraint: Constraint) -> Option<(u8, [TypeId; 2])> {
        match constraint {
            Constraint::Among(ty, _) => self.shape(ty).is_none().then_some((3, [ty, ty])),
            Constraint::Alike(types) if types.iter().any(|&ty| self.is(ty, Plain::Node)) => None,
            Constraint::Alike(types) => types.iter().any(|&ty| self.shape(ty).is_none()).then_some((4, types)),
            Constraint::Fits { given, wanted } => match (self.shape(given), self.shape(wanted)) {
                (Some(Shape::Plain(Plain::Node)), None) => Some((0, [given, wanted])),
                (Some(Shape::List(_)), None) => Some((1, [given, wanted])),
                (None, None | Some(Shape::Plain(Plain::Node) | Shape::List(_))) => Some((2, [given, wanted])),
                _ => None,
            },
        }
    }

    fn may_be_edge(&self, ty: TypeId) -> bool {
        matches!(self.shape(ty), None | Some(Shape::Plain(Plain::Edge)))
    }

    fn unify(&mut self, given: TypeId, wanted: TypeId, span: Span) {
        let mut one = self.root(given);
        let mut other = self.root(wanted);
        for _ in 0..=MAX_DEPTH {
            match (self.shape(one), self.shape(other)) {
                _ if one == other => return,
                (Some(Shape::List(first)), Some(Shape::List(second))) => {
                    one = self.root(first);
                    other = self.root(second);
                }
                (Some(Shape::Plain(first)), Some(Shape::Plain(second))) if first == second => return,
                (Some(_), Some(_)) => return self.mismatch(&self.describe(wanted), given, span),
                (None, Some(_)) => return self.bind(one, other),
                (Some(_), None) => return self.bind(other, one),
                (None, None) => return self.merge(one, other),
            }
        }
    }

    /// There is no occurs check: a list may come to hold itself, which [`Solver::solved`] refuses. Every traversal here
    /// has a depth limit.
    fn bind(&mut self, unknown: TypeId, known: TypeId) {
        if let Slot::Unknown(waiting) = std::mem::replace(&mut self.slots[unknown.0], Slot::Same(known)) {
            self.ready.extend(waiting.into_iter().rev());
        }
    }

    /// Union by size: the smaller class joins the larger, so that the path to a root stays short.
    fn merge(&mut self, one: TypeId, other: TypeId) {
        let [smaller, larger] = if self.sizes[one.0] < self.sizes[other.0] { [one, other] } else { [other, one] };
        self.sizes[larger.0] += self.sizes[smaller.0];
        let moved = std::mem::replace(&mut self.slots[smaller.0], Slot::Same(larger));
        if let (Slot::Unknown(moved), Slot::Unknown(waiting)) = (moved, &mut self.slots[larger.0]) {
            waiting.extend(moved);
        }
    }

    fn mismatch(&mut self, wanted: &str, found: TypeId, span: Span) {
        self.errors.push(Diagnostic::error(span, format!("expected {wanted}, found {}", self.describe(found))));
    }

    fn describe(&self, ty: TypeId) -> String {
        let mut words = Vec::new();
        let mut shape = self.shape(ty);
        while let Some(known) = shape.take().filter(|_| words.len() <= MAX_DEPTH) {
            words.push(match known {
                Shape::Plain(plain) => plain.word(),
                Shape::List(element) => {
                    shape = self.shape(element);
                    "list"
                }
            });
        }
        let (first, rest) = words.split_first().unwrap_or((&"value", &[]));
        let article = if first.starts_with(['i', 'e']) { "an" } else { "a" };
        format!("{article} {first}{}", rest.iter().map(|word| format!(" of {word}s")).collect::<String>())
    }
}
