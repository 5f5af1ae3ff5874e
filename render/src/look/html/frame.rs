//! What tables and cells have in common: a size, a fill, a border, a link and a port.

use kurbo::{Point, Rect, Size, Vec2};

use super::attributes::HORIZONTAL;
use super::{HtmlLabel, Port, Typesetter};
use crate::Warning;
use crate::label::markup::Element;
use crate::look::corners::paint_box;
use crate::look::fill::Fill;
use crate::scene::{Anchor, Dash, Link, Marks, Paint, Painter, Path, Pen};

const STYLES: [&str; 7] = ["rounded", "radial", "solid", "dashed", "dotted", "invisible", "invis"];

pub(super) struct CellFrame {
    pub border: Pen,
    invisible: bool,
    /// Where things go in room to spare, from 0 at the left and the bottom to 1.
    alignment: Vec2,
    /// `align="text"`: the lines of a cell are justified against its sides.
    pub justifies: bool,
    /// Whether the left, bottom, right and top of the border are drawn.
    sides: [bool; 4],
    rounded: bool,
    fill: Option<Fill>,
    least_size: Size,
    fixed: bool,
    link: Link,
    id: String,
    port: String,
}

impl Typesetter<'_, '_> {
    /// `inherited` is the border unless the element says otherwise.
    pub(super) fn frame(&mut self, element: &Element, inherited: Pen) -> CellFrame {
        self.check_names(element);
        let style = self.style_words(element);
        let has = |word| style.contains(&word);
        let dashes = [("dashed", Dash::Dashed), ("dotted", Dash::Dotted)];
        let border = Pen {
            color: self.color(element).unwrap_or(inherited.color),
            width: self.integer(element, "border", 0..=255).unwrap_or(inherited.width),
            dash: dashes.into_iter().find(|dash| has(dash.0)).map_or(Dash::Solid, |dash| dash.1),
        };
        let justifies =
            element.attribute("align").is_some_and(|it| it.eq_ignore_ascii_case("text"));
        let across = (!justifies).then(|| self.choice(element, "align", &HORIZONTAL)).flatten();
        let up = self.choice(element, "valign", &[("top", 1.0), ("middle", 0.5), ("bottom", 0.0)]);
        let sides = element.attribute("sides").unwrap_or("").to_ascii_lowercase();
        let sides = ['l', 'b', 'r', 't'].map(|side| sides.contains(side));
        let degrees = self.integer(element, "gradientangle", 0..=360).unwrap_or(0.0);
        let [width, height] =
            ["width", "height"].map(|name| self.integer(element, name, 0..=65_535));
        let least_size = Size::new(width.unwrap_or(0.0), height.unwrap_or(0.0));
        let fixed =
            self.choice(element, "fixedsize", &[("true", true), ("false", false)]) == Some(true);
        if fixed && least_size.min_side() == 0.0 {
            self.faults.push(element.fault("needs a width and a height for fixedsize"));
        }
        CellFrame {
            border,
            invisible: has("invis") || has("invisible"),
            alignment: Vec2::new(across.map_or(0.5, Anchor::fraction), up.unwrap_or(0.5)),
            justifies,
            sides: if sides == [false; 4] { [true; 4] } else { sides },
            rounded: has("rounded"),
            fill: Fill::new(&self.colors(element, "bgcolor"), degrees, has("radial")),
            least_size,
            fixed: fixed && least_size.min_side() > 0.0,
            link: self.link(element),
            id: self.string(element, "id"),
            port: self.string(element, "port"),
        }
    }

    fn style_words(&mut self, element: &Element) -> Vec<&'static str> {
        let known = |word: &str| STYLES.into_iter().find(|it| it.eq_ignore_ascii_case(word));
        let words = element.attribute("style").unwrap_or("").split([',', ' ']);
        let words = words.filter(|word| !word.is_empty());
        if let Some(word) = words.clone().find(|word| known(word).is_none()) {
            self.faults.push(
                element.fault(format_args!("has no style {:?}; ignored", format!("{word:.20}"))),
            );
        }
        words.filter_map(known).collect()
    }

    fn link(&mut self, element: &Element) -> Link {
        let mut url = self.string(element, "href");
        if Link::runs_script(&url) {
            self.reader.context.warn(Warning::ScriptLink);
            url.clear();
        }
        let tooltip = if element.attribute("title").is_some() { "title" } else { "tooltip" };
        let (target, tooltip) = (self.string(element, "target"), self.string(element, tooltip));
        Link { url, target, tooltip, boxed: true }
    }
}

impl CellFrame {
    /// The outer size, given that of the contents with their padding.
    pub(super) fn size_round(&self, contents: Size) -> Size {
        let needed = contents + 2.0 * Size::new(self.border.width, self.border.width);
        if self.fixed { self.least_size } else { needed.max(self.least_size) }
    }

    /// The part of `room` that it takes: all of it, unless its size is fixed.
    pub(super) fn area_in(&self, room: Rect) -> Rect {
        if self.fixed { self.aligned(self.least_size, room) } else { room }
    }

    /// A box of this size in `room`. One that is too large sticks out evenly.
    pub(super) fn aligned(&self, size: Size, room: Rect) -> Rect {
        let spare = (room.size() - size).max(Size::ZERO);
        let offset = self.alignment - Vec2::splat(0.5);
        let shift = Vec2::new(offset.x * spare.width, offset.y * spare.height);
        Rect::from_center_size(room.center() + shift, size)
    }

    /// Paints the fill, then what `inside` adds, then the border, all within the link.
    pub(super) fn place(
        &self,
        area: Rect,
        outer_sides: [bool; 4],
        label: &mut HtmlLabel,
        inside: impl FnOnce(&mut HtmlLabel),
    ) {
        if !self.port.is_empty() {
            label.ports.push(Port { name: self.port.clone(), area, outer_sides });
        }
        if self.invisible {
            // The ports inside still count.
            let shown = std::mem::take(&mut label.marks);
            inside(label);
            label.marks = shown;
            return;
        }
        let is_link = !(self.link.url.is_empty() && self.link.tooltip.is_empty());
        if is_link {
            label.marks.begin_link(&self.link, &self.id, area);
        }
        // A thick border lies inside the area. A thin one lies on its edge, so that cells without
        // spacing share one line.
        let inset = if self.border.width > 1.0 { self.border.width / 2.0 } else { 0.0 };
        let outline = area.inflate(-inset, -inset);
        if let Some(fill) = self.fill {
            let filled = if self.rounded { outline } else { area };
            fill.apply(filled, &mut label.marks, |color, painter| {
                paint_box(filled, self.rounded, Paint::fill(color), painter);
            });
        }
        inside(label);
        if self.border.width > 0.0 {
            self.paint_border(area, outline, &mut label.marks);
        }
        if is_link {
            label.marks.end_link();
        }
    }

    fn paint_border(&self, area: Rect, outline: Rect, marks: &mut Marks) {
        let paint = Paint::stroke(self.border);
        if self.rounded || self.sides == [true; 4] {
            return paint_box(outline, self.rounded, paint, marks);
        }
        let upright = |x| [Point::new(x, area.y0), Point::new(x, area.y1)];
        let level = |y| [Point::new(area.x0, y), Point::new(area.x1, y)];
        let lines =
            [upright(outline.x0), level(outline.y0), upright(outline.x1), level(outline.y1)];
        for (line, _) in lines.iter().zip(self.sides).filter(|side| side.1) {
            marks.path(Path::Polyline(line), paint);
        }
    }
}
