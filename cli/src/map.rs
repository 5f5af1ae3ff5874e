//! A memory-mapped file that survives being truncated.
//!
//! Reading a page that the file no longer has raises SIGBUS. The handler puts zeros in place of the
//! rest of the map and notes the fault, so that the reader can finish and report an error.
#![allow(unsafe_code)]

use std::fs::File;
use std::panic;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Once};

use hexfdp_formats::MappedFile;
use memmap2::{Mmap, MmapOptions};

/// The addresses of one map, where a signal handler can read them without a lock.
struct Slot {
    /// 0 while the slot is free.
    start: AtomicUsize,
    end: AtomicUsize,
    has_fault: AtomicBool,
}

static SLOTS: [Slot; 32] = [const {
    Slot { start: AtomicUsize::new(0), end: AtomicUsize::new(0), has_fault: AtomicBool::new(false) }
}; 32];

/// Lets the readers map their files, and keeps quiet about the panics that they turn into errors:
/// those from a truncated map, and those of a decoder on a damaged file. Both change the whole
/// process, which is why the libraries do neither.
pub(crate) fn install() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        hexfdp_formats::map_files_with(|file| Some(Arc::new(Map::of(file)?)));
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            let has_fault = SLOTS.iter().any(|slot| slot.has_fault.load(SeqCst));
            if !has_fault && !hexfdp_formats::is_in_decoder() {
                report(info);
            }
        }));
    });
}

struct Map {
    bytes: Mmap,
    file: File,
    slot: &'static Slot,
}

impl Map {
    /// `None` if the file cannot be mapped, and has to be read.
    fn of(file: &File) -> Option<Self> {
        /// Up to this size, mapping every page at once is cheaper than a fault for each.
        const POPULATE_BYTES: u64 = 64 << 20;
        let metadata = file.metadata().ok().filter(|data| data.is_file() && data.len() > 0)?;
        let file = file.try_clone().ok()?;
        let mut options = MmapOptions::new();
        if metadata.len() <= POPULATE_BYTES {
            options.populate();
        }
        #[cfg(unix)]
        bus_error::handle();
        // SAFETY: the map is read-only and is dropped when parsing ends. As with every tool that
        // maps its input, another process must not rewrite the file in that time. If it truncates
        // the file, the pages stay readable and whatever was parsed is thrown away.
        let bytes = unsafe { options.map(&file) }.ok()?;
        let start = bytes.as_ptr().addr();
        let slot = SLOTS
            .iter()
            .find(|slot| slot.start.compare_exchange(0, start, SeqCst, SeqCst).is_ok())?;
        slot.end.store(start + bytes.len(), SeqCst);
        Some(Self { bytes, file, slot })
    }
}

impl MappedFile for Map {
    fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// A loss within the last page raises no signal, so the length is checked too.
    fn is_truncated(&self) -> bool {
        self.slot.has_fault.load(SeqCst)
            || self.file.metadata().is_ok_and(|data| data.len() < self.bytes.len() as u64)
    }
}

impl Drop for Map {
    fn drop(&mut self) {
        self.slot.end.store(0, SeqCst);
        self.slot.has_fault.store(false, SeqCst);
        self.slot.start.store(0, SeqCst);
    }
}

#[cfg(unix)]
mod bus_error {
    use std::ffi::{c_int, c_void};
    use std::sync::OnceLock;
    use std::{mem, ptr};

    use super::{SLOTS, SeqCst};

    /// The size of a page, and what SIGBUS did before.
    static STATE: OnceLock<(usize, libc::sigaction)> = OnceLock::new();

    pub(super) fn handle() {
        STATE.get_or_init(|| {
            // SAFETY: all zeros is a valid `sigaction`, both pointers are to locals, and the
            // handler has the signature that SA_SIGINFO asks for.
            unsafe {
                let (mut action, mut previous): (libc::sigaction, libc::sigaction) = mem::zeroed();
                action.sa_sigaction = on_signal as *const () as usize;
                action.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK;
                libc::sigaction(libc::SIGBUS, &action, &mut previous);
                (libc::sysconf(libc::_SC_PAGESIZE) as usize, previous)
            }
        });
    }

    /// Uses only atomics and system calls, as a signal handler must. When it returns, the
    /// instruction that faulted runs again.
    extern "C" fn on_signal(signal: c_int, info: *mut libc::siginfo_t, _: *mut c_void) {
        let Some((page, previous)) = STATE.get() else { return };
        // SAFETY: with SA_SIGINFO, the kernel passes a valid `siginfo_t`.
        let address = unsafe { (*info).si_addr() };
        for slot in &SLOTS {
            let (start, end) = (slot.start.load(SeqCst), slot.end.load(SeqCst));
            if start != 0 && (start..end).contains(&address.addr()) {
                slot.has_fault.store(true, SeqCst);
                let first = address.map_addr(|address| address / page * page);
                let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_FIXED;
                // SAFETY: the pages belong to a map that the faulting thread is reading, so that it
                // is alive, and its owner unmaps them with the rest.
                if unsafe { libc::mmap(first, end - first.addr(), libc::PROT_READ, flags, -1, 0) }
                    != libc::MAP_FAILED
                {
                    return;
                }
            }
        }
        // SAFETY: `previous` came from the kernel. The fault is not ours, and recurs under it.
        unsafe { libc::sigaction(signal, previous, ptr::null_mut()) };
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Write;
    use std::ops::ControlFlow;

    use hexfdp_formats::{ReadOptions, Source, Watch, read};

    #[test]
    fn a_file_that_is_truncated_under_its_map_gives_an_error() {
        const LINES: u64 = 1 << 16;
        super::install();
        for kept in [0, 70_000, 7 * LINES - 1] {
            let mut file = tempfile::NamedTempFile::new().unwrap();
            file.write_all(&b"a pp b\n".repeat(LINES as usize)).unwrap();
            let (same, mut options) = (file.reopen().unwrap(), ReadOptions::default());
            options.watch = Watch::new(move |_| {
                same.set_len(kept).unwrap();
                ControlFlow::Continue(())
            });
            options.format = Some(hexfdp_formats::InputFormat::Sif);
            let error = read(Source::Path(file.path()), &options).next().unwrap().unwrap_err();
            assert!(error.cause().contains("truncated"), "{error}");
        }
    }
}
