//! Turns what a device sent into text that is safe for a terminal.

mod escape;
mod printer;
mod record;
mod table;

pub use escape::{for_line, for_page};
pub use printer::{Format, Printer};
pub use record::Record;
