//! The search among all primes: the smallest, then the bad ones, and last the unlucky ones.

use std::time::Duration;

use num_bigint::BigUint;
use num_integer::Integer;

use super::aside::{add_next, while_judging};
use super::ledger::{Depth, Ledger};
use super::{PrimeList, PrimeListener, Sought};
use crate::algebra::integer::{Prime, factor, prime_divisors_below, primes_between};
use crate::algebra::sparse::Polynomial;
use crate::arrange::Arrange;
use crate::control::Control;
use crate::diagnose::Analysis;
use crate::diagnose::certificate::bad::Certifier;
use crate::diagnose::certificate::{common, product};
use crate::error::Result;
use crate::parallel::on_workers;
use crate::system::System;

/// The primes up to this one are judged before all else.
const SMALLEST: u8 = 7;

/// The first certificate is divided by the primes below this, and what resists factoring by more.
const DIVIDED_BELOW: [u32; 2] = [1 << 20, 1 << 24];

/// A third certificate is taken if the first two took less than this.
const QUICK: Duration = Duration::from_millis(400);

/// The share of the factoring time that is spent before other orders of the equations are tried.
const FIRST_SHARE: u32 = 30;

/// The share after which no other order is tried.
const REORDER_SHARE: u32 = 2;

impl Analysis {
    /// Every divergent prime. On failure the listener has heard all that was found.
    pub fn primes(
        &self,
        factoring: Duration,
        listener: &PrimeListener,
        control: &Control,
    ) -> Result<PrimeList> {
        let ledger = Ledger::new(self, listener, &2u8.into());
        let chosen = self.with_enough_minors(None, control)?;
        let analysis = chosen.as_deref().unwrap_or(self);
        let mut search = PrimeSearch { analysis, ledger: &ledger, factoring, control };
        search.judge_smallest()?;
        let bad = while_judging(&ledger, control, || {
            let bad = search.find_bad();
            control.check()?;
            ledger.settle(Depth::IsBad, control).map(|()| bad)
        })?;
        ledger.find_reasons(control)?;
        bad?;
        if chosen.is_none() {
            search.find_unlucky()?;
        }
        ledger.update(|entries| entries.sought = Sought::Nothing);
        Ok(ledger.list())
    }
}

struct PrimeSearch<'a> {
    analysis: &'a Analysis,
    ledger: &'a Ledger<'a>,
    /// The time that is left for it.
    factoring: Duration,
    control: &'a Control,
}

impl PrimeSearch<'_> {
    fn judge_smallest(&self) -> Result<()> {
        self.control.stage("judging the smallest primes");
        let budget = self.analysis.budget(&self.control.silent());
        on_workers(|| self.analysis.free_lineage(false, &budget))?;
        for prime in primes_between(&2u8.into(), &SMALLEST.into()) {
            add_next(self.ledger, &prime);
            self.ledger.judge_next(1, Depth::IsBad, self.control)?;
        }
        // Later primes are judged by their steps, if those over Q are quick to find.
        on_workers(|| self.analysis.rational(&self.control.silent().with_timeout(2 * QUICK))).ok();
        Ok(())
    }

    fn find_bad(&mut self) -> Result<()> {
        let numbers = on_workers(|| self.certificate())?;
        let first_turn = self.factoring / FIRST_SHARE;
        let mut left = self.split(&numbers, first_turn, Depth::IsBad)?;
        if !left.is_empty() {
            self.cover_small_divisors(&left, DIVIDED_BELOW[1])?;
            self.ledger.update(|entries| entries.unfactored = left.clone());
            let start = self.control.now();
            let suspects = on_workers(|| self.possibly_bad(&left))?;
            self.factoring = self.factoring.saturating_sub(self.control.since(start));
            left = self.split(&suspects, self.factoring, Depth::IsBad)?;
        }
        self.ledger.update(|entries| {
            entries.covered_below.take_if(|_| left.is_empty());
            entries.unfactored = left;
        });
        Ok(())
    }

    /// What two or three certificates for the bad primes share.
    fn certificate(&self) -> Result<Vec<BigUint>> {
        self.control.stage("computing the certificate for the bad primes");
        let system = self.analysis.system();
        let budget = self.analysis.budget(&self.control.silent());
        let start = self.control.now();
        let seed = self.analysis.options().seed;
        let certifier = Certifier::new(&self.analysis.problem, &system.polynomials, seed, &budget)?;
        let mut shared = certifier.factors(0, &budget)?;
        self.cover_small_divisors(&shared, DIVIDED_BELOW[0])?;
        self.keep_divisors(&shared);
        for choice in 1..3 {
            if !shared.is_empty() && (choice == 1 || self.control.since(start) < QUICK) {
                shared = common(&shared, &certifier.factors(choice, &budget)?);
                self.keep_divisors(&shared);
            }
        }
        Ok(shared)
    }

    /// For numbers whose product every bad prime that is not yet judged or waiting divides.
    fn cover_small_divisors(&self, numbers: &[BigUint], bound: u32) -> Result<()> {
        let divisors = prime_divisors_below(&product(numbers), bound, self.control)?;
        self.ledger.update(|entries| {
            let covered = entries.covered_below.take().unwrap_or_default();
            let new = divisors.iter().filter(|prime| *prime.get() >= covered);
            new.for_each(|prime| entries.suspect(prime, Depth::IsBad));
            entries.covered_below = Some(covered.max(bound.into()));
            entries.has_certificate = true;
        });
        Ok(())
    }

    /// For numbers whose product every bad prime divides.
    fn keep_divisors(&self, numbers: &[BigUint]) {
        let divides = |prime: &Prime| numbers.iter().any(|n| n.is_multiple_of(prime.get()));
        self.ledger.update(|entries| entries.waiting.retain(|prime, _| divides(prime)));
    }

    /// Makes the prime factors wait, and gives the composites that are left after so long.
    fn split(
        &mut self,
        numbers: &[BigUint],
        time: Duration,
        question: Depth,
    ) -> Result<Vec<BigUint>> {
        self.control.stage("factoring the certificate");
        let mut numbers = numbers.to_vec();
        let known: Vec<_> = self.ledger.entries().judged().cloned().collect();
        let found = |prime: &Prime| self.ledger.entries().suspect(prime, question);
        for prime in &known {
            for n in &mut numbers {
                while n.is_multiple_of(prime.get()) {
                    found(prime);
                    *n /= prime.get();
                }
            }
        }
        let start = self.control.now();
        let seed = self.analysis.options().seed;
        let factors = factor(&numbers, time, seed, &found, self.control)?;
        self.factoring = self.factoring.saturating_sub(self.control.since(start));
        Ok(factors.composites)
    }

    /// The parts of some numbers that may hold a bad prime.
    ///
    /// Being bad depends on the ideal alone, so such a prime also divides the certificate of other
    /// generators. The primes that were only unlucky seldom do.
    fn possibly_bad(&self, numbers: &[BigUint]) -> Result<Vec<BigUint>> {
        self.control.stage("telling bad primes from unlucky ones");
        let system = self.analysis.system();
        let seed = self.analysis.options().seed;
        let budget = self
            .analysis
            .budget(&self.control.silent().with_timeout(self.factoring / REORDER_SHARE));
        let mut suspects = numbers.to_vec();
        for polynomials in other_generators(system) {
            let factors = Certifier::new(&self.analysis.problem, &polynomials, seed, &budget)
                .and_then(|certifier| certifier.factors(0, &budget));
            let before = suspects.clone();
            match factors {
                Ok(factors) => suspects = common(&suspects, &factors),
                Err(_) => self.control.check()?,
            }
            // Whatever two systems of generators leave untouched is most likely bad indeed.
            let is_new = polynomials.iter().any(|f| !system.polynomials.contains(f));
            if suspects.is_empty() || (suspects == before && is_new) {
                break;
            }
        }
        Ok(suspects)
    }

    fn find_unlucky(&mut self) -> Result<()> {
        self.ledger.update(|entries| entries.sought = Sought::Unlucky);
        let numbers = on_workers(|| self.analysis.certificate(self.control))?;
        let small = self.split(&numbers, Duration::ZERO, Depth::Verdict)?;
        self.ledger.settle(Depth::Verdict, self.control)?;
        let left = self.split(&small, self.factoring, Depth::Verdict)?;
        self.ledger.settle(Depth::Verdict, self.control)?;
        self.ledger.update(|entries| {
            // A bad prime that is missing divides what both certificates have left.
            let may_be_bad = common(&entries.unfactored, &left);
            entries.covered_below.take_if(|_| may_be_bad.is_empty());
            entries.covers_unlucky = left.is_empty();
            entries.unfactored = left;
        });
        // A bad prime may have come to light only now.
        self.ledger.find_reasons(self.control)
    }
}

/// Other generators of the same ideal over Z: the reverse order, a unimodular mixture, a rotation.
fn other_generators(system: &System) -> Vec<Vec<Polynomial>> {
    let polynomials = &system.polynomials;
    if polynomials.len() < 2 {
        return Vec::new();
    }
    let reversed = polynomials.iter().rev().cloned().collect();
    // Equations of lower degree are added to those of higher degree, so that no degree grows.
    let mut mixed = polynomials.to_vec();
    mixed.arrange_by_key(|f| std::cmp::Reverse(f.degree()));
    for i in 0..mixed.len() {
        for j in i + 1..mixed.len() {
            let mut added = mixed[j].scaled(&(1 + (i + 2 * j) % 3).into());
            if system.is_projective {
                let missing = mixed[i].degree().saturating_sub(added.degree()) as u32;
                added = &added * &Polynomial::variable(j % system.variables.len()).pow(missing);
            }
            if !mixed[i].is_zero() || !system.is_projective {
                mixed[i] = &mixed[i] + &added;
            }
        }
    }
    let rotated = [&polynomials[1..], &polynomials[..1]].concat();
    vec![reversed, mixed, rotated]
}
