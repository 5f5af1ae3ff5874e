//! Checks the settings against the graph, and settles how it gets its positions.

use std::sync::Arc;

use hexfdp_engine::Phase;
use hexfdp_formats::Watch;

use crate::draw::Marks;
use crate::error::Error;
use crate::facts::{Ends, Facts};
use crate::graphviz::{Engine, Forces, Grouping, Spacing};
use crate::key::{Key, Source};
use crate::lay_out::Layout;
use crate::network::Network;
use crate::report::Report;
use crate::settings::Settings;
use crate::start::{Given, Start};
use crate::watcher::Activity;

/// A network with its settings, and what is known of it before it has positions. Facts that take
/// time, such as communities, are worked out once, when they are first needed. Clones share them.
#[derive(Clone)]
pub struct Analysis {
    pub(crate) facts: Arc<Facts>,
    pub(crate) settings: Arc<Settings>,
    pub(crate) method: Arc<Method>,
}

/// How a graph gets its positions.
pub(crate) enum Method {
    /// No output needs any.
    Nothing,
    /// From the nodes' `pos`, either with the edges' curves or perhaps with a change of spacing.
    Given { keep_edges: bool, spacing: Option<Box<Spacing>> },
    /// By forces, perhaps from given positions.
    Forces {
        forces: Box<Forces>,
        start: Option<Start>,
        /// Each vertex's group, if a key groups them.
        groups: Vec<Option<u32>>,
    },
}

/// Checks the settings against the graph, reads the positions to start from, and gives the vertices
/// the built-in keys that the settings name.
///
/// # Errors
/// If a setting or an attribute does not fit the graph, or starting positions cannot be read.
pub fn analyse(
    mut network: Network,
    settings: &Settings,
    report: &mut Report<'_>,
) -> Result<Analysis, Error> {
    settings.check()?;
    let watch = settings.watcher.of(Activity::Prepare);
    watch.tell(0.0)?;
    let (mut method, earlier_clusters) =
        Method::choose(&mut network, settings, &watch.part(0.0..0.2), report)?;
    let mut facts = Facts::new(network, settings)?;
    facts.earlier_clusters = earlier_clusters;
    add_keys(&mut facts, settings, &watch.part(0.2..0.4))?;
    // A mistaken test is found before any time is spent on a layout, too.
    Marks::of(&facts, &settings.picture, &watch.part(0.4..0.5), &mut Report::default())?;
    if let Method::Forces { forces, groups, .. } = &mut method {
        watch.tell(0.5)?;
        facts.graph_for(&forces.options)?;
        if let Some(Grouping::Key(name)) = &forces.grouping {
            *groups = Key::named(&facts, "group_by", name)?.groups(&watch.part(0.6..1.0))?;
        }
    }
    watch.tell(1.0)?;
    Ok(Analysis { facts: facts.into(), settings: settings.clone().into(), method: method.into() })
}

/// Finds a mistaken key before any time is spent on a layout. A built-in key becomes an attribute if
/// it is exported, or if it is shown and the web page could not work it out for its panels.
fn add_keys(facts: &mut Facts, settings: &Settings, watch: &Watch) -> Result<(), Error> {
    let exported = settings.export.iter().map(|name| ("export", name));
    let keys = Vec::from_iter(exported.chain(settings.picture.keys()));
    let share = |index: usize| index as f64 / keys.len() as f64;
    for (index, &(setting, name)) in keys.iter().enumerate() {
        let (key, watch) =
            (Key::named(facts, setting, name)?, &watch.part(share(index)..share(index + 1)));
        let is_added = match key.source {
            Source::Attribute(_) => false,
            Source::Degree(Ends::Tail | Ends::Head) | Source::Strength | Source::PageRank => true,
            _ => setting == "export",
        };
        if is_added && !facts.exported.contains(name) {
            let values = key.numbers(watch)?.into_owned();
            watch.tell(1.0)?;
            facts.network.set_vertex_attribute(name, values.iter().map(f64::to_string))?;
            facts.exported.push(name.clone());
        } else if setting == "size_by" {
            key.amounts(watch, &mut Report::default())?;
        }
    }
    Ok(())
}

impl Method {
    /// Also returns the communities that came with the starting positions.
    fn choose(
        network: &mut Network,
        settings: &Settings,
        watch: &Watch,
        report: &mut Report<'_>,
    ) -> Result<(Self, Vec<Option<u32>>), Error> {
        if !settings.needs_layout() {
            return Ok((Self::Nothing, Vec::new()));
        }
        let program = match Engine::choose(settings, &network.data)? {
            Engine::Given { keep_edges } => {
                settings.refuse_layout_requests("neato -n makes none")?;
                let spacing = (!keep_edges).then(|| Spacing::of_given(&network.data, report));
                let spacing = spacing.flatten().map(Box::new);
                return Ok((Self::Given { keep_edges, spacing }, Vec::new()));
            }
            Engine::Forces(program) => program,
        };
        let given = Given::read(settings, &network.data, watch, report)?;
        let forces =
            Forces::new(program, settings, &network.data, given.as_ref().map(Given::dim), report);
        if forces.seed_is_random {
            network.edit().set_graph_attribute("start", &forces.options.seed.to_string())?;
        }
        let clusters = given.as_ref().map_or(Vec::new(), Given::clusters);
        let start = given.map(|given| given.into_start(&forces, report));
        Ok((Self::Forces { forces: Box::new(forces), start, groups: Vec::new() }, clusters))
    }
}

impl Analysis {
    /// The graph that was selected.
    pub fn network(&self) -> &Network {
        &self.facts.network
    }

    /// Each vertex's community, by the Leiden method with the edges' weights. The largest is 0,
    /// unless they keep their numbers from [starting positions](crate::LayoutSettings::positions).
    ///
    /// # Errors
    /// If the graph does not fit in memory, or the watcher cancels.
    pub fn communities(&self) -> Result<&[u32], Error> {
        let watch = self.settings.watcher.of(Activity::Layout(Phase::Communities));
        Ok(self.facts.communities(&watch)?.numbered())
    }

    /// Lays out the graph, unless its positions are given or no listed format needs any. Warnings go
    /// to `report`.
    ///
    /// # Errors
    /// If the engine refuses the graph or the starting positions, or the layout is cancelled.
    pub fn lay_out(&self, report: &mut Report<'_>) -> Result<Layout, Error> {
        Layout::new(self, report)
    }
}
