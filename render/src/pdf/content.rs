//! The drawing operators of one content stream.

use std::collections::{BTreeMap, BTreeSet};
use std::io;

use hexfdp_formats::decimal;
use kurbo::{Affine, PathEl, Point, Rect, Shape, Size, Vec2};

use super::fonts::Fonts;
use crate::color::Color;
use crate::scene::{
    Dash, Gradient, Group, Link, LinkBoxes, Paint, Painter, Path, Pen, Text, ellipse_curve,
};
use crate::text::Glyph;

/// PDF keeps one colour and one opacity for each.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Fill,
    Stroke,
}

impl Role {
    pub(super) fn opacity_key(self) -> &'static str {
        if self == Self::Fill { "ca" } else { "CA" }
    }
}

/// The name of the graphics state that sets this opacity.
pub(super) fn opacity_name(role: Role, alpha: u8) -> String {
    format!("{}{alpha}", role.opacity_key())
}

/// A finished stream and what it needs from the page.
#[derive(Default)]
pub(super) struct Part {
    pub deflated: Vec<u8>,
    pub opacities: BTreeSet<(Role, u8)>,
    /// Those that lie on top come last.
    pub links: Vec<(Rect, String)>,
    pub gradients: BTreeMap<String, Gradient>,
}

/// Starts from PDF's default graphics state and restores it, so streams are independent.
pub(super) struct Content<'a> {
    fonts: &'a Fonts,
    out: Vec<u8>,
    part: Part,
    colors: [Color; 2],
    width: f64,
    dash: Dash,
    links: LinkBoxes,
    /// The name of the gradient that fills shapes.
    gradient: Option<String>,
}

impl<'a> Content<'a> {
    pub(super) fn new(fonts: &'a Fonts, to_page: Affine) -> Self {
        let mut content = Self {
            fonts,
            out: b"q\n".to_vec(),
            part: Part::default(),
            colors: [Color::BLACK; 2],
            width: 1.0,
            dash: Dash::Solid,
            links: LinkBoxes::default(),
            gradient: None,
        };
        content.operator(&to_page.as_coeffs(), 9, "cm");
        content.operator(&[Pen::MITER_LIMIT], 0, "M");
        content
    }

    pub(super) fn background(fonts: &'a Fonts, size: Size, color: Color) -> io::Result<Part> {
        let mut content = Self::new(fonts, Affine::IDENTITY);
        content.color(Role::Fill, color);
        content.operator(&[0.0, 0.0, size.width, size.height], 2, "re f");
        content.finish()
    }

    pub(super) fn finish(mut self) -> io::Result<Part> {
        self.out.extend_from_slice(b"Q\n");
        Ok(Part { deflated: super::deflate(&self.out)?, links: self.links.boxes, ..self.part })
    }

    #[inline]
    fn operator(&mut self, operands: &[f64], places: usize, name: &str) {
        for &operand in operands {
            decimal::fixed(&mut self.out, operand, places);
            self.out.push(b' ');
        }
        self.out.extend_from_slice(name.as_bytes());
        self.out.push(b'\n');
    }

    fn color(&mut self, role: Role, color: Color) {
        let old = std::mem::replace(&mut self.colors[role as usize], color);
        if old.a != color.a {
            self.part.opacities.insert((role, color.a));
            self.operator(&[], 0, &format!("/{} gs", opacity_name(role, color.a)));
        }
        if old.with_alpha(0) != color.with_alpha(0) {
            let name = if role == Role::Fill { "rg" } else { "RG" };
            self.operator(&color.fractions().map(f64::from)[..3], 3, name);
        }
    }

    fn pen(&mut self, pen: Pen) {
        self.color(Role::Stroke, pen.color);
        if std::mem::replace(&mut self.width, pen.width) != pen.width {
            self.operator(&[pen.width], 3, "w");
        }
        if std::mem::replace(&mut self.dash, pen.dash) != pen.dash {
            self.out.push(b'[');
            self.operator(pen.dash.pattern().as_slice().as_flattened(), 2, "] 0 d");
        }
    }

    fn trace(&mut self, element: PathEl) {
        match element {
            PathEl::MoveTo(to) => self.operator(&[to.x, to.y], 2, "m"),
            PathEl::LineTo(to) | PathEl::QuadTo(_, to) => self.operator(&[to.x, to.y], 2, "l"),
            PathEl::CurveTo(a, b, to) => self.operator(&[a.x, a.y, b.x, b.y, to.x, to.y], 2, "c"),
            PathEl::ClosePath => self.operator(&[], 0, "h"),
        }
    }
}

impl Painter for Content<'_> {
    fn wants_groups(&self) -> bool {
        true
    }

    fn begin_group(&mut self, group: &Group) {
        self.links.begin_group(&group.link);
    }

    fn end_group(&mut self) {
        self.links.end_group();
    }

    fn begin_link(&mut self, link: &Link, _: &str, area: Rect) {
        self.links.add_part(link, area);
    }

    fn set_gradient(&mut self, gradient: Option<Gradient>) {
        self.gradient = gradient.as_ref().map(Gradient::name);
        self.part.gradients.extend(self.gradient.clone().zip(gradient));
    }

    fn path(&mut self, path: Path, paint: Paint) {
        let Paint { mut fill, pen } = paint.visible();
        if let Some(gradient) = self.gradient.clone().filter(|_| fill.take().is_some()) {
            self.color(Role::Fill, Color::BLACK);
            self.links.cover(|| path.to_bezier().bounding_box());
            self.operator(&[], 0, "q");
            path.to_bezier().iter().for_each(|element| self.trace(element));
            self.operator(&[], 0, &format!("W n /{gradient} sh Q"));
        }
        let name = match (fill, pen) {
            (Some(_), Some(_)) => "B",
            (Some(_), None) => "f",
            (None, Some(_)) => "S",
            (None, None) => return,
        };
        fill.into_iter().for_each(|color| self.color(Role::Fill, color));
        pen.into_iter().for_each(|pen| self.pen(pen));
        self.links.cover(|| path.to_bezier().bounding_box());
        if let Some((from, to)) = path.as_line() {
            self.trace(PathEl::MoveTo(from));
            self.trace(PathEl::LineTo(to));
        } else {
            path.to_bezier().iter().for_each(|element| self.trace(element));
        }
        self.operator(&[], 0, name);
    }

    fn ellipse(&mut self, center: Point, radii: Vec2, paint: Paint) {
        self.path(Path::Curve(&ellipse_curve(center, radii)), paint);
    }

    fn text(&mut self, text: &Text) {
        let (glyphs, width) = text.font.shape(text.text);
        let line = text.transform(width);
        self.links.cover(|| line.transform_rect_bbox(Rect::new(0.0, -0.25, width, 0.85)));
        self.color(Role::Fill, text.color);
        self.operator(&[], 0, "BT");
        // Glyphs that follow one another at their natural advance share one string.
        for run in glyphs.chunk_by(Glyph::is_followed_by) {
            let Some(font) = self.fonts.get(run[0].face) else { continue };
            self.operator(&[], 0, &format!("/{} 1 Tf", font.resource));
            self.operator(&line.pre_translate(run[0].offset).as_coeffs(), 3, "Tm");
            let codes: String =
                run.iter().map(|glyph| format!("{:04x}", font.code(glyph.id))).collect();
            self.operator(&[], 0, &format!("<{codes}> Tj"));
        }
        self.operator(&[], 0, "ET");
    }
}
