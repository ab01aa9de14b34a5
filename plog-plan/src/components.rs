//! Finds the connected components of a small hypergraph.

/// The vertices, in groups that no edge joins. Groups and their members keep the order of `vertices`.
pub fn components<T: Copy + PartialEq>(vertices: &[T], edges: &[Vec<T>]) -> Vec<Vec<T>> {
    let mut group_of: Vec<usize> = (0..vertices.len()).collect();
    for edge in edges {
        let positions = (0..vertices.len()).filter(|&position| edge.contains(&vertices[position]));
        let joined: Vec<usize> = positions.map(|position| group_of[position]).collect();
        let Some(&first) = joined.iter().min() else { continue };
        group_of.iter_mut().filter(|group| joined.contains(group)).for_each(|group| *group = first);
    }
    let mut groups = vec![Vec::new(); vertices.len()];
    for (&vertex, group) in vertices.iter().zip(group_of) {
        groups[group].push(vertex);
    }
    groups.retain(|group| !group.is_empty());
    groups
}
