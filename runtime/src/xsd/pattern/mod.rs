//! XSD's regular expressions.

use super::error::ValueError;

pub(super) struct Pattern(&'static str);

impl Pattern {
    pub fn new(source: &'static str) -> Result<Self, ValueError> {
        Ok(Self(source))
    }

    pub fn matches(&self, _text: &str) -> Result<bool, ValueError> {
        Err(ValueError::new(format!("the pattern `{}` cannot be checked yet", self.0)))
    }
}
