//! SVG with the structure of Graphviz's, formatted in parallel chunks.

mod gradient;
mod links;
mod markup;

use std::io::{self, Write};

use kurbo::{Point, Rect, Vec2};
use unicode_bidi::{Direction, get_base_direction};

use crate::color::Color;
use crate::scene::{
    self, Anchor, Chunk, Decoration, Gradient, Group, Link, Paint, Painter, Path, Pen, Scene,
    Sizing, Text,
};
use links::Anchors;
use markup::Markup;

pub(crate) fn write(scene: &Scene, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(&prologue(scene))?;
    scene::stream(&scene::chunks(&scene.layers), format_chunk, |bytes| out.write_all(&bytes))?;
    out.write_all(b"</g>\n</svg>\n")
}

fn prologue(scene: &Scene) -> Vec<u8> {
    let page = &scene.page;
    let magnify = page.dpi.filter(|_| page.sizing != Sizing::Paper).map_or(1.0, |dpi| dpi / 72.0);
    let (size, scale) = (page.size() * magnify, page.zoom * magnify);
    let [.., x, y] = page.transform().as_coeffs().map(|length| length / page.zoom);
    let (angle, shift) = if page.landscape { (-90.0, [-y, x]) } else { (0.0, [x, y]) };

    let mut svg = SvgPainter::default();
    let out = &mut svg.out;
    out.raw("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n");
    out.raw("<!DOCTYPE svg PUBLIC \"-//W3C//DTD SVG 1.1//EN\"\n");
    out.raw(" \"http://www.w3.org/Graphics/SVG/1.1/DTD/svg11.dtd\">\n");
    // Scripts read these two as integers, where they come from Graphviz.
    let is_rounded = page.sizing == Sizing::Graphviz;
    let whole = |length: f64| if is_rounded { length.round().max(1.0) } else { length };
    out.raw("<svg width=\"").number(whole(size.width));
    out.raw("pt\" height=\"").number(whole(size.height));
    out.raw("pt\"\n viewBox=\"0.00 0.00 ").number(size.width).raw(" ").number(size.height);
    out.raw("\" xmlns=\"http://www.w3.org/2000/svg\"");
    out.raw(" xmlns:xlink=\"http://www.w3.org/1999/xlink\">\n");
    out.raw("<g").attribute("id", &scene.root.id).attribute("class", &scene.root.class);
    out.raw(" transform=\"scale(").rounded(scale, 9).raw(" ").rounded(scale, 9);
    out.raw(") rotate(").number(angle);
    out.raw(") translate(").number(shift[0]).raw(" ").number(shift[1]).raw(")\">\n");
    if !scene.root.title.is_empty() {
        out.raw("<title>").text(&scene.root.title).raw("</title>\n");
    }
    let Rect { x0, y0, x1, y1 } = page.window;
    let corners = [(x0, y0), (x0, y1), (x1, y1), (x1, y0)].map(Point::from);
    svg.begin_link(&scene.root.link, &scene.root.id, page.window);
    svg.path(Path::Polygon(&corners), Paint::fill(scene.background));
    svg.end_link();
    svg.out.0
}

fn format_chunk(chunk: &Chunk) -> Vec<u8> {
    let mut svg = SvgPainter::default();
    chunk.draw(&mut svg);
    svg.end_run();
    svg.out.0
}

#[derive(Default)]
struct SvgPainter {
    out: Markup,
    anchors: Anchors,
    /// The id of the gradient that fills shapes.
    gradient: Option<String>,
    /// The paint of the open `<g>` that consecutive lines or dots inherit from.
    run: Option<Paint>,
}

impl SvgPainter {
    fn paint(&mut self, paint: Paint) -> &mut Markup {
        let (Paint { fill, pen }, out) = (paint.visible(), &mut self.out);
        match self.gradient.as_ref().filter(|_| paint.fill.is_some()) {
            Some(id) => out.raw(" fill=\"url(#").text(id).raw(")\""),
            None => out.paint("fill", fill),
        };
        out.paint("stroke", pen.map(|pen| pen.color));
        if let Some(pen) = pen.filter(|pen| pen.width != 1.0) {
            out.raw(" stroke-width=\"").rounded(pen.width, 3).raw("\"");
        }
        if let Some([dash, gap]) = pen.and_then(|pen| pen.dash.pattern()) {
            out.raw(" stroke-dasharray=\"").number(dash).raw(",").number(gap).raw("\"");
        }
        out
    }

    fn element(&mut self, tag: &'static str, paint: Paint) -> &mut Markup {
        self.end_run();
        self.out.raw(tag);
        self.paint(paint)
    }

    /// Starts an element that states at most its colour, and inherits the rest of its paint.
    fn element_in_run(&mut self, tag: &'static str, paint: Paint) -> &mut Markup {
        let hueless = |paint: Paint| {
            let pen = paint.pen.map(|pen| (pen.color.a, pen.width, pen.dash));
            (paint.fill.map(|color| color.a), pen)
        };
        if self.run.map(hueless) != Some(hueless(paint)) {
            self.element("<g", paint).raw(">\n");
            self.run = Some(paint);
        }
        self.out.raw(tag);
        match paint.pen {
            _ if self.run == Some(paint) => &mut self.out,
            Some(pen) => self.out.color("stroke", Some(pen.color)),
            None => self.out.color("fill", paint.fill),
        }
    }

    fn end_run(&mut self) {
        if self.run.take().is_some() {
            self.out.raw("</g>\n");
        }
    }
}

impl Painter for SvgPainter {
    fn wants_groups(&self) -> bool {
        true
    }

    fn begin_group(&mut self, group: &Group) {
        self.end_run();
        self.out.raw("<g").attribute("id", &group.id).attribute("class", &group.class).raw(">\n");
        if !group.title.is_empty() {
            self.out.raw("<title>").text(&group.title).raw("</title>\n");
        }
        self.anchors.begin(&mut self.out, &group.link, &group.id);
    }

    fn end_group(&mut self) {
        self.end_run();
        self.end_link();
        self.out.raw("</g>\n");
    }

    fn begin_link(&mut self, link: &Link, id: &str, _: Rect) {
        self.anchors.begin(&mut self.out, link, id);
    }

    fn end_link(&mut self) {
        self.anchors.end(&mut self.out);
    }

    fn set_gradient(&mut self, gradient: Option<Gradient>) {
        self.gradient = gradient.map(|gradient| gradient::define(&mut self.out, &gradient));
    }

    fn path(&mut self, path: Path, paint: Paint) {
        let points = path.points();
        let Some((first, rest)) = points.split_first() else { return };
        match path {
            Path::Polyline(_) => self.element("<polyline", paint).raw(" points=\"").points(points),
            Path::Polygon(_) => {
                let closed = points.iter().chain([first]);
                self.element("<polygon", paint).raw(" points=\"").points(closed)
            }
            Path::Curve(_) => {
                self.element("<path", paint).raw(" d=\"M").point(*first).raw("C").points(rest)
            }
        }
        .raw("\"/>\n");
    }

    fn ellipse(&mut self, center: Point, radii: Vec2, paint: Paint) {
        let out = self.element("<ellipse", paint).length("cx", center.x).length("cy", -center.y);
        out.length("rx", radii.x).length("ry", radii.y).raw("/>\n");
    }

    fn text(&mut self, text: &Text) {
        self.decorated_text(text, Decoration::default());
    }

    fn decorated_text(&mut self, text: &Text, decoration: Decoration) {
        self.end_run();
        let out = self.out.raw(match text.anchor {
            Anchor::Start => "<text text-anchor=\"start\"",
            Anchor::Middle => "<text text-anchor=\"middle\"",
            Anchor::End => "<text text-anchor=\"end\"",
        });
        out.length("x", text.at.x).length("y", -text.at.y);
        let (family, generic) = text.font.css_families();
        let quote = if family.chars().all(|c| c.is_alphabetic() || c == ' ') { "" } else { "'" };
        out.raw(" font-family=\"").raw(quote).text(family).raw(quote);
        out.raw(",").raw(generic).raw("\"");
        out.raw(if text.font.style.bold { " font-weight=\"bold\"" } else { "" });
        out.raw(if text.font.style.italic { " font-style=\"italic\"" } else { "" });
        if decoration != Decoration::default() {
            let Decoration { under, through, over } = decoration;
            let lines = [(under, "underline"), (through, "line-through"), (over, "overline")];
            let words = Vec::from_iter(lines.iter().filter(|line| line.0).map(|line| line.1));
            out.attribute("text-decoration", &words.join(" "));
        }
        out.length("font-size", text.size);
        if !text.text.is_ascii() && get_base_direction(text.text) == Direction::Rtl {
            out.raw(" style=\"unicode-bidi:plaintext\"");
        }
        if text.color != Color::BLACK {
            out.paint("fill", Some(text.color));
        }
        out.raw(">").spaced_text(text.text).raw("</text>\n");
    }

    fn line(&mut self, from: Point, to: Point, pen: Pen) {
        let out = self.element_in_run("<path", Paint::stroke(pen));
        out.raw(" d=\"M").point(from).raw(" ").point(to).raw("\"/>\n");
    }

    fn dot(&mut self, center: Point, radius: f64, color: Color) {
        let out = self.element_in_run("<circle", Paint::fill(color));
        out.length("cx", center.x).length("cy", -center.y).length("r", radius).raw("/>\n");
    }
}
