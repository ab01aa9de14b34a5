//! Finds the attributes that one node or edge has, in time proportional to their number.
//!
//! Every item is asked for each common attribute, which needs no memory. A rare attribute is listed with the items that
//! have it. So a file with a key of its own on each node is saved in linear time.

/// An attribute is common if at least one in this many items has it.
const COMMON_SHARE: usize = 8;

/// Knows each attribute by its position, and each item by its id.
#[derive(Default)]
pub(super) struct AttributeIndex {
    /// Ascending.
    common: Vec<u32>,
    /// An item and a rare attribute that it has, sorted.
    rare: Vec<(u32, u32)>,
}

impl AttributeIndex {
    /// `owners` gives, for each attribute, the ids of the items that have it.
    pub(super) fn new(item_count: usize, owners: impl Iterator<Item = impl Iterator<Item = u32>>) -> Self {
        let least_common = item_count.div_ceil(COMMON_SHARE);
        let mut index = Self::default();
        for (ids, attribute) in owners.zip(0..) {
            let start = index.rare.len();
            index.rare.extend(ids.take(least_common).map(|id| (id, attribute)));
            if index.rare.len() - start == least_common {
                index.rare.truncate(start);
                index.common.push(attribute);
            }
        }
        index.rare.shrink_to_fit();
        index.rare.sort_unstable();
        index
    }

    /// The attributes that an item may have, ascending.
    pub(super) fn candidates(&self, id: u32) -> impl Iterator<Item = usize> {
        let mut common = self.common.as_slice();
        let mut rare = &self.rare[self.rare.partition_point(|&(owner, _)| owner < id)..];
        std::iter::from_fn(move || match rare.first() {
            Some(&(owner, attribute)) if owner == id && common.first().is_none_or(|&next| attribute < next) => {
                rare = &rare[1..];
                Some(attribute as usize)
            }
            _ => common.split_off_first().map(|&attribute| attribute as usize),
        })
    }
}
