//! Calls each row of the table of built-in functions, so that rustc checks the row against its Rust.

use plog_front::builtins::{Builtin, BuiltinFunction, Effect, Slot, Usage, Visibility};

use crate::support::{Batch, Finish, Member, Project};

/// A variable for each kind of argument. Unless the program is optimised, each may be NIL and each collection is boxed.
const VARIABLES: &str = r#"
    int i = 1; float f = 1.0; bool b = true; string s = "s"; node n; edge e; graph G;
    string list strings; node list nodes; int list l; int queue q; int set t; int int map m; int int heap h;
    edge list walk; Row list rows;"#;

fn argument(slot: Slot) -> &'static str {
    match slot {
        Slot::Int | Slot::Item | Slot::Sought | Slot::Priority => "i",
        Slot::Float => "f",
        Slot::Bool => "b",
        Slot::String => "s",
        Slot::Node => "n",
        Slot::Edge => "e",
        Slot::Graph => "G",
        Slot::Strings => "strings",
        Slot::Nodes | Slot::Printable => "nodes",
        Slot::Collection | Slot::List | Slot::OrderedList => "l",
        Slot::Edges => "walk",
        Slot::Rows | Slot::FlatRows => "rows",
        Slot::Queue => "q",
        Slot::Set => "t",
        Slot::Map => "m",
        Slot::Heap => "h",
        Slot::Table | Slot::Records | Slot::NodeList | Slot::Void | Slot::Same => panic!("no parameter is a {slot:?}"),
    }
}

/// The call as a statement and, if it can stand in one, in a condition.
fn calls(builtin: Builtin) -> String {
    let row = builtin.row();
    let arguments: Vec<&str> = row.signature.parameters.iter().map(|parameter| argument(parameter.slot)).collect();
    let call = format!("{}({})", row.name, arguments.join(", "));
    let is_pure = !builtin.has(Effect::InputOutput) && !builtin.usages().any(|usage| usage == Usage::Change);
    let condition = match row.signature.result {
        Slot::Void => String::new(),
        _ if is_pure => format!("for int k in 0..1 where {call} == {call} {{ }}"),
        _ => format!("if {call} == {call} {{ }}"),
    };
    format!("if i == 0 {{ {condition} {call}; }}\n")
}

#[test]
fn every_row_agrees_with_its_rust() {
    let public = BuiltinFunction::ALL.iter().filter(|function| function.visibility == Visibility::Public);
    let calls: String = public.flat_map(|function| function.overloads).copied().map(calls).collect();
    let project = Project::new();
    project
        .write("all.plg", &format!("record Row {{ int i; }} func main() {{ {VARIABLES}\n{calls} print(\"built\"); }}"));
    let path = project.path("all.plg");
    let unoptimised = ["--unoptimised".to_owned()];
    let builds = [("optimised", &[][..]), ("unoptimised", &unoptimised)];
    let batch = Batch::of(
        "builtins",
        builds.into_iter().map(|(name, flags)| Member { name: name.to_owned(), path: &path, flags }),
    );
    for (name, _) in builds {
        batch.command(name).unwrap_or_else(|messages| panic!("{messages}")).finish().assert_prints("built");
    }
    assert_eq!(batch.lint(), [].into());
}
