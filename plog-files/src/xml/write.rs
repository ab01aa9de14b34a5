//! Spells text and ids in XML.

use std::io;

use super::EDGE_ID;
use crate::document::{Fields, are_distinct};
use crate::literal::Form;
use crate::output::{Output, cannot_hold};

/// The field `edge_id`, if its values could be XML ids. Copies of an edge share theirs.
pub(crate) fn edge_id_field(fields: &Fields) -> Option<usize> {
    let position = fields.names.iter().position(|name| name == EDGE_ID)?;
    let values = fields.snapshot.items().flat_map(|edge| fields.of(edge)).filter(|&(field, _)| field == position);
    let ids = values.map(|(_, id)| id.filter(|id| id.form == Form::Text).map(|id| id.written));
    are_distinct(&ids.collect::<Option<Vec<_>>>()?).then_some(position)
}

pub(crate) fn push_attribute(name: &str, value: &str, output: &mut Output) -> io::Result<()> {
    write!(output, " {name}=\"");
    push_text(value, output)?;
    output.push("\"");
    Ok(())
}

pub(crate) fn push_text(text: &str, output: &mut Output) -> io::Result<()> {
    for character in text.chars() {
        match character {
            '<' => output.push("&lt;"),
            '>' => output.push("&gt;"),
            '&' => output.push("&amp;"),
            '"' => output.push("&quot;"),
            // A parser would turn these into spaces or LF.
            '\t' | '\n' | '\r' => write!(output, "&#{};", u32::from(character)),
            ..' ' | '\u{fffe}' | '\u{ffff}' => return Err(cannot_hold(text, character, "XML")),
            _ => output.text.push(character),
        }
    }
    Ok(())
}
