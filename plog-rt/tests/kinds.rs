//! The index of kinds, against the property that it indexes.

use plog_rt::{Bounds, Edge, Io, Kind, Nil, Node, Properties, Property, Str, parallel};

const OTHER: Property<Str> = Property::new(0);
const KIND: Property<Str> = Property::new(1);
const NAMES: [&str; 6] = ["Post", "Person", "", "Post;Person", "Person", "Forêt with a long name"];
const POST: Kind = Kind::from_id(0);
const PERSON: Kind = Kind::from_id(1);

fn indexed() -> Properties {
    let mut props = Properties::new(&[("other", OTHER.into()), ("kind", KIND.into())]);
    props.index_kinds(KIND, &NAMES);
    props
}

fn check(props: &Properties, node_count: u32) {
    let nodes = || (0..node_count).map(Node::from_id);
    let has = |node: Node, id: u32| {
        props.get(KIND, node).text().is_ok_and(|text| text.split(';').any(|part| part == NAMES[id as usize]))
    };
    for id in 0..NAMES.len() as u32 {
        let kind = Kind::from_id(id);
        let expected: Vec<Node> = nodes().filter(|&node| has(node, id)).collect();
        assert!(nodes().filter(|&node| props.is_of_kind(node, kind)).eq(expected.iter().copied()));
        assert!(!props.is_of_kind(Node::NIL, kind));
        assert_eq!(props.nodes_of_kinds(&[kind], Bounds::ALL), expected);
        assert_eq!(props.kind_count(&[kind]), expected.len());
        let either: Vec<Node> = nodes().skip(8).filter(|&node| has(node, id) || props.is_of_kind(node, POST)).collect();
        assert_eq!(props.nodes_of_kinds(&[kind, POST], Bounds::ALL.after(Node::from_id(7))), either);
    }
}

#[test]
fn the_index_follows_every_way_of_writing() {
    let texts = ["", ";", "Post", "Person", "Post;Person", ";Post;Post", "post", " Person", "Forêt with a long name"];
    let mut props = indexed();
    let mut random = Io::new();
    let mut below = |bound: usize| random.random(bound as i64).unwrap() as usize;
    for step in 0..4000 {
        let id = below(150) as u32;
        let node = Node::from_id(id);
        let text = Str::from(texts[below(texts.len())]);
        match below(7) {
            0 => props.set(KIND, node, Str::NIL),
            1 => props.set(OTHER, node, text),
            2 => props.set(KIND, Edge::from_id(id), text),
            // Appending to NIL fails.
            3 => _ = props.update(KIND, node, |kinds| kinds.append(&text)),
            4 => props.add_kind(node, [POST, PERSON][below(2)]),
            _ => props.set(KIND, node, text),
        }
        if step % 50 == 0 {
            check(&props, 150);
        }
    }
}

#[test]
fn a_kind_is_added_once_after_the_others() {
    let node = Node::from_id(0);
    for (before, after) in [
        (Str::NIL, "Post"),
        (Str::from(""), "Post"),
        (Str::from("Person"), "Person;Post"),
        (Str::from("Person;"), "Person;;Post"),
        (Str::from("Post;Person"), "Post;Person"),
    ] {
        let mut props = indexed();
        props.set(KIND, node, before);
        props.add_kind(node, POST);
        assert_eq!(props.get(KIND, node), after);
    }
}

#[test]
fn a_parallel_loop_sees_its_own_changes_and_leaves_the_index_right() {
    const NODE_COUNT: u32 = 30_000;
    let mut props = indexed();
    (0..NODE_COUNT).for_each(|id| props.set(KIND, Node::from_id(id), Str::from("Post")));
    parallel::writing(0..NODE_COUNT.into(), &mut props, |chunk, props| {
        for node in chunk.filter(|id| id % 5 != 0).map(|id| Node::from_id(id as u32)) {
            assert!(props.is_of_kind(node, POST) && !props.is_of_kind(node, PERSON));
            props.set(OTHER, node, Str::from("Post"));
            props.set(KIND, node, Str::from("Per"));
            props.update(KIND, node, |kinds| kinds.append(&Str::from("son")))?;
            assert!(!props.is_of_kind(node, POST) && props.is_of_kind(node, PERSON));
            assert_eq!(props.nodes_of_kinds(&[PERSON], Bounds::ALL.only(node)), [node]);
            assert_eq!(props.nodes_of_kinds(&[POST], Bounds::ALL.only(node)), []);
        }
        Ok(())
    })
    .unwrap();
    assert_eq!(props.kind_count(&[PERSON]), 24_000);
    check(&props, NODE_COUNT);
}
