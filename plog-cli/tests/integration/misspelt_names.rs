//! The warning, at a program's end, about a property, a label or a kind that nothing gave.

use crate::support::{Batch, Finish, Outcome, Project};

const PAYMENTS: &str = "source,target,label,amount,note\nann,bob,paid,5,\nbob,cy,owes\u{1b}[2J,7,\n";
const PEOPLE: &str = "id,kind,age\nann,Person;Admin,30\nbob,Person,40\n";

/// Its argument says what it does, so that one build serves all the cases.
const ENDINGS: &str = r#"include "helper.plg";
func main(string ending) {
    graph G;
    if ending == "before any load" { exit(2); }
    load_nodes("people.csv", G);
    print("%v\n", age_of(G:(ann)));
    if ending == "exit" { exit(4); }
    if ending == "nil" { print("%d\n", age_of(G:(ann)) + 1); }
    if ending == "absent file" { load("absent.csv", G); }
}"#;

const MISSPELT: &str = r#"kind Persn;
func main(graph G) {
    load_nodes("people.csv", G);
    print("%d\n", count(a e:payd-> b where e.amuont > 1 in G) + count(a link-> b in G));
    print("%d %v %v\n", count(a:Persn in G), G:(ann).name, G:(ann).salary);
}"#;

const RIGHT: &str = r#"kind Person, Admin, Guest;
func main(graph G) {
    load_nodes("people.csv", G);
    print("%d ", count(a:Admin e:paid-> b:Person where e.amount > 1 and a.AGE > 1 in G));
    let label = "li" + "kes";
    G { ann label-> bob; }
    G:(bob).kind = "Guest";
    print("%d ", count(a likes-> b:Guest in G));
    G { del ann paid-> bob; del ann likes-> bob; }
    for node n in G { n.kind = NIL(string); }
    if node_count(G) > 9 { G:(ann).rare = 1; }
    print("%v\n", G:(ann).rare);
}"#;

const EMPTY_COLUMN: &str = r#"prop string note;
func main(graph G) { print("%d\n", count(a e:-> b where e.note != NIL(string) in G)); }"#;

/// Builds a program beside the two files, and gives what runs it with an argument.
fn built(name: &'static str, source: &str) -> impl Fn(&str) -> Outcome + use<> {
    let project = Project::new();
    project.write("main.plg", source);
    project.write("helper.plg", "func age_of(node n) return int { return n.aeg; }\n");
    project.write("payments.csv", PAYMENTS);
    project.write("people.csv", PEOPLE);
    let batch = Batch::build(name, [(name, project.path("main.plg").as_path())]);
    move |argument| batch.command(name).unwrap().current_dir(project.path(".")).arg(argument).finish()
}

#[test]
fn each_misspelt_name_gets_its_position_and_the_nearest_name() {
    let outcome = built("misspelt", MISSPELT)("payments.csv");
    outcome.assert_succeeds("0\n0 NIL NIL\n");
    let warnings = [
        "4:29: no edge ever had the label `payd`; did you mean `paid`?",
        "4:46: no file gave the property `amuont`, so it was always NIL; did you mean `amount`?",
        r"4:73: no edge ever had the label `link`; those given were `paid`, `owes\u{1b}[2J`",
        "5:33: no node ever had the kind `Persn`; did you mean `Person`?",
        "5:54: no file gave the property `name`, so it was always NIL; for the built-in function, write `name(x)`",
        "5:68: no file gave the property `salary`, so it was always NIL; those given were `age`, `amount`, `kind`",
    ];
    assert_eq!(outcome.messages, warnings.map(|warning| format!("warning: main.plg:{warning}\n")).concat());
}

#[test]
fn the_warning_comes_only_after_a_load_and_with_no_unrelated_error() {
    let run = built("misspelt-endings", ENDINGS);
    let warning =
        "warning: helper.plg:1:43: no file gave the property `aeg`, so it was always NIL; did you mean `age`?\n";
    for (ending, status, warns) in [
        ("return", 0, true),
        ("exit", 4, true),
        ("nil", 3, true),
        ("absent file", 3, false),
        ("before any load", 2, false),
    ] {
        let outcome = run(ending);
        assert_eq!((outcome.status, outcome.messages.contains(warning)), (Some(status), warns), "{}", outcome.messages);
    }
}

#[test]
fn a_name_that_was_ever_given_is_not_misspelt() {
    built("spelt-right", RIGHT)("payments.csv").assert_prints("1 1 NIL\n");
}

#[test]
fn a_column_of_empty_cells_is_not_misspelt() {
    built("empty-column", EMPTY_COLUMN)("payments.csv").assert_prints("0\n");
}
