//! The room that edges need between the nodes of a compact drawing. The constants trade legibility
//! against the area that `benches/diagrams.py area` measures.

use hexfdp_formats::Object;
use kurbo::Size;

use crate::look::{LabelKind, Look};

/// The room for a bare line and for an arrowhead, and the most that an edge gets.
const LINE_ROOM: f64 = 3.0;
const ARROW_ROOM: f64 = 10.0;
const MOST_ROOM: f64 = 72.0;

/// The room that is added for each edge per node beyond the first, as more edges have to pass
/// between any two nodes, and the most that is added so.
const ROOM_PER_EDGE: f64 = 5.0;
const MOST_FOR_DENSITY: f64 = 12.0;

/// The most labels that get room one above the other.
const MOST_CROWDING: f64 = 2.5;

/// The most edges whose labels are measured.
const SAMPLE: usize = 1000;

impl Look {
    /// How much farther apart than other nodes the ends of an edge should be, horizontally or else
    /// vertically, for the edge and a typical label to show.
    pub fn edge_room(&self) -> [f64; 2] {
        let count = self.network.edges().len();
        let density = count as f64 / self.network.vertex_count().max(1) as f64;
        let mut ends = self.edge_styles.all().iter().flat_map(|style| &style.ends);
        let least = if ends.any(|end| end.arrow.is_some()) { ARROW_ROOM } else { LINE_ROOM };
        let plain = least + (ROOM_PER_EDGE * (density - 1.0)).clamp(0.0, MOST_FOR_DENSITY);

        let sample = (0..count).step_by(count / SAMPLE + 1);
        let sampled = sample.len() as f64;
        let labels = sample.filter_map(|edge| self.label(Object::Edge(edge), LabelKind::Main));
        let (total, labelled) =
            labels.fold((Size::ZERO, 0.0), |(sum, n), label| (sum + label.size, n + 1.0));
        // The mean label, times the root of the share of the edges that have one.
        let typical = total / (labelled * sampled).sqrt().max(1.0);
        // Where edges are many, the labels of those that meet at a node lie beside each other.
        let crowding = density.clamp(1.0, MOST_CROWDING);
        [typical.width, typical.height * crowding].map(|side| side.clamp(plain, MOST_ROOM))
    }

    /// The node of each loop, and how far the loop reaches from its outline.
    pub fn loop_reaches(&self) -> impl Iterator<Item = (u32, f64)> {
        let edges = self.network.edges().iter().enumerate();
        edges
            .filter(|(_, [tail, head])| tail == head)
            .map(|(edge, ends)| (ends[0], self.lane(edge)))
    }
}
