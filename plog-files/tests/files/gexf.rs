//! Reading and writing GEXF.

use plog_rt::GraphClass;

use crate::support::*;

#[test]
fn attributes_are_called_by_their_titles_and_have_defaults() {
    quietly(|| {
        let text = r#"<g:gexf xmlns:g="http://gexf.net/1.3"><g:graph defaultedgetype="directed">
            <attributes class="node">
              <attribute id="0" title="Age" type="integer"><default> 3 </default><options>3|4</options></attribute>
              <attribute id="1" title="crops" type="liststring"/></attributes>
            <attributes class="graph"><attribute id="0" title="river"/></attributes>
            <attributes class="edge"><attribute id="0" title="open" type="boolean"/></attributes>
            <nodes><node id="a" label="Mill"><attvalues><attvalue for="0" value="4"/>
              <attvalue id="1" value="[rye, oats]"/><attvalue for="bank" value="left"/></attvalues></node>
              <node id="b"/></nodes>
            <edges><edge id="e" source="a" target="b" label="feeds" kind="race" weight="2.5">
              <attvalues><attvalue for="0" value="true"/></attvalues></edge></edges></g:graph></g:gexf>"#;
        let expected = [
            r#"a age=4 bank="left" crops="[rye, oats]" label="Mill""#,
            "b age=3",
            r#"a feeds-> b weight=2.5 open=true edge_id="e" kind="race""#,
        ];
        assert_eq!(graph_in("a.gexf", text), expected);
    });
}

#[test]
fn an_edge_is_undirected_unless_it_or_its_graph_says_otherwise() {
    quietly(|| {
        let edges = |graph: &str, edge: &str| {
            let nodes = "<nodes><node id='a'/><node id='b'/></nodes>";
            edges_in(
                "a.gexf",
                format!("<gexf><graph {graph}>{nodes}<edge source='a' target='b' {edge}/></graph></gexf>"),
            )
        };
        let both_ways = ["a link-> b", "b link-> a"];
        assert_eq!(edges("", ""), both_ways);
        assert_eq!(edges("defaultedgetype='mutual'", ""), both_ways);
        assert_eq!(edges("defaultedgetype='directed'", "type='mutual'"), both_ways);
        assert_eq!(edges("defaultedgetype='mixed'", "type='Directed'"), ["a link-> b"]);
        assert_eq!(edges("defaultedgetype='directed'", "type='ferry'"), ["a link-> b type=\"ferry\""]);
    });
}

#[test]
fn a_hierarchy_is_flattened() {
    quietly(|| {
        let text = "<gexf><graph><nodes><node id='a'><nodes><node id='b'/></nodes>
            <attvalues><attvalue for='age' value='9'/></attvalues></node><node id='c' pid='b'/>
            <node id='d'><parents><parent for='a'/><parent for='b'/></parents></node></nodes></graph></gexf>";
        assert_eq!(nodes_in("a.gexf", text), ["a age=9", "b pid=\"a\"", "c pid=\"b\"", r#"d parents="["a","b"]""#]);
    });
}

#[test]
fn a_drawing_gives_the_attributes_that_are_not_declared() {
    quietly(|| {
        let text = "<gexf><graph><attributes class='node'><attribute id='0' title='Size'/></attributes>
            <nodes><node id='a'><v:position x='1.5' y='-2' z='None'/><v:size value='9'/><v:color r='255' g='0' b='16'/>
            </node></nodes><edges><edge source='a' target='a'><v:thickness value='3'/><v:color hex='#00FF00'/></edge>
            </edges></graph></gexf>";
        let expected = [r##"a color="#ff0010" x="1.5" y="-2""##, r##"a link-> a color="#00ff00" width="3""##];
        assert_eq!(graph_in("a.gexf", text), expected);
    });
}

#[test]
fn a_missing_weight_is_one_if_the_creator_means_that() {
    quietly(|| {
        for (meta, expected) in [
            ("<creator>Gephi 0.10</creator>", "b link-> a weight=1.0"),
            ("<creator>NetworkX 3.4</creator>", "b link-> a"),
            ("", "b link-> a"),
        ] {
            let text = format!(
                "<gexf><meta>{meta}</meta><graph defaultedgetype='directed'><node id='a'/><node id='b'/>
                 <edge source='a' target='b' weight='4.0'/><edge source='b' target='a'/></graph></gexf>"
            );
            assert_eq!(edges_in("a.gexf", text), ["a link-> b weight=4.0", expected]);
        }
    });
}

#[test]
fn what_is_passed_over_is_reported() {
    let warnings = [
        "a.gexf:1: passed over 2 time spells, so the graph has all nodes and edges that ever exist; to keep a time, make it \
         an attribute",
        "a.gexf:2: passed over 1 value with a time spell; to keep one, export it as a static attribute",
        "a.gexf:3: skipped 1 XML attribute that GEXF does not define; put values in `attvalues`",
        "a.gexf:4: skipped 1 graph after the first",
    ];
    expect_warnings(&warnings, || {
        let text = "<gexf><graph mode='dynamic'><node id='a' start='1' end='2'><spells><spell start='4'/></spells>
            <attvalues><attvalue for='age' value='1' timestamp='4'/></attvalues></node>
            <node id='b' age='2'/></graph>
            <graph><node id='c'/></graph></gexf>";
        assert_eq!(graph_in("a.gexf", text), ["a", "b"]);
    });
}

#[test]
fn the_root_element_decides_the_format() {
    quietly(|| {
        let gexf = "<?xml version='1.0'?><gexf><graph><nodes><node id='a' label='A'/></nodes></graph></gexf>";
        for path in ["a.xml", "a.graphml", "a"] {
            assert_eq!(graph_in(path, gexf), ["a label=\"A\""]);
        }
        let graphml = "<graphml><graph><node id='a'><data key='age'>1</data></node></graph></graphml>";
        assert_eq!(graph_in("a.gexf", graphml), ["a age=1"]);
    });
}

#[test]
fn faults_name_their_line() {
    quietly(|| {
        for (text, message) in [
            ("\n<gexf/>", "there is no `graph` here"),
            ("<gexf>\n<graph defaultedgetype='both'>", "`defaultedgetype` is `both`"),
            ("<gexf><graph>\n<node label='a'/>", "this `node` has no `id`"),
            ("<gexf><graph><node id='a'>\n<attvalue value='1'/>", "this `attvalue` has no `for`"),
            ("<gexf><graph><node id='a'/><attributes>\n<attribute id='0'/>", "this `attribute` comes after"),
            ("<gexf><graph><nodes>\n", "expected a closing tag, but the file ends"),
        ] {
            let error = error_in("a.gexf", text);
            assert!(error.starts_with(&format!("a.gexf:2: {message}")), "{error}");
        }
    });
}

#[test]
fn labels_and_weights_are_written_in_tags() {
    quietly(|| {
        let json = r##"{"nodes": [{"id": "a", "label": "<A>", "x": 1, "y": 2.5, "color": "#0000ff"}, {"id": "b"}],
            "links": [{"source": "a", "target": "b", "label": "feeds", "weight": 2, "edge_id": "e", "open": true}]}"##;
        let expected = r##"<?xml version="1.0" encoding="UTF-8"?>
<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">
  <graph defaultedgetype="directed">
    <attributes class="node">
      <attribute id="1" title="color" type="string"/>
      <attribute id="3" title="x" type="long"/>
      <attribute id="4" title="y" type="double"/>
    </attributes>
    <attributes class="edge">
      <attribute id="2" title="open" type="boolean"/>
    </attributes>
    <nodes>
      <node id="a" label="&lt;A&gt;">
        <attvalues>
          <attvalue for="1" value="#0000ff"/>
          <attvalue for="3" value="1"/>
          <attvalue for="4" value="2.5"/>
        </attvalues>
        <viz:color r="0" g="0" b="255"/>
        <viz:position x="1" y="2.5" z="0.0"/>
      </node>
      <node id="b"/>
    </nodes>
    <edges>
      <edge source="a" target="b" label="feeds" id="e" weight="2">
        <attvalues>
          <attvalue for="2" value="true"/>
        </attvalues>
      </edge>
    </edges>
  </graph>
</gexf>
"##;
        assert_eq!(converted("a.json", json, "a.gexf"), expected);
    });
}

#[test]
fn attributes_named_like_those_of_a_tag_keep_their_types() {
    quietly(|| {
        let json = r#"{"nodes": [{"id": "a", "label": 7, "pid": true, "start": 1.5, "weight": 3}],
            "links": [{"source": "a", "target": "a", "weight": "heavy", "type": "undirected", "kind": 2, "id": 5}]}"#;
        let gexf = converted("a.json", json, "a.gexf");
        assert_eq!(converted("a.gexf", &gexf, "b.json"), converted("a.json", json, "c.json"));
    });
}

#[test]
fn parallel_edges_survive() {
    quietly(|| {
        let mut program = Program::of_class(GraphClass::Multi);
        let mut again = Program::of_class(GraphClass::Multi);
        program.load(file("a.csv", "source,target,weight\na,b,1\na,b,1\na,b,2\n")).unwrap();
        program.save("a.gexf").unwrap();
        again.load("a.gexf").unwrap();
        assert_eq!(again.edges(), ["a link-> b weight=1.0", "a link-> b weight=1.0", "a link-> b weight=2.0"]);
    });
}
