//! The types that a file's attributes are found to have.

use plog_files::{Survey, TypedProperty, Undeclared, ValueType, receive_graph_from};
use plog_rt::{AnyProperty, Property};

use crate::support::{Program, file, quietly};

fn type_in(path: &str, contents: &str) -> Option<ValueType> {
    let survey = Survey::new(file(path, contents), &["the_value"], &mut Program::new().io).unwrap();
    survey.properties.get("the_value").map(|findings| findings.ty)
}

#[test]
fn a_column_has_the_narrowest_type_that_takes_all_of_it() {
    quietly(|| {
        for (one, other, expected) in [
            ("1", "-20", ValueType::Int),
            ("0", "NA", ValueType::Int),
            ("1", "2.0", ValueType::Float),
            ("1,5", "2", ValueType::Float),
            ("9.400", "120", ValueType::String),
            ("1e3", "inf", ValueType::Float),
            ("yes", "False", ValueType::Bool),
            ("yes", "2", ValueType::String),
            ("0150", "5003", ValueType::String),
            ("1", "9223372036854775807", ValueType::String),
            ("NA", "-", ValueType::String),
            ("+4722000000", "22000000", ValueType::String),
            ("2012-01-03", "NA", ValueType::Time),
            ("2012-01-03", "2012", ValueType::String),
        ] {
            assert_eq!(
                type_in("g.csv", &format!("from;to;The Value\na;b;{one}\nb;c;{other}\n")),
                Some(expected),
                "{one}"
            );
        }
        assert_eq!(type_in("g.csv", "from,to,the_value\na,b,0.5\na,b,1\n"), Some(ValueType::Float));
        crate::support::ignore_warnings();
        assert_eq!(type_in("g.csv", "from,to,other\na,b,1\n"), None);
    });
}

#[test]
fn a_typed_file_is_believed_for_nodes_and_edges_together() {
    let json = |node: &str, edge: &str| {
        format!(
            r#"{{"nodes": [{{"id": 1, "the_value": {node}}}], "edges": [{{"source": 1, "target": 1, "the_value": {edge}}}]}}"#
        )
    };
    quietly(|| {
        assert_eq!(type_in("g.json", &json("\"1\"", "2")), Some(ValueType::String));
        assert_eq!(type_in("g.json", &json("1", "2.5")), Some(ValueType::Float));
        assert_eq!(type_in("g.json", &json("\"2012-01-03\"", "\"\"")), Some(ValueType::Time));
        assert_eq!(type_in("g.json", &json("true", "null")), Some(ValueType::Bool));
    });
}

/// A table whose column `v` has these cells.
fn column_of(separator: char, cells: &[&str]) -> Survey {
    let row = |(position, cell)| format!("a{separator}n{position}{separator}\"{cell}\"\n");
    let rows: String = cells.iter().enumerate().map(row).collect();
    let table = format!("from{separator}to{separator}v\n{rows}");
    Survey::new(file("g.csv", table), &["v"], &mut Program::new().io).unwrap()
}

#[test]
fn a_string_that_looks_like_another_type_is_a_doubt() {
    quietly(|| {
        for (cells, expected) in [
            (&["1,200", "40", "2,500"][..], Some(("written like `1,200`", ValueType::Int))),
            (&["$1,200.50", "$3"], Some(("written like `$1,200.50`", ValueType::Float))),
            (&["12%", "7%"], Some(("written like `12%`", ValueType::Int))),
            (&["+3", "-2"], Some(("written like `+3`", ValueType::Int))),
            (&["1", "?", "2.5", "tbd"], Some(("the value `?`, and 1 more", ValueType::Float))),
            (&["2012-01-03", "soon", "2012-01-04"], Some(("the value `soon`", ValueType::Time))),
            (&["yes", "no", "maybe"], Some(("the value `maybe`", ValueType::Bool))),
            (&["+47 22 00 00 00", "+4722000000"], None),
            (&["31.24.152.190", "196.129.142.107", "14.12.15.100"], None),
            (&["0150", "5003", "7010"], None),
            (&["red", "green", "7"], None),
        ] {
            let doubt = column_of(',', cells).properties["v"].doubt.clone();
            assert_eq!(doubt.as_ref().map(|doubt| doubt.likely), expected.map(|(_, ty)| ty), "{cells:?}");
            if let Some((doubt, (words, _))) = doubt.zip(expected) {
                assert!(doubt.message("v").contains(words), "{}", doubt.message("v"));
            }
        }
    });
}

/// The values that a program gets for a column of this type, and then any warnings; or else the error.
fn received(separator: char, cells: &[&str], ty: ValueType) -> String {
    let property = match ty {
        ValueType::Int | ValueType::Time => AnyProperty::Int(Property::new(0)),
        ValueType::Float => AnyProperty::Float(Property::new(0)),
        ValueType::Bool => AnyProperty::Bool(Property::new(0)),
        ValueType::String => AnyProperty::String(Property::new(0)),
    };
    let mut program = Program::declaring(&[("v", property)]);
    let declarations = [TypedProperty { name: "v".to_owned(), ty, column: Some("v".to_owned()) }];
    let bytes = match column_of(separator, cells).into_bytes(&declarations, Undeclared::Dropped, &mut program.io) {
        Ok(bytes) => bytes,
        Err(fault) => return fault.to_string(),
    };
    receive_graph_from(&mut &bytes[..], &program.graph, &mut program.graphs, &mut program.props).unwrap();
    let edges = program.edges();
    let values = edges.iter().map(|edge| edge.split_once("v=").map_or("NIL", |(_, value)| value).to_owned());
    values.chain(program.io.take_warnings()).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_chosen_type_is_read_as_it_is_meant() {
    quietly(|| {
        for (separator, cells, ty, expected) in [
            (',', &["1,200", "40", "-1,234,567", "(5)"][..], ValueType::Int, "1200 40 -1234567 -5"),
            (',', &["$1,200.50", "12%", "1e3", "NA"], ValueType::Float, "1200.5 12.0 1000.0 NIL"),
            (';', &["9.400", "1.200,5 €"], ValueType::Float, "9400.0 1200.5"),
            (';', &["1,5", "2"], ValueType::Float, "1.5 2.0"),
            (';', &["1,200", "40"], ValueType::Int, "1200 40 took `1,200` in `v` for 1200"),
            (',', &["2.0", "007"], ValueType::Int, "2 7"),
            (',', &["1", "?"], ValueType::Int, "1 NIL took 1 value of `v` for missing, since `?` is no int"),
            (',', &["1", "0"], ValueType::Bool, "true false"),
            (',', &["1970-01-02", "20000000000"], ValueType::Time, "86400000 20000000000"),
            (',', &["1", "NA"], ValueType::String, "\"1\" \"NA\""),
        ] {
            assert_eq!(received(separator, cells, ty), expected);
        }
        assert!(received(',', &["1", "2.5"], ValueType::Int).ends_with("say `--type v=float`"));
        assert!(received(',', &["red"], ValueType::Float).contains("none of its values"));
    });
}

#[test]
fn a_graph_arrives_as_a_load_would_make_it_or_not_at_all() {
    let text = r#"graph { 7 [size=2]; 008 -- b [label=x, note="a \"b\""]; b -- 7 [label=y]; 7 -- 7 [label=x]; lone }"#;
    quietly(|| {
        let mut loaded = Program::declaring(&[]);
        loaded.load(file("g.dot", text)).unwrap();
        let mut program = Program::declaring(&[]);
        let survey = Survey::new("g.dot", &[], &mut program.io).unwrap();
        let bytes = survey.into_bytes(&[], Undeclared::Kept, &mut program.io).unwrap();
        receive_graph_from(&mut &bytes[..], &program.graph, &mut program.graphs, &mut program.props).unwrap();
        assert_eq!(program.nodes(), loaded.nodes());
        assert_eq!(program.edges(), loaded.edges());
        assert!(program.graphs[&program.graph].was_undirected());

        for length in 0..bytes.len() {
            let Program { graph, graphs, props, .. } = &mut Program::declaring(&[]);
            assert!(receive_graph_from(&mut &bytes[..length], graph, graphs, props).is_err());
        }
    });
}
