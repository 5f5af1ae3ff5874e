//! The centres of the node groups in an SVG drawing, shaped as Graphviz shapes them.

use super::Place;
use crate::Watch;
use crate::error::Result;
use crate::read::xml::{self, Element, Xml};

/// How far the middle of a line of text lies above its baseline, in font sizes.
const MIDDLE_OF_LINE: f64 = 0.27;

/// What has been seen of one node group.
#[derive(Default)]
struct Node {
    name: Option<String>,
    /// The centre of its first outline, with y down.
    center: Option<[f64; 2]>,
    /// Where its first line of text stands, for a node without an outline.
    anchor: Option<[f64; 2]>,
}

pub(super) fn read(text: &str, watch: &Watch, place: Place<'_>) -> Result<()> {
    xml::document(text, "svg", watch, |xml| find_nodes(xml, place))
}

fn find_nodes(xml: &mut Xml<'_>, place: Place<'_>) -> Result<()> {
    while let Some(element) = xml.child()? {
        let class = element.get("class")?;
        if class.is_none_or(|class| class.split(' ').next() != Some("node")) {
            find_nodes(xml, place)?;
            continue;
        }
        let mut node = Node::default();
        node.read(xml)?;
        if let (Some(name), Some([x, y])) = (node.name, node.center.or(node.anchor)) {
            place(&name, &[x, 0.0 - y], Default::default());
        }
    }
    Ok(())
}

impl Node {
    fn read(&mut self, xml: &mut Xml<'_>) -> Result<()> {
        while let Some(element) = xml.child()? {
            match element.name() {
                "title" if self.name.is_none() => {
                    self.name = Some(xml.text()?.into_owned());
                    continue;
                }
                "text" => {
                    let size =
                        element.get("font-size")?.and_then(|size| number(&size)).unwrap_or(0.0);
                    let middle =
                        point(&element, ["x", "y"])?.map(|[x, y]| [x, y - MIDDLE_OF_LINE * size]);
                    self.anchor = self.anchor.or(middle);
                }
                "ellipse" | "circle" => {
                    self.center = self.center.or(point(&element, ["cx", "cy"])?)
                }
                "polygon" => self.center = self.center.or(center(&element.require("points")?)),
                "path" => self.center = self.center.or(center(&element.require("d")?)),
                _ => {}
            }
            self.read(xml)?;
        }
        Ok(())
    }
}

fn number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.abs() < 1e100)
}

fn point(element: &Element<'_>, names: [&str; 2]) -> Result<Option<[f64; 2]>> {
    let (x, y) = (element.get(names[0])?, element.get(names[1])?);
    Ok(x.zip(y).and_then(|(x, y)| Some([number(&x)?, number(&y)?])))
}

/// The centre of an outline given as absolute `x,y` pairs: the mean of the corners if it is a
/// stretched regular polygon, such as a triangle, and else the middle of its box.
fn center(list: &str) -> Option<[f64; 2]> {
    let pairs = list.split(|c: char| c.is_whitespace() || c.is_ascii_uppercase());
    let point = |pair: &str| pair.split_once(',').and_then(|(x, y)| Some([number(x)?, number(y)?]));
    let mut points: Vec<_> = pairs.filter_map(point).collect();
    let first = *points.first()?;
    if points.len() > 1 {
        points.pop_if(|last| *last == first);
    }
    let count = points.len();
    let along = |axis: usize| points.iter().map(move |point| point[axis]);
    let mean = [0, 1].map(|axis| along(axis).sum::<f64>() / count as f64);
    // Seen from the centre, a corner's two neighbours add up to a fixed multiple of it.
    let factor = 2.0 * (std::f64::consts::TAU / count as f64).cos();
    let fits = |corner: usize, axis: usize| {
        let offset = |step: usize| points[(corner + step) % count][axis] - mean[axis];
        (offset(0) + offset(2) - factor * offset(1)).abs() < 0.05
    };
    let is_regular = count <= 12 && (0..count).all(|corner| fits(corner, 0) && fits(corner, 1));
    let middle =
        |axis| along(axis).fold(f64::MAX, f64::min).midpoint(along(axis).fold(f64::MIN, f64::max));
    Some(if is_regular { mean } else { [0, 1].map(middle) })
}
