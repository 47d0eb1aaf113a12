//! Writing small CPF proofs. `a(b,c)` stands for the element a with the children b and c, and `a=text` for one with text.

pub fn xml(short: &str) -> String {
    let (mut xml, mut open) = (String::new(), Vec::new());
    for piece in short.split_inclusive(['(', ')', ',']) {
        let word = piece.trim_end_matches(['(', ')', ',']).trim();
        xml += &match word.split_once('=') {
            Some((name, text)) => format!("<{name}>{text}</{name}>"),
            None if piece.ends_with('(') => format!("<{word}>"),
            None if word.is_empty() => String::new(),
            None => format!("<{word}/>"),
        };
        open.extend(piece.ends_with('(').then_some(word));
        if piece.ends_with(')') {
            xml += &format!("</{}>\n", open.pop().expect("brackets match"));
        }
    }
    xml
}

/// a(x) -> b
pub const RULE: &str = "rule(funapp(name=a, var=x), funapp(name=b))";
/// b ->= c
pub const WEAK_RULE: &str = "rule(funapp(name=b), funapp(name=c))";
pub const EMPTY: &str = "rIsEmpty";
pub const NUMBERS: &str = "polynomial(domain(naturals), degree=1)";
pub const SUCCESSOR: &str = "sum(variable=1, integer=1)";

pub fn matrices(dimension: usize) -> String {
    format!("matrixInterpretation(domain(naturals), dimension={dimension}, strictDimension=1)")
}

pub fn vector(entries: &str) -> String {
    let number = |entry: &str| match entry.split_once('/') {
        Some((top, bottom)) => format!("rational(numerator={top}, denominator={bottom})"),
        None => format!("integer={entry}"),
    };
    format!("vector({})", Vec::from_iter(entries.split_whitespace().map(number)).join(","))
}

/// M·x + c, with M as in `1 0; 0 1`.
pub fn affine(matrix: &str, constant: &str) -> String {
    let rows = Vec::from_iter(matrix.split(';').map(vector)).join(",");
    format!("sum(product(matrix({rows}), variable=1), {})", vector(constant))
}

/// A stage of version 3 that orients [`RULE`] strictly, with `a` interpreted as given and `b` as 0.
pub fn shift(kind: &str, a: &str, rest: &str) -> String {
    format!(
        "ruleShifting(interpretation(type({kind}), interpret(name=a, arity=1, {a}), interpret(name=b, arity=0, sum)),
         trs(rules({RULE})), complexityProof({rest}))"
    )
}

/// A proof of version 3, still in the short form, about the derivational complexity of [`RULE`].
pub fn version_3(claimed: u64, proof: &str) -> String {
    format!(
        "certificationProblem(cpfVersion=3.0, lookupTables, input(trsInput(trs(rules({RULE})))),
         property(complexity(derivationalComplexity(signature(symbol(name=a, arity=1), symbol(name=b, arity=0))))),
         answer(upperBound(polynomial={claimed})), proof(complexityProof({proof})))"
    )
}

/// a(a(x)) -> a(b(a(x))) in version 2. Its matrices orient the rule only if they are read by columns.
pub fn version_2() -> String {
    let term =
        |symbols: &str| symbols.chars().rev().fold("var=x".to_owned(), |t, f| format!("funapp(name={f}, arg({t}))"));
    let rules = format!("trs(rules(rule(lhs({}), rhs({}))))", term("aa"), term("aba"));
    let vector = |[top, bottom]: [u8; 2]| format!("vector(coefficient(integer={top}), coefficient(integer={bottom}))");
    let interpret = |name: &str, columns: [[u8; 2]; 2], constant| {
        format!(
            "interpret(name={name}, arity=1, polynomial(sum(polynomial(coefficient({})),
             polynomial(product(polynomial(coefficient(matrix({}))), polynomial(variable=1))))))",
            vector(constant),
            columns.map(vector).join(",")
        )
    };
    format!(
        "certificationProblem(input(complexityInput(trsInput({rules}, strategy(innermost), relativeRules(rules)),
         derivationalComplexity(signature(symbol(name=a, arity=1), symbol(name=b, arity=1))), polynomial=2)),
         cpfVersion=2.1, proof(complexityProof(ruleShifting(orderingConstraintProof(redPair(interpretation(type({}),
         {}, {}))), {rules}, complexityProof(rIsEmpty)))), origin(proofOrigin(tool(name=tool, version=1))))",
        matrices(2),
        interpret("a", [[1, 0], [1, 0]], [0, 1]),
        interpret("b", [[1, 0], [0, 0]], [0, 0]),
    )
}
