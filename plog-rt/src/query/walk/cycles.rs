//! Finds the nodes that lie on a cycle, in one pass: Gabow's path-based algorithm for strong components.

use crate::graph::adjacency::Adjacency;
use crate::{Bounds, IdMap, Marks, Node};

/// The position of a node whose component is complete.
const DONE: u32 = u32::MAX;

struct Components<'s> {
    steps: &'s [&'s Adjacency],
    /// The visited nodes whose components are not complete.
    open: Vec<Node>,
    /// Each visited node's position in `open`.
    positions: IdMap<Option<u32>>,
    /// The positions in `open` at which a component may start.
    boundaries: Vec<u32>,
    tasks: Vec<Task>,
    on_cycles: Marks,
}

enum Task {
    /// Follow an edge to this node.
    Enter(Node),
    /// All the edges from the node at this position have been followed.
    Leave(u32),
}

/// The nodes from which a walk of one edge or more leads back to themselves.
pub(super) fn nodes_on_cycles(steps: &[&Adjacency]) -> Marks {
    let mut components = Components {
        steps,
        open: Vec::new(),
        positions: IdMap::new(),
        boundaries: Vec::new(),
        tasks: Vec::new(),
        on_cycles: Marks::blank(),
    };
    for root in steps.iter().flat_map(|step| step.starts(Bounds::ALL)) {
        components.enter(Node::from_id(root));
        while let Some(task) = components.tasks.pop() {
            match task {
                Task::Enter(node) => components.enter(node),
                Task::Leave(position) => components.leave(position),
            }
        }
    }
    components.on_cycles
}

impl Components<'_> {
    fn enter(&mut self, node: Node) {
        if let Some(position) = self.positions.get(node.id()) {
            // An edge to an open node closes a cycle, which merges the components on it.
            while self.boundaries.pop_if(|boundary| *boundary > position).is_some() {}
            return;
        }
        let position = self.open.len() as u32;
        self.positions.set(node.id(), Some(position));
        self.open.push(node);
        self.boundaries.push(position);
        self.tasks.push(Task::Leave(position));
        for step in self.steps {
            self.tasks.extend(step.neighbours(node).iter().copied().map(Task::Enter));
        }
    }

    fn leave(&mut self, position: u32) {
        if self.boundaries.pop_if(|boundary| *boundary == position).is_none() {
            return;
        }
        let is_alone = self.open.len() == position as usize + 1;
        for node in self.open.drain(position as usize..) {
            self.positions.set(node.id(), Some(DONE));
            if !is_alone || self.steps.iter().any(|step| step.connects(node, node)) {
                self.on_cycles.mark(node);
            }
        }
    }
}
