//! The echelon form of a matrix of F4, with rows of it that suffice.
//!
//! The crate can tell which rows those are only by reducing them all, though most reduce to 0. It is
//! quicker to find the echelon form from random sums, and then to ask of each row only what it
//! leaves in the leading columns. That is a linear map, which one sweep from the right tabulates.

use groebner::{F4Field, Reducers, SparseRow, Zp};

use super::echelon::echelon;
use super::watch::entries;
use crate::algebra::dice::Dice;
use crate::algebra::echelon::Echelon;
use crate::algebra::field::{Field, Word};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::parallel;

/// The bits of a prime for which [`TERMS_UNREDUCED`] products fit in 128 bits.
pub const PRIME_BITS: u32 = 56;
const TERMS_UNREDUCED: usize = 1 << 15;

/// So many leading columns are tabulated in one sweep.
const BLOCK: usize = 16;

/// With shorter rows than this, on average, reducing them all costs less than a dense table.
const LONG_ROW: usize = 24;

type Values = [u64; BLOCK];

/// What a 1 in a column leaves in a block of the leading columns.
#[derive(Clone, Copy)]
enum ColumnRest {
    Nothing,
    /// It is the column with this place in the block.
    Itself(usize),
    /// At this place in the table.
    Tabulated(usize),
}

/// The reduced echelon form of the rows modulo the pivots, and the places of as many rows that
/// are independent.
pub fn echelon_with_rows(
    k: &Word,
    pivots: &mut Reducers<Zp>,
    rows: &[SparseRow<Zp>],
    columns: usize,
    dice: &mut Dice,
    control: &Control,
) -> Result<(Vec<SparseRow<Zp>>, Vec<usize>)> {
    if entries(pivots, rows) < LONG_ROW * (pivots.rows.len() + rows.len()) {
        return Ok(Zp::echelonize_traced(pivots, rows, columns));
    }
    let results = echelon(k, pivots, rows, columns, dice);
    if results.len() == rows.len() {
        return Ok((results, (0..rows.len()).collect()));
    }
    let leads: Vec<u32> = results.iter().map(|row| row.columns[0]).collect();
    let tabulate = |block| residues(k, pivots, rows, columns, block, control);
    let blocks = parallel::map(leads.chunks(BLOCK).collect(), tabulate);
    let blocks = blocks.into_iter().collect::<Result<Vec<_>>>()?;

    // Rows that begin far to the right meet the fewest pivots.
    let mut places: Vec<usize> = (0..rows.len()).collect();
    places.sort_by_key(|&place| std::cmp::Reverse(rows[place].columns[0]));
    let mut echelon = Echelon::new(k);
    let mut independent = Vec::new();
    for place in places {
        control.check()?;
        if independent.len() < leads.len()
            && echelon.insert(blocks.iter().flat_map(|block| block[place]).collect())
        {
            independent.push(place);
        }
    }
    match independent.len() == leads.len() {
        true => Ok((results, independent)),
        false => Err(Error::Undecided("an echelon form is not that of its rows".into())),
    }
}

/// What each row, reduced by the pivots, has in the columns of the block.
fn residues(
    k: &Word,
    pivots: &Reducers<Zp>,
    rows: &[SparseRow<Zp>],
    columns: usize,
    block: &[u32],
    control: &Control,
) -> Result<Vec<Values>> {
    let mut residues = vec![ColumnRest::Nothing; columns];
    for (place, &column) in block.iter().enumerate() {
        residues[column as usize] = ColumnRest::Itself(place);
    }
    let mut from_the_right: Vec<_> = pivots.rows.iter().collect();
    from_the_right.sort_by_key(|(_, columns)| std::cmp::Reverse(columns[0]));
    let mut table: Vec<Values> = Vec::new();
    for (place, columns) in from_the_right {
        control.check()?;
        let tail = &pivots.coefficients[*place][1..];
        let values = combination(k, &residues, &table, &columns[1..], tail);
        if values != [0; BLOCK] {
            residues[columns[0] as usize] = ColumnRest::Tabulated(table.len());
            table.push(values.map(|value| k.neg(&value)));
        }
    }
    let of_row =
        |row: &SparseRow<Zp>| combination(k, &residues, &table, &row.columns, &row.coefficients);
    Ok(rows.iter().map(of_row).collect())
}

fn combination(
    k: &Word,
    residues: &[ColumnRest],
    table: &[Values],
    columns: &[u32],
    coefficients: &[Zp],
) -> Values {
    debug_assert!(k.modulus() >> PRIME_BITS == 0);
    let mut sums = [0u128; BLOCK];
    for (columns, coefficients) in
        columns.chunks(TERMS_UNREDUCED).zip(coefficients.chunks(TERMS_UNREDUCED))
    {
        for (&column, c) in columns.iter().zip(coefficients) {
            let c = u128::from(c.value());
            match residues[column as usize] {
                ColumnRest::Nothing => {}
                ColumnRest::Itself(place) => sums[place] += c,
                ColumnRest::Tabulated(place) => {
                    for (sum, &value) in sums.iter_mut().zip(&table[place]) {
                        *sum += c * u128::from(value);
                    }
                }
            }
        }
        sums = sums.map(|sum| k.residue_of_digits(&[sum as u64, (sum >> 64) as u64]).into());
    }
    sums.map(|sum| sum as u64)
}
