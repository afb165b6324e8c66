//! The primes at which a basis does not reduce, as far as they are known, and a scan for them.

use std::collections::BTreeSet;
use std::sync::Mutex;

use num_bigint::BigUint;

use super::bases::{Flaw, divides_a_denominator};
use super::{Bases, Extent};
use crate::algebra::basis::{MonomialOrder, Recipe};
use crate::algebra::integer::{Prime, SMALL_LIMIT};
use crate::control::Control;
use crate::diagnose::Ranges;
use crate::error::{Error, Result};
use crate::parallel::{self, lock};

/// Hears of the list each time that it changes, from any thread.
pub type BasisListener<'a> = dyn Fn(&BasisList) + Sync + 'a;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BasisFailure {
    pub prime: Prime,
    pub flaw: Flaw,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BasisList {
    pub order: MonomialOrder,
    /// Of the equations over Q, known before any prime is judged. In lex only points have their degree.
    pub over_q: Option<Extent>,
    /// Ascending.
    pub failures: Vec<BasisFailure>,
    /// Primes whose own bases were out of reach, ascending.
    pub undecided: Vec<Prime>,
    /// Composites that may hold more, ascending.
    pub unfactored: Vec<BigUint>,
    /// Every prime below this has been looked at. Nothing once any other that fails is known to
    /// divide an unfactored number.
    covered_below: Option<BigUint>,
}

impl BasisList {
    /// Before any prime has been judged.
    pub fn unknown(order: MonomialOrder) -> Self {
        let covered_below = Some(2u8.into());
        Self {
            order,
            over_q: None,
            failures: Vec::new(),
            undecided: Vec::new(),
            unfactored: Vec::new(),
            covered_below,
        }
    }

    pub fn primes(&self) -> impl Iterator<Item = &Prime> {
        self.failures.iter().map(|failure| &failure.prime)
    }

    /// Whether every prime that fails is listed, undecided, or divides an unfactored number.
    pub fn is_covered(&self) -> bool {
        self.covered_below.is_none()
    }

    pub(super) fn scanned_below(&self) -> Option<BigUint> {
        self.covered_below.clone()
    }

    /// No prime below this is missing. Nothing if none at all is.
    pub fn complete_below(&self) -> Option<BigUint> {
        // Trial division has taken the smaller factors out of what is unfactored.
        let factored = (!self.unfactored.is_empty()).then(|| BigUint::from(SMALL_LIMIT));
        let decided = self.undecided.first().map(|prime| prime.get().clone());
        [self.covered_below.clone().or(factored), decided].into_iter().flatten().min()
    }
}

/// A list that is being made.
pub(super) struct Tally<'a> {
    bases: &'a Bases,
    list: Mutex<BasisList>,
    /// The primes that have had a verdict of their own.
    decided: Mutex<BTreeSet<Prime>>,
    listener: &'a BasisListener<'a>,
}

impl<'a> Tally<'a> {
    pub fn new(
        bases: &'a Bases,
        listener: &'a BasisListener<'a>,
        control: &Control,
    ) -> Result<Self> {
        let leading = bases.recipe(control)?.leading_monomials().cloned().collect();
        let over_q = Some(bases.extent(leading, control)?);
        let list = BasisList { over_q, ..BasisList::unknown(bases.order) };
        listener(&list);
        Ok(Self { bases, list: Mutex::new(list), decided: Mutex::default(), listener })
    }

    pub fn list(&self) -> BasisList {
        lock(&self.list).clone()
    }

    fn update(&self, change: impl FnOnce(&mut BasisList)) {
        let mut list = lock(&self.list);
        change(&mut list);
        (self.listener)(&list);
    }

    pub fn cover(&self, below: Option<BigUint>, unfactored: Vec<BigUint>) {
        self.update(|list| (list.covered_below, list.unfactored) = (below, unfactored));
    }

    pub fn add_failure(&self, prime: &Prime, flaw: Flaw) {
        self.update(|list| {
            list.undecided.retain(|other| other != prime);
            if let Err(place) = list.failures.binary_search_by(|other| other.prime.cmp(prime)) {
                list.failures.insert(place, BasisFailure { prime: prime.clone(), flaw });
            }
        });
    }

    /// Gives a verdict within `turn`, or leaves the prime undecided. Fails only when `control` does.
    pub fn judge(&self, prime: &Prime, turn: &Control, control: &Control) -> Result<()> {
        if lock(&self.decided).contains(prime) {
            return Ok(());
        }
        let found = self.bases.flaw(prime, &turn.silent());
        control.check()?;
        if found.is_ok() {
            lock(&self.decided).insert(prime.clone());
        }
        match found {
            Ok(Some(flaw)) => self.add_failure(prime, flaw),
            Ok(None) => self.update(|list| list.undecided.retain(|other| other != prime)),
            Err(Error::Timeout | Error::Limit(_)) => self.update(|list| {
                if let Err(place) = list.undecided.binary_search(prime) {
                    list.undecided.insert(place, prime.clone());
                }
            }),
            Err(other) => return Err(other),
        }
        Ok(())
    }

    /// Judges the primes, each within a turn of its own. Most are settled many to one replay.
    pub fn judge_all(
        &self,
        primes: Vec<Prime>,
        turn: &(dyn Fn() -> Control + Sync),
        control: &Control,
    ) -> Result<()> {
        let rational = self.bases.rational.get();
        let is_failure = |p: &Prime| rational.is_some_and(|basis| divides_a_denominator(p, basis));
        let (failures, others): (Vec<_>, Vec<_>) = primes.into_iter().partition(is_failure);
        failures.iter().for_each(|prime| self.add_failure(prime, Flaw::Denominator));
        let proofs = self.bases.recipe(control)?.proves(&others, control)?;
        let open = others.iter().zip(proofs).filter(|(_, is_proved)| !is_proved);
        let judge = |(prime, _)| self.judge(prime, &turn(), control);
        parallel::map(open.collect(), judge).into_iter().collect()
    }

    /// Judges the primes of the ranges in batches, and tells `covered` the end of each.
    pub fn scan(
        &self,
        ranges: &Ranges,
        turn: &(dyn Fn() -> Control + Sync),
        covered: &dyn Fn(BigUint),
        control: &Control,
    ) -> Result<()> {
        let mut primes = ranges.primes();
        let count = 4 * Recipe::PRIMES_AT_ONCE * rayon::current_num_threads();
        loop {
            let batch: Vec<_> = primes.by_ref().take(count).collect();
            let Some(end) = batch.last().map(|prime| prime.get() + 1u8) else { break };
            self.judge_all(batch, turn, control)?;
            control.report(|| ranges.progress(&end));
            covered(end);
        }
        ranges.parts().last().into_iter().for_each(|last| covered(last.end() + 1u8));
        Ok(())
    }
}

impl Bases {
    /// The primes of the ranges at which the basis does not reduce.
    pub fn scan(
        &self,
        ranges: &Ranges,
        listener: &BasisListener,
        control: &Control,
    ) -> Result<BasisList> {
        let tally = Tally::new(self, listener, control)?;
        // With the denominators at hand, few primes need a basis of their own.
        match self.rational(control) {
            Ok(_) | Err(Error::Limit(_)) => control.stage("scanning"),
            Err(other) => return Err(other),
        }
        let covered = |below| tally.cover(Some(below), Vec::new());
        tally.scan(ranges, &|| control.clone(), &covered, control)?;
        tally.cover(None, Vec::new());
        Ok(tally.list())
    }
}
