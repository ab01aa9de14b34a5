//! Tests of reading and writing files, through the functions that generated code calls.

mod ambiguities;
mod bytes;
mod classes;
mod converting;
mod dot;
mod folders;
mod gml;
mod graphml;
mod headings;
mod json;
mod layout;
mod limits;
mod numbered;
mod numeric_rows;
mod pictures;
mod plain_text;
mod records;
mod round_trip;
mod rows;
mod saving;
mod support;
mod surveys;
mod times;
mod values;
