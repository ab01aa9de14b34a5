//! The call graph. Nothing here recurses, so a chain of calls may be of any length.

use std::collections::BTreeSet;

use super::action::Trace;
use crate::checked::FunctionId;

#[derive(Debug, Default)]
pub struct CallGraph {
    callees: Vec<BTreeSet<usize>>,
    callers: Vec<BTreeSet<usize>>,
    /// Every function, each after those that it calls, as far as cycles allow.
    callees_first: Vec<usize>,
}

impl CallGraph {
    pub fn new(bodies: &[Trace]) -> CallGraph {
        let mut callers = vec![BTreeSet::new(); bodies.len()];
        let mut callees = callers.clone();
        for (caller, body) in bodies.iter().enumerate() {
            for FunctionId(callee) in body.callees() {
                callees[caller].insert(callee);
                callers[callee].insert(caller);
            }
        }
        let mut visited = vec![false; bodies.len()];
        let callees_first = (0..bodies.len()).flat_map(|start| postorder(&callees, start, &mut visited)).collect();
        CallGraph { callees, callers, callees_first }
    }

    /// These functions, and all that they can come to call.
    pub fn reachable(&self, entries: impl Iterator<Item = FunctionId>) -> BTreeSet<FunctionId> {
        let mut visited = vec![false; self.callees.len()];
        entries.flat_map(|entry| postorder(&self.callees, entry.0, &mut visited)).map(FunctionId).collect()
    }

    /// For each function, whether it is on a cycle. This is the second pass of Kosaraju's algorithm.
    pub fn recursive(&self) -> Vec<bool> {
        let mut recursive = vec![false; self.callers.len()];
        let mut visited = recursive.clone();
        for &start in self.callees_first.iter().rev() {
            let component = postorder(&self.callers, start, &mut visited);
            for &function in &component {
                recursive[function] = component.len() > 1 || self.callers[function].contains(&function);
            }
        }
        recursive
    }

    /// Calls `update` on each function, and again on the callers of one for which it says that something changed.
    /// In a program with no recursion, that is once for each.
    pub fn fixpoint(&self, mut update: impl FnMut(FunctionId) -> bool) {
        let mut is_stale = vec![true; self.callers.len()];
        let mut order = self.callees_first.clone();
        while is_stale.contains(&true) {
            for &function in &order {
                if std::mem::take(&mut is_stale[function]) && update(FunctionId(function)) {
                    self.callers[function].iter().for_each(|&caller| is_stale[caller] = true);
                }
            }
            // What is still stale was reached against the order, so the other direction gets further.
            order.reverse();
        }
    }
}

/// The nodes not yet visited that can be reached from `start`, each after those that it leads to.
fn postorder(edges: &[BTreeSet<usize>], start: usize, visited: &mut [bool]) -> Vec<usize> {
    let mut order = Vec::new();
    let mut path = Vec::new();
    if !std::mem::replace(&mut visited[start], true) {
        path.push((start, edges[start].iter()));
    }
    while let Some((node, successors)) = path.last_mut() {
        match successors.find(|&&next| !visited[next]) {
            Some(&next) => {
                visited[next] = true;
                path.push((next, edges[next].iter()));
            }
            None => {
                order.push(*node);
                path.pop();
            }
        }
    }
    order
}
