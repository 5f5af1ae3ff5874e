//! Hands a drawing's outlines and edges to the engine's router, and its curves back.

use hexfdp_engine::route::{Bundle, Outline, Router, Routes, Style, Terminal};
use hexfdp_render::{Border, Connection, RouteStyle, Routing};
use rayon::prelude::*;

/// Leads the edges round the nodes, at a distance of up to `margin` points. Returns for how many
/// pairs of nodes there is no way.
pub(super) fn avoid_nodes(mut routing: Routing<'_, '_>, margin: f64) -> usize {
    let outlines: Vec<Outline> = routing.borders().map(outline).collect();
    let router = Router::new(&outlines, margin);
    let connections = routing.connections();
    let bundles: Vec<Bundle> = connections.iter().map(bundle).collect();
    let style = match routing.style {
        RouteStyle::Spline => Style::Spline,
        RouteStyle::Polyline => Style::Polyline,
        RouteStyle::Orthogonal => Style::Orthogonal,
    };
    let mut blocked = 0;
    for (connection, routes) in connections.iter().zip(router.route(&bundles, style)) {
        match routes {
            Routes::Straight => {}
            Routes::Curves(curves) => routing.accept(connection, &curves),
            Routes::Blocked => blocked += 1,
        }
    }
    routing.fit_loops(|curve, vertex| router.is_clear(curve, vertex));
    blocked
}

fn outline(border: Border) -> Outline {
    match border {
        Border::Box(area) => Outline::Box(area),
        Border::Ellipse(area) => Outline::Ellipse(area),
        Border::Polygon(corners) => Outline::Polygon(corners),
    }
}

fn bundle(connection: &Connection) -> Bundle {
    let ends = connection.ends.map(|(vertex, point, heading)| Terminal { vertex, point, heading });
    Bundle { ends, lanes: connection.lanes.clone() }
}
