//! Flow-insensitive data flow: finds the variables and results that a fact reaches, such as "may be NIL".

use std::collections::{BTreeMap, BTreeSet};

use crate::checked::{FunctionId, VariableId};

/// Something that holds a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Holder {
    /// A variable or a parameter.
    Variable(VariableId),
    /// A function's result.
    Result(FunctionId),
}

/// When the fact holds of a value.
#[derive(Clone, Copy, Debug)]
pub enum Premise {
    /// It does not.
    Never,
    /// It does.
    Always,
    /// If it holds of this holder.
    If(Holder),
}

/// The flows of values between holders.
#[derive(Debug, Default)]
pub struct FlowGraph {
    sources: Vec<Holder>,
    successors: BTreeMap<Holder, Vec<Holder>>,
}

impl FlowGraph {
    /// Notes that a value goes into a holder.
    pub fn add(&mut self, value: Premise, into: Holder) {
        match value {
            Premise::Never => {}
            Premise::Always => self.sources.push(into),
            Premise::If(from) => self.successors.entry(from).or_default().push(into),
        }
    }

    /// Every holder that the fact reaches.
    pub fn solve(mut self) -> BTreeSet<Holder> {
        let mut reached = BTreeSet::new();
        while let Some(holder) = self.sources.pop() {
            if reached.insert(holder) {
                self.sources.extend(self.successors.remove(&holder).unwrap_or_default());
            }
        }
        reached
    }
}
