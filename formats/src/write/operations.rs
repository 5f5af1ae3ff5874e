//! Drawing operations, as xdot strings and as JSON.

use std::io::Write;

use super::drawing::DrawingPrinter;
use super::json_string::string;
use super::number::integer;
use super::output::Append;
use crate::decimal::fixed;
use crate::geometry::{Align, DrawOp, Layer};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Notation {
    Xdot,
    Json,
}

/// The attribute of each layer, in order of name.
pub(super) const LAYERS: [(Layer, &str); 6] = [
    (Layer::Shape, "_draw_"),
    (Layer::HeadArrow, "_hdraw_"),
    (Layer::HeadLabel, "_hldraw_"),
    (Layer::Label, "_ldraw_"),
    (Layer::TailArrow, "_tdraw_"),
    (Layer::TailLabel, "_tldraw_"),
];

/// The attribute and the operations of each layer in which `draw` emits anything.
pub(super) fn layers(
    drawing: &DrawingPrinter<'_>,
    notation: Notation,
    draw: impl FnOnce(&mut dyn FnMut(Layer, DrawOp<'_>)),
) -> impl Iterator<Item = (&'static str, Vec<u8>)> {
    let mut texts = LAYERS.map(|(layer, name)| (layer, name, Vec::new()));
    draw(&mut |layer, operation| {
        for (_, _, out) in texts.iter_mut().filter(|text| text.0 == layer) {
            out.reserve(256);
            Printer { out, drawing, is_json: notation == Notation::Json }.operation(operation);
        }
    });
    texts.into_iter().filter(|text| !text.2.is_empty()).map(|(_, name, text)| (name, text))
}

struct Printer<'a> {
    out: &'a mut Vec<u8>,
    drawing: &'a DrawingPrinter<'a>,
    is_json: bool,
}

impl Printer<'_> {
    fn operation(&mut self, operation: DrawOp<'_>) {
        let case = |filled, letter: u8| if filled { letter.to_ascii_uppercase() } else { letter };
        match operation {
            DrawOp::PenColor(color) => self.color(b'c', color),
            DrawOp::FillColor(color) => self.color(b'C', color),
            DrawOp::LinearGradient { from, to, stops } => self.gradient([from, to], None, stops),
            DrawOp::RadialGradient { focus, center, radius, stops } => {
                self.gradient([focus, center], Some([0.0, radius]), stops);
            }
            DrawOp::FontFlags(flags) => {
                self.begin(b't');
                self.number("fontchar", flags.into());
            }
            DrawOp::Style(style) => {
                self.begin(b'S');
                self.text("style", style);
            }
            DrawOp::Ellipse { center, radii, filled } => {
                self.begin(case(filled, b'e'));
                self.key("rect", "[");
                self.drawing.point(self.out, center, self.separator());
                self.out.push(self.separator());
                self.drawing.precision.point(self.out, radii, self.separator());
                self.either("]", "");
            }
            DrawOp::Polygon { points, filled } => self.points(case(filled, b'p'), points),
            DrawOp::Polyline(points) => self.points(b'L', points),
            // Graphviz's xdot has the two letters the other way round from its JSON.
            DrawOp::Bezier { points, filled } => {
                self.points(case(filled == self.is_json, b'b'), points);
            }
            DrawOp::Font { size, face } => {
                self.begin(b'F');
                self.number("size", size);
                self.text("face", face);
            }
            DrawOp::Text { position, align, width, text } => {
                self.begin(b'T');
                self.key("pt", "[");
                self.drawing.point(self.out, position, self.separator());
                self.either("], \"align\": ", " ");
                match align {
                    Align::Left => self.either("\"l\"", "-1"),
                    Align::Center => self.either("\"c\"", "0"),
                    Align::Right => self.either("\"r\"", "1"),
                }
                self.number("width", width);
                self.text("text", text);
            }
        }
        self.either("}", " ");
    }

    fn either(&mut self, json: &str, xdot: &str) {
        self.out.push_str(if self.is_json { json } else { xdot });
    }

    fn separator(&self) -> u8 {
        if self.is_json { b',' } else { b' ' }
    }

    fn begin(&mut self, letter: u8) {
        if !self.out.is_empty() {
            self.either(", ", "");
        }
        self.either("{\"op\": \"", "");
        self.out.push(letter);
        self.either("\"", "");
    }

    /// Starts an operand. Only JSON names it and opens it with `bracket`.
    fn key(&mut self, name: &str, bracket: &str) {
        if self.is_json {
            [", \"", name, "\": ", bracket].into_iter().for_each(|part| self.out.push_str(part));
        } else {
            self.out.push(b' ');
        }
    }

    fn number(&mut self, name: &str, value: f64) {
        self.key(name, "");
        fixed(self.out, value, 2);
    }

    fn text(&mut self, name: &str, text: &str) {
        self.key(name, "");
        if self.is_json {
            string(self.out, text);
        } else {
            integer(self.out, text.len());
            self.out.push_str(" -");
            self.out.push_str(text);
        }
    }

    fn color(&mut self, letter: u8, color: [u8; 4]) {
        self.begin(letter);
        self.either(", \"grad\": \"none\"", "");
        self.hex_color(color);
    }

    fn gradient(&mut self, ends: [[f64; 2]; 2], radii: Option<[f64; 2]>, stops: &[(f64, [u8; 4])]) {
        let (kind, brackets) =
            if radii.is_some() { ("radial", ["(", ")"]) } else { ("linear", ["[", "]"]) };
        self.begin(b'C');
        if self.is_json {
            self.text("grad", kind);
            return self.gradient_operands(ends, radii, stops);
        }
        // xdot packs the operands into the string that otherwise holds a colour.
        let mut operands = Vec::new();
        Printer { out: &mut operands, ..*self }.gradient_operands(ends, radii, stops);
        let operands = String::from_utf8_lossy(&operands);
        self.text("color", &[brackets[0], operands.trim_start(), brackets[1]].concat());
    }

    fn gradient_operands(
        &mut self,
        ends: [[f64; 2]; 2],
        radii: Option<[f64; 2]>,
        stops: &[(f64, [u8; 4])],
    ) {
        for (end, name) in ["p0", "p1"].into_iter().enumerate() {
            self.key(name, "[");
            self.drawing.point(self.out, ends[end], self.separator());
            if let Some(radii) = radii {
                self.out.push(self.separator());
                fixed(self.out, radii[end], 2);
            }
            self.either("]", "");
        }
        self.key("stops", "[");
        if !self.is_json {
            integer(self.out, stops.len());
        }
        for (index, &(fraction, color)) in stops.iter().enumerate() {
            self.either(if index == 0 { "{\"frac\": " } else { ",{\"frac\": " }, " ");
            fixed(self.out, fraction, 3);
            self.hex_color(color);
            self.either("}", "");
        }
        self.either("]", "");
    }

    fn hex_color(&mut self, color: [u8; 4]) {
        let mut hex = [0; 9];
        // This cannot fail: `#rrggbbaa` has nine bytes.
        let _ = write!(&mut hex[..], "#{:08x}", u32::from_be_bytes(color));
        let length = if color[3] == u8::MAX { 7 } else { 9 };
        self.text("color", &String::from_utf8_lossy(&hex[..length]));
    }

    fn points(&mut self, letter: u8, points: &[[f64; 2]]) {
        self.begin(letter);
        self.key("points", "[");
        if !self.is_json {
            integer(self.out, points.len());
        }
        for (index, &point) in points.iter().enumerate() {
            self.either(if index == 0 { "[" } else { ",[" }, " ");
            self.drawing.point(self.out, point, self.separator());
            self.either("]", "");
        }
        self.either("]", "");
    }
}
