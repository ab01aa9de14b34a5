//! Checks only a program's declarations, so that a program with errors in its bodies still has an interface.

use crate::syntax::{Item, ItemKind};
use crate::{Compilation, Diagnostics, Includes, Options, Root, include, parser};

/// The program with every function's body and every graph's block left empty. It is not checked if a declaration has an error.
pub fn outline(root: Root, includes: &dyn Includes, options: Options) -> Compilation {
    let mut diagnostics = Diagnostics::default();
    let (sources, mut items) = include::gather(root, includes, parser::Recovery::Cautious, &mut diagnostics);
    if items.iter().any(|item| matches!(item.kind, ItemKind::Unparsed(_))) {
        return Compilation { sources, diagnostics: diagnostics.finish(), checked: None };
    }
    items.iter_mut().for_each(empty);
    crate::check(sources, &items, options)
}

fn empty(item: &mut Item) {
    match &mut item.kind {
        ItemKind::Function(function) => {
            function.body.iter_mut().for_each(|body| body.statements.clear());
            function.damaged = false;
        }
        ItemKind::Graph(_, block) => block.elements.clear(),
        _ => {}
    }
}
