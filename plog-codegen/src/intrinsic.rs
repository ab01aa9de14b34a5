//! The Rust for each intrinsic: graph edits, writes to properties and items, ranges and sums.

use plog_front::checked::{GraphClass, Type};
use plog_plan::physical::{Constant, Element, Expr, Intrinsic, Subject};
use proc_macro2::TokenStream;
use quote::quote;

use crate::code::{Code, Precedence};
use crate::expression::constant;
use crate::printer::Printer;
use crate::types;

impl Printer<'_> {
    pub fn intrinsic(&self, intrinsic: &Intrinsic, operands: &[Expr], ty: &Type) -> Code {
        let value = |position: usize| self.value(&operands[position]);
        let arguments =
            |first: usize| operands[first..].iter().map(|operand| self.value(operand).argument()).collect::<Vec<_>>();
        let call = |function: TokenStream, operands: &[Code]| Code::atom(quote!(#function(#(#operands),*)));
        let of_graph = |method: TokenStream| {
            let graph = value(0).borrowed();
            call(quote!(graphs[#graph].#method), &arguments(1))
        };
        let method = |method: TokenStream, operand: Code| value(0).receiver().then(quote!(.#method(#operand)));
        match intrinsic {
            Intrinsic::NewNode => call(quote!(graphs.new_node), &[]),
            Intrinsic::NewEdge => call(quote!(graphs.new_edge), &[]),
            Intrinsic::NewGraph(class) if *class == GraphClass::default() => call(quote!(graphs.new_graph), &[]),
            Intrinsic::NewGraph(class) => call(quote!(graphs.new_graph_of), &[Code::atom(types::graph_class(*class))]),
            Intrinsic::NewCollection => Code::atom(types::empty(ty)),
            Intrinsic::FindNode => of_graph(quote!(find)),
            Intrinsic::FindEdge => of_graph(quote!(find_edge)),
            Intrinsic::FindLabel => call(quote!(graphs.find_label), &[value(0).borrowed()]),
            Intrinsic::InternLabel => call(quote!(graphs.intern_label), &[value(0).borrowed()]),
            Intrinsic::AddNode => call(quote!(graphs.join), &arguments(0)),
            Intrinsic::AddVariable => {
                call(quote!(graphs.join_variable), &[value(0).borrowed(), value(1).borrowed_mut()])
            }
            Intrinsic::AddKinds(kinds) => {
                call(quote!(props.with_kinds), &[value(0).owned(), Code::atom(self.kind_list(kinds))])
            }
            Intrinsic::AddEdge => call(quote!(graphs.link), &arguments(0)),
            Intrinsic::AddElements(elements) => self.table(&value(0).borrowed(), elements),
            Intrinsic::DeleteNode => call(quote!(graphs.delete_node), &arguments(0)),
            Intrinsic::DeleteEdge => call(quote!(graphs.unlink), &arguments(0)),
            Intrinsic::SetProperty(property) => {
                call(quote!(props.set), &[Code::atom(self.property(*property)), value(0).owned(), value(1).boxed()])
            }
            Intrinsic::AppendToProperty(property) => call(
                quote!(props.update),
                &[Code::atom(self.property(*property)), value(0).owned(), self.appender(&operands[1])],
            ),
            Intrinsic::AppendToVariable => method(quote!(append), value(1).borrowed()),
            Intrinsic::SetItem => self.change_item(&operands[0], quote!(set), value(1).boxed(), value(2).boxed()),
            Intrinsic::AppendToItem => {
                let key = if matches!(operands[0].ty, Type::List(_)) { value(1).owned() } else { value(1).key() };
                self.change_item(&operands[0], quote!(update), key, self.appender(&operands[2]))
            }
            Intrinsic::Range => {
                let ends = arguments(0);
                Code::new(Precedence::Block, quote!(#(#ends)..*))
            }
            Intrinsic::CheckedRange => call(quote!(int::range), &arguments(0)),
            Intrinsic::RowLimit => call(quote!(int::limit), &arguments(0)),
            Intrinsic::RowsToSkip => call(quote!(Skip::amount), &arguments(0)),
            Intrinsic::AddRowCounts => call(quote!(usize::saturating_add), &arguments(0)),
            Intrinsic::Finish => value(0).receiver().then(quote!(.finish())),
            Intrinsic::AddToSum => method(quote!(add), value(1).owned()),
            Intrinsic::MergeSums => method(quote!(merge), value(1).owned()),
            Intrinsic::Total => method(quote!(added_to), value(1).owned()),
            Intrinsic::NilFault(what) => Code::atom(quote!(Err(rt::Fault::nil(#what)))),
        }
    }

    fn change_item(&self, collection: &Expr, method: TokenStream, key: Code, change: Code) -> Code {
        self.inside(collection, quote!(write), true, |items| items.receiver().then(quote!(.#method(#key, #change))))
    }

    /// A closure that appends a string to another.
    fn appender(&self, tail: &Expr) -> Code {
        let head = &self.names.head;
        let tail = self.value(tail).borrowed();
        Code::block(quote!(|#head| #head.append(#tail)))
    }

    /// The rows are a constant, so that rustc makes no code for them.
    fn table(&self, graph: &Code, elements: &[Element]) -> Code {
        let rows = elements.iter().map(|element| self.table_row(element));
        let sets_properties = elements
            .iter()
            .any(|element| !element.settings.is_empty() || matches!(element.subject, Subject::Kinds(..)));
        let props = if sets_properties { quote!(Some(props)) } else { quote!(None) };
        Code::atom(quote!(graphs.declare(#graph, #props, const { &[#(#rows),*] })))
    }

    fn table_row(&self, element: &Element) -> TokenStream {
        let settings = element.settings.iter().map(|(property, value)| {
            let variant = match value {
                Constant::Int(_) | Constant::Infinity | Constant::MinusInfinity | Constant::Nil => quote!(Int),
                Constant::Float(_) => quote!(Float),
                Constant::Bool(_) => quote!(Bool),
                Constant::String(_) => quote!(String),
            };
            let value = constant(value, &Type::Int);
            let property = &self.unit.names.properties[property];
            quote!(Constant::#variant(#property, #value))
        });
        match &element.subject {
            Subject::Nodes(names) => quote!(Element::Nodes(&[#(#names),*], &[#(#settings),*])),
            Subject::Kinds(name, kinds) => {
                let kinds = self.kind_list(kinds);
                quote!(Element::Kinds(#name, #kinds))
            }
            Subject::Edge(source, label, target) => {
                let label = &self.unit.names.labels[label.0];
                quote!(Element::Edge(#source, #label, #target, &[#(#settings),*]))
            }
        }
    }
}
