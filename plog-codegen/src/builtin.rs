//! The Rust for each built-in function. The `match` has no default, so a new row does not compile until it has an arm.

use plog_front::builtins::{Builtin, Fallibility, Usage};
use plog_plan::physical::Expr;
use proc_macro2::TokenStream;
use quote::quote;

use crate::code::Code;
use crate::options::Options;
use crate::printer::Printer;
use crate::table;
use crate::value::Value;

impl Printer<'_> {
    pub fn builtin(&self, builtin: Builtin, operands: &[Expr], option_names: &[&str]) -> Code {
        let (arguments, option_values) = operands.split_at(operands.len() - option_names.len());
        let options = &Options::new(builtin, option_names, &self.values(option_values));
        let looks_into = |(usage, argument): &(Usage, &Expr)| usage.refuses_nil() && argument.ty.is_collection();
        let Some((position, (usage, collection))) =
            builtin.usages().zip(arguments).enumerate().find(|(_, pair)| looks_into(pair))
        else {
            return implementation(builtin, &self.values(arguments), options);
        };
        let access = if usage == Usage::Change { quote!(write) } else { quote!(read) };
        self.inside(collection, access, builtin.row().fallibility == Fallibility::Fallible, |items| {
            implementation(
                builtin,
                &[self.values(&arguments[..position]), vec![items], self.values(&arguments[position + 1..])].concat(),
                options,
            )
        })
    }
}

/// A call whose arguments have been checked as its row says, and whose collection is unboxed. It is a `Result` if the row says
/// that it is fallible.
pub fn implementation(builtin: Builtin, values: &[Value<'_>], options: &Options) -> Code {
    use Builtin as B;
    let arguments: Vec<Code> = values.iter().map(Value::argument).collect();
    // For the arguments `a, b`: `call` gives `function(a, b)`, `call_with` adds the state, `method` is called on `b`, and
    // `of_graph` gives `graphs[b].method(a)`. `with` takes other operands.
    let call = |function: TokenStream| Code::atom(quote!(#function(#(#arguments),*)));
    let call_with = |function: TokenStream, state: TokenStream| Code::atom(quote!(#function(#(#arguments,)* #state)));
    let method = |method: TokenStream, operands: &[Code]| {
        values[values.len() - 1].receiver().then(quote!(.#method(#(#operands),*)))
    };
    let of_graph = |method: TokenStream| {
        let (subject, graph) = arguments.split_at(arguments.len() - 1);
        Code::atom(quote!(graphs[#(#graph)*].#method(#(#subject),*)))
    };
    let with = |function: TokenStream, operands: &[Code]| Code::atom(quote!(#function(#(#operands),*)));
    let props = || Code::atom(quote!(props));
    // A function that takes a path first and a graph last.
    let of_file = |function: &str, between: TokenStream| {
        let path = &arguments[0];
        let graph = &arguments[arguments.len() - 1];
        options.call(function, &quote!(#path, #between), &quote!(#graph, graphs, props, io))
    };
    match builtin {
        B::AppendToList => method(quote!(push), &[values[0].boxed()]),
        B::AppendToQueue => method(quote!(push_back), &[values[0].boxed()]),
        B::AppendToSet => method(quote!(add), &[values[0].boxed()]),
        B::RemoveFromList | B::RemoveFromSet | B::RemoveFromMap => method(quote!(discard), &[values[0].key()]),
        B::RemoveNode => with(quote!(graphs.delete_node), &[values[1].argument(), values[0].argument()]),
        B::RemoveEdge => with(quote!(graphs.delete_edge), &[values[1].argument(), values[0].argument()]),
        B::CollectionLength | B::StringLength => method(quote!(length), &[]),
        B::Push => method(quote!(push), &[values[0].boxed(), values[1].boxed()]),
        B::PopList => method(quote!(pop_last), &[]),
        B::PopQueue => method(quote!(pop_first), &[]),
        B::PopHeap => method(quote!(pop), &[]),
        B::PeekList => method(quote!(peek_last), &[]),
        B::PeekQueue => method(quote!(peek_first), &[]),
        B::PeekHeap => method(quote!(peek), &[]),
        B::Clear => method(quote!(clear), &[]),
        B::Copy => method(quote!(clone), &[]),
        B::ListContains | B::QueueContains | B::SetContains | B::MapContains => method(quote!(has), &[values[0].key()]),
        B::StringContains => with(quote!(string::contains), &[values[0].borrowed(), values[1].argument()]),
        B::ContainsNode => of_graph(quote!(has_node)),
        B::ContainsEdge => of_graph(quote!(has_edge)),
        B::Sort => method(quote!(sort_values), &[]),
        B::Reverse => method(quote!(reverse), &[]),

        B::IntOfInt | B::FloatOfFloat => values[0].owned(),
        B::IntOfFloat => call(quote!(int::from_float)),
        B::IntOfBool => with(quote!(int::from_bool), &[values[0].boxed()]),
        // A NIL string reads as empty, which is no number, so it gives NIL too.
        B::IntOfString => call(quote!(int::parse)),
        B::FloatOfString => call(quote!(float::parse)),
        B::FloatOfInt => call(quote!(float::from_int)),
        B::String => with(quote!(string::of), &[values[0].shown()]),

        B::IntAbs => call(quote!(int::abs)),
        B::FloatAbs => call(quote!(f64::abs)),
        B::IntMin => call(quote!(i64::min)),
        B::FloatMin => call(quote!(float::min)),
        B::IntMax => call(quote!(i64::max)),
        B::FloatMax => call(quote!(float::max)),
        B::Sqrt => call(quote!(f64::sqrt)),
        B::Pow => call(quote!(f64::powf)),
        B::Exp => call(quote!(f64::exp)),
        B::Log => call(quote!(f64::ln)),
        B::Floor => call(quote!(f64::floor)),
        B::Ceil => call(quote!(f64::ceil)),
        B::Round => call(quote!(f64::round)),
        B::Sin => call(quote!(f64::sin)),
        B::Cos => call(quote!(f64::cos)),
        B::Asin => call(quote!(f64::asin)),
        B::Atan2 => call(quote!(f64::atan2)),
        B::BitAnd => call(quote!(int::bit_and)),
        B::BitOr => call(quote!(int::bit_or)),
        B::BitXor => call(quote!(int::bit_xor)),
        B::Random => call(quote!(io.random)),
        B::Seed => call(quote!(io.seed)),

        B::Substring => {
            with(quote!(string::substring), &[values[0].borrowed(), values[1].argument(), values[2].argument()])
        }
        B::Split => call(quote!(string::split)),
        B::Join => call(quote!(string::join)),
        B::Replace => call(quote!(string::replace)),
        B::Trim => call(quote!(string::trim)),
        B::Lower => call(quote!(string::lower)),
        B::Upper => call(quote!(string::upper)),
        B::StartsWith => with(quote!(string::starts_with), &[values[0].borrowed(), values[1].argument()]),
        B::EndsWith => with(quote!(string::ends_with), &[values[0].borrowed(), values[1].argument()]),

        B::Time => call(quote!(time::parse)),
        B::TimeText => call(quote!(time::text)),
        B::Year => call(quote!(time::year)),
        B::Month => call(quote!(time::month)),
        B::Day => call(quote!(time::day)),
        B::Hour => call(quote!(time::hour)),
        B::Weekday => call(quote!(time::weekday)),

        B::Name => call(quote!(graphs.name)),
        B::Label => call(quote!(graphs.label)),
        B::Source => call(quote!(graphs.source)),
        B::Target => call(quote!(graphs.target)),
        B::NodesAlong => call(quote!(graphs.nodes_along)),
        B::IsUndirected => of_graph(quote!(is_undirected)),
        B::IsMultigraph => of_graph(quote!(is_multi)),
        B::NodeCount => of_graph(quote!(node_count)),
        B::EdgeCount => of_graph(quote!(edge_count)),
        B::OutDegree => of_graph(quote!(out_degree)),
        B::InDegree => of_graph(quote!(in_degree)),
        B::SubgraphOfNodes => {
            let nodes = values[0].receiver().then(quote!(.members().collect()));
            with(quote!(graphs.subgraph), &[nodes, values[1].borrowed(), props()])
        }
        B::SubgraphOfLabel => {
            with(quote!(graphs.subgraph_by_label), &[values[0].borrowed(), values[1].borrowed(), props()])
        }
        B::Symmetrize => call_with(quote!(graphs.symmetrize), quote!(props)),

        B::Load => of_file("load", quote!(None,)),
        B::LoadWithLabel => {
            let label = &arguments[1];
            of_file("load", quote!(Some(#label),))
        }
        B::LoadNodes => of_file("load_nodes", quote!()),
        B::Save => of_file("save", quote!()),
        B::SaveNodes => of_file("save_nodes", quote!()),
        B::SaveTable => table::save(&arguments[0], &values[1], options),
        B::LoadTable => table::load(&arguments[0], &values[1], options),
        B::ReadTable => {
            let path = &arguments[0];
            options.call("read_table", &quote!(#path,), &quote!(io)).then(quote!(.map(Shared::each)))
        }
        B::ReadRecords => call_with(quote!(files::read_records), quote!(io)).then(quote!(.map(Shared::each))),
        B::ReadLines => call_with(quote!(files::read_lines), quote!(io)),
        B::ReceiveGraph => call_with(quote!(files::receive_graph), quote!(graphs, props, io)),
        B::WriteFile => call_with(quote!(files::write_file), quote!(io)),
        B::ReadLine => call(quote!(io.read_line)),

        B::Assert => call(quote!(rt::assert)),
        B::Fail => call(quote!(rt::fail)),
        B::Exit => call(quote!(io.exit)),
        B::Sleep => call(quote!(io.sleep)),
        B::Clock => call(quote!(io.clock)),
    }
}
