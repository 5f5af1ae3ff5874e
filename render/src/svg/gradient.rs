//! The definition of a gradient.

use super::markup::Markup;
use crate::scene::Gradient;

/// Appends the definition and returns its id.
pub(super) fn define(out: &mut Markup, gradient: &Gradient) -> String {
    let (Gradient { from, to, radius, stops }, id) = (gradient, gradient.name());
    let tag = if radius.is_some() { "radialGradient" } else { "linearGradient" };
    out.raw("<defs>\n<").raw(tag).attribute("id", &id).raw(" gradientUnits=\"userSpaceOnUse\"");
    let [x0, y0, x1, y1] =
        if radius.is_some() { ["fx", "fy", "cx", "cy"] } else { ["x1", "y1", "x2", "y2"] };
    out.length(x0, from.x).length(y0, -from.y).length(x1, to.x).length(y1, -to.y);
    if let Some(radius) = *radius {
        out.length("r", radius);
    }
    out.raw(">\n");
    for &(fraction, color) in stops {
        out.raw("<stop offset=\"").rounded(fraction, 3).raw("\"").color("stop-color", Some(color));
        if color.a < 255 {
            out.raw(" stop-opacity=\"").rounded(f64::from(color.a) / 255.0, 3).raw("\"");
        }
        out.raw("/>\n");
    }
    out.raw("</").raw(tag).raw(">\n</defs>\n");
    id
}
