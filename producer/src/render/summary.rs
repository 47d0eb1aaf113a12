//! The table of claimed against verified bounds, for many complexity proofs.

use super::report::{Block, Line, Report, math, words};
use super::stages::bound;
use std::collections::{BTreeMap, BTreeSet};

/// How a proof fared: a column of the table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fate {
    Verified(u64),
    Undecided,
    Rejected,
    /// Unreadable, or past a limit.
    Failed,
}

/// The number of proofs, by claimed degree and fate.
#[derive(Default)]
pub(crate) struct Summary(BTreeMap<(Option<u64>, Fate), usize>);

impl Summary {
    pub(crate) fn add(&mut self, claimed: Option<u64>, fate: Fate) {
        *self.0.entry((claimed, fate)).or_default() += 1;
    }

    pub(crate) fn to_report(&self) -> Report<'static> {
        let verified = self.count(|_, fate| matches!(fate, Fate::Verified(_)));
        let tightened = self.count(|claimed, fate| matches!(fate, Fate::Verified(degree) if Some(degree) < claimed));
        let total = self.count(|_, _| true);
        let mut report = Report::new(words(format!("{verified} of {total} verified, {tightened} below the claim")));
        let (claims, fates): (BTreeSet<_>, BTreeSet<_>) = self.0.keys().copied().unzip();
        let mut rows = vec![[words("claimed")].into_iter().chain(fates.iter().map(heading)).collect()];
        for claimed in claims {
            let cell = |fate: &Fate| words(self.0.get(&(claimed, *fate)).unwrap_or(&0).to_string());
            let label = claimed.map_or(words("none"), |degree| math(bound(degree)));
            rows.push([label].into_iter().chain(fates.iter().map(cell)).collect());
        }
        report.blocks.push(Block::Table(rows));
        report
    }

    fn count(&self, is_counted: impl Fn(Option<u64>, Fate) -> bool) -> usize {
        self.0.iter().filter(|((claimed, fate), _)| is_counted(*claimed, *fate)).map(|(_, count)| count).sum()
    }
}

fn heading(fate: &Fate) -> Line {
    match fate {
        Fate::Verified(degree) => words("verified ").math(bound(*degree)),
        Fate::Undecided => words("undecided"),
        Fate::Rejected => words("rejected"),
        Fate::Failed => words("error"),
    }
}
