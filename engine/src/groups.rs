//! Gives each group of vertices a box of its own, inside that of the group above it.
//!
//! The graph is laid out once, with ties that draw each group together, so that its members face
//! their neighbours outside. Then the groups are cleared from the inside out: a finished group is one
//! box among the vertices of the next.

mod nest;
mod sized;
mod ties;

use hexfdp_coarsen::Components;

use self::nest::Gaps;
use crate::error::Error;
use crate::finish::rect::Rect;
use crate::finish::{Overlap, Packing, Sizing};
use crate::input::Input;
use crate::layout::Layout;
use crate::options::Options;
use crate::pipeline;
use crate::progress::Monitor;

/// A forest of groups, and the vertices in them.
#[derive(Clone, Debug, Default)]
pub struct Groups {
    /// Each comes after the one that holds it.
    pub all: Vec<Group>,
    /// For each vertex, the innermost group that it is in.
    pub of_vertex: Vec<Option<u32>>,
}

/// One group, and the room that its box needs.
#[derive(Clone, Copy, Debug, Default)]
pub struct Group {
    /// The group that holds this one.
    pub parent: Option<u32>,
    /// Between its contents and its left, bottom, right and top side.
    pub padding: [f64; 4],
    /// The least width of the box, as for a label.
    pub least_width: f64,
}

impl Group {
    /// The box round contents with these bounds.
    fn around(&self, Rect { low, high }: Rect) -> Rect {
        let (left, right) = (low[0] - self.padding[0], high[0] + self.padding[2]);
        let (bottom, top) = (low[1] - self.padding[1], high[1] + self.padding[3]);
        let wider = (self.least_width - (right - left)).max(0.0) / 2.0;
        Rect { low: [left - wider, bottom], high: [right + wider, top] }
    }
}

impl Groups {
    /// The left, bottom, right and top of each group that has a vertex, for vertices of these sizes
    /// at these positions.
    pub fn bounds<'a>(
        &self,
        positions: impl Iterator<Item = &'a [f64]>,
        sizes: &[[f64; 2]],
    ) -> Vec<Option<[f64; 4]>> {
        let mut bounds = vec![None; self.all.len()];
        let add = |bounds: &mut [Option<Rect>], group: Option<u32>, sides: Rect| {
            if let Some(own) = group.map(|group| &mut bounds[group as usize]) {
                *own = Some(own.map_or(sides, |own| own.union(sides)));
            }
        };
        for ((at, &size), &group) in positions.zip(sizes).zip(&self.of_vertex) {
            add(&mut bounds, group, Rect::around([at[0], at[1]], size));
        }
        for (index, group) in self.all.iter().enumerate().rev() {
            bounds[index] = bounds[index].map(|contents| group.around(contents));
            if let Some(sides) = bounds[index] {
                add(&mut bounds, group.parent, sides);
            }
        }
        let sides = |Rect { low, high }| [low[0], low[1], high[0], high[1]];
        bounds.into_iter().map(|bounds| bounds.map(sides)).collect()
    }

    fn check(&self, input: &Input<'_>) -> Result<(), Error> {
        Error::check_length("groups", input.graph.vertex_count(), self.of_vertex.len())?;
        let is_sound = |(index, group): (u32, &Group)| {
            let mut lengths = group.padding.iter().chain([&group.least_width]);
            group.parent.is_none_or(|parent| parent < index)
                && lengths.all(|x| (0.0..=1e100).contains(x))
        };
        let exists = |&group: &u32| (group as usize) < self.all.len();
        let is_forest =
            (0..).zip(&self.all).all(is_sound) && self.of_vertex.iter().flatten().all(exists);
        Error::require(is_forest, "groups", "must form a forest, with paddings from 0 to 1e100")?;
        Error::require(input.options.dim >= 2, "dim", "groups need at least two dimensions")
    }
}

pub(crate) fn lay_out(
    input: &Input<'_>,
    groups: &Groups,
    monitor: &Monitor<'_>,
) -> Result<Layout, Error> {
    groups.check(input)?;
    if let Some(layout) = unchanged(input, groups, monitor)? {
        return Ok(layout);
    }
    let mut layout = lay_out_tied(input, groups, monitor)?;
    let count = input.graph.vertex_count();
    layout.coordinates.truncate(count * layout.dim);
    if input.options.finish.sizing == Sizing::Vertices && input.start.is_none() {
        sized::clear(input, groups, &mut layout, monitor)?;
    } else {
        nest::clear(input, groups, &mut layout.coordinates, Gaps::Visible, monitor)?;
    }

    // The ties have joined components that are apart in the graph itself.
    let components = Components::of(&input.graph.csr);
    let focus = |component| {
        layout.focuses[layout.components[components.members(component)[0] as usize] as usize]
    };
    layout.focuses = (0..components.count()).map(focus).collect();
    layout.components = components.into_labels();
    Ok(layout)
}

/// The given positions, if every vertex has one that is to hold, and the groups have their boxes
/// already.
fn unchanged(
    input: &Input<'_>,
    groups: &Groups,
    monitor: &Monitor<'_>,
) -> Result<Option<Layout>, Error> {
    let is_complete = |start: &[f64]| !start.iter().any(|coordinate| coordinate.is_nan());
    let Some(start) = input.start.filter(|start| is_complete(start) && input.options.keeps_start())
    else {
        return Ok(None);
    };
    let mut cleared = start.to_vec();
    nest::clear(input, groups, &mut cleared, Gaps::None, monitor)?;
    let pinned = Options { firmness: 1.0, ..input.options.clone() };
    (cleared == start)
        .then(|| pipeline::run(&Input { options: &pinned, ..*input }, monitor))
        .transpose()
}

/// The layout of the graph with its ties, whose vertices come last. Boxes may still overlap.
fn lay_out_tied(
    input: &Input<'_>,
    groups: &Groups,
    monitor: &Monitor<'_>,
) -> Result<Layout, Error> {
    let graph = ties::tied(input.graph, groups, input.options);
    let mut options = input.options.clone();
    (options.finish.overlap, options.finish.packing) = (Overlap::Keep, Packing::Graph);
    let count = graph.vertex_count();
    let sizes = input.sizes.map(|sizes| padded(sizes, count, [0.0; 2]));
    let start = input.start.map(|start| padded(start, count * options.dim, f64::NAN));
    let (sizes, start) = (sizes.as_deref(), start.as_deref());
    pipeline::run(&Input { graph: &graph, options: &options, sizes, start, ..*input }, monitor)
}

fn padded<T: Copy>(items: &[T], length: usize, filler: T) -> Vec<T> {
    items.iter().copied().chain(std::iter::repeat(filler)).take(length).collect()
}
