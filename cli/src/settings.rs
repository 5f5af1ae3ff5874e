//! From flags to the library's settings.

use std::path::Path;

use hexfdp_api::names::ENGINES;
use hexfdp_api::{Format, Input, Pins, Settings};
use hexfdp_formats::Source;

use crate::error::Error;
use crate::flags::Flags;

/// For the program of this name. Reads standard input if `--nodes` or `--positions` names it.
pub(crate) fn of(
    program: &str,
    flags: &Flags,
    formats: impl IntoIterator<Item = Format>,
) -> Result<Settings, Error> {
    let mut settings = Settings::new(formats);
    settings.export.clone_from(&flags.output.export);

    let (input, from) = (&mut settings.input, &flags.input);
    input.format = from.from;
    input.nodes = from.nodes.iter().map(|path| side_input(path)).collect::<Result<_, _>>()?;
    input.bipartite = from.bipartite;
    input.weights = from.weights.unwrap_or_default();
    input.columns.clone_from(&from.columns);
    input.delimiter = from.delimiter;
    input.header = from.header;
    input.encoding.clone_from(&from.encoding);

    let (selection, from) = (&mut settings.selection, &flags.selection);
    selection.min_weight = from.min_weight;
    selection.around.clone_from(&from.around);
    selection.hops = from.hops;
    selection.min_degree = from.min_degree;
    selection.largest = from.largest;

    let (layout, from) = (&mut settings.layout, &flags.layout);
    layout.focus = from.focus;
    layout.resolution = from.resolution;
    layout.group_by.clone_from(&from.group_by);
    layout.repeats = from.repeats.unwrap_or_default();
    layout.preset = from.preset;
    layout.seed = from.seed;
    layout.dim = from.dim;
    layout.components = from.components;
    layout.positions = from.positions.as_deref().map(side_input).transpose()?;
    layout.use_pos = from.use_pos;
    layout.pins = (from.pin.clone()).map(|path| {
        if path == Path::new("all") { Pins::All } else { Pins::Listed(Input::Path(path)) }
    });
    layout.firmness = from.firmness;

    let (method, from) = (&mut settings.method, &flags.method);
    method.model = from.model;
    method.repulsion = from.repulsion;
    method.spring = from.spring;
    method.charge = from.charge;
    method.init = from.init;
    method.init_steps = from.init_steps;
    method.refiner = from.refine;
    method.iterations = from.iterations;
    method.levels = from.levels;
    method.exact = from.exact;
    method.trace = flags.output.trace.is_some();

    let (picture, from) = (&mut settings.picture, &flags.picture);
    picture.color_by.clone_from(&from.color_by);
    picture.size_by.clone_from(&from.size_by);
    picture.edge_color_by.clone_from(&from.edge_color_by);
    picture.palette.clone_from(&from.palette);
    picture.labels = from.labels;
    picture.label_by.clone_from(&from.label_by);
    picture.bundle = from.bundle;
    picture.theme = from.theme;
    picture.pixels = from.pixels;

    let (graphviz, from) = (&mut settings.graphviz, &flags.sfdp);
    [graphviz.graph, graphviz.node, graphviz.edge] =
        [&from.graph, &from.node, &from.edge].map(|own| [&from.all[..], own].concat());
    graphviz.engine = from.engine.clone().or(ENGINES.contains(&program).then(|| program.into()));
    graphviz.no_layout = from.no_layout.unwrap_or(0);
    graphviz.input_scale = from.input_scale;
    graphviz.invert_y = from.invert_y;

    settings.check()?;
    Ok(settings)
}

/// The file of `--nodes` or `--positions`. Standard input is kept, as each graph needs it again.
fn side_input(path: &Path) -> Result<Input, Error> {
    if path != "-" {
        return Ok(Input::Path(path.to_owned()));
    }
    let bytes = Source::Stdin.to_vec().map_err(Error::message)?;
    Ok(Input::Bytes { name: "<stdin>".into(), bytes: bytes.into() })
}
