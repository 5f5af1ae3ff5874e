//! The title above the graph, and the column beside it that explains colours and sizes.

use kurbo::{Point, Size, Vec2};

use super::coloring::{Coloring, TOP_SHADE};
use super::dots::{Dots, Measure};
use super::names::{abbreviate, font, shorten};
use super::scale;
use super::theme::{CATEGORIES, ThemeColors};
use super::viewport::Viewport;
use crate::color::Color;
use crate::scene::{Anchor, Group, Paint, Painter, Path, Pen, Text};
use crate::text::Font;

const FONT_SIZE: f64 = 13.0;
const MOST_CHARACTERS: usize = 38;
const MARGIN: f64 = 24.0;
const RAMP_STEPS: usize = 48;
/// The largest clusters are listed. The picture itself names the others.
const MOST_CLUSTERS: usize = 16;

enum Row {
    Heading(String),
    /// A dot in the colour of some vertices.
    Swatch(Color, String),
    /// A line in the colour of some edges.
    Stroke(Color, String),
    /// The colours from the top down, and the words for the foot, the middle and the top.
    Ramp(Vec<Color>, [String; 3]),
    /// A dot of the size that this value gets.
    Sample(f64, String),
    /// Empty for a gap.
    Note(String),
}

impl Row {
    fn height(&self) -> f64 {
        match self {
            Self::Heading(_) => 26.0,
            Self::Swatch(..) | Self::Stroke(..) | Self::Note(_) => 20.0,
            Self::Ramp(..) => 150.0,
            Self::Sample(..) => 44.0,
        }
    }

    fn indent(&self) -> f64 {
        match self {
            Self::Heading(_) | Self::Note(_) => 0.0,
            Self::Swatch(..) | Self::Stroke(..) | Self::Ramp(..) => 21.0,
            Self::Sample(..) => 60.0,
        }
    }

    fn texts(&self) -> &[String] {
        match self {
            Self::Ramp(_, ticks) => ticks,
            Self::Heading(text)
            | Self::Swatch(_, text)
            | Self::Stroke(_, text)
            | Self::Sample(_, text)
            | Self::Note(text) => std::slice::from_ref(text),
        }
    }
}

pub(super) struct Legend {
    rows: Vec<Row>,
    plain: Font,
    bold: Font,
}

impl Legend {
    pub(super) fn new<'c>(
        colorings: impl Iterator<Item = &'c Coloring>,
        size: Option<&Measure>,
    ) -> Self {
        let mut rows: Vec<_> = colorings.flat_map(color_rows).collect();
        if let Some(Measure { name, range, .. }) = size {
            rows.push(Row::Heading(shorten(name, MOST_CHARACTERS)));
            let is_count =
                range.low.fract() == 0.0 && range.high.fract() == 0.0 && range.high > 1.0;
            let middle = if is_count { range.middle().round() } else { range.middle() };
            let mut samples = vec![range.high, middle, range.low];
            samples.dedup();
            rows.extend(samples.into_iter().map(|value| Row::Sample(value, scale::format(value))));
        }
        Self { rows, plain: font(), bold: Font::named("Helvetica-Bold") }
    }

    /// With its margin, before scaling by the viewport's unit.
    pub(super) fn size(&self) -> Size {
        let width = |row: &Row| {
            let widths = row.texts().iter().map(|text| self.font(row).width(text, FONT_SIZE));
            row.indent() + widths.fold(0.0, f64::max) + MARGIN
        };
        let widest = self.rows.iter().map(width).fold(0.0, f64::max);
        Size::new(widest, self.rows.iter().map(Row::height).sum())
    }

    fn font(&self, row: &Row) -> &Font {
        if matches!(row, Row::Heading(_)) { &self.bold } else { &self.plain }
    }

    pub(super) fn paint(
        &self,
        viewport: &Viewport,
        dots: &Dots,
        theme: &ThemeColors,
        painter: &mut dyn Painter,
    ) {
        let Viewport { unit, stage, .. } = *viewport;
        let write = |painter: &mut dyn Painter, text: &str, at: Point, font, size: f64| {
            let (at, size) = (at - Vec2::new(0.0, 0.35 * size * unit), size * unit);
            painter.text(&Text { text, at, anchor: Anchor::Start, font, size, color: theme.text });
        };
        if let Some(title) = viewport.title.as_ref().map(|title| shorten(title, 120)) {
            let room = viewport.page.window.width() / unit - 2.0 * MARGIN;
            let size = (room / self.bold.width(&title, 1.0)).clamp(1.0, 20.0);
            let at = Point::new(MARGIN * unit, stage.y1 + 6.0 * unit);
            write(painter, &title, at, &self.bold, size);
        }
        if self.rows.is_empty() {
            return;
        }
        painter.begin_group(&Group { class: "legend".into(), ..Group::default() });
        let mut top = stage.center().y + self.size().height * unit / 2.0;
        for row in &self.rows {
            let at = |x: f64, down: f64| Point::new(stage.x1 + x * unit, top - down * unit);
            let middle = row.height() / 2.0;
            match row {
                Row::Swatch(color, _) => painter.dot(at(6.5, middle), 6.0 * unit, *color),
                Row::Stroke(color, _) => {
                    painter.line(at(0.0, middle), at(15.0, middle), Pen::solid(*color, 3.0 * unit));
                }
                Row::Sample(value, _) => {
                    painter.dot(at(26.0, middle), dots.radius_of_value(*value), theme.line);
                }
                Row::Ramp(colors, _) => paint_ramp(colors, row.height() - 10.0, at, painter),
                Row::Heading(_) | Row::Note(_) => {}
            }
            let downs = match row {
                Row::Ramp(..) => [row.height() - 15.0, middle - 3.0, 9.0],
                _ => [middle; 3],
            };
            for (text, down) in row.texts().iter().zip(downs).filter(|(text, _)| !text.is_empty()) {
                write(painter, text, at(row.indent(), down), self.font(row), FONT_SIZE);
            }
            top -= row.height() * unit;
        }
        painter.end_group();
    }
}

/// None for a colouring that explains itself: one colour, or colours that the data spells out.
fn color_rows(coloring: &Coloring) -> Vec<Row> {
    let Coloring { colors, ticks, swatches, .. } = coloring;
    if ticks.is_none() && swatches.is_empty() {
        return Vec::new();
    }
    let mut rows = vec![Row::Heading(shorten(&coloring.heading(), MOST_CHARACTERS))];
    let step = |step| colors[usize::from(TOP_SHADE) * step / (RAMP_STEPS - 1)];
    let ramp = |ticks| Row::Ramp((0..RAMP_STEPS).rev().map(step).collect(), ticks);
    rows.extend(ticks.clone().map(ramp));

    let most = if coloring.clusters.is_some() { MOST_CLUSTERS } else { CATEGORIES + 1 };
    let listed = &swatches[..swatches.len().min(most)];
    let texts = abbreviate(&Vec::from_iter(listed.iter().map(|s| &s.text)), MOST_CHARACTERS);
    let row = if coloring.is_of_edges { Row::Stroke } else { Row::Swatch };
    rows.extend(listed.iter().zip(texts).map(|(s, text)| row(colors[usize::from(s.shade)], text)));
    let unlisted = coloring.clusters.unwrap_or(swatches.len()) - listed.len();
    let others = if unlisted == 1 { "other" } else { "others" };
    rows.extend((unlisted > 0).then(|| Row::Note(format!("and {unlisted} {others}"))));
    rows.push(Row::Note(String::new()));
    rows
}

/// Each step reaches down to the `foot`, so that no seams show between them.
fn paint_ramp(
    colors: &[Color],
    foot: f64,
    at: impl Fn(f64, f64) -> Point,
    painter: &mut dyn Painter,
) {
    for (step, &color) in colors.iter().enumerate() {
        let down = 4.0 + (foot - 4.0) * step as f64 / colors.len() as f64;
        let corners = [at(0.0, down), at(13.0, down), at(13.0, foot), at(0.0, foot)];
        painter.path(Path::Polygon(&corners), Paint::fill(color));
    }
}
