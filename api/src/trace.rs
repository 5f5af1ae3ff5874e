//! The energy after each iteration, as a table or a plot.

use std::io::Write;

use hexfdp_engine::TracePoint;
use hexfdp_render::{ImageFormat, Scene};

use crate::error::Error;
use crate::format::{Format, Kind};
use crate::lay_out::Layout;

impl Layout {
    /// Writes the energy after each iteration, which [`trace`](crate::MethodSettings::trace) records:
    /// as a plot if `format` is an image's, and otherwise as CSV.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_trace(&self, format: Option<Format>, out: &mut dyn Write) -> Result<(), Error> {
        let trace = self.run.as_ref().map_or(&[][..], |run| run.trace());
        if let Some(Format(Kind::Image(format))) = format {
            return plot(trace, format, out);
        }
        writeln!(out, "level,vertices,iteration,energy,seconds")?;
        for TracePoint { level, vertices, iteration, energy, elapsed, .. } in trace {
            writeln!(out, "{level},{vertices},{iteration},{energy},{:.6}", elapsed.as_secs_f64())?;
        }
        Ok(())
    }
}

/// Energies of different levels cannot be compared, so only the finest is shown.
fn plot(trace: &[TracePoint], format: ImageFormat, out: &mut dyn Write) -> Result<(), Error> {
    let finest: Vec<_> = trace.iter().filter(|point| point.level == 0).collect();
    let series = |of: fn(&TracePoint) -> f64| finest.iter().copied().map(of).collect::<Vec<_>>();
    let energies = series(|point| point.energy);
    let iterations = series(|point| point.iteration.into());
    let seconds = series(|point| point.elapsed.as_secs_f64());
    let vertices = finest.first().map_or(0, |point| point.vertices);
    let title = format!("Refinement of the finest level, {vertices} vertices");
    let against = [("iteration", &iterations[..]), ("seconds", &seconds[..])];
    Scene::plot(&title, ("energy", &energies), &against).write(format, out)?;
    Ok(())
}
