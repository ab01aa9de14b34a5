//! Chooses which places of a pattern are linked.

use crate::support::Rng;

/// The positions of a link's left and right places.
pub type Ends = [usize; 2];

pub struct Shape {
    pub places: usize,
    pub links: Vec<Ends>,
    /// Whether it has cycles on purpose, so that its plan intersects neighbour lists.
    pub is_cyclic: bool,
}

/// A repeat makes one likelier.
const CYCLIC: [&[Ends]; 9] = [
    // Triangles: transitive, cyclic, and with a tail.
    &[[0, 1], [1, 2], [0, 2]],
    &[[0, 1], [1, 2], [0, 2]],
    &[[0, 1], [1, 2], [2, 0]],
    &[[0, 1], [1, 2], [0, 2], [2, 3]],
    // A square, a diamond, and 4-cliques.
    &[[0, 1], [1, 2], [2, 3], [3, 0]],
    &[[0, 1], [1, 2], [1, 3], [0, 2], [0, 3]],
    &[[0, 1], [1, 2], [2, 3], [0, 2], [0, 3], [1, 3]],
    &[[0, 1], [1, 2], [2, 3], [0, 2], [0, 3], [1, 3]],
    &[[0, 1], [1, 2], [2, 3], [0, 2], [0, 3], [1, 3]],
];

impl Shape {
    /// Mostly a tree, with a few more links that close cycles.
    pub fn irregular(places: usize, rng: &mut Rng) -> Shape {
        let mut links: Vec<Ends> = (1..places).map(|later| [rng.below(later).max(rng.below(later)), later]).collect();
        links.retain(|_| !rng.one_in(12));
        for _ in 0..rng.pick(&[0, 0, 0, 1, 1, 2, 3]).min(places - 1) {
            let one = rng.below(places);
            let step = rng.below(places - 1) + 1;
            links.push([one, if rng.one_in(10) { one } else { (one + step) % places }]);
        }
        Shape { places, links, is_cyclic: false }
    }

    pub fn cyclic(rng: &mut Rng) -> Shape {
        let links = rng.pick(&CYCLIC).to_vec();
        Shape { places: links.as_flattened().iter().max().unwrap() + 1, links, is_cyclic: true }
    }

    /// A long path, a star, a tree or two separate paths, whose counts can be factorised.
    pub fn acyclic(rng: &mut Rng) -> Shape {
        let places = rng.pick(&[4, 5, 5, 5, 6]);
        let kind = rng.below(5);
        let parent = |place: usize| match kind {
            0 | 1 => Some(place - 1),
            2 => Some(0),
            3 => Some(rng.below(place)),
            _ => (place != places / 2).then_some(place - 1),
        };
        let parents = (1..places).map(parent);
        let links = parents.zip(1..).filter_map(|(parent, place)| Some([parent?, place])).collect();
        Shape { places, links, is_cyclic: false }
    }
}
