//! The centres of the node groups in an SVG drawing, shaped as Graphviz shapes them.

use super::Place;
use crate::error::Result;
use crate::read::xml::{self, Element, Xml};

/// What has been seen of one node group.
#[derive(Default)]
struct Node {
    name: Option<String>,
    /// The centre of its first outline, with y down.
    center: Option<[f64; 2]>,
    /// Where its first line of text stands, for a node without an outline.
    anchor: Option<[f64; 2]>,
}

pub(super) fn read(text: &str, place: Place<'_>) -> Result<()> {
    xml::document(text, "svg", |xml| find_nodes(xml, place))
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
            place(&name, &[x, 0.0 - y], false);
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
                "text" => self.anchor = self.anchor.or(point(&element, ["x", "y"])?),
                "ellipse" | "circle" => {
                    self.center = self.center.or(point(&element, ["cx", "cy"])?)
                }
                "polygon" => self.center = self.center.or(middle(&element.require("points")?)),
                "path" => self.center = self.center.or(middle(&element.require("d")?)),
                _ => {}
            }
            self.read(xml)?;
        }
        Ok(())
    }
}

fn number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

fn point(element: &Element<'_>, names: [&str; 2]) -> Result<Option<[f64; 2]>> {
    let (x, y) = (element.get(names[0])?, element.get(names[1])?);
    Ok(x.zip(y).and_then(|(x, y)| Some([number(&x)?, number(&y)?])))
}

/// The middle of the box round a list of absolute `x,y` pairs.
fn middle(list: &str) -> Option<[f64; 2]> {
    let pairs = list.split(|c: char| c.is_whitespace() || c.is_ascii_uppercase());
    let points = pairs.filter_map(|pair| {
        let (x, y) = pair.split_once(',')?;
        Some([number(x)?, number(y)?])
    });
    let boxes = points.map(|point| [point; 2]);
    let [low, high] = boxes.reduce(|[low, high], [point, _]| {
        [
            [0, 1].map(|axis| low[axis].min(point[axis])),
            [0, 1].map(|axis| high[axis].max(point[axis])),
        ]
    })?;
    Some([0, 1].map(|axis| low[axis] / 2.0 + high[axis] / 2.0))
}
