//! What can go wrong, and what the user should hear about although a picture was made.

/// Why there is no drawing.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The picture could not be written.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// There are not two or more coordinates for each vertex.
    #[error("the coordinates do not match the vertices")]
    CoordinateCount,
    /// The vertex with this name has a coordinate that is not finite or is beyond 10¹² points.
    #[error("the position of vertex {0:?} is not within 1e12 points of the origin")]
    Position(String),
    /// A palette is neither a known name nor a list of colours.
    #[error("{word:?} is neither a colour nor a palette; the palettes are {}", names.join(", "))]
    UnknownPalette {
        /// The part that was not understood.
        word: String,
        /// The names of the palettes.
        names: Vec<&'static str>,
    },
    /// A text is no [`PageSize`](crate::PageSize).
    #[error("a size such as 85mm or 6x4in, in mm, cm, in or pt, with sides from 5mm to 200in")]
    PageSize,
    /// The graph has more vertices or edges than this.
    #[error("a web page holds at most {0} vertices and as many edges; PNG has no limit")]
    TooLargeForHtml(usize),
}

/// Something that was drawn otherwise than the input asked.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// An HTML-like label has a fault.
    #[error("{}HTML-like label: {message}", prefix(place))]
    HtmlLabel {
        /// The name of the input, and the line of the fault in it.
        place: Option<(String, usize)>,
        /// What is wrong, and what was done about it.
        message: String,
    },
    /// No attribute opens a file.
    #[error("image and shapefile are ignored: attributes never open files")]
    ImageIgnored,
    /// A `URL` could have run code.
    #[error("javascript:, vbscript: and data: links are dropped")]
    ScriptLink,
    /// A value means nothing, and a default stands in for it.
    #[error("{value:?} is not a valid {what}; using a default")]
    InvalidValue {
        /// The kind of value, such as `color` or `shape`.
        what: &'static str,
        /// The start of the value.
        value: String,
    },
    /// `_background` is malformed from this text on.
    #[error("_background is drawn only up to {0:?}, which is not a valid xdot operation")]
    BadBackground(String),
    /// No font has this character, which is the first of perhaps many.
    #[error(
        "no installed font has {0:?}, so empty boxes are drawn; install a font such as Noto, or write SVG or HTML"
    )]
    MissingFont(String),
    /// A picture in Graphviz's look was scaled down until its smallest text had this many points.
    #[error("the smallest text has only {0} points on this page")]
    SmallText(String),
    /// The legend was left out.
    #[error("the legend is left out, as it has no room at this size")]
    NoRoomForLegend,
    /// Names on regions were asked for, but the colours show no categories.
    #[error("no region is named, as the colours show no categories or communities")]
    NoRegions,
    /// The palette has colours for these values, which the colourings lack.
    #[error("the palette's colours for {0} are unused, as no colouring has such a value")]
    UnusedColors(String),
    /// A PNG or JPEG would have had a side of more than 32,767 pixels.
    #[error("the picture is too large for PNG or JPEG; scaled down to {width} by {height} pixels")]
    ImageShrunk {
        /// The width that it has, in pixels.
        width: usize,
        /// The height that it has, in pixels.
        height: usize,
    },
}

impl Warning {
    pub(crate) fn invalid(what: &'static str, value: &str) -> Self {
        Self::InvalidValue { what, value: value.chars().take(60).collect() }
    }
}

fn prefix(place: &Option<(String, usize)>) -> String {
    place.as_ref().map(|(file, line)| format!("{file}: line {line}: ")).unwrap_or_default()
}
