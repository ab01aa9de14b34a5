//! Parquet. The files are made by the `parquet` crate's writer, which shares no code with the decoders under test.

#![cfg(feature = "parquet")]

mod limits;

use std::sync::Arc;

use parquet::basic::{Compression, Encoding};
use parquet::data_type::{
    BoolType, ByteArray, ByteArrayType, DataType, DoubleType, FixedLenByteArray, FixedLenByteArrayType, FloatType,
    Int32Type, Int64Type, Int96, Int96Type,
};
use parquet::file::properties::{WriterProperties, WriterPropertiesBuilder, WriterVersion};
use parquet::file::writer::{SerializedFileWriter, SerializedRowGroupWriter};
use parquet::schema::parser::parse_message_type;

use crate::support::{edges_in, expect_warnings, gzip, quietly};

type Group<'a> = SerializedRowGroupWriter<'a, Vec<u8>>;

/// A table of edges from 1000, 1001... to 0, with more fields whose columns `write` gives for each row group.
fn table(fields: &str, groups: &[i32], properties: WriterPropertiesBuilder, write: impl Fn(&mut Group)) -> Vec<u8> {
    let schema = parse_message_type(&format!("message m {{ required int32 source; required int32 target; {fields} }}"));
    let mut writer =
        SerializedFileWriter::new(Vec::new(), Arc::new(schema.unwrap()), Arc::new(properties.build())).unwrap();
    let mut sources = 1000..;
    for &rows in groups {
        let mut group = writer.next_row_group().unwrap();
        column::<Int32Type>(&mut group, &sources.by_ref().take(rows as usize).collect::<Vec<_>>(), &[], &[]);
        column::<Int32Type>(&mut group, &vec![0; rows as usize], &[], &[]);
        write(&mut group);
        group.close().unwrap();
    }
    writer.into_inner().unwrap()
}

fn column<T: DataType>(group: &mut Group, values: &[T::T], definitions: &[i16], repetitions: &[i16]) {
    let mut column = group.next_column().unwrap().unwrap();
    let [definitions, repetitions] = [definitions, repetitions].map(|levels| Some(levels).filter(|all| !all.is_empty()));
    column.typed::<T>().write_batch(values, definitions, repetitions).unwrap();
    column.close().unwrap();
}

/// The text of each edge's attribute `x`, or nothing if it has none.
fn cells(file: Vec<u8>) -> Vec<String> {
    let cell = |edge: &String| edge.split_once(" x=\"").map_or("", |(_, rest)| &rest[..rest.len() - 1]).to_owned();
    edges_in("t.parquet", file).iter().map(cell).collect()
}

fn spelt<T: DataType>(field: &str, values: &[T::T]) -> Vec<String> {
    let write = |group: &mut Group| column::<T>(group, values, &[], &[]);
    cells(table(&format!("required {field};"), &[values.len() as i32], WriterProperties::builder(), write))
}

fn nested(field: &str, rows: i32, write: impl Fn(&mut Group)) -> Vec<String> {
    cells(table(field, &[rows], WriterProperties::builder(), write))
}

fn fixed(bytes: &[u8]) -> FixedLenByteArray {
    bytes.to_vec().into()
}

#[test]
fn numbers_are_spelt_exactly() {
    quietly(|| {
        assert_eq!(spelt::<Int32Type>("int32 x (INTEGER(8,true))", &[-128, 7]), ["-128", "7"]);
        assert_eq!(spelt::<Int32Type>("int32 x (UINT_32)", &[-1]), ["4294967295"]);
        assert_eq!(spelt::<Int64Type>("int64 x", &[i64::MIN]), ["-9223372036854775808"]);
        assert_eq!(spelt::<Int64Type>("int64 x (INTEGER(64,false))", &[-1]), ["18446744073709551615"]);
        assert_eq!(spelt::<FloatType>("float x", &[0.1, 2.0]), ["0.1", "2.0"]);
        assert_eq!(spelt::<DoubleType>("double x", &[1e300, f64::NEG_INFINITY]), ["1e300", "-INF"]);
        let halves = [fixed(&[0, 0xbe]), fixed(&[1, 0]), fixed(&[0, 0x7c])];
        let field = "fixed_len_byte_array(2) x (FLOAT16)";
        assert_eq!(spelt::<FixedLenByteArrayType>(field, &halves), ["-1.5", "5.9604645e-8", "INF"]);
        assert_eq!(spelt::<Int32Type>("int32 x (DECIMAL(9,2))", &[-5, 0, 25_600]), ["-0.05", "0.00", "256.00"]);
        let large = [fixed(&(-10_i128.pow(30) - 1).to_be_bytes())];
        let field = "fixed_len_byte_array(16) x (DECIMAL(38,10))";
        assert_eq!(spelt::<FixedLenByteArrayType>(field, &large), ["-100000000000000000000.0000000001"]);
        assert_eq!(spelt::<BoolType>("boolean x", &[true, false]), ["true", "false"]);
    });
}

#[test]
fn dates_and_timestamps_are_times() {
    quietly(|| {
        assert_eq!(spelt::<Int32Type>("int32 x (DATE)", &[15_342, -1]), ["2012-01-03", "1969-12-31"]);
        for (unit, ticks) in [("TIMESTAMP_MILLIS", 1), ("TIMESTAMP(MICROS,false)", 1000), ("TIMESTAMP(NANOS,true)", 1_000_000)] {
            let times = spelt::<Int64Type>(&format!("int64 x ({unit})"), &[1_325_585_730_250 * ticks, -1]);
            assert_eq!(times, ["2012-01-03T10:15:30.250Z", "1969-12-31T23:59:59.999Z"]);
        }
        let mut julian = Int96::new();
        julian.set_data(2_000_000_000, 0, 2_440_589);
        assert_eq!(spelt::<Int96Type>("int96 x", &[julian]), ["1970-01-02T00:00:02Z"]);
        let clock = spelt::<Int64Type>("int64 x (TIME(MICROS,false))", &[32_700_000_000, 10_000_500]);
        assert_eq!(clock, ["09:05:00", "00:00:10.0005"]);
    });
}

#[test]
fn a_time_with_no_date_is_missing() {
    let warning = "t.parquet:3: took 2 times outside the years 1 to 9999 as missing; to keep any, export it as text";
    expect_warnings(&[warning], || {
        assert_eq!(spelt::<Int32Type>("int32 x (DATE)", &[0, i32::MAX, i32::MIN]), ["1970-01-01", "", ""]);
    });
}

#[test]
fn bytes_are_text_if_they_can_be() {
    quietly(|| {
        assert_eq!(spelt::<ByteArrayType>("binary x (STRING)", &["007".into(), " Zoë".into()]), ["007", " Zoë"]);
        assert_eq!(spelt::<ByteArrayType>("binary x (ENUM)", &["red".into()]), ["red"]);
        assert_eq!(spelt::<ByteArrayType>("binary x", &["old".into(), vec![0, 255].into()]), ["old", "\\x00ff"]);
        let uuid = [fixed(&(0..16).collect::<Vec<_>>())];
        let spelling = spelt::<FixedLenByteArrayType>("fixed_len_byte_array(16) x (UUID)", &uuid);
        assert_eq!(spelling, ["00010203-0405-0607-0809-0a0b0c0d0e0f"]);
    });
}

#[test]
fn a_nested_value_is_json() {
    quietly(|| {
        let lists = "optional group x (LIST) { repeated group list { optional group element (LIST) {
            repeated group list { optional int32 element; } } } }";
        let write = |group: &mut Group| column::<Int32Type>(group, &[1, 2, 3], &[5, 4, 5, 3, 2, 1, 0, 5], &[0, 2, 1, 1, 1, 0, 0, 0]);
        assert_eq!(nested(lists, 4, write), ["[[1,null],[2],[],null]", "[]", "", "[[3]]"]);

        let map = "required group x (MAP) { repeated group key_value { required int32 key;
            optional group value { required binary name (STRING); required double score; } } }";
        let write = |group: &mut Group| {
            column::<Int32Type>(group, &[1, 2], &[1, 1, 0], &[0, 1, 0]);
            column::<ByteArrayType>(group, &["a\"b".into()], &[2, 1, 0], &[0, 1, 0]);
            column::<DoubleType>(group, &[f64::NAN], &[2, 1, 0], &[0, 1, 0]);
        };
        assert_eq!(nested(map, 2, write), [r#"{"1":{"name":"a\"b","score":null},"2":null}"#, "{}"]);
    });
}

#[test]
fn older_writers_lists_are_read() {
    quietly(|| {
        let write = |group: &mut Group| column::<Int32Type>(group, &[1, 2], &[1, 1], &[0, 1]);
        assert_eq!(nested("repeated int32 x;", 1, write), ["[1,2]"]);
        assert_eq!(nested("required group x (LIST) { repeated int32 array; }", 1, write), ["[1,2]"]);
        let structs = "required group x (LIST) { repeated group array { required int32 n; } }";
        assert_eq!(nested(structs, 1, write), [r#"[{"n":1},{"n":2}]"#]);
    });
}

#[test]
fn pandas_row_numbers_are_no_column() {
    quietly(|| {
        let write = |group: &mut Group| column::<Int64Type>(group, &[7], &[1], &[]);
        let file = table("optional int64 __index_level_0__;", &[1], WriterProperties::builder(), write);
        assert_eq!(edges_in("t.parquet.gz", gzip(file)), ["1000 link-> 0"]);
    });
}

/// Files that hold the same values, of which every third is null, in each encoding, codec and version of page.
fn encoded<T: DataType>(field: &str, encodings: &[Encoding], values: &[T::T]) -> Vec<Vec<u8>> {
    let definitions: Vec<_> = (0..values.len() / 2).flat_map(|_| [1, 1, 0]).collect();
    let codecs = [Compression::UNCOMPRESSED, Compression::SNAPPY, Compression::GZIP(Default::default()), Compression::ZSTD(Default::default())];
    let mut files = Vec::new();
    for encoding in encodings.iter().copied().map(Some).chain([None]) {
        for (codec, version) in codecs.into_iter().flat_map(|codec| [(codec, WriterVersion::PARQUET_1_0), (codec, WriterVersion::PARQUET_2_0)]) {
            let mut properties = WriterProperties::builder().set_compression(codec).set_writer_version(version);
            properties = properties.set_write_batch_size(100).set_data_page_row_count_limit(400);
            if let Some(encoding) = encoding {
                properties = properties.set_dictionary_enabled(false).set_column_encoding("x".into(), encoding);
            }
            let write = |group: &mut Group| column::<T>(group, values, &definitions, &[]);
            files.push(table(&format!("optional {field};"), &[definitions.len() as i32; 2], properties, write));
        }
    }
    files
}

#[test]
fn every_encoding_and_codec_gives_the_same_values() {
    use Encoding::{BYTE_STREAM_SPLIT, DELTA_BINARY_PACKED, DELTA_BYTE_ARRAY, DELTA_LENGTH_BYTE_ARRAY, PLAIN, RLE};

    fn check(files: Vec<Vec<u8>>, values: &[impl ToString]) {
        let rows = values.chunks(2).flat_map(|pair| [pair[0].to_string(), pair[1].to_string(), String::new()]);
        let expected: Vec<_> = rows.clone().chain(rows).collect();
        files.into_iter().for_each(|file| assert_eq!(cells(file), expected));
    }
    quietly(|| {
        let longs: Vec<_> = (0..300_i64).map(|n| if n < 40 { 7 } else { n.wrapping_pow(n as u32 % 11) }).collect();
        check(encoded::<Int64Type>("int64 x", &[PLAIN, DELTA_BINARY_PACKED, BYTE_STREAM_SPLIT], &longs), &longs);
        let ints: Vec<_> = longs.iter().map(|&n| n as i32).collect();
        check(encoded::<Int32Type>("int32 x", &[DELTA_BINARY_PACKED], &ints), &ints);
        let bools: Vec<_> = longs.iter().map(|n| n % 3 == 1).collect();
        check(encoded::<BoolType>("boolean x", &[PLAIN, RLE], &bools), &bools);
        let words: Vec<_> = longs.iter().map(|n| format!("w{n}")).collect();
        let arrays: Vec<ByteArray> = words.iter().map(|word| word.as_str().into()).collect();
        let encodings = [PLAIN, DELTA_LENGTH_BYTE_ARRAY, DELTA_BYTE_ARRAY];
        check(encoded::<ByteArrayType>("binary x (STRING)", &encodings, &arrays), &words);
    });
}
