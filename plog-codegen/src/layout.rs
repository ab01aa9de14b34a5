//! Prints a Rust file. prettyplease does the work, but leaves no blank line between items, so this adds them.
//!
//! It prints an item that has no tokens as an empty line.

use std::mem;

use proc_macro2::TokenStream;
use syn::{AttrStyle, Attribute, File, ImplItem, Item, TraitItem, Type};

pub(crate) fn file(mut file: File) -> String {
    space_items(&mut file.items, &file.attrs);
    prettyplease::unparse(&file)
}

/// `attributes` are those of the file or module that holds the items.
fn space_items(items: &mut Vec<Item>, attributes: &[Attribute]) {
    for item in items.iter_mut() {
        match item {
            Item::Mod(module) => {
                if let Some((_, items)) = &mut module.content {
                    space_items(items, &module.attrs);
                }
            }
            Item::Impl(block) => separate(&mut block.items, ImplItem::Verbatim, |_| None),
            Item::Trait(block) => separate(&mut block.items, TraitItem::Verbatim, |_| None),
            _ => {}
        }
    }
    separate(items, Item::Verbatim, group_of);
    if attributes.iter().any(|attribute| matches!(attribute.style, AttrStyle::Inner(_))) {
        items.insert(0, Item::Verbatim(TokenStream::new()));
    }
}

/// Puts a blank line between neighbours, unless they are of one group.
fn separate<T>(items: &mut Vec<T>, verbatim: fn(TokenStream) -> T, group_of: fn(&T) -> Option<String>) {
    for item in mem::take(items) {
        let group = group_of(&item);
        if items.last().is_some_and(|previous| group.is_none() || group != group_of(previous)) {
            items.push(verbatim(TokenStream::new()));
        }
        items.push(item);
    }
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
