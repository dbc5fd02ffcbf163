//! The patterns of WQL's `LIKE`, in which letter case does not count.

use std::ops::RangeInclusive;

pub struct Pattern(Vec<Piece>);

enum Piece {
    /// `%`.
    AnyText,
    /// A character, `_`, `[a-f]` or `[^a-f]`.
    One { ranges: Vec<RangeInclusive<char>>, is_negated: bool },
}

impl Pattern {
    pub(super) fn new(text: &str) -> Self {
        let text = text.to_lowercase();
        let (mut chars, mut pieces) = (text.chars(), Vec::new());
        while let Some(c) = chars.next() {
            pieces.push(match c {
                '%' => Piece::AnyText,
                '_' => Piece::One { ranges: Vec::new(), is_negated: true },
                '[' => set(&chars.by_ref().take_while(|&c| c != ']').collect::<Vec<_>>()),
                _ => Piece::One { ranges: vec![c..=c], is_negated: false },
            });
        }
        Self(pieces)
    }

    pub(super) fn matches(&self, text: &str) -> bool {
        let text: Vec<char> = text.to_lowercase().chars().collect();
        // After a mismatch only the last `%` needs to take more, so nothing is tried twice over.
        let (mut piece, mut place, mut retry) = (0, 0, None);
        while place < text.len() {
            match (self.0.get(piece), retry) {
                (Some(Piece::AnyText), _) => (piece, retry) = (piece + 1, Some((piece, place + 1))),
                (Some(Piece::One { ranges, is_negated }), _)
                    if ranges.iter().any(|range| range.contains(&text[place])) != *is_negated =>
                {
                    (piece, place) = (piece + 1, place + 1);
                }
                (_, Some(earlier)) => (piece, place) = earlier,
                (_, None) => return false,
            }
        }
        self.0[piece..].iter().all(|piece| matches!(piece, Piece::AnyText))
    }
}

fn set(members: &[char]) -> Piece {
    let is_negated = members.len() > 1 && members[0] == '^';
    let (mut rest, mut ranges) = (&members[usize::from(is_negated)..], Vec::new());
    while let [first, '-', last, after @ ..] | [first @ last, after @ ..] = rest {
        ranges.push(*first..=*last);
        rest = after;
    }
    Piece::One { ranges, is_negated }
}

#[cfg(test)]
mod tests {
    use super::Pattern;

    #[test]
    fn wildcards_and_sets_match_in_any_case() {
        for (pattern, text) in
            [("%", ""), ("a%B%c", "AxbybC"), ("_[0-9x][^a]", "é7b"), ("100[%]", "100%"), ("%ab", "aab")]
        {
            assert!(Pattern::new(pattern).matches(text), "{pattern} {text}");
        }
        for (pattern, text) in [("", "a"), ("a%b", "abc"), ("_", ""), ("[^a-c]", "B"), ("100[%]", "1000")] {
            assert!(!Pattern::new(pattern).matches(text), "{pattern} {text}");
        }
    }
}
