//! Reading GraphML.

use crate::support::*;

#[test]
fn keys_name_attributes_and_give_defaults() {
    quietly(|| {
        let text = r#"<!DOCTYPE graphml SYSTEM "graphml.dtd"><g:graphml>
            <key id="a" for="node" attr.name="Age" attr.type="int"><default> 3 </default></key>
            <key id="labelV" for="node"/> <key id="labelE" for="edge"/>
            <graph edgedefault="directed"><data key="a">9</data>
              <edge id="e" source="x" target="y"><data key="labelE">a &amp;<![CDATA[ <b>]]></data></edge>
              <node id="x"><graph><node id="y"><port name="p"><data key="a">8</data></port></node></graph>
                <data key="a">4</data><data key="labelV">city</data></node>
              <edge source="x" target="y" directed="false"/>
            </graph></g:graphml>"#;
        let expected = ["x age=4 kind=\"city\"", "y age=3", "x a & <b>-> y edge_id=\"e\"", "x link-> y", "y link-> x"];
        assert_eq!(graph_in("a.graphml", text), expected);
    });
}

#[test]
fn of_drawing_structure_only_the_first_label_counts() {
    quietly(|| {
        let text = r#"<graphml><key id="d" yfiles.type="nodegraphics"/><graph><node id="a"><data key="d"><y:Shape>
            <y:NodeLabel> </y:NodeLabel><y:NodeLabel>mill<y:Model>x</y:Model></y:NodeLabel><y:NodeLabel>weir</y:NodeLabel>
            </y:Shape></data></node><node id="b"><data key="d"/></node></graph></graphml>"#;
        assert_eq!(nodes_in("a.graphml", text), ["a label=\"mill\"", "b"]);
    });
}

#[test]
fn repeats_and_later_graphs_are_reported() {
    let warnings = [
        "a.xml:1: 1 repeated attribute of one node or edge; the last wins",
        "a.xml:2: skipped 1 graph after the first",
    ];
    expect_warnings(&warnings, || {
        let text = "<graphml><graph><node id='a'><data key='age'>1</data><data key='age'>2</data></node></graph>\r\n\
                    <graph><node id='b'/></graph></graphml>";
        assert_eq!(graph_in("a.xml", text), ["a age=2"]);
    });
}

#[test]
fn faults_name_their_line() {
    quietly(|| {
        for (text, message) in [
            ("\n<!DOCTYPE a [<!ENTITY b 'c'>]><graphml/>", "the file declares an XML entity"),
            ("\n<gxl/>", "this XML starts with `gxl`, not `graphml` or `gexf`"),
            ("<graphml><graph>\n<hyperedge/>", "a graph cannot hold a hyperedge"),
            ("<graphml><graph>\n<edge source='a'/>", "this `edge` has no `target`"),
            ("<graphml><graph>\n</graphml>", "the XML is malformed"),
            ("<graphml><graph>\n", "expected a closing tag, but the file ends"),
        ] {
            let error = error_in("a.xml", text);
            assert!(error.starts_with(&format!("a.xml:2: {message}")), "{error}");
        }
    });
}

#[test]
fn neo4j_writes_kinds_and_labels_in_tags() {
    quietly(|| {
        let text = r#"<graphml><key id="n" for="edge" attr.name="years" attr.type="long" attr.list="long"/>
            <graph edgedefault="directed"><node id="a" labels=":Mill:Ruin"/>
              <node id="b"><data key="labels">:Weir</data></node>
              <edge source="a" target="b" label="FEEDS"><data key="label">FEEDS</data></edge>
              <edge source="b" target="a" label="FLOODS"><data key="n">[1,2]</data></edge></graph></graphml>"#;
        let expected = ["a kind=\"Mill;Ruin\"", "b labels=\":Weir\"", "a FEEDS-> b", "b FLOODS-> a years=\"[1,2]\""];
        assert_eq!(graph_in("a.graphml", text), expected);
    });
}

#[test]
fn a_kept_hexadecimal_float_is_a_number() {
    quietly(|| {
        let text = r#"<graphml><key id="d" attr.name="depth" attr.type="float"/>
            <graph><node id="a"><data key="d">-0x1.8p+1</data></node></graph></graphml>"#;
        assert!(converted("a.graphml", text, "a.json").contains(r#""depth": -3.0"#));
    });
}
