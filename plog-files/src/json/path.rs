//! The option `rows`: a path of keys, such as `resolve.nodes`, that leads to the rows inside any JSON.
//!
//! At an array, a number chooses one element, counting from 0, and a key applies to every element.

use super::tree::Value;
use crate::error::{ReadError, ReadResult, excerpt, excerpts};

/// The most paths that a message suggests.
const SUGGESTED_PATHS: usize = 8;
/// A message has no room for a longer path.
const SUGGESTED_BYTES: usize = 100;

pub(super) fn rows_at<'tree>(file: Value<'tree>, path: &str) -> ReadResult<Vec<Value<'tree>>> {
    let mut found = Found::default();
    let is_one_of_many = file.members().nth(1).is_some();
    file.members().for_each(|value| found.follow(value, path.strip_prefix('.').unwrap_or(path), is_one_of_many));
    let cause = match found.values[..] {
        [] => "nothing".to_owned(),
        [only] if only.is_object() && !found.is_among_many => {
            format!("an object with the keys {}, and no array", excerpts(only.members().map(Value::key)))
        }
        [first, ..] if !first.is_nested() => "a single value, and no array".to_owned(),
        _ if found.values.iter().all(|value| value.is_array() && value.members().all(Value::is_nested)) => {
            return Ok(found.values.into_iter().flat_map(Value::members).collect());
        }
        _ if found.is_among_many => return Ok(found.values),
        _ => return Ok(rows_in(found.values)),
    };
    let fix =
        suggestion(file).map_or("the file has no array of rows inside it".to_owned(), |option| format!("say {option}"));
    Err(ReadError::whole(format!("the path {} in `rows` leads to {cause}; {fix}", excerpt(path))))
}

/// The rows that some values stand for: the elements of one array, or of several arrays of objects, as a web service
/// gives page by page; or else the values themselves.
pub(super) fn rows_in(values: Vec<Value>) -> Vec<Value> {
    let is_page = |value: &Value| value.is_array() && value.members().all(Value::is_object);
    if matches!(values[..], [only] if only.is_array()) || values.iter().all(is_page) {
        values.into_iter().flat_map(Value::members).collect()
    } else {
        values
    }
}

/// Whether a value is an array that starts with a row.
pub(super) fn holds_rows(value: Value) -> bool {
    value.is_array() && value.members().next().is_some_and(Value::is_nested)
}

/// The paths that lead to rows, as in "`rows = "a"` or `rows = "b.c"`", if there are any.
pub(super) fn suggestion(file: Value) -> Option<String> {
    suggestion_among(file.members().collect())
}

/// [`suggestion`], for paths that start at each of these values.
pub(super) fn suggestion_among(values: Vec<Value>) -> Option<String> {
    let mut paths = Vec::new();
    // Breadth first, so that the outer arrays are named if there are too many.
    let mut level = vec![(String::new(), values)];
    while !level.is_empty() && paths.len() < SUGGESTED_PATHS {
        level = level.iter().flat_map(|(path, values)| inner_paths(path, values)).collect();
        let with_rows = level.iter().filter(|(_, values)| values.iter().copied().any(holds_rows));
        paths.extend(with_rows.map(|(path, _)| excerpt(&format!("rows = {path:?}"))));
    }
    paths.truncate(SUGGESTED_PATHS);
    let last = paths.pop()?;
    Some(if paths.is_empty() { last } else { format!("{} or {last}", paths.join(", ")) })
}

/// Each path that is one key longer and leads to nested values, with those.
fn inner_paths<'tree>(path: &str, values: &[Value<'tree>]) -> Vec<(String, Vec<Value<'tree>>)> {
    let elements = values.iter().filter(|value| value.is_array()).flat_map(|array| array.members());
    let objects = values.iter().copied().chain(elements).filter(|value| value.is_object());
    let mut members: Vec<_> = objects.flat_map(Value::members).filter(|member| member.is_nested()).collect();
    members.retain(|member| path.len() + member.key().len() < SUGGESTED_BYTES && !member.key().is_empty());
    members.sort_by_key(|member| member.key());
    let point = if path.is_empty() { "" } else { "." };
    let groups = members.chunk_by(|one, other| one.key() == other.key());
    groups.map(|group| (format!("{path}{point}{}", group[0].key()), group.to_vec())).collect()
}

/// The values that a path leads to.
#[derive(Default)]
struct Found<'tree> {
    values: Vec<Value<'tree>>,
    /// Whether the path went through every element of some array, so that an object at its end is one row of many.
    is_among_many: bool,
}

impl<'tree> Found<'tree> {
    /// The limit on nesting bounds the recursion.
    fn follow(&mut self, value: Value<'tree>, path: &str, is_one_of_many: bool) {
        if path.is_empty() {
            self.values.extend((!value.is_null()).then_some(value));
            self.is_among_many |= is_one_of_many;
        } else if value.is_object() {
            // A key may itself hold points.
            for member in value.members() {
                match path.strip_prefix(member.key()) {
                    Some(rest) if rest.is_empty() || rest.starts_with('.') => {
                        self.follow(member, rest.get(1..).unwrap_or_default(), is_one_of_many);
                    }
                    _ => {}
                }
            }
        } else {
            let (step, rest) = path.split_once('.').unwrap_or((path, ""));
            match step.parse() {
                Ok(index) => {
                    value.members().nth(index).into_iter().for_each(|one| self.follow(one, rest, is_one_of_many))
                }
                Err(_) => value.members().for_each(|element| self.follow(element, path, true)),
            }
        }
    }
}
