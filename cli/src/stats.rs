//! `--stats`: sizes, times and quality, one figure a line.

use std::fmt::{self, Display};
use std::time::{Duration, Instant};

use hexfdp_api::Network;
use hexfdp_api::engine::{Focus, Graph, Layout, instruction_set, quality};

/// The figures of one graph. Times are always kept, as that costs nothing.
pub(crate) struct Stats {
    lap_start: Instant,
    sizes: Vec<(&'static str, String)>,
    /// Name, duration, and whether it is part of the entry before it.
    times: Vec<(String, Duration, bool)>,
    quality: Vec<(&'static str, f64)>,
}

impl Stats {
    pub(crate) fn start() -> Self {
        Self { lap_start: Instant::now(), sizes: vec![], times: vec![], quality: vec![] }
    }

    /// Books the time since the last call under `phase`.
    pub(crate) fn lap(&mut self, phase: &str) {
        let now = Instant::now();
        self.times.push((phase.to_owned(), now - self.lap_start, false));
        self.lap_start = now;
    }

    pub(crate) fn add_network(&mut self, network: &Network) {
        self.sizes.push(("vertices", network.vertex_count().to_string()));
        self.sizes.push(("edges", network.edges().len().to_string()));
    }

    /// Measures the layout of the last lap. The time that this takes is not booked.
    pub(crate) fn add_layout(&mut self, graph: &Graph, layout: &Layout) {
        let components = layout.components().iter().max().map_or(0, |last| last + 1);
        self.sizes.extend([
            ("distinct edges", graph.edge_count().to_string()),
            ("components", components.to_string()),
            ("focus", focuses(layout)),
            ("threads", rayon::current_num_threads().to_string()),
            ("kernel", instruction_set().to_string()),
        ]);
        let phases = layout.times().iter();
        self.times.extend(phases.map(|&(phase, time)| (phase.to_string(), time, true)));
        if let Some(figures) = quality(graph, layout) {
            self.quality = vec![
                ("stress", figures.stress),
                ("neighbourhood", figures.neighbourhood),
                ("energy", figures.energy),
            ];
        }
        self.lap_start = Instant::now();
    }
}

/// The one focus of all components, or else how many have each.
fn focuses(layout: &Layout) -> String {
    let count = |focus: Focus| layout.focuses().iter().filter(|&&other| other == focus).count();
    let used =
        [Focus::Communities, Focus::Distances, Focus::Shape].map(|focus| (focus, count(focus)));
    match Vec::from_iter(used.into_iter().filter(|&(_, count)| count > 0))[..] {
        [] => Focus::Shape.to_string(),
        [(only, _)] => only.to_string(),
        ref several => {
            Vec::from_iter(several.iter().map(|(focus, count)| format!("{focus} ({count})")))
                .join(", ")
        }
    }
}

impl Display for Stats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = |name: &str, value: &dyn Display| format!("{name:<16}{value:>12}");
        let time =
            |name: &str, time: Duration| line(name, &format!("{:.4}", time.as_secs_f64())) + " s";
        let mut lines: Vec<_> = self.sizes.iter().map(|(name, size)| line(name, size)).collect();
        for (name, duration, is_part) in &self.times {
            lines.push(time(&format!("{}{name}", if *is_part { "  " } else { "" }), *duration));
        }
        let laps = self.times.iter().filter(|(.., is_part)| !is_part);
        lines.push(time("total", laps.map(|(_, duration, _)| duration).sum()));
        lines.extend(self.quality.iter().map(|(name, figure)| line(name, &format!("{figure:.4}"))));
        f.write_str(&lines.join("\n"))
    }
}
