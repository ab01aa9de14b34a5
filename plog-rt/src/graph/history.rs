//! What the graphs have ever held, for the warning about a misspelt name.

use crate::ids::IdSet;
use crate::{Graphs, Node, Str};

impl Graphs {
    /// Whether a file has been loaded. Each load adds its edges in bulk, even if it has none, and a program has no other way
    /// to do that.
    pub(crate) fn has_loaded(&self) -> bool {
        self.loaded_labels.is_some()
    }

    /// Whether a load gave an edge this label. It takes constant time.
    pub(crate) fn has_loaded_label(&self, text: &str) -> bool {
        let label = self.label_ids.get(text.as_bytes());
        self.loaded_labels.as_ref().zip(label).is_some_and(|(loaded, label)| loaded.contains(label.id()))
    }

    /// Each label that an edge has ever had. It goes through all the edges, deleted ones too.
    pub(crate) fn labels_ever_used(&self) -> impl Iterator<Item = &Str> {
        let mut used = IdSet::new();
        for run in self.ends.chunk_by(|one, next| one.label == next.label) {
            used.insert(run[0].label.id());
        }
        self.labels.iter().zip(0..).filter(move |&(_, id)| used.contains(id)).map(|(text, _)| text)
    }

    /// Each node that has been made, in a graph or not.
    pub(crate) fn nodes_ever_made(&self) -> impl Iterator<Item = Node> + use<> {
        (0..self.names.len() as u32).map(Node::from_id)
    }
}
