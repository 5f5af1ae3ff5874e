//! Lays out a graph file, and writes it to standard output.
//!
//! ```sh
//! cargo run --example draw -- edges.csv png color_by=degree theme=dark > graph.png
//! ```

use hexfdp_api::{Input, Network, Settings};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let words = Vec::from_iter(std::env::args().skip(1));
    let [path, format, pairs @ ..] = &words[..] else {
        return Err("usage: draw FILE FORMAT [SETTING=VALUE]...".into());
    };
    let mut settings = Settings::default();
    for pair in pairs {
        let (name, value) = pair.split_once('=').unwrap_or((pair, "yes"));
        settings.set(name, value)?;
    }
    let layout = Network::read(&Input::Path(path.into()), &settings)?.lay_out(&settings)?;
    let warnings = layout.write(format.parse()?, &settings.picture, &mut std::io::stdout())?;
    layout.warnings().iter().chain(&warnings).for_each(|warning| eprintln!("Warning: {warning}"));
    Ok(())
}
