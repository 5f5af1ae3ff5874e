//! The PostScript that paints one chunk of a scene.

use kurbo::{PathEl, Rect, Shape};

use super::code::Code;
use super::fonts::Fonts;
use crate::color::Color;
use crate::scene::{Dash, Gradient, Group, Link, LinkBoxes, Paint, Painter, Path, Pen, Text};
use crate::text::Glyph;

/// The most bytes in a string that every interpreter accepts.
const MAX_STRING: usize = 65_535;

/// Assumes nothing of the graphics state, so chunks are independent.
pub(super) struct PagePainter<'a> {
    out: Code,
    fonts: &'a Fonts,
    /// The opaque colour that translucent ones are mixed with.
    paper: Color,
    color: Option<Color>,
    /// The width and the dashes of lines.
    stroke: Option<(f64, Dash)>,
    /// The number and the size of the font.
    font: Option<(usize, f64)>,
    gradient: Option<Gradient>,
    links: LinkBoxes,
}

impl<'a> PagePainter<'a> {
    pub(super) fn new(fonts: &'a Fonts, paper: Color) -> Self {
        let (out, color, stroke, font, gradient, links) = Default::default();
        Self { out, fonts, paper, color, stroke, font, gradient, links }
    }

    pub(super) fn finish(mut self) -> Code {
        for (area, url) in self.links.boxes.iter().filter(|link| link.1.len() <= MAX_STRING) {
            self.out.raw("[ /Rect [").numbers(&[area.x0, area.y0, area.x1, area.y1], 2);
            self.out.raw("] /Border [0 0 0] /Subtype /Link /Action << /Subtype /URI /URI\n");
            self.out.string(url.as_bytes()).raw(" >> /ANN pdfmark\n");
        }
        self.out
    }

    fn set_color(&mut self, color: Color) {
        let color = color.over(self.paper);
        if self.color.replace(color) != Some(color) {
            self.out.rgb(color).raw("rg\n");
        }
    }

    fn set_pen(&mut self, Pen { color, width, dash }: Pen) {
        self.set_color(color);
        if self.stroke.replace((width, dash)) != Some((width, dash)) {
            self.out.numbers(&[width], 3).raw("w [");
            self.out.numbers(dash.pattern().as_slice().as_flattened(), 2).raw("] 0 setdash\n");
        }
    }

    /// Fills the current path, and keeps it.
    fn fill(&mut self, color: Color) {
        let Some(gradient @ &Gradient { from, to, radius, .. }) = self.gradient.as_ref() else {
            self.set_color(color);
            self.out.raw("gsave f grestore\n");
            return;
        };
        let out = self.out.raw("gsave clip << /ColorSpace /DeviceRGB /Extend [true true] ");
        match radius {
            Some(r) => out
                .raw("/ShadingType 3 /Coords [")
                .numbers(&[from.x, from.y, 0.0, to.x, to.y, r], 2),
            None => out.raw("/ShadingType 2 /Coords [").numbers(&[from.x, from.y, to.x, to.y], 2),
        };
        let stretches = gradient.opaque_stretches(self.paper);
        out.raw("]\n/Function << /FunctionType 3 /Domain [0 1] /Functions [\n");
        for (_, [first, last]) in &stretches {
            out.raw("<< /FunctionType 2 /Domain [0 1] /N 1 /C0 [")
                .numbers(&first.map(f64::from), 3);
            out.raw("] /C1 [").numbers(&last.map(f64::from), 3).raw("] >>\n");
        }
        out.raw("] /Bounds [").numbers(&Vec::from_iter(stretches[1..].iter().map(|it| it.0)), 5);
        out.raw("]\n/Encode [").numbers(&[0.0, 1.0].repeat(stretches.len()), 0);
        out.raw("] >> >> shfill grestore\n");
    }
}

impl Painter for PagePainter<'_> {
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
        self.gradient = gradient;
    }

    fn path(&mut self, path: Path, paint: Paint) {
        let Paint { fill, pen } = paint.visible();
        if fill.is_none() && pen.is_none() {
            return;
        }
        self.links.cover(|| path.to_bezier().bounding_box());
        self.out.outline(path);
        fill.into_iter().for_each(|color| self.fill(color));
        pen.into_iter().for_each(|pen| self.set_pen(pen));
        self.out.raw(if pen.is_some() { "S\n" } else { "newpath\n" });
    }

    fn text(&mut self, text: &Text) {
        if text.color.a == 0 {
            return;
        }
        let (glyphs, width) = text.font.shape(text.text);
        let (line, fonts) = (text.transform(width), self.fonts);
        self.links.cover(|| line.transform_rect_bbox(Rect::new(0.0, -0.25, width, 0.85)));
        self.set_color(text.color);
        let share_a_string =
            |a: &Glyph, b: &Glyph| a.is_followed_by(b) && fonts.code(a).0 == fonts.code(b).0;
        for run in glyphs.chunk_by(share_a_string).flat_map(|run| run.chunks(MAX_STRING)) {
            let font = fonts.code(&run[0]).0;
            if self.font.replace((font, text.size)) != Some((font, text.size)) {
                self.out.name(&Fonts::name(font)).numbers(&[text.size], 3).raw("selectfont\n");
            }
            let codes = Vec::from_iter(run.iter().map(|glyph| fonts.code(glyph).1));
            self.out.path([PathEl::MoveTo(line * run[0].offset.to_point())]);
            self.out.string(&codes).raw(" show newpath\n");
        }
    }
}
