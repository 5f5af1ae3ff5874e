//! The vertices and edges that a style's tests point out.

use hexfdp_coarsen::parallel::each;
use hexfdp_formats::Watch;
use hexfdp_render::Highlight;
use rayon::prelude::*;

use crate::error::Error;
use crate::facts::Facts;
use crate::key::passing;
use crate::report::Report;
use crate::select::ends_of;
use crate::settings::PictureSettings;

pub(crate) struct Marks {
    /// In rising order.
    pub(super) named: Vec<u32>,
    pub(super) highlight: Option<Highlight>,
}

impl Marks {
    pub(crate) fn of(
        facts: &Facts,
        style: &PictureSettings,
        watch: &Watch,
        report: &mut Report<'_>,
    ) -> Result<Self, Error> {
        let network = &*facts.network.data;
        let mut passing = |setting, tests| passing(facts, setting, tests, watch, report);
        let named = (0..).zip(passing("label_where", &style.label_where)?.unwrap_or_default());
        let vertices = passing("highlight", &style.highlight)?;
        let highlight = match (vertices, passing("highlight_edges", &style.highlight_edges)?) {
            (None, None) => None,
            (None, Some(edges)) => Some(Highlight { vertices: ends_of(network, &edges), edges }),
            (Some(vertices), None) => {
                let is_among = |ends: &[u32; 2]| ends.iter().all(|&end| vertices[end as usize]);
                Some(Highlight { edges: each(network.edges()).map(is_among).collect(), vertices })
            }
            (Some(vertices), Some(edges)) => Some(Highlight { vertices, edges }),
        };
        let named = named.filter_map(|(vertex, passes)| passes.then_some(vertex)).collect();
        Ok(Self { named, highlight })
    }
}
