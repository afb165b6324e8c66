//! The echelon form of a matrix modulo a word, with no row lost.
//!
//! The crate reduces sums of rows in place of the rows. Its multipliers are the same in every run,
//! so an input can make them cancel. Sums with multipliers of our own check what it finds. Scaling
//! the rows would not do: two rows whose multipliers are proportional still cancel once in p times.

use groebner::{F4Field, Reducers, SparseRow, Zp};

use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, Word};

/// A lost row passes the check once in 2 to this power times at most.
const CHECKED_BITS: u32 = 48;

/// Below this prime it takes so many sums that every row is reduced instead.
const SUMMED_FROM: u64 = 1 << 12;

/// The reduced echelon form of the rows modulo the pivots, which are left as they were.
pub fn echelon(
    k: &Word,
    pivots: &mut Reducers<Zp>,
    rows: &[SparseRow<Zp>],
    columns: usize,
    dice: &mut Dice,
) -> Vec<SparseRow<Zp>> {
    if k.modulus() >= SUMMED_FROM && rows.len() > sums_needed(k) {
        let found = Zp::echelonize(pivots, rows, columns);
        if found.len() == rows.len() || spans(k, pivots, &found, rows, columns, dice) {
            return found;
        }
    }
    Zp::echelonize_traced(pivots, rows, columns).0
}

/// A random sum of rows that are not spanned is spanned once in p times.
fn sums_needed(k: &Word) -> usize {
    CHECKED_BITS.div_ceil(k.modulus().ilog2()) as usize
}

/// Makes pivots of rows in echelon form.
pub fn adopt(pivots: &mut Reducers<Zp>, rows: &[SparseRow<Zp>]) {
    for row in rows {
        pivots.rows.push((pivots.coefficients.len(), row.columns.clone()));
        pivots.coefficients.push(row.coefficients.clone());
    }
}

/// Whether the pivots and `found` span the rows.
fn spans(
    k: &Word,
    pivots: &mut Reducers<Zp>,
    found: &[SparseRow<Zp>],
    rows: &[SparseRow<Zp>],
    columns: usize,
    dice: &mut Dice,
) -> bool {
    let sums: Vec<_> = (0..sums_needed(k)).map(|_| random_sum(k, rows, columns, dice)).collect();
    adopt(pivots, found);
    let rests = Zp::reduce_rows(pivots, &sums, columns);
    pivots.rows.truncate(pivots.rows.len() - found.len());
    pivots.coefficients.truncate(pivots.coefficients.len() - found.len());
    rests.iter().all(|rest| rest.columns.is_empty())
}

fn random_sum(k: &Word, rows: &[SparseRow<Zp>], columns: usize, dice: &mut Dice) -> SparseRow<Zp> {
    let p = k.modulus();
    let mut sum = vec![0; columns];
    for row in rows {
        let factor = k.random(dice);
        for (&column, c) in row.columns.iter().zip(&row.coefficients) {
            let entry = &mut sum[column as usize];
            *entry = k.add(entry, &k.mul(&factor, &c.value()));
        }
    }
    let entries = (0..).zip(sum).filter(|entry| entry.1 != 0);
    let (columns, coefficients) = entries.map(|(column, c)| (column, Zp::new(c, p))).unzip();
    SparseRow { columns, coefficients }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The crate's two sums of these rows vanish.
    #[test]
    fn a_row_that_the_crate_loses_is_found() {
        let p = 2_147_483_659;
        let k = Word::new(p);
        let line = |c: u64| SparseRow {
            columns: vec![0, 1],
            coefficients: vec![Zp::new(1, p), Zp::new(p - c, p)],
        };
        let mut pivots = Reducers { coefficients: Vec::new(), rows: Vec::new() };
        adopt(&mut pivots, &[line(1)]);
        let rows = [407_864_600, 1_872_473_116, 2, 1, 1].map(line);
        assert_eq!(Zp::echelonize(&pivots, &rows, 2).len(), 0);
        for seed in 0..100 {
            let found = echelon(&k, &mut pivots, &rows, 2, &mut Dice::new(seed));
            assert_eq!(Vec::from_iter(found.iter().map(|row| &row.columns[..])), [[1]]);
            assert_eq!((pivots.rows.len(), pivots.coefficients.len()), (1, 1));
        }
    }
}
