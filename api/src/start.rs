//! Positions to start from and vertices to hold: an earlier output, listed pins and DOT's own pins.

use hexfdp_formats::dot_value::DEFAULT_NODE_SIZE;
use hexfdp_formats::{Message, NamedPositions, Network, Watch, read_names, read_positions};

use crate::error::Error;
use crate::graphviz::Forces;
use crate::report::Report;
use crate::settings::{Pins, Settings};

/// What the settings and the graph say of positions, before the number of dimensions is settled.
pub(crate) struct Given {
    /// From an earlier output.
    earlier: Option<NamedPositions>,
    /// From `pos` attributes. Only those that count are marked as known.
    own: Option<NamedPositions>,
    pins: Vec<u32>,
}

/// The starting positions and the pins, in the form that the engine takes.
pub struct Start {
    /// NaN for a vertex that has no position.
    pub coordinates: Vec<f64>,
    /// The vertices that stay.
    pub pins: Vec<u32>,
}

impl Given {
    /// `None` if the layout starts afresh.
    pub(crate) fn read(
        settings: &Settings,
        network: &Network,
        watch: &Watch,
        report: &mut Report<'_>,
    ) -> Result<Option<Self>, Error> {
        let mut options = settings.read_options();
        options.watch = watch.clone();
        let (selects, settings) = (settings.selection.is_given(), &settings.layout);
        let earlier = settings.positions.as_ref();
        let earlier =
            earlier.map(|input| read_positions(input.source(), network, &options)).transpose()?;
        // After a selection, positions are bound to be left over.
        for warning in earlier.iter().flat_map(|earlier| earlier.warnings.clone()) {
            if selects { report.note(warning) } else { report.warn(warning) }
        }
        let is_map = earlier.as_ref().is_some_and(|earlier| earlier.is_geographic);
        let pin_all = match settings.pins {
            None => is_map && settings.firmness.is_none(),
            Some(ref pins) => matches!(pins, Pins::All),
        };
        let mut pins = Vec::new();
        if let Some(Pins::Listed(input)) = &settings.pins {
            let warnings;
            (pins, warnings) = read_names(input.source(), network)?;
            warnings.into_iter().for_each(|warning| report.warn(warning));
        }

        let mut own = network.given_positions()?;
        if let Some(own) = &mut own {
            if !(settings.use_pos || pin_all && earlier.is_none()) {
                let known = std::mem::replace(&mut own.known, own.pinned.clone());
                for vertex in pins.iter().map(|&pin| pin as usize) {
                    own.known[vertex] |= known[vertex] && !has(&earlier, vertex);
                }
            }
            pins.extend((0..).zip(&own.pinned).filter_map(|(vertex, &pin)| pin.then_some(vertex)));
        }
        let own = own.filter(|own| own.known.contains(&true));
        let placed = |vertex: &u32| has(&own, *vertex as usize) || has(&earlier, *vertex as usize);

        if let Some(&pin) = pins.iter().find(|pin| !placed(pin)) {
            let name = network.vertex_name(pin);
            let message = Message::naming("`pins`: ").then(format_args!("{name:.80}"));
            return Err(Error::settings(
                message.advising(" has no position to be held at; give one with `positions`"),
            ));
        }
        if own.is_none() && earlier.is_none() {
            return Err(Error::settings(Message::naming(match (settings.use_pos, pin_all) {
                (true, _) => "`use_pos`: no vertex has a pos attribute",
                (_, true) => "`pins=all`: no vertex has a position; add `positions`",
                _ => return Ok(None),
            })));
        }
        if pin_all {
            pins = (0..network.vertex_count() as u32).filter(placed).collect();
        }
        pins.sort_unstable();
        pins.dedup();
        Ok(Some(Self { earlier, own, pins }))
    }

    /// See [`NamedPositions::clusters`].
    pub(crate) fn clusters(&self) -> Vec<Option<u32>> {
        self.earlier.as_ref().map_or(Vec::new(), |earlier| earlier.clusters.clone())
    }

    pub(crate) fn dim(&self) -> usize {
        self.earlier.iter().chain(&self.own).map(|given| given.dimensions).max().unwrap_or(2)
    }

    /// Cuts the positions to the layout's dimensions or fills them up with zeros. A `pos` that
    /// counts beats the earlier output.
    pub(crate) fn into_start(self, forces: &Forces, report: &mut Report<'_>) -> Start {
        if forces.points_per_pos_unit.is_none() && self.own.as_ref().is_some_and(looks_like_inches)
        {
            report.warn(Message::naming(
                "pos is in points, so all given positions lie within one node; for inches, add `input_scale=1`",
            ));
        }
        let (dim, points_per_unit) =
            (forces.options.dim, forces.points_per_pos_unit.unwrap_or(1.0));
        let mut coordinates = Vec::new();
        for (given, factor) in [(self.earlier, 1.0), (self.own, points_per_unit)] {
            let Some(given) = given else { continue };
            coordinates.resize(given.known.len() * dim, f64::NAN);
            let pairs = coordinates.chunks_mut(dim).zip(given.coordinates.chunks(given.dimensions));
            for ((to, from), _) in pairs.zip(&given.known).filter(|(_, known)| **known) {
                for (axis, to) in to.iter_mut().enumerate() {
                    *to = from.get(axis).map_or(0.0, |from| from * factor);
                }
            }
        }
        Start { coordinates, pins: self.pins }
    }
}

/// Files for neato give `pos` in inches, so that as points they are hardly apart.
fn looks_like_inches(given: &NamedPositions) -> bool {
    let points = given.coordinates.chunks(given.dimensions).zip(&given.known);
    let mut points = points.filter_map(|(point, &known)| known.then_some(point));
    let Some(first) = points.next() else { return false };
    let offsets = points.map(|point| (point[0] - first[0]).hypot(point[1] - first[1]));
    let reach = offsets.fold(0.0, f64::max);
    reach > 0.0 && reach < DEFAULT_NODE_SIZE[1] / 2.0
}

fn has(positions: &Option<NamedPositions>, vertex: usize) -> bool {
    positions.as_ref().is_some_and(|positions| positions.known[vertex])
}
