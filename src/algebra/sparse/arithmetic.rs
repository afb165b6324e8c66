//! The ring operations.

use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::{Monomial, Polynomial};

impl Polynomial {
    pub fn constant(c: impl Into<BigInt>) -> Self {
        Self::from_terms([(Monomial::one(), c.into())])
    }

    pub fn variable(index: usize) -> Self {
        Self::from_terms([(Monomial::variable(index), BigInt::from(1))])
    }

    /// The polynomial in one variable with these coefficients, from the lowest up.
    pub fn univariate(variable: usize, coefficients: &[BigInt]) -> Self {
        let term =
            |(e, c): (usize, &BigInt)| (Monomial::from_powers([(variable, e as u32)]), c.clone());
        Self::from_terms(coefficients.iter().enumerate().rev().map(term))
    }

    pub fn scaled(&self, factor: &BigInt) -> Self {
        Self::from_terms(self.terms().iter().map(|(monomial, c)| (monomial.clone(), c * factor)))
    }

    pub fn pow(&self, exponent: u32) -> Self {
        if let [(monomial, c)] = self.terms() {
            let powers = monomial.powers().map(|(v, e)| (v, e * exponent));
            return Self::from_terms([(Monomial::from_powers(powers), c.pow(exponent))]);
        }
        if self.is_zero() && exponent > 0 {
            return Self::default();
        }
        // In several variables, squaring costs more than multiplying by the short base.
        (0..exponent).fold(Self::constant(1), |power, _| &power * self)
    }

    /// The value at a rational point.
    pub fn at(&self, point: &[BigRational]) -> BigRational {
        // Over one denominator, so that only the sum is put in lowest terms.
        let common = point.iter().fold(BigInt::from(1), |lcm, x| lcm.lcm(x.denom()));
        let scaled: Vec<_> = point.iter().map(|x| x.numer() * (&common / x.denom())).collect();
        let term = |(monomial, c): &(Monomial, BigInt)| {
            let start = c * common.pow((self.degree() - monomial.degree()) as u32);
            monomial.powers().fold(start, |product, (j, e)| product * scaled[j].pow(e))
        };
        BigRational::new(self.terms().iter().map(term).sum(), common.pow(self.degree() as u32))
    }

    /// The terms of the highest degree.
    pub fn top_form(&self) -> Self {
        let top = self.terms().iter().take_while(|term| term.0.degree() == self.degree());
        Self { terms: top.cloned().collect() }
    }

    pub fn is_form(&self) -> bool {
        self.terms().last().is_none_or(|term| term.0.degree() == self.degree())
    }

    /// With each variable in another place.
    pub fn renamed(&self, place: impl Fn(usize) -> usize) -> Self {
        let moved = |m: &Monomial| Monomial::from_powers(m.powers().map(|(j, e)| (place(j), e)));
        Self::from_terms(self.terms.iter().map(|(m, c)| (moved(m), c.clone())))
    }

    /// With 1 for a variable.
    pub fn dehomogenised(&self, variable: usize) -> Self {
        let without =
            |m: &Monomial| Monomial::from_powers(m.powers().filter(|it| it.0 != variable));
        Self::from_terms(self.terms.iter().map(|(m, c)| (without(m), c.clone())))
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let divisor = Monomial::variable(variable);
        Self::from_terms(self.terms().iter().filter_map(|(monomial, c)| {
            Some((monomial.over(&divisor)?, c * monomial.exponent(variable)))
        }))
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        Polynomial::from_terms(self.terms().iter().chain(other.terms()).cloned())
    }
}

impl Neg for Polynomial {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.terms.iter_mut().for_each(|(_, c)| *c = -std::mem::take(c));
        self
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        -self.clone()
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        self + &-other
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        if let ([(left, a)], terms) | (terms, [(left, a)]) = (self.terms(), other.terms()) {
            // Multiplying by a term keeps the order.
            let terms = terms.iter().map(|(right, b)| (left.times(right), a * b)).collect();
            return Polynomial { terms };
        }
        let mut sums = FxHashMap::<Monomial, BigInt>::default();
        for (left, a) in self.terms() {
            for (right, b) in other.terms() {
                *sums.entry(left.times(right)).or_default() += a * b;
            }
        }
        Polynomial::from_terms(sums)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn polynomial() -> impl Strategy<Value = Polynomial> {
        let term = (0..3u32, 0..3u32, -3..4i32)
            .prop_map(|(a, b, c)| (Monomial::from_powers([(0, a), (1, b)]), BigInt::from(c)));
        prop::collection::vec(term, 0..5).prop_map(Polynomial::from_terms)
    }

    fn at(f: &Polynomial, point: [i32; 2]) -> BigInt {
        let power = |(v, e): (usize, u32)| BigInt::from(point[v]).pow(e);
        f.terms().iter().map(|(m, c)| c * m.powers().map(power).product::<BigInt>()).sum()
    }

    proptest! {
            #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

            #[test]
            fn operations_commute_with_evaluation(
                f in polynomial(), g in polynomial(), point in [-9..10i32, -9..10i32], e in 0..4u32
            ) {
                let a = at(&f, point);
    let b = at(&g, point);
                prop_assert_eq!(f.at(&point.map(|x| BigInt::from(x).into())), a.clone().into());
                prop_assert_eq!(at(&(&f + &g), point), &a + &b);
                prop_assert_eq!(at(&(&f - &g), point), &a - &b);
                prop_assert_eq!(at(&(&f * &g), point), &a * &b);
                prop_assert_eq!(at(&f.pow(e), point), a.pow(e));
                let leibniz = &(&f.derivative(0) * &g) + &(&f * &g.derivative(0));
                prop_assert_eq!((&f * &g).derivative(0), leibniz);
            }
        }
}
