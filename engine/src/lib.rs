//! Fast multilevel force-directed layout of large graphs: a graph and options in, positions out.
//!
//! ```
//! use hexfdp_engine::{Graph, Options, layout};
//!
//! let square = Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3], [3, 0]])?;
//! let drawing = layout(&square, &Options::default())?;
//! for (vertex, position) in drawing.positions().enumerate() {
//!     println!("{vertex} is at ({:.2}, {:.2})", position[0], position[1]);
//! }
//! # Ok::<(), hexfdp_engine::Error>(())
//! ```
//!
//! [`Job`] adds vertex sizes, starting positions, pins, and a progress callback that can cancel.

mod clock;
mod conjugate_gradients;
mod crossings;
#[doc(hidden)]
pub mod discs;
mod error;
mod finish;
mod forces;
mod given;
mod graph;
mod groups;
mod input;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod job;
mod lanewise;
mod layout;
mod multilevel;
mod options;
mod pipeline;
mod place;
mod plan;
mod progress;
mod quality;
mod refine;
mod report;
mod repulsion;
mod room;
mod simd;
mod slack;
mod spring_hierarchy;
mod sweep;
mod vector;
mod warm;

pub use error::{Error, Warning};
pub use finish::{Align, Array, Finish, Overlap, Packing, Prism, Sizing};
#[doc(hidden)]
pub use finish::{Diagram, Smoothing, separate_boxes, turn};
pub use graph::{Graph, Repeats};
#[doc(hidden)]
pub use groups::{Group, Groups};
pub use job::{Job, layout};
pub use layout::{Layout, TracePoint};
#[doc(hidden)]
pub use options::MOST_DIMENSIONS;
pub use options::{Disconnected, Focus, Init, Model, Options, Preset, Refiner, Repulsion};
pub use progress::{Phase, Progress};
pub use quality::{Quality, quality};
pub use simd::instruction_set;
#[doc(hidden)]
pub use simd::with_wide_vectors;
