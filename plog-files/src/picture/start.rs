//! A first placing of a connected graph, in which distances roughly follow hops. Forces alone would leave it tangled.
//!
//! This is Brandes and Pich's pivot MDS, from "Eigensolver methods for progressive multidimensional scaling of large
//! data".

use super::geometry::Point;

const PIVOTS: usize = 40;
const POWER_ROUNDS: usize = 60;

pub(super) fn places(neighbours: &[Vec<usize>]) -> Vec<Point> {
    let columns = centred(pivot_distances(neighbours));
    let products: Vec<Vec<f64>> =
        columns.iter().map(|one| columns.iter().map(|other| dot(one, other)).collect()).collect();
    let first = leading_vector(&products, &vec![0.0; columns.len()]);
    let second = leading_vector(&products, &first);
    let along =
        |axis: &[f64], node: usize| columns.iter().zip(axis).map(|(column, weight)| column[node] * weight).sum();
    (0..neighbours.len()).map(|node| Point::new(along(&first, node), along(&second, node))).collect()
}

/// The nodes that a search reaches, in order. It sets their `hops`, which must be `None` until then.
pub(super) fn search(neighbours: &[Vec<usize>], start: usize, hops: &mut [Option<u32>]) -> Vec<usize> {
    hops[start] = Some(0);
    let mut reached = vec![start];
    let mut next = 0;
    while let Some(&node) = reached.get(next) {
        for &other in &neighbours[node] {
            if hops[other].is_none() {
                hops[other] = hops[node].map(|so_far| so_far + 1);
                reached.push(other);
            }
        }
        next += 1;
    }
    reached
}

/// The squared hops from each pivot. Each is the node furthest from those before it.
fn pivot_distances(neighbours: &[Vec<usize>]) -> Vec<Vec<f64>> {
    let mut nearest = vec![f64::INFINITY; neighbours.len()];
    let column = |_| {
        let pivot = (0..nearest.len()).max_by(|&one, &other| nearest[one].total_cmp(&nearest[other])).unwrap_or(0);
        let mut hops = vec![None; neighbours.len()];
        search(neighbours, pivot, &mut hops);
        let squares: Vec<_> = hops.iter().map(|hops| f64::from(hops.unwrap_or(0).pow(2))).collect();
        nearest.iter_mut().zip(&squares).for_each(|(least, &square)| *least = least.min(square));
        squares
    };
    (0..PIVOTS.min(neighbours.len())).map(column).collect()
}

/// Makes each row and each column add up to zero.
fn centred(mut columns: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    for column in &mut columns {
        let mean = column.iter().sum::<f64>() / column.len() as f64;
        column.iter_mut().for_each(|value| *value -= mean);
    }
    for row in 0..columns.first().map_or(0, Vec::len) {
        let mean = columns.iter().map(|column| column[row]).sum::<f64>() / columns.len() as f64;
        columns.iter_mut().for_each(|column| column[row] -= mean);
    }
    columns
}

/// The eigenvector with the greatest value, of those at right angles to `other`.
fn leading_vector(matrix: &[Vec<f64>], other: &[f64]) -> Vec<f64> {
    let is_first = other.iter().all(|&value| value == 0.0);
    let guess = (0..matrix.len()).map(Point::scattered).map(|point| if is_first { point.x } else { point.y });
    (0..POWER_ROUNDS).fold(guess.collect(), |vector: Vec<f64>, _| {
        let image: Vec<_> = matrix.iter().map(|row| dot(row, &vector)).collect();
        let overlap = dot(&image, other);
        let rest: Vec<_> = image.iter().zip(other).map(|(value, other)| value - overlap * other).collect();
        let length = dot(&rest, &rest).sqrt().max(1e-12);
        rest.iter().map(|value| value / length).collect()
    })
}

fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}
