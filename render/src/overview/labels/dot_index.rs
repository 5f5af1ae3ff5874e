//! The dots that names should keep clear of, for looking up by place.

use hexfdp_coarsen::parallel::each;
use hexfdp_engine::discs::PointGrid;
use kurbo::Rect;
use rayon::prelude::*;

use crate::overview::Overview;
use crate::overview::dots::Disc;
use crate::overview::sampling::GRAIN;

/// No more dots of one size class are looked at for one place, so that a heap takes linear time.
const MOST_DOTS: usize = 3000;

/// Small dots and large ones are kept apart, as only the few large ones reach in from far.
pub(super) struct DotIndex([SizeClass; 2]);

struct SizeClass {
    /// In the order of the grid.
    discs: Vec<Disc>,
    grid: PointGrid,
    largest_radius: f64,
}

impl DotIndex {
    /// The `named` vertices get a dot even where others have none.
    pub(super) fn new(overview: &Overview, named: &[u32]) -> Self {
        let Overview { graph, viewport, dots, .. } = overview;
        let extra = if dots.shown.len() < graph.len() { named } else { &[] };
        let disc = |&vertex: &u32| (viewport.place(graph, vertex), dots.radius(graph, vertex));
        let extra = Vec::from_iter(extra.iter().map(disc));
        let all = each(&overview.discs).chain(each(&extra)).copied();
        let (small, large): (Vec<Disc>, Vec<Disc>) =
            all.partition(|disc| disc.1 < 3.0 * viewport.unit);
        Self([small, large].map(|discs| {
            let centre = |at: usize| [discs[at].0.x, discs[at].0.y];
            let grid = PointGrid::new(viewport.corner(), 6.0 * viewport.unit, discs.len(), centre);
            let members = each(&grid.members);
            let discs: Vec<Disc> = members.map(|&at| discs[at as usize]).collect();
            let radii = each(&discs).map(|disc| disc.1);
            SizeClass { largest_radius: radii.reduce(|| 0.0, f64::max), discs, grid }
        }))
    }

    /// Whether a look round one place may take long enough to be worth a task.
    pub(super) fn is_crowded(&self) -> bool {
        self.0[0].discs.len() > 4 * GRAIN
    }

    /// Those that may reach into `area`.
    pub(super) fn near(&self, area: Rect) -> impl Iterator<Item = Disc> {
        self.0.iter().flat_map(move |SizeClass { discs, grid, largest_radius }| {
            let reach = [area.width(), area.height()].map(|side| side / 2.0 + largest_radius);
            let runs = grid.runs_near([area.center().x, area.center().y], reach);
            runs.flat_map(|run| &discs[run]).take(MOST_DOTS).copied()
        })
    }
}
