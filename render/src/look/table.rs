//! Resolves each distinct style once, however many objects have it.

use foldhash::HashMap;

use hexfdp_formats::{AttributeReader, Network, SetId};
use rayon::prelude::*;

use super::GRAIN;
use super::reader::{Context, Reader};

pub(crate) struct StyleTable<S> {
    styles: Vec<S>,
    /// The style of each attribute set; empty while there is only one style.
    by_set: Vec<u32>,
}

impl<S: Send> StyleTable<S> {
    /// Sets that agree on the space-separated attributes `names` share one style, so a label or a
    /// weight on every object costs no style of its own.
    pub(super) fn new<'a>(
        network: &'a Network,
        sets: &[SetId],
        names: &'static str,
        context: &Context,
        resolve: impl Fn(Reader<'a, '_>) -> S + Sync,
    ) -> Self {
        let keys: Vec<_> = names.split(' ').filter_map(|name| network.key(name)).collect();
        let (mut examples, mut by_set) = (Vec::new(), Vec::new());
        if keys.is_empty() || sets.len() == 1 {
            examples.extend(sets.first());
        } else {
            by_set.resize(network.set_count(), 0);
            let (mut known, mut values) = (HashMap::default(), Vec::new());
            for &set in sets {
                values.clear();
                values.extend(
                    keys.iter()
                        .map(|&key| network.attributes(set).get(key).map(|value| value.text)),
                );
                by_set[set.index()] = known.get(&values).copied().unwrap_or_else(|| {
                    known.insert(values.clone(), examples.len() as u32);
                    examples.push(set);
                    examples.len() as u32 - 1
                });
            }
        }
        let style = |&set: &SetId| {
            let values = AttributeReader::new(network.attributes(set)).restricted_to(names);
            resolve(Reader { values, context })
        };
        Self { styles: examples.par_iter().with_min_len(GRAIN).map(style).collect(), by_set }
    }

    pub(crate) fn all(&self) -> &[S] {
        &self.styles
    }

    #[inline]
    pub(super) fn get(&self, set: impl FnOnce() -> SetId) -> &S {
        match &self.styles[..] {
            [only] => only,
            styles => &styles[self.by_set[set().index()] as usize],
        }
    }
}
