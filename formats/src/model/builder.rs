//! Puts a [`Network`] together, within the limits.

use super::{Interner, Network, Overrides, SetId, Strings, Value};
use crate::error::Result;

pub(crate) struct Builder {
    pub(crate) network: Network,
    pub(crate) names: Interner,
}

impl Builder {
    pub(crate) fn new(input_bytes: usize, overrides: &Overrides) -> Result<Self> {
        let mut network = Network::default();
        let store = &mut network.store;
        let mut set_of = |pairs: &[(String, String)]| {
            let entries =
                pairs.iter().map(|(key, text)| store.named_entry(key, Value::plain(text)));
            let entries = entries.collect::<Result<Vec<_>>>()?;
            store.updated(SetId::EMPTY, &entries)
        };
        network.graph_set = set_of(&overrides.graph)?;
        network.vertex_defaults = set_of(&overrides.vertex)?;
        network.edge_defaults = set_of(&overrides.edge)?;
        network.vertex_sets.set_from(0, network.vertex_defaults);
        network.edge_sets.set_from(0, network.edge_defaults);
        Ok(Self { network, names: Interner::for_input(input_bytes) })
    }

    pub(crate) fn number_vertices(&mut self, first: usize, count: usize) -> Result<()> {
        self.network.names = Strings::numbered(first, count);
        Ok(())
    }

    pub(crate) fn finish(self) -> Result<Network> {
        Ok(self.network)
    }
}
