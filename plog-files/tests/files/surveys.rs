//! The types that a file's attributes are found to have.

use plog_files::{Survey, ValueType};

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
        assert_eq!(type_in("g.json", &json("true", "null")), Some(ValueType::Bool));
    });
}
