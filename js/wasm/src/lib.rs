//! The engine as a WebAssembly module. It keeps nothing between calls: each asks the [`host`] for the
//! parts of its request by name, and hands it the answer.
//!
//! JavaScript has checked the types. The engine checks the values.
#![cfg(target_family = "wasm")]

mod host;
mod request;

use std::ops::ControlFlow::{self, Continue};

use hexfdp_coarsen::ranked_by_size;
use hexfdp_engine::{Error, Job, Phase, Progress};

/// Answers with the coordinates.
#[expect(unsafe_code, reason = "an export needs its plain name, which nothing else has")]
#[unsafe(no_mangle)]
pub extern "C" fn layout() {
    host::answer_with(|| {
        let (graph, sizes) = (request::graph()?, host::list("sizes"));
        let options = request::options(sizes.as_deref());
        let (start, groups) = (host::list("positions"), request::groups());
        let pins = host::list("pins").unwrap_or_default();
        let mut job = Job::new(&graph, &options)
            .pins(&pins)
            .progress(|Progress { phase, fraction, .. }| tell(phase, fraction));
        if let Some(sizes) = &sizes {
            job = job.sizes(sizes);
        }
        if let Some(start) = &start {
            job = job.start(start);
        }
        if let Some(groups) = &groups {
            job = job.groups(groups);
        }
        let layout = job.run()?;
        layout.warnings().iter().for_each(|warning| host::warn(&warning.to_string()));
        let mut coordinates = layout.into_coordinates();
        if start.is_none() {
            centre(&mut coordinates, options.dim);
        }
        Ok(coordinates)
    });
}

/// Answers with each vertex's community, from 0 for the largest.
#[expect(unsafe_code, reason = "an export needs its plain name, which nothing else has")]
#[unsafe(no_mangle)]
pub extern "C" fn communities() {
    host::answer_with(|| -> Result<_, Error> {
        let (graph, resolution) = (request::graph()?, request::options(None).resolution);
        let found =
            graph.watched_communities(resolution, &|done| tell(Phase::Communities, done))?;
        let _ = tell(Phase::Communities, 1.0);
        Ok(ranked_by_size(&found).0)
    });
}

/// The host stops a layout by ending its thread, or by throwing from here.
fn tell(phase: Phase, fraction: f64) -> ControlFlow<()> {
    host::progress(&phase.to_string(), fraction);
    Continue(())
}

/// Moves the middle of the bounding box to the origin.
fn centre(coordinates: &mut [f64], dim: usize) {
    for axis in 0..dim {
        let values = || coordinates.iter().skip(axis).step_by(dim).copied();
        let [low, high] = [f64::min, f64::max].map(|extreme| values().reduce(extreme));
        let middle = low.zip(high).map_or(0.0, |(low, high)| low.midpoint(high));
        coordinates.iter_mut().skip(axis).step_by(dim).for_each(|x| *x -= middle);
    }
}
