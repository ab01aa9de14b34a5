//! What `plog inspect` finds out about a file.

use plog_files::{ColumnRole, Inspection, LoadOptions, RepeatedEdges, ValueType};
use plog_rt::GraphClass;

use crate::support::*;

fn inspect_with(path: &str, options: &LoadOptions, repeats: Option<RepeatedEdges>) -> Inspection {
    plog_files::inspect(path, options, repeats, &["in", "node"]).unwrap()
}

fn inspect(path: &str, text: &str) -> Inspection {
    inspect_with(file(path, text), &LoadOptions::new(), None)
}

fn declared(inspection: &Inspection) -> Vec<String> {
    inspection.declarations.properties.iter().map(|property| format!("{} {}", property.ty, property.name)).collect()
}

#[test]
fn each_column_has_a_role_a_type_and_its_missing_values() {
    quietly(|| {
        let found = inspect("a.csv", "km;to;from;note;label\nNA;b;a;;road\n2;c;b;;rail\n;a;c;;road\n");
        let [table] = &found.files[..] else { panic!("there is one file") };
        assert_eq!((table.separator.as_deref(), table.header.as_deref()), (Some(";"), Some("line 1")));
        let roles: Vec<_> = table.columns.iter().map(|column| column.role).collect();
        use ColumnRole::{EdgeAttribute, Label, Source, Target};
        assert_eq!(roles, [EdgeAttribute, Target, Source, EdgeAttribute, Label]);
        let km = table.columns[0].values.as_ref().unwrap();
        assert_eq!((km.ty, km.missing, km.example.as_str()), (ValueType::Int, 2, "2"));
        assert!(table.columns[3].values.is_none());
        assert_eq!(found.first_edges[1], ["b", "rail", "c"]);
        assert_eq!(found.labels, [("road".to_owned(), 2), ("rail".to_owned(), 1)]);
    });
}

#[test]
fn the_class_loses_no_row_unless_told_to() {
    quietly(|| {
        let numbers = |found: Inspection| (found.class, found.edge_count, found.repeats, found.mirrors);
        assert_eq!(numbers(inspect("a.txt", "a b\nb a\n")), (GraphClass::Directed, 2, 0, 0));
        let undirected = LoadOptions::new().undirected(true);
        assert_eq!(numbers(inspect_with("a.txt", &undirected, None)), (GraphClass::Undirected, 1, 0, 1));
        assert_eq!(numbers(inspect("a.dot", "graph { a -- b -- b }")), (GraphClass::Undirected, 2, 0, 0));
        assert_eq!(numbers(inspect("b.txt", "a b\na b\n")), (GraphClass::Multi, 2, 1, 0));
        let merged = inspect_with("b.txt", &LoadOptions::new(), Some(RepeatedEdges::Merge));
        assert_eq!(numbers(merged), (GraphClass::Directed, 1, 1, 0));
    });
}

#[test]
fn repeats_differ_by_a_value_or_by_the_lack_of_one() {
    quietly(|| {
        let differ = |rows: &str| inspect("a.csv", &format!("from,to,x,y\nc,d,9,9\n{rows}")).repeats_differ;
        assert!(!differ("a,b,1,\nb,a,2,\na,b,1,\n"));
        assert!(differ("a,b,1,\na,b,1,\na,b,2,\n"));
        assert!(differ("a,b,1,\na,b,,\n"));
        assert!(differ("a,b,1,\na,b,,1\n"));
    });
}

#[test]
fn a_reverse_needs_the_same_label() {
    quietly(|| {
        let found = inspect("a.csv", "from,to,label\na,b,x\nb,a,x\nb,c,x\nc,b,y\nc,c,x\n");
        assert_eq!((found.without_reverse, found.self_loops), (2, 1));
    });
}

#[test]
fn properties_have_names_that_the_loader_matches() {
    quietly(|| {
        let found = inspect("a.csv", "from,to,First Name,in,2019,Age,age,a b,a-b,größe\na,b,Ann,1,2,3,x,4,5,6\n");
        assert_eq!(declared(&found), ["string first_name", "int in_", "int Age", "string age"]);
        assert_eq!(found.declarations.unnameable, ["2019", "größe"]);
        assert_eq!(found.declarations.ambiguous, ["a b", "a-b"]);
    });
}

#[test]
fn nodes_and_edges_share_a_declaration() {
    quietly(|| {
        let json = r#"{"nodes": [{"id": "a", "size": 1, "kind": "A;B"}, {"id": "b", "kind": "B"}],
                       "edges": [{"source": "a", "target": "b", "Size": 0.5}]}"#;
        let found = inspect("a.json", json);
        assert!(declared(&found).contains(&"float size".to_owned()), "{:?}", declared(&found));
        assert_eq!(declared(&found).len(), 2);
        assert_eq!(found.kinds, [("B".to_owned(), 2), ("A".to_owned(), 1)]);
    });
}

#[test]
fn doubts_are_those_of_the_load_and_of_the_types() {
    quietly(|| {
        let doubts = inspect("a.csv", "from,to,pay\na,b,40\na,b,40\nb,c,\"1,200\"\n").doubts;
        let [repeats, pay] = &doubts[..] else { panic!("{doubts:?}") };
        assert!(repeats.starts_with("a.csv:3: 1 repeated edge with the same values"), "{repeats}");
        assert!(pay.starts_with("a.csv: `pay` is a string") && pay.contains("`--type pay=int`"), "{pay}");
    });
}

#[test]
fn a_key_makes_only_a_table_one_of_nodes() {
    quietly(|| {
        let key = LoadOptions::new().key("name");
        let table = inspect_with(file("a.csv", "age,name\n3,Ann\n4,Ben\n"), &key, None);
        assert_eq!((table.is_node_table, table.edge_rows), (true, 0));
        assert_eq!(table.first_nodes, ["Ann", "Ben"]);
        let graph = inspect_with(file("graph", "digraph { a [name=Ann]; b [name=Ben]; a -> b }"), &key, None);
        assert_eq!((graph.is_node_table, graph.edge_rows), (false, 1));
    });
}
