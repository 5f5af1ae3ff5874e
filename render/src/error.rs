//! What can go wrong, and what the user should hear about although a picture was made.

/// Why there is no drawing.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The picture could not be written.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}

/// Something that was drawn otherwise than the input asked.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// A PNG would have had a side of more than 32,767 pixels.
    #[error("the picture is too large for PNG; scaled down to {width} by {height} pixels")]
    ImageShrunk {
        /// The width that it has, in pixels.
        width: usize,
        /// The height that it has, in pixels.
        height: usize,
    },
}
