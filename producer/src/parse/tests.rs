//! The readers, from text to the kernel's types.

mod binary;
mod everyday;

use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;

use super::*;
use crate::doc::Spell;
use crate::error::{Error, ErrorKind, Result};

const SAMPLE: &str = "Q: 1, -2; 1/2, 3";

fn source(text: &str) -> Source {
    Source::from_text("input", text)
}

fn over(ring: &str) -> ReadOptions {
    ReadOptions { ring: Some(parse_ring(ring).unwrap()), ..ReadOptions::default() }
}

fn shown((ring, matrix): (Ring, Matrix)) -> String {
    assert_eq!((ring.check(), matrix.check(&ring)), (Ok(()), Ok(())));
    let row = |i| (0..matrix.columns).map(|j| ring.show(matrix.entry(i, j))).collect::<Vec<_>>().join(", ");
    format!("{}: {}", ring.name(), (0..matrix.rows.len()).map(row).collect::<Vec<_>>().join("; "))
}

fn read_with(text: &str, options: &ReadOptions) -> Result<String> {
    read_matrix(&source(text), options, Suits::Euclidean).map(shown)
}

fn read(text: &str) -> Result<String> {
    read_with(text, &ReadOptions::default())
}

fn element(text: &str) -> Result<String> {
    read_element(&source(text), &ReadOptions::default()).map(|(ring, element)| ring.show(&element))
}

/// Reports every case that fails, not only the first.
fn assert_reads(read: impl Fn(&str) -> Result<String>, cases: &[(&str, &str)]) {
    let outcomes = cases.iter().map(|(text, expected)| (text, read(text), expected));
    let wrong: Vec<_> = outcomes.filter(|(_, found, expected)| found.as_deref() != Ok(expected)).collect();
    assert!(wrong.is_empty(), "{}", wrong.iter().map(|case| format!("{case:?}\n")).collect::<String>());
}

fn assert_refuses(read: impl Fn(&str) -> Result<String>, kind: ErrorKind, cases: &[(&str, &str)]) {
    let fits = |error: &Error, cause: &str| error.kind() == kind && error.to_string().contains(cause);
    let outcomes = cases.iter().map(|(text, cause)| (text, read(text), cause));
    let wrong: Vec<_> =
        outcomes.filter(|(_, found, cause)| !found.as_ref().is_err_and(|error| fits(error, cause))).collect();
    assert!(wrong.is_empty(), "{}", wrong.iter().map(|case| format!("{case:?}\n")).collect::<String>());
}

#[test]
fn tables_however_saved() {
    let texts = [
        "1 -2\n1/2 3",
        "1,-2\r\n0.5,3\r\n",
        "1;-2\r0,5;3",
        "1\t-2\n0,5\t3",
        "1 \u{2212}2\n½\u{A0}3",
        "1, -2\n.5, 3,",
        "1 -2; 1/2 3",
        "from,up,down\n**up**,1,-2\ndown,.5,3",
        "2\n1 -2\n.5 3",
        "| 1 -2 |\n| .5 3 |",
        "Year,2020,2021\nup,1,-2\ndown,.5,3",
        "Mass(kg),Len(m)\n1,-2\n.5,3",
        "julia> A = [1 -2; .5 3]\n2×2 Matrix{Float64}:\n 1.0 -2.0\n 0.5 3.0",
        "\"a b\",\"c d\"\n1,-2\n.5,3",
        "1,-2;0.5,3",
        "1 -2;\n0.5 3;",
        "1\t\t-2\n0.5\t3",
        "\"1\",\"-2\"\n\"0,5\",\"3\"",
        "１,-2\n5E-01,3.0",
        "# saved\n1.000e+00 -2.000e+00 # first\n5.000e-01 3.000e+00",
        "a,b\n1,-2\n0.5,3",
        ",a,b\na,1,-2\nb,0.5,3",
        ",0,1\n0,1,-2\n1,0.5,3",
        "     a  b\n0  1.0 -2\n1  0.5  3",
        "     0  1\n0  1.0 -2\n1  0.5  3",
        "Sales report,\n,\nCol 1,Col 2\n-,-\n1,-2\n\n0.5,3\n,",
        "name;first;second\nup;1;-2\ndown;0,5;3",
        "up 1 -2\ndown 0.5 3",
        "sep=;\n1;-2\n0.5;3",
        "```csv\n1,-2\n0.5,3\n```",
        "| a | b |\n|---|---|\n| 1 | -2 |\n| 0.5 | 3 |",
        "A =\n\n    1.0000   -2.0000\n    0.5000    3.0000",
        "2×2 Matrix{Rational{Int64}}:\n 1//1  -2//1\n 1//2  3//1",
        "     [,1] [,2]\n[1,]  1.0   -2\n[2,]  0.5    3",
        "\"V1\" \"V2\"\n\"1\" 1 -2\n\"2\" 0.5 3",
        "\u{1B}[1m1\u{1B}[0m\t-2\n0.5\t3",
        "My small matrix\n1 -2\n0.5 3",
        "Matrix A\n1 -2\n0.5 3",
        "h,i\n1,-2\n0.5,3",
        "数,值\n1,-2\n0.5,3",
        "1 & -2 \\\\ 0.5 & 3",
    ];
    assert_reads(read, &texts.map(|text| (text, SAMPLE)));
}

#[test]
fn matrices_as_other_systems_print_them() {
    let texts = [
        "[[1, -2], [0.5, 3]]",
        "[[\"1\", \"-2\"], [\"1/2\", \"3\"]]",
        "{\"matrix\": [[1, -2], [0.5, 3]], \"name\": \"A\"}",
        "array([[ 1. , -2. ],\n       [ 0.5,  3. ]])",
        "[[ 1.  -2. ]\n [ 0.5  3. ]]",
        "((1, -2), (0.5, 3))",
        "A = np.array([[Fraction(1, 1), -2], [Fraction(1, 2), np.int64(3)]], dtype=object)",
        "[array([1, -2]), array([0.5, 3])]",
        "Matrix([\n[  1, -2],\n[Rational(1,2),  3]])",
        "⎡ 1   -2⎤\n⎢       ⎥\n⎣1/2  3 ⎦",
        "Matrix(2, 2, [1, -2, 1/2, 3])",
        "[  1  -2]\n[1/2   3]",
        "matrix(QQ, 2, [1, -2, 1/2, 3])",
        "Matrix(2, 2, [[1, -2], [1/2, 3]]);",
        "<<1,1/2>|<-2,3>>",
        "<<1|-2>,<1/2|3>>",
        "<1,-2;1/2,3>",
        ">>> A\narray([[1, -2], [0.5, 3]])",
        "[1|-2]\n[1/2|3]",
        "[1 -2 % the first row\n.5 3]",
        "Matrix(2,2,{(1, 1) = 1, (2, 1) = 1/2, (1, 2) = -2, (2, 2) = 3},datatype = anything,shape = [])",
        "Out[3]= {{1, -2}, {Rational[1, 2], 3}} // MatrixForm",
        "[1 -2; 0.5 3]",
        "[1 -2\n 0.5 3]",
        "%1 = \n[1 -2]\n\n[1/2 3]",
        "[1,-2;1/2,3]",
        "Rational{Int64}[1 -2; 1//2 3]",
        "matrix([1,-2],[1/2,3])",
        "The matrix\n[[1, -2,], [0.5, 3,],]",
        "\\begin{pmatrix} 1 & -2 \\\\ \\frac{1}{2} & 3 \\end{pmatrix}",
        "$$A = \\left[\\begin{array}{r|r} 1 & -2 \\\\[2pt] \\hline \\tfrac12 & 3 \\\\ \\end{array}\\right]$$",
        "%%MatrixMarket matrix array real general\n% by columns\n2 2\n1\n.5\n-2\n3",
        "2 2 M\n2 2 3\n1 1 1\n1 2 -2\n2 1 1/2\n0 0 0",
    ];
    assert_reads(read, &texts.map(|text| (text, SAMPLE)));
}

#[test]
fn shapes_rings_and_symmetries() {
    assert_reads(
        read,
        &[
            ("[]", "Z: "),
            ("[[], []]", "Z: ; "),
            ("Mat(5)", "Z: 5"),
            ("4/2", "Z: 2"),
            ("[Mod(1, 7) Mod(9, 7)]", "GF(7): 1, 2"),
            ("-0.250 1.20e2 -12e-1 0.0e-3 20e-1 1e-19", "Q: -1/4, 120, -6/5, 0, 2, 1/10000000000000000000"),
            ("[1, 2]~", "Z: 1, 2"),
            ("0,5;3", "Q: 1/2, 3"),
            ("[x + 1     2]\n[0 -x]", "Q[x]: x + 1, 2; 0, -x"),
            ("(x+1) 1\n0 x - 1", "Q[x]: x + 1, 1; 0, x - 1"),
            ("{{2 x}, {3}}", "Q[x]: 2*x; 3"),
            ("x 1\nx 2", "Q[x]: x, 1; x, 2"),
            ("i 1\n0 I", "Q(i): i, 1; 0, i"),
            ("[[1. +2.j 0.5-1.j]]", "Q(i): 1 + 2*i, 1/2 - i"),
            ("[(1+2j), 3im]", "Q(i): 1 + 2*i, 3*i"),
            ("matrix(GF(7), [[8, -1]])", "GF(7): 1, 6"),
            ("1.500;0,5\n1 000;2", "Q: 1500, 1/2; 1000, 2"),
            ("\"1,500\",0.5", "Q: 1500, 1/2"),
            ("1,125;2\n3;4", "Q: 9/8, 2; 3, 4"),
            ("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1", "Z: 0, 1; 1, 0"),
            ("%%MatrixMarket matrix array integer skew-symmetric\n2 2\n5", "Z: 0, -5; 5, 0"),
            ("%%MatrixMarket matrix coordinate complex hermitian\n2 2 1\n2 1 1 2", "Q(i): 0, 1 - 2*i; 1 + 2*i, 0"),
        ],
    );
    let for_determinant = |text: &str| read_matrix(&source(text), &ReadOptions::default(), Suits::Entries).map(shown);
    assert_reads(for_determinant, &[("x y\n1 2", "Z[x,y]: x, y; 1, 2"), ("a,b\n1,2\n3,4", "Z: 1, 2; 3, 4")]);
    assert_reads(|text| read_with(text, &over("GF(5)[t]")), &[("t t\n1/2 -0.5\n5 7", "GF(5)[t]: t, t; 3, 2; 0, 2")]);
}

#[test]
fn damaged_and_ambiguous_matrices_are_refused() {
    let market = "%%MatrixMarket matrix coordinate";
    assert_refuses(
        read,
        ErrorKind::Input,
        &[
            ("", "empty"),
            (",a,b\nup,1,2\ndown,3,4\nTotal,4,6", "totals"),
            ("2024-01-02,1\n2024-01-03,2", "date"),
            ("[Mod(1,7), Mod(1,5)]", "moduli"),
            ("1 2 3\n4 5\n6 7 8", "line 2, column 1: ragged"),
            ("1,2\n7,1,2\n3,4\n7,3,4", "ragged"),
            ("1 1/0", "line 1, column 5: division by zero"),
            ("[[1, 2], [3, 4]", "never closed"),
            ("[[1, 2], [3, 4]] * 2", "after a closing"),
            ("[[[1]]]", "a list stands"),
            ("[[1 2 ... 9]\n ...\n [1 2 ... 9]]", "left out"),
            ("[[1, ..., 9]]", "left out"),
            (",-2,5\n1,2,3", "empty"),
            ("#DIV/0!,1\n2,3", "spreadsheet"),
            ("a,b\nNaN,1\n2,3", "NaN"),
            ("inf\n1", "inf"),
            ("n/a,1\n2,3", "n/a"),
            ("1,(2)\n3,4", "accountant"),
            ("1,2-\n3,4", "expected a number"),
            ("about 1,2\n3,4", "line 1"),
            ("1,2\n3,4\nTotal,6", "Total"),
            ("5 kg,1\n2,3", "kg"),
            ("a,b,c\n1,2,\n3,4,", "3 columns"),
            ("1,2;3,4", "--decimal-comma"),
            ("1;1.500\n2;3", "--decimal-point"),
            ("\"1,500\",2", "--decimal-point"),
            ("0,5;0.5\n1;2", "has a point"),
            ("1,5 2,5\n3,5 4,5", "expected an operator"),
            ("log(2) sqrt(3)\n1 2", "Q[sqrt3]/(sqrt3^2 - 3)(log_2)"),
            ("[[x, y, xy]]", "product"),
            ("2 \\begin{pmatrix} 1 \\end{pmatrix}", "nothing else"),
            ("\\begin{pmatrix} 1 \\end{pmatrix}^2", "nothing else"),
            ("⎡ 2   2⎤\n⎢x   y ⎥\n⎢      ⎥\n⎣1   2 ⎦", "several lines"),
            ("Matrix(2, 3, [[1, 2], [3, 4]])", "2×3"),
            ("2 2 M\n1 1 1", "cut short"),
            ("2 2 M\n3 1 1\n0 0 0", "outside"),
            (&format!("{market} pattern general\n1 1 1\n1 1 5"), "pattern"),
            (&format!("{market} integer general\n1 1 1\n1 1 .5"), "integer"),
            (&format!("{market} real general\n2 2 2\n1 1 5"), "promise 2"),
            (&format!("{market} real symmetric\n2 2 2\n1 2 5\n2 1 6"), "already"),
            (&format!("{market} real skew-symmetric\n2 2 1\n1 1 5"), "zero diagonal"),
        ],
    );
    assert_refuses(
        |text| read_with(text, &over("Z/6")),
        ErrorKind::Input,
        &[("1/2", "no inverse"), ("x", "not in the ring")],
    );
    assert_refuses(|text| read_with(text, &over("Z")), ErrorKind::Input, &[("0.5", "not in Z")]);
}

#[test]
fn flags_settle_a_table() {
    let with = |layout: Layout, text: &str| read_with(text, &ReadOptions { ring: None, layout }).unwrap();
    let plain = Layout::default;
    assert_eq!(with(Layout { decimal_mark: Some(','), ..plain() }, "1 -2\n0,5 3"), SAMPLE);
    assert_eq!(with(Layout { decimal_mark: Some('.'), ..plain() }, "1.000;-2\n1/2;3"), SAMPLE);
    assert_eq!(with(Layout { header: Some(true), row_labels: Some(true), ..plain() }, "7,8,9\n5,1,-2\n5,.5,3"), SAMPLE);
    assert_eq!(with(Layout { skip_lines: 1, separator: Some(b':'), ..plain() }, "2\n1:-2\n.5:3"), SAMPLE);
    assert_eq!(with(Layout { header: Some(false), ..plain() }, "x y\n1 2"), "Q[x,y]: x, y; 1, 2");
}

#[test]
fn what_is_skipped_is_noted() {
    let table = source("Yearly totals\n,a,b\na,1,-2\nb,0.5,3");
    read_matrix(&table, &ReadOptions::default(), Suits::Field).unwrap();
    let notes = table.notes();
    assert!(notes.len() == 3 && notes[0].contains("title") && notes[1].contains("--no-header"), "{notes:?}");
}

#[test]
fn every_encoding_gives_the_same_matrix() {
    let text = "1\t−2\r\n½\t3\r\n";
    let mut files = vec![format!("\u{FEFF}{text}").into_bytes(), b"Gr\xF6\xDFe\n1\xA0\x962\n\xBD 3".to_vec()];
    for text in [text.to_owned(), format!("\u{FEFF}{text}")] {
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        files.push(text.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect());
        files.push(text.chars().flat_map(|character| u32::from(character).to_be_bytes()).collect());
    }
    for bytes in files {
        let source = Source::from_bytes("file", bytes).unwrap();
        assert_eq!(shown(read_matrix(&source, &ReadOptions::default(), Suits::Field).unwrap()), SAMPLE);
    }
    assert!(Source::from_bytes("file", b"\xD0\xCF\x11\xE0".to_vec()).unwrap_err().to_string().contains("CSV"));
}

#[test]
fn a_missing_file_is_not_an_expression() {
    for name in ["matrix.txt", "a.csv", "data/matrix", "./m", "matrix", "my file.csv", "m2.mtx"] {
        assert!(Source::open(name).is_err_and(|error| error.to_string().contains("file")), "{name}");
    }
    for text in ["1.e5", "1/2", "x^2/lambda", "-46", "f(n) = 1.5*f(n-1)", "[[1.j]]", "Rational(1,2)/3"] {
        assert_eq!(Source::open(text).unwrap().text(), text);
    }
    assert_eq!(Source::open("m1").unwrap().notes().len(), 1);
    for word in ["stable", "none"] {
        assert!(Source::open(word).is_err_and(|error| error.to_string().contains("there is no file")));
        assert_eq!(Source::open_answer(word.as_ref()).unwrap().text(), word);
    }
}

#[test]
fn expressions_as_people_write_them() {
    assert_reads(
        element,
        &[
            ("-2^2", "-4"),
            ("x = x^2", "-x^2 + x"),
            ("x^2 == 2", "x^2 - 2"),
            ("Poly(x**2 - 1, x, domain='ZZ')", "x^2 - 1"),
            ("2^3^2", "512"),
            ("2**-1", "1/2"),
            ("1.25e2", "125"),
            ("1.5*^-1", "3/20"),
            ("1.0D+02", "100"),
            ("1½", "3/2"),
            ("3x*y", "3*x*y"),
            ("2(x+1)", "2*x + 2"),
            ("x(x+1)^2", "x^3 + 2*x^2 + x"),
            ("x² − 2⁻¹·x", "x^2 - 1/2*x"),
            ("λ×λ", "lambda^2"),
            ("(x^2-1)/(x-1)", "x + 1"),
            ("\\frac{x}{2} \\cdot \\left(x^{2}\\right)", "1/2*x^3"),
            ("x₁ + x_1 + x_{1} + x[1]", "4*x_1"),
            ("1/(1+i)", "1/2 - 1/2*i"),
            ("2j + j", "3*j"),
            ("p(x) = x +\n 1", "x + 1"),
            ("x^2 - 1 = 0", "x^2 - 1"),
            ("1^99999999999", "1"),
            (&vec!["1"; 50_000].join("+"), "50000"),
        ],
    );
    assert_refuses(
        element,
        ErrorKind::Input,
        &[
            ("1 2", "column 3"),
            ("x^(1/2)", "under a root"),
            ("2^x", "whole"),
            ("sin(x)", "`sin(x)`"),
            ("f(x)", "function"),
            ("1/(x-1)(x+1)", "above or below"),
            ("1/x", "not in Q[x]"),
            ("x + 1\nx + 2", "another"),
            ("[1, 0, -2]", "opposite orders"),
            ("0x1F", "hexadecimal"),
        ],
    );
}

#[test]
fn huge_inputs_meet_a_limit() {
    let market = "%%MatrixMarket matrix coordinate integer general\n4000000000 4000000000 1\n1 1 1";
    assert_refuses(
        read,
        ErrorKind::Limit,
        &[
            ("1e99999999999", "digits"),
            ("1e-99999999", "digits"),
            ("9^9^9", "digits"),
            ("x^1000000", "degree"),
            (market, "rows"),
            (&format!("1+{}1", "(".repeat(100_000)), "nests"),
            (&format!("{}1", "-".repeat(100_000)), "nests"),
            (&"2^".repeat(100_000), "nests"),
        ],
    );
}

#[test]
fn rings_by_name() {
    let name = |text: &str| parse_ring(text).inspect(|ring| ring.check().unwrap()).map(|ring| ring.name());
    assert_reads(
        name,
        &[
            ("ZZ", "Z"),
            ("ℚ", "Q"),
            ("Z/8Z", "Z/8"),
            ("Zmod(8)", "Z/8"),
            ("F_7", "GF(7)"),
            ("GF(2^61-1)", "GF(2305843009213693951)"),
            ("(Z/6)[t]", "Z/6[t]"),
            ("GF(2)[a, b]", "GF(2)[a,b]"),
            ("Q(i)", "Q(i)"),
            ("QQ['λ']", "Q[lambda]"),
            ("Q[a]/(2a^2-1)", "Q[a]/(a^2 - 1/2)"),
            ("Q[a,b]/(a^2-2, b^2-a)", "Q[a]/(a^2 - 2)[b]/(b^2 - a)"),
            ("Z[i][x]", "Z[i][x]"),
        ],
    );
    assert_refuses(
        name,
        ErrorKind::Input,
        &[
            ("GF(6)", "composite"),
            ("Z/1", "at least 2"),
            ("Z/-3", "at least 2"),
            ("Z[a]/(2a)", "monic"),
            ("Q[a]/(3)", "degree"),
            ("Q[x,x]", "twice"),
            ("R", "exact"),
            ("Zed", "unknown"),
            ("(Z", "unexpected"),
        ],
    );
}

#[test]
fn polynomials_fractions_and_systems() {
    let plain = ReadOptions::default();
    let (ring, polynomial) = read_polynomial(&source("t^2 + 8"), &over("GF(7)")).unwrap();
    assert_eq!((ring.name(), ring.show(&polynomial)), ("GF(7)[t]".into(), "t^2 + 1".into()));
    assert!(read_polynomial(&source("x*y"), &plain).is_err());
    let fraction = |text: &str| {
        let (ring, top, bottom) = read_fraction(&source(text), &plain, None)?;
        Ok(format!("{}: {} over {}", ring.name(), ring.show(&top), ring.show(&bottom)))
    };
    assert_reads(fraction, &[("1/90", "Z: 1 over 90"), ("1/x + 1/(x+1)", "Q[x]: 2*x + 1 over x^2 + x")]);
    let system = |vector: &str| read_system(&source("1 2\n3 4"), &source(vector), &plain, Suits::Euclidean);
    assert_eq!(system("1\n1/2").unwrap(), system("(1, 0.5)").unwrap());
    assert_eq!(system("1\n1/2").unwrap().0, Ring::Rationals);
    assert!(system("1 2 3").is_err());
}

#[test]
fn facets_by_number_and_by_name() {
    let facets =
        |text: &str| read_facets(&source(text), &Layout::default()).map(|complex| format!("{:?}", complex.facets));
    let texts = [
        "0 1 2\n2 3",
        "2,1,0\n2, 3,",
        "[[0,1,2],[2,3]]",
        "{0,1,2}\n{2,3}",
        "a b c\nc d",
        "0 1 2; 2 3",
        "Facets\n0;1;2\n2;3",
        "SimplicialComplex([('a','b','c'), ('c','d')])",
        "u,v,w\n0,1,2\n2,3",
    ];
    assert_reads(facets, &texts.map(|text| (text, "[[0, 1, 2], [2, 3]]")));
    assert_refuses(facets, ErrorKind::Input, &[("1 2 1", "twice"), ("1,,2", "empty")]);
}

#[test]
fn no_text_makes_a_reader_panic() {
    let pieces = [
        "1",
        "0",
        "2.5",
        "x",
        "word",
        " ",
        "\n",
        "\t",
        ",",
        ";",
        "|",
        "&",
        "[",
        "]",
        "(",
        ")",
        "{",
        "}",
        "<",
        ">",
        "\"",
        "'",
        "-",
        "/",
        "^",
        "_",
        "=",
        ":",
        "#",
        "%",
        "$",
        "é",
        "²",
        "½",
        "\\\\",
        "\\frac",
        "\\begin{array}",
        "\\end{array}",
        "Matrix(",
        "M",
        "e",
        "j",
        "Z",
        "GF",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    let mut accepted = 0;
    for _ in 0..12_000 {
        let text: String = (0..random.usize(1..12)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        accepted += usize::from(read(&text).is_ok())
            + usize::from(element(&text).is_ok())
            + usize::from(parse_ring(&text).is_ok());
        accepted += usize::from(read_facets(&source(&text), &Layout::default()).is_ok());
    }
    assert!(accepted > 1000);
}
