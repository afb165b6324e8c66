//! The Jacobian matrix at all points of a witness at once: its rank, and its inverse.
//!
//! The matrix has its entries in K[T]/(q), which is a product of fields. Elimination goes on as
//! over one field until a pivot has no inverse, and then knows a factor of q (dynamic evaluation,
//! after Della Dora, Dicrescenzo and Duval, 1985). The random factors by which rows are mixed
//! affect the time alone: a rank is called short only where a whole column vanishes.

use super::evaluation::{Evaluation, each};
use super::flat::Flat;
use super::{Attempt, Miss, Points, Space, Witness};
use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;
use crate::algebra::transform::Spectrum;

pub type Matrix<K> = Vec<Vec<Dense<K>>>;

/// A row for each polynomial, and a column for each free coordinate.
fn jacobian<K: Field>(
    space: &Space<K>,
    flat: &Flat<K>,
    points: &Points<K>,
    polynomials: &[&Equation<K>],
) -> Attempt<Matrix<K>> {
    let k = &space.field;
    let mut rows = vec![Vec::new(); polynomials.len()];
    if flat.free.is_empty() {
        return Ok(rows);
    }
    let circuit = space.circuit(polynomials);
    let schedule = circuit.schedule(circuit.outputs.iter().copied());
    let evaluation = Evaluation::new(k, circuit, points, 1);
    for along in &flat.along {
        space.check()?;
        let variable = |j: usize| dense::constant(k, along[j].clone());
        let nodes = evaluation.propagate(&schedule, &variable, &|_| Spectrum::default());
        for (row, &node) in rows.iter_mut().zip(&evaluation.circuit.outputs) {
            row.push(nodes[node].element.clone());
        }
    }
    Ok(rows)
}

/// What an elimination is for, besides the rank.
enum Keep<'a, K: Field> {
    Nothing,
    /// It multiplies this by the determinant.
    Pivots(&'a mut Dense<K>),
    /// It clears the columns above the pivots too.
    Inverse,
}

/// Gaussian elimination on the first `columns` columns.
/// Stops with a factor of q if the rank falls short at its roots.
fn eliminate<K: Field>(
    space: &Space<K>,
    algebra: &Quotient<K>,
    rows: &mut Matrix<K>,
    columns: usize,
    mut keep: Keep<K>,
) -> Attempt<Option<Dense<K>>> {
    let k = &space.field;
    for column in 0..columns {
        space.check()?;
        let Some(first) = (column..rows.len()).find(|&i| !rows[i][column].is_empty()) else {
            return Ok(Some(algebra.modulus().to_vec()));
        };
        let mut pivot = rows.remove(first);
        let mut dice = None;
        // No one row need serve at every point, but a combination of several does.
        let inverse = loop {
            let zeros = match algebra.inverse(&pivot[column]) {
                Ok(inverse) => break inverse,
                Err(zeros) => zeros,
            };
            let helps =
                |row: &&Vec<Dense<K>>| !dense::remainder(k, &row[column], &zeros).is_empty();
            let Some(other) = rows[column..].iter().find(helps) else {
                rows.insert(column, pivot);
                return Ok(Some(zeros));
            };
            let factor = k.random(dice.get_or_insert_with(|| Dice::new(column as u64)));
            let entries = pivot.into_iter().zip(other);
            pivot =
                entries.map(|(entry, other)| dense::add_scaled(k, entry, &factor, other)).collect();
        };
        if let Keep::Pivots(product) = &mut keep {
            // Taking the pivot row up past the others is so many transpositions.
            let sign = k.integer(if (first - column) % 2 == 0 { 1 } else { -1 });
            **product = dense::scale(k, &sign, &algebra.mul(product, &pivot[column]));
        }
        let scaled =
            each(algebra, pivot[column + 1..].to_vec(), |entry| algebra.mul(&entry, &inverse));
        let cleared = rows.iter_mut().skip(if matches!(keep, Keep::Inverse) { 0 } else { column });
        each(algebra, cleared.filter(|row| !row[column].is_empty()).collect(), |row| {
            let factor = std::mem::take(&mut row[column]);
            for (entry, above) in row[column + 1..].iter_mut().zip(&scaled) {
                *entry = dense::sub(k, std::mem::take(entry), &algebra.mul(&factor, above));
            }
        });
        rows.insert(column, [vec![Vec::new(); column], vec![vec![k.one()]], scaled].concat());
    }
    Ok(None)
}

/// The factor of q at whose roots these polynomials and the hyperplanes have a Jacobian of rank
/// below n.
pub fn singular_factor<'a, K: Field>(
    space: &Space<K>,
    witness: &Witness<K>,
    polynomials: impl IntoIterator<Item = &'a Equation<K>>,
) -> Attempt<Dense<K>> {
    let k = &space.field;
    let (linear, higher): (Vec<_>, Vec<_>) = polynomials.into_iter().partition(|f| f.degree() <= 1);
    let flat = Flat::new(space, &witness.hyperplanes, linear)?;
    let mut rows = jacobian(space, &flat, &witness.points, &higher)?;
    let mut algebra = Quotient::new(k, witness.points.q.clone());
    while let Some(factor) = eliminate(space, &algebra, &mut rows, flat.free.len(), Keep::Nothing)?
    {
        algebra = Quotient::new(k, dense::quotient(k, algebra.modulus(), &factor));
        if algebra.degree() == 0 {
            break;
        }
        rows.iter_mut().flatten().for_each(|entry| *entry = algebra.reduce(std::mem::take(entry)));
    }
    Ok(dense::quotient(k, &witness.points.q, algebra.modulus()))
}

/// The norm of the determinant of the Jacobian of as many polynomials as the hyperplanes leave
/// variables. Nothing if it is 0.
pub fn jacobian_norm<K: Field>(
    space: &Space<K>,
    witness: &Witness<K>,
    polynomials: &[Equation<K>],
) -> Attempt<Option<K::Element>> {
    let k = &space.field;
    let points = &witness.points;
    if points.degree() == 0 {
        return Ok(Some(k.one()));
    }
    let flat = Flat::new(space, &witness.hyperplanes, [])?;
    let mut rows = jacobian(space, &flat, points, &Vec::from_iter(polynomials))?;
    let algebra = Quotient::new(k, points.q.clone());
    let mut determinant = vec![k.one()];
    if eliminate(space, &algebra, &mut rows, flat.free.len(), Keep::Pivots(&mut determinant))?
        .is_some()
    {
        return Ok(None);
    }
    Ok(Some(dense::norm(k, &determinant, &points.q)))
}

/// Enough of the polynomials for full rank, and a left inverse of their Jacobian.
pub fn left_inverse<'a, K: Field>(
    space: &Space<K>,
    flat: &Flat<K>,
    points: &Points<K>,
    polynomials: &[&'a Equation<K>],
) -> Attempt<(Vec<&'a Equation<K>>, Matrix<K>)> {
    let k = &space.field;
    let columns = flat.free.len();
    let mut rows = jacobian(space, flat, points, polynomials)?;
    for (i, row) in rows.iter_mut().enumerate() {
        row.resize(columns + polynomials.len(), Vec::new());
        row[columns + i] = vec![k.one()];
    }
    if eliminate(space, &Quotient::new(k, points.q.clone()), &mut rows, columns, Keep::Inverse)?
        .is_some()
    {
        return Err(Miss::Singular.into());
    }
    rows.truncate(columns);
    let is_used = |i: &usize| rows.iter().any(|row| !row[columns + i].is_empty());
    let used: Vec<_> = (0..polynomials.len()).filter(is_used).collect();
    let entries = |row: &Vec<Dense<K>>| used.iter().map(|i| row[columns + i].clone()).collect();
    Ok((used.iter().map(|&i| polynomials[i]).collect(), rows.iter().map(entries).collect()))
}
