//! Hands out names that are unique in one scope.

use std::collections::{HashMap, HashSet};

/// The names in use in a module, a struct or an enum.
#[derive(Debug, Clone, Default)]
pub(crate) struct Taken {
    names: HashSet<String>,
    /// The next number to try after a name, so that many equal wishes take linear time.
    numbers: HashMap<String, usize>,
}

/// A name that something would like to have, and a longer one that it would settle for.
pub(crate) struct Wish {
    pub preferred: String,
    pub fallback: Option<String>,
}

impl From<String> for Wish {
    fn from(preferred: String) -> Self {
        Self { preferred, fallback: None }
    }
}

impl Taken {
    pub fn contains(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    /// Takes this name, or else the same with the first free number after it.
    pub fn claim(&mut self, name: String) -> String {
        if self.names.insert(name.clone()) {
            return name;
        }
        let stem = name.trim_end_matches('_');
        let needs_separator =
            stem.ends_with(|last: char| last.is_ascii_digit()) || stem.starts_with(char::is_lowercase);
        let number = self.numbers.entry(name.clone()).or_insert(1);
        loop {
            *number += 1;
            let numbered = format!("{stem}{}{number}", if needs_separator { "_" } else { "" });
            if self.names.insert(numbered.clone()) {
                return numbered;
            }
        }
    }

    /// Grants wishes in order. All preferred names go before any fallback, so a collision renames no bystander.
    pub fn grant(&mut self, wishes: impl IntoIterator<Item = Wish>) -> Vec<String> {
        let firsts: Vec<_> = wishes.into_iter().map(|wish| (self.names.insert(wish.preferred.clone()), wish)).collect();
        let settle = |(granted, wish): (bool, Wish)| match granted {
            true => wish.preferred,
            false => self.claim(wish.fallback.unwrap_or(wish.preferred)),
        };
        firsts.into_iter().map(settle).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_collision_leaves_others_their_names() {
        let grant = |names: &[&str]| Taken::default().grant(names.iter().map(|name| name.to_string().into()));
        assert_eq!(grant(&["Tank", "Tank", "Tank2", "Tank2"]), ["Tank", "Tank3", "Tank2", "Tank2_2"]);
        assert_eq!(grant(&["type_", "type_"]), ["type_", "type_2"]);
    }
}
