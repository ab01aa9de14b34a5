//! Seeded random edits, lookups and walks of the graph store, against plain maps.

use std::collections::{BTreeMap, BTreeSet};

use plog_rt::{Bounds, Direction, Edge, Graph, Graphs, IdMap, Io, Label, MatchCount, Nil, Node, SortedNodes};

const LABELS: [Label; 3] = [Label::from_id(0), Label::from_id(1), Label::from_id(2)];
static G: Graph = Graph::top_level(0);

struct Model {
    graphs: Graphs,
    random: Io,
    nodes: BTreeMap<i64, Node>,
    edges: BTreeMap<(Node, Label, Node), Edge>,
    names: i64,
}

impl Model {
    fn new(seed: i64, names: i64) -> Model {
        let mut random = Io::new();
        random.seed(seed);
        Model {
            graphs: Graphs::new(1, &["a", "b", "c"]),
            random,
            nodes: BTreeMap::new(),
            edges: BTreeMap::new(),
            names,
        }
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
        assert_eq!(*self.edges.entry((source, label, target)).or_insert(edge), edge);
    }

    fn add_in_bulk(&mut self, count: usize) {
        let rows: Vec<_> = (0..count).map(|_| (self.join(), self.join())).collect();
        let label = self.label();
        let mut made = Vec::new();
        self.graphs.add_edges(&G, label, rows.clone(), Some(&mut made)).unwrap();
        for (edge, (source, target)) in made.into_iter().zip(rows) {
            assert_eq!(*self.edges.entry((source, label, target)).or_insert(edge), edge);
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
        let mut edits = self.graphs.edits();
        let mut made_at = BTreeMap::new();
        for (step, &(source, label, target, deletes)) in planned.iter().enumerate() {
            let key = (source, label, target);
            if deletes {
                edits.unlink(&G, source, label, target).unwrap();
                _ = (self.edges.remove(&key), made_at.remove(&key));
            } else {
                edits.link(&G, source, label, target).unwrap();
                if !self.edges.contains_key(&key) {
                    made_at.entry(key).or_insert(step);
                }
            }
        }
        drop(edits);
        let mut newest = self.edges.values().max().copied();
        for (source, label, target) in
            made_at.into_iter().map(|(key, step)| (step, key)).collect::<BTreeMap<_, _>>().into_values()
        {
            let edge = self.graphs[&G].find_edge(source, label, target);
            assert!(newest.replace(edge) < Some(edge) && self.graphs.joins(edge, source, &[label], target, false));
            self.edges.insert((source, label, target), edge);
        }
    }

    fn check_in_degree(&mut self) {
        let node = self.join();
        let label = Some(self.label()).filter(|_| self.random_below(2) == 0);
        let expected = self.edges.keys().filter(|key| key.2 == node && label.is_none_or(|label| key.1 == label));
        assert_eq!(self.graphs[&G].edges_into(node, label), expected.count());
    }

    fn delete_edge(&mut self) {
        let source = self.join();
        let label = self.label();
        let target = self.join();
        let edge = self.graphs[&G].find_edge(source, label, target);
        assert_eq!(self.edges.remove(&(source, label, target)).unwrap_or(Edge::NIL), edge);
        self.graphs.delete_edge(&G, edge).unwrap();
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
        let links = if choice == 2 { graph.all_links(direction) } else { graph.links_among(labels, direction) };
        let mut expected = BTreeSet::new();
        for (&(source, _, target), &edge) in self.edges.iter().filter(|(key, _)| labels.contains(&key.1)) {
            expected.extend((source == node && direction != Direction::In).then_some((target, edge)));
            expected.extend((target == node && direction != Direction::Out).then_some((source, edge)));
        }
        let later: BTreeSet<Node> = expected.iter().map(|entry| entry.0).filter(|&end| end > other).collect();
        // The searches come first, while a hub's edits are still pending.
        assert_eq!(links.degree(node), expected.len());
        assert!(links.search(node, Bounds::ALL.after(other)).eq(later.iter().copied()));
        assert!(links.between(node, other).eq(expected.iter().filter(|entry| entry.0 == other).map(|entry| entry.1)));
        assert!(links.distinct_neighbours(node, Bounds::ALL.after(other)).iter().eq(&later));
        assert!(links.edges(node, Bounds::ALL).eq(expected.iter().copied()));
        assert_eq!(links.starts(Bounds::ALL.only(node)).count(), usize::from(!expected.is_empty()));
    }

    fn check_members(&self) {
        assert!(self.graphs[&G].nodes().eq(self.nodes.values().copied().collect::<BTreeSet<_>>()));
        assert!(self.graphs[&G].nodes().eq(self.graphs[&G].node_list()));
        assert!(self.graphs[&G].edges().eq(self.graphs[&G].edge_list()));
        assert!(self.graphs[&G].edges().eq(self.edges.values().copied().collect::<BTreeSet<_>>()));
    }
}

#[test]
fn the_store_agrees_with_plain_maps() {
    // With 3,000 names, the hub's list grows too long to be shifted in the pool.
    for (seed, names) in [(1, 6), (2, 40), (3, 3000), (4, 3000)] {
        let mut model = Model::new(seed, names);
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
    let mut model = Model::new(5, 2000);
    for _ in 0..20 {
        model.add_in_bulk(3000);
        (0..200).for_each(|_| model.delete_edge());
        (0..10).for_each(|_| model.check_one_view());
    }
    model.check_members();
}

#[test]
fn a_batch_of_edits_is_the_same_as_each_in_turn() {
    for (seed, names) in [(6, 5), (7, 30), (8, 2000)] {
        let mut model = Model::new(seed, names);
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
    for (seed, names) in [(9, 300), (10, 120)] {
        let mut model = Model::new(seed, names);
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
    for seed in 0..400 {
        let mut model = Model::new(seed, 5);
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
