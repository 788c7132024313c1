//! The extension module `matrisect._native`. It knows elements, vertices and blocks by number; the
//! Python package around it turns labels into numbers and back.

mod arrays;
mod assignment;
mod blocks;
mod calls;
mod facts;
mod files;
mod matroids;
mod memory;
mod named;
mod oracle;
mod request;
mod rule_set;
mod rules;
mod solving;
mod table;
mod watch;

use std::alloc::System;
use std::ffi::OsString;

use matrisect_cli::OrExit;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// For the command, which the package also holds.
#[global_allocator]
static ALLOCATOR: OrExit<System> = OrExit(System);

fn invalid(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

#[pyfunction]
fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| matrisect_cli::run(arguments))
}

#[pymodule]
mod _native {
    use matrisect::{Algorithm, Objective};
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        assignment::assign_cells,
        blocks::dulmage_mendelsohn,
        facts::Solved,
        files::{Solution, check_trace, normalize_instance},
        matroids::Matroid,
        named::solve_named,
        rule_set::{key_mentions, numbers_of},
        rules::{
            check_one_way, check_totals, check_two_sides, choice_columns, find_margins, find_roles,
            first_list, is_colour_heading, is_index_heading, is_name_heading, is_no_choice,
            is_usual_heading, means_cost, names_weight,
        },
        run_command,
        solving::{solve, solved, verify},
        table::{assign, assign_entries, assign_within},
    };

    #[pymodule_init]
    fn add_constants(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
        module.add("MAX_NESTING", matrisect::format::MAX_NESTING)?;
        module.add("ALGORITHMS", Vec::from_iter(Algorithm::ALL.iter().map(|it| it.name())))?;
        module.add("OBJECTIVES", Vec::from_iter(Objective::ALL.iter().map(|it| it.name())))
    }
}
