//! `wsmanctl serve`, as a user runs it.

mod files;
mod instances;
mod process;
mod queries;
mod support;
