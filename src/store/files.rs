//! Loads and saves a program's graphs for its host.

use std::path::Path;

use super::{argument_error, inner};
use crate::private::HasState;
use crate::{Error, Graph, LoadOptions, SaveOptions};

/// Does from Rust what PLOG's `load`, `load_nodes`, `save` and `save_nodes` do. Every `Program` has this trait.
///
/// # Errors
/// A file that cannot be read or written gives [`ErrorKind::Io`](crate::ErrorKind::Io), with its name, the line and the
/// cause. A load that fails leaves the graph as it was, and a save that fails leaves the old file whole. An option that
/// does not fit the file is such an error too.
///
/// ```
/// # mod friends { plog::plog! { prop int since; } }
/// use plog::{Files, Store};
///
/// let mut program = friends::Program::new()?;
/// let graph = program.new_graph();
/// program.load("examples/data/friends.csv", &graph)?;
/// assert_eq!(program.node_count(&graph)?, 8);
/// # Ok::<(), plog::Error>(())
/// ```
pub trait Files: HasState {
    /// Adds a file's nodes and edges to a graph. An edge's label is the file's, or else `link`.
    fn load(&mut self, path: impl AsRef<Path>, graph: &Graph) -> Result<(), Error> {
        Files::load_with(self, path, graph, &LoadOptions::new())
    }

    /// [`Files::load`], with options.
    fn load_with(&mut self, path: impl AsRef<Path>, graph: &Graph, options: &LoadOptions) -> Result<(), Error> {
        self.plog_state().call(|boundary, graphs, props, io| {
            plog_files::load_with(text(path.as_ref())?, None, options, inner(boundary, graph)?, graphs, props, io)
        })
    }

    /// [`Files::load`], with one label for every edge.
    fn load_with_label(&mut self, path: impl AsRef<Path>, label: &str, graph: &Graph) -> Result<(), Error> {
        Files::load_with_label_and_options(self, path, label, graph, &LoadOptions::new())
    }

    /// [`Files::load_with_label`], with options.
    fn load_with_label_and_options(
        &mut self,
        path: impl AsRef<Path>,
        label: &str,
        graph: &Graph,
        options: &LoadOptions,
    ) -> Result<(), Error> {
        self.plog_state().call(|boundary, graphs, props, io| {
            plog_files::load_with(
                text(path.as_ref())?,
                Some(label),
                options,
                inner(boundary, graph)?,
                graphs,
                props,
                io,
            )
        })
    }

    /// Adds a table's nodes to a graph, with their properties.
    fn load_nodes(&mut self, path: impl AsRef<Path>, graph: &Graph) -> Result<(), Error> {
        Files::load_nodes_with(self, path, graph, &LoadOptions::new())
    }

    /// [`Files::load_nodes`], with options.
    fn load_nodes_with(&mut self, path: impl AsRef<Path>, graph: &Graph, options: &LoadOptions) -> Result<(), Error> {
        self.plog_state().call(|boundary, graphs, props, io| {
            plog_files::load_nodes_with(text(path.as_ref())?, options, inner(boundary, graph)?, graphs, props, io)
        })
    }

    /// Writes a graph, in the format that the path's extension names.
    fn save(&mut self, path: impl AsRef<Path>, graph: &Graph) -> Result<(), Error> {
        Files::save_with(self, path, graph, &SaveOptions::new())
    }

    /// [`Files::save`], with options.
    fn save_with(&mut self, path: impl AsRef<Path>, graph: &Graph, options: &SaveOptions) -> Result<(), Error> {
        self.plog_state().call(|boundary, graphs, props, io| {
            plog_files::save_with(text(path.as_ref())?, options, inner(boundary, graph)?, graphs, props, io)
        })
    }

    /// Writes a graph's nodes as a table.
    fn save_nodes(&mut self, path: impl AsRef<Path>, graph: &Graph) -> Result<(), Error> {
        Files::save_nodes_with(self, path, graph, &SaveOptions::new())
    }

    /// [`Files::save_nodes`], with options.
    fn save_nodes_with(&mut self, path: impl AsRef<Path>, graph: &Graph, options: &SaveOptions) -> Result<(), Error> {
        self.plog_state().call(|boundary, graphs, props, io| {
            plog_files::save_nodes_with(text(path.as_ref())?, options, inner(boundary, graph)?, graphs, props, io)
        })
    }
}

impl<Program: HasState> Files for Program {}

fn text(path: &Path) -> plog_rt::Result<&str> {
    path.to_str().ok_or_else(|| argument_error(format!("the path `{}` is not UTF-8", path.display())))
}
