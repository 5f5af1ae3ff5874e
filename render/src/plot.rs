//! Line plots, side by side.

use kurbo::{Point, Rect};

use crate::color::Color;
use crate::scene::{Anchor, Group, Page, Paint, Painter, Path, Pen, Scene, Text, layer};
use crate::text::Font;

const PANEL: [f64; 2] = [480.0, 380.0];
const INK: Color = Color::hex(0x333333);
const GRID: Color = Color::hex(0xe4e4e4);
const CURVE: Color = Color::hex(0x0072b2);
/// With more points than this, marking each would only thicken the curve.
const MOST_MARKS: usize = 60;

impl<'a> Scene<'a> {
    /// Plots the named values `y` against each of the named series in `xs`, in one panel each.
    /// Points that are not finite are left out.
    pub fn plot(title: &'a str, y: (&'a str, &'a [f64]), xs: &'a [(&'a str, &'a [f64])]) -> Self {
        let font = Font::named("Helvetica");
        let draw = move |index: usize, painter: &mut dyn Painter| {
            let left = index as f64 * PANEL[0];
            let frame = Rect::new(left + 80.0, 52.0, left + PANEL[0] - 28.0, PANEL[1] - 64.0);
            let mut panel = Panel { painter, font: &font, frame };
            if index == 0 {
                panel.label(title, Point::new(16.0, PANEL[1] - 26.0), Anchor::Start, 15.0);
            }
            panel.draw(xs[index], y);
        };
        Self {
            page: Page::in_pixels(PANEL[0] * xs.len().max(1) as f64, PANEL[1]),
            background: Color::WHITE,
            root: Group { title: title.into(), ..Group::default() },
            layers: vec![layer(xs.len(), draw)],
        }
    }
}

struct Panel<'a> {
    painter: &'a mut dyn Painter,
    font: &'a Font,
    frame: Rect,
}

impl Panel<'_> {
    fn draw(&mut self, (x_name, xs): (&str, &[f64]), (y_name, ys): (&str, &[f64])) {
        let frame = self.frame;
        let values = xs.iter().zip(ys).map(|(&x, &y)| Point::new(x, y)).filter(|p| p.is_finite());
        let x_axis = Axis::over(values.clone().map(|value| value.x));
        let y_axis = Axis::over(values.clone().map(|value| value.y));
        let x_at = |x| frame.x0 + x_axis.share(x) * frame.width();
        let y_at = |y| frame.y0 + y_axis.share(y) * frame.height();

        let grid = Pen::solid(GRID, 1.0);
        for (x, text) in x_axis.ticks().map(|(x, text)| (x_at(x), text)) {
            self.painter.line(Point::new(x, frame.y0), Point::new(x, frame.y1), grid);
            self.label(&text, Point::new(x, frame.y0 - 16.0), Anchor::Middle, 11.0);
        }
        for (y, text) in y_axis.ticks().map(|(y, text)| (y_at(y), text)) {
            self.painter.line(Point::new(frame.x0, y), Point::new(frame.x1, y), grid);
            self.label(&text, Point::new(frame.x0 - 8.0, y - 4.0), Anchor::End, 11.0);
        }
        self.label(x_name, Point::new(frame.center().x, frame.y0 - 38.0), Anchor::Middle, 13.0);
        self.label(y_name, Point::new(frame.x0 - 8.0, frame.y1 + 14.0), Anchor::End, 13.0);

        let curve: Vec<_> = values.map(|value| Point::new(x_at(value.x), y_at(value.y))).collect();
        if curve.len() > 1 {
            self.painter.path(Path::Polyline(&curve), Paint::stroke(Pen::solid(CURVE, 1.8)));
        }
        if curve.len() <= MOST_MARKS {
            curve.iter().for_each(|&point| self.painter.dot(point, 2.5, CURVE));
        }
    }

    fn label(&mut self, text: &str, at: Point, anchor: Anchor, size: f64) {
        self.painter.text(&Text { text, at, anchor, font: self.font, size, color: INK });
    }
}

/// From `first` steps to `last` steps, where a step is 1, 2 or 5 times a power of ten.
struct Axis {
    step: f64,
    first: i64,
    last: i64,
}

impl Axis {
    fn over(values: impl Iterator<Item = f64>) -> Self {
        let range = values.map(|x| (x, x)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (low, high) = range.unwrap_or((0.0, 1.0));
        // The floor keeps the tick numbers small when the values hardly differ.
        let span = (high / 6.0 - low / 6.0).max(1e-6 * low.abs());
        let rough = if span.is_normal() { span } else { 1.0 };
        let power = 10_f64.powf(rough.log10().floor());
        let step = power * [1.0, 2.0, 5.0].into_iter().find(|m| m * power >= rough).unwrap_or(10.0);
        let first = (low / step).floor() as i64;
        Self { step, first, last: ((high / step).ceil() as i64).max(first + 1) }
    }

    /// 0 at the first tick and 1 at the last.
    fn share(&self, value: f64) -> f64 {
        (value / self.step - self.first as f64) / (self.last - self.first) as f64
    }

    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let exponent = (self.step.log10() + 0.01).floor() as i32;
        (self.first..=self.last).map(move |tick| {
            let value = tick as f64 * self.step;
            let text = match exponent {
                -6..=6 => format!("{value:.*}", (-exponent).max(0) as usize),
                _ => format!("{:.0}e{exponent}", value / 10_f64.powi(exponent)),
            };
            (value, text)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ticks(values: &[f64]) -> Vec<String> {
        Axis::over(values.iter().copied()).ticks().map(|(_, text)| text).collect()
    }

    #[test]
    fn ticks_are_round_and_cover_the_values() {
        assert_eq!(
            ticks(&[-314.4, -55.0]),
            ["-350", "-300", "-250", "-200", "-150", "-100", "-50"]
        );
        assert_eq!(ticks(&[0.011, 0.029]), ["0.010", "0.015", "0.020", "0.025", "0.030"]);
        assert_eq!(ticks(&[1e12, 2.9e12]), ["10e11", "15e11", "20e11", "25e11", "30e11"]);
    }

    #[test]
    fn one_value_or_none_still_has_an_axis() {
        assert_eq!(ticks(&[0.0]), ["0", "1"]);
        assert_eq!(ticks(&[]).len(), 6);
    }
}
