//! All primes at which a basis does not reduce.
//!
//! They are those of the denominators, and those at which Z\[x\] modulo the equations has torsion.
//! The second kind divide the obstructions of any run, in any coordinates. So the *suspects* are
//! what the obstructions of several runs have in common. A composite suspect is tried whole, by a
//! basis modulo itself, and only what fails then has to be factored.

use std::time::{Duration, Instant};

use num_bigint::BigUint;
use num_traits::One;

use super::bases::{Flaw, leading};
use super::torsion::OTHER_RUNS;
use super::{Bases, BasisFinding};
use crate::algebra::basis::{Modulo, Recipe};
use crate::algebra::integer::{
    FactorBudget, Prime, SMALL_LIMIT, coprime_part, factor, gcd, primes_between,
};
use crate::control::Control;
use crate::diagnose::list::{Docket, Lack, Ranges, Ruling, Sought};
use crate::error::{Error, Result};
use crate::turns::for_one_turn;

/// If the lift to Q takes longer than this, the primes up to `SMALLEST` get a look before it goes on.
const FIRST_TURN: Duration = Duration::from_secs(2);
const SMALLEST: u8 = 50;

/// A run in other coordinates is put off if it takes this many times as long as the first did, and a moment more.
const OTHER_RUN_FACTOR: u32 = 12;
const MOMENT: Duration = Duration::from_millis(200);

/// Suspects of no more bits than this in all are simply factored.
const FEW_BITS: u64 = 64;

/// A longer suspect is not tried whole: one product modulo it could not be interrupted in time.
const MOST_MODULUS_BITS: u64 = 1 << 15;

/// Without obstructions, primes are scanned up to this at most.
const SCAN_END: u32 = 1 << 16;

struct BasisSearch<'a, 'd> {
    bases: &'a Bases,
    docket: &'a Docket<'d, BasisFinding>,
    control: &'a Control,
    /// When the time for obstructions and factors runs out. Nothing if that is beyond any clock.
    end: Option<Instant>,
}

impl Bases {
    /// `time` is for the obstructions and for factoring.
    pub fn primes(
        &self,
        time: Duration,
        docket: &Docket<BasisFinding>,
        control: &Control,
    ) -> Result<()> {
        let start = Instant::now();
        self.open(docket, control)?;
        let first_turn = FIRST_TURN.max(start.elapsed());
        if for_one_turn(first_turn, control, |turn| self.rational(turn))?.is_none() {
            self.compare_staircases(docket, first_turn, control)?;
        }
        let mut denominators: Vec<BigUint> =
            self.rational(control)?.denominators().cloned().collect();
        denominators.sort();
        denominators.dedup();

        control.stage("trying small primes");
        let spoil = |prime: &Prime| {
            let finding = BasisFinding::new(prime, Flaw::Denominator);
            docket.update(|entries| entries.record(prime, Ruling::Final(finding)));
        };
        let known = factor(&denominators, Duration::ZERO, self.options.seed, &spoil, control)?;
        docket.entries().unfactored = known.composites.clone();
        docket.cover(self, &below(2, Recipe::PROBED_FROM), control)?;

        let end = Instant::now().checked_add(time);
        let search = BasisSearch { bases: self, docket, control, end };
        control.stage("finding the primes that no denominator shows");
        let primes = known.primes.iter().map(Prime::get);
        let hidden = search.find_hidden(primes.chain(&known.composites).product())?;
        let is_certified = hidden.is_some();
        let open = [known.composites, hidden.unwrap_or_default()].concat();
        if !is_certified {
            let share = search.share(if open.is_empty() { 1.0 } else { 0.5 });
            search.unless_late(docket.cover(
                self,
                &below(Recipe::PROBED_FROM, SCAN_END),
                &share,
            ))?;
        }
        search.finish(open, is_certified, !time.is_zero())
    }

    /// What can be told of the smallest primes without the basis over Q, in a `turn` for each.
    fn compare_staircases(
        &self,
        docket: &Docket<BasisFinding>,
        turn: Duration,
        control: &Control,
    ) -> Result<()> {
        control.stage("trying the smallest primes");
        let recipe = self.recipe(control)?;
        let primes: Vec<Prime> = primes_between(&2u8.into(), &SMALLEST.into()).collect();
        for (prime, is_proved) in primes.iter().zip(recipe.proves(&primes, control)?) {
            let differs = |basis: Vec<_>| !recipe.leading_monomials().eq(&leading(&basis));
            let basis = |turn: &Control| self.modular(prime, self.order, turn);
            if !is_proved && for_one_turn(turn, control, basis)?.is_some_and(differs) {
                // Its row will name a denominator, if the prime turns out to divide one.
                let ruling = Ruling::Partial(BasisFinding::new(prime, Flaw::Leading), Lack::Row);
                docket.update(|entries| entries.record(prime, ruling));
            }
        }
        control.check()
    }
}

impl BasisSearch<'_, '_> {
    fn time_left(&self) -> Duration {
        self.end.map_or(Duration::MAX, |end| end.saturating_duration_since(Instant::now()))
    }

    /// For work that may take this part of the time that is left.
    fn share(&self, part: f64) -> Control {
        let time = Duration::try_from_secs_f64(self.time_left().as_secs_f64() * part);
        self.control.clone().with_timeout(time.unwrap_or(Duration::MAX))
    }

    /// Nothing if the work met a limit of its own.
    fn unless_late<T>(&self, outcome: Result<T>) -> Result<Option<T>> {
        self.control.check()?;
        match outcome {
            Err(Error::Timeout | Error::Limit(_)) => Ok(None),
            other => other.map(Some),
        }
    }

    /// Makes the primes that may fail wait, beyond the small ones and those of `settled`, and gives
    /// composites that hold the rest. Nothing if time runs out first.
    fn find_hidden(&self, settled: BigUint) -> Result<Option<Vec<BigUint>>> {
        let small: BigUint = (2..Recipe::PROBED_FROM).product();
        let settled = settled * small;
        let start = Instant::now();
        let own = self.bases.recipe(self.control)?.obstructions(&self.share(0.75));
        let Some(own) = self.unless_late(own)? else { return Ok(None) };
        let mut suspects = worth_keeping(own.into_iter().map(|n| coprime_part(&n, &settled)));
        let mut runs: Vec<_> = (0..OTHER_RUNS.len()).collect();
        let mut failing = Vec::new();
        for turn in [OTHER_RUN_FACTOR * start.elapsed() + MOMENT, Duration::MAX] {
            runs = self.narrow(&mut suspects, runs, turn)?;
            suspects = self.try_whole(suspects, &mut failing)?;
            if runs.is_empty() {
                break;
            }
        }
        Ok(Some([failing, suspects].concat()))
    }

    /// Keeps what the suspects share with other runs, and gives the runs that their turn did not fit.
    fn narrow(
        &self,
        suspects: &mut Vec<BigUint>,
        runs: Vec<usize>,
        turn: Duration,
    ) -> Result<Vec<usize>> {
        let mut late = Vec::new();
        for run in runs {
            if suspects.iter().map(BigUint::bits).sum::<u64>() <= FEW_BITS {
                break;
            }
            let share = &self.share(0.3).with_timeout(turn);
            let outcome = self.bases.other_recipe(run, share).and_then(|it| it.obstructions(share));
            late.extend((outcome == Err(Error::Timeout)).then_some(run));
            let Some(others) = self.unless_late(outcome)? else { continue };
            let product: BigUint = others.iter().product();
            *suspects = worth_keeping(suspects.iter().map(|n| gcd(n, &(&product % n))));
        }
        Ok(late)
    }

    /// Makes the prime suspects wait. A composite one is cleared, or joins `failing` if all its primes
    /// fail, or else is given back.
    fn try_whole(
        &self,
        mut suspects: Vec<BigUint>,
        failing: &mut Vec<BigUint>,
    ) -> Result<Vec<BigUint>> {
        let recipe = self.bases.recipe(self.control)?;
        let mut kept = Vec::new();
        while !suspects.is_empty() {
            let seed = self.bases.options.seed;
            let suspect = |prime: &Prime| self.docket.entries().suspect(prime, Lack::Answer);
            let found = factor(&suspects, Duration::ZERO, seed, &suspect, self.control)?;
            self.docket.judge_quick(self.bases, self.control)?;
            suspects.clear();
            for n in found.composites {
                let basis = match n.bits() {
                    ..=MOST_MODULUS_BITS => {
                        self.bases.modulo(&n, self.bases.order, &self.share(0.5))
                    }
                    _ => Err(Error::Timeout),
                };
                match self.unless_late(basis)? {
                    Some(Modulo::Basis(basis))
                        if recipe.leading_monomials().eq(&leading(&basis)) => {}
                    Some(Modulo::Divisor(divisor)) => suspects.extend([&n / &divisor, divisor]),
                    Some(Modulo::Basis(_)) => failing.push(n),
                    None => kept.push(n),
                }
            }
        }
        Ok(kept)
    }

    /// Factors what is left, and judges each prime as it comes.
    fn finish(&self, mut open: Vec<BigUint>, is_certified: bool, clears_short: bool) -> Result<()> {
        let Self { bases, docket, control, .. } = *self;
        let leave = |unfactored: Vec<BigUint>| {
            docket.update(|entries| {
                if is_certified {
                    // Trial division has taken the smaller factors out of what is unfactored.
                    entries.covered_below = (!unfactored.is_empty()).then(|| SMALL_LIMIT.into());
                }
                entries.has_certificate = is_certified;
                entries.unfactored = unfactored;
            });
        };
        open.sort();
        leave(open.clone());
        control.stage("factoring");
        let judge = |prime: &Prime| {
            docket.entries().suspect(prime, Lack::Answer);
            // This fails only with `control`, and then the factoring does too.
            docket.judge_quick(bases, control).ok();
        };
        let budget = FactorBudget { time: self.time_left(), clears_short };
        leave(factor(&open, budget, bases.options.seed, &judge, control)?.composites);
        docket.close(bases, control)?;
        docket.update(|entries| entries.sought = Sought::Nothing);
        Ok(())
    }
}

/// From `first` to below `end`.
fn below(first: u32, end: u32) -> Ranges {
    Ranges::one(first.into()..=(end - 1).into())
}

fn worth_keeping(numbers: impl Iterator<Item = BigUint>) -> Vec<BigUint> {
    let mut kept: Vec<_> = numbers.filter(|n| !n.is_one()).collect();
    kept.sort();
    kept.dedup();
    kept
}
