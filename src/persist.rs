//! Saves a program's state in a file, and loads it again.

use std::path::Path;

use plog_rt::state::{Global, Loaded, View};

use crate::Error;
use crate::private::{Boundary, GlobalCell, HasGlobals, State};

/// Keeps a program's state in a file. Every `Program` has this trait.
///
/// As with [`Store`](crate::Store), a PLOG function of the same name wins, and `Persist::save_state(&mut program, path)`
/// reaches the method. `docs/services.md` has the rules for an edited program, and the file's format.
///
/// ```
/// # mod visits { plog::plog! { int count = 0; func visit() return int { count += 1; return count; } } }
/// use plog::Persist;
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let path = folder.path().join("visits.state");
/// let mut program = visits::Program::new()?;
/// program.visit()?;
/// program.save_state(&path)?;
///
/// let mut restarted = visits::Program::new()?;
/// restarted.load_state(&path)?;
/// assert_eq!(restarted.visit()?, 2);
/// # Ok::<(), plog::Error>(())
/// ```
pub trait Persist: HasGlobals {
    /// Writes the top-level graphs, the globals that some function assigns, and the global properties and kept attributes.
    /// The file is synced, and replaces any old one only when it is whole.
    ///
    /// # Errors
    /// [`ErrorKind::Io`](crate::ErrorKind::Io), if the file cannot be written.
    fn save_state(&mut self, path: impl AsRef<Path>) -> Result<(), Error> {
        let globals = read_globals(self);
        let state = self.plog_state();
        state.inspect(|_, _| view(state, &globals).save(path.as_ref()))
    }

    /// Puts what a file holds in place of the program's graphs, properties and globals of the same names. Every handle
    /// from before is then an [`ErrorKind::Argument`](crate::ErrorKind::Argument) error.
    ///
    /// # Errors
    /// [`ErrorKind::Io`](crate::ErrorKind::Io), if the file cannot be read, is cut short or damaged, is from a later
    /// version, or gives a name another type than the program does. Nothing has then changed.
    fn load_state(&mut self, path: impl AsRef<Path>) -> Result<(), Error> {
        let globals = read_globals(self);
        let state = self.plog_state();
        let Loaded { graphs, props, carried, globals } =
            state.inspect(|_, _| view(state, &globals).load(path.as_ref()))?;
        state.graphs = graphs;
        state.props = props;
        state.carried = carried;
        state.boundary = Boundary::after_load();
        self.plog_globals().into_iter().zip(&globals).for_each(|(cell, global)| cell.write(&global.value));
        Ok(())
    }
}

impl<Program: HasGlobals> Persist for Program {}

fn read_globals(program: &mut (impl HasGlobals + ?Sized)) -> Vec<Global> {
    program.plog_globals().iter().map(GlobalCell::read).collect()
}

fn view<'a>(state: &'a State, globals: &'a [Global]) -> View<'a> {
    View {
        graph_names: state.graph_names,
        graphs: &state.graphs,
        props: &state.props,
        carried: &state.carried,
        globals,
    }
}
