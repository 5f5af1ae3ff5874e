//! Reads ten million integer edges from an edge list and from Parquet:
//!
//! ```sh
//! cargo bench -p hexfdp-benches --bench tables
//! ```
//!
//! `RAYON_NUM_THREADS` sets the number of threads.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use arrow_array::{ArrayRef, Int64Array, RecordBatch};
use divan::Bencher;
use hexfdp_coarsen::generate;
use hexfdp_formats::{ReadOptions, Source, read};
use parquet::arrow::ArrowWriter;
use parquet::basic::Compression;
use parquet::file::properties::WriterProperties;

/// An unoptimised build only shows that the benchmarks run.
const VERTICES: u32 = if cfg!(debug_assertions) { 1000 } else { 1_000_000 };

static EDGES: LazyLock<Vec<[u32; 2]>> = LazyLock::new(|| generate::hubs(VERTICES, 10, 1).edges);

fn main() {
    divan::Divan::default().sample_count(10).config_with_args().main();
}

fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

fn time_reading(bencher: Bencher, path: &Path) {
    let load = || read(Source::Path(path), &ReadOptions::default()).next().unwrap().unwrap();
    assert_eq!(load().edges().len(), EDGES.len());
    bencher.bench_local(load);
    fs::remove_file(path).unwrap();
}

#[divan::bench]
fn edge_list(bencher: Bencher) {
    let path = scratch("edges.txt");
    fs::write(&path, EDGES.iter().map(|[u, v]| format!("{u} {v}\n")).collect::<String>()).unwrap();
    time_reading(bencher, &path);
}

/// With 64-bit columns and dictionaries, as pandas writes them.
#[divan::bench(args = ["uncompressed", "snappy", "zstd(1)"])]
fn parquet_file(bencher: Bencher, compression: &str) {
    let column = |end: usize| -> ArrayRef {
        Arc::new(Int64Array::from_iter_values(EDGES.iter().map(|ends| ends[end].into())))
    };
    let batch = RecordBatch::try_from_iter([("source", column(0)), ("target", column(1))]).unwrap();
    let compression: Compression = compression.parse().unwrap();
    let properties = WriterProperties::builder().set_compression(compression).build();
    let path = scratch("edges.parquet");
    let file = File::create(&path).unwrap();
    let mut writer = ArrowWriter::try_new(file, batch.schema(), Some(properties)).unwrap();
    writer.write(&batch).unwrap();
    writer.close().unwrap();
    time_reading(bencher, &path);
}
