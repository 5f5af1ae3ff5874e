//! Lines of text in changing fonts.

use kurbo::{Point, Rect, Size};

use super::attributes::HORIZONTAL;
use super::{HtmlLabel, Typesetter};
use crate::Warning;
use crate::label::markup::{Element, Node, Result};
use crate::look::text_style::{BASELINE_DROP, LINE_HEIGHT, TextStyle};
use crate::scene::{Anchor, Decoration, TextMark};

/// The size of subscripts and superscripts, and how far each is raised, in ems.
const SCRIPT_SIZE: f64 = 5.0 / 6.0;
const SUBSCRIPT_RISE: f64 = -0.2;
const SUPERSCRIPT_RISE: f64 = 0.33;

/// The style that the open elements give to text.
#[derive(Clone)]
pub(super) struct RunStyle {
    text: TextStyle,
    /// Whether `<b>` and `<i>` are open.
    emphasis: [bool; 2],
    decoration: Decoration,
    /// In ems; 0 except in a subscript or a superscript.
    rise: f64,
}

/// Text in one style.
struct Run {
    text: String,
    style: RunStyle,
    width: f64,
}

#[derive(Default)]
struct Line {
    runs: Vec<Run>,
    /// The largest font size in it.
    font_size: f64,
    /// Unset, it follows the cell.
    anchor: Option<Anchor>,
}

pub(super) struct Paragraph {
    pub size: Size,
    lines: Vec<Line>,
    /// In ems.
    line_height: f64,
}

impl RunStyle {
    pub(super) fn new(text: &TextStyle) -> Self {
        Self {
            text: text.clone(),
            emphasis: [false; 2],
            decoration: Decoration::default(),
            rise: 0.0,
        }
    }

    fn font_size(&self) -> f64 {
        self.text.size * if self.rise == 0.0 { 1.0 } else { SCRIPT_SIZE }
    }

    fn is_plain(&self) -> bool {
        self.emphasis == [false; 2] && self.decoration == Decoration::default() && self.rise == 0.0
    }
}

impl Typesetter<'_, '_> {
    pub(super) fn paragraph(&mut self, nodes: &[Node], style: &RunStyle) -> Result<Paragraph> {
        let mut lines = vec![Line::default()];
        self.add_runs(nodes, style, &mut lines)?;
        lines.pop_if(|last| last.runs.is_empty());
        // Graphviz sets several lines without leading if their styles vary.
        let is_uniform = |line: &Line| {
            line.font_size == lines[0].font_size
                && line.runs.len() <= 1
                && line.runs.iter().all(|run| run.style.is_plain())
        };
        let has_leading = lines.len() == 1 || lines.iter().all(is_uniform);
        let line_height = if has_leading { LINE_HEIGHT } else { 1.0 };
        let width = lines.iter().map(Line::width).fold(0.0, f64::max);
        let height = lines.iter().fold(0.0, |sum, line| sum + line_height * line.font_size);
        Ok(Paragraph { size: Size::new(width, height), lines, line_height })
    }

    /// The style inside an element that changes the font.
    pub(super) fn restyled(&mut self, outer: &RunStyle, element: &Element) -> Result<RunStyle> {
        let (mut style, mut face) = (outer.clone(), String::new());
        self.check_names(element);
        match element.name {
            "font" => {
                face = self.string(element, "face");
                let size = self.integer(element, "point-size", 0..=10_000).filter(|&it| it > 0.0);
                style.text.size = size.unwrap_or(outer.text.size);
                style.text.color = self.color(element).unwrap_or(outer.text.color);
            }
            "b" => style.emphasis[0] = true,
            "i" => style.emphasis[1] = true,
            "u" => style.decoration.under = true,
            "s" => style.decoration.through = true,
            "o" => style.decoration.over = true,
            "sub" => style.rise = SUBSCRIPT_RISE,
            "sup" => style.rise = SUPERSCRIPT_RISE,
            "table" => return Err(element.fault("must be alone in its label or cell")),
            "td" | "vr" => return Err(element.fault("must be directly inside <tr>")),
            _ => return Err(element.fault("must be directly inside <table>")),
        }
        if !face.is_empty() || style.emphasis != outer.emphasis {
            let name = if face.is_empty() { &outer.text.font.name } else { &face };
            style.text.font = self.reader.context.font(name, style.emphasis);
        }
        Ok(style)
    }

    /// Adds to the last of `lines`, and starts another after each `<br/>`.
    fn add_runs(&mut self, nodes: &[Node], style: &RunStyle, lines: &mut Vec<Line>) -> Result<()> {
        for node in nodes {
            let last = lines.len() - 1;
            match node {
                Node::Text(source) => {
                    let mut text = self.expand(source);
                    text.retain(|c| c >= ' ');
                    lines[last].push(text, style);
                }
                Node::Element(element) if element.name == "br" => {
                    self.check_names(element);
                    lines[last].anchor = self.choice(element, "align", &HORIZONTAL);
                    if lines[last].runs.is_empty() {
                        lines[last].font_size = style.text.size;
                    }
                    lines.push(Line::default());
                }
                Node::Element(element) if element.name == "img" => {
                    self.reader.context.warn(Warning::ImageIgnored);
                }
                Node::Element(element) => {
                    let style = self.restyled(style, element)?;
                    self.add_runs(&element.children, &style, lines)?;
                }
            }
        }
        Ok(())
    }
}

impl Line {
    fn push(&mut self, text: String, style: &RunStyle) {
        if !text.is_empty() {
            let width = style.text.font.width(&text, style.font_size());
            self.runs.push(Run { text, style: style.clone(), width });
            self.font_size = self.font_size.max(style.text.size);
        }
    }

    fn width(&self) -> f64 {
        self.runs.iter().fold(0.0, |sum, run| sum + run.width)
    }
}

impl Paragraph {
    /// Sets the lines from the top of `area`. Those that have no anchor of their own get `anchor`.
    pub(super) fn place(self, area: Rect, anchor: Anchor, label: &mut HtmlLabel) {
        let mut top = area.y1;
        for line in self.lines {
            let baseline = top - line.font_size * (self.line_height / 2.0 + BASELINE_DROP);
            top -= line.font_size * self.line_height;
            let line_anchor = line.anchor.unwrap_or(anchor);
            let mut left = area.x0 + line_anchor.fraction() * (area.width() - line.width());
            // A viewer's font may be wider. A whole line then stays in place if it keeps its anchor.
            let anchor = if line.runs.len() == 1 { line_anchor } else { Anchor::Start };
            label.lines.push(line.runs.iter().map(|run| &*run.text).collect());
            for Run { text, style, width } in line.runs {
                let y = baseline + style.rise * style.text.size;
                let at = Point::new(left + anchor.fraction() * width, y);
                left += width;
                let (size, decoration) = (style.font_size(), style.decoration);
                let TextStyle { font, color, .. } = style.text;
                if !text.trim().is_empty() || decoration != Decoration::default() {
                    label.marks.push_text(TextMark {
                        text,
                        at,
                        anchor,
                        font,
                        size,
                        color,
                        decoration,
                    });
                }
            }
        }
    }
}
