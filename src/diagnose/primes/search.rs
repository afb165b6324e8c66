//! The search among all primes: the smallest, the bad ones, the unlucky ones, and last the slow reasons.

use std::sync::Arc;
use std::time::Duration;

use num_bigint::BigUint;
use num_integer::Integer;

use super::aside::while_judging;
use super::judge::SetJudge;
use super::{Finding, Quest};
use crate::algebra::integer::{
    Prime, SMALL_LIMIT, common, factor, prime_divisors_below, primes_between, product,
};
use crate::algebra::sparse::Polynomial;
use crate::control::Control;
use crate::diagnose::certificate::bad::Certifier;
use crate::diagnose::list::{Docket, Lack, Sought};
use crate::diagnose::{Analysis, Atlas, Depth};
use crate::error::Result;
use crate::parallel::on_workers;
use crate::system::System;
use crate::turns::for_one_turn;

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
    /// The list for all primes. On failure the docket holds all that was found.
    pub fn primes(
        &self,
        quest: Quest,
        factoring: Duration,
        docket: &Docket<Finding>,
        control: &Control,
    ) -> Result<()> {
        let over_q = Arc::new(self.over_q(control)?);
        let seeks_unlucky = matches!(quest, Quest::Divergent | Quest::Explained)
            && !self.charts(control)?[0].system().lacks_minors();
        docket.update(|entries| {
            entries.over_q = Some(over_q);
            entries.unlucky_below = seeks_unlucky.then(|| 2u8.into());
        });
        let judge = &SetJudge { atlas: self, quest, depth: Depth::Answer };
        let mut search = PrimeSearch::new(judge, docket, factoring, control)?;
        let mut outcome = search.judge_bad()?;
        if seeks_unlucky && outcome.is_ok() {
            search.find_quick_reasons()?;
            outcome = search.judge_unlucky();
        }
        control.check()?;
        docket.close(judge, control)?;
        // A list of the bad primes alone says itself that it lacks a certificate.
        if quest != Quest::Bad {
            outcome?;
        }
        docket.update(|entries| entries.sought = Sought::Nothing);
        Ok(())
    }
}

struct PrimeSearch<'a, 'd> {
    /// Each with enough minors for Q. A bad prime is bad on one, and the steps are those of the first.
    charts: Vec<Arc<Analysis>>,
    /// Numbers whose primes may be undecided, whatever the certificates say.
    doubted: Vec<BigUint>,
    judge: &'a SetJudge<'a>,
    docket: &'a Docket<'d, Finding>,
    /// The time that is left for it.
    factoring: Duration,
    control: &'a Control,
}

impl<'a, 'd> PrimeSearch<'a, 'd> {
    fn new(
        judge: &'a SetJudge<'a>,
        docket: &'a Docket<'d, Finding>,
        factoring: Duration,
        control: &'a Control,
    ) -> Result<Self> {
        let chosen = |chart: &Arc<Analysis>| {
            Ok(chart.with_enough_minors(None, control)?.unwrap_or_else(|| chart.clone()))
        };
        let charts = judge.atlas.charts(control)?.iter().map(chosen).collect::<Result<_>>()?;
        let doubted = judge.atlas.whole().doubted(control)?;
        Ok(Self { charts, doubted, judge, docket, factoring, control })
    }

    fn seed(&self) -> u64 {
        self.charts[0].options().seed
    }

    /// The inner failure is that of the certificate. The primes found without it are judged.
    fn judge_bad(&mut self) -> Result<Result<()>> {
        let Self { judge, docket, control, .. } = *self;
        docket.entries().await_certificate();
        self.judge_smallest()?;
        while_judging(docket, judge, Lack::Answer, control, || {
            let bad = self.find_bad();
            control.check()?;
            docket.settle(judge, Lack::Answer, control).map(|()| bad)
        })
    }

    fn judge_smallest(&self) -> Result<()> {
        self.control.stage("judging the smallest primes");
        for prime in primes_between(&2u8.into(), &SMALLEST.into()) {
            self.docket.update(|entries| {
                entries.suspect(&prime, Lack::Answer);
                entries.covered_below = Some(prime.next().get().clone());
            });
            self.docket.judge_next(
                self.judge,
                1,
                &|_, it| it.lack == Lack::Answer,
                self.control,
            )?;
        }
        // Later primes are judged by their steps, if those over Q are quick to find.
        if self.judge.quest != Quest::Fibres {
            let steps = |turn: &Control| on_workers(|| self.charts[0].rational(&turn.silent()));
            for_one_turn(2 * QUICK, self.control, steps)?;
        }
        Ok(())
    }

    fn find_bad(&mut self) -> Result<()> {
        let numbers = on_workers(|| self.certificate())?;
        self.docket.update(|entries| entries.confirm());
        let first_turn = self.factoring / FIRST_SHARE;
        let mut left = self.split(&numbers, first_turn, Lack::Answer)?;
        if !left.is_empty() {
            self.cover_small_divisors(&left, DIVIDED_BELOW[1])?;
            self.docket.update(|entries| entries.unfactored = left.clone());
            let start = self.control.now();
            let suspects = on_workers(|| self.possibly_bad(&left))?;
            self.factoring = self.factoring.saturating_sub(self.control.since(start));
            left = self.split(&suspects, self.factoring, Lack::Answer)?;
        }
        self.docket.update(|entries| {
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
        self.docket.update(|entries| {
            let covered = entries.covered_below.take().unwrap_or_default();
            let new = divisors.iter().filter(|prime| *prime.get() >= covered);
            new.for_each(|prime| entries.suspect(prime, Lack::Answer));
            entries.covered_below = Some(covered.max(bound.into()));
            entries.has_certificate = true;
        });
        Ok(())
    }

    /// For numbers whose product every prime that is sought divides.
    fn keep_divisors(&self, numbers: &[BigUint]) {
        let divides = |prime: &Prime| numbers.iter().any(|n| n.is_multiple_of(prime.get()));
        self.docket.update(|entries| entries.acquit(&divides));
    }

    /// Makes the prime factors wait, and gives the composites that are left after so long.
    fn split(&mut self, numbers: &[BigUint], time: Duration, lack: Lack) -> Result<Vec<BigUint>> {
        self.control.stage("factoring the certificate");
        let mut numbers = numbers.to_vec();
        let known: Vec<_> = self.docket.entries().judged().cloned().collect();
        let found = |prime: &Prime| self.docket.entries().suspect(prime, lack);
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

    fn find_quick_reasons(&self) -> Result<()> {
        self.docket.update(|entries| entries.sought = Sought::Reasons);
        self.control.stage("finding what changes at the bad primes");
        self.docket.judge_quick(self.judge, self.control)
    }

    fn judge_unlucky(&mut self) -> Result<()> {
        let Self { judge, docket, control, .. } = *self;
        docket.update(|entries| {
            entries.sought = Sought::Unlucky;
            entries.await_certificate();
        });
        while_judging(docket, judge, Lack::Verdict, control, || self.find_unlucky())
    }

    fn find_unlucky(&mut self) -> Result<()> {
        let numbers = on_workers(|| self.charts[0].certificate(self.control))?;
        self.docket.entries().has_certificate = true;
        self.keep_divisors(&numbers);
        self.docket.update(|entries| entries.confirm());
        let rough = self.split(&numbers, Duration::ZERO, Lack::Verdict)?;
        let covered = (!rough.is_empty()).then(|| SMALL_LIMIT.into());
        self.docket.update(|entries| entries.unlucky_below = covered);
        self.docket.settle(self.judge, Lack::Verdict, self.control)?;
        let left = self.split(&rough, self.factoring, Lack::Verdict)?;
        self.docket.settle(self.judge, Lack::Verdict, self.control)?;
        self.docket.update(|entries| {
            entries.covers_unlucky = left.is_empty();
            // A bad prime that is missing divides what both certificates have left, unless it
            // can be found where these steps do not look.
            if self.charts.len() == 1 && self.doubted.is_empty() {
                let may_be_bad = common(&entries.unfactored, &left);
                entries.covered_below.take_if(|_| may_be_bad.is_empty());
                entries.unfactored.clear();
            }
            entries.unfactored.extend(left);
            entries.unfactored.sort();
            entries.unfactored.dedup();
        });
        Ok(())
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
    mixed.sort_by_key(|f| std::cmp::Reverse(f.degree()));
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
