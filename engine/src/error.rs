//! What can go wrong, and what is worth a remark.

use std::fmt;

/// Why there is no layout.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The graph has 2³¹ vertices or edges, or more.
    #[error("the graph has {count} {what}; the limit is {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// "vertices" or "edges".
        what: &'static str,
        /// How many there are.
        count: usize,
        /// How many there may be.
        limit: usize,
    },
    /// The system refuses even the least memory that a layout of the graph takes.
    #[error("the graph needs more than {} MB of memory, and the system refuses that", bytes / 1_000_000)]
    #[non_exhaustive]
    OutOfMemory {
        /// That least amount.
        bytes: u64,
    },
    /// An edge or a pin names a vertex that the graph does not have.
    #[error("there is no vertex {vertex} in a graph of {vertex_count} vertices")]
    #[non_exhaustive]
    NoSuchVertex {
        /// The vertex named.
        vertex: usize,
        /// The graph's size.
        vertex_count: usize,
    },
    /// Weights, sizes or positions do not match the graph in number.
    #[error("expected {expected} {what}, found {found}")]
    #[non_exhaustive]
    WrongLength {
        /// Which list.
        what: &'static str,
        /// The length that it should have.
        expected: usize,
        /// The length that it has.
        found: usize,
    },
    /// A setting is out of range, or makes no sense with another.
    #[error("{option}: {reason}")]
    #[non_exhaustive]
    InvalidOption {
        /// The field of [`Options`](crate::Options) or the method of [`Job`](crate::Job).
        option: &'static str,
        /// What is wrong with it.
        reason: String,
    },
    /// The operating system would not start the threads.
    #[error("cannot start threads: {0}")]
    Threads(String),
    /// The forces overflowed. No input is known to cause this; it is reported so that a layout
    /// never holds NaN.
    #[error("the forces overflowed; please report this graph and these options")]
    Overflow,
    /// The progress callback asked to stop.
    #[error("the layout was cancelled")]
    Cancelled,
}

impl Error {
    pub(crate) fn invalid(option: &'static str, reason: impl Into<String>) -> Self {
        Self::InvalidOption { option, reason: reason.into() }
    }

    /// Fails with an [invalid option](Self::InvalidOption) unless the condition `holds`.
    pub(crate) fn require(holds: bool, option: &'static str, reason: &str) -> Result<(), Self> {
        if holds { Ok(()) } else { Err(Self::invalid(option, reason)) }
    }

    pub(crate) fn check_resolution(resolution: f64) -> Result<(), Self> {
        let in_range = (1e-6..=1e6).contains(&resolution);
        Self::require(in_range, "resolution", "must be from 0.000001 to 1000000")
    }

    pub(crate) fn check_length(
        what: &'static str,
        expected: usize,
        found: usize,
    ) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self::WrongLength { what, expected, found }) }
    }
}

/// Something that the engine did other than asked. `Display` gives a sentence for the user.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// Some edge weights could not be used as they were.
    #[non_exhaustive]
    WeightsRepaired {
        /// Negative weights, which count by their absolute value.
        negative: usize,
        /// Weights of zero, which count as a tenth of the median.
        zero: usize,
        /// NaN or infinite weights, which count as the median.
        not_finite: usize,
        /// Weights more than a million times above or below the median, which count as that bound.
        extreme: usize,
    },
    /// The initial placement took fewer steps than the paper's 2|V|³/|E|.
    #[non_exhaustive]
    StepsCapped {
        /// The paper's number.
        wanted: u64,
        /// The number taken.
        taken: u64,
    },
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::WeightsRepaired { negative, zero, not_finite, extreme } => {
                let repairs = [
                    (negative, "negative (absolute value used)"),
                    (zero, "zero (a tenth of the median used)"),
                    (not_finite, "not finite (median used)"),
                    (extreme, "extreme (clamped to within a factor of a million of the median)"),
                ];
                let done = repairs.iter().filter(|(count, _)| *count > 0);
                let done: Vec<_> = done.map(|(count, what)| format!("{count} {what}")).collect();
                write!(f, "edge weights adjusted: {}", done.join(", "))
            }
            Self::StepsCapped { wanted, taken } => write!(
                f,
                "the initial placement took {taken} steps instead of the paper's {wanted}; \
                 set the step count to take more"
            ),
        }
    }
}
