//! Comparing the values of a rule's two sides.

use std::collections::BTreeSet;

use lincert_kernel::element::{Element, ONE, ZERO};
use lincert_kernel::guard::Check;
use lincert_kernel::matrix::Matrix;
use lincert_kernel::meter::{budget, within};
use lincert_kernel::rules::complexity::{Affine, Cleared, Entries, Rewrite, Stage, System, cleared, interpret};
use lincert_kernel::rules::less;

use crate::error::Result;

/// The work allowed is that of a certificate of this many bytes: about twenty seconds.
const BUDGET: usize = 1 << 20;

/// A variable (none for the constant), a row and a column.
pub(super) type Place = (Option<usize>, usize, usize);

const FIRST_OF_CONSTANT: Place = (None, 0, 0);

/// An entry that grows from a rule's left side to its right, or that has to fall and does not.
#[derive(Clone)]
pub(super) struct Failure {
    pub(super) stage: usize,
    pub(super) rule: usize,
    pub(super) place: Place,
    pub(super) left: Element,
    pub(super) right: Element,
}

/// The first entry that fails in each rule and stage.
pub(super) fn failures(system: &System, stages: &[Stage]) -> Result<Vec<Failure>> {
    let mut failures = Vec::new();
    metered(BUDGET, || {
        for (stage, Stage { symbols, strict }) in stages.iter().enumerate() {
            let symbols = cleared(symbols);
            for (rule, rewrite) in system.rules.iter().enumerate() {
                let found = failing_entry(rewrite, &symbols, strict.contains(&rule))?;
                failures.extend(found.map(|(place, [left, right])| Failure { stage, rule, place, left, right }));
            }
        }
        Ok(())
    })?;
    Ok(failures)
}

/// Those of the rules that the interpretation orients strictly.
pub(super) fn decreasing(system: &System, symbols: &[Affine], rules: &BTreeSet<usize>) -> Result<BTreeSet<usize>> {
    let symbols = metered(BUDGET, || Ok(cleared(symbols)))?;
    let test = |&rule: &usize| Ok(failing_entry(&system.rules[rule], &symbols, true)?.is_none().then_some(rule));
    Ok(metered(BUDGET, || rules.iter().map(test).filter_map(Check::transpose).collect())?)
}

/// Does the work on the budget of a certificate of this many bytes.
fn metered<T>(bytes: usize, work: impl FnOnce() -> Check<T>) -> Check<T> {
    within(budget(bytes), work)?
}

fn failing_entry(rule: &Rewrite, symbols: &Cleared, is_strict: bool) -> Check<Option<(Place, [Element; 2])>> {
    let identity = Matrix::identity(symbols.symbols.first().map_or(1, |affine| affine.constant.rows.len()));
    let (mut left, mut right) = (Entries::new(), Entries::new());
    interpret(&rule.left, symbols, &ONE, &identity, &mut left);
    interpret(&rule.right, symbols, &ONE, &identity, &mut right);
    let at = |place: &Place| [&left, &right].map(|side| side.get(place).unwrap_or(&ZERO));
    let grows = right.keys().copied().find(|place| less(at(place)[0], at(place)[1]));
    let [before, after] = at(&FIRST_OF_CONSTANT);
    let place = grows.or((is_strict && before == after).then_some(FIRST_OF_CONSTANT));
    Ok(place.map(|place| (place, at(&place).map(Element::clone))))
}
