//! `name=text` and `name:=json` arguments.

use std::str::FromStr;

use wsman::cim::PropertyValue;
use wsman::resource::Selector;

#[derive(Clone)]
pub struct Assignment {
    pub name: String,
    pub value: PropertyValue,
}

impl FromStr for Assignment {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, value) = pair(text)?;
        let Some(name) = name.strip_suffix(':') else { return Ok(Self { name, value: value.into() }) };
        let value = serde_json::from_str(&value).map_err(|error| format!("what follows `:=` is not JSON: {error}"))?;
        Ok(Self { name: name.to_owned(), value })
    }
}

pub fn pair(text: &str) -> Result<(String, String), String> {
    match text.split_once('=') {
        Some((name, value)) if !matches!(name, "" | ":") => Ok((name.to_owned(), value.to_owned())),
        _ => Err("expected NAME=VALUE".to_owned()),
    }
}

pub fn selector(text: &str) -> Result<(String, Selector), String> {
    match text.parse()? {
        Assignment { name, value: PropertyValue::Text(text) } => Ok((name, text.into())),
        Assignment { name, value: PropertyValue::Reference(endpoint) } => Ok((name, endpoint.into())),
        _ => Err(r#"a selector is text, or a reference: {"ResourceURI": "...", "Selectors": {...}}"#.to_owned()),
    }
}
