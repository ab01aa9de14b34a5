//! Gives each category, such as a kind of node, one of a few colours or shapes.

use std::cmp::Reverse;

use foldhash::HashMap;

pub(super) struct Categories<'text> {
    /// Those that have a mark of their own, in the order met. The position is the mark.
    pub(super) marked: Vec<&'text str>,
    /// How many more there are, for which no mark is left.
    pub(super) unmarked_count: usize,
    marks: HashMap<&'text str, usize>,
}

impl<'text> Categories<'text> {
    /// If there are more categories than marks, the commonest get them. No two share one, which would mislead.
    pub(super) fn new(values: impl Iterator<Item = &'text str>, mark_count: usize) -> Self {
        let mut marked = Vec::new();
        let mut counts = HashMap::<&str, usize>::default();
        for value in values {
            *counts.entry(value).or_insert_with(|| {
                marked.push(value);
                0
            }) += 1;
        }
        if marked.len() > mark_count {
            marked.sort_by_key(|value| Reverse(counts[value]));
            marked.truncate(mark_count);
        }
        let marks = marked.iter().copied().zip(0..).collect();
        Self { unmarked_count: counts.len() - marked.len(), marked, marks }
    }

    pub(super) fn mark_of(&self, value: &str) -> Option<usize> {
        self.marks.get(value).copied()
    }

    /// What a legend calls those that have no mark, if there are any.
    pub(super) fn others(&self) -> Option<String> {
        match self.unmarked_count {
            0 => None,
            1 => Some("1 other".to_owned()),
            count => Some(format!("{count} others")),
        }
    }
}
