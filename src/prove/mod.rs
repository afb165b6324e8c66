//! A proof of the characteristics in which a system has a solution, if it has none over Q.
//!
//! Identities over Z leave finitely many primes. Each of those is then given a point, or is a
//! *stranger* and gets identities of its own. The decomposition's list of primes plays no part in it.

mod chart;
mod derivation;
mod file;
mod identity;
mod inverses;
mod listed;
mod proof;
mod search;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Mutex;
use std::time::Duration;

use num_bigint::BigUint;
use num_traits::{One, Zero};

pub use file::verify;
pub use listed::{Compared, Disagreement};
pub use proof::{Argument, CheckedProof, Claim, ClaimedSystem, Premise, Step};

use crate::algebra::integer::{Factors, Prime, common, coprime_part, factor, product, rough_part};
use crate::control::Control;
use crate::diagnose::Options;
use crate::error::{Error, Result};
use crate::fibre::Coordinates;
use crate::geometry::Budget;
use crate::parallel::{self, lock, on_workers};
use chart::ProofChart;
use search::{ChartSearch, Found};

/// A chart gets at most so many arguments over Z.
const MOST_CHOICES: u64 = 4;

/// What has been checked of a proof that is not finished.
#[derive(Clone, Debug, Default)]
pub struct Halves {
    /// There is a solution in each of these characteristics.
    pub solved: BTreeSet<Prime>,
    /// There is none over Q, and none but at these primes and at those of these composites.
    pub possible: Option<Factors>,
}

/// It belongs to whoever asks for a proof, so what is proved outlives a search that is stopped.
pub struct Prover {
    pub system: ClaimedSystem,
    options: Options,
    factor_time: Duration,
    halves: Mutex<Halves>,
}

/// What the charts have given so far.
#[derive(Default)]
struct Gathered {
    points: BTreeMap<Prime, Coordinates>,
    arguments: Vec<Argument>,
    unfactored: Vec<BigUint>,
    factoring: Duration,
}

impl Prover {
    pub fn new(system: ClaimedSystem, options: Options, factor_time: Duration) -> Self {
        Self { system, options, factor_time, halves: Mutex::default() }
    }

    pub fn halves(&self) -> Halves {
        lock(&self.halves).clone()
    }

    /// Nothing if there is a solution over Q.
    pub fn prove(&self, control: &Control) -> Result<Option<CheckedProof>> {
        on_workers(|| self.prove_within(&Budget::new(control, self.options.max_memory)))
    }

    fn charts(&self, control: &Control) -> Result<Vec<ProofChart<'_>>> {
        let charts = self.system.charts().into_iter();
        charts.map(|unit| ProofChart::new(&self.system, unit, control)).collect()
    }

    fn search<'a>(&self, chart: &'a ProofChart, budget: &'a Budget) -> ChartSearch<'a> {
        ChartSearch { chart, seed: self.options.seed, budget }
    }

    fn prove_within(&self, budget: &Budget) -> Result<Option<CheckedProof>> {
        let control = &budget.control;
        let quiet = &budget.silent();
        let charts = self.charts(control)?;
        let mut gathered = Gathered::default();
        control.stage("seeking identities over Z");
        let mut left = Vec::new();
        for chart in &charts {
            let Some((arguments, numbers)) = over_z(&self.search(chart, quiet))? else {
                return Ok(None);
            };
            gathered.arguments.extend(arguments);
            left.push(numbers);
        }
        self.note_possible(
            self.split(&left.concat(), Duration::ZERO, control)?,
            &gathered,
            control,
        )?;

        control.stage("examining the primes that the identities leave");
        for (chart, numbers) in charts.iter().zip(left) {
            self.settle(&self.search(chart, quiet), &numbers, &mut gathered)?;
        }
        let primes: Vec<_> = gathered.points.keys().cloned().collect();
        if !gathered.unfactored.is_empty() {
            let composites = gathered.unfactored.clone();
            self.note_possible(Factors { primes, composites }, &gathered, control)?;
            let cause = "the time for factoring ran out".to_owned();
            return Err(Error::limit(cause).advise("--factor-time allows longer"));
        }

        control.stage("shortening and checking the proof");
        let mut arguments = Vec::new();
        for chart in &charts {
            let own = gathered.arguments.extract_if(.., |it| it.chart == chart.unit).collect();
            arguments.extend(shortened(chart, own, &primes, control)?);
        }
        let claim = Claim { system: self.system.clone(), primes };
        let points = gathered.points.into_values().collect();
        CheckedProof::new(claim, points, arguments, self.options.seed, control).map(Some)
    }

    fn split(&self, numbers: &[BigUint], time: Duration, control: &Control) -> Result<Factors> {
        factor(numbers, time, self.options.seed, &|_| (), control)
    }

    fn note_possible(&self, left: Factors, gathered: &Gathered, control: &Control) -> Result<()> {
        let numbers = left.primes.iter().map(Prime::get).chain(&left.composites).collect();
        self.system.check_arguments(numbers, &gathered.arguments, control)?;
        lock(&self.halves).possible = Some(left);
        Ok(())
    }

    fn note_solved(&self, prime: &Prime, point: &Coordinates, control: &Control) -> Result<()> {
        self.system.check_point(prime, point, control)?;
        lock(&self.halves).solved.insert(prime.clone());
        Ok(())
    }

    /// Gives each prime of the numbers a point or an argument. A composite is factored only if it
    /// cannot be cleared whole.
    fn settle(&self, search: &ChartSearch, numbers: &[BigUint], all: &mut Gathered) -> Result<()> {
        let control = &search.budget.control;
        let known: BigUint = all.points.keys().map(Prime::get).product();
        let numbers: Vec<_> = numbers.iter().map(|n| coprime_part(n, &known)).collect();
        let Factors { mut primes, mut composites } =
            self.split(&numbers, Duration::ZERO, control)?;
        let mut open = Vec::new();
        while let Some(modulus) = composites.pop() {
            match search.at_composite(&modulus)? {
                Found::Empty(argument) => all.arguments.push(argument),
                Found::Divisor(divisor) => {
                    let parts =
                        self.split(&[&modulus / &divisor, divisor], Duration::ZERO, control)?;
                    primes.extend(parts.primes);
                    composites.extend(parts.composites);
                }
                Found::Open | Found::Solved(_) => open.push(modulus),
            }
        }
        self.settle_primes(search, primes, all)?;
        let start = control.now();
        let parts = self.split(&open, self.factor_time.saturating_sub(all.factoring), control)?;
        all.factoring += control.since(start);
        all.unfactored.extend(parts.composites);
        self.settle_primes(search, parts.primes, all)
    }

    fn settle_primes(
        &self,
        search: &ChartSearch,
        primes: Vec<Prime>,
        all: &mut Gathered,
    ) -> Result<()> {
        let examine = |prime: Prime| {
            let found = search.at_prime(&prime)?;
            if let Found::Solved(point) = &found {
                self.note_solved(&prime, point, &search.budget.control)?;
            }
            Ok::<_, Error>((prime, found))
        };
        for examined in parallel::map(primes, examine) {
            match examined? {
                (prime, Found::Solved(point)) => _ = all.points.insert(prime, point),
                (_, Found::Empty(argument)) => all.arguments.push(argument),
                (prime, _) => return Err(Error::Undecided(format!("{prime} acts as a composite"))),
            }
        }
        Ok(())
    }

    /// Seeks a point for a prime that is suspected, for the case that the proof is not finished.
    fn seek_point(&self, prime: &Prime, control: &Control) -> Result<()> {
        let budget = Budget::new(control, self.options.max_memory);
        for chart in self.charts(control)? {
            if let Found::Solved(point) = self.search(&chart, &budget).at_prime(prime)? {
                return self.note_solved(prime, &point, control);
            }
        }
        Ok(())
    }
}

/// Arguments over Z, and numbers that hold the primes which they all leave. Another one is sought
/// while long numbers are left, since an argument modulo those would be longer.
fn over_z(search: &ChartSearch) -> Result<Option<(Vec<Argument>, Vec<BigUint>)>> {
    let Some(first) = search.over_z(0)? else { return Ok(None) };
    let mut numbers = first.constants();
    let mut arguments = vec![first];
    for choice in 1..MOST_CHOICES {
        let rough: Vec<_> = numbers.iter().map(rough_part).collect();
        if product(&rough).bits() <= u64::BITS.into() {
            break;
        }
        let Some(next) = search.over_z(choice)? else { return Ok(None) };
        let shared = common(&numbers, &next.constants());
        let left = product(&shared);
        if rough.iter().all(|n| coprime_part(n, &left).is_one()) {
            break;
        }
        numbers = shared;
        arguments.push(next);
    }
    Ok(Some((arguments, numbers)))
}

/// One identity in the place of the arguments of a chart, or else those that are needed.
fn shortened(
    chart: &ProofChart,
    mut arguments: Vec<Argument>,
    primes: &[Prime],
    control: &Control,
) -> Result<Vec<Argument>> {
    let claimed: BigUint = primes.iter().map(Prime::get).product();
    // A later chart may have had a point for a prime that this one has ruled out.
    arguments.retain(|it| it.is_over_z() || !(&claimed % &it.modulus).is_zero());
    let inequations = BTreeSet::from_iter(arguments.iter().flat_map(|it| it.inequations.clone()));
    let identity = identity::one_identity(chart, &Vec::from_iter(inequations), &claimed, control)?;
    Ok(identity.map_or(arguments, |identity| vec![identity]))
}
