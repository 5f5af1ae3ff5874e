//! The engine as its users see it.

mod accidents;
mod any_input;
mod components;
mod drawings;
mod focus;
mod groups;
mod jobs;
mod measure;
mod promises;
mod warm_starts;
mod weights;
