//! Lowers each declaration once, and catches those that are made of themselves.

use std::collections::HashMap;

use super::Lowering;
use super::derivation::MAX_CHAIN;
use super::index::DeclarationId;

/// The results for one kind of declaration.
#[derive(Default)]
pub(super) struct Memo<T> {
    /// Each with the length of the longest chain that it is made from.
    finished: HashMap<DeclarationId, (T, usize)>,
    /// Those being lowered, outermost first, each with that length so far.
    open: Vec<(DeclarationId, usize)>,
}

impl<T> Memo<T> {
    fn used(&mut self, length: usize) {
        if let Some((_, longest)) = self.open.last_mut() {
            *longest = length.max(*longest);
        }
    }
}

impl Lowering<'_> {
    /// The result of `lower`. A cycle or too long a chain is reported, and gives the default.
    pub(super) fn once<T: Clone + Default>(
        &mut self,
        id: DeclarationId,
        memo: fn(&mut Self) -> &mut Memo<T>,
        lower: fn(&mut Self, DeclarationId) -> T,
    ) -> T {
        if let Some((result, length)) = memo(self).finished.get(&id).cloned() {
            memo(self).used(length);
            return result;
        }
        if let Some(start) = memo(self).open.iter().position(|&(open, _)| open == id) {
            let cycle: Vec<_> = memo(self).open[start..].iter().map(|&(open, _)| open).collect();
            self.report_cycle(&cycle, "is defined in terms of itself");
            return T::default();
        }
        let (mut result, mut length) = (T::default(), MAX_CHAIN + 1);
        if memo(self).open.len() < MAX_CHAIN {
            memo(self).open.push((id, 0));
            result = lower(self, id);
            length = memo(self).open.pop().map_or(0, |(_, longest)| longest + 1);
        }
        if length > MAX_CHAIN {
            self.report_long_chain(id);
            (result, length) = (T::default(), 0);
        }
        memo(self).used(length);
        memo(self).finished.insert(id, (result.clone(), length));
        result
    }

    pub(super) fn report_cycle(&mut self, cycle: &[DeclarationId], fault: &str) {
        let first = &self.index[cycle[0]];
        let error = self.diagnostics.error(first.site.position_of("name"), format!("`{}` {fault}", first.name.local));
        for other in cycle[1..].iter().map(|&id| &self.index[id]).filter(|other| !other.name.local.is_empty()) {
            error.note(other.site.position_of("name"), format!("by way of `{}`", other.name.local));
        }
    }

    pub(super) fn report_long_chain(&mut self, id: DeclarationId) {
        let message = format!("this is part of a chain of more than {MAX_CHAIN} definitions, each made from the next");
        self.diagnostics.error(self.index[id].site.position_of("name"), message);
    }
}
