//! Parquet, Arrow files and record batches in memory.

use std::sync::Arc;

use arrow_array::types::Int8Type;
use arrow_array::*;
use hexfdp_formats::{Network, ReadOptions, Source, read_batches};
use parquet::arrow::ArrowWriter;
use parquet::basic::Compression;
use parquet::file::properties::WriterProperties;
use proptest::prelude::*;

use crate::support::{describe, read_text, read_with};
use crate::{options, refusal};

fn column(array: impl Array + 'static) -> ArrayRef {
    Arc::new(array)
}

fn parquet(batch: &RecordBatch, compression: Compression, group_rows: usize) -> Vec<u8> {
    let properties = WriterProperties::builder()
        .set_compression(compression)
        .set_max_row_group_row_count(Some(group_rows));
    let mut writer =
        ArrowWriter::try_new(Vec::new(), batch.schema(), Some(properties.build())).unwrap();
    writer.write(batch).unwrap();
    writer.into_inner().unwrap()
}

fn arrow(batch: &RecordBatch) -> Vec<u8> {
    let mut writer = arrow_ipc::writer::FileWriter::try_new(Vec::new(), &batch.schema()).unwrap();
    writer.write(batch).unwrap();
    writer.into_inner().unwrap()
}

/// A table of plain words as a Parquet file and as an Arrow file, with nulls for its empty cells.
pub(crate) fn of_csv(text: &str) -> [Vec<u8>; 2] {
    let rows = Vec::from_iter(text.lines().map(|line| Vec::from_iter(line.split(','))));
    let cells =
        |at: usize| rows[1..].iter().map(move |row| Some(row[at]).filter(|cell| !cell.is_empty()));
    let columns = rows[0]
        .iter()
        .enumerate()
        .map(|(at, name)| (name, column(StringArray::from_iter(cells(at)))));
    let batch = RecordBatch::try_from_iter(columns).unwrap();
    [parquet(&batch, Compression::UNCOMPRESSED, 5), arrow(&batch)]
}

fn read(bytes: &[u8]) -> Network {
    read_with("", bytes, &ReadOptions::default()).unwrap()
}

fn log() -> RecordBatch {
    RecordBatch::try_from_iter([
        ("day", column(Date32Array::from(vec![0, 365]))),
        ("dst_host", column(DictionaryArray::<Int8Type>::from_iter(["007", "7"]))),
        ("src_host", column(Int64Array::from(vec![7, -5_000_000_000]))),
        ("weight", column(Float32Array::from(vec![Some(0.5), None]))),
    ])
    .unwrap()
}

#[test]
fn every_container_gives_the_same_graph() {
    let expected = "7 007 -5000000000 | 7-007*0.5[day=1970-01-01] -5000000000-7*1[day=1971-01-01]";
    for compression in [
        Compression::UNCOMPRESSED,
        Compression::SNAPPY,
        Compression::LZ4_RAW,
        Compression::GZIP(Default::default()),
        Compression::BROTLI(Default::default()),
        Compression::ZSTD(Default::default()),
    ] {
        assert_eq!(describe(&read(&parquet(&log(), compression, 1))), expected);
    }
    assert_eq!(describe(&read(&arrow(&log()))), expected);
    let batches =
        RecordBatchIterator::new([0, 1].map(|row| Ok(log().slice(row, 1))), log().schema());
    assert_eq!(describe(&read_batches("log", batches, &ReadOptions::default()).unwrap()), expected);
}

#[test]
fn parquet_shows_each_type_as_arrow_does() {
    use arrow_array::builder::{Int32Builder, ListBuilder, MapBuilder, StringBuilder};
    let mut lists = ListBuilder::new(ListBuilder::new(Int32Builder::new()));
    lists.extend([Some(vec![Some(vec![Some(1), None]), None, Some(vec![])]), None, Some(vec![])]);
    let mut maps = MapBuilder::new(None, StringBuilder::new(), Int32Builder::new());
    for keys in [&["a", "b"][..], &[], &["c"]] {
        keys.iter().for_each(|key| maps.keys().append_value(key));
        keys.iter().for_each(|_| maps.values().append_value(7));
        maps.append(true).unwrap();
    }
    let decimals = Decimal128Array::from(vec![None, Some(-129), Some(12_345)]);
    let decimals = |digits| column(decimals.clone().with_precision_and_scale(digits, 2).unwrap());
    let (lists, flags) =
        (column(lists.finish()), BooleanArray::from(vec![None, Some(true), Some(false)]));
    let both = StructArray::try_from(vec![("lists", lists.clone()), ("flag", column(flags))]);
    let batch = RecordBatch::try_from_iter([
        ("source", column(UInt64Array::from(vec![1, 2, u64::MAX]))),
        ("target", column(UInt32Array::from(vec![2, u32::MAX, 1]))),
        ("lists", lists),
        ("map", column(maps.finish())),
        ("struct", column(both.unwrap())),
        ("short", decimals(5)),
        ("long", decimals(15)),
        ("bytes", decimals(22)),
        ("instant", column(TimestampNanosecondArray::from(vec![Some(1), None, Some(-1)]))),
        ("clock", column(Time32MillisecondArray::from(vec![0, 1, 3_600_000]))),
        ("binary", column(BinaryArray::from(vec![Some(&b"\xff"[..]), None, Some(b"a")]))),
    ])
    .unwrap();
    let expected = describe(&read(&arrow(&batch)));
    assert!(expected.contains("{lists:[[1,],,[]],flag:}"), "{expected}");
    for group_rows in [1, 3] {
        assert_eq!(describe(&read(&parquet(&batch, Compression::SNAPPY, group_rows))), expected);
    }
}

#[test]
fn columns_that_are_not_needed_stay_unread() {
    let mut bytes = parquet(&log(), Compression::SNAPPY, 2);
    // The first page of the first column.
    bytes[4..12].fill(0xff);
    assert!(refusal("", &bytes).cause().contains("damaged"));
    let network =
        read_with("", &bytes, &options(|o| o.edge_attributes = Some(Vec::new()))).unwrap();
    assert_eq!(describe(&network), "7 007 -5000000000 | 7-007*0.5 -5000000000-7*1");
}

#[test]
fn many_batches_keep_the_order_of_an_edge_list() {
    let (tails, heads): (Vec<u32>, Vec<u32>) =
        (0..70_000).map(|i| (i * 7919 % 30_011, i / 3 * 50)).unzip();
    let text: String = tails.iter().zip(&heads).map(|(a, b)| format!("{a} {b}\n")).collect();
    let [tails, heads] = [tails, heads].map(|ends| column(UInt32Array::from(ends)));
    let batch = RecordBatch::try_from_iter([("u", tails), ("v", heads)]).unwrap();
    let expected = describe(&read_text("", &text));
    assert!(describe(&read(&parquet(&batch, Compression::UNCOMPRESSED, 20_000))) == expected);
    assert!(describe(&read(&arrow(&batch))) == expected);
}

#[test]
fn a_value_is_the_weight_beside_chosen_ends_too() {
    let options = options(|options| options.columns = ["b", "a"].map(Into::into).into());
    let text = "a,b,value\np,q,2\n";
    for bytes in of_csv(text).into_iter().chain([text.into()]) {
        assert_eq!(describe(&read_with("", &bytes, &options).unwrap()), "q p | q-p*2[value=2]");
    }
}

#[test]
fn a_null_is_a_missing_end() {
    let batch = RecordBatch::try_from_iter([
        ("from", column(Int32Array::from(vec![Some(1), None, Some(4)]))),
        ("to", column(Float64Array::from(vec![2.0, 3.0, f64::NAN]))),
    ]);
    let network = read(&arrow(&batch.unwrap()));
    assert_eq!(describe(&network), "1 2 3 4 | 1-2");
    assert!(network.warnings()[0].ends_with("no edge: 2, the first being '3'"));
}

#[test]
fn a_page_that_declares_too_much_is_refused() {
    let names = || column(StringArray::from_iter_values((0..9).map(|n| format!("v{n}"))));
    let batch = RecordBatch::try_from_iter([("from", names()), ("to", names())]).unwrap();
    let whole = parquet(&batch, Compression::SNAPPY, 9);
    // The first header has the page's kind, its two sizes, and the number of its dictionary's values.
    assert!(matches!(whole[4..], [0x15, 4, 0x15, _, 0x15, _, 0x4c, 0x15, 18, ..]));
    for place in [7, 12] {
        let mut damaged = whole.clone();
        damaged.splice(place..=place, [0xfe, 0xff, 0xff, 0xff, 0x07]);
        let error = refusal("g", damaged);
        assert!(error.cause().contains("a page declares a size"), "{error}");
    }
}

#[test]
fn a_block_that_declares_too_much_is_refused() {
    let mut bytes = arrow(&log());
    let length = u32::from_le_bytes(*bytes[bytes.len() - 10..].first_chunk().unwrap()) as usize;
    let footer = arrow_ipc::root_as_footer(&bytes[bytes.len() - 10 - length..]).unwrap();
    let block = footer.recordBatches().unwrap().get(0).0;
    // The body's length is the last eight of the block's 24 bytes.
    let place = bytes.windows(24).rposition(|window| window == block).unwrap();
    bytes[place + 19] = 0x7f;
    assert!(refusal("g", bytes).cause().contains("larger than the file"));
}

#[test]
fn vertices_may_come_as_parquet_or_batches() {
    let batch = RecordBatch::try_from_iter([
        ("ok", column(BooleanArray::from(vec![Some(true), None]))),
        ("id", column(StringArray::from(vec!["b", "c"]))),
    ])
    .unwrap();
    let (mut from_file, mut from_memory) = (read_text("", "a b\n"), read_text("", "a b\n"));
    let bytes = &parquet(&batch, Compression::SNAPPY, 9);
    from_file.add_vertex_table(Source::Bytes { name: "", bytes }, &ReadOptions::default()).unwrap();
    let batches = RecordBatchIterator::new([Ok(batch.clone())], batch.schema());
    from_memory.add_vertex_batches("", batches, &Default::default()).unwrap();
    assert_eq!([describe(&from_file), describe(&from_memory)], ["a b[ok=true] c | a-b"; 2]);
}

#[test]
fn a_file_that_is_cut_is_an_error() {
    for bytes in [parquet(&log(), Compression::SNAPPY, 2), arrow(&log())] {
        for length in (8..bytes.len()).step_by(7) {
            assert_eq!(refusal("g", &bytes[..length]).file(), "g");
        }
    }
}

proptest! {
    #[test]
    fn a_damaged_file_gives_an_error_or_a_sound_graph(
        is_parquet: bool,
        edits in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..4),
    ) {
        let mut bytes = if is_parquet { parquet(&log(), Compression::UNCOMPRESSED, 2) } else { arrow(&log()) };
        for (place, byte) in edits {
            *place.get_mut(&mut bytes) = byte;
        }
        if let Ok(network) = read_with("", &bytes, &ReadOptions::default()) {
            let count = network.vertex_count() as u32;
            prop_assert!(network.edges().as_flattened().iter().all(|&end| end < count));
        }
    }
}
