//! The properties as one thread of a parallel loop sees them.
//!
//! A fork reads the columns from before the loop, and has scratch properties of its own. Its assignments to its
//! iterations' nodes are buffered until the loop ends. So threads never write to the same memory, with no `unsafe`.

use super::pending::PendingWrites;
use crate::{Edge, Node, Properties, Str};

macro_rules! forks {
    ($($table:ident: $type:ty),*) => {
        /// What one chunk of a loop assigned.
        pub(crate) struct Writes {
            $($table: Vec<PendingWrites<$type>>),*
        }

        impl Properties {
            /// Lets `work` make forks, which it must drop before it ends.
            pub(crate) fn while_shared(&mut self, work: &mut dyn FnMut(&Properties)) {
                $(self.$table.share();)*
                work(self);
                $(self.$table.unshare();)*
            }

            pub(crate) fn fork(&self) -> Properties {
                Properties { $($table: self.$table.fork(),)* names: Default::default(), kinds: self.kinds.fork() }
            }

            pub(crate) fn take_writes(&mut self) -> Writes {
                Writes { $($table: self.$table.take_writes()),* }
            }

            pub(crate) fn apply(&mut self, mut writes: Writes) {
                self.apply_kinds(&mut writes.strings);
                $(self.$table.apply(writes.$table);)*
            }
        }
    };
}

forks!(ints: i64, floats: f64, bools: Option<bool>, strings: Str, nodes: Node, edges: Edge);
