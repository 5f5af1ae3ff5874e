//! `hexfdp._native`: the library and the command line, for the Python code in `python/hexfdp`.

mod arrays;
mod drawing;
mod errors;
mod network;
mod pool;
mod settings;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the command line, whose first argument is the program's name, and returns its exit code.
#[pyfunction]
fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| hexfdp::run(arguments))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<settings::Settings>()?;
    module.add_class::<settings::Setting>()?;
    module.add_function(wrap_pyfunction!(settings::all_settings, module)?)?;
    module.add_class::<network::Network>()?;
    module.add_function(wrap_pyfunction!(network::names_of, module)?)?;
    module.add_function(wrap_pyfunction!(network::files_of, module)?)?;
    module.add_class::<drawing::Drawing>()?;
    module.add_function(wrap_pyfunction!(arrays::layout, module)?)?;
    module.add_function(wrap_pyfunction!(arrays::communities, module)?)?;
    module.add_function(wrap_pyfunction!(command, module)?)
}
