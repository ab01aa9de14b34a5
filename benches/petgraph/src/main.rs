//! The benchmark's tasks in petgraph, on its fastest graph type, `Csr`. It takes a task's name and its arguments.

use std::collections::VecDeque;
use std::error::Error;
use std::time::Instant;
use std::{env, fs};

use petgraph::algo::dijkstra;
use petgraph::csr::Csr;
use petgraph::unionfind::UnionFind;
use petgraph::visit::{Bfs, EdgeRef, IntoEdgeReferences, Walker};

type Graph = Csr<(), f64>;
type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["bfs", path, searches] => {
            let graph = load(path, 0)?;
            let searches = searches.parse()?;
            let kernel = || (0..searches).map(|start| depths(&graph, start)).collect::<Vec<_>>();
            measure(kernel, |all| {
                distances(all.into_iter().flatten().filter(|&depth| depth != u32::MAX).map(f64::from))
            });
        }
        ["shortest_paths", path] => {
            let graph = load(path, 0)?;
            measure(|| dijkstra(&graph, 0, None, |edge| *edge.weight()), |found| distances(found.into_values()));
        }
        ["components", path] => {
            let graph = load(path, 0)?;
            measure(|| components(&graph), |labels| sizes(&labels));
        }
        ["reach", people, follows, askers] => {
            let graph = load(follows, fs::read_to_string(people)?.lines().count() - 1)?;
            let askers = askers.parse()?;
            let kernel = || (0..askers).map(|asker| Bfs::new(&graph, asker).iter(&graph).count() - 1).sum::<usize>();
            measure(kernel, |found| found.to_string());
        }
        _ => return Err("no such task".into()),
    }
    Ok(())
}

/// Prints the answer, and the best time of three.
fn measure<T>(kernel: impl Fn() -> T, answer: impl FnOnce(T) -> String) {
    let timed = || {
        let start = Instant::now();
        let result = std::hint::black_box(kernel());
        (start.elapsed(), result)
    };
    let earlier = timed().0.min(timed().0);
    let (last, result) = timed();
    println!("{}", answer(result));
    eprintln!("seconds {:.6}", earlier.min(last).as_secs_f64());
}

/// Reads a sorted list of edges, less any header.
fn load(path: &str, least_nodes: usize) -> Result<Graph> {
    let mut edges = Vec::new();
    for line in fs::read_to_string(path)?.lines().skip(usize::from(path.ends_with(".csv"))) {
        let cells = line.split([' ', ',']).map(str::parse).collect::<std::result::Result<Vec<u32>, _>>()?;
        edges.push((cells[0], cells[1], cells.get(2).map_or(1.0, |&weight| f64::from(weight))));
    }
    let mut graph = Graph::from_sorted_edges(&edges).map_err(|_| "the edges are not sorted")?;
    while graph.node_count() < least_nodes {
        graph.add_node(());
    }
    Ok(graph)
}

/// petgraph's `Bfs` gives no depths, so this is the loop that its users write.
fn depths(graph: &Graph, start: u32) -> Vec<u32> {
    let mut depths = vec![u32::MAX; graph.node_count()];
    let mut waiting = VecDeque::from([start]);
    depths[start as usize] = 0;
    while let Some(node) = waiting.pop_front() {
        for &next in graph.neighbors_slice(node) {
            if depths[next as usize] == u32::MAX {
                depths[next as usize] = depths[node as usize] + 1;
                waiting.push_back(next);
            }
        }
    }
    depths
}

/// What `connected_components` does, but keeping the labels.
fn components(graph: &Graph) -> Vec<u32> {
    let mut sets = UnionFind::new(graph.node_count());
    graph.edge_references().for_each(|edge| _ = sets.union(edge.source(), edge.target()));
    sets.into_labeling()
}

fn distances(reached: impl Iterator<Item = f64>) -> String {
    let (count, sum) = reached.fold((0, 0.0), |(count, sum), distance| (count + 1, sum + distance));
    format!("{count} {sum}")
}

fn sizes(labels: &[u32]) -> String {
    let mut sizes = vec![0; labels.len()];
    labels.iter().for_each(|&label| sizes[label as usize] += 1);
    format!("{} {}", sizes.iter().filter(|&&size| size > 0).count(), sizes.iter().max().unwrap_or(&0))
}
