//! The search among all primes: the smallest, then the bad ones, and last the unlucky ones.

use std::sync::Arc;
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
use crate::diagnose::certificate::bad::Certifier;
use crate::diagnose::certificate::{common, product};
use crate::diagnose::{Analysis, Atlas};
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

impl Atlas {
    /// Every divergent prime. On failure the listener has heard all that was found.
    pub fn primes(
        &self,
        factoring: Duration,
        listener: &PrimeListener,
        control: &Control,
    ) -> Result<PrimeList> {
        let ledger = Ledger::new(self, listener, &2u8.into(), control)?;
        let mut search = PrimeSearch::new(self, &ledger, factoring, control)?;
        let bad = search.judge_bad()?;
        ledger.find_reasons(control)?;
        bad?;
        if !self.charts(control)?[0].system().lacks_minors() {
            search.find_unlucky()?;
        }
        ledger.update(|entries| entries.sought = Sought::Nothing);
        Ok(ledger.list())
    }

    /// The bad primes of an atlas of a variety, each with its fibre.
    pub fn bad_fibres(
        &self,
        factoring: Duration,
        listener: &PrimeListener,
        control: &Control,
    ) -> Result<PrimeList> {
        let mut ledger = Ledger::new(self, listener, &2u8.into(), control)?;
        ledger.takes_fibres = true;
        PrimeSearch::new(self, &ledger, factoring, control)?.judge_bad()??;
        ledger.update(|entries| entries.sought = Sought::Nothing);
        Ok(ledger.list())
    }
}

struct PrimeSearch<'a> {
    /// Each with enough minors for Q. A bad prime is bad on one, and the steps are those of the first.
    charts: Vec<Arc<Analysis>>,
    /// Numbers whose primes may be undecided, whatever the certificates say.
    doubted: Vec<BigUint>,
    ledger: &'a Ledger<'a>,
    /// The time that is left for it.
    factoring: Duration,
    control: &'a Control,
}

impl<'a> PrimeSearch<'a> {
    fn new(
        atlas: &Atlas,
        ledger: &'a Ledger<'a>,
        factoring: Duration,
        control: &'a Control,
    ) -> Result<Self> {
        let chosen = |chart: &Arc<Analysis>| {
            Ok(chart.with_enough_minors(None, control)?.unwrap_or_else(|| chart.clone()))
        };
        let charts = atlas.charts(control)?.iter().map(chosen).collect::<Result<_>>()?;
        Ok(Self { charts, doubted: atlas.whole().doubted(control)?, ledger, factoring, control })
    }

    fn seed(&self) -> u64 {
        self.charts[0].options().seed
    }

    /// The inner failure is that of the certificate. The primes found without it are judged.
    fn judge_bad(&mut self) -> Result<Result<()>> {
        let Self { ledger, control, .. } = *self;
        self.judge_smallest()?;
        while_judging(ledger, control, || {
            let bad = self.find_bad();
            control.check()?;
            ledger.settle(Depth::IsBad, control).map(|()| bad)
        })
    }

    fn judge_smallest(&self) -> Result<()> {
        self.control.stage("judging the smallest primes");
        for prime in primes_between(&2u8.into(), &SMALLEST.into()) {
            add_next(self.ledger, &prime);
            self.ledger.judge_next(1, Depth::IsBad, self.control)?;
        }
        // Later primes are judged by their steps, if those over Q are quick to find.
        if !self.ledger.takes_fibres {
            let hurried = self.control.silent().with_timeout(2 * QUICK);
            on_workers(|| self.charts[0].rational(&hurried)).ok();
        }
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

    /// For each chart, what two or three certificates for its bad primes share.
    fn certificate(&self) -> Result<Vec<BigUint>> {
        self.control.stage("computing the certificate for the bad primes");
        let budget = self.charts[0].budget(&self.control.silent());
        let start = self.control.now();
        let mut charts = Vec::new();
        for chart in &self.charts {
            let polynomials = &chart.system().polynomials;
            let certifier = Certifier::new(&chart.problem, polynomials, self.seed(), &budget)?;
            charts.push((certifier.factors(0, &budget)?, certifier));
        }
        let all = |charts: &[(Vec<BigUint>, Certifier)]| -> Vec<_> {
            charts.iter().flat_map(|chart| &chart.0).chain(&self.doubted).cloned().collect()
        };
        self.cover_small_divisors(&all(&charts), DIVIDED_BELOW[0])?;
        self.keep_divisors(&all(&charts));
        for choice in 1..3 {
            for (shared, certifier) in &mut charts {
                if !shared.is_empty() && (choice == 1 || self.control.since(start) < QUICK) {
                    *shared = common(shared, &certifier.factors(choice, &budget)?);
                }
            }
            self.keep_divisors(&all(&charts));
        }
        Ok(all(&charts))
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
        let factors = factor(&numbers, time, self.seed(), &found, self.control)?;
        self.factoring = self.factoring.saturating_sub(self.control.since(start));
        Ok(factors.composites)
    }

    /// The parts of some numbers that may hold a bad prime.
    ///
    /// Being bad depends on the ideal alone, so such a prime also divides the certificate of other
    /// generators. The primes that were only unlucky seldom do.
    fn possibly_bad(&self, numbers: &[BigUint]) -> Result<Vec<BigUint>> {
        self.control.stage("telling bad primes from unlucky ones");
        let hurried = self.control.silent().with_timeout(self.factoring / REORDER_SHARE);
        let mut suspects = common(numbers, &self.doubted);
        for chart in &self.charts {
            suspects.extend(self.possibly_bad_on(chart, numbers, &hurried)?);
        }
        Ok(suspects)
    }

    fn possibly_bad_on(
        &self,
        chart: &Analysis,
        numbers: &[BigUint],
        hurried: &Control,
    ) -> Result<Vec<BigUint>> {
        let system = chart.system();
        let budget = chart.budget(hurried);
        let mut suspects = numbers.to_vec();
        for polynomials in other_generators(system) {
            let factors = Certifier::new(&chart.problem, &polynomials, self.seed(), &budget)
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
        let numbers = on_workers(|| self.charts[0].certificate(self.control))?;
        let small = self.split(&numbers, Duration::ZERO, Depth::Verdict)?;
        self.ledger.settle(Depth::Verdict, self.control)?;
        let left = self.split(&small, self.factoring, Depth::Verdict)?;
        self.ledger.settle(Depth::Verdict, self.control)?;
        self.ledger.update(|entries| {
            entries.covers_unlucky = left.is_empty();
            // A bad prime that is missing divides what both certificates have left, unless it
            // can be found where these steps do not look.
            if self.charts.len() == 1 && self.doubted.is_empty() {
                let may_be_bad = common(&entries.unfactored, &left);
                entries.covered_below.take_if(|_| may_be_bad.is_empty());
                entries.unfactored.clear();
            }
            entries.unfactored.extend(left);
            entries.unfactored.arrange();
            entries.unfactored.dedup();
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
