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
