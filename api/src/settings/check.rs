//! Settings that make no sense together.

use hexfdp_engine::{Focus, Options};
use hexfdp_formats::Message;

use super::{Negative, Settings};
use crate::error::Error;
use crate::format::{Format, Kind};

impl Settings {
    /// Finds mistakes before any input is read. [`analyse`](crate::analyse) checks again.
    ///
    /// # Errors
    /// If a value is out of range, or a setting would have no effect.
    pub fn check(&self) -> Result<(), Error> {
        let (layout, selection) = (&self.layout, &self.selection);
        let has_start = layout.positions.is_some() || layout.use_pos;
        refuse(
            matches!(self.input.columns.len(), 1 | 4..).then_some("columns"),
            "takes two or three: SOURCE,TARGET[,WEIGHT]",
        )?;
        refuse(
            (layout.firmness.is_some() && !has_start).then_some("firmness"),
            "needs a start: add `positions` or `use_pos`",
        )?;
        refuse(
            (selection.hops.is_some() && selection.around.is_empty()).then_some("hops"),
            "needs `around`",
        )?;
        let all_are =
            |test: fn(&Format) -> bool| !self.formats.is_empty() && self.formats.iter().all(test);
        if all_are(|format| !format.is_picture()) {
            let request = self.picture.first_style().or(self.picture.pixels.map(|_| "pixels"));
            refuse(request, "is for pictures, and no output is svg, png, pdf or html")?;
        }
        if all_are(|format| matches!(format.0, Kind::Image(_))) {
            refuse(
                self.export.first().map(|_| "export"),
                "is for data, and every output is an image",
            )?;
        }
        if !self.needs_layout() {
            self.refuse_layout_requests("no output has one")?;
        }
        let options = self.engine_options(Options::default());
        refuse(
            (layout.negative == Negative::Push && options.takes_lengths())
                .then_some("negative=push"),
            "is for weights, and this focus or model takes lengths",
        )?;
        refuse(
            (layout.length_by.is_some() && !options.takes_lengths()).then_some("length_by"),
            "is for lengths, and this focus or model takes weights",
        )?;
        Ok(options.validate()?)
    }

    /// Refuses the settings that would be silently lost, as there is no layout for this `reason`.
    pub(crate) fn refuse_layout_requests(&self, reason: &str) -> Result<(), Error> {
        let requests = [
            ("trace", self.method.trace),
            ("positions", self.layout.positions.is_some()),
            ("group_by", self.layout.group_by.is_some()),
            ("pins", self.layout.pins.is_some()),
        ];
        refuse(first_given(requests), &format!("needs a layout, and {reason}"))
    }

    /// `options` with every setting that is given in place of their own value.
    pub(crate) fn engine_options(&self, mut options: Options) -> Options {
        let (layout, method) = (&self.layout, &self.method);
        options.dim = layout.dim.unwrap_or(options.dim);
        options.seed = layout.seed.unwrap_or(options.seed);
        options.preset = layout.preset.unwrap_or(options.preset);
        let implied =
            (layout.length_by.is_some() && method.model.is_none()).then_some(Focus::Distances);
        options.focus = layout.focus.or(implied).unwrap_or(options.focus);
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

pub(super) fn first_given<const N: usize>(
    settings: [(&'static str, bool); N],
) -> Option<&'static str> {
    settings.into_iter().find_map(|(name, is_given)| is_given.then_some(name))
}

/// An error about `setting`, if there is one.
fn refuse(setting: Option<&str>, reason: &str) -> Result<(), Error> {
    setting
        .map_or(Ok(()), |name| Err(Error::settings(Message::naming(&format!("`{name}` {reason}")))))
}
