//! Encodes the parts of a picture in parallel, and writes them in order meanwhile.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

/// Parts for each thread that may be encoded before the first of them is written.
const AHEAD: usize = 32;

/// Calls `emit` in order with what `encode` makes of each of `parts`, until it fails.
///
/// All threads take the parts in turn. Between two of its own, the calling thread emits those that
/// are ready, so the others do not wait while it writes.
pub(crate) fn stream<P: Sync, T: Send, E>(
    parts: &[P],
    encode: impl Fn(&P) -> T + Sync,
    mut emit: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    let threads = rayon::current_num_threads();
    for batch in parts.chunks(AHEAD * threads) {
        let slots = Vec::from_iter(batch.iter().map(|_| Mutex::new(None)));
        let slot = |at: usize| slots[at].lock().unwrap_or_else(PoisonError::into_inner);
        let (next, mut emitted) = (AtomicUsize::new(0), 0);
        let encode_next = || {
            let at = next.fetch_add(1, Relaxed);
            batch.get(at).map(&encode).map(|encoded| *slot(at) = Some(encoded)).is_some()
        };
        let mut emit_ready = || {
            while let Some(encoded) =
                (emitted < batch.len()).then(|| slot(emitted).take()).flatten()
            {
                emit(encoded).inspect_err(|_| next.store(batch.len(), Relaxed))?;
                emitted += 1;
            }
            Ok(())
        };
        rayon::in_place_scope(|scope| {
            (1..threads.min(batch.len())).for_each(|_| scope.spawn(|_| while encode_next() {}));
            while encode_next() {
                emit_ready()?;
            }
            Ok(())
        })?;
        emit_ready()?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parts_come_in_order_and_a_failure_ends_the_work() {
        let parts = Vec::from_iter(0..1000);
        for (threads, failing) in [(1, None), (3, None), (1, Some(40)), (3, Some(200))] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let (encoded, mut emitted) = (AtomicUsize::new(0), Vec::new());
            let encode = |&part: &usize| {
                encoded.fetch_add(1, Relaxed);
                part
            };
            let emit = |part| {
                emitted.push(part);
                if Some(part) == failing { Err(part) } else { Ok(()) }
            };
            assert_eq!(pool.install(|| stream(&parts, encode, emit)).err(), failing);
            assert_eq!(emitted, parts[..=failing.unwrap_or(999)]);
            assert!(encoded.into_inner() <= emitted.len() + AHEAD * threads);
        }
    }
}
