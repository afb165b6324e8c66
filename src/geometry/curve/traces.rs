//! Traces of products of series over the algebra.

use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::field::Field;
use crate::algebra::transform::{Layout, Spectrum};
use crate::geometry::evaluation::each;
use crate::geometry::{Attempt, Space};

/// The coefficients in T that one task takes.
const CHUNK: usize = 32;

/// Trace(x·y) for each series x, to the precision of `y`.
///
/// With the duals of y's coefficients, a trace is a sum of plain products of series over the field.
pub fn traces<K: Field>(
    space: &Space<K>,
    algebra: &Quotient<K>,
    xs: &[Vec<Dense<K>>],
    y: &[Dense<K>],
) -> Attempt<Vec<Dense<K>>> {
    let k = &space.field;
    let length = y.len();
    let duals = each(algebra, y.iter().collect(), |coefficient| algebra.dual(coefficient));
    let layout = Layout::new(k, 2 * length - 1, (length * CHUNK) as f64);
    let column = |series: &[Dense<K>], place: usize| {
        let entry = |row: &Dense<K>| row.get(place).cloned().unwrap_or(k.zero());
        layout.forward(k, &dense::trimmed(k, series[..length].iter().map(entry).collect()))
    };
    let parts = each(algebra, (0..algebra.degree()).step_by(CHUNK).collect(), |start| {
        space.check()?;
        let mut sums = vec![Spectrum::default(); xs.len()];
        for place in start..algebra.degree().min(start + CHUNK) {
            let dual = column(&duals, place);
            for (sum, x) in sums.iter_mut().zip(xs) {
                layout.add_product(sum, 1, &column(x, place), &dual);
            }
        }
        Ok(sums.into_iter().map(|sum| layout.inverse(k, sum, 0..length)).collect())
    });
    parts.into_iter().try_fold(vec![Vec::new(); xs.len()], |sums, part: Attempt<Vec<_>>| {
        Ok(sums.into_iter().zip(part?).map(|(sum, part)| dense::add(k, sum, &part)).collect())
    })
}
