//! Finds the name that a misspelt one was meant to be.

use crate::limits;

/// "did you mean ...?", if one of the candidates is close enough to what was written.
pub fn did_you_mean<'a>(written: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    closest(written, candidates).map(|name| format!("did you mean `{name}`?"))
}

/// The nearest candidate, allowing an edit distance of one for each three letters, and any change of case.
/// Ties go by spelling, so the order of the candidates does not matter.
pub fn closest<'a>(written: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if written.len() > limits::SUGGESTED_NAME_BYTES {
        return None;
    }
    let allowed = written.len() / 3;
    let folded = written.to_ascii_lowercase();
    candidates
        .into_iter()
        .filter(|&candidate| candidate != written && candidate.len().abs_diff(written.len()) <= allowed)
        .map(|candidate| (strsim::osa_distance(&folded, &candidate.to_ascii_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

/// Whether two names that are both valid are likely to be one name and a slip for it. This is far stricter than [`closest`],
/// which is for a name that is known to be wrong.
///
/// A slip changes the case, drops vowels (`grp`), swaps two neighbours, or adds, drops or changes one letter after the first.
/// Short names, and those of a series (`user1`, `user2`) or of a pair (`payer`, `payee`), differ so little on purpose.
pub(crate) fn is_slip(one: &str, other: &str) -> bool {
    let [shorter, longer] = if one.len() <= other.len() { [one, other] } else { [other, one] };
    if one == other || shorter.len() < SHORTEST_SLIP || longer.len() > limits::SUGGESTED_NAME_BYTES {
        return false;
    }
    if one.eq_ignore_ascii_case(other) {
        return true;
    }
    if series(one) == series(other) || role_stem(one).is_some_and(|stem| role_stem(other) == Some(stem)) {
        return false;
    }
    let [shorter, longer] = [shorter, longer].map(str::to_ascii_lowercase);
    if strsim::osa_distance(&shorter, &longer) > 1 {
        return shorter == without_later_vowels(&longer);
    }
    let is_swap = strsim::hamming(&shorter, &longer) == Ok(2);
    is_swap || longer.len() > SHORTEST_SLIP && shorter.bytes().next() == longer.bytes().next()
}

/// The fewest letters in a name that can be told from a slip.
const SHORTEST_SLIP: usize = 3;

/// A name without what tells the members of a series apart: `user` for `user2`, `user_b` and `userB`.
fn series(name: &str) -> &str {
    let stem = match name.as_bytes() {
        [.., b'_', b'a'..=b'z'] | [.., b'_' | b'a'..=b'z', b'A'..=b'Z'] => &name[..name.len() - 1],
        _ => name.trim_end_matches(|last: char| last.is_ascii_digit()),
    };
    stem.trim_end_matches('_')
}

/// `follow` for `follower`, `followee` and `followed`.
fn role_stem(name: &str) -> Option<&str> {
    ["er", "ee", "ed"].iter().find_map(|ending| name.strip_suffix(ending)).filter(|stem| stem.len() >= SHORTEST_SLIP)
}

fn without_later_vowels(name: &str) -> String {
    let is_kept = |&(position, letter): &(usize, char)| position == 0 || !"aeiou".contains(letter);
    name.char_indices().filter(is_kept).map(|(_, letter)| letter).collect()
}
