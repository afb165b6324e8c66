//! Inequations, by Rabinowitsch's trick.
//!
//! A search has a variable t for each inequation g, and may take t·g - 1 as a generator. In the proof
//! t becomes 1/g, and each identity is multiplied by enough of the inequations to clear that.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::chart::ProofChart;
use super::derivation::Deduction;
use super::proof::{Argument, Premise, Step};
use crate::algebra::dice::Dice;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::error::{Error, Result};

/// No product of inequations is multiplied out beyond so many products of terms.
const MOST_PRODUCTS: usize = 20_000_000;

/// The variables of a search: the inverses of the inequations, and then the system's in some order.
pub struct SearchRing<'a> {
    chart: &'a ProofChart<'a>,
    /// The place of each variable of the system.
    places: Vec<usize>,
    /// The other way round, after the inverses.
    order: Vec<usize>,
}

#[derive(Clone)]
pub enum GeneratorKind {
    Premise(Premise),
    /// t·g - 1 for this inequation.
    Inverse(usize),
}

/// How an element of a search stands in the proof. A product of inequations is written as the
/// monomial in their inverses.
struct Cleared {
    /// Nothing if it becomes 0.
    premise: Option<Premise>,
    /// The product that it is multiplied by.
    factor: Monomial,
}

impl<'a> SearchRing<'a> {
    /// With `dice`, in a random order.
    pub fn new(chart: &'a ProofChart, dice: Option<&mut Dice>) -> Self {
        let mut order: Vec<_> = (0..chart.system.variables.len()).collect();
        if let Some(dice) = dice {
            order.sort_by_cached_key(|_| dice.word());
        }
        let mut places = vec![0; order.len()];
        order.iter().zip(chart.nonzero.len()..).for_each(|(&j, place)| places[j] = place);
        Self { chart, places, order }
    }

    pub fn place(&self, variable: usize) -> usize {
        self.places[variable]
    }

    /// The variable of the system in a place that is no inverse's.
    pub fn variable(&self, place: usize) -> usize {
        self.order[place - self.chart.nonzero.len()]
    }

    pub fn placed(&self, f: &Polynomial) -> Polynomial {
        f.renamed(|j| self.places[j])
    }

    /// t·g - 1.
    pub fn inverse(&self, inequation: usize) -> Polynomial {
        let product =
            &Polynomial::variable(inequation) * &self.placed(&self.chart.nonzero[inequation]);
        &product - &Polynomial::constant(1)
    }

    fn inverses_in(&self, monomial: &Monomial) -> Monomial {
        Monomial::from_powers(monomial.powers().filter(|it| it.0 < self.chart.nonzero.len()))
    }

    fn denominator(&self, f: &Polynomial) -> Monomial {
        f.terms().iter().fold(Monomial::one(), |lcm, term| lcm.lcm(&self.inverses_in(&term.0)))
    }

    /// In the system's variables, times a multiple of its denominator.
    fn cleared(&self, f: &Polynomial, factor: &Monomial, control: &Control) -> Result<Polynomial> {
        let mut parts: FxHashMap<Monomial, Vec<_>> = FxHashMap::default();
        for (monomial, c) in f.terms() {
            let own = monomial.powers().filter(|it| it.0 >= self.chart.nonzero.len());
            let own = Monomial::from_powers(own.map(|(place, e)| (self.variable(place), e)));
            parts.entry(self.inverses_in(monomial)).or_default().push((own, c.clone()));
        }
        let mut terms = Vec::new();
        for (inverses, part) in parts {
            let mut product = Polynomial::from_terms(part);
            for j in repeated(&factor.over(&inverses).expect("the factor clears it")) {
                control.check()?;
                let g = &self.chart.nonzero[j];
                if product.terms().len() * g.terms().len() > MOST_PRODUCTS {
                    let cause = "the product of the inequations that the proof needs is too long";
                    return Err(Error::limit(cause.into()));
                }
                product = &product * g;
            }
            terms.extend(product.into_terms());
        }
        Ok(Polynomial::from_terms(terms))
    }

    pub fn argument(
        &self,
        generators: &FxHashMap<usize, GeneratorKind>,
        deductions: &[Deduction],
        modulus: BigUint,
        control: &Control,
    ) -> Result<Argument> {
        let of_generator = |(&element, generator): (&usize, &GeneratorKind)| match generator.clone()
        {
            GeneratorKind::Premise(it) => {
                (element, Cleared { premise: Some(it), factor: Monomial::one() })
            }
            GeneratorKind::Inverse(j) => {
                (element, Cleared { premise: None, factor: Monomial::variable(j) })
            }
        };
        let mut known: FxHashMap<_, _> = generators.iter().map(of_generator).collect();
        let signed = BigInt::from(modulus.clone());
        let cleared = |f: &Polynomial, factor: &Monomial| {
            self.cleared(f, factor, control).map(|f| reduced(f, &signed))
        };
        let mut steps = Vec::new();
        let mut inequations = Vec::new();
        for (deduction, place) in deductions.iter().zip(1..) {
            let is_last = place == deductions.len();
            let own = self.denominator(&deduction.lemma);
            let needed = |(it, cofactor): &(usize, Polynomial)| {
                self.denominator(cofactor).times(&known[it].factor)
            };
            let mut factor = deduction.terms.iter().map(needed).fold(own.clone(), |a, b| a.lcm(&b));
            let mut terms = Vec::new();
            for (element, cofactor) in &deduction.terms {
                if let Cleared { premise: Some(premise), factor: has } = &known[element] {
                    let lacking = factor.over(has).expect("it is a multiple of each");
                    terms.push((premise.clone(), cleared(cofactor, &lacking)?));
                }
            }
            terms.retain(|term| !term.1.is_zero());
            let lemma = cleared(&deduction.lemma, &factor)?;
            let is_kept = is_last || !lemma.is_zero();
            if is_kept {
                steps.push(Step { constant: deduction.constant.clone(), lemma, power: 1, terms });
            }
            // Where g²·f vanishes so does g·f. Otherwise each lemma would be longer than the last.
            while is_kept
                && !is_last
                && let Some(root) = self.root(&factor, &own)
            {
                let rest = root.times(&root).over(&factor).expect("the root is rounded up");
                let terms =
                    vec![(Premise::Lemma(steps.len() - 1), cleared(&deduction.lemma, &rest)?)];
                let lemma = cleared(&deduction.lemma, &root)?;
                steps.push(Step { constant: BigInt::one(), lemma, power: 2, terms });
                factor = root;
            }
            inequations = repeated(&factor).collect();
            let premise = is_kept.then(|| Premise::Lemma(steps.len() - 1));
            known.insert(deduction.element, Cleared { premise, factor });
        }
        Ok(Argument { chart: self.chart.unit, modulus, steps, inequations })
    }

    /// With half of what a factor has beyond the denominator, if that saves any terms.
    fn root(&self, factor: &Monomial, denominator: &Monomial) -> Option<Monomial> {
        let excess = factor.over(denominator)?;
        let saves = excess.powers().any(|(j, e)| e > 1 && self.chart.nonzero[j].terms().len() > 1);
        let half = Monomial::from_powers(excess.powers().map(|(j, e)| (j, e.div_ceil(2))));
        saves.then(|| half.times(denominator))
    }
}

/// Each variable, as often as its exponent says.
fn repeated(monomial: &Monomial) -> impl Iterator<Item = usize> {
    monomial.powers().flat_map(|(j, e)| std::iter::repeat_n(j, e as usize))
}

fn reduced(f: Polynomial, modulus: &BigInt) -> Polynomial {
    if modulus.is_zero() {
        return f;
    }
    Polynomial::from_terms(f.into_terms().into_iter().map(|(m, c)| (m, c % modulus)))
}
