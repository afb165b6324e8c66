//! Writing down the eliminations of one run, so that they can be repeated modulo other primes.
//!
//! The crate hands over bare coefficients. Each row is a multiple of an equation or of an earlier
//! result, and modulo a large random prime its coefficients tell of which. Where two have the same,
//! they have the same over Q, and either will do.

use groebner::{Modular, Reducers, SparseRow, Zp};
use rustc_hash::FxHashMap;

use crate::error::{Error, Result};

/// The coefficients of an element, in these columns. The first elements are the equations, and
/// the results of the rounds follow.
pub struct Row {
    pub element: usize,
    pub columns: Vec<u32>,
}

/// One matrix. Its rows, reduced by the pivots, are independent, and the results are their reduced
/// echelon form.
pub struct Round {
    pub columns: usize,
    /// Monic, each with the leading column first.
    pub pivots: Vec<Row>,
    pub rows: Vec<Row>,
    /// The columns of each, ascending.
    pub results: Vec<Vec<u32>>,
}

pub struct Recorder {
    prime: u64,
    /// The latest element with each list of coefficients.
    known: FxHashMap<Vec<u64>, usize>,
    elements: usize,
    rounds: Vec<Round>,
    bytes: usize,
}

impl Recorder {
    pub fn new(prime: u64, equations: Vec<Vec<u64>>) -> Self {
        let known = FxHashMap::default();
        let mut this = Self { prime, known, elements: 0, rounds: Vec::new(), bytes: 0 };
        equations.into_iter().for_each(|coefficients| this.add_element(coefficients));
        this
    }

    pub fn bytes(&self) -> u64 {
        self.bytes as u64
    }

    pub fn into_rounds(self) -> Vec<Round> {
        self.rounds
    }

    pub fn element(&self, coefficients: &[u64]) -> Result<usize> {
        let unknown = || Error::Undecided("a step of a Gröbner basis could not be followed".into());
        self.known.get(coefficients).copied().ok_or_else(unknown)
    }

    fn add_element(&mut self, coefficients: Vec<u64>) {
        self.bytes += size_of_val(&coefficients[..]);
        self.known.insert(coefficients, self.elements);
        self.elements += 1;
    }

    fn add_round(&mut self, round: Round, results: impl IntoIterator<Item = Vec<u64>>) {
        let rows = round.pivots.iter().chain(&round.rows).map(|row| &row.columns);
        self.bytes += rows.chain(&round.results).map(|row| size_of_val(&row[..])).sum::<usize>();
        self.rounds.push(round);
        results.into_iter().for_each(|coefficients| self.add_element(coefficients));
    }

    fn words(&self, coefficients: &[Zp]) -> Vec<u64> {
        coefficients.iter().map(|c| c.residue_mod(self.prime)).collect()
    }

    /// An element is made monic, after its terms have been taken in the order of `places`.
    pub fn rearrangement(
        &mut self,
        given: &[u64],
        places: &[usize],
        monic: Vec<u64>,
    ) -> Result<()> {
        if given == monic && places.is_sorted() {
            return Ok(());
        }
        let mut columns = vec![0; places.len()];
        places.iter().zip(0..).for_each(|(&place, column)| columns[place] = column);
        let round = Round {
            columns: places.len(),
            pivots: Vec::new(),
            rows: vec![Row { element: self.element(given)?, columns }],
            results: vec![(0..places.len() as u32).collect()],
        };
        self.add_round(round, [monic]);
        Ok(())
    }

    pub fn elimination(
        &mut self,
        pivots: &Reducers<Zp>,
        independent: &[&SparseRow<Zp>],
        results: &[SparseRow<Zp>],
        columns: usize,
    ) -> Result<()> {
        if results.is_empty() {
            return Ok(());
        }
        let row = |row: &&SparseRow<Zp>| {
            let element = self.element(&self.words(&row.coefficients))?;
            Ok(Row { element, columns: row.columns.clone() })
        };
        let mut rows = independent.iter().map(row).collect::<Result<Vec<_>>>()?;
        // Rows that begin far to the right make short pivots for the others.
        rows.sort_by_key(|row| std::cmp::Reverse(row.columns[0]));
        let round = Round {
            columns,
            pivots: self.pivots_in_reach(pivots, &rows, columns)?,
            rows,
            results: results.iter().map(|row| row.columns.clone()).collect(),
        };
        let results: Vec<_> = results.iter().map(|row| self.words(&row.coefficients)).collect();
        self.add_round(round, results);
        Ok(())
    }

    /// The tails of monic elements are reduced. With a column of its own before all others for
    /// each leading term, that is an elimination too.
    pub fn reduction(
        &mut self,
        pivots: &Reducers<Zp>,
        tails: &[SparseRow<Zp>],
        reduced: &[SparseRow<Zp>],
        columns: usize,
    ) -> Result<()> {
        let changed = tails.iter().zip(reduced).filter(|(old, new)| old.columns != new.columns);
        let (tails, reduced): (Vec<_>, Vec<_>) = changed.unzip();
        let shift = tails.len() as u32;
        let shifted = |columns: &[u32]| columns.iter().map(|c| c + shift).collect::<Vec<_>>();
        let whole = |(tail, lead): (&SparseRow<Zp>, u32)| SparseRow {
            columns: [vec![lead], shifted(&tail.columns)].concat(),
            coefficients: [&[Zp::new(1, self.prime)], &tail.coefficients[..]].concat(),
        };
        let rows: Vec<_> = tails.into_iter().zip(0..).map(whole).collect();
        let results: Vec<_> = reduced.into_iter().zip(0..).map(whole).collect();
        let pivots = Reducers {
            coefficients: pivots.coefficients.clone(),
            rows: pivots.rows.iter().map(|(place, columns)| (*place, shifted(columns))).collect(),
        };
        self.elimination(&pivots, &Vec::from_iter(&rows), &results, columns + rows.len())
    }

    /// Without those that only the dependent rows need.
    fn pivots_in_reach(
        &self,
        pivots: &Reducers<Zp>,
        rows: &[Row],
        columns: usize,
    ) -> Result<Vec<Row>> {
        let elements = pivots.coefficients.iter().map(|row| self.element(&self.words(row)));
        let elements = elements.collect::<Result<Vec<_>>>()?;
        let mut by_column = vec![None; columns];
        pivots.rows.iter().for_each(|row| by_column[row.1[0] as usize] = Some(row));
        let mut is_met = vec![false; columns];
        rows.iter().flat_map(|row| &row.columns).for_each(|&c| is_met[c as usize] = true);
        let mut kept = Vec::new();
        for (column, pivot) in by_column.into_iter().enumerate() {
            if let Some((place, columns)) = pivot.filter(|_| is_met[column]) {
                columns.iter().for_each(|&c| is_met[c as usize] = true);
                kept.push(Row { element: elements[*place], columns: columns.clone() });
            }
        }
        Ok(kept)
    }
}
