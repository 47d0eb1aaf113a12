//! Valid certificates are altered, and whatever the kernel still accepts must have a true statement.
//!
//! `ALTERATIONS` sets how many, and `ALTERATION_SEED` the seed. With `--nocapture` the counts are printed.

mod oracle;
mod problems;

use ciborium::Value;
use fastrand::Rng;
use lincert_kernel::rules::{Certificate, Claim};
use lincert_kernel::{verify, wire};
use lincert_tests::alter::Draft;
use lincert_tests::corpus::{choices, stored};
use oracle::{Doubt, judge};
use std::collections::{BTreeMap, HashSet};

const DEFAULT_COUNT: u64 = 18_000;
/// How many alterations start from one group of certificates.
const ROUND: usize = 150;

#[derive(Clone, Copy, Default)]
struct Tally {
    altered: u64,
    accepted: u64,
    /// Accepted statements that the round had not seen, by what the oracle said.
    true_statements: u64,
    too_large: u64,
}

impl Tally {
    fn print(self, name: &str) {
        let Self { altered, accepted, true_statements, too_large } = self;
        println!(
            "{name:>12}: {altered:>8} altered {accepted:>7} accepted {true_statements:>7} new and true {too_large:>4} too large"
        );
    }
}

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().expect("the setting is a number"))
}

/// Groups of valid certificates of one claim: by turns, of random problems and stored ones.
fn groups(mut rng: Rng) -> impl Iterator<Item = Vec<Vec<u8>>> {
    let mut by_claim = BTreeMap::<_, Vec<_>>::new();
    for (_, bytes) in stored("certs/accepted") {
        by_claim.entry(verify(&bytes).unwrap().claim()).or_default().push(bytes);
    }
    let (mut kept, jobs) = (Vec::from_iter(by_claim.into_values()).into_iter().cycle(), problems::JOBS.iter().cycle());
    jobs.enumerate().flat_map(move |(k, job)| {
        [problems::siblings(job, 4, &mut rng)].into_iter().chain((k % 3 == 0).then(|| kept.next().unwrap()))
    })
}

/// The ring, the problem and the answer. The oracle reads the witness of `complexity`, so there that counts too.
fn statement(bytes: &[u8]) -> Vec<u8> {
    let mut certificate: Value = ciborium::from_reader(bytes).unwrap();
    let (claim, proof) = &mut certificate.as_map_mut().unwrap()[2].1.as_map_mut().unwrap()[0];
    if claim.as_text() != Some("complexity") {
        proof.as_map_mut().unwrap().truncate(2);
    }
    wire::encode(&certificate)
}

fn altered(pool: &[Draft], rng: &mut Rng) -> Draft {
    let mut draft = rng.choice(pool).unwrap().clone();
    draft.alter(rng.choice(pool).unwrap(), rng);
    draft
}

/// Whether the oracle could confirm the statement. A false one fails the test.
fn is_confirmed(bytes: &[u8]) -> bool {
    let verified = verify(bytes).unwrap();
    let verdict = judge(verified.certificate());
    if let Err(Doubt::False(part)) = verdict {
        let hex = String::from_iter(bytes.iter().map(|byte| format!("{byte:02x}")));
        panic!("the kernel accepts a false statement; what fails: {part}\n{}\n{hex}", verified.statement(true));
    }
    verdict.is_ok()
}

/// What is accepted joins the pool, so that a round drifts away from what the producer would make. No certificate counts twice.
fn run_round(originals: Vec<Vec<u8>>, tally: &mut Tally, rng: &mut Rng) {
    let mut pool = Vec::from_iter(originals.iter().map(|bytes| Draft::decode(bytes).unwrap()));
    let mut statements = HashSet::<_>::from_iter(originals.iter().map(|bytes| statement(bytes)));
    let (mut seen, end) = (HashSet::<_>::from_iter(originals), tally.altered + ROUND as u64);
    while tally.altered < end {
        let draft = altered(&pool, rng);
        let bytes = draft.encode();
        // What is not even of the right types says nothing about the rules.
        if !seen.insert(bytes.clone()) || wire::decode::<Certificate>(&bytes).is_err() {
            continue;
        }
        tally.altered += 1;
        if verify(&bytes).is_ok() {
            tally.accepted += 1;
            if statements.insert(statement(&bytes)) {
                *if is_confirmed(&bytes) { &mut tally.true_statements } else { &mut tally.too_large } += 1;
            }
            pool.push(draft);
        }
    }
}

#[test]
fn whatever_is_accepted_is_true() {
    let (count, mut rng) = (setting("ALTERATIONS", DEFAULT_COUNT), Rng::with_seed(setting("ALTERATION_SEED", 1)));
    let mut tallies = BTreeMap::<&str, Tally>::new();
    for group in groups(rng.fork()).take((count as usize).div_ceil(ROUND)) {
        for original in &group {
            is_confirmed(original);
        }
        let claim = verify(&group[0]).unwrap().claim();
        run_round(group, tallies.entry(claim).or_default(), &mut rng);
    }
    tallies.iter().for_each(|(claim, tally)| tally.print(claim));
    let sum = |count: fn(&Tally) -> u64| tallies.values().map(count).sum();
    let (altered, accepted) = (sum(|tally| tally.altered), sum(|tally| tally.accepted));
    let all = Tally { altered, accepted, true_statements: sum(|t| t.true_statements), too_large: sum(|t| t.too_large) };
    all.print("all");
    for claim in choices::<Claim>() {
        assert!(tallies.get(&*claim).is_some_and(|tally| tally.accepted > 0), "no altered {claim} was accepted");
    }
    assert!(all.true_statements > all.altered / 50 && all.too_large < all.true_statements / 100);
}

#[test]
fn the_oracle_confirms_each_stored_statement_and_refutes_a_neighbour() {
    let mut rng = Rng::with_seed(2);
    for (name, bytes) in stored("certs/accepted") {
        assert!(is_confirmed(&bytes), "{name}");
        let pool = [Draft::decode(&bytes).unwrap()];
        let mut neighbours = (0..200).filter_map(|_| wire::decode(&altered(&pool, &mut rng).encode()).ok());
        assert!(neighbours.any(|neighbour| matches!(judge(&neighbour), Err(Doubt::False(_)))), "{name}");
    }
}
