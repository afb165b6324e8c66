//! Forms on a given line: over Z, and both in the same factors modulo p.

use std::sync::Arc;

use num_bigint::BigInt;

use super::Patience;
use crate::algebra::dense::{self, Dense};
use crate::algebra::factor::integral::{primitive, product};
use crate::algebra::field::{Field, PrimeField, Word};
use crate::algebra::reduced::Reduced;
use crate::algebra::valuation::{Gaps, gaps};
use crate::decompose::{Modular, Slot, with_run};
use crate::describe::{Section, Selection, Subject, slice_on};
use crate::diagnose::pair::Pair;
use crate::error::Result;
use crate::geometry::{Attempt, Budget, SectionCycle, Set, Space, characteristic_polynomial};
use crate::geometry::{persist, unless_missed};
use crate::trace::Sides;

/// A primitive squarefree polynomial over Z, lowest coefficient first, and its exponent.
pub type Power = (Vec<BigInt>, usize);

/// A monic irreducible polynomial over F_p.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineFactor {
    pub coefficients: Vec<BigInt>,
    /// In the reduction of the polynomial over Z, and in the one modulo p.
    pub powers: Sides<usize>,
    /// For one that differs: how many distinct roots over Q meet at each of its own, and how closely.
    pub meeting: Option<(usize, Gaps)>,
}

impl LineFactor {
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub fn differs(&self) -> bool {
        self.powers.rational != self.powers.modular
    }
}

#[derive(Clone, Debug)]
pub struct Restriction {
    /// Those of the forms.
    pub degrees: Sides<usize>,
    /// Coprime factors of the polynomial over Z. Nothing until they are waited for.
    pub rational: Option<Vec<Power>>,
    /// Whether the hyperplanes meet the set modulo p in finitely many points.
    pub has_modular: bool,
    /// Whether that has not been looked at yet.
    pub awaits_modular: bool,
    /// Those that differ come first, and then the lower degrees.
    pub factors: Vec<LineFactor>,
}

impl Restriction {
    /// Those of the two polynomials modulo p.
    pub fn finite(&self) -> Sides<usize> {
        let sum = |power: fn(&Sides<usize>) -> usize| {
            self.factors.iter().map(|factor| power(&factor.powers) * factor.degree()).sum()
        };
        Sides { rational: sum(|it| it.rational), modular: sum(|it| it.modular) }
    }

    /// Whether the hyperplanes meet the set modulo p in finite points alone. If not, the two sides
    /// may differ on the line although the forms do not.
    pub fn is_fit(&self) -> bool {
        self.has_modular && self.finite().modular == self.degrees.modular
    }

    pub fn modular_roots(&self) -> usize {
        self.factors.iter().filter(|it| it.powers.modular > 0).map(LineFactor::degree).sum()
    }

    /// Whether each point modulo p has a root of its own.
    pub fn parts_all(&self) -> bool {
        self.modular_roots() == self.degrees.modular
    }

    /// The polynomial over Z, multiplied out.
    pub fn over_z(&self) -> Option<Vec<BigInt>> {
        let powers = self.rational.as_ref()?.iter().flat_map(|(f, e)| std::iter::repeat_n(f, *e));
        Some(powers.fold(vec![1.into()], |all, f| product(&all, f)))
    }
}

/// Nothing if the hyperplanes are too special for the set.
pub fn on_hyperplanes<K: Field>(
    space: &Space<K>,
    set: &Set<K>,
    section: &Section,
) -> Result<Option<SectionCycle<K>>> {
    let equation = |h: &Vec<i64>| Reduced::new(space.field.base(), &Section::polynomial(h));
    unless_missed(SectionCycle::new(
        space,
        set,
        &Vec::from_iter(section.hyperplanes.iter().map(equation)),
    ))
}

/// The least integers for the coefficients. Nothing if one is not in F_p, which refutes the draw.
pub fn lifted<K: Field>(k: &K, polynomial: &Dense<K>) -> Option<Vec<BigInt>> {
    let whole =
        |c| Some(k.coordinate(c, 0)).filter(|it| k.embed(it) == *c).map(|it| k.base().signed(&it));
    polynomial.iter().map(whole).collect()
}

impl Pair {
    fn modular_on(
        &self,
        slot: Slot,
        section: &Section,
        budget: &Budget,
    ) -> Result<Option<Vec<BigInt>>> {
        self.lines.modular.get_or_try((slot, section.clone()), || {
            with_run!(&self.modular, run => {
                let k = &run.field;
                let space = self.rational.problem.space(k, budget);
                let Some(cycle) = on_hyperplanes(&space, &run.set(slot), section)? else { return Ok(None) };
                let found = unless_missed(cycle.polynomial(&space, &section.forms(k).1))?;
                Ok(found.and_then(|polynomial| lifted(k, &polynomial)))
            })
        })
    }

    /// For a set over Q that is not empty. Only on points may T take a value twice.
    fn rational_on(&self, slot: Slot, section: &Section, budget: &Budget) -> Result<Arc<[Power]>> {
        let whole = self.lineage.whole(slot);
        let slot = whole.id.0;
        let find = |number| {
            if whole.sketch.dimension > 0 {
                let subject =
                    Subject::attempt(&self.rational, Selection::whole(slot), number, budget)?;
                return Ok([(primitive(&slice_on(&subject, section, &subject.set)?.q), 1)].into());
            }
            let selection = self.lineage.sliced(&whole, budget)?;
            if let Some(slice) = selection.slice().filter(|slice| slice.section == *section) {
                return Ok([(primitive(&slice.q), 1)].into());
            }
            let image = |space: &Space<Word>, set, _| squarefree_parts(space, &set, section);
            let exact = selection.reconstruct(&self.rational, budget, &image)?;
            let mut numerators = exact.numerators.into_iter();
            let part = |[exponent, length]: [usize; 2]| {
                (primitive(&Vec::from_iter(numerators.by_ref().take(length))), exponent)
            };
            Ok(exact.shape.into_iter().map(part).collect())
        };
        self.lines.rational.get_or_try((slot, section.clone()), || persist(find))
    }

    pub(super) fn restrict(
        &self,
        section: &Section,
        sets: &[(Option<Slot>, Option<Slot>, usize)],
        patience: Patience,
        budget: &Budget,
    ) -> Result<Restriction> {
        let sets = Vec::from_iter(sets.iter().filter(|set| set.2 > 0));
        let degrees = Sides {
            rational: sets.iter().map(|set| set.2 * self.degrees(set.0).rational).sum(),
            modular: sets.iter().map(|set| set.2 * self.degrees(set.1).modular).sum(),
        };
        let is_finite = section.hyperplanes.len() == self.rational.problem.ambient.cone(0);
        let awaits_one = patience == Patience::OneSide && degrees.rational > 0;
        let awaits_rational = awaits_one && is_finite;
        let awaits_modular = awaits_one && !is_finite && degrees.modular > 0;
        let mut rational = Vec::new();
        let mut modular = Vec::from_iter(awaits_modular.then_some(None));
        for &&(over_q, modulo_p, power) in &sets {
            if let Some(slot) =
                over_q.filter(|&it| self.degrees(it).rational > 0 && !awaits_rational)
            {
                let parts = self.rational_on(slot, section, budget)?;
                rational.extend(parts.iter().map(|(f, exponent)| (f.clone(), exponent * power)));
            }
            if let Some(slot) =
                modulo_p.filter(|&it| self.degrees(it).modular > 0 && !awaits_modular)
            {
                modular.push(self.modular_on(slot, section, budget)?.map(|f| (f, power)));
            }
        }
        let modular: Option<Vec<_>> = modular.into_iter().collect();
        let sides = [&rational[..], modular.as_deref().unwrap_or_default()];
        let factors =
            with_run!(&self.modular, run => self.factors(run.field.base(), sides, budget))?;
        let rational = (!awaits_rational).then_some(rational);
        Ok(Restriction {
            degrees,
            rational,
            has_modular: modular.is_some(),
            awaits_modular,
            factors,
        })
    }

    fn factors<B: PrimeField>(
        &self,
        k: &B,
        sides: [&[Power]; 2],
        budget: &Budget,
    ) -> Result<Vec<LineFactor>> {
        let [rational, modular] = sides.map(|powers| {
            let power = |(f, exponent): &Power| {
                dense::power(
                    k,
                    &dense::trimmed(k, f.iter().map(|c| k.residue(c)).collect()),
                    *exponent,
                )
            };
            let all = powers.iter().fold(vec![k.one()], |all, it| dense::mul(k, &all, &power(it)));
            dense::squarefree(k, &all)
        });
        let radical = sides[0].iter().fold(vec![1.into()], |all, it| product(&all, &it.0));
        let mut factors = Vec::new();
        for (powers, part) in by_powers(k, rational, modular) {
            for factor in dense::factor(k, &part, &budget.control)? {
                let meets = powers.rational > powers.modular.max(1);
                let meeting =
                    meets.then(|| gaps(k, &radical, &factor, &self.prime, &budget.control));
                factors.push(LineFactor {
                    coefficients: factor.iter().map(|c| k.signed(c)).collect(),
                    powers: powers.clone(),
                    meeting: meeting.transpose()?.flatten(),
                });
            }
        }
        factors.sort_by_cached_key(|it| (!it.differs(), it.degree(), it.coefficients.clone()));
        Ok(factors)
    }
}

/// The exponent and the length of each squarefree part of the polynomial of some points, and all
/// their coefficients.
fn squarefree_parts(
    space: &Space<Word>,
    set: &Set<Word>,
    section: &Section,
) -> Attempt<(Vec<[usize; 2]>, Vec<u64>)> {
    let k = &space.field;
    let (chart, parameter) = section.forms(k);
    let mut all = vec![k.one()];
    for piece in &set.moved(space, &chart)?.pieces {
        all = dense::mul(k, &all, &characteristic_polynomial(space, piece.points(), &parameter)?);
    }
    let parts = dense::squarefree(k, &all);
    let shape = parts.iter().map(|(exponent, f)| [*exponent, f.len()]).collect();
    Ok((shape, parts.into_iter().flat_map(|part| part.1).collect()))
}

/// From two squarefree decompositions, coprime polynomials with their exponents in both.
fn by_powers<B: Field>(
    k: &B,
    rational: Vec<(usize, Dense<B>)>,
    mut modular: Vec<(usize, Dense<B>)>,
) -> Vec<(Sides<usize>, Dense<B>)> {
    let mut parts = Vec::new();
    for (power, mut own) in rational {
        for (other_power, other) in &mut modular {
            let shared = dense::gcd(k, &own, other);
            own = dense::quotient(k, &own, &shared);
            *other = dense::quotient(k, other, &shared);
            parts.push((Sides { rational: power, modular: *other_power }, shared));
        }
        parts.push((Sides { rational: power, modular: 0 }, own));
    }
    parts.extend(
        modular.into_iter().map(|(power, own)| (Sides { rational: 0, modular: power }, own)),
    );
    parts
}
