//! Sets of characters.

use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use super::blocks::BLOCKS;
use crate::xsd::names::{is_name_char, is_name_start};

/// A set, with its answers for ASCII worked out.
pub struct Class {
    ascii: [bool; 128],
    set: Set,
}

impl Class {
    pub fn new(set: Set) -> Self {
        Self { ascii: std::array::from_fn(|code| set.contains(char::from(code as u8))), set }
    }

    #[inline]
    pub fn contains(&self, c: char) -> bool {
        self.ascii.get(c as usize).copied().unwrap_or_else(|| self.set.contains(c))
    }
}

pub enum Set {
    Range(u32, u32),
    Test(fn(char) -> bool),
    /// A bit for each general category.
    Categories(u32),
    Union(Vec<Set>),
    Not(Box<Set>),
    Difference(Box<Set>, Box<Set>),
}

impl Set {
    pub fn range(first: char, last: char) -> Self {
        Self::Range(first.into(), last.into())
    }

    /// The set of `.`.
    pub fn wildcard() -> Self {
        Self::Test(|c| !matches!(c, '\n' | '\r'))
    }

    /// The set of `\s`, `\i`, `\c`, `\d` or `\w`.
    pub fn of_escape(letter: char) -> Option<Self> {
        match letter {
            's' => Some(Self::Test(|c| matches!(c, ' ' | '\t' | '\n' | '\r'))),
            'i' => Some(Self::Test(|c| c == ':' || is_name_start(c))),
            'c' => Some(Self::Test(|c| c == ':' || is_name_char(c))),
            'd' => Some(Self::Categories(categories("Nd"))),
            'w' => Some(Self::Categories(!(categories("P") | categories("Z") | categories("C")))),
            _ => None,
        }
    }

    /// The set of `\p{name}`.
    pub fn of_property(name: &str) -> Option<Self> {
        let Some(block) = name.strip_prefix("Is") else {
            return (!name.is_empty() && categories(name) != 0).then(|| Self::Categories(categories(name)));
        };
        let ranges = BLOCKS.iter().filter(|(name, ..)| name.eq_ignore_ascii_case(block));
        let ranges: Vec<_> = ranges.map(|&(_, first, last)| Self::Range(first, last)).collect();
        (!ranges.is_empty()).then_some(Self::Union(ranges))
    }

    pub fn negated_if(self, negated: bool) -> Self {
        if negated { Self::Not(Box::new(self)) } else { self }
    }

    fn contains(&self, c: char) -> bool {
        match self {
            Self::Range(first, last) => (*first..=*last).contains(&c.into()),
            Self::Test(test) => test(c),
            Self::Categories(bits) => bits & bit(c.general_category()) != 0,
            Self::Union(sets) => sets.iter().any(|set| set.contains(c)),
            Self::Not(set) => !set.contains(c),
            Self::Difference(set, without) => set.contains(c) && !without.contains(c),
        }
    }
}

fn bit(category: GeneralCategory) -> u32 {
    1 << category as u32
}

/// The bits of the categories whose names start with `prefix`.
fn categories(prefix: &str) -> u32 {
    let named = CATEGORIES.iter().filter(|(name, _)| name.starts_with(prefix));
    named.fold(0, |bits, &(_, category)| bits | bit(category))
}

const CATEGORIES: [(&str, GeneralCategory); 30] = [
    ("Lu", GeneralCategory::UppercaseLetter),
    ("Ll", GeneralCategory::LowercaseLetter),
    ("Lt", GeneralCategory::TitlecaseLetter),
    ("Lm", GeneralCategory::ModifierLetter),
    ("Lo", GeneralCategory::OtherLetter),
    ("Mn", GeneralCategory::NonspacingMark),
    ("Mc", GeneralCategory::SpacingMark),
    ("Me", GeneralCategory::EnclosingMark),
    ("Nd", GeneralCategory::DecimalNumber),
    ("Nl", GeneralCategory::LetterNumber),
    ("No", GeneralCategory::OtherNumber),
    ("Pc", GeneralCategory::ConnectorPunctuation),
    ("Pd", GeneralCategory::DashPunctuation),
    ("Ps", GeneralCategory::OpenPunctuation),
    ("Pe", GeneralCategory::ClosePunctuation),
    ("Pi", GeneralCategory::InitialPunctuation),
    ("Pf", GeneralCategory::FinalPunctuation),
    ("Po", GeneralCategory::OtherPunctuation),
    ("Sm", GeneralCategory::MathSymbol),
    ("Sc", GeneralCategory::CurrencySymbol),
    ("Sk", GeneralCategory::ModifierSymbol),
    ("So", GeneralCategory::OtherSymbol),
    ("Zs", GeneralCategory::SpaceSeparator),
    ("Zl", GeneralCategory::LineSeparator),
    ("Zp", GeneralCategory::ParagraphSeparator),
    ("Cc", GeneralCategory::Control),
    ("Cf", GeneralCategory::Format),
    ("Cs", GeneralCategory::Surrogate),
    ("Co", GeneralCategory::PrivateUse),
    ("Cn", GeneralCategory::Unassigned),
];
