//! Power series over a residue field, up to some order.

use std::collections::BTreeMap;

use super::closed::ClosedPoint;
use super::residue::{Residue, ResidueRing};
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::error::Result;

/// The terms that are not 0, by increasing degree.
#[derive(Clone, Default)]
pub struct Jet(BTreeMap<Monomial, Residue>);

/// The series in which terms of a degree above `order` are dropped.
#[derive(Clone, Copy)]
pub struct Jets<'a> {
    pub field: &'a ResidueRing,
    pub order: usize,
    pub control: &'a Control,
}

impl Jet {
    /// The least degree of a term. Nothing for 0.
    pub fn multiplicity(&self) -> Option<usize> {
        self.0.keys().next().map(Monomial::degree)
    }

    /// That of the product of these variables, which may repeat.
    pub fn coefficient(&self, variables: &[usize]) -> Residue {
        let monomial = Monomial::from_powers(variables.iter().map(|&j| (j, 1)));
        self.0.get(&monomial).cloned().unwrap_or_default()
    }
}

impl Jets<'_> {
    fn sum(&self, terms: impl IntoIterator<Item = (Monomial, Residue)>) -> Jet {
        let mut sums = BTreeMap::<Monomial, Residue>::new();
        for (monomial, c) in terms.into_iter().filter(|term| term.0.degree() <= self.order) {
            let sum = sums.entry(monomial).or_default();
            *sum = self.field.add(std::mem::take(sum), &c);
        }
        sums.retain(|_, c| !c.is_empty());
        Jet(sums)
    }

    /// A variable plus a multiple of another, or plus a constant.
    pub fn shifted(&self, variable: usize, factor: Residue, other: Option<usize>) -> Jet {
        let other = other.map_or_else(Monomial::one, Monomial::variable);
        self.sum([(Monomial::variable(variable), self.field.integer(1)), (other, factor)])
    }

    fn mul(&self, f: &Jet, g: &Jet) -> Jet {
        let mut products = Vec::new();
        for (m, a) in &f.0 {
            let kept = g.0.iter().take_while(|(n, _)| m.degree() + n.degree() <= self.order);
            products.extend(kept.map(|(n, b)| (m.times(n), self.field.mul(a, b))));
        }
        self.sum(products)
    }

    /// The Taylor series of a polynomial at a point, in those variables that may move.
    pub fn taylor(&self, f: &Polynomial, point: &ClosedPoint, moving: &[usize]) -> Result<Jet> {
        let one = self.sum([(Monomial::one(), self.field.integer(1))]);
        let mut powers = vec![vec![one]; point.coordinates.len()];
        let mut terms = Vec::new();
        for (monomial, c) in f.terms() {
            self.control.check()?;
            let mut product = self.sum([(Monomial::one(), self.field.integer(c.clone()))]);
            for (j, e) in monomial.powers() {
                while powers[j].len() <= e as usize {
                    let value = point.coordinates[j].clone();
                    let base = match moving.contains(&j) {
                        true => self.shifted(j, value, None),
                        false => self.sum([(Monomial::one(), value)]),
                    };
                    let next = self.mul(&powers[j][powers[j].len() - 1], &base);
                    powers[j].push(next);
                }
                product = self.mul(&product, &powers[j][e as usize]);
            }
            terms.extend(product.0);
        }
        Ok(self.sum(terms))
    }

    /// With a series that has no constant term in the place of a variable, by Horner's rule.
    pub fn substituted(&self, f: &Jet, variable: usize, value: &Jet) -> Result<Jet> {
        let mut result = Jet::default();
        for e in (0..=f.0.keys().map(|m| m.exponent(variable)).max().unwrap_or(0)).rev() {
            self.control.check()?;
            let power = Monomial::from_powers([(variable, e)]);
            let terms = f.0.iter().filter(|term| term.0.exponent(variable) == e);
            let coefficient = terms.filter_map(|(m, c)| Some((m.over(&power)?, c.clone())));
            result = self.sum(self.mul(&result, value).0.into_iter().chain(coefficient));
        }
        Ok(result)
    }

    pub fn derivative(&self, f: &Jet, variable: usize) -> Jet {
        self.sum(f.0.iter().filter_map(|(m, c)| {
            let factor = self.field.integer(m.exponent(variable));
            Some((m.over(&Monomial::variable(variable))?, self.field.mul(c, &factor)))
        }))
    }

    /// The series in the other variables that solves f = 0, where f has a linear term in this one.
    /// Each round settles one more degree.
    pub fn root(&self, f: &Jet, variable: usize) -> Result<Jet> {
        let factor = self.field.over(&self.field.integer(-1), &f.coefficient(&[variable]));
        let mut root = Jet::default();
        for order in 1..=self.order {
            let error = Self { order, ..*self }.substituted(f, variable, &root)?.0.into_iter();
            let correction = error.map(|(m, c)| (m, self.field.mul(&c, &factor)));
            root = self.sum(root.0.into_iter().chain(correction));
        }
        Ok(root)
    }

    /// The strict transform f(x, xy)/x² of a double point.
    pub fn blown_up(&self, f: &Jet, [x, y]: [usize; 2]) -> Jet {
        self.sum(f.0.iter().map(|(m, c)| {
            (Monomial::from_powers([(x, m.degree() as u32 - 2), (y, m.exponent(y))]), c.clone())
        }))
    }
}
