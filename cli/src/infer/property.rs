//! What the samples show of properties and parameters.

use std::collections::{BTreeMap, BTreeSet};

use wsman::cim::DateTime;

/// One form that a value was seen in.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Form {
    Nil,
    Empty,
    Boolean,
    Integer(Range),
    /// Digits that a number would not keep as they are, or a fraction.
    Numeral,
    /// Text in CIM's notation for timestamps and intervals.
    CimNotation,
    Text,
    /// One of WS-CIM's children, such as `cim:Datetime`.
    DateTime,
    /// With the class that it refers to, if it names one.
    Reference(Option<String>),
    /// With its class, if it names one.
    Embedded(Option<String>),
    /// It has attributes, which no property of a class would keep.
    Irregular,
    /// It is in another namespace than its instance, so it goes to the extensions whether it is declared or not.
    Foreign,
}

/// The smallest of these that holds an integer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Range {
    Negative,
    Unsigned32,
    Signed64,
    Unsigned64,
}

impl Form {
    pub fn of_text(text: &str) -> Self {
        match text.parse::<i128>().ok().filter(|number| number.to_string() == text).and_then(Range::of) {
            Some(range) => Self::Integer(range),
            None if text.is_empty() => Self::Empty,
            None if text == "true" || text == "false" => Self::Boolean,
            None if is_cim_notation(text) => Self::CimNotation,
            None if text.contains(|it: char| it.is_ascii_digit()) && text.parse::<f64>().is_ok() => Self::Numeral,
            None => Self::Text,
        }
    }

    pub fn is_text(&self) -> bool {
        *self < Self::DateTime
    }
}

fn is_cim_notation(text: &str) -> bool {
    let time = || DateTime::from(text);
    text.len() == 25 && text.as_bytes()[14] == b'.' && (time().timestamp().is_some() || time().interval().is_some())
}

impl Range {
    fn of(number: i128) -> Option<Self> {
        let limits = [(-1, Self::Negative), (u32::MAX.into(), Self::Unsigned32), (i64::MAX.into(), Self::Signed64)];
        let mut ranges = limits.into_iter().chain([(u64::MAX.into(), Self::Unsigned64)]);
        ranges.find(|(most, _)| (i64::MIN.into()..=*most).contains(&number)).map(|(_, range)| range)
    }
}

#[derive(Clone, Default)]
pub(super) struct Property {
    /// As it was first spelled.
    pub name: String,
    pub forms: BTreeSet<Form>,
    pub repeats: bool,
    /// How many of the counted samples have it.
    pub present: usize,
}

impl Property {
    pub fn merge(&mut self, other: &Self) {
        self.forms.extend(other.forms.iter().cloned());
        self.repeats |= other.repeats;
        self.present += other.present;
    }
}

/// Properties by name. Letter case does not count, in MOF or in tolerant reading.
#[derive(Clone, Default)]
pub(super) struct Properties(BTreeMap<String, Property>);

impl Properties {
    /// Those of one sample.
    pub fn of_sample<'a>(values: impl IntoIterator<Item = (&'a str, Form)>) -> Self {
        let mut sample = Self::default();
        for (name, form) in values {
            let property = sample.entry(name);
            property.repeats = property.present > 0;
            property.present = 1;
            property.forms.insert(form);
        }
        sample
    }

    pub fn merge(&mut self, other: &Self) {
        other.iter().for_each(|property| self.entry(&property.name).merge(property));
    }

    /// The same from something that is not a whole instance.
    pub fn uncounted(mut self) -> Self {
        self.0.values_mut().for_each(|property| property.present = 0);
        self
    }

    pub fn get(&self, name: &str) -> Option<&Property> {
        self.0.get(&name.to_ascii_lowercase())
    }

    pub fn iter(&self) -> impl Iterator<Item = &Property> {
        self.0.values()
    }

    /// In lower case and in order.
    pub fn names(&self) -> Vec<String> {
        self.0.keys().cloned().collect()
    }

    fn entry(&mut self, name: &str) -> &mut Property {
        self.0
            .entry(name.to_ascii_lowercase())
            .or_insert_with(|| Property { name: name.to_owned(), ..Property::default() })
    }
}
