//! Rewrites every small term in every way, and compares the longest derivation with what a verified proof allows.
//! Nothing here shares code with the checker.

use fastrand::Rng;
use lincert::ErrorKind;
use std::collections::HashMap;

const NAMES: [&str; 4] = ["c", "f", "g", "p"];
const ARITIES: [usize; 4] = [0, 1, 1, 2];
const LARGEST_TERM: usize = 6;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Term {
    Variable(usize),
    Apply(usize, Vec<Term>),
}

struct Rule {
    left: Term,
    right: Term,
    strict: bool,
}

type Vector = [u64; 2];
/// For each symbol, its matrices and its constant.
type Interpretation = Vec<(Vec<[Vector; 2]>, Vector)>;

impl Term {
    fn random(rng: &mut Rng, depth: usize) -> Self {
        if depth == 0 {
            return if rng.u8(..4) == 0 { Self::Apply(0, Vec::new()) } else { Self::Variable(rng.usize(..2)) };
        }
        let symbol = rng.usize(1..NAMES.len());
        let mut argument = || {
            let depth = rng.usize(..depth);
            Self::random(rng, depth)
        };
        Self::Apply(symbol, (0..ARITIES[symbol]).map(|_| argument()).collect())
    }

    fn text(&self) -> String {
        match self {
            Self::Variable(number) => format!("x{number}"),
            Self::Apply(f, arguments) => {
                format!("{}({})", NAMES[*f], Vec::from_iter(arguments.iter().map(Self::text)).join(","))
            }
        }
    }

    fn value(&self, interpretation: &Interpretation, variables: [Vector; 2]) -> Vector {
        match self {
            Self::Variable(number) => variables[*number],
            Self::Apply(symbol, arguments) => {
                let (matrices, constant) = &interpretation[*symbol];
                arguments.iter().zip(matrices).fold(*constant, |sum, (argument, matrix)| {
                    let [x, y] = argument.value(interpretation, variables);
                    [0, 1].map(|i| sum[i] + matrix[i][0] * x + matrix[i][1] * y)
                })
            }
        }
    }

    fn matches<'a>(&self, term: &'a Self, bound: &mut [Option<&'a Self>; 2]) -> bool {
        match (self, term) {
            (Self::Variable(number), _) => *bound[*number].get_or_insert(term) == term,
            (Self::Apply(f, patterns), Self::Apply(g, terms)) => {
                f == g && patterns.iter().zip(terms).all(|(pattern, term)| pattern.matches(term, bound))
            }
            _ => false,
        }
    }

    fn instance(&self, bound: &[Option<&Self>; 2]) -> Self {
        match self {
            Self::Variable(number) => bound[*number].expect("a verified rule invents no variable").clone(),
            Self::Apply(f, arguments) => Self::Apply(*f, arguments.iter().map(|term| term.instance(bound)).collect()),
        }
    }

    fn size(&self) -> usize {
        match self {
            Self::Variable(_) => 1,
            Self::Apply(_, arguments) => 1 + arguments.iter().map(Self::size).sum::<usize>(),
        }
    }

    /// Every result of one step, and whether the step counts.
    fn successors(&self, rules: &[Rule]) -> Vec<(Self, bool)> {
        let at_root = |rule: &Rule| {
            let mut bound = [None; 2];
            rule.left.matches(self, &mut bound).then(|| (rule.right.instance(&bound), rule.strict))
        };
        let mut successors = Vec::from_iter(rules.iter().filter_map(at_root));
        let Self::Apply(symbol, arguments) = self else { return successors };
        for (position, argument) in arguments.iter().enumerate() {
            for (successor, counts) in argument.successors(rules) {
                let mut arguments = arguments.clone();
                arguments[position] = successor;
                successors.push((Self::Apply(*symbol, arguments), counts));
            }
        }
        successors
    }
}

/// The ground terms of this size.
fn terms(size: usize) -> Vec<Term> {
    if size == 1 {
        return vec![Term::Apply(0, Vec::new())];
    }
    let mut all =
        Vec::from_iter(terms(size - 1).iter().flat_map(|term| [1, 2].map(|f| Term::Apply(f, vec![term.clone()]))));
    for (left, rights) in (1..size - 1).flat_map(|k| terms(k).into_iter().map(move |left| (left, terms(size - 1 - k))))
    {
        all.extend(rights.into_iter().map(|right| Term::Apply(3, vec![left.clone(), right])));
    }
    all
}

/// The most strict steps from each term, by relaxing every step until nothing changes or an allowance is passed.
fn longest_derivations(terms: &[Term], rules: &[Rule], allowance: impl Fn(&Term) -> u64) -> u64 {
    let numbers: HashMap<_, _> = terms.iter().zip(0..).collect();
    let steps = Vec::from_iter(terms.iter().map(|term| term.successors(rules)));
    let mut longest = vec![0; terms.len()];
    loop {
        let length = |(successor, counts): &(Term, bool)| {
            u64::from(*counts) + numbers.get(successor).map_or(0, |&i: &usize| longest[i])
        };
        let next = Vec::from_iter(steps.iter().map(|steps| steps.iter().map(length).max().unwrap_or(0)));
        for (term, length) in terms.iter().zip(&next) {
            assert!(*length <= allowance(term), "{} starts {length} steps", term.text());
        }
        if next == longest {
            return next.into_iter().max().unwrap_or(0);
        }
        longest = next;
    }
}

fn random_interpretation(rng: &mut Rng) -> Interpretation {
    let mut symbol = |arity| {
        let matrices = (0..arity).map(|_| [[1, rng.u64(..2)], [0, rng.u64(..2)]]).collect();
        (matrices, [rng.u64(..2), rng.u64(..3)])
    };
    ARITIES.map(&mut symbol).into()
}

/// Up to three rules that decrease at a few random points. Some are not oriented, which the checker has to notice.
/// None has a larger right side, so that derivations stay among the small terms.
fn plausible_rules(rng: &mut Rng, stages: &[Interpretation]) -> Vec<Rule> {
    let candidate = |_| {
        let (left, right, strict) = (Term::random(rng, 3), Term::random(rng, 3), rng.bool());
        let holds = |_| {
            let point = [(); 2].map(|()| [(); 2].map(|()| 9 * rng.u64(..2)));
            let values =
                Vec::from_iter(stages.iter().map(|stage| [&left, &right].map(|side| side.value(stage, point))));
            values.iter().all(|[before, after]| before[0] >= after[0] && before[1] >= after[1])
                && (!strict || values.iter().any(|[before, after]| before[0] > after[0]))
        };
        let is_small = left.size() <= 3 && (left.size() - 1..=left.size()).contains(&right.size());
        (is_small && left != right && (0..8).all(holds)).then_some(Rule { left, right, strict })
    };
    (0..500).filter_map(candidate).take(3).collect()
}

fn proof_text(rules: &[Rule], stages: &[Interpretation]) -> String {
    let rule = |rule: &Rule| {
        format!("{} {} {}\n", rule.left.text(), if rule.strict { "->" } else { "->=" }, rule.right.text())
    };
    let mut text: String = rules.iter().map(rule).collect();
    for stage in stages {
        text += "stage\n";
        for (name, (matrices, constant)) in NAMES.iter().zip(stage) {
            let summands: String =
                matrices.iter().zip(["x", "y"]).map(|(matrix, x)| format!("{matrix:?} {x} + ")).collect();
            text += &format!("[{name}]({}) = {summands}{constant:?}\n", ["x", "y"][..matrices.len()].join(","));
        }
    }
    text
}

#[test]
fn no_derivation_is_longer_than_the_interpretation_allows() {
    let (mut rng, terms) = (Rng::with_seed(6), Vec::from_iter((1..=LARGEST_TERM).flat_map(terms)));
    let (mut verified, mut rejected, mut longest) = (0, 0, 0);
    for round in 0..500 {
        let stages = Vec::from_iter((0..=round % 2).map(|_| random_interpretation(&mut rng)));
        let rules = plausible_rules(&mut rng, &stages);
        if rules.is_empty() {
            continue;
        }
        let certified = match lincert::certify("complexity", &[&proof_text(&rules, &stages)], &[]) {
            Ok(certified) => certified,
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::Rejected, "{error}");
                rejected += 1;
                continue;
            }
        };
        verified += 1;
        let allowance = |term: &Term| stages.iter().map(|stage| term.value(stage, [[0; 2]; 2])[0]).sum();
        longest = longest.max(longest_derivations(&terms, &rules, allowance));

        // Each of n symbols adds at most 1 to the first entry, and 2 for each symbol above it if M is a shear.
        let degree = certified.answer()["degree"].as_u64().unwrap();
        let tall = (0..99).fold(terms[0].clone(), |term, level| Term::Apply(1 + level % 2, vec![term]));
        assert!(allowance(&tall) <= 3 * stages.len() as u64 * 100_u64.pow(degree as u32));
    }
    println!("{verified} verified, {rejected} rejected, at most {longest} steps");
    assert!(verified >= 30 && rejected >= 30 && longest >= 8);
}
