//! Tests of the generator that need not compile its output.

mod cargo;
mod diagnostics;
mod files;
mod limits;
mod manual;
mod scratch;
mod stability;
