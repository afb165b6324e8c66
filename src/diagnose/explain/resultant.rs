//! The resultant of a polynomial with the primitive Chow form of a slice.
//!
//! That is a^d times the product of its values, where d is its degree and a the form's leading
//! coefficient. The product alone may be a unit at p, when another point of the slice escapes.

use num_bigint::BigInt;
use num_traits::One;

use super::evidence::{Effort, Evidence, THOSE_POINTS};
use super::narrator::{Named, Narrator};
use crate::algebra::dense;
use crate::algebra::field::{Field, PrimeField, Word};
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Polynomial;
use crate::decompose::Run;
use crate::describe::Section;
use crate::error::Result;
use crate::geometry::{Attempt, Space};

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
        self.on_slices(&part.selection, [slices, 1], &|_, section, _, slice| {
            let (lead, resultant) = self.on_section(f, part, section)?;
            let opening = if slice.is_empty() { format!("{place} ") } else { slice };
            Ok(self.cite(resultant, Effort::Slice, |integer| match lead.is_one() {
                true => format!("{opening}the product of the values of {name} is {integer}"),
                false if opening.starts_with(THOSE_POINTS) => {
                    format!("their resultant with {name} is {integer}")
                }
                false => format!("{opening}the resultant with {name} is {integer}"),
            }))
        })
    }

    /// The leading coefficient and the resultant.
    fn on_section(
        &self,
        f: &Polynomial,
        part: &Named,
        section: &Section,
    ) -> Attempt<(BigInt, BigInt)> {
        let runs = &self.pair.rational;
        let slice = |space: &Space<Word>, run: &Run<Word>| {
            part.selection
                .on_any_hyperplanes(space, run)?
                .moved(space, &section.forms(&space.field).0)
        };
        let form = runs.reconstruct(self.budget, &|space, run, _| {
            let mut product = vec![1];
            for piece in &slice(space, run)?.pieces {
                product =
                    dense::mul(&space.field, &product, &piece.points().on_moment_curve(space)?);
            }
            Ok((product.len(), product))
        })?;
        let lead = BigInt::from(form.denominator);
        let mut resultant = runs.reconstruct(self.budget, &|space, run, _| {
            let k = &space.field;
            let reduced = Reduced::new(k, f);
            let norm = slice(space, run)?.norm(k, |points| Ok(points.evaluate(space, &reduced)))?;
            Ok(((), vec![k.mul(&norm, &k.power(k.residue(&lead), f.degree() as u64))]))
        })?;
        Ok((lead, resultant.numerators.remove(0)))
    }
}
