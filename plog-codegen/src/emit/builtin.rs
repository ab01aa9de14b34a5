//! Emits calls of the built-in functions, but for those on collections and the three that take a format.

use plog_front::builtins::Builtin;
use plog_front::checked::{Expr, Type};
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::code::{Code, ident};
use super::collection::Use;
use super::format::shown;
use super::operands::Outcome;
use super::operator::Computed;
use super::value::{Timing, Value};

fn always(code: TokenStream) -> Computed {
    Computed::Always(Code::atom(code))
}

fn checked(code: TokenStream) -> Computed {
    Computed::Checked(Code::atom(code))
}

impl Emitter<'_> {
    pub(super) fn builtin(&mut self, whole: &Expr, builtin: Builtin, arguments: &[Expr]) -> Outcome {
        use Builtin::{Append, Contains, Float, Int, Push, Remove, String};
        let values = arguments.iter().map(|argument| self.expression(argument)).collect();
        // What is converted, stored or looked for may be NIL, and a heap has its own words for a NIL.
        let first_required = match builtin {
            Int | Float | String | Append | Remove | Contains => 1,
            Push => 2,
            _ => 0,
        };
        self.refusing_nil(whole, values, first_required, |emitter, values| match values.last() {
            Some(last) if last.ty.is_collection() && builtin != String => {
                emitter.collection_builtin(whole, builtin, values)
            }
            _ => {
                let computed = emitter.other_builtin(builtin, values);
                emitter.outcome(whole, computed, whole.ty == Type::Bool || whole.ty.is_collection())
            }
        })
    }

    fn other_builtin(&mut self, builtin: Builtin, values: &[Value]) -> Computed {
        use Builtin as B;
        let (name, arguments): (_, Vec<Code>) = (ident(builtin.name()), values.iter().map(Value::argument).collect());
        let call = quote!(#name(#(#arguments),*));
        let is_on = |ty: Type| values.last().is_some_and(|last| last.ty == ty);
        match builtin {
            B::Int | B::Float | B::String => convert(builtin, &values[0]),
            B::Abs if is_on(Type::Int) => checked(quote!(int::#call)),
            B::Min | B::Max if is_on(Type::Int) => always(quote!(i64::#call)),
            B::Min | B::Max => always(quote!(float::#call)),
            B::Abs | B::Sqrt | B::Exp | B::Floor | B::Ceil => always(quote!(f64::#call)),
            B::Pow => always(quote!(f64::powf(#(#arguments),*))),
            B::Log => always(quote!(f64::ln(#(#arguments),*))),
            B::Split | B::Replace | B::Trim | B::Lower | B::Upper => always(quote!(string::#call)),
            B::Substring => {
                let (text, range) = (values[0].borrowed(), &arguments[1..]);
                checked(quote!(string::substring(#text, #(#range),*)))
            }
            B::Join => {
                let separator = &arguments[1];
                self.with_collection(&values[0], Use::TryToLook, |parts| {
                    Code::atom(quote!(string::join(&#parts, #separator)))
                })
            }
            B::Contains if is_on(Type::String) => {
                let (part, text) = (values[0].borrowed(), &arguments[1]);
                always(quote!(string::contains(#part, #text)))
            }
            B::Name | B::Label | B::Source | B::Target => always(quote!(graphs.#call)),
            B::Contains | B::NodeCount | B::EdgeCount | B::OutDegree | B::InDegree => {
                let (graph, subject) = (&arguments[arguments.len() - 1], &arguments[..arguments.len() - 1]);
                let method = match (builtin, &values[0].ty) {
                    (B::Contains, Type::Node) => ident("has_node"),
                    (B::Contains, _) => ident("has_edge"),
                    _ => name,
                };
                always(quote!(graphs[#graph].#method(#(#subject),*)))
            }
            B::Subgraph | B::Symmetrize => self.derive_graph(values),
            B::Assert => checked(quote!(rt::#call)),
            B::Fail => {
                let message = values[0].receiver();
                always(quote!(return Err(rt::Fault::new(rt::FaultKind::Range, #message.to_string()))))
            }
            B::Clock | B::Seed | B::Random | B::ReadLine | B::Sleep | B::Exit => {
                self.note(Timing::Writes);
                if matches!(builtin, B::Clock | B::Seed) { always(quote!(io.#call)) } else { checked(quote!(io.#call)) }
            }
            B::Load
            | B::LoadNodes
            | B::Save
            | B::SaveNodes
            | B::ReadTable
            | B::ReadRecords
            | B::ReadLines
            | B::WriteFile => {
                self.note(Timing::Writes);
                Computed::Checked(self.file_builtin(builtin, &arguments))
            }
            // Only `length` gets here, on a string. The rest take collections alone.
            B::Length
            | B::Append
            | B::Remove
            | B::Push
            | B::Pop
            | B::Peek
            | B::Clear
            | B::Copy
            | B::Sort
            | B::Reverse => Computed::Always(values[0].receiver().then(quote!(.length()))),
        }
    }

    /// `subgraph` and `symmetrize`
    fn derive_graph(&mut self, values: &[Value]) -> Computed {
        self.note(Timing::Writes);
        let graph = values[values.len() - 1].borrowed();
        match values[0].ty {
            Type::Graph => checked(quote!(graphs.symmetrize(#graph, props))),
            Type::String => {
                let label = values[0].borrowed();
                checked(quote!(graphs.subgraph_by_label(#label, #graph, props)))
            }
            _ => {
                let graph = values[1].borrowed();
                self.with_collection(&values[0], Use::TryToLook, |nodes| {
                    let nodes = nodes.then(quote!(.members().collect()));
                    Code::atom(quote!(graphs.subgraph(#nodes, #graph, props)))
                })
            }
        }
    }

    /// A call into the file readers and writers, which gives a `Result`.
    pub(super) fn file_builtin(&mut self, builtin: Builtin, arguments: &[Code]) -> Code {
        self.uses_files = true;
        let name = ident(builtin.name());
        Code::atom(match (builtin, arguments) {
            (Builtin::Load, [path, graph]) => quote!(files::load(#path, None, #graph, graphs, props, io)),
            (Builtin::Load, [path, label, graph]) => {
                quote!(files::load(#path, Some(#label), #graph, graphs, props, io))
            }
            (Builtin::LoadNodes | Builtin::Save | Builtin::SaveNodes, _) => {
                quote!(files::#name(#(#arguments,)* graphs, props, io))
            }
            (Builtin::ReadTable | Builtin::ReadRecords, _) => {
                quote!(files::#name(#(#arguments,)* io).map(Shared::each))
            }
            _ => quote!(files::#name(#(#arguments,)* io)),
        })
    }
}

/// `int(x)`, `float(x)` and `string(x)`. A NIL string reads as empty, which is no number, so it gives NIL too.
fn convert(builtin: Builtin, value: &Value) -> Computed {
    let argument = if value.ty == Type::Bool { value.stored() } else { value.argument() };
    match (builtin, &value.ty) {
        (Builtin::String, _) => {
            let value = shown(value);
            always(quote!(string::of(#value)))
        }
        (Builtin::Int, Type::Float) => checked(quote!(int::from_float(#argument))),
        (Builtin::Int, Type::Bool) => always(quote!(int::from_bool(#argument))),
        (Builtin::Int, Type::String) => checked(quote!(int::parse(#argument))),
        (Builtin::Float, Type::Int) => always(quote!(float::from_int(#argument))),
        (Builtin::Float, Type::String) => always(quote!(float::parse(#argument))),
        _ => Computed::Always(argument),
    }
}
