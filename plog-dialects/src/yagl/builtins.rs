//! YAGL's built-in functions. Each gives 0.

use super::syntax::Type::{self, Int, String};

pub struct Builtin {
    pub name: &'static str,
    pub parameters: &'static [Type],
    pub action: Action,
}

pub enum Action {
    /// Prints its argument by this format.
    Print(&'static str),
    /// Calls this support function.
    Draw(&'static str),
    Open,
}

const fn builtin(name: &'static str, parameters: &'static [Type], action: Action) -> Builtin {
    Builtin { name, parameters, action }
}

/// A call takes the first of its name that fits.
pub const BUILTINS: &[Builtin] = &[
    builtin("print", &[String], Action::Print("%s\n")),
    builtin("print", &[Int], Action::Print("%d\n")),
    builtin("print_int", &[Int], Action::Print("%d\n")),
    builtin("open", &[String], Action::Open),
    builtin("canvas", &[Int, Int], Action::Draw("set_canvas")),
    builtin("addRect", &[Int, Int, Int, Int, String, String], Action::Draw("add_rectangle")),
    builtin("addCircle", &[Int, Int, Int, String, String], Action::Draw("add_circle")),
    builtin("text", &[String, Int, Int, Int], Action::Draw("add_sized_text")),
    builtin("text", &[String, Int, Int], Action::Draw("add_text")),
];

/// The one that fits, or else the nearest of that name, to blame the arguments by.
pub fn find(name: &str, given: &[Type]) -> Option<&'static Builtin> {
    let named = BUILTINS.iter().filter(|builtin| builtin.name == name);
    named.min_by_key(|builtin| (builtin.parameters.len() != given.len(), builtin.parameters != given))
}
