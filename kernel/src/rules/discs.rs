//! Discs that hold the roots of a rational polynomial (SPEC section Z).

use super::{Check, Element, Integers, ONE, Rationals, ZERO, less, positive, require, same_length};
use crate::sturm::{homogeneous, integral};

maps! {
    /// Discs round the roots of a polynomial after they are multiplied by `scale`.
    pub struct Discs {
        pub scale: Element,
        pub discs: Vec<Disc>,
    }
}

arrays! {
    struct Disc {
        /// In Z[i].
        centre: Element,
        radius: Element,
    }
}

/// The squared modulus of a number of Q(i).
pub fn norm(z: &Element) -> Element {
    Rationals.dot(z.coefficients().iter().map(|part| (part, part)))
}

impl Disc {
    /// Whether all of it is farther than `reach` from the point.
    pub fn avoids(&self, point: &Element, reach: &Element) -> bool {
        let gap = Rationals.polynomials().subtract(&self.centre, point);
        less(&norm(&Rationals.add(&self.radius, reach)), &norm(&gap))
    }
}

impl Discs {
    /// Demands that the discs contain those of Gershgorin for the monic q.
    pub fn check(&self, q: &Element) -> Check {
        same_length(self.discs.len(), q.degree())?;
        let gaussian = Integers.modulo(&Element::polynomial(vec![ONE, ZERO, ONE]));
        for Disc { centre, radius } in &self.discs {
            gaussian.element(centre)?;
            Integers.elements([radius, &self.scale])?;
            positive([radius, &self.scale])?;
        }
        let p = homogeneous(&integral(q), &Element::variable(), &self.scale);
        for (i, Disc { centre, radius }) in self.discs.iter().enumerate() {
            let value = gaussian.value_at(&p, centre);
            let needed = gaussian.multiply(&value, &Element::integer(q.degree()));
            let mut allowed = norm(&Integers.multiply(radius, p.leading()));
            for other in self.discs[..i].iter().chain(&self.discs[i + 1..]) {
                allowed =
                    Integers.multiply(&allowed, &norm(&gaussian.subtract(centre, &other.centre)));
            }
            require(
                less(&norm(&needed), &allowed),
                "Z2: a disc is too small, or two have one centre",
            )?;
        }
        Ok(())
    }

    /// Demands that no two of the checked discs meet. Each then holds one root.
    pub fn check_apart(&self) -> Check {
        for (k, disc) in self.discs.iter().enumerate() {
            for other in &self.discs[..k] {
                require(
                    disc.avoids(&other.centre, &other.radius),
                    "A3: two discs meet",
                )?;
            }
        }
        Ok(())
    }

    /// For checked discs, the roots inside, on and outside this circle round 0.
    pub fn counts(&self, circle: &Element) -> Check<[i64; 3]> {
        Rationals.element(circle)?;
        positive([circle])?;
        let circle = Rationals.multiply(circle, &self.scale);
        let mut counts = [0; 3];
        for disc @ Disc { centre, radius } in &self.discs {
            let is_outside = disc.avoids(&ZERO, &circle);
            let is_inside = less(radius, &circle)
                && less(&norm(centre), &norm(&Rationals.subtract(&circle, radius)));
            require(is_inside || is_outside, "Z3: a disc meets the circle")?;
            counts[2 * usize::from(is_outside)] += 1;
        }
        Ok(counts)
    }
}
