//! Encodings and compression.

use std::io::Write;

use hexfdp_formats::{ReadErrorKind, ReadOptions};

use crate::support::{describe, read_with};
use crate::{options, refusal};

const TEXT: &str = "from,to\nZürich,Besançon\n";
const GRAPH: &str = "Zürich Besançon | Zürich-Besançon";

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zstd_with_long_window(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = zstd::Encoder::new(Vec::new(), 1).unwrap();
    encoder.window_log(28).unwrap();
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zstd(bytes: &[u8]) -> Vec<u8> {
    zstd::encode_all(bytes, 1).unwrap()
}

#[test]
fn marked_encodings_and_compression_change_nothing() {
    let marked = format!("\u{feff}{TEXT}");
    let (head, tail) = TEXT.as_bytes().split_at(10);
    for bytes in [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        TEXT.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        (TEXT.replace('\n', "\r\r\n") + "\x1a").into_bytes(),
        [gzip(head), gzip(tail)].concat(),
        [gzip(TEXT.as_bytes()), vec![0; 512]].concat(),
        zstd_with_long_window(TEXT.as_bytes()),
        [zstd(head), b"\x50\x2a\x4d\x18\x01\0\0\0x".to_vec(), zstd(tail)].concat(),
    ] {
        let network = read_with("<stdin>", &bytes, &ReadOptions::default()).unwrap();
        assert_eq!((describe(&network).as_str(), network.warnings()), (GRAPH, &[][..]));
    }
}

#[test]
fn a_code_page_is_guessed_aloud_unless_it_is_named() {
    let bytes = b"from,to\nZ\xfcrich,Besan\xe7on\n";
    let guessed = read_with("g.csv", bytes, &ReadOptions::default()).unwrap();
    assert_eq!(describe(&guessed), GRAPH);
    assert!(guessed.warnings()[0].contains("encoding"));

    let cyrillic = options(|options| options.encoding = Some("cp1251".into()));
    let declared_xml = b"<?xml version='1.0' encoding='windows-1251'?><graphml><graph><node id='\xff'/></graph></graphml>";
    for (bytes, options, expected) in [
        (&b"\xff \xff\n"[..], &cyrillic, "я"),
        (declared_xml, &ReadOptions::default(), "я"),
        (b"graph { charset=\"big-5\"; \"\xb3\x5c\" }", &ReadOptions::default(), "許"),
    ] {
        let network = read_with("", bytes, options).unwrap();
        assert_eq!((network.vertex_name(0), network.warnings()), (expected, &[][..]));
    }
}

#[test]
fn a_stray_byte_does_not_garble_the_rest() {
    let bytes = [TEXT.as_bytes(), b"Zo\xeb,Bo\n"].concat();
    let network = read_with("g.csv", &bytes, &ReadOptions::default()).unwrap();
    assert_eq!([0, 2].map(|vertex| network.vertex_name(vertex)), ["Zürich", "Zoë"]);
    assert!(network.warnings()[0].contains("line 3"));
}

#[test]
fn a_compressed_file_that_is_cut_short_is_an_error() {
    for packed in [gzip(TEXT.as_bytes()), zstd(TEXT.as_bytes())] {
        for length in 4..packed.len() {
            assert!(refusal("", &packed[..length]).cause().contains("cut short"), "{length}");
        }
    }
}

#[test]
fn a_decompression_bomb_is_refused() {
    // One frame of run-length blocks, each four bytes for 128 KiB.
    let mut bomb = b"\x28\xb5\x2f\xfd\x00\x38".to_vec();
    bomb.extend(b"\x02\x00\x10 ".repeat(10_000));
    assert_eq!(refusal("", bomb).kind(), ReadErrorKind::Limit);
}

#[test]
#[cfg(feature = "xlsx")]
fn one_far_cell_of_an_old_workbook_does_not_reserve_the_whole_sheet() {
    let mut book = include_bytes!("../../fuzz/seeds/xlsx/small.xls").to_vec();
    // A text cell's record is its type, its length, its row and its column.
    let cell = book.windows(4).rposition(|bytes| bytes == b"\xfd\0\x0a\0").unwrap();
    book[cell + 4..cell + 8].copy_from_slice(b"\xff\xff\xff\0");
    assert!(refusal("book.xls", book).cause().contains("limit"));
}

#[test]
fn files_that_are_not_text_say_so() {
    assert!(refusal("book.xlsx", b"PK\x03\x04rest").cause().contains("CSV"));
    assert!(
        refusal("", b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0").cause().contains("not a text file")
    );
}
