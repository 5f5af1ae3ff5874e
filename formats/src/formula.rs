//! Keeps spreadsheets from running a cell as a formula, by putting an apostrophe before it.

/// Whether a cell needs the guard. One that only looks guarded needs it too, to be read back.
pub(crate) fn needs_guard(cell: &str) -> bool {
    let bare = cell.trim_start_matches('\'');
    let is_number = |digits: &str| {
        digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
            && digits.parse::<f64>().is_ok()
    };
    bare.starts_with(['\t', '\r', '\n'])
        || (bare.trim_start().starts_with(['=', '+', '-', '@'])
            && !bare.strip_prefix('-').is_some_and(is_number))
}

#[inline]
pub(crate) fn is_guarded(cell: &str) -> bool {
    cell.starts_with('\'') && needs_guard(cell)
}
