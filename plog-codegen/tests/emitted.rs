//! Snapshots of emitted Rust, each beside its program. That the code runs right is for the conformance cases to show.

use std::io;
use std::path::Path;

use plog_codegen::SourceText;
use plog_front::{Checked, IncludedFile, Includes, Options, Purpose, Root, Sources};
use plog_plan::{Caller, plan};

struct NoFiles;

impl Includes for NoFiles {
    fn read(&self, _: &Path) -> io::Result<IncludedFile> {
        Err(io::ErrorKind::NotFound.into())
    }
}

fn compile(source: &str, purpose: Purpose) -> (Checked, Sources) {
    let root = Root { name: "main.plg".into(), path: "main.plg".into(), identity: None, bytes: source.into() };
    let compilation = plog_front::compile(root, &NoFiles, Options { purpose, files: true });
    (compilation.checked.unwrap_or_else(|| panic!("{:#?}", compilation.diagnostics)), compilation.sources)
}

fn rust(source: &str) -> String {
    let (checked, sources) = compile(source, Purpose::Run);
    let planned = plan(&checked, Caller::CommandLine, &plog_plan::Options::default());
    plog_codegen::print(plog_codegen::executable(&planned, &sources, SourceText::Omitted)).unwrap()
}

/// The program, and the Rust of its own functions.
fn functions(source: &str) -> String {
    let rust = rust(source);
    format!("{}\n\n{}", source.trim(), &rust[rust.find("fn ").unwrap()..rust.find("/// Runs the program").unwrap()])
}

#[test]
fn a_whole_program() {
    insta::assert_snapshot!(rust(
        r#"
prop string city;
int greeted = 0;
graph Friends { ann knows-> bob where since = 2020; bob where city = "Oslo"; }

func main(string who) {
    for node friend in who knows-> friend in Friends {
        print("%-8s %s\n", name(friend), friend.city ?? "?");
        greeted += 1;
    }
}"#
    ));
}

#[test]
fn a_search_walks_the_live_slices() {
    insta::assert_snapshot!(functions(
        "
func main(graph G) {
    node queue waiting;
    append(G:(0), waiting);
    while length(waiting) > 0 {
        node n = pop(waiting);
        for node m in n -> m in G {
            if m.depth == NIL(int) {
                m.depth = 1;
                append(m, waiting);
            }
        }
    }
}"
    ));
}

#[test]
fn a_loop_that_edits_its_graph_stores_its_rows() {
    insta::assert_snapshot!(functions(
        "
func main(graph G) {
    for node a, node c in a next-> b next-> c in G {
        G { a skip-> c; }
    }
}"
    ));
}

#[test]
fn a_cycle_is_an_intersection_of_narrowed_lists() {
    insta::assert_snapshot!(functions(
        "
func main(graph G) return int {
    return count(a knows-> b knows-> c, a knows-> c where a < b and b < c in G);
}"
    ));
}

#[test]
fn a_path_is_counted_by_memoised_sums() {
    insta::assert_snapshot!(functions(
        "
func main(graph G) return int {
    return count(a -> b -> c -> d -> e in G);
}"
    ));
}

#[test]
fn only_a_collection_with_two_names_is_shared() {
    insta::assert_snapshot!(functions(
        "
func fill(int list numbers) {
    append(1, numbers);
}

func main() {
    int list alone, first, second = first;
    fill(alone);
    append(2, second);
}"
    ));
}

#[test]
fn an_operand_is_printed_once_however_deep_it_lies() {
    // Printing each level twice would never end.
    let condition = (0..60).fold("n.x == 1".to_owned(), |inner, _| format!(r#""true" == string({inner})"#));
    let rust = rust(&format!("func main(graph G) {{ for node n in G where {condition} {{}} }}"));
    assert_eq!(rust.matches(r#"== "true""#).count(), 60);
}

#[test]
fn the_same_source_gives_the_same_bytes() {
    let source =
        "graph G { a x-> b; b y-> c; c z-> a; } func main() return int { return count(p x-> q y|z-> r in G); }";
    assert!((0..5).all(|_| rust(source) == rust(source)));
}

#[test]
fn a_parallel_loop_runs_in_chunks() {
    insta::assert_snapshot!(functions(
        "
func main(graph G) return int {
    int total = 0;
    parallel for node n in G {
        n.degree = out_degree(n, G);
        total += n.degree;
    }
    return total;
}"
    ));
}

#[test]
fn a_limit_is_counted_down_even_by_continue() {
    insta::assert_snapshot!(functions(
        "
func main(graph G) {
    for node a, node b in a knows-> b in G where a.age > 17 limit 3 {
        if a == b {
            continue;
        }
        b.seen = 1;
    }
}"
    ));
}

#[test]
fn a_module_has_documented_methods() {
    let source = "
/// What a town charges.
extern func toll(string town) return int;

// Not documentation.
/**
 * The sum of the tolls.
 */
func total(string list towns) return int {
    return toll(towns[0]);
}";
    let (checked, sources) = compile(source, Purpose::Embed);
    let planned = plan(&checked, Caller::Host, &plog_plan::Options::default());
    insta::assert_snapshot!(
        plog_codegen::print(
            plog_codegen::module(&planned, &sources, &plog_codegen::default_facade(), &|span| sources.position(span))
        )
        .unwrap()
    );
}

#[test]
fn options_are_a_chain_of_methods() {
    insta::assert_snapshot!(functions(
        r#"
record Row { int n; }
func main(string path, string heading) {
    graph G;
    Row list rows;
    load(path, G);
    load(path, "paid", G, source = "payer", target = 4);
    load_nodes(path, G, key = heading);
    load_table(path, rows, skip = length(read_table(path, header = false)));
    save(path, G, raw = true);
    save_nodes(path, G, raw = G:(a).age == 1);
    save_table(path, rows, raw = false);
}"#
    ));
}

#[test]
fn expected_names_are_looked_up_after_main() {
    let rust = rust(
        r#"
kind Person;
func main(graph G) return int {
    return count(a:Person e:paid-> b where e.amount > 5 in G);
}"#,
    );
    insta::assert_snapshot!(rust[rust.find("/// Runs the program").unwrap()..]);
}
