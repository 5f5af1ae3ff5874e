//! Graph storage and multilevel coarsening for hexfdp. Nothing here knows of coordinates.
//!
//! This crate is a part of `hexfdp-engine`, which is the one to depend on: the items here may
//! change in any release.
//!
//! Every result depends on the input and the seed alone, never on the number of threads.

mod components;
mod contraction;
mod csr;
mod edge_list;
pub mod generate;
mod groups;
mod hash;
mod hierarchy;
mod leiden;
mod matching;
pub mod parallel;
mod prefetch;
mod rows;
pub mod seldom;
pub mod slim;
mod sorting;
mod standby;
mod strips;
mod tally;
mod watch;

pub use components::{Components, is_crumb};
pub use csr::Csr;
pub use hash::mix;
pub use hierarchy::{Coarsening, Finest, Hierarchy, Level};
pub use leiden::{communities, ranked_by_size, watched_communities};
pub use sorting::sort_into_rows;
pub use standby::{MOST_THREADS, with_standby};
pub use strips::is_strip;
pub use watch::{Watch, unwatched};
