//! Prints `save_table` and `load_table`, which turn records into rows of cells and back.

use plog_front::checked::{Field, Record, Type};
use proc_macro2::TokenStream;
use quote::quote;

use crate::code::{Code, number};
use crate::options::Options;
use crate::record;
use crate::value::Value;

/// `save_table(path, rows)`, for an unboxed list.
pub fn save(path: &Code, rows: &Value<'_>, options: &Options) -> Code {
    let record = record_in(rows);
    let headings = record.fields.iter().map(|field| &field.name);
    let cells = record.fields.iter().zip(record::fields(record)).map(|(field, value)| {
        let variant = cell_variant(field);
        let content = if field.ty.is_scalar() { value.owned() } else { value.shown().then(quote!(.text_or_nil())) };
        quote!(files::Cell::#variant(#content))
    });
    let rows = rows.receiver().then(quote!(.iter().map(|row| row.field(|record| Vec::from([#(#cells),*])))));
    options.call("save_table", &quote!(#path, &[#(#headings),*], &mut #rows,), &quote!(io))
}

/// `load_table(path, rows)`, for an unboxed list.
pub fn load(path: &Code, rows: &Value<'_>, options: &Options) -> Code {
    let record = record_in(rows);
    let fields = record.fields.iter().map(|field| {
        let heading = &field.name;
        let variant = cell_variant(field);
        quote!((#heading, files::CellType::#variant))
    });
    let table = options.call("load_table", &quote!(#path, &[#(#fields),*],), &quote!(io));
    let values = record.fields.iter().enumerate().map(|(position, field)| {
        let position = number(position);
        let conversion = match field.ty {
            Type::Int => quote!(into_int),
            Type::Float => quote!(into_float),
            Type::Bool => quote!(into_bool),
            _ => quote!(into_text),
        };
        Code::atom(quote!(cells[#position].clone().#conversion()))
    });
    let row = record::literal(record, values);
    rows.receiver().then(quote!(.append_rows(#table, |cells| #row)))
}

fn record_in<'a>(rows: &Value<'a>) -> &'a Record {
    let Some(Type::Record(record)) = rows.ty.element() else { unreachable!("a table's rows are records") };
    record
}

/// The variant of `Cell`, and of `CellType`, for a field. What is no number or bool goes into a table as text.
fn cell_variant(field: &Field) -> TokenStream {
    match field.ty {
        Type::Int if field.is_time => quote!(Time),
        Type::Int => quote!(Int),
        Type::Float => quote!(Float),
        Type::Bool => quote!(Bool),
        _ => quote!(Text),
    }
}
