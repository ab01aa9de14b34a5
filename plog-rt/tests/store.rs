//! Seeded random edits, lookups and walks of the graph store, against plain maps.

use std::collections::{BTreeMap, BTreeSet};

use plog_rt::{
    Bounds, Direction, Edge, Graph, GraphClass, Graphs, IdMap, Io, Label, MatchCount, Nil, Node, SortedNodes,
};

const LABELS: [Label; 3] = [Label::from_id(0), Label::from_id(1), Label::from_id(2)];
const CLASSES: [GraphClass; 4] =
    [GraphClass::Directed, GraphClass::Multi, GraphClass::Undirected, GraphClass::UndirectedMulti];
static G: Graph = Graph::top_level(0);

/// What parallel edges share.
type Key = (Node, Label, Node);

struct Model {
    class: GraphClass,
    graphs: Graphs,
    random: Io,
    nodes: BTreeMap<i64, Node>,
    /// Parallel edges are in the order made.
    edges: BTreeMap<Key, Vec<Edge>>,
    names: i64,
}

impl Model {
    fn new(class: GraphClass, seed: i64, names: i64) -> Model {
        let mut random = Io::new();
        random.seed(seed);
        let mut graphs = Graphs::new(1, &["a", "b", "c"]);
        graphs.set_class(&G, class);
        Model { class, graphs, random, nodes: BTreeMap::new(), edges: BTreeMap::new(), names }
    }

    fn random_below(&mut self, bound: i64) -> i64 {
        self.random.random(bound).unwrap()
    }

    /// Name 0 is a hub.
    fn name(&mut self) -> i64 {
        if self.random_below(3) == 0 { 0 } else { self.random_below(self.names) }
    }

    fn label(&mut self) -> Label {
        LABELS[self.random_below(5).min(self.random_below(3)) as usize]
    }

    fn join(&mut self) -> Node {
        let name = self.name();
        let node = self.graphs.join(&G, name).unwrap();
        assert_eq!(*self.nodes.entry(name).or_insert(node), node);
        node
    }

    fn add(&mut self) {
        let source = self.join();
        let label = self.label();
        let target = self.join();
        self.link(source, label, target);
    }

    fn link(&mut self, source: Node, label: Label, target: Node) {
        let edge = self.graphs.link(&G, source, label, target).unwrap();
        self.record(source, label, target, edge);
    }

    fn key(&self, source: Node, label: Label, target: Node) -> Key {
        if self.class.is_undirected() {
            (source.min(target), label, source.max(target))
        } else {
            (source, label, target)
        }
    }

    /// Checks the edge that an addition gave.
    fn record(&mut self, source: Node, label: Label, target: Node, edge: Edge) {
        let parallel = self.edges.entry(self.key(source, label, target)).or_default();
        if parallel.is_empty() || self.class.is_multi() {
            assert!(parallel.last() < Some(&edge) && self.graphs.joins(edge, source, &[label], target, false));
            parallel.push(edge);
        } else {
            assert_eq!(*parallel, [edge]);
        }
    }

    /// The entries that a node should have along some labels, in a direction.
    fn entries(&self, node: Node, labels: &[Label], direction: Direction) -> BTreeSet<(Node, Edge)> {
        let direction = if self.class.is_undirected() { Direction::Either } else { direction };
        let mut entries = BTreeSet::new();
        for (&(source, _, target), edges) in self.edges.iter().filter(|(key, _)| labels.contains(&key.1)) {
            if source == node && direction != Direction::In {
                entries.extend(edges.iter().map(|&edge| (target, edge)));
            }
            if target == node && direction != Direction::Out {
                entries.extend(edges.iter().map(|&edge| (source, edge)));
            }
        }
        entries
    }

    fn add_in_bulk(&mut self, count: usize) {
        let rows: Vec<_> = (0..count).map(|_| (self.join(), self.join())).collect();
        let label = self.label();
        let mut made = Vec::new();
        let repeats = self.graphs.add_edges(&G, label, rows.clone(), Some(&mut made)).unwrap();
        let mut listed = BTreeSet::new();
        assert!((0..count as u32).filter(|&row| !listed.insert(made[row as usize])).eq(repeats));
        assert!(!self.class.is_multi() || made.is_sorted());
        for (edge, (source, target)) in made.into_iter().zip(rows) {
            self.record(source, label, target, edge);
        }
    }

    /// Some runs of like edits in one batch. New edges must be made in the order of their first edits.
    fn edit_in_a_batch(&mut self, longest_run: i64) {
        let mut planned = Vec::new();
        for _ in 0..=self.random_below(4) {
            let label = self.label();
            let deletes = self.random_below(3) == 0;
            planned.extend(
                (0..self.random_below(longest_run))
                    .map(|_| (self.join(), label, self.join(), deletes))
                    .collect::<Vec<_>>(),
            );
        }
        let mut made_at: BTreeMap<Key, Vec<usize>> = BTreeMap::new();
        for (step, &(source, label, target, deletes)) in planned.iter().enumerate() {
            let key = self.key(source, label, target);
            if deletes {
                self.edges.remove(&key);
                made_at.remove(&key);
            } else if self.class.is_multi() || !(self.edges.contains_key(&key) || made_at.contains_key(&key)) {
                made_at.entry(key).or_default().push(step);
            }
        }
        let newest = self.graphs[&G].edges().last();
        let mut edits = self.graphs.edits();
        for &(source, label, target, deletes) in &planned {
            if deletes { edits.unlink(&G, source, label, target) } else { edits.link(&G, source, label, target) }
                .unwrap();
        }
        drop(edits);
        let steps: BTreeSet<usize> = made_at.into_values().flatten().collect();
        let made: Vec<Edge> = self.graphs[&G].edges().filter(|&edge| Some(edge) > newest).collect();
        assert_eq!(made.len(), steps.len());
        for (step, edge) in steps.into_iter().zip(made) {
            let (source, label, target, _) = planned[step];
            self.record(source, label, target, edge);
        }
    }

    fn check_in_degree(&mut self) {
        let node = self.join();
        let label = Some(self.label()).filter(|_| self.random_below(2) == 0);
        let labels = if label.is_some() { label.as_slice() } else { &LABELS };
        assert_eq!(self.graphs[&G].edges_into(node, label), self.entries(node, labels, Direction::In).len());
    }

    /// Deletes one of some parallel edges, or now and then all of them.
    fn delete_edge(&mut self) {
        let source = self.join();
        let label = self.label();
        let target = self.join();
        let key = self.key(source, label, target);
        let mut parallel = self.edges.remove(&key).unwrap_or_default();
        assert_eq!(self.graphs[&G].find_edge(source, label, target), parallel.first().copied().unwrap_or(Edge::NIL));
        if parallel.is_empty() || self.random_below(50) == 0 {
            return self.graphs.unlink(&G, source, label, target).unwrap();
        }
        let edge = parallel.remove(self.random_below(parallel.len() as i64) as usize);
        self.graphs.delete_edge(&G, edge).unwrap();
        assert!(!self.graphs[&G].has_edge(edge));
        if !parallel.is_empty() {
            self.edges.insert(key, parallel);
        }
    }

    fn delete_node(&mut self) {
        let name = self.random_below(self.names);
        self.graphs.delete_node(&G, name).unwrap();
        let node = self.nodes.remove(&name);
        self.edges.retain(|&(source, _, target), _| Some(source) != node && Some(target) != node);
    }

    fn check_one_view(&mut self) {
        let node = self.join();
        let other = self.join();
        let choice = self.random_below(3) as usize;
        let direction = [Direction::Out, Direction::In, Direction::Either][self.random_below(3) as usize];
        let graph = &self.graphs[&G];
        let labels = [&LABELS[..1], &LABELS[1..], &LABELS[..]][choice];
        let links = match choice {
            0 => graph.links(labels[0], direction),
            1 => graph.links_among(labels, direction),
            _ => graph.all_links(direction),
        };
        let expected = self.entries(node, labels, direction);
        let later: BTreeSet<Node> = expected.iter().map(|entry| entry.0).filter(|&end| end > other).collect();
        // The searches come first, while a hub's edits are still pending.
        assert_eq!(links.degree(node), expected.len());
        assert!(links.search(node, Bounds::ALL.after(other)).eq(later.iter().copied()));
        assert!(links.between(node, other).eq(expected.iter().filter(|entry| entry.0 == other).map(|entry| entry.1)));
        assert_eq!(links.ways(node, other), MatchCount::of(links.between(node, other).count()));
        assert!(links.distinct_neighbours(node, Bounds::ALL.after(other)).iter().eq(&later));
        assert!(links.edges(node, Bounds::ALL).eq(expected.iter().copied()));
        assert_eq!(links.starts(Bounds::ALL.only(node)).count(), usize::from(!expected.is_empty()));
    }

    fn check_members(&self) {
        assert!(self.graphs[&G].nodes().eq(self.nodes.values().copied().collect::<BTreeSet<_>>()));
        assert!(self.graphs[&G].nodes().eq(self.graphs[&G].node_list()));
        assert!(self.graphs[&G].edges().eq(self.graphs[&G].edge_list()));
        assert!(self.graphs[&G].edges().eq(self.edges.values().flatten().copied().collect::<BTreeSet<_>>()));
    }
}

/// A model of each class for each seed and number of names.
fn models(cases: &[(i64, i64)]) -> impl Iterator<Item = Model> {
    cases.iter().flat_map(|&(seed, names)| CLASSES.map(|class| Model::new(class, seed, names)))
}

#[test]
fn the_store_agrees_with_plain_maps() {
    // With 3,000 names, the hub's list grows too long to be shifted in the pool.
    for mut model in models(&[(1, 6), (2, 40), (3, 3000), (4, 3000)]) {
        for step in 0..12_000 {
            match model.random_below(1000) {
                0..2 => model.add_in_bulk(200),
                2..12 => model.delete_node(),
                12..50 => model.check_one_view(),
                50..60 => model.check_in_degree(),
                60 => model.edit_in_a_batch(100),
                random_below if random_below < if step < 8000 { 850 } else { 300 } => model.add(),
                _ => model.delete_edge(),
            }
        }
        model.check_members();
    }
}

#[test]
fn a_bulk_add_to_an_empty_graph_agrees_too() {
    for mut model in models(&[(5, 2000)]) {
        for _ in 0..20 {
            model.add_in_bulk(3000);
            (0..200).for_each(|_| model.delete_edge());
            (0..10).for_each(|_| model.check_one_view());
        }
        model.check_members();
    }
}

#[test]
fn a_batch_of_edits_is_the_same_as_each_in_turn() {
    for mut model in models(&[(6, 5), (7, 30), (8, 2000)]) {
        for round in 0..24 {
            model.edit_in_a_batch(1500);
            (0..20).for_each(|_| model.add());
            // Degrees are counted apart only while no reverse view has been built.
            (0..10).for_each(|_| if round % 3 == 0 { model.check_one_view() } else { model.check_in_degree() });
            model.check_members();
        }
    }
}

#[test]
fn common_neighbours_are_counted_alike_however_often_they_are_asked_for() {
    // In the denser graph, some pairs have more ways between them than a byte holds.
    for mut model in models(&[(9, 300), (10, 120)]) {
        (0..3).for_each(|_| model.add_in_bulk(8000));
        let graph = &model.graphs[&G];
        let hub = model.nodes[&0];
        let views = [Direction::Out, Direction::In, Direction::Either].map(|direction| graph.all_links(direction));
        for (first, second) in (0..9).map(|pair| (&views[pair / 3], &views[pair % 3])) {
            let probe = first.probe(hub);
            let from_hub = first.neighbours(hub);
            for (node, links) in graph
                .nodes()
                .collect::<Vec<_>>()
                .repeat(12)
                .into_iter()
                .zip([second, second, first].into_iter().cycle())
            {
                let ways = |&middle: &Node| from_hub.within(Bounds::ALL.only(middle)).len();
                let expected = links.neighbours(node).iter().map(ways).sum();
                assert_eq!(links.count_common(node, Bounds::ALL, &[&probe]), MatchCount::of(expected));
            }
        }
    }
}

#[test]
fn an_id_map_keeps_its_values_as_it_turns_dense() {
    let mut random = Io::new();
    let mut map = IdMap::new();
    let mut expected = BTreeMap::new();
    for step in 0..20_000 {
        let id = random.random([100, 50_000, i64::from(u32::MAX)][step % 3]).unwrap() as u32;
        let value = if step % 7 == 0 { i64::NIL } else { step as i64 };
        map.set(id, value);
        expected.insert(id, value);
    }
    assert!(expected.iter().all(|(&id, &value)| map.get(id) == value));
    assert_eq!(map.get(u32::MAX), i64::NIL);
}

#[test]
fn a_graph_is_its_own_reverse_only_while_it_is_symmetric() {
    for seed in 0..1600 {
        let mut model = Model::new(CLASSES[seed as usize % CLASSES.len()], seed, 5);
        for _ in 0..model.random_below(8) {
            let one = model.join();
            let label = model.label();
            let other = model.join();
            model.link(one, label, other);
            // Mostly with the mirror image, and sometimes one with another label.
            let mirrored = [None, Some(model.label()), Some(label)][model.random_below(12).min(2) as usize];
            mirrored.into_iter().for_each(|label| model.link(other, label, one));
        }
        for _ in 0..2 {
            let graph = &model.graphs[&G];
            for node in graph.nodes() {
                let both = |direction| [graph.all_links(direction), graph.links(LABELS[0], direction)];
                let [quick, exact] =
                    [Direction::InToNodes, Direction::In].map(|way| both(way).map(|links| links.neighbours(node)));
                assert_eq!(quick, exact, "seed {seed}");
                let [quick, exact] = [Direction::EitherToNodes, Direction::Either]
                    .map(|way| both(way).map(|links| links.distinct_neighbours(node, Bounds::ALL)));
                assert_eq!(quick, exact, "seed {seed}");
            }
            model.add();
        }
    }
}

#[test]
fn one_edge_without_its_opposite_is_found_in_any_chunk_of_a_large_graph() {
    const SIZE: usize = 760;
    for lacking in [None, Some((40, 90)), Some((90, 40)), Some((40, 700)), Some((700, 40)), Some((650, 700))] {
        let mut graphs = Graphs::new(1, &["a"]);
        let nodes: Vec<Node> = (0..SIZE as i64).map(|name| graphs.join(&G, name).unwrap()).collect();
        let pairs = (0..SIZE * SIZE).map(|pair| (pair / SIZE, pair % SIZE)).filter(|&pair| Some(pair) != lacking);
        graphs.add_edges(&G, LABELS[0], pairs.map(|(a, b)| (nodes[a], nodes[b])).collect(), None).unwrap();
        let [out, into] =
            [Direction::Out, Direction::InToNodes].map(|way| graphs[&G].all_links(way).neighbours(nodes[0]));
        assert_eq!(std::ptr::eq(out.as_ptr(), into.as_ptr()), lacking.is_none(), "{lacking:?}");
    }
}
