//! The engine as its users see it.

mod any_input;
mod drawings;
mod jobs;
mod measure;
mod warm_starts;
