//! The searches for walks: against brute force on small random graphs, and by their work on large ones.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use plog_rt::prelude::*;
use plog_rt::{FaultKind, GraphClass, Links};

const LABELS: [Label; 2] = [Label::from_id(0), Label::from_id(1)];
const MODES: [WalkMode; 4] = [WalkMode::Shortest, WalkMode::AllShortest, WalkMode::AllSimple, WalkMode::AllTrails];
const SIDES: [Side; 2] = [Side::Left, Side::Right];
const HUGE: u64 = 1 << 60;
static GRAPHS: [Graph; 2] = [Graph::top_level(0), Graph::top_level(1)];

/// Walks, each with its far end.
type Found = Vec<(Node, Vec<Edge>)>;

/// A step's cost, or `None` if it fails the condition.
type Cost<'c> = &'c dyn Fn(Edge, Edge, Node) -> Option<i64>;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Variant {
    Any,
    Where,
    IntCost,
    /// A quarter of the int, so that sums are exact.
    FloatCost,
}

fn shape(mode: WalkMode, least: u64, most: Option<u64>) -> WalkShape {
    WalkShape { mode, least, most, starts_at: Side::Left, uses_previous: false }
}

fn take(mut walks: Walks<'_>, variant: Variant, cost: Cost<'_>, limit: usize) -> Result<Found> {
    let mut found = Vec::new();
    while found.len() < limit {
        let end = match variant {
            Variant::Any => walks.next_end(Steps::Any),
            Variant::Where => walks.next_end(Steps::Where(&mut |p, e, n| Ok(cost(p, e, n).is_some()))),
            Variant::IntCost => walks.next_end(Steps::IntCost(&mut |p, e, n| Ok(cost(p, e, n)))),
            Variant::FloatCost => {
                walks.next_end(Steps::FloatCost(&mut |p, e, n| Ok(cost(p, e, n).map(|x| float::from_int(x) / 4.0))))
            }
        };
        let Some(end) = end? else { break };
        found.push((end, walks.edges()));
    }
    Ok(found)
}

fn all(walks: Walks<'_>, variant: Variant, cost: Cost<'_>) -> Result<Found> {
    take(walks, variant, cost, usize::MAX)
}

fn node(id: u32) -> Node {
    Node::from_id(id)
}

/// A multigraph whose nodes and edges have the ids given by their numbers and their positions.
fn graph_of(edges: impl IntoIterator<Item = (u32, u32)>) -> Graphs {
    let edges: Vec<(u32, u32)> = edges.into_iter().collect();
    let mut graphs = Graphs::new(1, &["a"]);
    graphs.set_class(&GRAPHS[0], GraphClass::Multi);
    for name in 0..=edges.iter().map(|&(source, target)| source.max(target)).max().unwrap() {
        graphs.join(&GRAPHS[0], i64::from(name)).unwrap();
    }
    for (source, target) in edges {
        graphs.link(&GRAPHS[0], node(source), LABELS[0], node(target)).unwrap();
    }
    graphs
}

fn links(graphs: &Graphs, direction: Direction) -> Links<'_> {
    graphs[&GRAPHS[0]].links(LABELS[0], direction)
}

struct Random(Io);

impl Random {
    fn new(seed: i64) -> Random {
        let mut io = Io::new();
        io.seed(seed);
        Random(io)
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0.random(bound as i64).unwrap() as usize
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }
}

/// Two small top-level graphs that share their nodes, and one link over them.
struct World {
    graphs: Graphs,
    nodes: Vec<Node>,
    labels: &'static [Label],
    /// From left to right.
    direction: Direction,
    is_union: bool,
    /// The left end, the edge and the right end of each step that the link can take.
    steps: BTreeSet<(Node, Edge, Node)>,
}

impl World {
    fn new(random: &mut Random) -> World {
        let mut graphs = Graphs::new(2, &["a", "b"]);
        for graph in &GRAPHS {
            let class =
                random.pick(&[GraphClass::Multi, GraphClass::Directed, GraphClass::Multi, GraphClass::UndirectedMulti]);
            graphs.set_class(graph, class);
        }
        let nodes: Vec<Node> = (0..2 + random.below(5)).map(|_| graphs.new_node().unwrap()).collect();
        let labels = random.pick(&[&LABELS[..0], &LABELS[..1], &LABELS[..]]);
        let direction = random.pick(&[Direction::Out, Direction::Out, Direction::In, Direction::Either]);
        let is_union = random.below(3) == 0;
        let mut steps = BTreeSet::new();
        for _ in 0..random.below(10) {
            let graph = random.pick(&[0, 0, 0, 1]);
            let source = graphs.join(&GRAPHS[graph], random.pick(&nodes)).unwrap();
            let target = graphs.join(&GRAPHS[graph], random.pick(&nodes)).unwrap();
            let label = LABELS[random.pick(&[0, 0, 1])];
            let edge = graphs.link(&GRAPHS[graph], source, label, target).unwrap();
            let is_followed = (is_union || graph == 0) && (labels.is_empty() || labels.contains(&label));
            let is_undirected = graphs[&GRAPHS[graph]].is_undirected();
            if is_followed && (is_undirected || direction != Direction::In) {
                steps.insert((source, edge, target));
            }
            if is_followed && (is_undirected || direction != Direction::Out) {
                steps.insert((target, edge, source));
            }
        }
        World { graphs, nodes, labels, direction, is_union, steps }
    }

    fn with_links<T>(&self, starts_at: Side, to_nodes: bool, body: impl FnOnce(Links<'_>) -> T) -> T {
        let direction = match (self.direction, starts_at) {
            (Direction::Either, _) if to_nodes => Direction::EitherToNodes,
            (Direction::Either, _) => Direction::Either,
            (Direction::Out, Side::Left) | (Direction::In, Side::Right) => Direction::Out,
            _ if to_nodes => Direction::InToNodes,
            _ => Direction::In,
        };
        let graph = &self.graphs[&GRAPHS[0]];
        match (self.is_union, self.labels) {
            (true, []) => body(self.graphs.top_level().all_links(direction)),
            (true, labels) => body(self.graphs.top_level().links_among(labels, direction)),
            (false, []) => body(graph.all_links(direction)),
            (false, [label]) => body(graph.links(*label, direction)),
            (false, labels) => body(graph.links_among(labels, direction)),
        }
    }

    fn is_step(&self, previous: Edge, edge: Edge, right: Node) -> bool {
        let lefts = self.steps.iter().filter(|step| (step.1, step.2) == (edge, right)).map(|step| step.0);
        lefts.into_iter().any(|left| previous.is_nil() || self.steps.iter().any(|s| (s.1, s.2) == (previous, left)))
    }
}

#[derive(Clone)]
struct Walk {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    total: i64,
}

/// The walks from a left end that a mode allows, without choosing the shortest. With no upper bound, a shortest walk
/// takes no step twice once it is long enough.
fn brute_force(world: &World, left: Node, shape: WalkShape, cost: Cost<'_>) -> Vec<Walk> {
    let mut found = Vec::new();
    let mut stack = vec![Walk { nodes: vec![left], edges: Vec::new(), total: 0 }];
    let least = shape.least as usize;
    while let Some(walk) = stack.pop() {
        let length = walk.edges.len();
        let here = walk.nodes[length];
        for &(_, edge, right) in world.steps.iter().filter(|step| step.0 == here) {
            let is_allowed = match shape.mode {
                WalkMode::AllSimple => !walk.nodes[1..].contains(&right) && (length == 0 || here != left),
                WalkMode::AllTrails => !walk.edges.contains(&edge),
                _ if shape.uses_previous => {
                    !(least..length).any(|i| (walk.edges[i], walk.nodes[i + 1]) == (edge, right))
                }
                _ => !walk.nodes.iter().skip(least).any(|&earlier| earlier == right),
            };
            let previous = walk.edges.last().copied().unwrap_or(Edge::NIL);
            if is_allowed
                && shape.most.is_none_or(|most| (length as u64) < most)
                && let Some(cost) = cost(previous, edge, right)
            {
                let nodes = [&walk.nodes[..], &[right]].concat();
                stack.push(Walk { nodes, edges: [&walk.edges[..], &[edge]].concat(), total: walk.total + cost });
            }
        }
        if length >= least {
            found.push(walk);
        }
    }
    found
}

/// For each far end, the least total and the walks that match.
fn expected(world: &World, start: Node, shape: WalkShape, cost: Cost<'_>) -> BTreeMap<Node, (i64, Vec<Vec<Edge>>)> {
    let lefts = if shape.starts_at == Side::Left { &[start][..] } else { &world.nodes };
    let mut walks: Vec<Walk> = lefts.iter().flat_map(|&left| brute_force(world, left, shape, cost)).collect();
    walks.sort_by_key(|walk| walk.total);
    let mut by_end = BTreeMap::new();
    for walk in walks {
        let right = walk.nodes[walk.edges.len()];
        let end = match shape.starts_at {
            Side::Left => right,
            Side::Right if right == start => walk.nodes[0],
            Side::Right => continue,
        };
        let (least, kept) = by_end.entry(end).or_insert((walk.total, Vec::new()));
        if *least == walk.total || matches!(shape.mode, WalkMode::AllSimple | WalkMode::AllTrails) {
            kept.push(walk.edges);
        }
    }
    by_end
}

fn hash(parts: [u32; 4]) -> i64 {
    let mix = |hash: u64, part| (hash ^ u64::from(part)).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29);
    (parts.into_iter().fold(1, mix) >> 8) as i64
}

fn check_one_search(world: &World, random: &mut Random, seed: i64) {
    let mode = random.pick(&MODES);
    let least = random.pick(&[0, 0, 1, 1, 1, 2, 3]);
    let uses_previous = random.below(3) == 0;
    // Brute force would take too long over the many steps of a dense graph.
    let is_dense = world.steps.len() > 8 && (uses_previous || mode == WalkMode::AllTrails);
    let bounds = [Some(least), Some(least + 1), Some(least + 2), Some(HUGE), None, None];
    let most = random.pick(if is_dense { &bounds[..3] } else { &bounds });
    let shape = WalkShape { mode, least, most, starts_at: random.pick(&SIDES), uses_previous };
    let variants = [Variant::Any, Variant::Where, Variant::IntCost, Variant::FloatCost];
    let is_shortest = matches!(mode, WalkMode::Shortest | WalkMode::AllShortest);
    let variant = random.pick(if is_shortest { &variants } else { &variants[..2] });
    let salt = random.below(1 << 20) as u32;
    let cost = |previous: Edge, edge: Edge, right: Node| {
        let previous = if uses_previous { previous } else { Edge::NIL };
        assert!(world.is_step(previous, edge, right), "seed {seed}: no walk has this step");
        let own = hash([salt, edge.id(), right.id(), 0]);
        let paired = hash([salt, edge.id(), right.id(), previous.id()]);
        match variant {
            Variant::Any => Some(1),
            _ if own % 6 == 0 || (!previous.is_nil() && paired % 4 == 0) => None,
            Variant::Where => Some(1),
            _ => Some([0, 0, 1, 2, 7][(paired / 4 % 5) as usize] + i64::from(mode == WalkMode::AllShortest)),
        }
    };
    let start = random.pick(&world.nodes);
    let wanted = expected(world, start, shape, &cost);
    let to_nodes = random.below(4) == 0;
    let search = |end| {
        world
            .with_links(shape.starts_at, to_nodes, |links| all(links.walks(start, end, shape), variant, &cost).unwrap())
    };
    let context = format!("seed {seed}: {variant:?} {shape:?} from {start:?}");
    let free = search(None);
    if is_shortest {
        assert!(free.iter().map(|(end, _)| wanted.get(end).map(|walks| walks.0)).is_sorted(), "{context}");
    }
    for &end in &world.nodes {
        let to_end: Found = free.iter().filter(|found| found.0 == end).cloned().collect();
        // The order is the same with a search from the far end, which some of these have, as without.
        assert_eq!(search(Some(end)), to_end, "{context} to {end:?}");
        let mut got: Vec<Vec<Edge>> = to_end.into_iter().map(|found| found.1).collect();
        let mut wanted = wanted.get(&end).map_or_else(Vec::new, |walks| walks.1.clone());
        if mode == WalkMode::Shortest && !wanted.is_empty() {
            assert_eq!(got.len(), 1, "{context} to {end:?}");
            assert!(wanted.contains(&got[0]), "{context} to {end:?}: {got:?} is not in {wanted:?}");
        } else {
            got.sort();
            wanted.sort();
            assert_eq!(got, wanted, "{context} to {end:?}");
        }
    }
}

#[test]
fn every_kind_of_search_agrees_with_brute_force() {
    for seed in 0..2500 {
        let mut random = Random::new(seed);
        let world = World::new(&mut random);
        (0..6).for_each(|_| check_one_search(&world, &mut random, seed));
    }
}

#[test]
fn plain_repeats_connect_what_brute_force_does() {
    for seed in 0..1500 {
        let mut random = Random::new(seed);
        let world = World::new(&mut random);
        let least = random.below(4) as u64;
        let most = random.pick(&[Some(least), Some(least + 1), Some(least + 2), Some(least + 3), None]);
        world.with_links(Side::Left, random.below(2) == 0, |links| {
            let repeat = links.repeated(least, most);
            for &from in &world.nodes {
                let ends = expected(&world, from, shape(WalkMode::Shortest, least, most), &|_, _, _| Some(1));
                for &to in &world.nodes {
                    assert_eq!(repeat.connects(from, to), ends.contains_key(&to), "seed {seed}: {from:?} to {to:?}");
                }
            }
        });
    }
}

/// Long and thin, so that searches are long enough to be memoised, and do not all succeed.
#[test]
fn repeated_questions_about_one_end_or_about_cycles_keep_their_answers() {
    for seed in 0..6 {
        let mut random = Random::new(seed);
        let mut edges: Vec<(u32, u32)> = (0..500).filter(|&i| i != 430).map(|i| (i, i + 1)).collect();
        for _ in 0..25 {
            let target = random.below(490) as u32;
            edges.push((target + random.below(8) as u32, target));
        }
        let graphs = graph_of(edges);
        let least = random.pick(&[1, 3]);
        let most = (seed % 3 == 0).then_some(300);
        let repeat = links(&graphs, Direction::Out).repeated(least, most);
        let ends: Vec<_> = (0..=500).map(|from| repeat.neighbours(node(from))).collect();
        let cycles = (0..=500).map(|i| (i, i));
        let to_one = [400, 420].into_iter().flat_map(|to| (0..=500).map(move |from| (from, to)));
        let from_one = (0..=500).rev().map(|to| (3, to));
        for (from, to) in cycles.chain(to_one).chain(from_one) {
            let wanted = ends[from as usize].contains(&node(to));
            assert_eq!(repeat.connects(node(from), node(to)), wanted, "seed {seed}: {from} to {to}");
        }
    }
}

#[test]
fn a_nil_end_has_no_walks() {
    let graphs = graph_of([(0, 0)]);
    for mode in MODES {
        for (start, end) in [(Node::NIL, None), (Node::NIL, Some(Node::NIL)), (node(0), Some(Node::NIL))] {
            let walks = links(&graphs, Direction::Out).walks(start, end, shape(mode, 0, None));
            assert_eq!(all(walks, Variant::Any, &|_, _, _| None).unwrap(), []);
        }
    }
}

#[test]
fn a_bad_cost_is_a_fault_that_names_it() {
    let graphs = graph_of([(0, 1), (1, 2)]);
    let fault = |mode, variant, cost| {
        let walks = links(&graphs, Direction::Out).walks(node(0), Some(node(2)), shape(mode, 1, None));
        all(walks, variant, &|_, _, _| Some(cost)).unwrap_err().to_string()
    };
    for variant in [Variant::IntCost, Variant::FloatCost] {
        assert_eq!(fault(WalkMode::Shortest, variant, int::NIL), "the cost of a step is NIL");
        assert_eq!(fault(WalkMode::Shortest, variant, int::INF), "the cost of a step must be finite, but is INF");
        assert!(fault(WalkMode::Shortest, variant, -4).starts_with("the cost of a step must be 0 or more, but is -"));
        assert!(fault(WalkMode::AllShortest, variant, 0).contains("must be more than 0 under `all shortest`"));
    }
    assert!(fault(WalkMode::Shortest, Variant::IntCost, 1 << 61).starts_with("int overflow: the total cost"));
}

#[test]
fn a_bad_cost_that_no_walk_from_the_left_meets_is_no_fault() {
    // Edge 0 leads to the end, but not from the start.
    let graphs = graph_of([(4, 3), (0, 1), (1, 2), (2, 3)]);
    links(&graphs, Direction::In);
    let walks = links(&graphs, Direction::Out).walks(node(0), Some(node(3)), shape(WalkMode::Shortest, 1, None));
    let found = all(walks, Variant::IntCost, &|_, edge, _| Some(if edge.id() == 0 { -1 } else { 1 }));
    assert_eq!(found.unwrap().len(), 1);

    // Edge 1 fails the condition, so it is no step's `previous`.
    let from_right = WalkShape { starts_at: Side::Right, uses_previous: true, ..shape(WalkMode::Shortest, 1, None) };
    let search = |failing: u32| {
        let cost = |previous: Edge, edge: Edge, _| (edge.id() != failing).then_some(-i64::from(previous.id() == 1));
        all(links(&graphs, Direction::In).walks(node(3), None, from_right), Variant::IntCost, &cost)
    };
    assert_eq!(search(1).unwrap().len(), 3);
    assert_eq!(search(0).unwrap_err().kind(), FaultKind::Range);
}

#[test]
fn float_costs_are_added_from_the_left_whichever_way_the_search_goes() {
    let graphs = graph_of([(0, 1), (1, 2), (2, 5), (0, 3), (3, 4), (4, 5)]);
    let costs = [0.1, 0.2, 0.3, 0.3, 0.2, 0.1];
    for (starts_at, direction, start, end) in [(Side::Left, Direction::Out, 0, 5), (Side::Right, Direction::In, 5, 0)] {
        for bound_end in [None, Some(node(end))] {
            let shape = WalkShape { starts_at, ..shape(WalkMode::AllShortest, 1, None) };
            let mut walks = links(&graphs, direction).walks(node(start), bound_end, shape);
            let mut cost = |_, edge: Edge, _| Ok(Some(costs[edge.id() as usize]));
            let mut found = Vec::new();
            while let Some(far_end) = walks.next_end(Steps::FloatCost(&mut cost)).unwrap() {
                found.extend((far_end == node(end)).then(|| walks.edges()));
            }
            assert_eq!(found, [[3, 4, 5].map(Edge::from_id)]);
        }
    }
}

#[test]
fn a_cycle_whose_cost_is_lost_in_rounding_makes_no_ties() {
    let graphs = graph_of([(0, 1), (0, 2), (1, 2), (2, 1)]);
    let walks = links(&graphs, Direction::Out).walks(node(0), None, shape(WalkMode::AllShortest, 1, None));
    let found = take(walks, Variant::FloatCost, &|_, edge, _| Some(if edge.id() < 2 { 1 << 61 } else { 1 }), 9);
    assert_eq!(found.unwrap().len(), 2);
}

/// Counts the steps that it is asked about, and fails the test at a limit.
fn counting(asked: &Cell<usize>, limit: usize) -> impl Fn(Edge, Edge, Node) -> Option<i64> {
    move |_, _, _| {
        asked.set(asked.get() + 1);
        assert!(asked.get() <= limit, "more than {limit} steps were asked about");
        Some(1)
    }
}

fn clique(nodes: std::ops::Range<u32>) -> impl Iterator<Item = (u32, u32)> {
    nodes.clone().flat_map(move |a| nodes.clone().filter(move |&b| a != b).map(move |b| (a, b)))
}

#[test]
fn a_few_of_exponentially_many_walks_take_little_work() {
    let ladder = graph_of((0..60).flat_map(|i| [(i, i + 1); 2]));
    for mode in &MODES[1..] {
        for uses_previous in [false, true] {
            let shape = WalkShape { uses_previous, ..shape(*mode, 1, None) };
            let walks = links(&ladder, Direction::Out).walks(node(0), Some(node(60)), shape);
            let found = take(walks, Variant::Where, &counting(&Cell::new(0), 20_000), 50).unwrap();
            assert_eq!(found.iter().collect::<BTreeSet<_>>().len(), 50);
        }
    }
}

#[test]
fn a_depth_first_search_leaves_a_part_that_its_own_walk_has_cut_off() {
    // From the clique, the way to the end is back through node 0 and the first edge, which the walk has used.
    let graphs = graph_of([(0, 1), (1, 2), (1, 30), (15, 0)].into_iter().chain(clique(2..16)));
    for mode in [WalkMode::AllSimple, WalkMode::AllTrails] {
        let walks = links(&graphs, Direction::Out).walks(node(0), Some(node(30)), shape(mode, 1, None));
        assert_eq!(all(walks, Variant::Where, &counting(&Cell::new(0), 100_000)).unwrap().len(), 1);
    }
}

#[test]
fn a_search_starts_from_both_ends_once_that_has_been_earned() {
    let tree = graph_of((1..4096).map(|child| (child / 2, child)));
    for (mode, variant) in [(WalkMode::Shortest, Variant::Where), (WalkMode::AllShortest, Variant::FloatCost)] {
        let work = |graphs: &Graphs| {
            let asked = Cell::new(0);
            let walks = links(graphs, Direction::Out).walks(node(0), Some(node(4095)), shape(mode, 1, None));
            assert_eq!(all(walks, variant, &counting(&asked, usize::MAX)).unwrap()[0].1.len(), 12);
            asked.get()
        };
        let first = work(&tree);
        assert!(mode != WalkMode::Shortest || first > 2000, "{first}");
        assert!(work(&tree) < 100);
    }
}

#[test]
fn a_long_walk_needs_no_deep_stack() {
    const LENGTH: u32 = 90_000;
    let chain = graph_of((0..LENGTH).map(|i| (i, i + 1)));
    for mode in MODES {
        let walks = links(&chain, Direction::Out).walks(node(0), Some(node(LENGTH)), shape(mode, 1, None));
        let found = all(walks, Variant::Any, &|_, _, _| None).unwrap();
        assert_eq!(found, [(node(LENGTH), (0..LENGTH).map(Edge::from_id).collect())]);
    }
    // Without the memo, each of these takes billions of steps.
    let repeat = links(&chain, Direction::Out).repeated(1, None);
    assert!(!(0..LENGTH).any(|i| repeat.connects(node(i), node(i))));
    assert!((0..LENGTH).all(|i| repeat.connects(node(i), node(LENGTH))));
}

#[test]
fn searches_can_be_nested_and_shared_among_threads() {
    let mut graphs = graph_of((0..40).flat_map(|i| [(i, (i + 1) % 40), (i, (i * 7) % 40)]));
    let links = links(&graphs, Direction::Out);
    let all_shortest = shape(WalkMode::AllShortest, 1, None);
    let to_start = |from| all(links.walks(from, Some(node(0)), all_shortest), Variant::Any, &|_, _, _| None).unwrap();
    let alone: Vec<Found> = (0..40).map(node).map(to_start).collect();
    let checked = |_, _, right: Node| (to_start(right) == alone[right.id() as usize]).then_some(1);
    let nested = || all(links.walks(node(3), Some(node(0)), all_shortest), Variant::Where, &checked).unwrap();
    std::thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| assert_eq!(nested(), alone[3]));
        }
    });
    // Generated code relies on the borrow ending at the last use, though the search is still in scope.
    let mut walks = links.walks(node(3), None, all_shortest);
    assert_eq!(walks.next_end(Steps::Any).unwrap(), Some(node(4)));
    graphs.new_node().unwrap();
}

#[test]
fn nodes_along_takes_each_edge_either_way() {
    let graphs = graph_of([(0, 1), (2, 1), (2, 2)]);
    let edges = [0, 1, 2].map(Edge::from_id);
    assert_eq!(graphs.nodes_along(node(0), &edges).unwrap(), [0, 1, 2, 2].map(node));
    let fault = |start, edges: &[Edge]| graphs.nodes_along(start, edges).unwrap_err().to_string();
    assert_eq!(fault(node(2), &edges), "the edge `0 a-> 1` does not touch `2`, the node before it");
    assert_eq!(fault(node(0), &[Edge::NIL]), "an edge of the walk is NIL");
    assert_eq!(fault(Node::NIL, &[]), "the start of the walk is NIL");
}
