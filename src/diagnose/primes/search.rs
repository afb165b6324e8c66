//! The search among all primes: the smallest, the bad ones, the unlucky ones, and last the slow reasons.

use std::sync::Arc;
use std::time::Duration;

use num_bigint::BigUint;
use num_integer::Integer;

use super::aside::while_judging;
use super::judge::SetJudge;
use super::{Finding, Quest};
use crate::algebra::integer::{
    FactorBudget, Prime, SMALL_LIMIT, common, factor, prime_divisors_below, primes_between, product,
};
use crate::control::Control;
use crate::diagnose::list::{Docket, Lack, Sought, Wait};
use crate::diagnose::{Analysis, Atlas, Depth};
use crate::error::Result;
use crate::parallel::on_workers;
use crate::turns::for_one_turn;

/// The primes up to this one are judged before all else.
const SMALLEST: u8 = 7;

/// The time that the steps over Q get, before primes are judged without them.
const STEPS_TURN: Duration = Duration::from_millis(800);

/// What resists factoring is divided by the primes below this.
const DIVIDED_BELOW: u32 = 1 << 24;

/// The share of the factoring time that is spent before other orders of the equations are tried.
const FIRST_SHARE: u32 = 30;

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

pub(super) struct PrimeSearch<'a, 'd> {
    /// Each with enough minors for Q. A bad prime is bad on one, and the steps are those of the first.
    pub charts: Vec<Arc<Analysis>>,
    /// Numbers whose primes may be undecided, whatever the certificates say.
    pub doubted: Vec<BigUint>,
    judge: &'a SetJudge<'a>,
    pub docket: &'a Docket<'d, Finding>,
    /// The time that is left for it.
    pub factoring: FactorBudget,
    pub control: &'a Control,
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
        let factoring = FactorBudget { time: factoring, clears_short: !factoring.is_zero() };
        Ok(Self { charts, doubted, judge, docket, factoring, control })
    }

    pub fn seed(&self) -> u64 {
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
            for_one_turn(STEPS_TURN, self.control, steps)?;
        }
        Ok(())
    }

    fn find_bad(&mut self) -> Result<()> {
        let numbers = on_workers(|| self.certificate())?;
        self.docket.update(|entries| entries.confirm());
        let first_turn = (self.factoring.time / FIRST_SHARE).into();
        let mut left = self.split(&numbers, first_turn, Lack::Answer)?;
        if !left.is_empty() {
            self.cover_small_divisors(&left, DIVIDED_BELOW)?;
            self.docket.update(|entries| entries.unfactored = left.clone());
            self.judge_new()?;
            let start = self.control.now();
            let suspects = on_workers(|| self.possibly_bad(&left))?;
            self.factoring.time = self.factoring.time.saturating_sub(self.control.since(start));
            left = self.split(&suspects, self.factoring, Lack::Answer)?;
        }
        self.docket.update(|entries| {
            entries.covered_below.take_if(|_| left.is_empty());
            entries.unfactored = left;
        });
        Ok(())
    }

    /// Gives each prime that waits for its answer a first turn, before factors are sought deeper.
    fn judge_new(&self) -> Result<()> {
        let is_new = |_: &Prime, it: &Wait| it.lack == Lack::Answer && it.spent.is_zero();
        let count = rayon::current_num_threads();
        while self.docket.judge_next(self.judge, count, &is_new, self.control)? {}
        Ok(())
    }

    /// For numbers whose product every bad prime that is not yet judged or waiting divides.
    pub fn cover_small_divisors(&self, numbers: &[BigUint], bound: u32) -> Result<()> {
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
    pub fn keep_divisors(&self, numbers: &[BigUint]) {
        let divides = |prime: &Prime| numbers.iter().any(|n| n.is_multiple_of(prime.get()));
        self.docket.update(|entries| entries.acquit(&divides));
    }

    /// Makes the prime factors wait, and gives the composites that are left after so long.
    fn split(
        &mut self,
        numbers: &[BigUint],
        time: FactorBudget,
        lack: Lack,
    ) -> Result<Vec<BigUint>> {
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
        self.factoring.time = self.factoring.time.saturating_sub(self.control.since(start));
        Ok(factors.composites)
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
        let rough = self.split(&numbers, Duration::ZERO.into(), Lack::Verdict)?;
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
