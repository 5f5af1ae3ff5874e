//! Which of Graphviz's layout engines is asked for.

use hexfdp_formats::{Message, Network};

use crate::error::Error;
use crate::settings::Settings;

/// Where the positions come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Engine {
    Forces(Program),
    /// `neato -n`: the nodes' `pos`, and with `-n2` that of the edges too.
    Given {
        keep_edges: bool,
    },
}

/// The program whose defaults a layout by forces takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Program {
    Sfdp,
    /// Least stress, with `len` and `pos` in inches.
    Neato,
    /// No overlaps, clusters in boxes, and `len` and `pos` in inches.
    Fdp,
}

impl Engine {
    /// The graph's `layout` attribute beats the setting.
    pub(crate) fn choose(settings: &Settings, network: &Network) -> Result<Self, Error> {
        let attribute = network.graph_attributes().text("layout").filter(|name| !name.is_empty());
        let name = attribute.or(settings.graphviz.engine.as_deref()).unwrap_or("sfdp");
        match (name, settings.graphviz.no_layout) {
            ("sfdp" | "hexfdp", _) => Ok(Self::Forces(Program::Sfdp)),
            ("fdp", _) => Ok(Self::Forces(Program::Fdp)),
            ("neato", 0) => Ok(Self::Forces(Program::Neato)),
            ("nop2", _) | ("neato", 2..) => Ok(Self::Given { keep_edges: true }),
            ("nop" | "nop1", _) | ("neato", 1) => Ok(Self::Given { keep_edges: false }),
            _ => Err(unavailable(name, attribute.is_some())),
        }
    }
}

fn unavailable(name: &str, by_attribute: bool) -> Error {
    let (source, remedy) = match by_attribute {
        true => (", which the graph's layout attribute asks for,", "graph=layout=sfdp"),
        false => ("", "engine=sfdp"),
    };
    Error::settings(Message::from(format!("the layout engine {name:.40}")).advising(&format!(
        "{source} is not available: hexfdp stands in for sfdp, neato and fdp (add `{remedy}`)"
    )))
}
