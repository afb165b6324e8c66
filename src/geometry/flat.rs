//! The linear space in which the points of a witness move when their hyperplanes do.
//!
//! Linear equations are solved once, here, so that a lift has only the remaining coordinates as
//! unknowns. The values v_i must be free to vary, which fails if the hyperplanes depend on each
//! other or on the equations (`Miss::Dependent`).

use super::{Attempt, LinearForm, Miss, Space};
use crate::algebra::dense::{self, Dense};
use crate::algebra::echelon::Echelon;
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;

/// The solutions of some linear equations and of h_i = v_i, as
/// x = origin + Σ x_free·along + Σ v_i·across.
pub struct Flat<K: Field> {
    /// The variables that remain as coordinates.
    pub free: Vec<usize>,
    pub origin: Vec<K::Element>,
    pub along: Vec<Vec<K::Element>>,
    pub across: Vec<Vec<K::Element>>,
}

impl<K: Field> Flat<K> {
    pub fn new<'a>(
        space: &Space<K>,
        hyperplanes: &[LinearForm<K>],
        linear: impl IntoIterator<Item = &'a Equation<K>>,
    ) -> Attempt<Self> {
        let k = &space.field;
        let n = space.dimension;
        let r = hyperplanes.len();
        let mut echelon = Echelon::new(k);
        let row = |form: &LinearForm<K>| [form.linear(), &form.0[..1], &vec![k.zero(); r]].concat();
        for equation in linear {
            echelon.insert(row(&LinearForm::of_equation(k, n, equation)));
        }
        for (i, hyperplane) in hyperplanes.iter().enumerate() {
            let mut row = row(hyperplane);
            row[n + 1 + i] = k.integer(-1);
            echelon.insert(row);
        }
        let rows = echelon.reduced();
        // A pivot beyond the variables is a relation among the constant and the v_i alone.
        if rows.last().is_some_and(|row| row.0 >= n) {
            return Err(Miss::Dependent.into());
        }
        let vector = |column: usize| {
            let mut vector: Vec<_> = (0..n).map(|j| k.integer((j == column).into())).collect();
            rows.iter().for_each(|(pivot, row)| vector[*pivot] = k.neg(&row[column]));
            vector
        };
        let is_free = |j: &usize| rows.binary_search_by_key(j, |row| row.0).is_err();
        let free: Vec<_> = (0..n).filter(is_free).collect();
        Ok(Self {
            origin: vector(n),
            along: free.iter().copied().map(vector).collect(),
            across: (n + 1..=n + r).map(vector).collect(),
            free,
        })
    }

    /// The vector Σ v_i·across.
    pub fn displacement(&self, k: &K, values: &[K::Element]) -> Vec<K::Element> {
        let mut vector = vec![k.zero(); self.origin.len()];
        for (value, across) in values.iter().zip(&self.across).filter(|pair| !k.is_zero(pair.0)) {
            k.add_scaled(&mut vector, value, across);
        }
        vector
    }

    /// Coordinate `j` of `start` + Σ x_free·along.
    pub fn coordinate(&self, k: &K, j: usize, start: Dense<K>, free: &[Dense<K>]) -> Dense<K> {
        if let Ok(place) = self.free.binary_search(&j) {
            return free[place].clone();
        }
        let terms = self.along.iter().zip(free);
        terms.fold(start, |sum, (along, x)| dense::add_scaled(k, sum, &along[j], x))
    }
}
