//! Factors, roots, partial fractions and greatest common divisors.

mod bezout;
mod expect;
mod report;
pub(crate) mod witness;

use crate::algorithms::roots::Ratio;
use crate::doc::Spell;
use crate::error::{Error, Result};
use crate::jobs::parameters;
use crate::jobs::{Inputs, Job, Outcome, Problem, Statement, Task, answers, seal};
use crate::parse::{Suits, read_fraction, read_pair, read_polynomial, read_rational};
use crate::value::rings::shown_polynomials;
use lincert_kernel::element::Element;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::Claim;
use lincert_kernel::rules::roots::Region;
use num_traits::Signed;

/// Irreducible factors of a polynomial over Q or GF(p)
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  lincert factor 'x^6 - 1'\n  lincert factor 'x^4 + 1' --ring 'GF(3)'")]
pub(crate) struct Factor {}

impl Job for Factor {
    const NAME: &'static str = "factor";
    const INPUTS: Inputs = Inputs::Each(&[("POLYNOMIAL", "")]);
    type Problem = Element;

    fn read(&self, task: &Task) -> Result<(Ring, Element)> {
        read_over_field(task)
    }

    fn solve(&self, ring: Ring, polynomial: Element, _: &Task) -> Result<Outcome> {
        let claim = witness::factor(&ring, polynomial)?;
        seal(ring, claim).map(Outcome::from)
    }

    answers!(Factor);
}

/// A polynomial and its coefficients' ring, with Q for Z. The statement will not keep the variable's name.
fn read_over_field(task: &Task) -> Result<(Ring, Element)> {
    let (ring, polynomial) = read_polynomial(task.source(0), &task.read)?;
    let (field, name) = ring.level().unwrap_or((&ring, "x"));
    if let Some(shown) = shown_polynomials(field).variables().next().filter(|shown| *shown != name) {
        task.note(format!("the variable {name} is written {shown}"));
    }
    Ok((if *field == Ring::Integers { Ring::Rationals } else { field.clone() }, polynomial))
}

impl Problem for Element {
    fn difference(&self, read: &Self, _: &Ring) -> Option<String> {
        (self != read).then(|| "the polynomials differ".into())
    }
}

/// Counts of a polynomial's real roots, and of its complex roots inside, on and outside a circle
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lincert roots 'x^5 - 3x + 1' --between 0 2 --radius 3/2")]
pub(crate) struct Roots {
    /// Count only the real roots from A to B, both included
    #[arg(long, num_args = 2, value_names = ["A", "B"], allow_hyphen_values = true, action = clap::ArgAction::Set)]
    pub between: Vec<String>,
    /// The radius of the circle around 0
    #[arg(long, value_name = "R", default_value = "1", allow_hyphen_values = true)]
    pub radius: String,
}

impl Roots {
    fn interval(&self) -> Result<Option<[Element; 2]>> {
        let [low, high] = &self.between[..] else { return Ok(None) };
        let (low, high) = (read_rational("--between", low)?, read_rational("--between", high)?);
        if Ratio::from(&low) > Ratio::from(&high) {
            return Err(Error::input("--between: the first end is above the second"));
        }
        Ok(Some([low, high]))
    }
}

impl Job for Roots {
    const NAME: &'static str = "roots";
    const INPUTS: Inputs = Inputs::Each(&[("POLYNOMIAL", "")]);
    type Problem = Element;

    fn read(&self, task: &Task) -> Result<(Ring, Element)> {
        let (field, poly) = read_over_field(task)?;
        if field != Ring::Rationals {
            return Err(Error::input(format!("roots are counted for coefficients in Q, not {}", field.name())));
        }
        Ok((field, poly))
    }

    fn solve(&self, ring: Ring, poly: Element, _: &Task) -> Result<Outcome> {
        let radius = read_rational("--radius", &self.radius)?;
        if !radius.parts().0.is_positive() {
            return Err(Error::input("--radius: the radius must be positive"));
        }
        seal(ring, witness::roots(Region { poly, radius, between: self.interval()? })?).map(Outcome::from)
    }

    fn statement(claim: &Claim) -> Option<&dyn Statement> {
        if let Claim::Roots(proof) = claim { Some(&**proof) } else { None }
    }

    /// The circle and the interval are options, which the statement names.
    fn compare(&self, claim: &Claim, task: &Task) -> Result<(Ring, Option<String>)> {
        let (Claim::Roots(proof), (ring, poly)) = (claim, read_over_field(task)?) else {
            unreachable!("it counts roots")
        };
        Ok((ring.clone(), proof.problem.poly.difference(&poly, &ring)))
    }
}

/// Partial fractions of a rational function or of a rational number
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  lincert apart '(x + 3)/(x^3 - x^2)'\n  lincert apart 1/90")]
pub(crate) struct Apart {
    /// The variable, where the fraction has several names; the others are parameters
    #[arg(long, value_name = "NAME")]
    pub variable: Option<String>,
}

impl Job for Apart {
    const NAME: &'static str = "apart";
    const TAKES_PARAMETERS: bool = true;
    const INPUTS: Inputs = Inputs::Each(&[("FRACTION", "")]);
    type Problem = [Element; 2];

    fn read(&self, task: &Task) -> Result<(Ring, [Element; 2])> {
        let (ring, top, bottom) = read_fraction(task.source(0), &task.read, self.variable.as_deref())?;
        let ring = match ring {
            Ring::Polynomials(base, name) if *base == Ring::Integers => Ring::Polynomials(Ring::Rationals.into(), name),
            ring => ring,
        };
        Ok((ring, [top, bottom]))
    }

    fn solve(&self, ring: Ring, fraction: [Element; 2], _: &Task) -> Result<Outcome> {
        if let Ring::Polynomials(coefficients, variable) = &ring
            && let Ring::Provided(..) = **coefficients
        {
            return parameters::sealed(parameters::apart::apart(coefficients, variable, &fraction));
        }
        let claim = witness::apart(&ring, fraction)?;
        seal(ring, claim).map(Outcome::from)
    }

    fn statement(claim: &Claim) -> Option<&dyn Statement> {
        if let Claim::Apart(proof) = claim { Some(&**proof) } else { None }
    }

    /// Neither fraction need be in lowest terms.
    fn compare(&self, claim: &Claim, task: &Task) -> Result<(Ring, Option<String>)> {
        let (Claim::Apart(proof), (ring, [top, bottom])) = (claim, self.read(task)?) else {
            unreachable!("it is apart")
        };
        let is_same = proof.problem.iter().all(|part| ring.element(part).is_ok())
            && ring.multiply(&proof.problem[0], &bottom) == ring.multiply(&proof.problem[1], &top);
        Ok((ring, (!is_same).then(|| "the fractions differ".into())))
    }
}

/// Greatest common divisor of two integers or polynomials, with its coefficients
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lincert bezout 'x^4 - 1' '2x^3 + 2'")]
pub(crate) struct Bezout {}

impl Job for Bezout {
    const NAME: &'static str = "bezout";
    const INPUTS: Inputs = Inputs::Each(&[("A", ""), ("B", "")]);
    type Problem = [Element; 2];

    fn read(&self, task: &Task) -> Result<(Ring, [Element; 2])> {
        let (ring, a, b) = read_pair(task.source(0), task.source(1), &task.read, Suits::Euclidean)?;
        Ok((ring, [a, b]))
    }

    fn solve(&self, ring: Ring, [a, b]: [Element; 2], _: &Task) -> Result<Outcome> {
        let claim = bezout::bezout(&ring, a, b)?;
        seal(ring, claim).map(Outcome::from)
    }

    answers!(Bezout);
}

impl Problem for [Element; 2] {
    fn difference(&self, read: &Self, _: &Ring) -> Option<String> {
        (self != read).then(|| "the elements differ".into())
    }
}
