//! Reads the attributes of a node or an edge. A nested list becomes a JSON object, and a repeated key an array.
//!
//! A key may recur at a list's very end, so lists are gathered first and spelt afterwards. Neither step recurses.

use foldhash::HashMap;
use plog_rt::Str;

use super::syntax::{Pair, Parser};
use crate::error::ReadResult;
use crate::json::push_quoted;
use crate::limits;
use crate::literal::{Form, Literal};

enum Member {
    Scalar(Literal),
    /// A position among the lists.
    List(usize),
}

/// All that one list says under one key.
struct Group {
    key: Str,
    line: u64,
    members: Vec<Member>,
}

/// Reads the rest of a list, and gives its keys, values and lines.
pub(super) fn read_attributes(parser: &mut Parser) -> ReadResult<Vec<(Str, Literal, u64)>> {
    let lists = gather(parser)?;
    let attribute = |group: &Group| {
        let value = match group.members.as_slice() {
            [Member::Scalar(value)] => value.clone(),
            members => Literal::new(&spell(members, &lists), Form::Gml),
        };
        (group.key.clone(), value, group.line)
    };
    Ok(lists[0].iter().map(attribute).collect())
}

/// The list that is being read, and then those inside it.
fn gather(parser: &mut Parser) -> ReadResult<Vec<Vec<Group>>> {
    let mut lists = vec![Vec::new()];
    let mut open = vec![0];
    let mut positions = HashMap::<(usize, Str), usize>::default();
    let mut nested_bytes = 0;
    while let Some(&current) = open.last() {
        let Some(Pair { key, value, line }) = parser.next_pair()? else {
            open.pop();
            continue;
        };
        nested_bytes = if current == 0 { 0 } else { nested_bytes + key.len() };
        nested_bytes += value.as_ref().map_or(0, |value| value.written.len());
        limits::check_string(nested_bytes, line)?;
        let member = value.map(Member::Scalar).unwrap_or_else(|| {
            open.push(lists.len());
            lists.push(Vec::new());
            Member::List(lists.len() - 1)
        });
        let groups: &mut Vec<Group> = &mut lists[current];
        match *positions.entry((current, key.clone())).or_insert(groups.len()) {
            known if known < groups.len() => groups[known].members.push(member),
            limits::ATTRIBUTE_NAMES if current == 0 => return Err(limits::too_many_attributes(line)),
            _ => groups.push(Group { key, line, members: vec![member] }),
        }
    }
    Ok(lists)
}

/// What is still to be spelt.
#[derive(Clone, Copy)]
enum Step<'lists> {
    Sign(char),
    /// The members that share a key.
    Members(&'lists [Member]),
    /// The members of an array from one on.
    Elements(&'lists [Member]),
    /// The groups of a list from one on.
    Groups(&'lists [Group]),
}

fn spell(members: &[Member], lists: &[Vec<Group>]) -> String {
    let mut json = String::new();
    let mut steps = vec![Step::Members(members)];
    while let Some(step) = steps.pop() {
        match step {
            Step::Sign(sign) => json.push(sign),
            Step::Members([Member::Scalar(value)]) => match value.clone().normalised() {
                number if number.is_finite_number() => json.push_str(&number.written),
                _ => push_quoted(&value.written, &mut json),
            },
            Step::Members([Member::List(list)]) => {
                steps.extend([Step::Sign('}'), Step::Groups(&lists[*list]), Step::Sign('{')]);
            }
            Step::Members(members) => steps.extend([Step::Sign(']'), Step::Elements(members), Step::Sign('[')]),
            Step::Elements([]) | Step::Groups([]) => {}
            Step::Elements([first, rest @ ..]) => {
                steps.push(Step::Elements(rest));
                steps.extend(rest.first().map(|_| Step::Sign(',')));
                steps.push(Step::Members(std::slice::from_ref(first)));
            }
            Step::Groups([first, rest @ ..]) => {
                push_quoted(&first.key, &mut json);
                json.push(':');
                steps.push(Step::Groups(rest));
                steps.extend(rest.first().map(|_| Step::Sign(',')));
                steps.push(Step::Members(&first.members));
            }
        }
    }
    json
}
