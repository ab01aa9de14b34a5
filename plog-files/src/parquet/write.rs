//! Writes a typed table as Parquet, one row group at a time.

use std::io::{self, Write};
use std::mem;
use std::sync::Arc;

use parquet::basic::{Compression, LogicalType, Repetition, TimeUnit, Type as PhysicalType};
use parquet::data_type::{BoolType, ByteArray, ByteArrayType, DoubleType, Int64Type};
use parquet::errors::Result;
use parquet::file::properties::WriterProperties;
use parquet::file::writer::{SerializedColumnWriter, SerializedFileWriter};
use parquet::schema::types::Type;
use plog_rt::{Nil, Str, threshold, time};

use crate::error::excerpt;
use crate::literal::Form;

/// Roughly the memory that rows may take before they are written as a row group.
const ROW_GROUP_BYTES: usize = threshold(32 << 20, 500);

/// Each column has one type: `Form::{Int, Float, Bool, Time, Text}`. A cell is its normalised text.
pub(crate) fn write(
    columns: &[(String, Form)],
    rows: &mut dyn Iterator<Item = io::Result<Vec<Option<Str>>>>,
    file: &mut dyn Write,
) -> io::Result<()> {
    let properties = WriterProperties::builder().set_compression(Compression::SNAPPY).build();
    // The crate's writer wants a destination that can be sent to another thread, which `file` is not.
    let mut writer = SerializedFileWriter::new(Vec::new(), Arc::new(schema(columns)?), Arc::new(properties))?;
    let mut rows = rows.peekable();
    while rows.peek().is_some() {
        let chunks = gather_row_group(columns, &mut rows)?;
        let mut group = writer.next_row_group()?;
        for chunk in chunks {
            chunk.write(group.next_column()?.expect("the schema has a column for each chunk"))?;
        }
        group.close()?;
        file.write_all(&mem::take(writer.inner_mut()))?;
    }
    file.write_all(&writer.into_inner()?)
}

fn schema(columns: &[(String, Form)]) -> Result<Type> {
    let field = |(heading, form): &(String, Form)| {
        let (physical, logical) = match form {
            Form::Int => (PhysicalType::INT64, None),
            Form::Time => (PhysicalType::INT64, Some(LogicalType::timestamp(true, TimeUnit::MILLIS))),
            Form::Float => (PhysicalType::DOUBLE, None),
            Form::Bool => (PhysicalType::BOOLEAN, None),
            _ => (PhysicalType::BYTE_ARRAY, Some(LogicalType::String)),
        };
        let builder = Type::primitive_type_builder(heading, physical).with_logical_type(logical);
        builder.with_repetition(Repetition::OPTIONAL).build().map(Arc::new)
    };
    Type::group_type_builder("schema").with_fields(columns.iter().map(field).collect::<Result<_>>()?).build()
}

fn gather_row_group(
    columns: &[(String, Form)],
    rows: &mut impl Iterator<Item = io::Result<Vec<Option<Str>>>>,
) -> io::Result<Vec<Chunk>> {
    let mut chunks: Vec<_> = columns.iter().map(|&(_, form)| Chunk::new(form)).collect();
    let mut bytes = 0;
    while bytes < ROW_GROUP_BYTES
        && let Some(row) = rows.next().transpose()?
    {
        for (index, (chunk, (heading, _))) in chunks.iter_mut().zip(columns).enumerate() {
            let cell = row.get(index).and_then(Option::as_deref);
            bytes += chunk.push(cell).ok_or_else(|| misfit(cell.unwrap_or_default(), heading))?;
        }
    }
    Ok(chunks)
}

fn misfit(text: &str, heading: &str) -> io::Error {
    io::Error::other(format!("Parquet cannot hold {} in the column {}; save as CSV", excerpt(text), excerpt(heading)))
}

/// One column of a row group.
struct Chunk {
    /// For each row, 1 if it has a value and 0 if not.
    definition_levels: Vec<i16>,
    values: Values,
}

enum Values {
    Int(Vec<i64>),
    Time(Vec<i64>),
    Float(Vec<f64>),
    Bool(Vec<bool>),
    Text(Vec<ByteArray>),
}

impl Chunk {
    fn new(form: Form) -> Self {
        let values = match form {
            Form::Int => Values::Int(Vec::new()),
            Form::Time => Values::Time(Vec::new()),
            Form::Float => Values::Float(Vec::new()),
            Form::Bool => Values::Bool(Vec::new()),
            _ => Values::Text(Vec::new()),
        };
        Self { definition_levels: Vec::new(), values }
    }

    /// Gives the bytes that the cell takes, or `None` if it is not of the column's type.
    fn push(&mut self, cell: Option<&str>) -> Option<usize> {
        self.definition_levels.push(cell.is_some().into());
        let Some(text) = cell else { return Some(size_of::<i16>()) };
        match &mut self.values {
            Values::Int(values) => values.push(text.parse().ok()?),
            Values::Time(values) => values.push(Some(time::parse(text)).filter(|time| !time.is_nil())?),
            Values::Float(values) => values.push(text.parse().ok()?),
            Values::Bool(values) => values.push(text.parse().ok()?),
            Values::Text(values) => {
                values.push(text.into());
                return Some(size_of::<ByteArray>() + text.len());
            }
        }
        Some(size_of::<i64>())
    }

    fn write(self, mut column: SerializedColumnWriter) -> Result<()> {
        let levels = Some(self.definition_levels.as_slice());
        match &self.values {
            Values::Int(values) | Values::Time(values) => column.typed::<Int64Type>().write_batch(values, levels, None),
            Values::Float(values) => column.typed::<DoubleType>().write_batch(values, levels, None),
            Values::Bool(values) => column.typed::<BoolType>().write_batch(values, levels, None),
            Values::Text(values) => column.typed::<ByteArrayType>().write_batch(values, levels, None),
        }?;
        column.close()
    }
}
