//! What `save` and `save_nodes` write.

use std::fs;

use plog_rt::{Property, Str, int};

use crate::support::*;

#[test]
fn rows_come_in_the_order_made_and_attributes_by_name() {
    quietly(|| {
        let mut program = Program::new();
        program.load_nodes(file("in.csv", "name,zone,open\nmill,007,y\nweir,,\n")).unwrap();
        let mill = program.node("mill");
        let weir = program.node("weir");
        let first = program.edge(weir, "link", mill);
        let second = program.edge(mill, "old road", weir);
        program.props.set(WEIGHT, first, 2.0);
        program.props.set(AGE, second, int::MINUS_INF);
        program.props.set(BOSS, weir, mill);

        program.save("edges.csv").unwrap();
        assert_eq!(
            contents("edges.csv"),
            "source,target,label,age,weight\nweir,mill,link,,2.0\nmill,weir,old road,-INF,\n"
        );
        program.save_nodes("nodes.TSV").unwrap();
        assert_eq!(contents("nodes.TSV"), "id\tboss\topen\tzone\nmill\t\ttrue\t007\nweir\tmill\t\t\n");
    });
}

#[test]
fn text_stays_text() {
    quietly(|| {
        let cells = [
            ("a;b", "\"a;b\""),
            ("say \"hi\"", "\"say \"\"hi\"\"\""),
            (" padded", "\" padded\""),
            ("#tag", "\"#tag\""),
            ("\\N", "\"\\N\""),
            ("=1+2", "'=1+2"),
            ("'@home", "''@home"),
            ("\tx", "\"'\tx\""),
            ("-1.5", "-1.5"),
            ("'tis", "'tis"),
        ];
        for (name, written) in cells {
            let mut program = Program::new();
            program.node(name);
            program.save_nodes("a.csv").unwrap();
            assert_eq!(contents("a.csv"), format!("id\n{written}\n"));
        }
    });
}

#[test]
fn pairs_of_an_undirected_graph_are_written_once_while_they_agree() {
    quietly(|| {
        let mut program = Program::new();
        program.load(file("a.txt", "% sym\na b 1\nb b 2\n")).unwrap();
        program.save("a.csv").unwrap();
        assert_eq!(
            contents("a.csv"),
            "source,target,label,type,weight\na,b,link,Undirected,1.0\nb,b,link,Undirected,2.0\n"
        );

        program.load(file("b.txt", "b a 3\n")).unwrap();
        program.save("a.csv").unwrap();
        assert_eq!(contents("a.csv"), "source,target,label,weight\na,b,link,1.0\nb,a,link,3.0\nb,b,link,2.0\n");
    });
}

#[test]
fn a_heading_that_would_be_misread_gains_an_underscore() {
    quietly(|| {
        let names = ["id", "label", "source", "target", "type"];
        let globals: Vec<_> =
            names.into_iter().zip(0..).map(|(name, slot)| (name, Property::<Str>::new(slot).into())).collect();
        let mut program = Program::declaring(&globals);
        let node = program.node("a");
        let edge = program.edge(node, "link", node);
        for slot in 0..names.len() {
            program.props.set(Property::new(slot), node, Str::from("directed"));
            program.props.set(Property::new(slot), edge, Str::from("directed"));
        }
        fs::create_dir("g").unwrap();
        program.save_nodes("g/nodes.csv").unwrap();
        program.save("g/edges.csv").unwrap();
        assert!(contents("g/nodes.csv").starts_with("id,id_,label,source_,target,type\n"));
        assert!(contents("g/edges.csv").starts_with("source,target,label,id,label_,source_,target_,type_\n"));

        let mut again = Program::declaring(&globals);
        again.load("g").unwrap();
        assert_eq!((again.nodes(), again.edges()), (program.nodes(), program.edges()));
    });
}

#[test]
fn a_kept_attribute_never_takes_a_role() {
    quietly(|| {
        let mut program = Program::new();
        program.load(file("a.csv", ":START_ID,:END_ID,:TYPE,:TYPE,~label,x:int:int\na,b,road,c,d,e\n")).unwrap();
        program.save("a.csv").unwrap();
        assert_eq!(contents("a.csv"), "source,target,label,:TYPE_,x:int_,~label_\na,b,road,c,e,d\n");
    });
}

#[test]
fn what_a_table_cannot_hold_is_reported() {
    let warnings = [
        "a.csv:3: made up a name like `_1` for 2 nodes that no name finds",
        "a.csv:3: left out 3 values that a table cannot hold: an edge, an empty string, or a node outside the graph",
    ];
    expect_warnings(&warnings, || {
        let mut program = Program::new();
        let taken = program.node("_1");
        let nameless = program.graphs.new_node().unwrap();
        let outsider = program.graphs.new_node().unwrap();
        program.graphs.join(&program.graph, nameless).unwrap();
        let other_graph = program.graphs.new_graph();
        let namesake = program.graphs.join(&other_graph, "_1").unwrap();
        program.graphs.join(&program.graph, namesake).unwrap();
        let edge = program.edge(taken, "link", taken);
        program.props.set(VIA, nameless, edge);
        program.props.set(FIRST_NAME, nameless, Str::from(""));
        program.props.set(BOSS, nameless, namesake);
        program.props.set(BOSS, namesake, outsider);

        program.save_nodes("a.csv").unwrap();
        assert_eq!(contents("a.csv"), "id,boss\n_1,\n_2,_3\n_3,\n");
    });
}

#[test]
fn a_failed_save_leaves_the_old_file_and_nothing_else() {
    quietly(|| {
        let mut program = Program::new();
        for number in 0..20_000 {
            program.node(&number.to_string());
        }
        program.node("a\0b");
        let message = program.save_nodes(file("a.csv", "old")).unwrap_err().to_string();
        assert_eq!(message, "cannot write a.csv: `a\\u{0}b` holds the character NUL, which a table cannot; remove it");
        assert_eq!(
            program.save("a.xlsx").unwrap_err().to_string(),
            "cannot write a.xlsx: its extension names no format that plog writes; \
             end the name in .graphml, .gexf, .gml, .dot, .gv, .json, .csv, .tsv, .parquet, .txt, .mtx, .gr or .svg, \
             with or without .gz"
        );
        assert_eq!(contents("a.csv"), "old");
        assert_eq!(fs::read_dir(".").unwrap().count(), 1);
    });
}
