//! The curves of loops.

use kurbo::{Point, Vec2};

use super::route::Route;

/// One end of a loop.
#[derive(Clone, Copy)]
pub(crate) struct Port {
    pub aim: Point,
    /// The way out of the vertex, if the end is fixed on a side or a corner.
    pub heading: Option<Vec2>,
}

/// One cubic from the `center` of a dot and back, whose apex lies at `center + reach`.
pub(crate) fn teardrop(center: Point, reach: Vec2) -> Route {
    // A cubic goes three quarters of the way to its control points.
    let out = reach / 0.75;
    let spread = out.turn_90() * 0.9;
    Route::through(&[center, center + out + spread, center + out - spread, center])
}

/// A loop that reaches out from the right of the vertex, or from the side of its ports.
/// `rim` gives the point of the outline in a direction from the `center`.
pub(crate) fn between_ports(
    center: Point,
    rim: impl Fn(Vec2) -> Point,
    [from, to]: [Port; 2],
    reach: f64,
) -> Route {
    let headings = from.heading.unwrap_or_default() + to.heading.unwrap_or_default();
    let out = match from.heading {
        _ if headings.hypot2() > 0.01 => headings.normalize(),
        Some(heading) => -heading.turn_90(),
        None => Vec2::new(1.0, 0.0),
    };
    let crosswise = (from.aim - to.aim).dot(out.turn_90());
    let side = if crosswise < 0.0 { -out.turn_90() } else { out.turn_90() };
    let depths = [rim(out), from.aim, to.aim].map(|point| out.dot(point - center));
    let depth = depths.into_iter().fold(0.0, f64::max);
    let middle = center + side * side.dot(from.aim.midpoint(to.aim) - center);
    let apex = middle + (depth + reach) * out;
    let breadth = 0.35 * rim(side).distance(center) + 1.5 * reach.sqrt();
    let leave = |end: Port, side: Vec2| match end.heading {
        Some(heading) => {
            let climb = depth - out.dot(end.aim - center);
            end.aim + (0.5 * reach + 0.6 * climb) * heading + 0.8 * breadth * side
        }
        None => end.aim + (0.6 * depth + 0.4 * reach) * out + 1.3 * breadth * side,
    };
    let turn = (breadth + 0.4 * crosswise.abs()) * side;
    Route::through(&[
        from.aim,
        leave(from, side),
        apex + turn,
        apex,
        apex - turn,
        leave(to, -side),
        to.aim,
    ])
}
