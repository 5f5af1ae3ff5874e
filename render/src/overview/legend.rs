//! The title above the graph, and the column beside it that explains colours and sizes.

use kurbo::{Point, Size, Vec2};

use super::coloring::{Coloring, TOP_SHADE};
use super::dots::Measure;
use super::labels::{font, shorten};
use super::{Overview, OverviewOptions, values};
use crate::color::Color;
use crate::scene::{Anchor, Group, Paint, Painter, Path, Text};
use crate::text::Font;

const FONT_SIZE: f64 = 13.0;
const MOST_CHARACTERS: usize = 26;
const MARGIN: f64 = 24.0;
const RAMP_STEPS: usize = 48;

/// A row of the legend.
enum Row {
    Heading(String),
    Swatch(Color, String),
    /// With the words for its foot, middle and top.
    Ramp([String; 3]),
    /// A dot of the size that this value gets.
    Sample(f64, String),
    Gap,
}

impl Row {
    fn height(&self) -> f64 {
        match self {
            Self::Heading(_) => 26.0,
            Self::Swatch(..) => 21.0,
            Self::Ramp(_) => 150.0,
            Self::Sample(..) => 44.0,
            Self::Gap => 16.0,
        }
    }

    fn indent(&self) -> f64 {
        match self {
            Self::Heading(_) | Self::Gap => 0.0,
            Self::Swatch(..) | Self::Ramp(_) => 21.0,
            Self::Sample(..) => 60.0,
        }
    }

    fn texts(&self) -> &[String] {
        match self {
            Self::Heading(text) | Self::Swatch(_, text) | Self::Sample(_, text) => {
                std::slice::from_ref(text)
            }
            Self::Ramp(ticks) => ticks,
            Self::Gap => &[],
        }
    }
}

pub(super) struct Legend {
    rows: Vec<Row>,
    plain: Font,
    bold: Font,
}

impl Legend {
    /// Colours that nobody asked for only help the eye, and are not explained.
    pub(super) fn new(
        coloring: &Coloring,
        options: &OverviewOptions,
        size: Option<&Measure>,
    ) -> Self {
        let short = |text: &str| shorten(text, MOST_CHARACTERS);
        let mut rows = Vec::new();
        if options.color_by.is_some() && (coloring.ticks.is_some() || !coloring.swatches.is_empty())
        {
            rows.push(Row::Heading(short(&coloring.name)));
            rows.extend(coloring.ticks.clone().map(Row::Ramp));
            let swatch = |(shade, text): &(u8, String)| {
                Row::Swatch(coloring.colors[usize::from(*shade)], short(text))
            };
            rows.extend(coloring.swatches.iter().map(swatch).chain([Row::Gap]));
        }
        if let Some(Measure { name, range, .. }) = size {
            rows.push(Row::Heading(short(name)));
            let is_count =
                range.low.fract() == 0.0 && range.high.fract() == 0.0 && range.high > 1.0;
            let middle = if is_count { range.middle().round() } else { range.middle() };
            let mut samples = vec![range.high, middle, range.low];
            samples.dedup();
            rows.extend(samples.into_iter().map(|value| Row::Sample(value, values::format(value))));
        }
        Self { rows, plain: font(), bold: Font::named("Helvetica-Bold") }
    }

    /// With its margin, before scaling by the frame's unit.
    pub(super) fn size(&self) -> Size {
        let width = |row: &Row| {
            let widths = row.texts().iter().map(|text| self.bold.width(text, FONT_SIZE));
            row.indent() + widths.fold(0.0, f64::max) + MARGIN
        };
        let widest = self.rows.iter().map(width).fold(0.0, f64::max);
        Size::new(widest, self.rows.iter().map(Row::height).sum())
    }

    pub(super) fn paint(&self, overview: &Overview, painter: &mut dyn Painter) {
        let (frame, palette) = (&overview.frame, overview.options.theme.palette());
        let unit = frame.unit;
        let write = |painter: &mut dyn Painter, text: &str, at: Point, font, size: f64| {
            let (at, size) = (at - Vec2::new(0.0, 0.35 * size * unit), size * unit);
            painter.text(&Text {
                text,
                at,
                anchor: Anchor::Start,
                font,
                size,
                color: palette.text,
            });
        };
        if let Some(title) = frame.title.as_ref().map(|title| shorten(title, 120)) {
            let room = frame.page.window.width() / unit - 2.0 * MARGIN;
            let size = (room / self.bold.width(&title, 1.0)).clamp(1.0, 20.0);
            write(
                painter,
                &title,
                Point::new(MARGIN * unit, frame.stage.y1 + 6.0 * unit),
                &self.bold,
                size,
            );
        }
        if self.rows.is_empty() {
            return;
        }
        painter.begin_group(&Group { class: "legend".into(), ..Group::default() });
        let mut top = frame.stage.center().y + self.size().height * unit / 2.0;
        for row in &self.rows {
            let at = |x: f64, down: f64| Point::new(frame.stage.x1 + x * unit, top - down * unit);
            let (middle, indent) = (row.height() / 2.0, row.indent());
            match row {
                Row::Swatch(color, _) => painter.dot(at(6.5, middle), 6.0 * unit, *color),
                Row::Sample(value, _) => {
                    painter.dot(
                        at(26.0, middle),
                        overview.dots.radius_of_value(*value),
                        palette.line,
                    );
                }
                Row::Ramp(_) => {
                    // Each step reaches to the foot, so that no seams show between them.
                    let foot = row.height() - 10.0;
                    for step in 0..RAMP_STEPS {
                        let shade =
                            usize::from(TOP_SHADE) * (RAMP_STEPS - 1 - step) / (RAMP_STEPS - 1);
                        let down = 4.0 + (foot - 4.0) * step as f64 / RAMP_STEPS as f64;
                        let corners =
                            [at(0.0, down), at(13.0, down), at(13.0, foot), at(0.0, foot)];
                        painter.path(
                            Path::Polygon(&corners),
                            Paint::fill(overview.coloring.colors[shade]),
                        );
                    }
                }
                Row::Heading(_) | Row::Gap => {}
            }
            let font = if matches!(row, Row::Heading(_)) { &self.bold } else { &self.plain };
            let downs = match row {
                Row::Ramp(_) => [row.height() - 15.0, middle - 3.0, 9.0],
                _ => [middle; 3],
            };
            for (text, down) in row.texts().iter().zip(downs).filter(|(text, _)| !text.is_empty()) {
                write(painter, text, at(indent, down), font, FONT_SIZE);
            }
            top -= row.height() * unit;
        }
        painter.end_group();
    }
}
