//! The MOF front end.
