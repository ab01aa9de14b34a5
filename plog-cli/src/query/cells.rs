//! How cells get from the program to the table: it prints a line for each, which is read back in its column's type.

use plog_files::{Cell, CellType};
use plog_front::Sources;
use plog_front::checked::Type;
use plog_rt::{Nil, OrNil, Str, float, int};

use super::program::Body;
use super::table::Table;
use super::times::Times;
use super::tree;

/// How the program spells a NIL number or bool, and how standard output shows any NIL.
const NIL: &str = "NIL";
/// The line for NIL in a column of text. In text, each `%` is escaped.
const NIL_TEXT: &str = "%0";

/// The statements that print a row, and the type of each of its cells.
pub fn printing(table: &Table, types: &[Type], times: &Times, typed: &Sources) -> (Body, Vec<CellType>) {
    let show = tree::fresh("show", typed);
    let items = format!(
        r#"func {show}(string cell) {{
            if cell == NIL(string) {{
                print("%s\n", "{NIL_TEXT}");
            }} else {{
                print("%s\n", replace(replace(replace(cell, "%", "%p"), "\n", "%n"), "\r", "%r"));
            }}
        }}
        func {show}_node(node cell) {{ {show}(NIL(string) if cell == NIL(node) else string(cell)); }}
        func {show}_edge(edge cell) {{ {show}(NIL(string) if cell == NIL(edge) else string(cell)); }}
        func {show}_times(int list cell) {{ {show}(string([time_text(each) for each in cell])); }}"#
    );
    let mut body = Body { items, ..Body::default() };
    let mut cell_types = Vec::new();
    for (column, ty) in table.columns.iter().zip(types) {
        let holds_times = times.holds(&column.value);
        let plainly = r#"print("%v\n", x);"#.to_owned();
        let (statement, cell_type) = match ty {
            Type::Int if holds_times => (plainly, CellType::Time),
            Type::Int => (plainly, CellType::Int),
            Type::Float => (plainly, CellType::Float),
            Type::Bool => (plainly, CellType::Bool),
            Type::String => (format!("{show}(x);"), CellType::Text),
            Type::Node | Type::Edge => (format!("{show}_{ty}(x);"), CellType::Text),
            Type::List(item) if holds_times && **item == Type::Int => (format!("{show}_times(x);"), CellType::Text),
            _ => (format!("{show}(string(x));"), CellType::Text),
        };
        body.row += &statement;
        body.values.push(column.value.clone());
        cell_types.push(cell_type);
    }
    (body, cell_types)
}

/// A cell for a file, where NIL is a missing value.
pub fn typed(line: &str, ty: CellType) -> Cell {
    match ty {
        CellType::Int => Cell::Int(int::parse(line).or_nil()),
        CellType::Time => Cell::Time(int::parse(line).or_nil()),
        CellType::Float => Cell::Float(float::parse(line)),
        CellType::Bool => Cell::Bool(line.parse().ok()),
        CellType::Text if line == NIL_TEXT => Cell::Text(Str::NIL),
        CellType::Text => Cell::Text(unescaped(line)),
    }
}

/// A cell for standard output, which shows NIL as a word, and an empty string as an empty cell.
pub fn shown(line: &str, ty: CellType) -> Cell {
    match line {
        NIL | NIL_TEXT => Cell::Text(Str::from(NIL)),
        "" => Cell::Text(Str::NIL),
        _ => typed(line, ty),
    }
}

fn unescaped(line: &str) -> Str {
    if line.contains('%') {
        Str::from(line.replace("%n", "\n").replace("%r", "\r").replace("%p", "%"))
    } else {
        Str::from(line)
    }
}
