//! The short vectors of a small lattice, as it is thinned out by one congruence after another.
//!
//! The basis is kept reduced (Lenstra, Lenstra and Lovász, 1982). One congruence then calls for a
//! change of basis with short entries, which floating point finds. The rows themselves are exact.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::algebra::field::{Field, Word};

pub const RANK: usize = 6;

/// Two neighbours swap when that shortens the first to less than this, in the square.
const LOVASZ: f64 = 0.75;

/// Rounding could make the swaps go round in a circle.
const MOST_STEPS: usize = 10_000;

type LatticeVector = [f64; RANK];

/// The coefficients of a combination of the rows.
type Combination = [i128; RANK];

pub struct Lattice {
    /// Only the first [`RANK`] entries of a row count for its length. The others are carried along.
    pub rows: Vec<Vec<BigInt>>,
    /// The binary logarithm of each row's distance from the span of those before it.
    pub heights: LatticeVector,
}

impl Lattice {
    /// All integer vectors, with so many entries in a row.
    pub fn new(width: usize) -> Self {
        let unit = |i: usize| (0..width).map(|j| u8::from(i == j).into()).collect();
        Self { rows: (0..RANK).map(unit).collect(), heights: [0.0; RANK] }
    }

    /// Keeps the vectors at which a linear map to a prime field vanishes. The lengths of the rows
    /// must lie within a factor of 2^70, or the change of basis may overflow.
    pub fn restrict(&mut self, k: &Word, map: impl Fn(&[BigInt]) -> u64) {
        let values: Vec<_> = self.rows.iter().map(|row| map(row)).collect();
        let Some(pivot) = values.iter().position(|&value| value != 0) else { return };
        let scale = k.neg(&k.inverse(&values[pivot]).unwrap_or_default());
        let mut kernel = [[0; RANK]; RANK];
        for (i, combination) in kernel.iter_mut().enumerate() {
            combination[i] = 1;
            combination[pivot] = k.balanced(k.mul(&values[i], &scale)).into();
        }
        kernel[pivot][pivot] = k.modulus().into();

        let measured = self.rows.iter().flat_map(|row| &row[..RANK]);
        let shift = measured.map(BigInt::bits).max().unwrap_or(0).saturating_sub(200);
        let rounded = |entry: &BigInt| (entry >> shift).to_f64().unwrap_or(0.0);
        let rows = std::array::from_fn(|i| std::array::from_fn(|j| rounded(&self.rows[i][j])));
        self.heights = reduce(&mut kernel, &rows).map(|square| square.log2() / 2.0 + shift as f64);

        let entry = |combination: &Combination, j: usize| {
            combination.iter().zip(&self.rows).map(|(&c, row)| &row[j] * c).sum()
        };
        let row = |combination| (0..self.rows[0].len()).map(|j| entry(combination, j)).collect();
        self.rows = kernel.iter().map(row).collect();
    }
}

fn dot(a: &LatticeVector, b: &LatticeVector) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn add_scaled(sum: &mut LatticeVector, factor: f64, vector: &LatticeVector) {
    sum.iter_mut().zip(vector).for_each(|(sum, entry)| *sum += factor * entry);
}

/// Reduces a basis that is given as combinations of some rows. Gives the square of each height.
fn reduce(basis: &mut [Combination; RANK], rows: &[LatticeVector; RANK]) -> LatticeVector {
    // Each vector is computed afresh from its exact combination, so errors do not add up.
    let vector = |combination: &Combination| {
        let mut sum = [0.0; RANK];
        combination.iter().zip(rows).for_each(|(&c, row)| add_scaled(&mut sum, c as f64, row));
        sum
    };
    let mut vectors = [[0.0; RANK]; RANK];
    let mut orthogonal = [[0.0; RANK]; RANK];
    let mut squares = [0.0; RANK];
    let mut i = 0;
    for _ in 0..MOST_STEPS {
        let mut rest = vector(&basis[i]);
        let before = dot(&rest, &rest);
        for j in (0..i).rev() {
            let multiple = (dot(&rest, &orthogonal[j]) / squares[j]).round();
            if multiple != 0.0 {
                add_scaled(&mut rest, -multiple, &vectors[j]);
                let earlier = basis[j];
                let multiple = multiple as i128;
                let terms = basis[i].iter_mut().zip(earlier);
                terms.for_each(|(c, other)| *c = c.wrapping_sub(other.wrapping_mul(multiple)));
            }
        }
        // A vector that has shrunk by much has lost its accuracy.
        if dot(&rest, &rest) * 1e6 < before {
            continue;
        }
        vectors[i] = rest;
        let mut last = 0.0;
        for j in 0..i {
            last = dot(&rest, &orthogonal[j]) / squares[j];
            add_scaled(&mut rest, -last, &orthogonal[j]);
        }
        orthogonal[i] = rest;
        squares[i] = dot(&rest, &rest);
        if i > 0 && squares[i] < (LOVASZ - last * last) * squares[i - 1] {
            basis.swap(i - 1, i);
            i -= 1;
        } else if i + 1 == RANK {
            return squares;
        } else {
            i += 1;
        }
    }
    [f64::NAN; RANK]
}
