//! Collections that have more than one name, or may be NIL.

use std::cell::RefCell;
use std::ops::Deref;
use std::rc::Rc;

use crate::{Fault, Nil, Result, Same};

/// A counted reference to a collection.
///
/// Generated code evaluates every operand before it calls [`Shared::write`], and no collection can hold itself,
/// so two borrows never clash.
#[derive(Debug)]
pub struct Shared<C>(Option<Rc<RefCell<C>>>);

impl<C> Shared<C> {
    /// The first name of this collection.
    pub fn new(collection: C) -> Self {
        Shared(Some(Rc::new(RefCell::new(collection))))
    }

    /// Looks at the collection, unless it is NIL.
    #[inline(always)]
    pub fn read<R>(&self, look: impl FnOnce(&C) -> R) -> Result<R> {
        Ok(look(&self.cell()?.borrow()))
    }

    /// Borrows the collection, for a loop in which nothing changes one of its type.
    #[inline]
    pub fn view(&self) -> Result<impl Deref<Target = C>> {
        Ok(self.cell()?.borrow())
    }

    /// Changes the collection, unless it is NIL.
    #[inline(always)]
    pub fn write<R>(&self, change: impl FnOnce(&mut C) -> R) -> Result<R> {
        Ok(change(&mut self.cell()?.borrow_mut()))
    }

    /// Whether this equals a collection that is not shared.
    pub fn holds(&self, other: &C) -> bool
    where
        C: Same,
    {
        self.0.as_ref().is_some_and(|cell| cell.borrow().same(other))
    }

    #[inline(always)]
    fn cell(&self) -> Result<&RefCell<C>> {
        self.0.as_deref().ok_or_else(|| Fault::nil(Self::NOUN))
    }
}

impl<T: Clone> Shared<Vec<T>> {
    /// Follows the list by index, so that each step sees what the steps before it changed.
    pub fn follow(&self) -> Result<impl Iterator<Item = T> + use<T>> {
        let list = self.0.clone().ok_or_else(|| Fault::nil(Self::NOUN))?;
        Ok((0..).map_while(move |position| list.borrow().get(position).cloned()))
    }
}

impl<C> Clone for Shared<C> {
    #[inline]
    fn clone(&self) -> Self {
        Shared(self.0.clone())
    }
}

impl<C> Nil for Shared<C> {
    const NIL: Self = Shared(None);
    const NOUN: &'static str = "the collection";

    #[inline]
    fn is_nil(&self) -> bool {
        self.0.is_none()
    }
}

impl<C: Same> Same for Shared<C> {
    fn same(&self, other: &Self) -> bool {
        other.0.as_ref().map_or(self.is_nil(), |cell| self.holds(&cell.borrow()))
    }
}
