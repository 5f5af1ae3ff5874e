//! Curves and label positions that an earlier layout left in the attributes.

use hexfdp_formats::{Object, dot_value};
use kurbo::{Point, Vec2};

use super::Drawing;
use crate::Warning;
use crate::coordinates::MAX_COORDINATE;
use crate::edge::route::Route;
use crate::look::LabelKind;

impl Drawing<'_> {
    pub(super) fn given_route(&self, edge: usize) -> Option<Route> {
        let shift = self.given_shift?;
        let text = self.look.reader(Object::Edge(edge)).verbatim("pos")?;
        let route = parse_route(text, shift);
        if route.is_none() {
            self.look.context.warn(Warning::invalid("edge pos", text));
        }
        route
    }

    pub(super) fn given_label_position(&self, object: Object, kind: LabelKind) -> Option<Point> {
        let shift = self.given_shift?;
        let name = ["lp", "xlp", "head_lp", "tail_lp"][kind as usize];
        Some(parse_point(self.look.reader(object).verbatim(name)?)? + shift)
    }
}

/// Reads `[s,x,y] [e,x,y] x,y x,y ...`; of several curves, the first.
fn parse_route(text: &str, shift: Vec2) -> Option<Route> {
    let mut route = Route::default();
    for word in text.split(';').next()?.split_ascii_whitespace() {
        match word.split_once(',')? {
            ("s", point) => route.tips[0] = Some(parse_point(point)? + shift),
            ("e", point) => route.tips[1] = Some(parse_point(point)? + shift),
            _ => route.points.push(parse_point(word)? + shift),
        }
    }
    (route.points.len() >= 4 && route.points.len() % 3 == 1).then_some(route)
}

fn parse_point(text: &str) -> Option<Point> {
    let number = |text| dot_value::number(text).filter(|number| number.abs() <= MAX_COORDINATE);
    let (x, y) = text.split_once(',')?;
    Some(Point::new(number(x)?, number(y)?))
}
