//! The drawing operators of one content stream.

use std::collections::{BTreeMap, BTreeSet};
use std::io;

use kurbo::{Affine, Rect, Shape, Size};

use super::fonts::Fonts;
use crate::color::Color;
use crate::postscript::Code;
use crate::scene::{Dash, Gradient, Group, Link, LinkBoxes, Paint, Painter, Path, Pen, Text};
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
    out: Code,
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
        let mut out = Code::default();
        out.raw("q\n").numbers(&to_page.as_coeffs(), 9).raw("cm\n");
        out.numbers(&[Pen::MITER_LIMIT], 0).raw("M\n");
        Self {
            fonts,
            out,
            part: Part::default(),
            colors: [Color::BLACK; 2],
            width: 1.0,
            dash: Dash::Solid,
            links: LinkBoxes::default(),
            gradient: None,
        }
    }

    pub(super) fn background(fonts: &'a Fonts, size: Size, color: Color) -> io::Result<Part> {
        let mut content = Self::new(fonts, Affine::IDENTITY);
        content.color(Role::Fill, color);
        content.out.numbers(&[0.0, 0.0, size.width, size.height], 2).raw("re f\n");
        content.finish()
    }

    pub(super) fn finish(mut self) -> io::Result<Part> {
        self.out.raw("Q\n");
        Ok(Part { deflated: super::deflate(&self.out.0)?, links: self.links.boxes, ..self.part })
    }

    fn color(&mut self, role: Role, color: Color) {
        let old = std::mem::replace(&mut self.colors[role as usize], color);
        if old.a != color.a {
            self.part.opacities.insert((role, color.a));
            self.out.name(&opacity_name(role, color.a)).raw("gs\n");
        }
        if old.with_alpha(0) != color.with_alpha(0) {
            self.out.rgb(color).raw(if role == Role::Fill { "rg\n" } else { "RG\n" });
        }
    }

    fn pen(&mut self, pen: Pen) {
        self.color(Role::Stroke, pen.color);
        if std::mem::replace(&mut self.width, pen.width) != pen.width {
            self.out.numbers(&[pen.width], 3).raw("w\n");
        }
        if std::mem::replace(&mut self.dash, pen.dash) != pen.dash {
            let pattern = pen.dash.pattern();
            self.out.raw("[").numbers(pattern.as_slice().as_flattened(), 2).raw("] 0 d\n");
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
            self.out.raw("q\n").path(path.to_bezier()).raw("W n ").name(&gradient).raw("sh Q\n");
        }
        let operator = match (fill, pen) {
            (Some(_), Some(_)) => "B\n",
            (Some(_), None) => "f\n",
            (None, Some(_)) => "S\n",
            (None, None) => return,
        };
        fill.into_iter().for_each(|color| self.color(Role::Fill, color));
        pen.into_iter().for_each(|pen| self.pen(pen));
        self.links.cover(|| path.to_bezier().bounding_box());
        self.out.outline(path).raw(operator);
    }

    fn text(&mut self, text: &Text) {
        let (glyphs, width) = text.font.shape(text.text);
        let line = text.transform(width);
        self.links.cover(|| line.transform_rect_bbox(Rect::new(0.0, -0.25, width, 0.85)));
        self.color(Role::Fill, text.color);
        self.out.raw("BT\n");
        // Glyphs that follow one another at their natural advance share one string.
        for run in glyphs.chunk_by(Glyph::is_followed_by) {
            let Some(font) = self.fonts.get(run[0].face) else { continue };
            self.out.name(&font.resource).raw("1 Tf\n");
            self.out.numbers(&line.pre_translate(run[0].offset).as_coeffs(), 3).raw("Tm\n");
            let codes: String =
                run.iter().map(|glyph| format!("{:04x}", font.code(glyph.id))).collect();
            self.out.0.extend_from_slice(format!("<{codes}> Tj\n").as_bytes());
        }
        self.out.raw("ET\n");
    }
}
