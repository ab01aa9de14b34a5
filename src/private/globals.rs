//! A generated program's globals, as saving and loading reach them.

use plog_rt::state::{Global, Holds, Scalar};

use super::HasState;

/// A generated `Program`, which lists its globals.
pub trait HasGlobals: HasState {
    /// All of them, always in one order.
    fn plog_globals(&mut self) -> Vec<GlobalCell<'_>>;
}

/// Where one global is held.
pub struct GlobalCell<'a> {
    name: &'static str,
    is_assigned: bool,
    cell: &'a mut dyn Holds,
}

impl<'a> GlobalCell<'a> {
    /// A global that some function assigns.
    pub fn assigned(name: &'static str, cell: &'a mut dyn Holds) -> GlobalCell<'a> {
        GlobalCell { name, is_assigned: true, cell }
    }

    /// A global that no function assigns.
    pub fn constant(name: &'static str, cell: &'a mut dyn Holds) -> GlobalCell<'a> {
        GlobalCell { name, is_assigned: false, cell }
    }

    pub(crate) fn read(&self) -> Global {
        Global { name: self.name, is_assigned: self.is_assigned, value: self.cell.scalar() }
    }

    pub(crate) fn write(self, value: &Scalar) {
        self.cell.assign(value);
    }
}
