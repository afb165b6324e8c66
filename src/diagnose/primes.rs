//! All divergent primes: from the certificate, or by a scan.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

use super::certificate::{self, common};
use super::{Analysis, Finding};
use crate::algebra::integer::{Prime, coprime_base, factor, gcd, primes_between};
use crate::algebra::sparse::Polynomial;
use crate::control::{Control, Progress};
use crate::decompose::{Problem, Rational};
use crate::error::{Error, Result};
use crate::parallel;
use crate::trace::Verdict;

/// The share of the factoring time that is spent before other orders of the equations are tried.
const FIRST_SHARE: u32 = 30;

/// The share after which no other order is tried.
const REORDER_SHARE: u32 = 2;

/// Up to this degree a third choice of forms costs less than judging the primes that it rules out.
const THIRD_CHOICE_DEGREE: usize = 100;

/// The primes that a scan judges between two reports.
const SCAN_BATCH: usize = 64;

/// The primes at which a run diverges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimeList {
    /// Bad, unlucky and undecided primes, ascending.
    pub findings: Vec<Finding>,
    pub bad_complete: bool,
    pub unlucky_complete: bool,
    /// Composites that may hold more.
    pub unfactored: Vec<BigUint>,
    /// The natural logarithm of the certificate, which every divergent prime divides. 0 for a scan.
    pub certificate_height: u64,
}

impl PrimeList {
    fn new(findings: Vec<Finding>) -> Self {
        let decided = findings.iter().all(|finding| finding.verdict != Verdict::Undecided);
        Self {
            findings,
            bad_complete: decided,
            unlucky_complete: decided,
            unfactored: Vec::new(),
            certificate_height: 0,
        }
    }
}

fn height(factors: &[BigUint]) -> f64 {
    let logarithm = |n: &BigUint| {
        let shift = n.bits().saturating_sub(64);
        (n >> shift).to_f64().unwrap_or(1.0).ln() + shift as f64 * std::f64::consts::LN_2
    };
    factors.iter().map(logarithm).fold(0.0, |sum, term| sum + term)
}

impl Analysis {
    /// The factors that two or three choices of forms share.
    fn certificate(&self, control: &Control) -> Result<Vec<BigUint>> {
        let (rational, budget) = (self.rational(&control.silent())?, self.budget(control));
        control.stage("computing the certificate");
        let choice = |number| {
            certificate::factors(&rational, &rational.problem.dice.fork(4).fork(number), &budget)
        };
        let choices = if rational.profile.largest() <= THIRD_CHOICE_DEGREE { 3 } else { 2 };
        (1..choices).try_fold(choice(0)?, |shared, number| Ok(common(&shared, &choice(number)?)))
    }

    /// The natural logarithm of the certificate, without factoring it.
    pub fn certificate_height(&self, control: &Control) -> Result<f64> {
        parallel::on_workers(|| Ok(height(&self.certificate(control)?)))
    }

    /// Every divergent prime, by the certificate. `found` hears of each as it comes.
    pub fn primes(
        &self,
        factoring: Duration,
        found: &(dyn Fn(&Finding) + Sync),
        control: &Control,
    ) -> Result<PrimeList> {
        let certificate = parallel::on_workers(|| self.certificate(control))?;
        let judged = Mutex::new(BTreeMap::new());
        let judged_so_far = || judged.lock().unwrap_or_else(PoisonError::into_inner);
        let judge = |prime: &Prime| {
            if !judged_so_far().contains_key(prime) {
                let finding = self.judge(prime, &control.silent());
                finding.iter().filter(|finding| finding.verdict != Verdict::Good).for_each(found);
                judged_so_far().insert(prime.clone(), finding);
            }
        };
        let split = |numbers: &[BigUint], time| {
            control.stage("factoring the certificate");
            Ok::<_, Error>(factor(numbers, time, self.options().seed, &judge, control)?.composites)
        };
        let mut unfactored = split(&certificate, factoring / FIRST_SHARE)?;
        let mut may_be_bad = BigUint::one();
        if !unfactored.is_empty() {
            let start = Instant::now();
            let suspects = parallel::on_workers(|| {
                self.possibly_bad(&unfactored, factoring / REORDER_SHARE, control)
            })?;
            may_be_bad = certificate::product(&suspects);
            let mut parts = coprime_base(&[suspects, unfactored].concat());
            parts.sort_by_cached_key(|part| gcd(part, &may_be_bad).is_one());
            unfactored = split(
                &parts,
                (factoring - factoring / FIRST_SHARE).saturating_sub(start.elapsed()),
            )?;
        }
        let findings: Vec<_> =
            std::mem::take(&mut *judged_so_far()).into_values().collect::<Result<_>>()?;
        let list = PrimeList::new(
            findings.into_iter().filter(|finding| finding.verdict != Verdict::Good).collect(),
        );
        Ok(PrimeList {
            bad_complete: list.bad_complete
                && unfactored.iter().all(|n| gcd(n, &may_be_bad).is_one()),
            unlucky_complete: list.unlucky_complete && unfactored.is_empty(),
            certificate_height: height(&certificate).round() as u64,
            unfactored,
            ..list
        })
    }

    /// The parts of some numbers that may hold a bad prime.
    ///
    /// Being bad depends on the ideal alone, so such a prime also divides the certificate of other
    /// generators. The primes that were only unlucky seldom do.
    fn possibly_bad(
        &self,
        numbers: &[BigUint],
        time: Duration,
        control: &Control,
    ) -> Result<Vec<BigUint>> {
        control.stage("telling bad primes from unlucky ones");
        let budget = self.budget(&control.silent().with_timeout(time));
        let mut suspects = numbers.to_vec();
        for polynomials in other_generators(&self.system().polynomials) {
            let problem =
                Problem::new(self.system().variables.len(), &polynomials, self.options().seed);
            let factors = Rational::new(&problem, false, &budget)
                .and_then(|runs| certificate::factors(&runs, &problem.dice.fork(4), &budget));
            let before = suspects.clone();
            match factors {
                Ok(factors) => suspects = common(&suspects, &factors),
                Err(_) => control.check()?,
            }
            // Whatever two systems of generators leave untouched is most likely bad indeed.
            if suspects.is_empty()
                || (suspects == before
                    && polynomials.iter().any(|f| !self.system().polynomials.contains(f)))
            {
                break;
            }
        }
        Ok(suspects)
    }

    /// The divergent primes from `first` to `last`, both included. `found` hears of them in order.
    pub fn scan(
        &self,
        first: &BigUint,
        last: &BigUint,
        found: &(dyn Fn(&Finding) + Sync),
        control: &Control,
    ) -> Result<PrimeList> {
        let quiet = control.silent();
        parallel::on_workers(|| self.rational(&quiet))?;
        control.stage("scanning");
        let offset = |n: &BigUint| (n.max(first) - first).to_u64().unwrap_or(u64::MAX);
        let (mut primes, mut findings) = (primes_between(first, last), Vec::new());
        loop {
            let batch: Vec<_> = primes.by_ref().take(SCAN_BATCH).collect();
            let Some(end) = batch.last() else { return Ok(PrimeList::new(findings)) };
            for finding in parallel::map(batch.iter().collect(), |prime| self.judge(prime, &quiet))
            {
                findings.extend(
                    Some(finding?)
                        .filter(|finding| finding.verdict != Verdict::Good)
                        .inspect(found),
                );
            }
            control.report(|| Progress::Count { done: offset(end.get()), total: offset(last) });
        }
    }
}

/// Other generators of the same ideal over Z: the reverse order, a unimodular mixture, a rotation.
fn other_generators(polynomials: &[Polynomial]) -> Vec<Vec<Polynomial>> {
    if polynomials.len() < 2 {
        return Vec::new();
    }
    let reversed = polynomials.iter().rev().cloned().collect();
    // Equations of lower degree are added to those of higher degree, so that no degree grows.
    let mut mixed = polynomials.to_vec();
    mixed.sort_by_key(|f| std::cmp::Reverse(f.degree()));
    for i in 0..mixed.len() {
        for j in i + 1..mixed.len() {
            mixed[i] = &mixed[i] + &mixed[j].scaled(&(1 + (i + 2 * j) % 3).into());
        }
    }
    let rotated = [&polynomials[1..], &polynomials[..1]].concat();
    vec![reversed, mixed, rotated]
}
