//! What a graph block does: adds and deletes nodes and edges, one at a time.

use super::name::NewMember;
use super::{Ends, topology_mut};
use crate::{Bounds, Direction, Edge, Fault, Graph, Graphs, Label, Name, Nil, Node, Place, Result};

impl Graphs {
    /// The member that a place stands for, which is added if the graph lacks it.
    #[inline]
    pub fn join(&mut self, graph: &Graph, place: impl Place) -> Result<Node> {
        let member = self[graph].find(place);
        if member.is_nil() { self.add_member(graph, place.new_member()) } else { Ok(member) }
    }

    /// [`Graphs::join`], for a variable that is first given a new node if it is NIL.
    #[inline]
    pub fn join_variable(&mut self, graph: &Graph, variable: &mut Node) -> Result<Node> {
        if variable.is_nil() {
            *variable = self.new_node()?;
        }
        self.join(graph, *variable)
    }

    fn add_member(&mut self, graph: &Graph, new_member: NewMember) -> Result<Node> {
        let node = match new_member {
            NewMember::Node(node) => node.present()?,
            NewMember::Named(name) if name == Name::NONE => return Err(Fault::nil("the name of a node to add")),
            NewMember::Named(name) => self.make_node(name)?,
        };
        topology_mut(&mut self.slots, graph)?.members.insert(node, &self.names[node.id() as usize]);
        Ok(node)
    }

    /// The edge with these ends and this label, which is made if the graph lacks it or is a multigraph. The target
    /// must be a member.
    pub fn link(&mut self, graph: &Graph, source: Node, label: Label, target: Node) -> Result<Edge> {
        let topology = &self[graph];
        let known = if topology.is_multi() { Edge::NIL } else { topology.first_edge(source, label, target) };
        if !known.is_nil() {
            return Ok(known);
        }
        // Evaluating the target may have deleted the source.
        self.join(graph, source)?;
        let edge = self.make_edge(Ends { source, label, target })?;
        topology_mut(&mut self.slots, graph)?.insert_edge(source, label, target, edge);
        Ok(edge)
    }

    /// `del source label-> target`, which deletes all of some parallel edges.
    pub fn unlink(&mut self, graph: &Graph, source: impl Place, label: Label, target: impl Place) -> Result<()> {
        let topology = topology_mut(&mut self.slots, graph)?;
        let source = topology.find(source);
        let target = topology.find(target);
        loop {
            let edge = topology.first_edge(source, label, target);
            topology.remove_edge(source, label, target, edge);
            if edge.is_nil() || !topology.is_multi() {
                return Ok(());
            }
        }
    }

    /// An edge that is NIL or not in the graph is left alone.
    pub fn delete_edge(&mut self, graph: &Graph, edge: Edge) -> Result<()> {
        let Ends { source, label, target } = self.ends_of(edge);
        topology_mut(&mut self.slots, graph)?.remove_edge(source, label, target, edge);
        Ok(())
    }

    /// `del place`, with its edges.
    pub fn delete_node(&mut self, graph: &Graph, place: impl Place) -> Result<()> {
        let node = self[graph].find(place);
        if node.is_nil() {
            return Ok(());
        }
        for direction in [Direction::Out, Direction::In] {
            let edges: Vec<(Node, Edge)> = self[graph].unlabelled(direction).entries(node, Bounds::ALL).collect();
            // From the back, nothing has to shift.
            for &(_, edge) in edges.iter().rev() {
                self.delete_edge(graph, edge)?;
            }
        }
        topology_mut(&mut self.slots, graph)?.members.remove(node, &self.names[node.id() as usize]);
        Ok(())
    }
}
