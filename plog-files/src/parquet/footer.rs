//! Finds a file's footer, checks its schema against the limits, and has the `parquet` crate parse it.

use parquet::file::metadata::{
    ParquetMetaData, ParquetMetaDataOptions, ParquetMetaDataReader, ParquetStatisticsPolicy,
};

use super::thrift::Thrift;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::limits;
use crate::unpacking::Budget;

const MAGIC: &[u8] = b"PAR1";
const ENCRYPTED_MAGIC: &[u8] = b"PARE";
pub(super) const DAMAGED: &str = "the Parquet file's footer is damaged; copy or export the file again";

pub(super) fn read(file: &[u8], budget: Budget) -> ReadResult<ParquetMetaData> {
    let footer = find(file).map_err(ReadError::whole)?;
    check_schema(&schema_elements(footer).ok_or_else(|| ReadError::whole(DAMAGED))?, budget)?;
    let options = ParquetMetaDataOptions::new()
        .with_column_stats_policy(ParquetStatisticsPolicy::SkipAll)
        .with_encoding_stats_policy(ParquetStatisticsPolicy::SkipAll)
        .with_size_stats_policy(ParquetStatisticsPolicy::SkipAll);
    ParquetMetaDataReader::decode_metadata_with_options(footer, Some(&options)).map_err(|cause| {
        let cause = cause.to_string();
        ReadError::whole(format!("{DAMAGED} ({})", excerpt(cause.trim_start_matches("Parquet error: "))))
    })
}

/// A file ends with its footer, the footer's length and the magic number.
fn find(file: &[u8]) -> Result<&[u8], &'static str> {
    if file.ends_with(ENCRYPTED_MAGIC) {
        return Err("the Parquet file is encrypted; export it without encryption");
    } else if !file.starts_with(MAGIC) {
        return Err("it is not a Parquet file, which starts with `PAR1`; say what it is, as in `format = \"csv\"`");
    }
    let rest = file.strip_suffix(MAGIC).ok_or("the Parquet file is cut short; copy or export it again")?;
    let (rest, length) = rest.split_last_chunk().ok_or(DAMAGED)?;
    let start = rest.len().checked_sub(u32::from_le_bytes(*length) as usize).ok_or(DAMAGED)?;
    Ok(&rest[start..])
}

/// A node of the schema's tree, which the footer lists depth first.
#[derive(Default)]
struct Element {
    name_bytes: usize,
    children: usize,
}

fn schema_elements(footer: &[u8]) -> Option<Vec<Element>> {
    const SCHEMA: i64 = 2;
    const NAME: i64 = 4;
    const NUM_CHILDREN: i64 = 5;

    let mut elements = Vec::new();
    Thrift::new(footer, 0).fields(|thrift, tag| {
        if tag.id != SCHEMA {
            return thrift.skip(tag);
        }
        for _ in 0..thrift.list(tag)? {
            let mut element = Element::default();
            thrift.fields(|thrift, tag| match tag.id {
                NAME => thrift.binary(tag).map(|name| element.name_bytes = name.len()),
                NUM_CHILDREN => thrift.size(tag).map(|children| element.children = children),
                _ => thrift.skip(tag),
            })?;
            elements.push(element);
        }
        Some(())
    })?;
    Some(elements)
}

/// The crate recurses through the schema, and gives each column its own copy of the names of all its ancestors.
fn check_schema(elements: &[Element], mut budget: Budget) -> ReadResult<()> {
    struct OpenGroup {
        children_left: usize,
        path_bytes: u64,
    }

    let mut open: Vec<OpenGroup> = Vec::new();
    let mut columns = 0;
    for element in elements {
        while open.pop_if(|group| group.children_left == 0).is_some() {}
        limits::check_depth(open.len(), 1)?;
        let mut path_bytes = (size_of::<String>() + element.name_bytes) as u64;
        if let Some(parent) = open.last_mut() {
            parent.children_left -= 1;
            path_bytes += parent.path_bytes;
        }
        if element.children > 0 {
            open.push(OpenGroup { children_left: element.children, path_bytes });
        } else {
            columns += 1;
            budget.spend(path_bytes)?;
        }
    }
    if columns > limits::ATTRIBUTE_NAMES { Err(limits::too_many_attributes(1)) } else { Ok(()) }
}
