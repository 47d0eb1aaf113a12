//! Matrices with a known Smith form, scrambled by random row and column operations.

use serde_json::Value;

/// Integer coefficients, lowest degree first.
pub type Poly = Vec<i64>;

#[derive(Clone)]
pub struct Planted {
    pub columns: usize,
    pub rows: Vec<Vec<Poly>>,
    /// The nonzero entries of the Smith form.
    pub diagonal: Vec<Poly>,
    /// The name that stands for the polynomials' variable.
    pub variable: &'static str,
}

fn add_product(sum: &mut Poly, a: &[i64], b: &[i64]) {
    sum.resize(sum.len().max((a.len() + b.len()).saturating_sub(1)), 0);
    for (i, a) in a.iter().enumerate() {
        b.iter().enumerate().for_each(|(j, b)| sum[i + j] += a * b);
    }
}

impl Planted {
    /// Each diagonal entry is the one before it times one of the `factors`. Operations use the `multipliers`.
    pub fn new(random: &mut fastrand::Rng, shape: (usize, usize), factors: &[&[i64]], multipliers: &[&[i64]]) -> Self {
        let (height, columns) = shape;
        let rank = if random.bool() { height.min(columns) } else { random.usize(..=height.min(columns)) };
        let (mut rows, mut diagonal) = (vec![vec![Poly::new(); columns]; height], Vec::<Poly>::new());
        for (k, row) in rows.iter_mut().enumerate().take(rank) {
            add_product(
                &mut row[k],
                diagonal.last().map_or(&[1], Vec::as_slice),
                factors[random.usize(..factors.len())],
            );
            diagonal.push(row[k].clone());
        }
        let mut planted = Self { columns, rows, diagonal, variable: "x" };
        for _ in 0..2 {
            planted.mix_rows(random, multipliers);
            planted = planted.transposed();
        }
        planted
    }

    fn mix_rows(&mut self, random: &mut fastrand::Rng, multipliers: &[&[i64]]) {
        for _ in 0..2 * self.rows.len().saturating_sub(1) {
            random.shuffle(&mut self.rows);
            let (source, factor) = (self.rows[1].clone(), multipliers[random.usize(..multipliers.len())]);
            self.rows[0].iter_mut().zip(source).for_each(|(sum, entry)| add_product(sum, factor, &entry));
        }
    }

    pub fn transposed(&self) -> Self {
        let rows = (0..self.columns).map(|j| self.rows.iter().map(|row| row[j].clone()).collect()).collect();
        Self { columns: self.rows.len(), rows, ..self.clone() }
    }

    pub fn show(&self, poly: &[i64]) -> String {
        let term = |(k, c): (usize, &i64)| if k == 0 { c.to_string() } else { format!("({c})*{}^{k}", self.variable) };
        if poly.is_empty() { "0".into() } else { Vec::from_iter(poly.iter().enumerate().map(term)).join("+") }
    }

    /// As a nested list, or as SMS where that would hide the shape.
    pub fn text(&self) -> String {
        if self.rows.is_empty() || self.columns == 0 {
            return format!("{} {} M\n0 0 0\n", self.rows.len(), self.columns);
        }
        let row = |row: &Vec<Poly>| format!("[{}]", Vec::from_iter(row.iter().map(|entry| self.show(entry))).join(","));
        format!("[{}]", Vec::from_iter(self.rows.iter().map(row)).join(","))
    }
}

/// A ring, with what makes interesting matrices over it.
pub struct Family {
    pub ring: &'static str,
    variable: &'static str,
    factors: &'static [&'static [i64]],
    multipliers: &'static [&'static [i64]],
}

const NUMBERS: &[&[i64]] = &[&[1], &[-1], &[2], &[-3]];
const LINEAR: &[&[i64]] = &[&[1], &[-1], &[2], &[1, 1]];
const MONIC: &[&[i64]] = &[&[1], &[1], &[0, 1], &[1, 1]];

pub const FAMILIES: [Family; 9] = [
    Family { ring: "Z", variable: "x", factors: &[&[1], &[1], &[2], &[3]], multipliers: NUMBERS },
    Family { ring: "Q", variable: "x", factors: &[&[1], &[2]], multipliers: NUMBERS },
    Family { ring: "GF(2)", variable: "x", factors: &[&[1]], multipliers: NUMBERS },
    Family { ring: "GF(2305843009213693951)", variable: "x", factors: &[&[1], &[5]], multipliers: NUMBERS },
    Family { ring: "Q(i)", variable: "i", factors: &[&[1], &[1, 2]], multipliers: LINEAR },
    Family { ring: "Q[a]/(a^2-2)", variable: "a", factors: &[&[1], &[0, 1]], multipliers: LINEAR },
    Family { ring: "GF(2)[a]/(a^2+a+1)", variable: "a", factors: &[&[1], &[0, 1]], multipliers: LINEAR },
    Family { ring: "Q[x]", variable: "x", factors: MONIC, multipliers: LINEAR },
    Family { ring: "GF(3)[x]", variable: "x", factors: MONIC, multipliers: LINEAR },
];

impl Family {
    pub fn is_field(&self) -> bool {
        self.ring != "Z" && !self.ring.ends_with("[x]")
    }

    pub fn matrices(&self) -> impl Iterator<Item = Planted> {
        let mut random = fastrand::Rng::with_seed(3);
        [(0, 0), (0, 2), (2, 0), (1, 1), (2, 4), (5, 3), (4, 4), (7, 7)].into_iter().map(move |shape| Planted {
            variable: self.variable,
            ..Planted::new(&mut random, shape, self.factors, self.multipliers)
        })
    }

    pub fn answer(&self, arguments: &[&str]) -> Value {
        lincert_tests::answer(&[arguments, &["--ring", self.ring]].concat())
    }
}

/// The most digits in any entry of a matrix of integers.
pub fn digits(matrix: &Value) -> usize {
    let entries = matrix.as_array().unwrap().iter().flat_map(|row| row.as_array().unwrap());
    entries.map(|entry| entry.as_str().unwrap().trim_start_matches('-').len()).max().unwrap()
}

/// The SMS text of a matrix with these entries, whose rows and columns count from 0.
pub fn sms(size: usize, entries: impl IntoIterator<Item = (usize, usize, i64)>) -> String {
    let lines: String = entries.into_iter().map(|(i, j, value)| format!("{} {} {value}\n", i + 1, j + 1)).collect();
    format!("{size} {size} M\n{lines}0 0 0\n")
}
