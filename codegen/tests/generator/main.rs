//! Tests of the generator that need not compile its output.

mod diagnostics;
mod files;
mod limits;
mod scratch;
