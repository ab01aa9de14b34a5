//! Reference-counted collections, for those that have an alias or may be NIL.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};
use std::rc::Rc;
use std::sync::{Arc, PoisonError, RwLock};

use crate::{Fault, Nil, Result, Same};

/// A counted reference to a collection, for a program in which no two threads see one.
pub type Shared<C> = Counted<C, OneThread>;

/// A counted reference to a collection.
///
/// Generated code evaluates every operand before it calls [`Counted::write`], no collection can hold itself, and a
/// parallel body changes none from outside. So two borrows never clash.
pub struct Counted<C, K: Counting>(Option<K::Cell<C>>);

/// A way to count references and borrows.
pub trait Counting {
    /// A pointer to a collection.
    type Cell<C>: Clone;
    /// The first pointer to a collection.
    fn new<C>(collection: C) -> Self::Cell<C>;
    /// Borrows the collection.
    fn read<C>(cell: &Self::Cell<C>) -> impl Deref<Target = C>;
    /// Borrows the collection, to change it.
    fn write<C>(cell: &Self::Cell<C>) -> impl DerefMut<Target = C>;
}

/// Non-atomic reference counts: `Rc<RefCell<C>>`.
pub struct OneThread;

/// Atomic counts, for a program in which a `parallel for` reads a counted collection from outside it.
pub struct ManyThreads;

impl Counting for OneThread {
    type Cell<C> = Rc<RefCell<C>>;

    fn new<C>(collection: C) -> Self::Cell<C> {
        Rc::new(RefCell::new(collection))
    }

    #[inline(always)]
    fn read<C>(cell: &Self::Cell<C>) -> impl Deref<Target = C> {
        cell.borrow()
    }

    #[inline(always)]
    fn write<C>(cell: &Self::Cell<C>) -> impl DerefMut<Target = C> {
        cell.borrow_mut()
    }
}

impl Counting for ManyThreads {
    type Cell<C> = Arc<RwLock<C>>;

    fn new<C>(collection: C) -> Self::Cell<C> {
        Arc::new(RwLock::new(collection))
    }

    #[inline]
    fn read<C>(cell: &Self::Cell<C>) -> impl Deref<Target = C> {
        cell.read().unwrap_or_else(PoisonError::into_inner)
    }

    #[inline]
    fn write<C>(cell: &Self::Cell<C>) -> impl DerefMut<Target = C> {
        cell.write().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<C, K: Counting> Counted<C, K> {
    /// The first reference to this collection.
    pub fn new(collection: C) -> Self {
        Counted(Some(K::new(collection)))
    }

    /// A list of lists, as a program holds it.
    pub fn each(collections: Vec<C>) -> Vec<Self> {
        collections.into_iter().map(Self::new).collect()
    }

    /// Looks at the collection, unless it is NIL.
    #[inline(always)]
    pub fn read<R>(&self, look: impl FnOnce(&C) -> R) -> Result<R> {
        Ok(look(&*self.view()?))
    }

    /// Borrows the collection, for a loop in which nothing changes one of its type.
    #[inline(always)]
    pub fn view(&self) -> Result<impl Deref<Target = C>> {
        Ok(K::read(self.cell()?))
    }

    /// Changes the collection, unless it is NIL.
    #[inline(always)]
    pub fn write<R>(&self, change: impl FnOnce(&mut C) -> R) -> Result<R> {
        Ok(change(&mut K::write(self.cell()?)))
    }

    /// Whether this equals a collection that is not shared.
    pub fn holds(&self, other: &C) -> bool
    where
        C: Same,
    {
        self.0.as_ref().is_some_and(|cell| K::read(cell).same(other))
    }

    #[inline(always)]
    fn cell(&self) -> Result<&K::Cell<C>> {
        self.0.as_ref().ok_or_else(|| Fault::nil(Self::NOUN))
    }
}

impl<T: Clone, K: Counting> Counted<Vec<T>, K> {
    /// Iterates by index, so that each step sees the changes that earlier steps made to the list.
    pub fn follow(&self) -> Result<impl Iterator<Item = T> + use<T, K>> {
        let list = self.cell()?.clone();
        Ok((0..).map_while(move |position| K::read(&list).get(position).cloned()))
    }
}

impl<C, K: Counting> Clone for Counted<C, K> {
    #[inline]
    fn clone(&self) -> Self {
        Counted(self.0.clone())
    }
}

impl<C, K: Counting> Nil for Counted<C, K> {
    const NIL: Self = Counted(None);
    const NOUN: &'static str = "the collection";

    #[inline]
    fn is_nil(&self) -> bool {
        self.0.is_none()
    }
}

impl<C: Same, K: Counting> Same for Counted<C, K> {
    fn same(&self, other: &Self) -> bool {
        other.0.as_ref().map_or(self.is_nil(), |cell| self.holds(&K::read(cell)))
    }
}
