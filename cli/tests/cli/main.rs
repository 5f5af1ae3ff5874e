//! Runs the real binary in scratch folders. One executable, because linking is the slow part.

mod attributes;
mod awkward_graphs;
mod command_line;
mod diagrams;
mod drawing;
#[cfg(unix)]
mod faults;
mod figures;
mod focus;
#[cfg(unix)]
mod hand_over;
mod methods;
mod pictures;
mod promises;
mod reading;
mod scratch;
mod selection;
mod tables;
mod warm_start;
