//! The identities of a derivation, with integer coefficients.
//!
//! Only the multipliers are lifted. Each lemma is then what its terms add up to, so every identity is
//! true whatever has gone wrong, and only the last lemma could fail to be 1.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use rustc_hash::FxHashMap;

use super::elimination::Dependence;
use super::{Derivation, Snag, unlucky};
use crate::algebra::basis::MonomialOrder;
use crate::algebra::dice::Dice;
use crate::algebra::field::{PrimeField, Word};
use crate::algebra::integer::{content, draw_prime, gcd, reconstruct_words};
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::geometry::Budget;
use crate::parallel;

/// After so many primes at which the derivation goes another way, its own prime is to blame.
const MOST_UNLUCKY: usize = 8;

/// constant · lemma = the sum of each cofactor times its element.
pub struct Deduction {
    /// The number of the lemma as an element.
    pub element: usize,
    pub constant: BigInt,
    pub lemma: Polynomial,
    pub terms: Vec<(usize, Polynomial)>,
}

impl Derivation {
    /// The identities modulo the number that it was found for. Their constants are 1.
    pub fn modulo<K: PrimeField>(&self, k: &K, control: &Control) -> Result<Vec<Deduction>, Snag> {
        let mut deductions = Deductions::of(self);
        for Dependence { element, terms, multipliers } in self.replay(k, control)? {
            let terms = cofactors(&terms, multipliers.iter().map(|c| k.signed(c)));
            let sum = deductions.sum(&terms, control)?.into_terms().into_iter();
            let lemma = Polynomial::from_terms(sum.map(|(m, c)| (m, k.signed(&k.residue(&c)))));
            deductions.push(Deduction { element, constant: BigInt::one(), lemma, terms });
        }
        Ok(deductions.finished()?)
    }

    /// The identities over Z, for one that was found modulo a random prime. Lemmas are primitive.
    pub fn lift(&self, k: &Word, dice: &mut Dice, budget: &Budget) -> Result<Vec<Deduction>> {
        let dependences = self.replay(k, &budget.control).map_err(Snag::into_error)?;
        let numerators = self.numerators(&dependences, dice, budget)?;
        let mut deductions = Deductions::of(self);
        // A dependence speaks of monic elements, and a lemma is one times its leading coefficient.
        let mut scales = vec![BigInt::one(); self.elements];
        for (dependence, numerators) in dependences.iter().zip(numerators) {
            let mut sources: Vec<usize> = dependence.terms.iter().map(|term| term.0).collect();
            sources.sort_unstable();
            sources.dedup();
            let common =
                sources.iter().fold(BigInt::one(), |lcm, &it| least_multiple(lcm, &scales[it]));
            let ratios: FxHashMap<_, _> =
                sources.iter().map(|&it| (it, &common / &scales[it])).collect();
            let scaled =
                dependence.terms.iter().zip(numerators).map(|(term, n)| n * &ratios[&term.0]);
            let scaled: Vec<_> = scaled.collect();
            let shared = content(&scaled);
            let terms = cofactors(&dependence.terms, scaled.into_iter().map(|n| n / &shared));
            let sum = deductions.sum(&terms, &budget.control)?;
            let lead = sum.terms().iter().max_by(|a, b| MonomialOrder::Grevlex.compare(&a.0, &b.0));
            let lead = lead.filter(|lead| lead.1.is_positive()).ok_or_else(unlucky)?;
            let constant = sum.content();
            scales[dependence.element] = &lead.1 / &constant;
            let lemma = sum.divided(&constant);
            deductions.push(Deduction { element: dependence.element, constant, lemma, terms });
        }
        deductions.finished()
    }

    /// For each dependence, its multipliers over Q times their common denominator.
    fn numerators(
        &self,
        dependences: &[Dependence<u64>],
        dice: &mut Dice,
        budget: &Budget,
    ) -> Result<Vec<Vec<BigInt>>> {
        let mut found: Vec<Option<Vec<BigInt>>> = vec![None; dependences.len()];
        let mut images: Vec<Vec<Vec<u64>>> = vec![Vec::new(); dependences.len()];
        let mut primes = Vec::new();
        let mut failures = 0;
        while found.contains(&None) {
            let count = 2 + primes.len() / 8 * 2;
            let batch: Vec<_> = (0..count).map(|_| draw_prime(dice, Word::LIMIT.ilog2())).collect();
            let replay = |&p: &u64| self.replay(&Word::new(p), &budget.control);
            for (replayed, &prime) in
                parallel::map(batch.iter().collect(), replay).into_iter().zip(&batch)
            {
                budget.control.check()?;
                let is_alike = |all: &Vec<Dependence<u64>>| {
                    all.iter().map(|it| &it.terms).eq(dependences.iter().map(|it| &it.terms))
                };
                let Some(replayed) = replayed.ok().filter(is_alike) else {
                    failures += 1;
                    continue;
                };
                primes.push(prime);
                for (i, dependence) in
                    replayed.into_iter().enumerate().filter(|it| found[it.0].is_none())
                {
                    images[i].push(dependence.multipliers);
                }
            }
            if failures > MOST_UNLUCKY {
                return Err(unlucky());
            }
            if images.iter().flatten().map(|it| size_of_val(&it[..]) as u64).sum::<u64>()
                > budget.memory / 4
            {
                return Err(Error::over_memory("the identities of the proof need", budget.memory));
            }
            for (found, images) in found.iter_mut().zip(&mut images).filter(|it| it.0.is_none()) {
                budget.control.check()?;
                let slices: Vec<_> = images.iter().map(Vec::as_slice).collect();
                *found = reconstruct_words(&primes, &slices).map(|fractions| fractions.0);
                images.retain(|_| found.is_none());
            }
        }
        Ok(found.into_iter().flatten().collect())
    }
}

fn least_multiple(a: BigInt, b: &BigInt) -> BigInt {
    let common: BigUint = gcd(b.magnitude(), &a.magnitude().mod_floor(b.magnitude()));
    a * (b / BigInt::from(common))
}

/// The terms, gathered by their elements.
fn cofactors(
    terms: &[(usize, &Monomial)],
    multipliers: impl Iterator<Item = BigInt>,
) -> Vec<(usize, Polynomial)> {
    let mut gathered: BTreeMap<usize, Vec<_>> = BTreeMap::new();
    for (&(element, shift), multiplier) in terms.iter().zip(multipliers) {
        gathered.entry(element).or_default().push((shift.clone(), multiplier));
    }
    let cofactors = gathered.into_iter().map(|(element, it)| (element, Polynomial::from_terms(it)));
    cofactors.filter(|term| !term.1.is_zero()).collect()
}

struct Deductions<'a> {
    generators: FxHashMap<usize, &'a Polynomial>,
    places: FxHashMap<usize, usize>,
    all: Vec<Deduction>,
}

impl<'a> Deductions<'a> {
    fn of(derivation: &'a Derivation) -> Self {
        let generators = derivation.generators.iter().map(|(element, f)| (*element, f)).collect();
        Self { generators, places: FxHashMap::default(), all: Vec::new() }
    }

    fn push(&mut self, deduction: Deduction) {
        self.places.insert(deduction.element, self.all.len());
        self.all.push(deduction);
    }

    fn sum(&self, terms: &[(usize, Polynomial)], control: &Control) -> Result<Polynomial> {
        let mut sum = FxHashMap::<Monomial, BigInt>::default();
        for (element, cofactor) in terms {
            let lemma = || &self.all[self.places[element]].lemma;
            let f = self.generators.get(element).copied().unwrap_or_else(lemma);
            for (shift, a) in cofactor.terms() {
                control.check()?;
                f.terms()
                    .iter()
                    .for_each(|(m, b)| *sum.entry(m.times(shift)).or_default() += a * b);
            }
        }
        Ok(Polynomial::from_terms(sum.into_iter().filter(|term| !term.1.is_zero())))
    }

    fn finished(self) -> Result<Vec<Deduction>> {
        let ends_in_one = self.all.last().is_some_and(|it| it.lemma == Polynomial::constant(1));
        if ends_in_one { Ok(self.all) } else { Err(unlucky()) }
    }
}
