//! A form over Q beside one over F_p, a row for each monomial.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::One;

use crate::algebra::chow::{ChowForm, bracket_monomial};
use crate::algebra::integer::Prime;
use crate::trace::Sides;

/// How the terms of two forms line up. Rows are written out only when asked for.
#[derive(Debug)]
pub struct Diff {
    /// For each monomial, its term on either side.
    rows: Vec<Sides<Option<usize>>>,
    /// A form is known up to a scalar. This one makes the first shared term agree.
    pub scale: BigInt,
    /// The number of rows on which the reduction and the form over F_p disagree.
    pub differing: usize,
}

/// The coefficients of one monomial.
#[derive(Debug, PartialEq, Eq)]
pub struct CoefficientRow {
    pub monomial: String,
    pub rational: BigInt,
    pub reduced: BigInt,
    /// Multiplied by [`Diff::scale`].
    pub modular: BigInt,
}

impl Diff {
    pub fn new(forms: &Sides<&ChowForm>, prime: &Prime) -> Self {
        let left = &forms.rational.terms;
        let right = &forms.modular.terms;
        let mut rows = Vec::with_capacity(left.len());
        let mut a = 0;
        let mut b = 0;
        loop {
            let order = match (left.get(a), right.get(b)) {
                (Some(x), Some(y)) => x.0.cmp(&y.0),
                (Some(_), None) => Ordering::Less,
                (None, Some(_)) => Ordering::Greater,
                (None, None) => break,
            };
            rows.push(Sides {
                rational: order.is_le().then_some(a),
                modular: order.is_ge().then_some(b),
            });
            a += usize::from(order.is_le());
            b += usize::from(order.is_ge());
        }
        let p = BigInt::from(prime.get().clone());
        let ratio = |row: &Sides<Option<usize>>| {
            let x = &left[row.rational?].1;
            let y = &right[row.modular?].1;
            (!prime.divides(x)).then_some(prime.least_residue(&(x * y.modinv(&p)?)))
        };
        let scale = rows.iter().find_map(ratio).unwrap_or_else(BigInt::one);
        let differs = |row: &&Sides<Option<usize>>| {
            let rational = row.rational.map_or(BigInt::ZERO, |a| left[a].1.clone());
            !prime.divides(&(rational - row.modular.map_or(BigInt::ZERO, |b| &right[b].1 * &scale)))
        };
        Self { differing: rows.iter().filter(differs).count(), scale, rows }
    }

    pub fn monomials(&self) -> usize {
        self.rows.len()
    }

    /// Row `index`, of the forms and the prime that this was made from.
    pub fn row(&self, index: usize, forms: &Sides<&ChowForm>, prime: &Prime) -> CoefficientRow {
        let left = self.rows[index].rational.map(|a| &forms.rational.terms[a]);
        let right = self.rows[index].modular.map(|b| &forms.modular.terms[b]);
        let rational = left.map(|term| term.1.clone()).unwrap_or_default();
        let scaled = right.map(|term| &term.1 * &self.scale).unwrap_or_default();
        CoefficientRow {
            monomial: left.or(right).map(|term| bracket_monomial(&term.0)).unwrap_or_default(),
            reduced: prime.least_residue(&rational),
            modular: prime.least_residue(&scaled),
            rational,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The rows for two points in the plane at 5, each given by the coefficients of [0], [1], [2].
    fn rows(rational: [i32; 3], modular: [i32; 3]) -> Vec<String> {
        let form = |coefficients: [i32; 3]| {
            let terms = (0..).zip(coefficients).filter(|term| term.1 != 0);
            ChowForm { terms: terms.map(|(j, c)| (vec![vec![j]], c.into())).collect() }
        };
        let forms = Sides { rational: &form(rational), modular: &form(modular) };
        let prime = Prime::new(5u8).unwrap();
        let diff = Diff::new(&forms, &prime);
        let rows = (0..diff.monomials()).map(|index| diff.row(index, &forms, &prime));
        assert_eq!(diff.differing, rows.clone().filter(|row| row.reduced != row.modular).count());
        let text = |r: CoefficientRow| {
            format!("{} {} {} {}", r.monomial, r.rational, r.reduced, r.modular)
        };
        rows.map(text).collect()
    }

    #[test]
    fn forms_that_agree_up_to_a_scalar_agree_in_every_row() {
        assert_eq!(rows([5, 3, 1], [0, 1, 2]), ["[0] 5 0 0", "[1] 3 -2 -2", "[2] 1 1 1"]);
    }

    #[test]
    fn a_monomial_of_one_side_alone_has_a_row() {
        assert_eq!(rows([1, 0, 7], [1, 2, 0]), ["[0] 1 1 1", "[1] 0 0 2", "[2] 7 2 0"]);
    }
}
