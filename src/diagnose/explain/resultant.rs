//! The resultant of a polynomial with the primitive Chow form of a slice.
//!
//! That is a^d times the product of its values, where d is its degree and a the form's leading
//! coefficient. The product alone may be a unit at p, when another point of the slice escapes.

use num_bigint::BigInt;
use num_traits::One;

use super::citation::{Difficulty, Evidence};
use super::evidence::THOSE_POINTS;
use super::narrator::{Named, Narrator};
use crate::algebra::dense;
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Polynomial;
use crate::describe::{ExactSlice, slice_on};
use crate::error::Result;
use crate::geometry::Attempt;

impl Narrator<'_> {
    /// Why `f` vanishes modulo p on some of a set, from the first of so many slices that shows it.
    /// `place` points to the set.
    pub fn resultant(
        &self,
        f: &Polynomial,
        name: &str,
        part: &Named,
        place: &str,
        slices: usize,
    ) -> Result<Option<Evidence>> {
        let slices = if part.sketch.dimension == 0 { 1 } else { slices };
        self.on_slices(&part.selection, [slices, 1], &|subject, section, moved, slice| {
            let (lead, resultant) = self.on_slice(f, &slice_on(subject, section, moved)?)?;
            let opening = if slice.is_empty() { format!("{place} ") } else { slice };
            Ok(self.cite(resultant, Difficulty::Slice, |integer| match lead.is_one() {
                true => format!("{opening}the product of the values of {name} is {integer}"),
                false if opening.starts_with(THOSE_POINTS) => {
                    format!("their resultant with {name} is {integer}")
                }
                false => format!("{opening}the resultant with {name} is {integer}"),
            }))
        })
    }

    /// The leading coefficient and the resultant.
    fn on_slice(&self, f: &Polynomial, slice: &ExactSlice) -> Attempt<(BigInt, BigInt)> {
        let runs = &self.pair.rational;
        let form = runs.reconstruct_without_runs(self.budget, &|space| {
            let product = slice.witness(&space.field)?.points.on_moment_curve(space)?;
            Ok((product.len(), product))
        })?;
        let lead = BigInt::from(form.denominator);
        let mut resultant = runs.reconstruct_without_runs(self.budget, &|space| {
            let k = &space.field;
            let points = slice.witness(&space.field)?.points;
            let norm = dense::norm(k, &points.evaluate(space, &Reduced::new(k, f)), &points.q);
            Ok(((), vec![k.mul(&norm, &k.power(k.residue(&lead), f.degree() as u64))]))
        })?;
        Ok((lead, resultant.numerators.remove(0)))
    }
}
