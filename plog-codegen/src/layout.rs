//! Prints a Rust file. prettyplease does the work, but leaves no blank line between items, so this adds them.

use syn::{File, Item, Type};

pub(crate) fn file(mut file: File) -> String {
    let items = std::mem::take(&mut file.items);
    let mut text = prettyplease::unparse(&file);
    file.attrs.clear();
    let mut previous = None;
    for item in items {
        let group = group_of(&item);
        if group.is_none() || group != previous {
            text.push('\n');
        }
        previous = group;
        file.items = vec![item];
        text += &prettyplease::unparse(&file);
    }
    text
}

/// Imports stand together, and so do constants of one kind.
fn group_of(item: &Item) -> Option<String> {
    let ty = match item {
        Item::Use(_) => return Some("use".to_owned()),
        Item::Const(constant) => &*constant.ty,
        Item::Static(constant) => &*constant.ty,
        _ => return None,
    };
    let Type::Path(named) = ty else { return None };
    named.path.segments.first().map(|segment| segment.ident.to_string())
}
