//! All that decides how a set of edges is drawn, but for its colours.

use super::bundles::Bundles;
use super::communities::Communities;
use super::density::InkDensity;
use super::embedding::Embedding;
use super::emphasis::Emphasis;
use super::links::Links;
use super::style::ToneCurve;
use super::tone::Tone;
use super::viewport::Viewport;

pub(crate) struct Inking<'a> {
    pub links: Links<'a>,
    pub emphasis: Emphasis<'a>,
    pub bundles: Bundles,
    pub density: InkDensity,
    pub tone: Tone,
    /// In pixels: the width that the density allows, times the factor that was asked for.
    pub pen_width: f64,
}

/// Whether the edges between these communities are bundled.
#[derive(Clone, Copy)]
pub(super) enum Bundling<'a> {
    Never,
    IfItHelps(&'a Communities),
    Always(&'a Communities),
}

impl<'a> Inking<'a> {
    /// `widening` is a factor on the width of the lines.
    pub(super) fn new(
        (graph, viewport): (&Embedding<'a>, &Viewport),
        links: Links<'a>,
        bundling: Bundling,
        curve: ToneCurve,
        widening: f64,
    ) -> Self {
        let emphasis = Emphasis::new(graph, &links, viewport);
        let bundles = match bundling {
            Bundling::Never => None,
            Bundling::IfItHelps(found) => Some(Bundles::new(&links, found)).filter(Bundles::help),
            Bundling::Always(found) => Some(Bundles::new(&links, found)),
        };
        let bundles = bundles.unwrap_or_default();
        let density = InkDensity::new(graph, &links, viewport, &emphasis, &bundles);
        let (tone, pen_width) = (Tone::new(density.peak, curve), density.line_width * widening);
        Self { links, emphasis, bundles, density, tone, pen_width }
    }
}
