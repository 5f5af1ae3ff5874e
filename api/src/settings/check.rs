//! Settings that make no sense together.

use hexfdp_engine::{Focus, Options};
use hexfdp_formats::Message;

use super::{Negative, PictureSettings, Settings};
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
        let of_around =
            [("hops", selection.hops.is_some()), ("follow", selection.follow.is_some())];
        refuse(first_given(of_around).filter(|_| selection.around.is_empty()), "needs `around`")?;
        self.picture.check()?;
        let all_are =
            |test: fn(&Format) -> bool| !self.formats.is_empty() && self.formats.iter().all(test);
        if all_are(|format| !format.is_picture()) {
            let request = self.picture.first_style().or(self.picture.pixels.map(|_| "pixels"));
            refuse(request, "is for pictures, and no output is a picture or html")?;
        }
        if all_are(|format| !matches!(format.0, Kind::Image(_))) {
            let PictureSettings { page, font_size, legend, .. } = &self.picture;
            let given = [
                ("page", page.is_some()),
                ("font_size", font_size.is_some()),
                ("legend", legend.is_some()),
            ];
            refuse(first_given(given), "is for still pictures, and no output is one")?;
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

impl PictureSettings {
    pub(crate) fn check(&self) -> Result<(), Error> {
        let is_outside =
            |value: Option<f64>, low, high| value.is_some_and(|x| !(low..=high).contains(&x));
        let scales = [("dot_scale", self.dot_scale), ("edge_scale", self.edge_scale)];
        let scales = scales.map(|(name, scale)| (name, is_outside(scale, 0.0, 20.0)));
        refuse(first_given(scales), "must be from 0 to 20")?;
        refuse(
            is_outside(self.font_size, 1.0, 200.0).then_some("font_size"),
            "must be from 1 to 200 points",
        )?;
        refuse(
            self.page.and(self.pixels).map(|_| "page"),
            "and `pixels` both give the size; for the resolution of a page, add `graph=dpi=600`",
        )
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
