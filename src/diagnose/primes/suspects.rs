//! The numbers that hold the bad primes, narrowed by one certificate after another.

use std::sync::Arc;
use std::time::Duration;

use num_bigint::BigUint;

use super::search::PrimeSearch;
use crate::algebra::integer::common;
use crate::algebra::sparse::Polynomial;
use crate::control::Control;
use crate::diagnose::Analysis;
use crate::diagnose::certificate::{Certifier, ResultCertifier, StepCertifier};
use crate::diagnose::list::Lack;
use crate::error::Result;
use crate::geometry::Budget;
use crate::system::System;
use crate::turns::{for_one_turn, with_latecomer};

/// The first certificate is divided by the primes below this.
const DIVIDED_BELOW: u32 = 1 << 20;

/// A third certificate is taken if the first two took less than this.
const QUICK: Duration = Duration::from_millis(400);

/// Where the steps over Q are known, their certificate is sought alone for this long.
const HEAD_START: Duration = Duration::from_secs(8);

/// With more small suspects than this, a certificate from the results may save time. It has fewer
/// factors, and so fewer primes by chance.
const MANY_SUSPECTS: usize = 12;

/// It gets one part in so many of the time that the others took.
const NARROWING_SHARE: u32 = 3;

/// The share of the factoring time after which no other order of the equations is tried.
const REORDER_SHARE: u32 = 2;

impl PrimeSearch<'_, '_> {
    /// For each chart, what a few certificates for its bad primes share.
    pub fn certificate(&self) -> Result<Vec<BigUint>> {
        self.control.stage("computing the certificate for the bad primes");
        let budget = self.charts[0].budget(&self.control.silent());
        let start = self.control.now();
        let first = |chart| first_certificate(chart, &budget);
        let mut charts =
            self.charts.iter().map(Arc::as_ref).map(first).collect::<Result<Vec<_>>>()?;
        let all = |charts: &[Certified]| -> Vec<_> {
            charts.iter().flat_map(|chart| &chart.0).chain(&self.doubted).cloned().collect()
        };
        self.cover_small_divisors(&all(&charts), DIVIDED_BELOW)?;
        self.keep_divisors(&all(&charts));
        for choice in 1..3 {
            for (shared, certifier) in &mut charts {
                if !shared.is_empty() && (choice == 1 || self.control.since(start) < QUICK) {
                    *shared = common(shared, &certifier.factors(choice, &budget)?);
                }
            }
            self.keep_divisors(&all(&charts));
        }
        let spent = self.control.since(start);
        let suspects =
            self.docket.entries().waiting.values().filter(|it| it.lack == Lack::Answer).count();
        if spent > QUICK && suspects > MANY_SUSPECTS {
            for (chart, (shared, _)) in self.charts.iter().zip(&mut charts) {
                let by_results = |turn: &Control| {
                    let budget = chart.budget(turn);
                    ResultCertifier::new(chart, &budget)?.factors(0, &budget)
                };
                let turn = spent / NARROWING_SHARE;
                if let Some(factors) = for_one_turn(turn, &budget.control, by_results)? {
                    *shared = common(shared, &factors);
                }
            }
            self.keep_divisors(&all(&charts));
        }
        Ok(all(&charts))
    }

    /// The parts of some numbers that may hold a bad prime.
    ///
    /// Being bad depends on the ideal alone, so such a prime also divides the certificate of other
    /// generators. The primes that were only unlucky seldom do.
    pub fn possibly_bad(&self, numbers: &[BigUint]) -> Result<Vec<BigUint>> {
        self.control.stage("telling bad primes from unlucky ones");
        let hurried = self.control.silent().with_timeout(self.factoring.time / REORDER_SHARE);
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
            let factors = StepCertifier::new(&chart.problem, &polynomials, self.seed(), &budget)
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
}

/// A certificate, and where further ones come from.
type Certified<'a> = (Vec<BigUint>, Box<dyn Certifier + 'a>);

/// From the steps or from the results, whichever has one first.
fn first_certificate<'a>(chart: &'a Analysis, budget: &Budget) -> Result<Certified<'a>> {
    let within = |control: &Control| Budget { control: control.clone(), ..*budget };
    let certified = |certifier: Box<dyn Certifier + 'a>, control: &Control| {
        Ok((certifier.factors(0, &within(control))?, certifier))
    };
    let by_steps = |control: &Control| {
        let (polynomials, seed) = (&chart.system().polynomials, chart.options().seed);
        let certifier = StepCertifier::new(&chart.problem, polynomials, seed, &within(control))?;
        certified(Box::new(certifier), control)
    };
    let by_results = |control: &Control| {
        certified(Box::new(ResultCertifier::new(chart, &within(control))?), control)
    };
    let delay = if chart.knows_steps() { HEAD_START } else { QUICK };
    with_latecomer(by_steps, (delay, by_results), &budget.control)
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
