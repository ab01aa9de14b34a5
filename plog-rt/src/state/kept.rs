//! Reads a kept attribute as the property of its name, for a program that has come to declare one.
//!
//! The runtime has none of the readers' rules for values. So it takes only text that can mean one thing, and refuses the rest.

use super::image::{Column, KeptImage, Values};
use super::{Scalar, Type};
use crate::{Fault, Result, Str, int, time};

/// The form of a DOT string that still has its backslashes.
const DOT_ESCAPED: i64 = 7;

pub(super) fn as_property(name: &str, kept: &KeptImage, ty: Type) -> Result<Values> {
    let column = |texts: &Column, forms: &Column| -> Result<Column> {
        let mut column = Column::with_capacity(texts.len());
        for (id, text) in texts {
            let Scalar::String(text) = text else { continue };
            let form = forms.binary_search_by_key(id, |&(id, _)| id).ok().map(|position| &forms[position].1);
            let has_escapes = matches!(form, Some(Scalar::Int(DOT_ESCAPED))) && text.contains('\\');
            let value = parse(text, ty).filter(|value| !value.is_nil() && !has_escapes);
            column.push((*id, value.ok_or_else(|| does_not_fit(name, text, ty))?));
        }
        Ok(column)
    };
    Ok(Values {
        ty,
        of_nodes: column(&kept.texts.of_nodes, &kept.forms.of_nodes)?,
        of_edges: column(&kept.texts.of_edges, &kept.forms.of_edges)?,
    })
}

fn parse(text: &Str, ty: Type) -> Option<Scalar> {
    match ty {
        Type::Int => text.parse().ok().filter(|&number| int::is_finite(number)).map(Scalar::Int),
        Type::Float => text.parse().ok().map(Scalar::Float),
        Type::Bool => Some(Scalar::Bool(text.to_ascii_lowercase().parse().ok())),
        Type::String => Some(Scalar::String(text.clone())),
        Type::Time => Some(Scalar::Int(time::parse(text))),
        Type::Node | Type::Edge => None,
    }
}

fn does_not_fit(name: &str, text: &str, ty: Type) -> Fault {
    let start: String = text.chars().take(40).collect();
    let ty = ty.spelling();
    Fault::file(format!(
        "the attribute `{name}` has the value `{start}`, which cannot be read as the program's `prop {ty} {name}`"
    ))
}
