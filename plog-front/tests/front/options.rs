//! Named arguments, as in `load(path, G, source = "payer")`.

use plog_front::FileId;

use crate::support::{accept, snapshot};

snapshot!(
    options_are_checked,
    r#"
        func main(graph G, string path) {
            load(path, G, sorce = "payer");
            load(path, G, label = "paid");
            save(path, G, header = false);
            load_nodes(path, G, key = 1, skip = 2, key = "id");
            load(path, G, source = 1.5, header = 0, skip = "2");
            load(path, source = "payer", G);
            load(path, G, source == "payer");
            read_table(path, ";");
            load(path, skip = 1);
        }"#
);

snapshot!(
    an_option_takes_no_colon,
    r#"
        func main(graph G, string path) {
            load(name(G:(a)), G, source: "payer", target: 2, skip = 1);
        }"#
);

snapshot!(
    other_functions_take_no_options,
    r#"
        func save(string path, bool raw) {}
        func main(string path) {
            save(path, raw = true);
        }
        func other(string path) {
            read_lines(path, skip = 1);
        }"#
);

#[test]
fn the_names_of_options_are_not_reserved() {
    accept(
        r#"kind Person;
        func rows(int skip) return int { return skip; }
        func main(graph G, string source, int key, bool header) {
            let kind = "Person", format = "csv", undirected = true;
            load(source, G, source = source, key = key, kind = kind, undirected = undirected, format = format);
            for row in read_table(source, skip = rows(key), header = header == false) skip 1 limit 2 {}
            print("%d", count(1 for row in read_table(source, skip = count(a -> b in G))));
        }"#,
    );
}

#[test]
fn options_are_formatted_as_other_arguments_are() {
    let long = "x".repeat(90);
    let text =
        format!("func f() {{ load(p,G,source=1/* first */,target  =\"b\"); save(\"{long}\", G, raw=true or false); }}");
    insta::assert_snapshot!(plog_front::format(FileId(0), &text).unwrap());
}
