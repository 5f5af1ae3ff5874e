//! Keeping a pool's idle threads awake between passes.
//!
//! A layout is thousands of short parallel passes. Rayon's threads fall asleep after a few dozen
//! microseconds without work, and waking one takes about as long as the next pass does.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// A larger pool is surely a mistake, and would take minutes to start.
pub const MOST_THREADS: u16 = 1024;

/// A thread that finds no work for this long is left to rayon from then on. So a run that waits
/// for its input burns no processor time.
const PATIENCE: Duration = Duration::from_millis(50);

/// The most threads kept awake. Short passes have no more tasks than this.
const MOST_AWAKE: usize = 8;

/// Polls for work between two yields to the operating system.
const LOOKS: usize = 32;

/// Does `work` while other threads of the current pool keep looking for tasks.
///
/// The pool must be the caller's own, and have no other work: a thread that is in the middle of
/// another task would not return to it until `work` ends.
pub fn with_standby<T>(work: impl FnOnce() -> T) -> T {
    struct Shift(Arc<AtomicBool>);
    impl Drop for Shift {
        fn drop(&mut self) {
            self.0.store(true, Relaxed);
        }
    }
    let (shift, caller) = (Shift(Arc::default()), rayon::current_thread_index());
    let is_over = Arc::clone(&shift.0);
    rayon::spawn_broadcast(move |thread| {
        if Some(thread.index()) != caller && thread.index() < MOST_AWAKE {
            stand_by(&is_over);
        }
    });
    work()
}

/// Never inlined, so that a profile can tell waiting from working.
#[inline(never)]
fn stand_by(is_over: &AtomicBool) {
    let mut last_task = Instant::now();
    while !is_over.load(Relaxed) && last_task.elapsed() < PATIENCE {
        let mut has_worked = false;
        for _ in 0..LOOKS {
            has_worked |= rayon::yield_now() == Some(rayon::Yield::Executed);
            std::hint::spin_loop();
        }
        if has_worked {
            last_task = Instant::now();
        } else {
            std::thread::yield_now();
        }
    }
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;

    #[test]
    fn all_work_is_done_and_the_pool_can_end_even_after_a_panic() {
        for threads in [1, 2, MOST_AWAKE + 3] {
            let builder = rayon::ThreadPoolBuilder::new().num_threads(threads);
            let run = |pool: &rayon::ThreadPool| {
                let passes = || (0..50).map(|_| (0..100u64).into_par_iter().sum::<u64>()).sum();
                let total: u64 = pool.install(|| with_standby(passes));
                let failing = || pool.install(|| with_standby(|| panic!("a fault")));
                (total, std::panic::catch_unwind(std::panic::AssertUnwindSafe(failing)).is_err())
            };
            let outcome = builder.build_scoped(rayon::ThreadBuilder::run, run).unwrap();
            assert_eq!(outcome, (50 * 4950, true));
        }
    }
}
