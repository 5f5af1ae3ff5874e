//! Keeps the fuzzing targets in working order. They need the renderer, so they are tested here.

#[path = "../../../formats/fuzz/targets.rs"]
mod targets;

use std::fs;

#[test]
fn every_target_runs_on_its_seeds() {
    let mut count = 0;
    for folder in
        fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../formats/fuzz/seeds")).unwrap()
    {
        let folder = folder.unwrap();
        for seed in fs::read_dir(folder.path()).unwrap() {
            targets::run(
                folder.file_name().to_str().unwrap(),
                &fs::read(seed.unwrap().path()).unwrap(),
            );
            count += 1;
        }
    }
    assert!(count > 50);
}
