//! Drawing: what appears in a picture, and where.

use quick_xml::Reader;
use quick_xml::events::Event;

use crate::support::{Program, contents, converted, error_in, file, quietly};

/// The values of one attribute of each element of a kind. The picture must be well-formed XML.
fn values(svg: &str, element: &str, attribute: &str) -> Vec<String> {
    let mut reader = Reader::from_str(svg);
    // The reader itself objects neither to an element that is never closed, nor to a malformed attribute.
    let mut depth = 0;
    loop {
        let event = reader.read_event().unwrap();
        if let Event::Start(tag) | Event::Empty(tag) = &event {
            assert!(tag.attributes().all(|attribute| attribute.is_ok()), "{tag:?}");
        }
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            Event::Eof => break,
            _ => {}
        }
    }
    assert_eq!(depth, 0, "an element is never closed");
    let tags = svg.split('<').filter(|tag| tag.starts_with(&format!("{element} ")));
    tags.filter_map(|tag| Some(tag.split_once(&format!(" {attribute}=\""))?.1.split_once('"')?.0.to_owned())).collect()
}

fn numbers(svg: &str, element: &str, attribute: &str) -> Vec<f64> {
    values(svg, element, attribute).iter().map(|value| value.parse().unwrap()).collect()
}

fn texts(svg: &str) -> Vec<&str> {
    let mut texts: Vec<_> =
        svg.lines().filter_map(|line| Some(line.strip_suffix("</text>")?.split_once('>')?.1)).collect();
    texts.sort();
    texts
}

#[test]
fn names_labels_and_arrows_are_drawn() {
    quietly(|| {
        let svg = converted("g.dot", "digraph { a -> b [label=pays]; b -> c; c -> b; c -> c; d }", "g.svg");
        assert_eq!(texts(&svg), ["a", "b", "c", "d", "pays"]);
        assert_eq!([values(&svg, "path", "marker-end").len(), values(&svg, "path", "marker-start").len()], [3, 1]);
        assert!(!converted("g.dot", "graph { a -- b }", "g.svg").contains("marker"));
        assert!(numbers(&converted("g.dot", "graph {}", "g.svg"), "svg", "width")[0] > 0.0);
    });
}

#[test]
fn colour_and_size_come_from_properties() {
    quietly(|| {
        let nodes = "a [color=Red size=1]; b [color=0 size=4]; c [color=12]; d [color=sales]; e [color=\"#0a0\"]; f";
        let svg = converted("g.dot", &format!("graph {{ {nodes} }}"), "g.svg");
        assert_eq!(values(&svg, "circle", "fill"), ["red", "#3f7cc4", "#3f7cc4", "#3f7cc4", "#0a0", "#c3c9d0"]);
        let radii = numbers(&svg, "circle", "r");
        assert!((radii[1] / radii[0] - 2.0).abs() < 0.02, "{radii:?}");
    });
}

#[test]
fn names_and_colours_stay_text() {
    quietly(|| {
        let json = r#"{"nodes": [{"id": "</text><script>&\u0001", "color": "red\" onload=\"x"}], "edges": []}"#;
        let svg = converted("g.json", json, "g.svg");
        assert_eq!(texts(&svg), ["&lt;/text&gt;&lt;script&gt;&amp;\u{fffd}"]);
        assert!(!svg.contains("<script") && !svg.contains("onload"), "{svg}");
    });
}

#[test]
fn a_mesh_and_a_ring_with_a_chord_are_untangled() {
    const SIDE: usize = 9;
    let steps = (0..SIDE * SIDE)
        .flat_map(|node| [(node, node + SIDE), (node, if node % SIDE == SIDE - 1 { usize::MAX } else { node + 1 })]);
    assert_no_crossing(&steps.filter(|&(_, to)| to < SIDE * SIDE).collect::<Vec<_>>());
    assert_no_crossing(&[(0, 1), (1, 2), (2, 3), (0, 4), (4, 5), (5, 3), (0, 6), (6, 2), (3, 7)]);
}

/// The picture must also be the same each time.
fn assert_no_crossing(edges: &[(usize, usize)]) {
    let nodes: String = (0..=edges.iter().map(|&(_, to)| to).max().unwrap()).map(|node| format!("{node};")).collect();
    let links: String = edges.iter().map(|(from, to)| format!("{from}--{to};")).collect();
    quietly(|| {
        let draw = || converted("g.dot", &format!("graph {{ {nodes} {links} }}"), "g.svg");
        let svg = draw();
        assert_eq!(draw(), svg);
        let xs = numbers(&svg, "circle", "cx");
        let ys = numbers(&svg, "circle", "cy");
        let side = |(from, to): (usize, usize), of: usize| {
            (xs[to] - xs[from]) * (ys[of] - ys[from]) - (ys[to] - ys[from]) * (xs[of] - xs[from])
        };
        let parts = |line, (one, other)| side(line, one) * side(line, other) < 0.0;
        let crossings =
            edges.iter().flat_map(|&one| edges.iter().filter(move |&&other| parts(one, other) && parts(other, one)));
        assert_eq!(crossings.count(), 0);
        assert!((0..xs.len()).any(|node| side(edges[0], node).abs() > 1.0), "dots on one line never cross");
    });
}

#[test]
fn dots_do_not_overlap() {
    let star = (1..60).map(|leaf| format!("0 {leaf}\n"));
    let clique = (100..115).flat_map(|one| (100..one).map(move |other| format!("{one} {other}\n")));
    quietly(|| {
        let svg = converted("g.txt", &star.chain(clique).chain(["200 201\n".into()]).collect::<String>(), "g.svg");
        let [xs, ys, radii] = ["cx", "cy", "r"].map(|attribute| numbers(&svg, "circle", attribute));
        assert_eq!(xs.len(), 77);
        for (one, other) in (0..xs.len()).flat_map(|one| (0..one).map(move |other| (one, other))) {
            assert!((xs[one] - xs[other]).hypot(ys[one] - ys[other]) > radii[one] + radii[other]);
        }
    });
}

#[test]
fn too_large_a_graph_is_refused_and_a_picture_is_not_read() {
    quietly(|| {
        let mut program = Program::new();
        program
            .load(file("g.txt", (0..10_000).map(|node| format!("{node} {}\n", node + 1)).collect::<String>()))
            .unwrap();
        let message = program.save(file("g.svg", "old")).unwrap_err().to_string();
        assert!(message.contains("10001 nodes") && message.contains("subgraph"), "{message}");
        assert_eq!(contents("g.svg"), "old");
        assert!(error_in("g.svg", "<svg/>").contains("it is a picture"));
    });
}

/// The picture of nodes and edges that are given as in JSON.
fn drawn(nodes: &str, edges: &str) -> String {
    converted("g.json", &format!(r#"{{"nodes": [{nodes}], "edges": [{edges}]}}"#), "g.svg")
}

fn places_of(points: &[(&str, &str)]) -> [Vec<f64>; 2] {
    let node = |(id, (x, y)): (usize, &(&str, &str))| format!(r#"{{"id": {id}, "x": {x}, "y": {y}}}"#);
    let svg = drawn(&points.iter().enumerate().map(node).collect::<Vec<_>>().join(","), "");
    ["cx", "cy"].map(|attribute| numbers(&svg, "circle", attribute))
}

#[test]
fn a_caption_comes_from_the_label() {
    quietly(|| {
        let dot = r#"graph { a [label="Ann\nLee"]; b [Label="<\N>"]; c [label=<<b>Cy</b>&amp;Di>]; d [label=" "] }"#;
        let svg = converted("g.dot", dot, "g.svg");
        assert_eq!(texts(&svg), ["&lt;b&gt;", "Ann Lee", "Cy &amp;Di", "d"]);
        assert!(svg.contains("<title>Ann Lee (a)</title>") && svg.contains("<title>d</title>"), "{svg}");
    });
}

#[test]
fn places_keep_their_shape_with_north_up() {
    quietly(|| {
        let height_over_width = |points| {
            let [xs, ys] = places_of(points);
            assert!(xs[0] == xs[2] && ys[0] == ys[1] && xs[1] > xs[0], "{xs:?} {ys:?}");
            (100.0 * (ys[0] - ys[2]) / (xs[1] - xs[0])).round()
        };
        assert_eq!(height_over_width(&[("10", "60"), ("14", "60"), ("10", "61")]), 25.0);
        assert_eq!(height_over_width(&[("-1e308", "0"), ("1e308", "0"), ("-1e308", "1e308")]), 50.0);
        assert_eq!(height_over_width(&[("0", "0"), ("2e-300", "0"), ("0", "1e-300")]), 50.0);
        // At 60 degrees north, a degree of longitude is half as long as one of latitude.
        assert_eq!(height_over_width(&[("10.001", "59.999"), ("10.005", "59.999"), ("10.001", "60.001")]), 100.0);
    });
}

#[test]
fn nodes_with_one_place_or_none_are_still_seen() {
    quietly(|| {
        for last in [("1", "1"), ("1", "2"), ("1", "null"), ("1", "Infinity")] {
            let [xs, ys] = places_of(&[("1", "1"), ("1", "1"), last]);
            for (one, other) in [(0, 1), (0, 2), (1, 2)] {
                assert!((xs[one] - xs[other]).hypot(ys[one] - ys[other]) > 4.0, "{last:?}: {xs:?} {ys:?}");
            }
        }
    });
}

#[test]
fn an_edge_has_its_colour_and_width() {
    quietly(|| {
        let edges = r#"a -> b [color="rgb(255, 0, 16)" width=10]; b -> a [color="\"/><script>" width=40]; b -> c"#;
        let svg = converted("g.dot", &format!("digraph {{ {edges} }}"), "g.svg");
        let mut strokes = values(&svg, "path", "stroke");
        let mut heads = values(&svg, "path", "fill");
        strokes.sort();
        heads.sort();
        assert_eq!(strokes, ["#3f7cc4", "#ff0010"]);
        assert_eq!(heads, ["#3f7cc4", "#8792a0", "#ff0010"]);
        let widths = numbers(&svg, "path", "stroke-width");
        assert!((widths[0] / widths[1] - 4.0).abs() < 0.02, "{widths:?}");
        assert!(!svg.contains("<script"), "{svg}");
    });
}

#[test]
fn a_shared_label_is_left_out_and_many_become_colours() {
    quietly(|| {
        assert_eq!(texts(&converted("g.dot", "digraph { a -> b -> c [label=pays] }", "g.svg")), ["a", "b", "c"]);
        let rows: String = (0..60).map(|node| format!("{node},{},{}\n", node + 1, ["bus", "tram"][node % 2])).collect();
        let svg = converted("g.csv", &format!("source,target,label\n{rows}"), "g.svg");
        assert_eq!(texts(&svg).into_iter().filter(|text| text.parse::<u8>().is_err()).collect::<Vec<_>>(), ["bus", "tram"]);
        assert_eq!(values(&svg, "path", "stroke")[..2], ["#3f7cc4", "#ef8a2b"]);
    });
}

#[test]
fn kinds_differ_and_have_a_legend() {
    quietly(|| {
        let svg = converted("g.dot", "graph { a [kind=Person]; b [kind=Firm]; c [kind=Person]; d }", "g.svg");
        assert_eq!(values(&svg, "circle", "fill"), ["#3f7cc4", "#ef8a2b", "#3f7cc4", "#c3c9d0"]);
        assert_eq!(texts(&svg), ["Firm", "Person", "a", "b", "c", "d"]);

        let svg = converted("g.dot", "graph { node [color=red]; a [kind=Person]; b [kind=Firm] }", "g.svg");
        assert_eq!([values(&svg, "circle", "fill"), values(&svg, "polygon", "fill")], [vec!["red"], vec!["red", "white"]]);
        assert_eq!(texts(&converted("g.dot", "graph { node [kind=Person]; a; b }", "g.svg")), ["a", "b"]);
    });
}

#[test]
fn no_two_categories_in_a_legend_share_a_colour() {
    quietly(|| {
        let nodes: String = (0..16).map(|node| format!("{node} [color=team{}];", node.min(14))).collect();
        let svg = converted("g.dot", &format!("graph {{ {nodes} }}"), "g.svg");
        let fills = values(&svg, "circle", "fill");
        assert_eq!(fills[11..], ["#c3c9d0", "#c3c9d0", "#c3c9d0", "#3f7cc4", "#3f7cc4"]);
        assert!(texts(&svg).contains(&"3 others"));
    });
}
