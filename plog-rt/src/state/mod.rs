//! Saves and loads a program's state: its top-level graphs, its global properties and its globals.
//!
//! A save takes an [`Image`], a plain copy of what can be reached, and encodes that. A load decodes an image and builds a new
//! store from it, so an error at any step leaves the program as it was. `docs/services.md` describes the file.

mod capture;
mod decode;
mod encode;
mod envelope;
mod image;
mod install;
mod kept;
mod scalar;

use std::collections::BTreeMap;
use std::path::Path;

pub use envelope::seal;
pub use image::Image;
use scalar::Type;
pub use scalar::{Holds, Scalar};

use crate::atomic::write_durably;
use crate::{AnyProperty, Fault, Graph, Graphs, Properties, Result};

/// A program's state between two calls.
#[derive(Clone, Copy)]
pub struct View<'a> {
    /// The names of its top-level graphs, by position.
    pub graph_names: &'a [&'a str],
    /// Its topology.
    pub graphs: &'a Graphs,
    /// Its columns.
    pub props: &'a Properties,
    /// What it holds for other programs.
    pub carried: &'a Carried,
    /// All its globals.
    pub globals: &'a [Global],
}

/// What is to replace the parts of a [`View`].
#[derive(Debug)]
pub struct Loaded {
    /// The topology.
    pub graphs: Graphs,
    /// The columns.
    pub props: Properties,
    /// What the file had, and the program does not mention.
    pub carried: Carried,
    /// The same globals in the same order, with their new values.
    pub globals: Vec<Global>,
}

/// A global variable of the program.
#[derive(Clone, Debug)]
pub struct Global {
    /// Its name as written.
    pub name: &'static str,
    /// Whether some function assigns it.
    pub is_assigned: bool,
    /// Its value, which is no node or edge.
    pub value: Scalar,
}

/// What the last load found that a save would otherwise lose. The graphs and properties are in the program's own store, so
/// they go on sharing its nodes.
#[derive(Debug, Default)]
pub struct Carried {
    graphs: BTreeMap<String, Graph>,
    properties: BTreeMap<String, (Type, AnyProperty)>,
    /// All the file's globals. For one that the program has, only the name matters.
    globals: BTreeMap<String, Scalar>,
}

impl<'a> View<'a> {
    /// Writes the state to a file.
    pub fn save(self, path: &Path) -> Result<()> {
        let bytes = self.image().encode();
        write_durably(path, &mut |file| file.write_all(&bytes))
            .map_err(|error| Fault::file(format!("cannot save the state to `{}`: {error}", path.display())))
    }

    /// The state that the program has after it loads a file.
    pub fn load(self, path: &Path) -> Result<Loaded> {
        let image = envelope::read(path).and_then(|bytes| Image::decode(&bytes));
        image
            .and_then(|image| self.with_image(&image))
            .map_err(|cause| Fault::file(format!("cannot load the state in `{}`: {cause}", path.display())))
    }

    /// The program's top-level graphs, by name.
    fn own_graphs(self) -> BTreeMap<&'a str, Graph> {
        self.graph_names.iter().copied().zip((0..).map(Graph::top_level)).collect()
    }

    /// The program's global properties, by name.
    fn own_properties(self) -> BTreeMap<&'a str, (Type, AnyProperty)> {
        let globals = self.props.globals().iter();
        globals.map(|&(name, property)| (name, (Type::of_property(property, self.props), property))).collect()
    }
}

#[cold]
fn damaged(cause: impl std::fmt::Display) -> Fault {
    Fault::file(format!("the file is damaged: {cause}"))
}
