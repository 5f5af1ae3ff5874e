//! Settings that make no sense together.

use hexfdp_engine::Options;

use super::Settings;
use crate::error::Error;
use crate::format::Kind;
use crate::message::Message;

impl Settings {
    /// Finds mistakes before any input is read. [`analyse`](crate::analyse) checks again.
    ///
    /// # Errors
    /// If a value is out of range, or a setting would have no effect.
    pub fn check(&self) -> Result<(), Error> {
        let (layout, selection) = (&self.layout, &self.selection);
        if matches!(self.input.columns.len(), 1 | 4..) {
            return refuse([("columns", true)], "takes two or three: SOURCE,TARGET[,WEIGHT]");
        }
        if layout.firmness.is_some() && layout.positions.is_none() && !layout.use_pos {
            let message = Message::about("firmness").text(" needs a start: add ");
            return Err(Error::settings(
                message.setting("positions").text(" or ").setting("use_pos"),
            ));
        }
        if selection.hops.is_some() && selection.around.is_empty() {
            return Err(Error::settings(Message::about("hops").text(" needs ").setting("around")));
        }
        if !self.formats.iter().any(|format| format.is_picture()) {
            refuse(
                self.picture_requests(),
                "is for pictures, and no output is svg, png, pdf or html",
            )?;
        }
        if self.formats.iter().all(|format| matches!(format.0, Kind::Image(_)))
            && !self.formats.is_empty()
        {
            refuse(
                [("export", !self.export.is_empty())],
                "is for data, and every output is an image",
            )?;
        }
        if !self.needs_layout() {
            self.refuse_layout_requests("no output has one")?;
        }
        Ok(self.engine_options(Options::default()).validate()?)
    }

    /// Refuses the settings that would be silently lost, as there is no layout for this `reason`.
    pub(crate) fn refuse_layout_requests(&self, reason: &str) -> Result<(), Error> {
        let requests = [
            ("trace", self.method.trace),
            ("positions", self.layout.positions.is_some()),
            ("group_by", self.layout.group_by.is_some()),
            ("pins", self.layout.pins.is_some()),
        ];
        refuse(requests, &format!("needs a layout, and {reason}"))
    }

    /// The settings that only a picture shows, and whether each is given.
    fn picture_requests(&self) -> impl IntoIterator<Item = (&'static str, bool)> {
        self.picture.styles().into_iter().chain([("pixels", self.picture.pixels.is_some())])
    }

    /// `options` with every setting that is given in place of their own value.
    pub(crate) fn engine_options(&self, mut options: Options) -> Options {
        let (layout, method) = (&self.layout, &self.method);
        options.dim = layout.dim.unwrap_or(options.dim);
        options.seed = layout.seed.unwrap_or(options.seed);
        options.preset = layout.preset.unwrap_or(options.preset);
        options.focus = layout.focus.unwrap_or(options.focus);
        options.resolution = layout.resolution.unwrap_or(options.resolution);
        options.components = layout.components.unwrap_or(options.components);
        options.firmness = layout.firmness.unwrap_or(options.firmness);
        options.model = method.model.unwrap_or(options.model);
        options.repulsion = method.repulsion.unwrap_or(options.repulsion);
        options.spring = method.spring.or(options.spring);
        options.charge = method.charge.or(options.charge);
        options.init = method.init.unwrap_or(options.init);
        options.init_steps = method.init_steps.or(options.init_steps);
        options.refiner = method.refiner.unwrap_or(options.refiner);
        options.iterations = method.iterations.or(options.iterations);
        options.levels = method.levels.or(options.levels);
        options.exact |= method.exact;
        options.trace |= method.trace;
        options
    }
}

/// An error for the first of `settings` that is given.
fn refuse(
    settings: impl IntoIterator<Item = (&'static str, bool)>,
    reason: &str,
) -> Result<(), Error> {
    match settings.into_iter().find(|&(_, is_given)| is_given) {
        Some((name, _)) => Err(Error::settings(Message::about(name).text(" ").text(reason))),
        None => Ok(()),
    }
}
