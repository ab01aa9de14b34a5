//! Force-directed layout: edges attract their ends, and all nodes repel one another.
//!
//! These are Fruchterman and Reingold's forces, from "Graph drawing by force-directed placement". An edge between two
//! busy nodes pulls less, so that a dense cluster opens up.

use super::geometry::Point;
use super::quadtree::Quadtree;

/// Small graphs get more rounds than large ones, within these limits.
const ROUNDS: (usize, usize) = (200, 1000);
const NODE_ROUNDS: usize = 1_000_000;
/// Pulls everything to the middle, so that a long chain curls up and does not set the picture's scale.
const GRAVITY: f64 = 0.08;

/// Takes and gives the places of a connected graph's nodes, in any unit.
pub(super) fn simulate(neighbours: &[Vec<usize>], start: &[Point]) -> Vec<Point> {
    let count = start.len();
    let dispersion = (start.iter().map(|place| place.dot(*place)).sum::<f64>() / count as f64).sqrt();
    let size = (count as f64).sqrt();
    let scale = 2.0 * size / dispersion.max(1e-12);
    // Nodes with the same neighbours start at one place, and no force could tell them apart.
    let mut places: Vec<_> = start.iter().enumerate().map(|(node, &at)| at * scale + Point::scattered(node)).collect();
    let edge_weights: Vec<_> = neighbours.iter().map(|others| 1.0 / (others.len() as f64).sqrt()).collect();

    let rounds = (NODE_ROUNDS / count).clamp(ROUNDS.0, ROUNDS.1);
    for round in 0..rounds {
        let left = 1.0 - round as f64 / rounds as f64;
        let longest_step = 0.005 + 0.3 * size * left * left * left;
        let tree = Quadtree::new(&places);
        for (node, others) in neighbours.iter().enumerate() {
            let here = places[node];
            let mut force = tree.repulsion_at(here) - here * GRAVITY;
            let mut stiffness = GRAVITY;
            for &other in others {
                let toward = places[other] - here;
                let strength = toward.length() * edge_weights[node].max(edge_weights[other]);
                force = force + toward * strength;
                stiffness += strength;
            }
            // About as far as would bring the forces into balance.
            let step = force * (0.7 / stiffness);
            places[node] = here + step.unit() * step.length().min(longest_step);
        }
    }
    places
}
