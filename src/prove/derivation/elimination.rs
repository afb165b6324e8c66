//! One matrix of a derivation.
//!
//! Each row is reduced by the pivots to its *residue*, and the results are the reduced echelon form
//! of those. The rows of an echelon form that is not reduced would have far longer coefficients.

use super::{Coefficients, Derivation, Snag, unlucky};
use crate::algebra::echelon::Echelon;
use crate::algebra::field::PrimeField;
use crate::algebra::sparse::Monomial;
use crate::control::Control;
use crate::parallel;

/// So many rows are reduced side by side.
const BATCH: usize = 64;

/// A monomial times an element, with the column of each term.
pub struct Shifted {
    pub element: usize,
    pub shift: Monomial,
    pub columns: Vec<u32>,
}

/// Monic rows that lead in the first columns. The other columns are *free*, and descend.
pub struct Pivots {
    /// By their leading columns, which ascend.
    pub rows: Vec<Shifted>,
    pub first_free: usize,
    pub width: usize,
}

pub struct Elimination {
    pivots: Pivots,
    /// Their residues are independent. Each has the number that its residue takes as an element.
    rows: Vec<(usize, Shifted)>,
    /// The free columns in which the echelon form leads.
    leads: Vec<usize>,
    /// The number of each, and its free columns.
    results: Vec<(usize, Vec<usize>)>,
}

/// A monic element, as the sum of each multiplier times its monomial times an earlier element.
pub struct Dependence<'a, E> {
    pub element: usize,
    pub terms: Vec<(usize, &'a Monomial)>,
    pub multipliers: Vec<E>,
}

pub struct ReducedRow<E> {
    /// What is left in the free columns.
    pub residue: Vec<E>,
    /// The multiple of each pivot that was added.
    added: Vec<(usize, E)>,
}

impl Pivots {
    pub fn reduce<K: PrimeField>(
        &self,
        k: &K,
        values: &Coefficients<K>,
        row: &Shifted,
    ) -> ReducedRow<K::Element> {
        let mut dense = vec![k.zero(); self.width];
        for (&column, c) in row.columns.iter().zip(&values[row.element]) {
            dense[column as usize] = c.clone();
        }
        let mut added = Vec::new();
        for (place, pivot) in self.rows.iter().enumerate() {
            let entry = &dense[pivot.columns[0] as usize];
            if !k.is_zero(entry) {
                let factor = k.neg(entry);
                for (&column, c) in pivot.columns.iter().zip(&values[pivot.element]) {
                    let entry = &mut dense[column as usize];
                    *entry = k.add(entry, &k.mul(&factor, c));
                }
                added.push((place, factor));
            }
        }
        ReducedRow { residue: dense.split_off(self.first_free), added }
    }
}

/// A result of a round: its number, and its coefficient in each free column where it has one.
pub type NewElement<E> = (usize, Vec<(usize, E)>);

impl Derivation {
    /// Adds the round of a matrix, and gives its results by descending lead. It takes no more rows
    /// once a result leads in the column `last`, which is that of the monomial 1.
    pub(super) fn eliminate<K: PrimeField>(
        &mut self,
        k: &K,
        values: &Coefficients<K>,
        pivots: Pivots,
        mut rows: impl Iterator<Item = Shifted>,
        last: Option<usize>,
        control: &Control,
    ) -> Result<Vec<NewElement<K::Element>>, Snag> {
        let mut echelon = Echelon::new(k);
        let mut independent = Vec::new();
        'rows: loop {
            let batch: Vec<_> = rows.by_ref().take(BATCH).collect();
            if batch.is_empty() {
                break;
            }
            let reduce = |row: Shifted| (pivots.reduce(k, values, &row).residue, row);
            for (residue, row) in parallel::map(batch, reduce) {
                control.check()?;
                let lead = echelon.try_insert(residue).map_err(|it| Snag::of_pivot(k, &it))?;
                independent.extend(lead.map(|_| (self.new_element(), row)));
                if lead.is_some() && lead == last {
                    break 'rows;
                }
            }
        }
        let mut round =
            Elimination { pivots, rows: independent, leads: Vec::new(), results: Vec::new() };
        let mut results = Vec::new();
        for (lead, row) in echelon.reduced() {
            let terms: Vec<_> =
                row.into_iter().enumerate().filter(|it| !k.is_zero(&it.1)).collect();
            let element = self.new_element();
            round.leads.push(lead);
            round.results.push((element, terms.iter().map(|term| term.0).collect()));
            results.push((element, terms));
        }
        self.rounds.extend((!results.is_empty()).then_some(round));
        Ok(results)
    }
}

/// The reduced rows of a round, and for each result the weight of each residue in it.
type Solution<E> = (Vec<ReducedRow<E>>, Vec<Vec<E>>);

impl Elimination {
    pub fn size(&self) -> usize {
        let terms: usize = self.results.iter().map(|result| result.1.len()).sum();
        self.rows.len() + self.pivots.rows.len() + terms
    }

    fn solve<K: PrimeField>(
        &self,
        k: &K,
        values: &Coefficients<K>,
        control: &Control,
    ) -> Result<Solution<K::Element>, Snag> {
        let reduce = |(_, row): &(usize, Shifted)| {
            control.check().map(|()| self.pivots.reduce(k, values, row))
        };
        let reduced = self.rows.iter().map(reduce).collect::<Result<Vec<_>, _>>()?;
        let unknowns = reduced.len();
        // A result is 1 in its own leading column, and 0 in the others.
        let mut echelon = Echelon::new(k);
        for &lead in &self.leads {
            control.check()?;
            let entries = reduced.iter().map(|row| row.residue[lead].clone());
            let wanted = self.results.iter().map(|it| k.integer((it.1[0] == lead).into()));
            let equation = entries.chain(wanted).collect();
            if echelon.try_insert(equation).map_err(|it| Snag::of_pivot(k, &it))? >= Some(unknowns)
            {
                return Err(unlucky().into());
            }
        }
        let solved = echelon.reduced();
        if solved.len() < unknowns {
            return Err(unlucky().into());
        }
        let weights = |place: usize| solved.iter().map(|row| row.1[place].clone()).collect();
        Ok((reduced, (unknowns..unknowns + self.results.len()).map(weights).collect()))
    }

    /// Keeps the results that are needed, and marks the elements that they need.
    pub fn prune<K: PrimeField>(
        &mut self,
        k: &K,
        values: &Coefficients<K>,
        is_needed: &mut [bool],
        control: &Control,
    ) -> Result<(), Snag> {
        self.results.retain(|result| is_needed[result.0]);
        if self.results.is_empty() {
            self.rows.clear();
            self.pivots.rows.clear();
            return Ok(());
        }
        let (reduced, weights) = self.solve(k, values, control)?;
        let is_used = |i: usize| weights.iter().any(|result| !k.is_zero(&result[i]));
        let mut is_added = vec![false; self.pivots.rows.len()];
        for (_, row) in reduced.iter().enumerate().filter(|it| is_used(it.0)) {
            row.added.iter().for_each(|it| is_added[it.0] = true);
        }
        let mut places = 0..;
        self.rows.retain(|_| places.next().is_some_and(is_used));
        let mut is_added = is_added.into_iter();
        self.pivots.rows.retain(|_| is_added.next() == Some(true));
        let rows = self.rows.iter().map(|row| &row.1);
        rows.chain(&self.pivots.rows).for_each(|row| is_needed[row.element] = true);
        Ok(())
    }

    /// Finds the values of the results, and how they come about. A residue becomes an element of its
    /// own only where that saves writing its pivots more than once.
    pub fn replay<K: PrimeField>(
        &self,
        k: &K,
        values: &mut Coefficients<K>,
        control: &Control,
    ) -> Result<Vec<Dependence<'_, K::Element>>, Snag> {
        let (reduced, weights) = self.solve(k, values, control)?;
        let mut dependences = Vec::new();
        let mut leading = vec![None; reduced.len()];
        for (i, row) in reduced.iter().enumerate() {
            let uses = weights.iter().filter(|result| !k.is_zero(&result[i])).count();
            if uses > 1 && row.added.len() > 1 {
                let lead = row.residue.iter().find(|c| !k.is_zero(c)).ok_or_else(unlucky)?;
                let inverse = k.inverse(lead).ok_or_else(|| Snag::of_pivot(k, lead))?;
                let mut sum = RowSum::new(k, self);
                sum.add_row(i, row, &inverse);
                dependences.push(sum.dependence(self.rows[i].0));
                leading[i] = Some(lead);
            }
        }
        for ((element, columns), weights) in self.results.iter().zip(&weights) {
            control.check()?;
            let mut dense = vec![k.zero(); self.pivots.width - self.pivots.first_free];
            let mut sum = RowSum::new(k, self);
            for (i, weight) in weights.iter().enumerate().filter(|it| !k.is_zero(it.1)) {
                k.add_scaled(&mut dense, weight, &reduced[i].residue);
                match leading[i] {
                    Some(lead) => sum.residues[i] = k.mul(weight, lead),
                    None => sum.add_row(i, &reduced[i], weight),
                }
            }
            values[*element] = columns.iter().map(|&column| dense[column].clone()).collect();
            dependences.push(sum.dependence(*element));
        }
        Ok(dependences)
    }
}

/// A sum of the rows, the pivots and the residues of a round, by the multiplier of each.
struct RowSum<'a, 'k, K: PrimeField> {
    k: &'k K,
    round: &'a Elimination,
    rows: Vec<K::Element>,
    pivots: Vec<K::Element>,
    residues: Vec<K::Element>,
}

impl<'a, 'k, K: PrimeField> RowSum<'a, 'k, K> {
    fn new(k: &'k K, round: &'a Elimination) -> Self {
        let rows = vec![k.zero(); round.rows.len()];
        let pivots = vec![k.zero(); round.pivots.rows.len()];
        Self { k, round, residues: rows.clone(), rows, pivots }
    }

    /// Adds a multiple of a residue, as its row and its pivots.
    fn add_row(&mut self, i: usize, row: &ReducedRow<K::Element>, weight: &K::Element) {
        let k = self.k;
        self.rows[i] = weight.clone();
        for (place, factor) in &row.added {
            self.pivots[*place] = k.add(&self.pivots[*place], &k.mul(weight, factor));
        }
    }

    fn dependence(self, element: usize) -> Dependence<'a, K::Element> {
        static ONE: Monomial = Monomial::one();
        let Elimination { pivots, rows, .. } = self.round;
        let shifted = rows.iter().map(|row| &row.1).chain(&pivots.rows);
        let terms = shifted.map(|row| (row.element, &row.shift));
        let terms = terms.chain(rows.iter().map(|row| (row.0, &ONE)));
        let multipliers = self.rows.into_iter().chain(self.pivots).chain(self.residues);
        let (terms, multipliers) =
            terms.zip(multipliers).filter(|it| !self.k.is_zero(&it.1)).unzip();
        Dependence { element, terms, multipliers }
    }
}
