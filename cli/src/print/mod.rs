//! Turns what a device sent into text that is safe for a terminal.

mod escape;
mod printer;
mod record;
mod streams;
mod table;

pub use escape::{for_line, is_active};
pub use printer::{Format, Printer};
pub use record::Record;
pub use streams::{say, say_lines, write_out};
