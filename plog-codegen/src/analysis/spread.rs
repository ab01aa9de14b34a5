//! Spreads a fact from the holders that have it to all that values flow into.

use std::collections::{BTreeMap, BTreeSet};

use plog_front::checked::{FunctionId, VariableId};

/// Something that holds a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Holder {
    Variable(VariableId),
    Result(FunctionId),
}

/// Whether a value has a fact.
#[derive(Clone, Copy)]
pub(super) enum Verdict {
    No,
    Yes,
    /// If this holder has it.
    Like(Holder),
}

#[derive(Default)]
pub(super) struct Spread {
    seeds: Vec<Holder>,
    flows: BTreeMap<Holder, Vec<Holder>>,
}

impl Spread {
    /// Notes that a value goes into a holder.
    pub(super) fn flow(&mut self, value: Verdict, into: Holder) {
        match value {
            Verdict::No => {}
            Verdict::Yes => self.seeds.push(into),
            Verdict::Like(from) => self.flows.entry(from).or_default().push(into),
        }
    }

    /// Every holder that has the fact.
    pub(super) fn finish(mut self) -> BTreeSet<Holder> {
        let mut reached = BTreeSet::new();
        while let Some(holder) = self.seeds.pop() {
            if reached.insert(holder) {
                self.seeds.extend(self.flows.remove(&holder).unwrap_or_default());
            }
        }
        reached
    }
}
