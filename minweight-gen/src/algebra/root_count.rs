//! Exact counts of roots, by Sturm chains over the integers.
//!
//! The map z = (1 + w)/(1 - w) takes the left half plane to the unit disc, where the argument
//! principle turns the count into a Cauchy index. Unlike the Schur–Cohn recursion, which breaks
//! down on every unit, a Sturm chain has no singular case: roots on the circle, and pairs mirrored
//! in it, collect in its last member.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::Polynomial;

/// How many roots, with multiplicity, are not strictly inside the unit circle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct CircleCount {
    pub on: usize,
    pub outside: usize,
}

/// Locates the roots of a non-zero polynomial relative to the unit circle.
pub(super) fn unit_circle(polynomial: &Polynomial) -> CircleCount {
    let image = to_half_plane(polynomial);
    let degree = image.degree();

    // On the axis w = it, the image is i^degree · (first(t) - i·second(t)).
    let part = |parity: usize| {
        let terms = image.coefficients().iter().rev().enumerate();
        Polynomial::from_descending(terms.map(|(drop, c)| match (drop % 2 == parity, drop % 4) {
            (false, _) => BigInt::ZERO,
            (true, 0 | 1) => c.clone(),
            (true, _) => -c,
        }))
    };
    let chain = Chain::new(part(0), part(1));
    let on_axis = real_roots(chain.last());

    // The index is the number of roots on the left less the number on the right.
    let outside = ((degree - on_axis) as isize - chain.cauchy_index()) / 2;
    let at_minus_one = polynomial.degree() - degree;
    CircleCount {
        on: on_axis + at_minus_one,
        outside: outside as usize,
    }
}

/// Whether a polynomial without repeated roots has a real root above 1.
pub(super) fn has_root_above_one(polynomial: &Polynomial) -> bool {
    if (polynomial.at_one() * polynomial.leading()).is_negative() {
        return true;
    }
    let chain = Chain::new(polynomial.clone(), polynomial.derivative());
    chain.sign_changes(Polynomial::at_one) > chain.sign_changes(Polynomial::leading)
}

/// How many real roots a polynomial without repeated roots has: in all, and above 0.
pub(super) fn real_and_positive(polynomial: &Polynomial) -> (usize, usize) {
    let chain = Chain::new(polynomial.clone(), polynomial.derivative());
    let at_zero = chain.sign_changes(|member| member.coefficients()[0].clone());
    let positive = at_zero - chain.sign_changes(Polynomial::leading);
    (chain.cauchy_index() as usize, positive)
}

/// The primitive greatest common divisor. `first` is not zero, and of no lower degree.
pub(super) fn gcd(first: &Polynomial, second: &Polynomial) -> Polynomial {
    Chain::new(first.clone(), second.clone()).last()
}

/// (1 - w)^n · p((1 + w)/(1 - w)), which loses one degree for each root of p at -1.
fn to_half_plane(polynomial: &Polynomial) -> Polynomial {
    let (above, below) = (
        Polynomial::from_descending([1, 1]),
        Polynomial::from_descending([-1, 1]),
    );
    let mut image = Polynomial::from_ascending(Vec::new());
    let mut power = Polynomial::from_descending([1]);
    for coefficient in polynomial.coefficients().iter().rev() {
        image = above.times(&image).plus(&power.map(|c| c * coefficient));
        power = below.times(&power);
    }
    image
}

/// The number of real roots, with multiplicity.
fn real_roots(mut polynomial: Polynomial) -> usize {
    let mut count = 0;
    while polynomial.degree() > 0 {
        let derivative = polynomial.derivative();
        let chain = Chain::new(polynomial, derivative);
        count += chain.cauchy_index() as usize;
        polynomial = chain.last();
    }
    count
}

/// Non-zero polynomials, each a positive multiple of the negated remainder of the two before.
struct Chain(Vec<Polynomial>);

impl Chain {
    /// Dividing by the subresultant factors keeps the growth of the coefficients linear.
    fn new(first: Polynomial, mut next: Polynomial) -> Self {
        let mut members = vec![first];
        let (mut leading, mut scale) = (BigInt::one(), BigInt::one());
        while !next.is_zero() {
            let previous = &members[members.len() - 1];
            let gap = (previous.degree() - next.degree()) as u32;
            let divisor = -(leading * scale.pow(gap));
            let remainder = pseudo_remainder(previous, &next).map(|c| c / &divisor);
            leading = next.leading().abs();
            if gap > 0 {
                scale = leading.pow(gap) / scale.pow(gap - 1);
            }
            members.push(std::mem::replace(&mut next, remainder));
        }
        Self(members)
    }

    fn last(&self) -> Polynomial {
        let last = &self.0[self.0.len() - 1];
        if last.degree() == 0 {
            Polynomial::from_descending([1])
        } else {
            last.primitive()
        }
    }

    fn sign_changes(&self, value: impl Fn(&Polynomial) -> BigInt) -> usize {
        let values = self.0.iter().map(value).filter(|value| !value.is_zero());
        let signs: Vec<bool> = values.map(|value| value.is_negative()).collect();
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
    }

    /// The Cauchy index of the second member over the first, on the whole line.
    fn cauchy_index(&self) -> isize {
        let far_left = |p: &Polynomial| {
            if p.degree() % 2 == 0 {
                p.leading()
            } else {
                -p.leading()
            }
        };
        self.sign_changes(far_left) as isize - self.sign_changes(Polynomial::leading) as isize
    }
}

/// The remainder of |c|^(gap + 1) · `dividend`, where c is the divisor's leading coefficient.
fn pseudo_remainder(dividend: &Polynomial, divisor: &Polynomial) -> Polynomial {
    let leading = divisor.leading();
    let (scale, sign) = (leading.abs(), leading.signum());
    let mut rest = dividend.coefficients().to_vec();
    for shift in (0..=dividend.degree() - divisor.degree()).rev() {
        let top = rest.pop().unwrap_or_default() * &sign;
        for c in &mut rest {
            *c *= &scale;
        }
        for (target, c) in rest[shift..].iter_mut().zip(divisor.coefficients()) {
            *target -= &top * c;
        }
    }
    Polynomial::from_ascending(rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_add_up_over_products_of_known_factors() {
        let factors: [(&[i32], usize, usize); 12] = [
            (&[1, 0], 0, 0),
            (&[1, -1], 1, 0),
            (&[1, 1], 1, 0),
            (&[1, -2], 0, 1),
            (&[-2, 1], 0, 0),
            (&[1, 0, 1], 2, 0),
            (&[1, 0, 4], 0, 2),
            (&[4, 0, 1], 0, 0),
            (&[1, -3, 1], 0, 1),
            (&[1, 1, -1], 0, 1),
            (&[1, 0, -1, -1], 0, 1),
            (&[1, -1, -1, -1, 1], 2, 1),
        ];
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let mut product = Polynomial::from_descending([1]);
            let mut expected = CircleCount { on: 0, outside: 0 };
            for _ in 0..rng.usize(1..7) {
                let (factor, on, outside) = factors[rng.usize(..factors.len())];
                product = product.times(&Polynomial::from_descending(factor.iter().copied()));
                expected.on += on;
                expected.outside += outside;
            }
            assert_eq!(unit_circle(&product), expected, "{product}");
        }
    }
}
