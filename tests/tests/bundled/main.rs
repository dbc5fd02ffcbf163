//! The bundled schemas, against their published copies and against the code that is checked in for them.

mod generated;
mod outline;
mod published;
