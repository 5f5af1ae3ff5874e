//! The style of a vertex, and the size that follows from it.

use std::f64::consts::SQRT_2;

use hexfdp_formats::dot_value::DEFAULT_NODE_SIZE;
use kurbo::{Size, Vec2};

use super::fill::Fill;
use super::reader::{Reader, WeightedColor};
use super::shape::{Figure, Outline, Shape};
use super::stroke::{self, StyleFlags};
use super::text_style::TextStyle;
use crate::color::Color;
use crate::scene::Pen;

/// Everything that a [`VertexStyle`] depends on.
pub(super) const ATTRIBUTES: &str = "color colorscheme distortion fillcolor fixedsize fontcolor \
    fontname fontsize gradientangle height labelloc margin nojustify orientation penwidth \
    peripheries regular shape sides skew style width";

const DEFAULT_SIZE: Size = Size::new(DEFAULT_NODE_SIZE[0], DEFAULT_NODE_SIZE[1]);
const POINT_DIAMETER: f64 = 3.6;
const DEFAULT_PADDING: Size = Size::new(16.0, 8.0);

pub(crate) struct VertexStyle {
    pub shape: Shape,
    pub pen: Pen,
    pub flags: StyleFlags,
    pub fill: Option<Fill>,
    /// The colours of stripes or wedges; otherwise empty.
    pub divisions: Vec<WeightedColor>,
    pub text: TextStyle,
    /// What the margins add to a label's width and height.
    pub padding: Size,
    /// 1 puts the label at the top, -1 at the bottom.
    label_rise: f64,
    /// Whether lines are justified against the shape, not against the longest line.
    pub justifies: bool,
    pub least_size: Size,
    /// Whether the shape keeps its size whatever the label.
    pub fixed: bool,
    /// `fixedsize=shape`: the label still takes room in the layout.
    pub label_takes_room: bool,
}

impl VertexStyle {
    pub(super) fn new(reader: Reader) -> Self {
        let (pen, mut flags) = stroke::read(reader);
        let shape = Shape::new(reader, &mut flags);
        let fills = Some(reader.colors("fillcolor")).filter(|list| !list.is_empty());
        let fills = fills.unwrap_or_else(|| reader.colors("color"));
        let first_fill = Fill::read(reader, &fills, flags.radial);
        let padding = if shape.figure == Figure::Plain { Size::ZERO } else { DEFAULT_PADDING };
        Self {
            pen,
            flags,
            fill: match shape.figure {
                Figure::Point => Some(first_fill.unwrap_or(Fill::solid(Color::BLACK))),
                _ => flags.filled.then(|| first_fill.unwrap_or(Fill::solid(Color::LIGHT_GREY))),
            },
            divisions: if flags.divided && fills.len() > 1 { fills } else { Vec::new() },
            text: TextStyle::new(reader),
            padding: reader.lengths("margin").map_or(padding, |[x, y]| 2.0 * Size::new(x, y)),
            label_rise: match reader.initial("labelloc") {
                Some('t') => 1.0,
                Some('b') => -1.0,
                _ => 0.0,
            },
            justifies: reader.flag("nojustify") != Some(true),
            least_size: least_size(reader, &shape),
            fixed: reader.verbatim("fixedsize") == Some("shape")
                || reader.flag("fixedsize") == Some(true),
            label_takes_room: reader.verbatim("fixedsize") == Some("shape"),
            shape,
        }
    }

    /// The size, outer peripheries included, of a vertex whose padded label has this size.
    pub(super) fn size_for(&self, label: Size) -> Size {
        let needed = if self.fixed { Size::ZERO } else { self.shape_round(label) };
        let size = needed.max(self.least_size);
        self.shape.with_peripheries(if self.shape.regular { square(size.max_side()) } else { size })
    }

    /// The smallest size at which the shape holds a box.
    fn shape_round(&self, content: Size) -> Size {
        match &self.shape.outline {
            Outline::Box if self.shape.figure == Figure::Cylinder => {
                Size::new(content.width, 1.375 * content.height)
            }
            Outline::Box => content,
            Outline::Ellipse => self.ellipse_round(content),
            Outline::Polygon { growth, .. } => {
                let ellipse = self.ellipse_round(content);
                Size::new(ellipse.width * growth.x, ellipse.height * growth.y)
            }
        }
    }

    /// The ellipse round a box: √2 times its size, or narrower if the vertex has height to spare.
    fn ellipse_round(&self, content: Size) -> Size {
        let height = self.least_size.height;
        if height > SQRT_2 * content.height && self.label_rise == 0.0 {
            let chord = (1.0 - (content.height / height).powi(2)).sqrt();
            Size::new(content.width / chord, content.height)
        } else {
            SQRT_2 * content
        }
    }

    /// From the centre of a vertex of the given size to that of its label.
    pub(crate) fn label_offset(&self, vertex: Size, label: Size) -> Vec2 {
        Vec2::new(
            0.0,
            self.label_rise * (self.label_room(vertex, label).height - label.height) / 2.0,
        )
    }

    /// The room for a label of this size, without padding, in a vertex of the given size.
    pub(crate) fn label_room(&self, vertex: Size, label: Size) -> Size {
        let padded = label + self.padding;
        let spare = vertex - self.shape.with_peripheries(self.shape_round(padded));
        let across =
            if self.justifies && self.shape.outline == Outline::Box { spare.width } else { 0.0 };
        label + Size::new(across, spare.height).max(Size::ZERO)
    }
}

fn square(side: f64) -> Size {
    Size::new(side, side)
}

fn least_size(reader: Reader, shape: &Shape) -> Size {
    let (width, height) = (reader.length("width", 0.0), reader.length("height", 0.0));
    let given = [width, height].into_iter().flatten();
    let size = match shape.figure {
        Figure::Point => return square(given.reduce(f64::min).unwrap_or(POINT_DIAMETER).max(0.02)),
        Figure::Plain => Size::ZERO,
        _ if shape.regular => square(given.reduce(f64::max).unwrap_or(DEFAULT_SIZE.height)),
        _ => Size::new(width.unwrap_or(DEFAULT_SIZE.width), height.unwrap_or(DEFAULT_SIZE.height)),
    };
    size.max(square(0.72))
}
