//! The graph's `_background`: shapes and text in xdot's notation, as gvmap writes them.

use kurbo::{Point, Vec2};

use super::reader::Reader;
use crate::Warning;
use crate::color::Color;
use crate::coordinates::MAX_COORDINATE;
use crate::scene::{
    Anchor, Dash, Decoration, Gradient, Marks, Paint, Painter, Path, Pen, TextMark,
};

const MAX_STOPS: usize = 64;

/// The operations up to the first that is malformed.
pub(super) fn read(reader: Reader) -> Marks {
    let Some(source) = reader.text("_background") else { return Marks::default() };
    let mut state = State {
        reader,
        marks: Marks::default(),
        pen: Pen::solid(Color::BLACK, 1.0),
        fill: Color::BLACK,
        gradient: None,
        font_name: "Times-Roman".into(),
        font_size: 14.0,
        font_flags: 0,
    };
    let mut operands = Operands(source);
    loop {
        let rest = operands.0.trim_start();
        let Some(letter) = operands.word() else { return state.marks };
        if state.operation(letter, &mut operands).is_none() {
            reader.context.warn(Warning::BadBackground(rest.chars().take(40).collect()));
            return state.marks;
        }
    }
}

/// What the operations so far have drawn and set.
struct State<'a, 'c> {
    reader: Reader<'a, 'c>,
    marks: Marks,
    pen: Pen,
    fill: Color,
    gradient: Option<Gradient>,
    font_name: String,
    font_size: f64,
    font_flags: usize,
}

impl State<'_, '_> {
    fn operation(&mut self, letter: &str, operands: &mut Operands) -> Option<()> {
        match letter {
            "E" | "e" => {
                let (center, radii) = (operands.point()?, operands.point()?);
                let radii = Vec2::new(radii.x.abs(), radii.y.abs());
                self.shape(letter == "E", |marks, paint| marks.ellipse(center, radii, paint));
            }
            "P" | "p" | "L" | "B" | "b" => {
                let points = operands.points()?;
                let path = match letter {
                    "P" | "p" => Path::Polygon(&points),
                    "L" => Path::Polyline(&points),
                    _ => Path::Curve(points.get(..points.len() - (points.len() + 2) % 3)?),
                };
                // Unlike the other shapes, a curve is filled under its small letter.
                self.shape(matches!(letter, "P" | "b"), |marks, paint| marks.path(path, paint));
            }
            "T" => self.text(operands)?,
            "c" => self.pen.color = self.color(operands.string()?)?.0,
            "C" => (self.fill, self.gradient) = self.color(operands.string()?)?,
            "F" => {
                self.font_size = operands.number()?.clamp(1.0, 10_000.0);
                self.font_name = operands.string()?.into();
            }
            "t" => self.font_flags = operands.count()?,
            "S" => self.style(operands.string()?),
            "I" => {
                let _ = (operands.point()?, operands.point()?, operands.string()?);
                self.reader.context.warn(Warning::ImageIgnored);
            }
            _ => return None,
        }
        Some(())
    }

    fn shape(&mut self, filled: bool, draw: impl FnOnce(&mut Marks, Paint)) {
        let paint = Paint { fill: filled.then_some(self.fill), pen: Some(self.pen) };
        let Some(gradient) = self.gradient.as_ref().filter(|_| filled) else {
            return draw(&mut self.marks, paint);
        };
        self.marks.set_gradient(Some(gradient.clone()));
        draw(&mut self.marks, paint);
        self.marks.set_gradient(None);
    }

    fn text(&mut self, operands: &mut Operands) -> Option<()> {
        let (at, side, _width) = (operands.point()?, operands.number()?, operands.number()?);
        let flag = |bit: usize| self.font_flags & bit != 0;
        self.marks.push_text(TextMark {
            text: operands.string()?.to_owned(),
            at,
            anchor: match side {
                ..0.0 => Anchor::Start,
                0.0 => Anchor::Middle,
                _ => Anchor::End,
            },
            font: self.reader.context.font(&self.font_name, [flag(1), flag(2)]),
            size: self.font_size,
            color: self.pen.color,
            decoration: Decoration { under: flag(4), through: flag(32), over: flag(64) },
        });
        Some(())
    }

    fn style(&mut self, style: &str) {
        let width =
            |text: &str| Operands(text.strip_prefix("setlinewidth(")?.strip_suffix(')')?).number();
        match style {
            "solid" => self.pen.dash = Dash::Solid,
            "dashed" => self.pen.dash = Dash::Dashed,
            "dotted" => self.pen.dash = Dash::Dotted,
            "bold" => self.pen.width = 2.0,
            _ => self.pen.width = width(style).map_or(self.pen.width, |it| it.clamp(0.0, 1000.0)),
        }
    }

    /// A colour, `[x y x y stops]` for a linear gradient, or `(x y r x y r stops)` for a radial one.
    fn color(&self, text: &str) -> Option<(Color, Option<Gradient>)> {
        let solid = |text| Some(self.reader.parse_colors(text).first()?.color);
        let is_radial = text.starts_with('(');
        let Some(inner) = text.strip_prefix(['[', '(']) else { return Some((solid(text)?, None)) };
        let mut operands = Operands(inner);
        let mut circle =
            || Some((operands.point()?, if is_radial { operands.number()? } else { 0.0 }));
        let ((mut from, core), (to, radius)) = (circle()?, circle()?);
        let radius = radius.max(0.01);
        if is_radial && from.distance(to) >= radius {
            from = to;
        }
        let start = (core / radius).clamp(0.0, 1.0);
        let (mut stops, mut least) = (Vec::new(), 0.0);
        for _ in 0..operands.count()?.min(MAX_STOPS) {
            least = operands.number()?.clamp(least, 1.0);
            stops.push((start + (1.0 - start) * least, solid(operands.string()?)?));
        }
        let first = stops.first()?.1.with_alpha(255);
        Some((first, Some(Gradient { from, to, radius: is_radial.then_some(radius), stops })))
    }
}

/// The text that is still to be read.
struct Operands<'s>(&'s str);

impl<'s> Operands<'s> {
    fn word(&mut self) -> Option<&'s str> {
        let rest = self.0.trim_start();
        let word;
        (word, self.0) = rest.split_at(rest.find(char::is_whitespace).unwrap_or(rest.len()));
        Some(word).filter(|word| !word.is_empty())
    }

    fn number(&mut self) -> Option<f64> {
        self.word()?.parse().ok().filter(|number: &f64| number.abs() <= MAX_COORDINATE)
    }

    fn count(&mut self) -> Option<usize> {
        self.word()?.parse().ok()
    }

    fn point(&mut self) -> Option<Point> {
        Some(Point::new(self.number()?, self.number()?))
    }

    /// A count of at least one, and that many points.
    fn points(&mut self) -> Option<Vec<Point>> {
        (0..self.count().filter(|&count| count > 0)?).map(|_| self.point()).collect()
    }

    /// A length in bytes, a hyphen, and that many bytes.
    fn string(&mut self) -> Option<&'s str> {
        let length = self.count()?;
        let string;
        (string, self.0) = self.0.trim_start().strip_prefix('-')?.split_at_checked(length)?;
        Some(string)
    }
}
