//! Bounds on rewriting by matrix interpretations and rule shifting (SPEC section X).

use super::*;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tree {
    Variable(usize),
    /// A symbol, by its index, and its arguments.
    Symbol(usize, Vec<Tree>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Rewrite {
    pub left: Tree,
    pub right: Tree,
    /// Only steps by strict rules are counted.
    pub strict: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct System {
    /// Names and arities.
    pub symbols: Vec<(String, usize)>,
    pub rules: Vec<Rewrite>,
    /// The symbols that a start term may have at its root, and those that it may have below.
    pub roots: BTreeSet<usize>,
    pub inner: BTreeSet<usize>,
    /// The degree that the proof's author claimed.
    pub claimed: Option<u64>,
}

/// The matrices M_i and the column c of Σ M_i·x_i + c.
pub type Affine = (Vec<Matrix>, Matrix);

/// An interpretation of each symbol, and the rules that it orients strictly.
pub type Stage = (Vec<Affine>, BTreeSet<usize>);

/// The answer is the bound's degree, and the growth of a matrix for each stage that bounds its inner symbols' matrices.
pub type ComplexityProof = Proof<System, (u64, GrowthProof), Vec<Stage>>;

/// The entries of an affine form, by variable (none for the constant), row and column.
pub type Entries = BTreeMap<(Option<usize>, usize, usize), Element>;

fn look_up<T>(symbols: &[T], symbol: usize) -> Check<&T> {
    present(symbols.get(symbol), "X1", "a symbol is unknown")
}

/// Demands that a symbol has as many arguments, or matrices, as its arity.
fn check_arity((_, arity): &(String, usize), count: usize) -> Check {
    require(count == *arity, "X2", "a symbol is not used or not interpreted at its arity")
}

fn check_tree(symbols: &[(String, usize)], term: &Tree) -> Check {
    let Tree::Symbol(symbol, arguments) = term else { return Ok(()) };
    check_arity(look_up(symbols, *symbol)?, arguments.len())?;
    arguments.iter().try_for_each(|argument| check_tree(symbols, argument))
}

/// Interpretations times their common denominator d, and 1/d. Integers multiply far faster than fractions.
pub type Cleared = (Vec<Affine>, Element);

pub fn cleared(symbols: &[Affine]) -> Cleared {
    let all = symbols.iter().flat_map(|(matrices, constant)| matrices.iter().chain([constant]));
    let d = common_denominator(all.flat_map(Matrix::entries).map(|(_, _, entry)| entry));
    let scaled = |matrix: &Matrix| matrix.scaled(&Ring::Rationals, &d);
    let clear = |(matrices, constant): &Affine| (matrices.iter().map(scaled).collect(), scaled(constant));
    (symbols.iter().map(clear).collect(), reciprocal(&d))
}

/// Adds `weight` times `context` times the value of the term to `entries`. The caller has checked the arities.
pub fn interpret(term: &Tree, symbols: &Cleared, weight: &Element, context: &Matrix, entries: &mut Entries) -> Check {
    let ring = &Ring::Rationals;
    let (variable, weight, summand) = match term {
        Tree::Variable(variable) => (Some(*variable), weight.clone(), context),
        Tree::Symbol(symbol, arguments) => {
            let ((matrices, constant), weight) = (look_up(&symbols.0, *symbol)?, ring.multiply(weight, &symbols.1));
            for (argument, matrix) in arguments.iter().zip(matrices) {
                interpret(argument, symbols, &weight, &context.times(ring, matrix)?, entries)?;
            }
            (None, weight, &context.times(ring, constant)?)
        }
    };
    for (i, j, entry) in summand.entries() {
        let sum = entries.entry((variable, i, j)).or_insert_with(|| ZERO.clone());
        *sum = ring.dot([(&ONE, &*sum), (&weight, entry)]);
    }
    Ok(())
}

fn check_stage(ring: &Ring, system: &System, (symbols, strict): &Stage, bound: &Matrix) -> Check {
    for (symbol, (declared, (matrices, constant))) in paired(&system.symbols, symbols)?.enumerate() {
        check_arity(declared, matrices.len())?;
        matrices.iter().try_for_each(|matrix| matrix.check_shape(ring, bound.columns, bound.columns))?;
        constant.check_shape(ring, bound.columns, 1)?;
        require(matrices.iter().chain([constant]).all(is_non_negative), "X3", "an interpretation is negative")?;
        require(matrices.iter().all(|m| !less(m.entry(0, 0), &ONE)), "X4", "an interpretation is not monotone")?;
        let is_bounded = matrices.iter().flat_map(Matrix::entries).all(|(i, j, e)| !less(bound.entry(i, j), e));
        require(is_bounded || !system.inner.contains(&symbol), "X5", "a matrix exceeds its stage's bound")?;
    }
    require(is_non_negative(bound), "X6", "a stage's bound has a negative entry")?;
    let symbols = cleared(symbols);
    for (number, Rewrite { left, right, .. }) in system.rules.iter().enumerate() {
        let (identity, mut before, mut after) = (Matrix::identity(bound.columns), Entries::new(), Entries::new());
        interpret(left, &symbols, &ONE, &identity, &mut before)?;
        interpret(right, &symbols, &ONE, &identity, &mut after)?;
        let is_oriented = after.iter().all(|(key, entry)| !less(before.get(key).unwrap_or(&ZERO), entry));
        require(is_oriented, "X7", "an entry grows from a rule's left side to its right")?;
        let [before, after] = [&before, &after].map(|side| side.get(&(None, 0, 0)).unwrap_or(&ZERO));
        require(!strict.contains(&number) || less(after, before), "X8", "a rule is not oriented strictly")?;
    }
    Ok(())
}

fn is_non_negative(matrix: &Matrix) -> bool {
    matrix.entries().all(|(_, _, entry)| !less(entry, &ZERO))
}

/// A symbol is quoted, with all but printable ASCII escaped; a variable is not.
fn show_tree(names: &[String], term: &Tree) -> String {
    match term {
        Tree::Variable(number) => format!("x{number}"),
        Tree::Symbol(symbol, arguments) if arguments.is_empty() => names[*symbol].clone(),
        Tree::Symbol(symbol, arguments) => {
            let arguments = Vec::from_iter(arguments.iter().map(|argument| show_tree(names, argument)));
            format!("{}({})", names[*symbol], arguments.join(", "))
        }
    }
}

pub(super) fn complexity(ring: &Ring, show: Printer, proof: &ComplexityProof) -> Check<String> {
    let (system, (degree, bounds), witness) = (&proof.problem, &proof.answer, &proof.witness);
    let System { symbols, rules, roots, inner, claimed } = system;
    let names = Vec::from_iter(symbols.iter().map(|(name, _)| format!("\"{}\"", name.escape_default())));
    let distinct = BTreeSet::from_iter(names.iter().filter(|name| name.len() <= 1024)).len() == names.len();
    require(distinct, "X9", "a symbol's name is repeated or too long")?;
    roots.union(inner).try_for_each(|symbol| look_up(symbols, *symbol).map(drop))?;
    rules.iter().flat_map(|rule| [&rule.left, &rule.right]).try_for_each(|side| check_tree(symbols, side))?;
    let growths = growth(ring, show, bounds)?;
    paired(witness, &bounds.problem)?.try_for_each(|(stage, bound)| check_stage(ring, system, stage, bound))?;
    let fits = |rate: &Rate| !less(&ONE, &rate.upper) && rate.degree < *degree;
    require(bounds.answer.iter().flatten().all(fits), "X10", "a stage's matrices grow too fast for the degree")?;
    let is_done = |i: usize| !rules[i].strict || witness.iter().any(|(_, strict)| strict.contains(&i));
    require((0..rules.len()).all(is_done), "X11", "a strict rule is left")?;
    require(claimed.is_none_or(|claimed| *degree <= claimed), "X12", "the bound is above the claim")?;

    let (tree, arrow) = (|term: &Tree| show_tree(&names, term), |strict: bool| if strict { "->" } else { "->=" });
    let rules = show.list(rules, |r| format!("\n  {} {} {}", tree(&r.left), arrow(r.strict), tree(&r.right)));
    let signature = |set| show.list(&Vec::from_iter(set), |s: &&usize| format!("{}/{}", names[**s], symbols[**s].1));
    let start = format!("a term of size n with its root in {}\nand the rest in {}", signature(roots), signature(inner));
    Ok(format!("under the rules {rules},\n{start}\nstarts derivations with O(n^{degree}) steps by ->.\n{growths}"))
}
