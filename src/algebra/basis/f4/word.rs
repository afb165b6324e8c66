//! The crate's own residues modulo a word, under a watch.

use std::ops::{Add, Div, Mul, Neg, Sub};

use groebner::{F4Field, Modular, Reducers, SparseRow, Zp};
use num_traits::{One, Zero};

use super::F4Ring;
use super::echelon::{adopt, echelon};
use super::independent::echelon_with_rows;
use super::watch::{NoBasis, Watch, entries, watched};
use crate::algebra::field::Word;

/// The bytes for each entry of a matrix. The next one is built before we see it, so this allows
/// for its growth.
const ENTRY_BYTES: u64 = 48;

/// Rows are eliminated in batches of at most this many products, a second or two of work.
const BATCH_PRODUCTS: usize = 1 << 36;

/// The same modulo the long prime of a record, for which the crate has no vector code.
const RECORDED_BATCH_PRODUCTS: usize = 1 << 34;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Watched(Zp);

impl F4Ring for Word {
    type Lent = Watched;

    fn lend(&self, a: &u64) -> Watched {
        Watched(Zp::new(*a, self.modulus()))
    }

    fn take_back(&self, a: &Watched) -> u64 {
        a.0.residue_mod(self.modulus())
    }
}

macro_rules! forward_operators {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Watched {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}
forward_operators!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Watched {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Zero for Watched {
    fn zero() -> Self {
        Self(Zp::zero())
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl One for Watched {
    fn one() -> Self {
        Self(Zp::one())
    }
}

fn bare_pivots(pivots: &Reducers<Watched>) -> Reducers<Zp> {
    let bare = |coefficients: &Vec<Watched>| coefficients.iter().map(|c| c.0).collect();
    Reducers {
        coefficients: pivots.coefficients.iter().map(bare).collect(),
        rows: pivots.rows.clone(),
    }
}

fn bare_rows(rows: &[SparseRow<Watched>]) -> Vec<SparseRow<Zp>> {
    let bare = |row: &SparseRow<Watched>| SparseRow {
        columns: row.columns.clone(),
        coefficients: row.coefficients.iter().map(|c| c.0).collect(),
    };
    rows.iter().map(bare).collect()
}

fn watched_row(row: SparseRow<Zp>) -> SparseRow<Watched> {
    let coefficients = row.coefficients.into_iter().map(Watched).collect();
    SparseRow { columns: row.columns, coefficients }
}

fn echelonize(
    watch: &mut Watch,
    pivots: &Reducers<Watched>,
    rows: &[SparseRow<Watched>],
    columns: usize,
) -> Result<Vec<SparseRow<Watched>>, NoBasis> {
    let known = pivots.coefficients.iter().chain(rows.iter().map(|row| &row.coefficients));
    // Only the 0 and 1 that the crate makes itself name no modulus, and no row is made of those.
    let modulus = known.flatten().map(|c| c.0.modulus()).find(|&modulus| modulus != 0);
    let Some(k) = modulus.map(Word::new) else {
        assert!(rows.is_empty(), "the rows of a matrix name no modulus");
        return Ok(Vec::new());
    };
    let entries = entries(pivots, rows);
    let products = if watch.recorder.is_some() { RECORDED_BATCH_PRODUCTS } else { BATCH_PRODUCTS };
    let mut pivots = bare_pivots(pivots);
    let mut found: Vec<SparseRow<Zp>> = Vec::new();
    let mut pivoted = 0;
    for batch in rows.chunks(products / (entries + 1) + 1) {
        watch.allow(entries as u64 * ENTRY_BYTES)?;
        adopt(&mut pivots, &found[pivoted..]);
        pivoted = found.len();
        let batch = bare_rows(batch);
        match &mut watch.recorder {
            None => found.extend(echelon(&k, &mut pivots, &batch, columns, &mut watch.dice)),
            Some(recorder) => {
                let (results, independent) = echelon_with_rows(
                    &k,
                    &mut pivots,
                    &batch,
                    columns,
                    &mut watch.dice,
                    &watch.control,
                )?;
                let independent: Vec<_> = independent.iter().map(|&i| &batch[i]).collect();
                recorder.elimination(&pivots, &independent, &results, columns)?;
                found.extend(results);
            }
        }
    }
    Ok(found.into_iter().map(watched_row).collect())
}

impl F4Field for Watched {
    fn echelonize(
        pivots: &Reducers<Self>,
        rows: &[SparseRow<Self>],
        columns: usize,
    ) -> Vec<SparseRow<Self>> {
        watched(|watch| echelonize(watch, pivots, rows, columns)).unwrap_or_default()
    }

    fn reduce_rows(
        pivots: &Reducers<Self>,
        tails: &[SparseRow<Self>],
        columns: usize,
    ) -> Vec<SparseRow<Self>> {
        let reduce = |watch: &mut Watch| {
            let pivots = bare_pivots(pivots);
            let tails = bare_rows(tails);
            let reduced = Zp::reduce_rows(&pivots, &tails, columns);
            if let Some(recorder) = &mut watch.recorder {
                recorder.reduction(&pivots, &tails, &reduced, columns)?;
            }
            Ok(reduced.into_iter().map(watched_row).collect())
        };
        watched(reduce).unwrap_or_else(|| tails.to_vec())
    }
}
