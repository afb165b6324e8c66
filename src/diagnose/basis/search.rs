//! All primes at which a basis does not reduce.
//!
//! They are those of the denominators, and those at which Z\[x\] modulo the equations has torsion.
//! The second kind divide the obstructions of any run, in any coordinates. So the *suspects* are
//! what the obstructions of several runs have in common. A composite suspect is tried whole, by a
//! basis modulo itself, and only what fails then has to be factored.

use std::time::{Duration, Instant};

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::bases::{Flaw, leading};
use super::list::{BasisList, BasisListener, Tally};
use super::{Bases, coordinates};
use crate::algebra::basis::{Modulo, MonomialOrder, Recipe};
use crate::algebra::dice::Dice;
use crate::algebra::integer::{Prime, factor, gcd, primes_between};
use crate::arrange::Arrange;
use crate::control::Control;
use crate::diagnose::Ranges;
use crate::error::{Error, Result};

/// If the lift to Q takes longer than this, the primes up to `SMALLEST` get a look before it goes on.
const FIRST_TURN: Duration = Duration::from_secs(2);
const SMALLEST: u8 = 50;

/// The runs in other coordinates: whether each shears the variables, after it has shuffled them.
const OTHER_RUNS: [bool; 3] = [false, false, true];

/// Such a run may take this many times as long as the first did, and a moment more.
const OTHER_RUN_FACTOR: u32 = 12;
const MOMENT: Duration = Duration::from_millis(200);

/// Suspects of no more bits than this in all are simply factored.
const FEW_BITS: u64 = 64;

/// A longer suspect is not tried whole: one product modulo it could not be interrupted in time.
const MOST_MODULUS_BITS: u64 = 1 << 15;

/// A prime may take this many times as long as the basis over Q, if the time allowed is less.
const TURN_FACTOR: u32 = 4;

/// Without obstructions, primes are scanned up to this at most.
const SCAN_END: u32 = 1 << 16;

struct BasisSearch<'a> {
    bases: &'a Bases,
    tally: Tally<'a>,
    control: &'a Control,
    /// When the time for obstructions and factors runs out. Nothing if that is beyond any clock.
    end: Option<Instant>,
    /// The time that the basis modulo one prime may take.
    turn: Duration,
}

impl Bases {
    /// `time` is for the obstructions and for factoring.
    pub fn primes(
        &self,
        time: Duration,
        listener: &BasisListener,
        control: &Control,
    ) -> Result<BasisList> {
        let start = Instant::now();
        let tally = Tally::new(self, listener, control)?;
        let first_turn = FIRST_TURN.max(start.elapsed());
        if self.rational(&control.clone().with_timeout(first_turn)).is_err() {
            self.compare_staircases(&tally, first_turn, control)?;
        }
        let mut denominators: Vec<BigUint> =
            self.rational(control)?.denominators().cloned().collect();
        denominators.arrange();
        denominators.dedup();
        let turn = time.max(TURN_FACTOR * start.elapsed()).max(MOMENT);
        let mut search = BasisSearch { bases: self, tally, control, end: None, turn };

        control.stage("trying small primes");
        let spoil = |prime: &Prime| search.tally.add_failure(prime, Flaw::Denominator);
        let known = factor(&denominators, Duration::ZERO, self.options.seed, &spoil, control)?;
        search.scan(2, Recipe::PROBED_FROM, &known.composites, control)?;

        search.end = Instant::now().checked_add(time);
        control.stage("finding the primes that no denominator shows");
        let primes = known.primes.iter().map(Prime::get);
        let suspects = search.suspects(primes.chain(&known.composites).product())?;
        let is_covered = suspects.is_some();
        let mut open = known.composites;
        match suspects {
            Some(suspects) => open.extend(search.try_whole(suspects)?),
            None => {
                let share = search.share(if open.is_empty() { 1.0 } else { 0.5 });
                search.unless_late(search.scan(Recipe::PROBED_FROM, SCAN_END, &open, &share))?;
            }
        }
        search.finish(open, is_covered)?;
        Ok(search.tally.list())
    }

    /// What can be told of the smallest primes without the basis over Q, in a `turn` for each.
    fn compare_staircases(&self, tally: &Tally, turn: Duration, control: &Control) -> Result<()> {
        control.stage("trying the smallest primes");
        let recipe = self.recipe(control)?;
        let primes: Vec<Prime> = primes_between(&2u8.into(), &SMALLEST.into()).collect();
        for (prime, is_proved) in primes.iter().zip(recipe.proves(&primes, control)?) {
            let differs = |basis: Vec<_>| !recipe.leading_monomials().eq(&leading(&basis));
            let turn = control.clone().with_timeout(turn);
            if !is_proved && self.modular(prime, self.order, &turn).is_ok_and(differs) {
                tally.add_failure(prime, Flaw::Leading);
            }
        }
        control.check()
    }
}

impl BasisSearch<'_> {
    fn time_left(&self) -> Duration {
        self.end.map_or(Duration::MAX, |end| end.saturating_duration_since(Instant::now()))
    }

    /// For work that may take this part of the time that is left.
    fn share(&self, part: f64) -> Control {
        let time = Duration::try_from_secs_f64(self.time_left().as_secs_f64() * part);
        self.control.clone().with_timeout(time.unwrap_or(Duration::MAX))
    }

    fn turn(&self) -> Control {
        self.control.clone().with_timeout(self.turn)
    }

    /// Nothing if the work met a limit of its own.
    fn unless_late<T>(&self, outcome: Result<T>) -> Result<Option<T>> {
        self.control.check()?;
        match outcome {
            Err(Error::Timeout | Error::Limit(_)) => Ok(None),
            other => other.map(Some),
        }
    }

    /// From `first` to below `end`.
    fn scan(&self, first: u32, end: u32, unfactored: &[BigUint], control: &Control) -> Result<()> {
        let covered = |below| self.tally.cover(Some(below), unfactored.to_vec());
        let turn = || control.clone().with_timeout(self.turn);
        self.tally.scan(&Ranges::one(first.into()..=(end - 1).into()), &turn, &covered, control)
    }

    /// Numbers that hold every prime that fails, beyond the small ones and those of `settled`.
    /// Nothing if time runs out first.
    fn suspects(&self, settled: BigUint) -> Result<Option<Vec<BigUint>>> {
        let small: BigUint = (2..Recipe::PROBED_FROM).product();
        let settled = settled * small;
        let start = Instant::now();
        let own = self.bases.recipe(self.control)?.obstructions(&self.share(0.75));
        let Some(own) = self.unless_late(own)? else { return Ok(None) };
        let mut suspects = worth_keeping(own.into_iter().map(|n| coprime_part(n, &settled)));
        let allowance = OTHER_RUN_FACTOR * start.elapsed() + MOMENT;
        let mut dice = Dice::new(self.bases.options.seed);
        for shears in OTHER_RUNS {
            if suspects.iter().map(BigUint::bits).sum::<u64>() <= FEW_BITS {
                break;
            }
            let run = self.other_obstructions(
                shears,
                &mut dice,
                &self.share(0.3).with_timeout(allowance),
            );
            let Some(others) = self.unless_late(run)? else { continue };
            let product: BigUint = others.iter().product();
            suspects = worth_keeping(suspects.iter().map(|n| gcd(n, &(&product % n))));
        }
        Ok(Some(suspects))
    }

    fn other_obstructions(
        &self,
        shears: bool,
        dice: &mut Dice,
        control: &Control,
    ) -> Result<Vec<BigUint>> {
        let bases = self.bases;
        let mut equations = coordinates::shuffled(bases.variables, &bases.equations, dice);
        if shears {
            equations = coordinates::sheared(bases.variables, equations, dice);
        }
        bases.new_recipe(&equations, MonomialOrder::Grevlex, control)?.obstructions(control)
    }

    /// Judges the prime suspects, and gives the composite ones that are not cleared.
    fn try_whole(&self, mut suspects: Vec<BigUint>) -> Result<Vec<BigUint>> {
        let recipe = self.bases.recipe(self.control)?;
        let mut kept = Vec::new();
        while !suspects.is_empty() {
            let seed = self.bases.options.seed;
            let found = factor(&suspects, Duration::ZERO, seed, &|_| (), self.control)?;
            self.tally.judge_all(found.primes, &|| self.turn(), self.control)?;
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
                    _ => kept.push(n),
                }
            }
        }
        Ok(kept)
    }

    /// Factors what is left, and judges each prime as it comes.
    fn finish(&self, mut open: Vec<BigUint>, is_covered: bool) -> Result<()> {
        open.arrange();
        let covered_below = self.tally.list().scanned_below().filter(|_| !is_covered);
        self.tally.cover(covered_below.clone(), open.clone());
        self.control.stage("factoring");
        // A failure here shows again below, where each prime is judged unless it has been.
        let judge = |prime: &Prime| _ = self.tally.judge(prime, &self.turn(), self.control);
        let found = factor(&open, self.time_left(), self.bases.options.seed, &judge, self.control)?;
        let undecided = self.tally.list().undecided;
        for prime in found.primes.iter().filter(|prime| !undecided.contains(prime)) {
            self.tally.judge(prime, &self.turn(), self.control)?;
        }
        self.tally.cover(covered_below, found.composites);
        Ok(())
    }
}

fn worth_keeping(numbers: impl Iterator<Item = BigUint>) -> Vec<BigUint> {
    let mut kept: Vec<_> = numbers.filter(|n| !n.is_one()).collect();
    kept.arrange();
    kept.dedup();
    kept
}

/// A positive `n` without the primes that it shares with `other`.
fn coprime_part(mut n: BigUint, other: &BigUint) -> BigUint {
    debug_assert!(!n.is_zero());
    let mut common = gcd(&n, &(other % &n));
    while !common.is_one() {
        n /= &common;
        common = gcd(&n, &(&common * &common % &n));
    }
    n
}
