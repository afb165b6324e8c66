//! Faugère's F4 in the order grevlex, a round at a time, with a record of what it does.

use rustc_hash::FxHashMap;

use super::elimination::{Pivots, Shifted};
use super::pairs::{CriticalPairs, Lead};
use super::{Coefficients, Derivation, Snag};
use crate::algebra::basis::MonomialOrder;
use crate::algebra::field::PrimeField;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::error::{Error, Result};
use crate::geometry::Budget;

/// What one column of a matrix takes, with its monomial.
const COLUMN_BYTES: usize = 200;

pub struct F4<'a, K: PrimeField> {
    k: &'a K,
    budget: &'a Budget,
    derivation: Derivation,
    /// Those of each element. Except in a generator, they descend.
    monomials: Vec<Vec<Monomial>>,
    values: Coefficients<K>,
    pairs: CriticalPairs,
    /// The generators that have not been a row yet, each with its degree.
    waiting: Vec<(usize, usize)>,
}

struct SymbolicMatrix {
    pivots: Pivots,
    rows: Vec<Shifted>,
    /// The monomial of each free column.
    free: Vec<Monomial>,
}

impl<'a, K: PrimeField> F4<'a, K> {
    pub fn new(k: &'a K, budget: &'a Budget) -> Self {
        Self {
            k,
            budget,
            derivation: Derivation::default(),
            monomials: Vec::new(),
            values: Vec::new(),
            pairs: CriticalPairs::default(),
            waiting: Vec::new(),
        }
    }

    fn keep(&mut self, element: usize, terms: impl Iterator<Item = (Monomial, K::Element)>) {
        self.monomials.resize(self.derivation.elements, Vec::new());
        self.values.resize(self.derivation.elements, Vec::new());
        (self.monomials[element], self.values[element]) = terms.unzip();
    }

    /// Gives a number to a polynomial that is not in the ideal, for [`F4::reduce`].
    pub fn follow(&mut self, f: &Polynomial) -> usize {
        let element = self.derivation.new_element();
        let k = self.k;
        self.keep(element, f.terms().iter().map(|(m, c)| (m.clone(), k.residue(c))));
        element
    }

    pub fn add_generator(&mut self, f: Polynomial) -> usize {
        let element = self.follow(&f);
        self.waiting.push((element, f.degree()));
        self.derivation.generators.push((element, f));
        element
    }

    pub fn monomials(&self, element: usize) -> &[Monomial] {
        &self.monomials[element]
    }

    pub fn has_one(&self) -> bool {
        self.pairs.leads.last().is_some_and(|lead| lead.monomial.is_one())
    }

    /// Gives the new elements, or nothing if the basis is complete.
    pub fn round(&mut self) -> Result<Option<Vec<usize>>, Snag> {
        let degrees = self.waiting.iter().map(|it| it.1).chain(self.pairs.least_degree());
        let Some(degree) = degrees.min() else { return Ok(None) };
        let generators = self.waiting.extract_if(.., |it| it.1 == degree);
        let mut rows: Vec<_> = generators.map(|it| (it.0, Monomial::one())).collect();
        rows.extend(self.pairs.take(degree));
        // The first rows that are independent are kept, and short ones make a short proof.
        rows.sort_by_key(|row| self.monomials[row.0].len());
        let SymbolicMatrix { pivots, rows, free } = self.matrix(rows, &self.pairs.leads)?;
        let last = free.iter().rposition(Monomial::is_one);
        let control = &self.budget.control;
        let rows = rows.into_iter();
        let results =
            self.derivation.eliminate(self.k, &self.values, pivots, rows, last, control)?;
        let mut new = Vec::new();
        for (element, terms) in results {
            control.check()?;
            self.keep(element, terms.into_iter().map(|(column, c)| (free[column].clone(), c)));
            self.pairs.add(element, &self.monomials[element][0]);
            new.push(element);
        }
        Ok(Some(new))
    }

    /// Replaces polynomials that are followed by their monic remainders.
    pub fn reduce(&mut self, followed: &[usize]) -> Result<(), Snag> {
        let rows = followed.iter().map(|&element| (element, Monomial::one())).collect();
        let SymbolicMatrix { pivots, rows, free } = self.matrix(rows, &self.pairs.leads)?;
        let k = self.k;
        for row in rows {
            self.budget.control.check()?;
            let residue = pivots.reduce(k, &self.values, &row).residue;
            let scale = match residue.iter().find(|c| !k.is_zero(c)) {
                Some(lead) => k.inverse(lead).ok_or_else(|| Snag::of_pivot(k, lead))?,
                None => k.one(),
            };
            let terms = free.iter().zip(residue).filter(|term| !k.is_zero(&term.1));
            self.keep(row.element, terms.map(|(m, c)| (m.clone(), k.mul(&c, &scale))));
        }
        Ok(())
    }

    /// For a remainder that is not 0, and an element of the basis.
    pub fn divides(&self, divisor: usize, element: usize) -> Result<bool> {
        let [d, f] = [divisor, element].map(|it| &self.monomials[it]);
        if !d[0].divides(&f[0]) || !d[d.len() - 1].divides(&f[f.len() - 1]) {
            return Ok(false);
        }
        let lead = Lead::new(divisor, d[0].clone());
        let SymbolicMatrix { pivots, rows, .. } =
            self.matrix(vec![(element, Monomial::one())], &[lead])?;
        let residue = pivots.reduce(self.k, &self.values, &rows[0]).residue;
        Ok(residue.iter().all(|c| self.k.is_zero(c)))
    }

    pub fn basis(&self) -> Vec<Polynomial> {
        let polynomial = |lead: &Lead| {
            let coefficients = self.values[lead.element].iter().map(|c| self.k.signed(c));
            Polynomial::from_terms(self.monomials[lead.element].iter().cloned().zip(coefficients))
        };
        self.pairs.leads.iter().map(polynomial).collect()
    }

    /// Right after the round that has found 1.
    pub fn into_derivation(mut self) -> Result<Derivation, Snag> {
        self.derivation.prune(self.k, &self.values, &self.budget.control)?;
        Ok(self.derivation)
    }

    /// The rows, with a pivot for each monomial that occurs and that a lead divides.
    fn matrix(&self, rows: Vec<(usize, Monomial)>, leads: &[Lead]) -> Result<SymbolicMatrix> {
        let mut columns = ColumnTable::default();
        let mut row_of = |(element, shift): (usize, Monomial)| {
            self.budget.control.check()?;
            Ok(columns.row(element, shift, &self.monomials[element]))
        };
        let mut rows = rows.into_iter().map(&mut row_of).collect::<Result<Vec<_>>>()?;
        let mut pivots = Vec::new();
        let mut has_pivot = Vec::new();
        while let Some(monomial) = columns.monomials.get(has_pivot.len()) {
            self.budget.control.check()?;
            if columns.bytes as u64 > self.budget.memory / 2 {
                return Err(Error::over_memory("a step of the proof needs", self.budget.memory));
            }
            let divisors = Lead::dividing(leads, monomial);
            let shortest = divisors.min_by_key(|lead| self.monomials[lead.element].len());
            let shifted = shortest.and_then(|it| Some((it.element, monomial.over(&it.monomial)?)));
            has_pivot.push(shifted.is_some());
            pivots.extend(shifted.map(|(it, shift)| columns.row(it, shift, &self.monomials[it])));
        }

        let monomials = columns.monomials;
        let mut order: Vec<usize> = (0..monomials.len()).collect();
        order.sort_by(|&a, &b| {
            let descending = || MonomialOrder::Grevlex.compare(&monomials[b], &monomials[a]);
            has_pivot[b].cmp(&has_pivot[a]).then_with(descending)
        });
        let mut places = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&column, place)| places[column] = place);
        let entries = rows.iter_mut().chain(&mut pivots).flat_map(|row| &mut row.columns);
        entries.for_each(|column| *column = places[*column as usize]);
        pivots.sort_by_key(|row| row.columns[0]);
        let free = order[pivots.len()..].iter().map(|&column| monomials[column].clone()).collect();
        let pivots = Pivots { first_free: pivots.len(), width: order.len(), rows: pivots };
        Ok(SymbolicMatrix { pivots, rows, free })
    }
}

/// The monomials of a matrix, numbered as they are met.
#[derive(Default)]
struct ColumnTable {
    monomials: Vec<Monomial>,
    places: FxHashMap<Monomial, u32>,
    bytes: usize,
}

impl ColumnTable {
    fn row(&mut self, element: usize, shift: Monomial, monomials: &[Monomial]) -> Shifted {
        let column = |monomial: &Monomial| {
            *self.places.entry(monomial.times(&shift)).or_insert_with_key(|product| {
                self.bytes += COLUMN_BYTES;
                self.monomials.push(product.clone());
                self.monomials.len() as u32 - 1
            })
        };
        let columns: Vec<_> = monomials.iter().map(column).collect();
        self.bytes += size_of_val(&columns[..]);
        Shifted { element, shift, columns }
    }
}
