#!/bin/sh
# Fuzzes parsers with libFuzzer on stable Rust: run.sh [SECONDS [TARGET...]]
# Each folder of seeds/ is a target. Inputs that fail are saved in artifacts/.
set -eu
cd "$(dirname "$0")"
seconds=${1:-600}
[ $# -gt 0 ] && shift
host=$(rustc -vV | sed -n 's/^host: //p')

# The same versions of the decoders as the command has.
cp ../../Cargo.lock .
RUSTFLAGS="--cfg fuzzing -Cpasses=sancov-module \
    -Cllvm-args=-sanitizer-coverage-level=4 \
    -Cllvm-args=-sanitizer-coverage-inline-8bit-counters \
    -Cllvm-args=-sanitizer-coverage-pc-table \
    -Cllvm-args=-sanitizer-coverage-trace-compares" \
    cargo build --release --example fuzz --target "$host" --target-dir target

# A parser that reserves gigabytes fails, even if it never touches them.
ulimit -v 1500000

for name in ${*:-$(ls seeds)}; do
    mkdir -p "corpus/$name" artifacts
    seeds="seeds/$name"
    [ "$name" = detect ] && seeds=seeds
    FUZZ_TARGET=$name RAYON_NUM_THREADS=1 "target/$host/release/examples/fuzz" \
        -max_total_time="$seconds" -max_len=8192 -timeout=20 -rss_limit_mb=1024 \
        -print_final_stats=1 -artifact_prefix="artifacts/$name-" "corpus/$name" "$seeds"
done
