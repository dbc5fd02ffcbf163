//! Finds the name that was probably meant.

/// Longer names are compared for letter case alone, since distance takes quadratic time.
const MAX_LENGTH: usize = 128;

/// The candidate within a few edits of `wrong`, ignoring letter case. The first in sort order wins a tie.
pub fn nearest<S: AsRef<str>>(wrong: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    let letters = |name: &str| name.to_lowercase().chars().collect::<Vec<_>>();
    let target = letters(wrong);
    let allowed = if target.len() > MAX_LENGTH { 0 } else { (target.len() / 3).clamp(1, 3) };
    candidates
        .into_iter()
        .filter(|name| name.as_ref() != wrong && name.as_ref().chars().count().abs_diff(target.len()) <= allowed)
        .map(|name| (distance(&target, &letters(name.as_ref()), allowed), name))
        .filter(|(edits, _)| *edits <= allowed)
        .min_by(|a, b| (a.0, a.1.as_ref()).cmp(&(b.0, b.1.as_ref())))
        .map(|(_, name)| name)
}

/// Insertions, deletions, replacements and swaps of neighbours; exact up to `budget`.
fn distance(a: &[char], b: &[char], budget: usize) -> usize {
    let shared = a.iter().zip(b).take_while(|(x, y)| x == y).count();
    let (a, b) = (&a[shared..], &b[shared..]);
    if a.is_empty() || b.is_empty() {
        return a.len().max(b.len());
    }
    let Some(budget) = budget.checked_sub(1) else { return 1 };
    let swapped = a.get(1) == b.first() && b.get(1) == a.first();
    let steps = [(1, 1), (1, 0), (0, 1)].into_iter().chain(swapped.then_some((2, 2)));
    1 + steps.map(|(i, j)| distance(&a[i..], &b[j..], budget)).min().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn offers_only_near_names() {
        let names = ["string", "Address", "integer"];
        assert_eq!(nearest("stirng", names), Some("string"));
        assert_eq!(nearest("ADRESS", names), Some("Address"));
        assert_eq!(nearest("colour", names), None);
    }
}
