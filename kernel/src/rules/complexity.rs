//! Bounds on rewriting by matrix interpretations and rule shifting (SPEC section X).

use super::{
    BTreeMap, BTreeSet, Check, Element, Matrix, ONE, Rationals, Ring, Statement, ZERO,
    common_denominator,
    dominance::Rate,
    format_2, gather,
    growth::{GrowthProof, growth},
    innermost::{Firing, check_firings},
    less, list, mapped, paired,
    polytope::{Polytope, tight_levels},
    present, reciprocal, require, same_length,
};
use Tree::{Symbol, Variable};

maps! {
    pub enum Tree {
        Variable(usize),
        /// A symbol, by its index, and its arguments.
        Symbol(usize, Vec<Tree>),
    }

    pub struct Rewrite {
        pub left: Tree,
        pub right: Tree,
        /// Only steps by strict rules are counted.
        pub strict: bool,
    }

    pub struct System {
        /// Names and arities.
        pub symbols: Vec<(String, usize)>,
        pub rules: Vec<Rewrite>,
        /// The symbols that a start term may have at its root,
        pub roots: BTreeSet<usize>,
        /// and those that it may have below.
        pub inner: BTreeSet<usize>,
        /// The degree that the proof's author claimed.
        pub claimed: Option<u64>,
        /// Whether only innermost derivations are bounded.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub innermost: bool,
    }

    pub struct ComplexityProof {
        pub problem: System,
        pub answer: Bound,
        pub witness: Vec<Stage>,
        /// None, or one for each stage. They are part of the witness.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub refinements: Vec<Refinement>,
    }
}

arrays! {
    /// Σ matrices[i]·x_i + constant.
    struct Affine {
        matrices: Vec<Matrix>,
        constant: Matrix,
    }

    struct Stage {
        /// The interpretation of each symbol.
        symbols: Vec<Affine>,
        /// The rules that it orients strictly.
        strict: BTreeSet<usize>,
    }

    struct Bound {
        degree: u64,
        /// For each stage, a matrix that bounds those of its inner symbols.
        growth: GrowthProof,
    }

    #[derive(Default)]
    struct Refinement {
        firings: BTreeSet<Firing>,
        /// For the inner matrices, where their bound is too coarse.
        polytope: Option<Polytope>,
    }
}

/// The entries of an affine form, by variable (none for the constant), row and
/// column.
pub type Entries = BTreeMap<(Option<usize>, usize, usize), Element>;

pub fn look_up<T>(symbols: &[T], symbol: usize) -> Check<&T> {
    present(symbols.get(symbol), "X1: a symbol is unknown")
}

/// Demands that a symbol has as many arguments, or matrices, as its arity.
fn check_arity((_, arity): &(String, usize), count: usize) -> Check {
    require(
        count == *arity,
        "X2: a symbol is not used or not interpreted at its arity",
    )
}

fn check_tree(system: &System, term: &Tree) -> Check {
    if let Symbol(symbol, arguments) = term {
        check_arity(look_up(&system.symbols, *symbol)?, arguments.len())?;
        for argument in arguments {
            check_tree(system, argument)?;
        }
    }
    Ok(())
}

impl Affine {
    fn values(&self) -> impl Iterator<Item = &Element> {
        self.matrices
            .iter()
            .chain([&self.constant])
            .flat_map(Matrix::values)
    }
}

/// Interpretations as integer matrices times one `scale`. Integers multiply far
/// faster than fractions.
pub struct Cleared {
    pub symbols: Vec<Affine>,
    pub scale: Element,
}

pub fn cleared(symbols: &[Affine]) -> Cleared {
    let d = common_denominator(symbols.iter().flat_map(Affine::values));
    let scaled = |matrix: &Matrix| matrix.scaled(&Rationals, &d);
    let clear = |affine: &Affine| Affine {
        matrices: mapped(&affine.matrices, scaled),
        constant: scaled(&affine.constant),
    };
    Cleared {
        symbols: mapped(symbols, clear),
        scale: reciprocal(&d),
    }
}

/// Adds `weight` times `context` times the value of the term to `entries`. The
/// caller has checked the symbols and their arities.
pub fn interpret(
    term: &Tree,
    cleared: &Cleared,
    weight: &Element,
    context: &Matrix,
    entries: &mut Entries,
) {
    let mut weight = weight.clone();
    let (variable, summand) = match term {
        Variable(variable) => (Some(*variable), context),
        Symbol(symbol, arguments) => {
            let affine = &cleared.symbols[*symbol];
            weight = Rationals.multiply(&weight, &cleared.scale);
            for (argument, matrix) in arguments.iter().zip(&affine.matrices) {
                let context = context.times(&Rationals, matrix);
                interpret(argument, cleared, &weight, &context, entries);
            }
            (None, &context.times(&Rationals, &affine.constant))
        }
    };
    for (i, j, entry) in summand.entries() {
        let sum = entries.entry((variable, i, j)).or_insert(ZERO);
        *sum = Rationals.dot([(&ONE, &*sum), (&weight, entry)]);
    }
}

pub fn is_monotone(matrix: &Matrix) -> bool {
    !less(matrix.entry(0, 0), &ONE)
}

/// The matrices whose products make up the value of a start term. There are
/// none if each such product is multiplied by zero, on the left or the right.
pub fn inner_matrices(system: &System, stage: &Stage) -> Vec<Matrix> {
    let roots = system.roots.iter().map(|root| &stage.symbols[*root]);
    let inner = system.inner.iter().map(|inner| &stage.symbols[*inner]);
    if roots.flat_map(|f| &f.matrices).all(Matrix::is_zero)
        || inner.clone().all(|f| f.constant.is_zero())
    {
        return vec![];
    }
    inner.flat_map(|f| f.matrices.clone()).collect()
}

/// Demands interpretations that are monotone unless the strategy is innermost,
/// with those of inner symbols below `bound`.
fn check_interpretations(system: &System, stage: &Stage, bound: &Matrix) -> Check {
    let dimension = bound.columns;
    for (symbol, (declared, affine)) in paired(&system.symbols, &stage.symbols)?.enumerate() {
        let Affine { matrices, constant } = affine;
        check_arity(declared, matrices.len())?;
        for matrix in matrices {
            matrix.check_shape(&Rationals, dimension, dimension)?;
        }
        constant.check_shape(&Rationals, dimension, 1)?;
        require(
            affine.values().all(|entry| !less(entry, &ZERO)),
            "X3: an interpretation is negative",
        )?;
        require(
            system.innermost || matrices.iter().all(is_monotone),
            "X4: an interpretation is not monotone",
        )?;
        let mut entries = matrices.iter().flat_map(Matrix::entries);
        require(
            !system.inner.contains(&symbol)
                || entries.all(|(i, j, entry)| !less(bound.entry(i, j), entry)),
            "X5: a matrix exceeds its stage's bound",
        )?;
    }
    require(
        bound.values().all(|entry| !less(entry, &ZERO)),
        "X6: a stage's bound has a negative entry",
    )
}

/// Demands that no rule that is seen raises a value, and that the stage's own
/// rules lower it.
fn check_orientation(
    system: &System,
    stage: &Stage,
    firings: &BTreeSet<Firing>,
    dimension: usize,
) -> Check {
    let symbols = cleared(&stage.symbols);
    let identity = Matrix::identity(dimension);
    for (number, rule) in system.rules.iter().enumerate() {
        let is_seen = |monotone| firings.contains(&(number, true, monotone));
        if system.innermost && !is_seen(true) && !is_seen(false) {
            continue;
        }
        let mut left = Entries::new();
        let mut right = Entries::new();
        interpret(&rule.left, &symbols, &ONE, &identity, &mut left);
        interpret(&rule.right, &symbols, &ONE, &identity, &mut right);
        let on_left = |key| left.get(key).unwrap_or(&ZERO);
        require(
            right.iter().all(|(key, entry)| !less(on_left(key), entry)),
            "X7: an entry grows from a rule's left side to its right",
        )?;
        let first = &(None, 0, 0);
        require(
            !stage.strict.contains(&number)
                || less(right.get(first).unwrap_or(&ZERO), on_left(first)),
            "X8: a rule is not oriented strictly",
        )?;
    }
    Ok(())
}

/// Demands a well-formed problem, and gives the symbols' names as they are
/// printed: quoted, with all but printable ASCII escaped.
fn check_system(system: &System) -> Check<Vec<String>> {
    let quoted = |(name, _): &(String, _)| format!("\"{}\"", name.escape_default());
    let names = mapped(&system.symbols, quoted);
    let short = names.iter().filter(|name| name.len() <= 1024);
    require(
        BTreeSet::from_iter(short).len() == names.len(),
        "X9: a symbol's name is repeated or too long",
    )?;
    for symbol in system.roots.union(&system.inner) {
        look_up(&names, *symbol)?;
    }
    for rule in &system.rules {
        check_tree(system, &rule.left)?;
        check_tree(system, &rule.right)?;
    }
    Ok(names)
}

fn show_tree(names: &[String], term: &Tree) -> String {
    match term {
        Variable(number) => format!("x{number}"),
        Symbol(symbol, arguments) if arguments.is_empty() => names[*symbol].clone(),
        Symbol(symbol, arguments) => {
            let arguments = mapped(arguments, |argument| show_tree(names, argument));
            format!("{}({})", names[*symbol], arguments.join(", "))
        }
    }
}

pub fn complexity(ring: &Ring, proof: &ComplexityProof) -> Statement {
    let system = &proof.problem;
    let Bound {
        degree,
        growth: bounds,
    } = &proof.answer;
    let stages = &proof.witness;
    if system.innermost || !proof.refinements.is_empty() {
        format_2()?;
        same_length(stages.len(), proof.refinements.len())?;
    }
    let names = check_system(system)?;
    let growths = growth(ring, bounds)?;
    for (number, (stage, bound)) in paired(stages, &bounds.problem)?.enumerate() {
        let Refinement { firings, polytope } =
            &proof.refinements.get(number).cloned().unwrap_or_default();
        check_interpretations(system, stage, bound)?;
        if system.innermost {
            check_firings(system, stage, firings)?;
        }
        check_orientation(system, stage, firings, bound.columns)?;
        let fits = |rate: &Rate| !less(&ONE, &rate.upper) && rate.degree < *degree;
        let is_slow = match polytope {
            Some(polytope) => {
                let radius = Element::integer(*degree.min(&1));
                let matrices = inner_matrices(system, stage);
                tight_levels(&matrices, bound.columns, &radius, polytope)? <= *degree
                    || *degree == 0
            }
            None => bounds.answer[number].iter().all(fits),
        };
        require(
            is_slow,
            "X10: a stage's matrices grow too fast for the degree",
        )?;
    }
    for (number, rule) in system.rules.iter().enumerate() {
        require(
            !rule.strict || stages.iter().any(|stage| stage.strict.contains(&number)),
            "X11: a strict rule is left",
        )?;
    }
    require(
        system.claimed.is_none_or(|claimed| *degree <= claimed),
        "X12: the bound is above the claim",
    )?;

    let rules = list(&system.rules, |rule| {
        let [left, right] = [&rule.left, &rule.right].map(|side| show_tree(&names, side));
        let arrow = if rule.strict { "->" } else { "->=" };
        format!("\n  {left} {arrow} {right}")
    });
    let [roots, inner] = [&system.roots, &system.inner].map(|set| {
        list(&gather(set), |&&s| {
            format!("{}/{}", names[s], system.symbols[s].1)
        })
    });
    let strategy = if system.innermost { "innermost " } else { "" };
    let terms =
        format!("a term of size §n with its root in {roots}\nand its other symbols in {inner}");
    let bound = format!("starts {strategy}derivations with O(§n^{degree}) steps by ->");
    let statement = format!("under the rules {rules},\n{terms}\n{bound}.\n{growths}");
    Ok(statement.trim_end().into())
}
