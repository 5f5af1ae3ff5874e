//! The whole graph: split it into components, lay out each, and put them together.

use std::borrow::Cow;

use hexfdp_coarsen::parallel::{self, CHUNK};
use hexfdp_coarsen::{Components, Csr, is_crumb, mix, slim};
use rustc_hash::FxHashMap;

use crate::error::Error;
use crate::finish::{RawLayout, arrange};
use crate::given::{Given, GivenFrame};
use crate::input::Input;
use crate::layout::Layout;
use crate::multilevel;
use crate::options::{Disconnected, Focus, MOST_DIMENSIONS};
use crate::plan::Plan;
use crate::progress::{Monitor, Phase};
use crate::report::Report;
use crate::vector::{Vector, product};
use crate::warm::{self, Balance};

pub(crate) fn run(input: &Input<'_>, monitor: &Monitor<'_>) -> Result<Layout, Error> {
    match input.options.dim {
        1 | 2 => run_in::<2>(input, monitor),
        3 => run_in::<3>(input, monitor),
        _ => {
            slim::leave_out();
            run_in::<MOST_DIMENSIONS>(input, monitor)
        }
    }
}

fn run_in<const D: usize>(input: &Input<'_>, monitor: &Monitor<'_>) -> Result<Layout, Error> {
    let (graph, options) = (&input.graph.csr, input.options);
    let mut report = Report::new(monitor, options.trace);
    let components = report.timed(Phase::Coarsen, |_| Components::of(graph));
    let joint = options.components == Disconnected::Gravity;
    let whole = joint.then(|| Components::whole(graph.vertex_count()));
    let (anchored, pinned) = (input.anchored(&components), input.pinned());
    let parts = Parts {
        input,
        parts: whole.as_ref().unwrap_or(&components),
        anchored: &anchored,
        pinned: &pinned,
    };
    let (mut coordinates, mut focuses) = parts.lay_out::<D>(&mut report)?;
    focuses.resize(components.count(), Focus::Shape);

    let (dim, sizes) = (options.dim, input.sizes);
    let raw = RawLayout {
        graph,
        components: &components,
        dim,
        sizes,
        joint,
        length_unit: options.takes_lengths().then_some(input.graph.weight_unit),
        anchored: &anchored,
        pinned: &pinned,
    };
    report.timed(Phase::Finish, |_| arrange(&raw, &mut coordinates, &options.finish, monitor))?;
    monitor.advance(Phase::Finish, 1.0)?;
    Ok(Layout {
        dim,
        coordinates,
        components: components.into_labels(),
        focuses,
        warnings: input.graph.warning.iter().cloned().chain(report.warnings).collect(),
        trace: report.trace.unwrap_or_default(),
        times: report.times,
    })
}

/// The parts of the graph that are laid out apart.
struct Parts<'a> {
    input: &'a Input<'a>,
    parts: &'a Components,
    anchored: &'a [bool],
    pinned: &'a [bool],
}

/// One of those, ready to be laid out.
struct Part<'a, const D: usize> {
    index: usize,
    graph: Cow<'a, Csr>,
    plan: Plan<'a>,
    seed: u64,
    given: Option<(Given<D>, GivenFrame<D>)>,
    balance: Balance,
}

impl<'a> Parts<'a> {
    /// All coordinates, with each part in the given frame or else about its own origin; and the
    /// focus of each part.
    fn lay_out<const D: usize>(
        &self,
        report: &mut Report<'_>,
    ) -> Result<(Vec<f64>, Vec<Focus>), Error> {
        let Self { input, parts, .. } = *self;
        let (count, dim, largest) =
            (input.graph.vertex_count(), input.options.dim, parts.largest());
        let (originals, model_of) = distinct_parts(&input.graph.csr, parts, self.anchored);
        let edge = self.given_edge_lengths();
        let signed = input.graph.signed.as_ref().map_or(Vec::new(), |whole| {
            parallel::map(&originals, |&part| parts.subgraph(whole, part))
        });
        let prepared = report.timed(Phase::Coarsen, |_| {
            parallel::map(originals.into_iter().enumerate(), |(index, part)| {
                self.prepare::<D>(part, signed.get(index).map(Cow::as_ref), edge(part))
            })
        });
        let focuses = model_of.iter().map(|&model| prepared[model as usize].plan.focus).collect();
        if let Some(largest) = largest.filter(|_| input.options.components == Disconnected::Pack) {
            let plan = &prepared[model_of[largest] as usize].plan;
            input.graph.is_network.get_or_init(|| plan.has_hubs_or_groups());
        }
        let is_coarsened =
            |part: &Part<D>| part.given.as_ref().is_none_or(|(given, _)| given.is_sparse());
        let wanted =
            prepared.iter().any(|part| part.plan.focus == Focus::Communities && is_coarsened(part));
        let search = if wanted { Plan::COMMUNITIES_SHARE } else { 0.0 };
        let find = |report: &mut Report| {
            report.watched(Phase::Communities, search, |watch| {
                input.graph.shared_communities(input.options.resolution, watch)
            })
        };
        let communities = wanted.then(|| report.timed(Phase::Communities, find)).transpose()?;
        let results = parallel::map(prepared, |part| {
            let main = Some(part.index) == largest;
            let share = (1.0 - search) * part.graph.vertex_count() as f64 / count as f64;
            let mut own = report.part(share, main);
            Ok((
                self.lay_out_part(part, communities.as_deref(), &mut own)?,
                main.then(|| Box::new(own)),
            ))
        });
        let mut results: Vec<_> = results.into_iter().collect::<Result<_, Error>>()?;
        results.iter_mut().filter_map(|(_, own)| own.take()).for_each(|own| report.absorb(*own));

        let ranks = parts.ranks();
        let mut coordinates = parallel::filled(0.0, count * dim);
        parallel::for_each(
            coordinates.chunks_mut(4 * CHUNK * dim).enumerate(),
            |(chunk, positions)| {
                for (v, position) in (*chunk * 4 * CHUNK..).zip(positions.chunks_exact_mut(dim)) {
                    let ((points, frame), _) =
                        &results[model_of[parts.labels()[v] as usize] as usize];
                    let point = points[ranks[v] as usize];
                    // What has not moved comes back to the last bit.
                    let kept = input.position(v).filter(|&given| {
                        self.pinned.get(v) == Some(&true) || frame.is_near(given, point)
                    });
                    position.copy_from_slice(kept.unwrap_or(&frame.export(point)[..dim]));
                }
            },
        );
        Ok((coordinates, focuses))
    }

    /// For each part, how long an edge is if its own positions do not tell. Crumbs may have been
    /// drawn at a scale of their own.
    fn given_edge_lengths(&self) -> impl Fn(usize) -> f64 {
        let Self { input, parts, .. } = *self;
        let largest = parts.largest_size();
        let is_crumb = move |part: usize| is_crumb(parts.members(part).len(), largest);
        let [of_rest, of_crumbs] = [false, true].map(|crumbs| {
            input.given_edge_length(|v| is_crumb(parts.labels()[v] as usize) == crumbs)
        });
        let usual = of_rest.or(of_crumbs).unwrap_or(input.options.finish.edge_length);
        move |part| of_crumbs.filter(|_| is_crumb(part)).unwrap_or(usual)
    }

    /// Cuts a part out of the graph, and chooses its focus.
    fn prepare<const D: usize>(
        &'a self,
        index: usize,
        signed: Option<&'a Csr>,
        edge: f64,
    ) -> Part<'a, D> {
        let Input { graph: whole, options, .. } = *self.input;
        let graph = self.parts.subgraph(&whole.csr, index);
        let plan = Plan::new(options, &graph, whole.weight_unit, whole.vertex_count())
            .with_signs(&graph, signed);
        let given = Given::read(self.input, self.parts.members(index), self.pinned, edge);
        let seed = mix(options.seed, index as u64);
        let (plan, balance) = match &given {
            Some((given, _)) => Balance::best(&graph, given, plan, seed),
            None => (plan, Balance::default()),
        };
        Part { index, graph, plan, seed, given, balance }
    }

    /// `communities` are those of the whole graph.
    fn lay_out_part<const D: usize>(
        &self,
        Part { index, graph: subgraph, plan, seed, given, balance }: Part<'_, D>,
        communities: Option<&[u32]>,
        report: &mut Report<'_>,
    ) -> Result<(Vec<Vector<D>>, GivenFrame<D>), Error> {
        let members = self.parts.members(index);
        let communities = communities.filter(|_| plan.focus == Focus::Communities);
        let own: Vec<u32> = communities
            .map_or(Vec::new(), |all| members.iter().map(|&v| all[v as usize]).collect());
        let plan = plan.with_communities(&subgraph, &own);
        let (points, frame) = match given {
            Some((given, frame)) => {
                (warm::lay_out(subgraph, given, &balance, &plan, seed, report)?, frame)
            }
            None if members.len() == 1 => (vec![Vector::ZERO], GivenFrame::IDENTITY),
            None => {
                (multilevel::lay_out(subgraph, None, &plan, seed, report)?, GivenFrame::IDENTITY)
            }
        };
        let finite = product(&points, &points).is_finite();
        if finite { Ok((points, frame)) } else { Err(Error::Overflow) }
    }
}

/// Tiny components come in thousands but in few shapes, and each shape is laid out once. Returns
/// the parts to lay out, and for every part the index among those of the one that it looks like.
fn distinct_parts(graph: &Csr, parts: &Components, anchored: &[bool]) -> (Vec<usize>, Vec<u32>) {
    let shape = |part: usize| {
        let members = parts.members(part);
        if members.len() > 8 || anchored.get(part) == Some(&true) {
            return None;
        }
        let arcs = || members.iter().flat_map(|&v| graph.arcs(v as usize).map(move |arc| (v, arc)));
        let rank = |v: u32| parts.ranks()[v as usize];
        let mut weights = arcs().map(|(_, (_, weight))| weight);
        let first = weights.next();
        let matrix = arcs().fold(0u64, |matrix, (v, (u, _))| matrix | 1 << (8 * rank(v) + rank(u)));
        weights.all(|weight| Some(weight) == first).then_some((members.len(), matrix))
    };
    let mut originals = Vec::new();
    let mut known = FxHashMap::default();
    let model_of = (0..parts.count()).map(|part| {
        let new = originals.len() as u32;
        let model = shape(part).map_or(new, |shape| *known.entry(shape).or_insert(new));
        if model == new {
            originals.push(part);
        }
        model
    });
    let model_of = model_of.collect();
    (originals, model_of)
}
