//! The residue field F_p[t]/(q) of a closed point, and the rings (Z/p^n)[t]/(q) above it.

use num_bigint::{BigInt, BigUint};

use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::field::{Big, Field, PrimeField};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Monomial, Polynomial};

/// A polynomial in t. It is 0 exactly when it is empty.
pub type Residue = Dense<Big>;

pub struct ResidueRing {
    pub prime: Prime,
    algebra: Quotient<Big>,
}

impl ResidueRing {
    /// The field, for a monic irreducible `q`.
    pub fn new(prime: &Prime, q: Residue) -> Self {
        Self { prime: prime.clone(), algebra: Quotient::new(&Big::new(prime.get().clone()), q) }
    }

    /// The ring modulo a power of p. Elements of the field, and of lower rings, are elements of it.
    pub fn lifted(&self, exponent: usize) -> Self {
        let base = Big::new(self.prime.get().pow(exponent as u32));
        Self { prime: self.prime.clone(), algebra: Quotient::new(&base, self.modulus().to_vec()) }
    }

    pub fn base(&self) -> &Big {
        self.algebra.field()
    }

    pub fn modulus(&self) -> &[BigUint] {
        self.algebra.modulus()
    }

    pub fn degree(&self) -> usize {
        self.algebra.degree()
    }

    pub fn is_binary(&self) -> bool {
        *self.prime.get() == 2u8.into()
    }

    pub fn integer(&self, n: impl Into<BigInt>) -> Residue {
        dense::constant(self.base(), self.base().residue(&n.into()))
    }

    pub fn add(&self, a: Residue, b: &[BigUint]) -> Residue {
        dense::add(self.base(), a, b)
    }

    pub fn sub(&self, a: Residue, b: &[BigUint]) -> Residue {
        dense::sub(self.base(), a, b)
    }

    pub fn mul(&self, a: &[BigUint], b: &[BigUint]) -> Residue {
        self.algebra.mul(a, b)
    }

    pub fn pow(&self, a: &[BigUint], exponent: impl Into<BigUint>) -> Residue {
        self.algebra.pow(a, &exponent.into())
    }

    /// A sum of products, each with an integer coefficient.
    pub fn combination(&self, terms: &[(i64, &[&Residue])]) -> Residue {
        terms.iter().fold(Vec::new(), |sum, (c, factors)| {
            let product = factors.iter().fold(self.integer(*c), |it, factor| self.mul(&it, factor));
            self.add(sum, &product)
        })
    }

    pub fn monomial(&self, monomial: &Monomial, point: &[Residue]) -> Residue {
        let times =
            |product: Residue, (j, e): (usize, u32)| self.mul(&product, &self.pow(&point[j], e));
        monomial.powers().fold(self.integer(1), times)
    }

    pub fn evaluate(&self, f: &Polynomial, point: &[Residue]) -> Residue {
        let k = self.base();
        f.terms().iter().fold(Vec::new(), |sum, (monomial, c)| {
            dense::add_scaled(k, sum, &k.residue(c), &self.monomial(monomial, point))
        })
    }

    /// All coefficients over the prime field, zeros included.
    pub fn padded(&self, mut a: Residue) -> Vec<BigUint> {
        a.resize(self.degree(), self.base().zero());
        a
    }

    /// With the coefficients of least absolute value.
    pub fn signed(&self, a: &[BigUint]) -> Vec<BigInt> {
        a.iter().map(|c| self.base().signed(c)).collect()
    }
}

/// What only the field has.
impl ResidueRing {
    /// For a divisor that is not 0.
    pub fn over(&self, a: &[BigUint], divisor: &[BigUint]) -> Residue {
        self.mul(a, &self.algebra.inverse(divisor).expect("the divisor is not 0"))
    }

    /// In characteristic 2, the one root.
    pub fn binary_root(&self, a: &[BigUint]) -> Residue {
        self.pow(a, BigUint::from(1u8) << (self.degree() - 1))
    }

    /// Whether a·x² + b·xy + c·y², whose factors are distinct, has them over the field.
    pub fn splits(&self, [a, b, c]: [&Residue; 3]) -> bool {
        if self.is_binary() {
            // It has the roots of z² + z + ac/b², by Artin and Schreier.
            let trace = self.algebra.trace(&self.over(&self.mul(a, c), &self.mul(b, b)));
            return self.base().is_zero(&trace);
        }
        let discriminant = self.combination(&[(1, &[b, b]), (-4, &[a, c])]);
        self.pow(&discriminant, self.prime.get().pow(self.degree() as u32) >> 1) == self.integer(1)
    }

    /// Reduces the rows in place, and gives the row and column of each pivot. The matrix had an
    /// invertible minor on those.
    pub fn pivots(&self, rows: &mut [Vec<Residue>]) -> Vec<(usize, usize)> {
        let mut pivots: Vec<(usize, usize)> = Vec::new();
        for column in 0..rows.first().map_or(0, Vec::len) {
            let is_free = |i: &usize| pivots.iter().all(|pivot| pivot.0 != *i);
            let found = (0..rows.len()).filter(is_free).find(|&i| !rows[i][column].is_empty());
            let Some(i) = found else { continue };
            let inverse = self.over(&self.integer(1), &rows[i][column]);
            let pivot: Vec<_> = rows[i].iter().map(|entry| self.mul(entry, &inverse)).collect();
            for row in rows.iter_mut().filter(|row| !row[column].is_empty()) {
                let factor = row[column].clone();
                for (entry, taken) in row.iter_mut().zip(&pivot) {
                    *entry = self.sub(std::mem::take(entry), &self.mul(&factor, taken));
                }
            }
            rows[i] = pivot;
            pivots.push((i, column));
        }
        pivots
    }

    /// Some x with matrix·x = right, if there is one. The matrix has a row at least.
    pub fn solve(&self, matrix: &[Vec<Residue>], right: Vec<Residue>) -> Option<Vec<Residue>> {
        let width = matrix[0].len();
        let joined = |(row, entry): (&Vec<Residue>, Residue)| [&row[..], &[entry]].concat();
        let mut rows: Vec<_> = matrix.iter().zip(right).map(joined).collect();
        let mut solution = vec![Vec::new(); width];
        for (i, column) in self.pivots(&mut rows) {
            *solution.get_mut(column)? = rows[i][width].clone();
        }
        Some(solution)
    }
}
