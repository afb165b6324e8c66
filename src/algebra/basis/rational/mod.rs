//! The basis over Q, and the primes at which it is sure to reduce.
//!
//! One run modulo a random prime of 56 bits is recorded. It stands for the run over Q, unless the
//! prime divides one of its coefficients. The prime depends on every digit of the equations, so no
//! input can aim at it, as one can at the fixed primes with which the crate lifts.
//!
//! Each round of the record takes rows R to their echelon form A⁻¹·R. Suppose that every A is
//! invertible modulo p. Then round by round, each result is free of p in its denominators, and lies
//! in the ideal of the equations over Z_(p). So does the basis G over Q. The equations in turn
//! reduce to 0 by G without any division, and so G reduces to the basis modulo p.
//!
//! A replay modulo p therefore proves that the basis reduces. And every prime at which it does not
//! divides a denominator of some A⁻¹, or of G if linear algebra leads on from the last round.

mod lanes;
mod lift;
mod replay;
#[cfg(test)]
mod tests;

use std::array::from_fn;

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use lanes::{Lanes, WIDTH};
use lift::{Image, lift};
use replay::Replay;

use super::f4::{NoBasis, RECORDED_PRIME_BITS, Recorder, Round, Watch};
use super::route::{Reached, eliminate};
use super::{Basis, MonomialOrder, Terms, fglm};
use crate::algebra::dice::Dice;
use crate::algebra::field::{PrimeField, Word};
use crate::algebra::integer::{Prime, draw_prime};
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::error::Result;
use crate::parallel;

/// The reduced basis over Q, by decreasing monomials. Each element has coprime integers for its
/// coefficients, so that the first, which is positive, is the denominator of its monic multiple.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RationalBasis(pub Vec<Terms<BigInt>>);

impl RationalBasis {
    pub fn denominators(&self) -> impl Iterator<Item = &BigUint> {
        self.0.iter().map(|element| element[0].1.magnitude())
    }
}

/// The way to the basis over Q.
pub struct Recipe {
    equations: Vec<Polynomial>,
    order: MonomialOrder,
    rounds: Vec<Round>,
    /// Where the rounds end, modulo the prime of the record.
    reached: Basis,
    /// The place of each element of that among the equations and the results.
    elements: Vec<usize>,
    /// The basis in the order wanted, if linear algebra leads on to it.
    reordered: Option<Basis>,
    dice: Dice,
    memory: u64,
}

impl Recipe {
    /// How many primes one replay takes.
    pub const PRIMES_AT_ONCE: usize = WIDTH;

    /// A prime below this may be missing from the [`obstructions`](Self::obstructions). A larger
    /// one that belongs there escapes the six probes of a round once in 2^54 times at most.
    pub const PROBED_FROM: u32 = 1 << 10;

    /// `memory` is in bytes.
    pub fn new(
        variables: usize,
        equations: &[Polynomial],
        order: MonomialOrder,
        seed: u64,
        control: &Control,
        memory: u64,
    ) -> Result<Self> {
        let mut dice = Dice::keyed(seed, equations.iter().flat_map(Polynomial::words));
        let k = Word::new(draw_prime(&mut dice, RECORDED_PRIME_BITS));
        let residues = |f: &Polynomial| f.terms().iter().map(|(_, c)| k.residue(c)).collect();
        let mut watch = Watch::new(&dice, control, memory);
        watch.recorder = Some(Recorder::new(k.modulus(), equations.iter().map(residues).collect()));
        let reached = eliminate(&mut watch, &k, variables, equations, order);
        let (reached, reordered) = match reached.map_err(NoBasis::into_error)? {
            Reached::Wanted(basis) => (basis, None),
            Reached::Finite(basis) => {
                let reordered = fglm::reordered(&basis, order, control, memory);
                (basis, Some(reordered.map_err(NoBasis::into_error)?))
            }
        };
        let recorder = watch.recorder.expect("a watch keeps its recorder");
        let find = |element: &Vec<(usize, u64)>| {
            recorder.element(&element.iter().map(|term| term.1).collect::<Vec<_>>())
        };
        let elements = reached.elements.iter().map(find).collect::<Result<_>>()?;
        let equations = equations.to_vec();
        let rounds = recorder.into_rounds();
        Ok(Self { equations, order, rounds, reached, elements, reordered, dice, memory })
    }

    fn basis(&self) -> &Basis {
        self.reordered.as_ref().unwrap_or(&self.reached)
    }

    /// Those of the basis over Q, decreasing.
    pub fn leading_monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.basis().leading_monomials()
    }

    /// For each prime, whether a replay proves that the basis reduces. It takes odd primes below
    /// 2^31 only, and a prime fares better alone than among others.
    pub fn proves(&self, primes: &[Prime], control: &Control) -> Result<Vec<bool>> {
        let fits = |p: &Prime| p.get().to_u64().filter(|&p| p > 2 && p < lanes::LIMIT);
        let words: Vec<u64> = primes.iter().filter_map(fits).collect();
        let replay =
            |some: &[u64]| self.images(from_fn(|l| some[l % some.len()]), some.len(), control);
        let mut proved = Vec::new();
        for images in parallel::map(words.chunks(WIDTH).collect(), |some| {
            replay(some).map(|images| images.into_iter().map(|(p, _)| p).collect::<Vec<_>>())
        }) {
            proved.extend(images?);
        }
        Ok(primes.iter().map(|p| fits(p).is_some_and(|p| proved.contains(&p))).collect())
    }

    pub fn lift(&self, control: &Control) -> Result<RationalBasis> {
        let basis = self.basis();
        let images = |primes| self.images(primes, WIDTH, control);
        let lifted = lift(basis.elements.len(), &images, self.dice.fork(0), control, self.memory)?;
        let element = |(terms, (numerators, _)): (Terms<u64>, (Vec<BigInt>, BigUint))| {
            terms.into_iter().map(|term| term.0).zip(numerators).collect()
        };
        Ok(RationalBasis(basis.terms().into_iter().zip(lifted).map(element).collect()))
    }

    /// Numbers that hold the primes at which some round cannot be inverted. At any other prime
    /// Z\[x\] modulo the equations has no torsion, whatever the order and the coordinates.
    pub fn obstructions(&self, control: &Control) -> Result<Vec<BigUint>> {
        let images = |primes| {
            let replay = self.replay(primes, Some(self.dice.fork(1)), control)?;
            let alive = (0..WIDTH).filter(|&lane| replay.is_alive(lane));
            let probes: Vec<_> = replay.probes.iter().map(|it| plain(&replay, it)).collect();
            Ok(alive.map(|lane| (primes[lane], of_lane(&probes, lane))).collect())
        };
        let lifted = lift(self.rounds.len(), &images, self.dice.fork(2), control, self.memory)?;
        Ok(lifted.into_iter().map(|(_, denominator)| denominator).collect())
    }

    fn replay(
        &self,
        primes: [u64; WIDTH],
        dice: Option<Dice>,
        control: &Control,
    ) -> Result<Replay> {
        let equations = self.equations.iter().map(|f| f.terms().iter().map(|term| &term.1));
        Replay::new(primes, equations, &self.rounds, dice, control)
    }

    /// The coefficients of the basis over Q, modulo those of the first `count` primes at which the
    /// replay succeeds.
    fn images(
        &self,
        primes: [u64; WIDTH],
        count: usize,
        control: &Control,
    ) -> Result<Vec<(u64, Image)>> {
        let replay = self.replay(primes, None, control)?;
        let alive: Vec<usize> = (0..count).filter(|&lane| replay.is_alive(lane)).collect();
        if alive.is_empty() {
            return Ok(Vec::new());
        }
        let reached: Vec<_> =
            self.elements.iter().map(|&i| plain(&replay, &replay.elements[i])).collect();
        let mut images = Vec::new();
        for lane in alive {
            let image =
                self.reorder(&replay.primes.fields[lane], of_lane(&reached, lane), control)?;
            images.extend(image.map(|image| (primes[lane], image)));
        }
        Ok(images)
    }

    /// From an image of the basis reached to one of the basis wanted, unless the staircase differs.
    ///
    /// The quotient by the equations is free over Z_(p), and of finite rank. So standard monomials
    /// that are a basis modulo p are one over Z_(p), and nothing has p in a denominator.
    fn reorder(&self, k: &Word, image: Image, control: &Control) -> Result<Option<Image>> {
        let Some(wanted) = &self.reordered else { return Ok(Some(image)) };
        let mut reached = Basis { field: k.clone(), ..self.reached.clone() };
        for (term, &c) in reached.elements.iter_mut().flatten().zip(image.iter().flatten()) {
            term.1 = c.into();
        }
        let found = fglm::reordered(&reached, self.order, control, self.memory);
        let found = found.map_err(NoBasis::into_error)?;
        if !found.leading_monomials().eq(wanted.leading_monomials()) {
            return Ok(None);
        }
        Ok((0..found.elements.len()).map(|element| aligned(&found, wanted, element)).collect())
    }
}

/// The coefficients of an element of an image, at the monomials that the `model` has. Nothing if it
/// has any other.
fn aligned(image: &Basis, model: &Basis, element: usize) -> Option<Vec<u32>> {
    let mut terms = image.elements[element].iter().peekable();
    let coefficient = |(place, _): &(usize, u64)| {
        let term = terms.next_if(|term| image.monomials[term.0] == model.monomials[*place]);
        term.map_or(0, |term| term.1 as u32)
    };
    let coefficients = model.elements[element].iter().map(coefficient).collect();
    terms.next().is_none().then_some(coefficients)
}

fn plain(replay: &Replay, coefficients: &[Lanes]) -> Vec<Lanes> {
    coefficients.iter().map(|&c| replay.primes.plain(c)).collect()
}

fn of_lane(vectors: &[Vec<Lanes>], lane: usize) -> Image {
    vectors.iter().map(|vector| vector.iter().map(|c| c[lane]).collect()).collect()
}
