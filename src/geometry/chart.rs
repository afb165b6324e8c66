//! The chart c(A) = C([I | A]) of a Chow form, by evaluation and interpolation.
//!
//! The rows of [I | A] are special hyperplanes, so C([g | A']) is evaluated for a random g, and
//! A' = gA is put in at the end. The witness moves to one row after the other. A cone keeps its
//! first hyperplane, and its rows pass through the origin.
//!
//! The values come from Poisson's formula: the form at r + 1 hyperplanes is the product of the last
//! one over the points on the first r, times the form with infinity in its place. A slide gives the
//! change of that second factor, so all values have one common scale, which the division by the
//! first coefficient takes off.
//!
//! The draw must keep the nodes of the grid apart (else `Miss::Coincides`) and each slide regular,
//! which the slide checks. The set is defined over the prime field, so a coefficient outside it
//! refutes the result.

use std::ops::Range;

use super::curve::{Germ, Pencil};
use super::{Attempt, LinearForm, Miss, Pool, Set, Space, Witness};
use crate::algebra::chow::Grid;
use crate::algebra::dense;
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::algebra::reduced::{Equation, Reduced};
use crate::parallel;

/// The norms that one task takes.
const CHUNK: usize = 256;

/// The chart of a set, with first coefficient 1. Entry (i, j) of A is variable i·columns + j.
pub fn chart<K: Field>(
    space: &Space<K>,
    set: &Set<K>,
    grid: &Grid,
    dice: &mut Dice,
) -> Attempt<Equation<K>> {
    let k = &space.field;
    let rows = grid.rows;
    // g is a product of elementary shears. So it has determinant 1, and A' = gA can be put in one
    // shear at a time.
    let pairs = || (0..rows).flat_map(|i| (0..i).map(move |j| (i, j)));
    let shears = pairs().chain(pairs().map(|(i, j)| (j, i))).map(|pair| (pair, k.random(dice)));
    let shears: Vec<_> = shears.collect();
    let unit = |i| (0..rows).map(|j| k.integer((i == j).into())).collect();
    let mut g: Vec<Vec<_>> = (0..rows).map(unit).collect();
    for ((i, j), factor) in &shears {
        g.iter_mut().for_each(|row| row[*j] = k.add(&row[*j], &k.mul(factor, &row[*i])));
    }
    let mut draw = |count| (0..count).map(|_| k.random(dice)).collect::<Vec<_>>();
    let walk =
        Walk { space, grid, g, offsets: draw(rows * grid.columns), steps: draw(grid.degree + 1) };

    let mut values = vec![k.one(); grid.size()];
    for piece in &set.regular(space)?.pieces {
        walk.multiply(&piece.witness, &piece.pool, &k.one(), (0, 0), &mut values)?;
    }
    grid.interpolate(k, &mut values, &walk.offsets, &walk.steps).ok_or(Miss::Coincides)?;
    for (pair, factor) in &shears {
        space.check()?;
        grid.shear(k, &mut values, *pair, factor);
    }
    let terms = grid.descending().into_iter().filter(|&index| !k.is_zero(&values[index]));
    let terms: Vec<_> = terms.map(|index| (grid.monomial(index), &values[index])).collect();
    let scale = terms.first().and_then(|term| k.inverse(term.1)).ok_or(Miss::Refuted)?;
    let scalar = |(monomial, c)| {
        let c = k.mul(c, &scale);
        let scalar = k.coordinate(&c, 0);
        if k.embed(&scalar) == c { Ok((monomial, scalar)) } else { Err(Miss::Refuted.into()) }
    };
    terms.into_iter().map(scalar).collect::<Attempt<_>>().map(Reduced)
}

struct Walk<'a, K: Field> {
    space: &'a Space<K>,
    grid: &'a Grid,
    g: Vec<Vec<K::Element>>,
    offsets: Vec<K::Element>,
    steps: Vec<K::Element>,
}

impl<K: Field> Walk<'_, K> {
    fn axes(&self, row: usize) -> Range<usize> {
        row * self.grid.columns..(row + 1) * self.grid.columns
    }

    /// A row of [g | A'] at a point of the grid.
    fn form(&self, row: usize, index: usize) -> LinearForm<K> {
        let exponents = self.grid.matrix(index);
        let node = |axis: usize| {
            self.space.field.add(&self.offsets[axis], &self.steps[usize::from(exponents[axis])])
        };
        let constant = self.space.ambient().is_projective.then(|| self.space.field.zero());
        let entries = self.g[row].iter().cloned().chain(self.axes(row).map(node));
        LinearForm(constant.into_iter().chain(entries).collect())
    }

    /// Multiplies in the form of one piece, at the points from `start` on. These agree in the rows
    /// before `row`, to which the witness has moved at the cost of `scale`.
    fn multiply(
        &self,
        witness: &Witness<K>,
        pool: &Pool<K>,
        scale: &K::Element,
        (row, start): (usize, usize),
        mut values: &mut [K::Element],
    ) -> Attempt<()> {
        let k = &self.space.field;
        let points = &witness.points;
        if row + 1 == self.grid.rows {
            let chunks = values.chunks_mut(CHUNK).zip((start..).step_by(CHUNK)).collect();
            parallel::map(chunks, |(values, first)| {
                for (value, index) in
                    values.iter_mut().zip(first..).take_while(|_| self.space.check().is_ok())
                {
                    let norm = dense::norm(k, &points.value(k, &self.form(row, index)), &points.q);
                    *value = k.mul(value, &k.mul(scale, &norm));
                }
            });
            return Ok(self.space.check()?);
        }
        let mut groups = Vec::new();
        let mut first = start;
        while !values.is_empty() {
            let entries = |index| &self.grid.matrix(index)[self.axes(row)];
            let count =
                (0..values.len()).take_while(|i| entries(first + i) == entries(first)).count();
            let (group, rest) = values.split_at_mut(count);
            groups.push((first, group));
            values = rest;
            first += count;
        }
        let germ = Germ::new(self.space, witness, pool)?;
        let pencil = Pencil::releasing(k, germ.dimension(), self.space.ambient().cone(row));
        let targets: Vec<_> = groups.iter().map(|group| self.form(row, group.0)).collect();
        let slides = germ.slides(&pencil, &Vec::from_iter(&targets))?;
        let walks = parallel::map(groups.into_iter().zip(slides).collect(), |(group, slide)| {
            let ((first, values), (moved, factor)) = (group, slide);
            self.multiply(&moved, pool, &k.mul(scale, &factor), (row + 1, first), values)
        });
        walks.into_iter().collect()
    }
}
