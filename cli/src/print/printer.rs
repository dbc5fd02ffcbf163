//! Chooses the format, and gathers the text for standard output.

use std::io::{self, IsTerminal};

use clap::ValueEnum;
use wsman::management::namespace::MANAGEMENT;

use super::record::{Record, Row};
use super::table::Table;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Columns, or a property to a line where they do not fit.
    Table,
    /// One object to a line.
    Json,
    /// One document.
    Xml,
}

pub struct Printer {
    format: Format,
    only: Vec<String>,
    table: Table,
    rows: Vec<Row>,
    text: String,
    is_list: bool,
}

impl Printer {
    pub fn new(format: Option<Format>, only: Vec<String>) -> Self {
        let format = format.unwrap_or(if io::stdout().is_terminal() { Format::Table } else { Format::Json });
        let width = console::Term::stdout().size_checked().map_or(usize::MAX, |(_, columns)| columns.into());
        Self { format, only, table: Table::new(width), rows: Vec::new(), text: String::new(), is_list: false }
    }

    /// Says that any number of records follow, which XML needs one element around.
    pub fn start_list(&mut self) {
        if !std::mem::replace(&mut self.is_list, true) && self.format == Format::Xml {
            self.text += &format!("<wsman:Items xmlns:wsman=\"{MANAGEMENT}\">\n");
        }
    }

    pub fn end_list(&mut self) {
        if std::mem::take(&mut self.is_list) && self.format == Format::Xml {
            self.text += "</wsman:Items>\n";
        }
    }

    pub fn add(&mut self, mut record: Record) -> Result<(), String> {
        record.keep(&self.only);
        match self.format {
            Format::Table if self.is_list => self.rows.push(record.to_row()),
            Format::Table => self.table.add_list(&record.to_row(), &mut self.text),
            Format::Json => self.text += &(record.to_json()? + "\n"),
            Format::Xml => self.text += &(record.to_xml()? + "\n"),
        }
        Ok(())
    }

    /// The text of what was added since the last call.
    pub fn take(&mut self) -> String {
        self.table.add_rows(&std::mem::take(&mut self.rows), &mut self.text);
        std::mem::take(&mut self.text)
    }
}
