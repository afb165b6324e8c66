//! Residues modulo a number of any size, with an elimination of our own.
//!
//! The modulus may be composite, if it has no factor below 2^16. As long as every leading
//! coefficient is a unit, the work is that modulo each of its primes at once.

use std::ops::{Add, Div, Mul, Neg, Sub};

use groebner::{F4Field, Reducers, SparseRow};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::F4Ring;
use super::watch::{NoBasis, Watch, entries, watched};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Big, Field, PrimeField};
use crate::algebra::integer::from_words;
use crate::control::Control;

/// The rows are taken to be spanned once this many random sums of them reduce to 0. A sum of rows
/// that are not does so once in 2^16 times at most.
const VANISHING_SUMS: usize = 3;

/// The bytes for each entry of a matrix, beside its digits.
const ENTRY_BYTES: usize = 96;

/// The limits are looked at after about this many products of words.
const PRODUCTS_BETWEEN_CHECKS: usize = 1 << 22;

/// The crate asks for 0 and 1 without naming a modulus, so those have none.
#[derive(Clone, Debug)]
pub struct Wide {
    value: BigInt,
    ring: Option<Big>,
}

impl F4Ring for Big {
    type Lent = Wide;

    fn lend(&self, a: &BigUint) -> Wide {
        Wide { value: a.clone().into(), ring: Some(self.clone()) }
    }

    fn take_back(&self, a: &Wide) -> BigUint {
        self.residue(&a.value)
    }
}

impl Wide {
    fn new(value: BigInt, ring: Option<Big>) -> Self {
        ring.map_or(Self { value: value.clone(), ring: None }, |k| k.lend(&k.residue(&value)))
    }
}

macro_rules! integer_operators {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Wide {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self::new(self.value.$method(other.value), self.ring.or(other.ring))
            }
        }
    )*};
}
integer_operators!(Add add, Sub sub, Mul mul);

impl Div for Wide {
    type Output = Self;

    /// The crate divides only by leading coefficients, and all that we give it are 1.
    fn div(self, other: Self) -> Self {
        assert!(other.is_one(), "the crate divides by a coefficient that is not 1");
        self
    }
}

impl Neg for Wide {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.value, self.ring)
    }
}

impl PartialEq for Wide {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl Zero for Wide {
    fn zero() -> Self {
        Self { value: BigInt::ZERO, ring: None }
    }

    fn is_zero(&self) -> bool {
        self.value.is_zero()
    }
}

impl One for Wide {
    fn one() -> Self {
        Self { value: BigInt::one(), ring: None }
    }
}

/// A row that is summed up in words, and reduced modulo the number only when an entry is read.
struct WideRow {
    ring: Big,
    modulus: BigUint,
    /// The words of a residue. A sum of products has twice as many, and one more.
    width: usize,
    sums: Vec<u64>,
    /// For each column the monic row that leads there: its columns, and a place in `coefficients`.
    pivots: Vec<Option<(Vec<u32>, usize)>>,
    coefficients: Vec<Vec<u64>>,
    control: Control,
    products: usize,
}

impl WideRow {
    /// Nothing if no coefficient names the modulus.
    fn new(
        watch: &mut Watch,
        pivots: &Reducers<Wide>,
        rows: &[SparseRow<Wide>],
        columns: usize,
    ) -> Result<Option<Self>, NoBasis> {
        let mut all = rows.iter().flat_map(|row| &row.coefficients);
        let Some(ring) = all.find_map(|c| c.ring.clone()) else { return Ok(None) };
        let modulus = ring.characteristic();
        let width = modulus.bits().div_ceil(64) as usize;
        watch.allow((entries(pivots, rows) * (ENTRY_BYTES + 16 * width)) as u64)?;
        let mut this = Self {
            ring,
            modulus,
            width,
            sums: vec![0; columns * (2 * width + 1)],
            pivots: vec![None; columns],
            coefficients: Vec::new(),
            control: watch.control.clone(),
            products: 0,
        };
        this.coefficients = pivots.coefficients.iter().map(|row| this.words(row)).collect();
        for (place, columns) in &pivots.rows {
            this.pivots[columns[0] as usize] = Some((columns.clone(), *place));
        }
        Ok(Some(this))
    }

    fn words(&self, coefficients: &[Wide]) -> Vec<u64> {
        let mut words = vec![0; coefficients.len() * self.width];
        for (slot, c) in words.chunks_mut(self.width).zip(coefficients) {
            slot.iter_mut().zip(c.value.iter_u64_digits()).for_each(|(word, digit)| *word = digit);
        }
        words
    }

    /// Takes the row out, reduced by the pivots.
    fn reduced(&mut self) -> Result<SparseRow<Wide>, NoBasis> {
        let mut rest = SparseRow { columns: Vec::new(), coefficients: Vec::new() };
        let length = 2 * self.width + 1;
        for column in 0..self.pivots.len() {
            let sum = &mut self.sums[column * length..][..length];
            if sum.iter().all(|&word| word == 0) {
                continue;
            }
            let entry = from_words(sum) % &self.modulus;
            sum.fill(0);
            match &self.pivots[column] {
                _ if entry.is_zero() => {}
                None => {
                    rest.columns.push(column as u32);
                    rest.coefficients.push(self.ring.lend(&entry));
                }
                Some((columns, place)) => {
                    let factor = (&self.modulus - entry).to_u64_digits();
                    let tail = &self.coefficients[*place][self.width..];
                    add_multiple(&mut self.sums, self.width, &factor, &columns[1..], tail);
                    self.products += columns.len() * self.width.pow(2);
                }
            }
            if self.products > PRODUCTS_BETWEEN_CHECKS {
                self.products = 0;
                self.control.check()?;
            }
        }
        Ok(rest)
    }

    /// Makes a reduced row monic, and a pivot.
    fn adopt(&mut self, mut row: SparseRow<Wide>) -> Result<SparseRow<Wide>, NoBasis> {
        self.control.check()?;
        let k = &self.ring;
        let inverse = k.lend(&NoBasis::unless_unit(k, &k.take_back(&row.coefficients[0]))?);
        row.coefficients = row.coefficients.into_iter().map(|c| c * inverse.clone()).collect();
        self.pivots[row.columns[0] as usize] = Some((row.columns.clone(), self.coefficients.len()));
        self.coefficients.push(self.words(&row.coefficients));
        Ok(row)
    }
}

/// Adds `factor` times a row, whose coefficients have `width` words each.
fn add_multiple(sums: &mut [u64], width: usize, factor: &[u64], columns: &[u32], row: &[u64]) {
    let length = 2 * width + 1;
    for (&column, coefficient) in columns.iter().zip(row.chunks_exact(width)) {
        let sum = &mut sums[column as usize * length..][..length];
        for (shift, &digit) in factor.iter().enumerate() {
            let (low, high) = sum[shift..].split_at_mut(width);
            let mut carry = 0u128;
            for (word, &other) in low.iter_mut().zip(coefficient) {
                carry += u128::from(digit) * u128::from(other) + u128::from(*word);
                *word = carry as u64;
                carry >>= 64;
            }
            for word in high {
                carry += u128::from(*word);
                *word = carry as u64;
                carry >>= 64;
                if carry == 0 {
                    break;
                }
            }
        }
    }
}

/// Most rows of F4 reduce to 0, so it is random sums of all rows that are reduced.
fn echelonize(
    mut sweep: WideRow,
    rows: &[SparseRow<Wide>],
    dice: &mut Dice,
) -> Result<Vec<SparseRow<Wide>>, NoBasis> {
    let words: Vec<_> = rows.iter().map(|row| sweep.words(&row.coefficients)).collect();
    let mut found = Vec::new();
    let mut vanished = 0;
    while vanished < VANISHING_SUMS && found.len() < rows.len() {
        for (row, words) in rows.iter().zip(&words) {
            add_multiple(&mut sweep.sums, sweep.width, &[dice.word()], &row.columns, words);
        }
        let rest = sweep.reduced()?;
        if rest.columns.is_empty() {
            vanished += 1;
        } else {
            vanished = 0;
            found.push(sweep.adopt(rest)?);
        }
    }
    // Until they are reduced by one another, the new rows are as full as the sums.
    for row in &mut found {
        let tail = sweep.words(&row.coefficients[1..]);
        add_multiple(&mut sweep.sums, sweep.width, &[1], &row.columns[1..], &tail);
        let tail = sweep.reduced()?;
        row.columns.splice(1.., tail.columns);
        row.coefficients.splice(1.., tail.coefficients);
    }
    Ok(found)
}

fn reduce_rows(
    mut sweep: WideRow,
    rows: &[SparseRow<Wide>],
) -> Result<Vec<SparseRow<Wide>>, NoBasis> {
    let reduce = |row: &SparseRow<Wide>| {
        let words = sweep.words(&row.coefficients);
        add_multiple(&mut sweep.sums, sweep.width, &[1], &row.columns, &words);
        sweep.reduced()
    };
    rows.iter().map(reduce).collect()
}

impl F4Field for Wide {
    fn echelonize(
        pivots: &Reducers<Self>,
        rows: &[SparseRow<Self>],
        columns: usize,
    ) -> Vec<SparseRow<Self>> {
        let work = |watch: &mut Watch| match WideRow::new(watch, pivots, rows, columns)? {
            Some(sweep) => echelonize(sweep, rows, &mut watch.dice),
            None => Ok(Vec::new()),
        };
        watched(work).unwrap_or_default()
    }

    fn reduce_rows(
        pivots: &Reducers<Self>,
        tails: &[SparseRow<Self>],
        columns: usize,
    ) -> Vec<SparseRow<Self>> {
        let work = |watch: &mut Watch| match WideRow::new(watch, pivots, tails, columns)? {
            Some(sweep) => reduce_rows(sweep, tails),
            None => Ok(tails.to_vec()),
        };
        watched(work).unwrap_or_else(|| tails.to_vec())
    }
}
