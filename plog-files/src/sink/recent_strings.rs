//! Interns the strings of a load, so that a column of countries or merchants shares one allocation for each.
//!
//! Beside the memory that this saves, two values that share an allocation are known to be equal without reading it.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use plog_rt::{Nil, Str};

const MOST_SLOTS: usize = 1 << 15;

/// A direct-mapped cache: a string takes the place of any other with the same slot. It grows as it is used.
#[derive(Default)]
pub(super) struct RecentStrings {
    /// The hash of the string in each slot, by which most others are told from it without reading it.
    hashes: Vec<u32>,
    strings: Vec<Str>,
    /// How many strings have been made since it last grew.
    misses: usize,
}

impl RecentStrings {
    pub(super) fn intern(&mut self, text: &str) -> Str {
        if text.len() <= Str::INLINE_BYTES {
            return Str::from(text);
        }
        if self.misses >= self.strings.len() && self.strings.len() < MOST_SLOTS {
            let slots = (self.strings.len() * 8).max(64);
            *self = RecentStrings { hashes: vec![0; slots], strings: vec![Str::NIL; slots], misses: 0 };
        }
        let hash = FixedState::default().hash_one(text);
        let slot = hash as usize & (self.strings.len() - 1);
        let high_bits = (hash >> 32) as u32;
        if self.hashes[slot] != high_bits || self.strings[slot] != text {
            self.hashes[slot] = high_bits;
            self.strings[slot] = Str::from(text);
            self.misses += 1;
        }
        self.strings[slot].clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_repeated_string_shares_its_text_and_no_other_does() {
        let mut recent = RecentStrings::default();
        for number in 0..100_000 {
            let text = format!("a rather long name, number {number}");
            let first = recent.intern(&text);
            assert_eq!(&*first, text);
            if number > MOST_SLOTS {
                assert_eq!(recent.intern(&text).as_ptr(), first.as_ptr());
            }
        }
    }
}
