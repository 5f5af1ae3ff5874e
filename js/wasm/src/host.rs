//! The functions that `js/src/engine.js` gives to the module.
#![expect(unsafe_code, reason = "the foreign interface")]

use bytemuck::{Pod, cast_slice, cast_slice_mut, zeroed_vec};
use hexfdp_engine::Error;

use crate::request::explain;

mod raw {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        pub(super) fn length(name: *const u8, name_length: usize) -> f64;
        pub(super) fn copy(name: *const u8, name_length: usize, to: *mut u8);
        pub(super) fn progress(phase: *const u8, length: usize, fraction: f64);
        pub(super) fn warn(text: *const u8, length: usize);
        pub(super) fn fail(text: *const u8, length: usize);
        pub(super) fn panicked(text: *const u8, length: usize);
        pub(super) fn answer(bytes: *const u8, length: usize);
    }
}

/// The typed array of this name in the request, if it has one.
pub(crate) fn list<T: Pod>(name: &str) -> Option<Vec<T>> {
    // SAFETY: the host only reads the name.
    let bytes = unsafe { raw::length(name.as_ptr(), name.len()) };
    (bytes >= 0.0).then(|| {
        let mut list = zeroed_vec((bytes as usize).div_ceil(size_of::<T>()));
        let room: &mut [u8] = cast_slice_mut(&mut list);
        // SAFETY: the host writes as many bytes as it has just told, and any bytes are a `Pod`.
        unsafe { raw::copy(name.as_ptr(), name.len(), room.as_mut_ptr()) };
        list
    })
}

pub(crate) fn number(name: &str) -> Option<f64> {
    list(name)?.pop()
}

pub(crate) fn text(name: &str) -> Option<String> {
    String::from_utf8(list(name)?).ok()
}

pub(crate) fn progress(phase: &str, fraction: f64) {
    // SAFETY: the host only reads the text.
    unsafe { raw::progress(phase.as_ptr(), phase.len(), fraction) }
}

pub(crate) fn warn(text: &str) {
    send(raw::warn, text.as_bytes());
}

/// Does `work`, and hands the host its result, its error or the message of its panic. Only a failed
/// allocation ends it without a word.
pub(crate) fn answer_with<T: Pod>(work: impl FnOnce() -> Result<Vec<T>, Error>) {
    std::panic::set_hook(Box::new(|panic| send(raw::panicked, panic.to_string().as_bytes())));
    match work() {
        Ok(result) => send(raw::answer, cast_slice(&result)),
        Err(error) => send(raw::fail, explain(&error).as_bytes()),
    }
}

fn send(to: unsafe extern "C" fn(*const u8, usize), bytes: &[u8]) {
    // SAFETY: each of these functions only reads the bytes.
    unsafe { to(bytes.as_ptr(), bytes.len()) }
}
