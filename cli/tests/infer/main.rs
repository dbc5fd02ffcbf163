//! `wsmanctl infer`.

mod classes;
mod files;
mod read_back;
mod support;
