//! All that is shown of one set.

use super::components::{
    conjugates_at_most, irreducible, modular_with_equations, short_points, with_equations,
};
use super::defining::Defining;
use super::equations::{Effort, generators};
use super::factored::Factored;
use super::form::{chow_form, is_normal};
use super::slice::{ExactSlice, over_extension, simplest};
use super::{Selection, Sketch, Subject};
use crate::algebra::field::Field;
use crate::algebra::integer::Prime;
use crate::decompose::{Modular, Problem, Rational, Run, Slot, with_run};
use crate::error::Result;
use crate::geometry::{Attempt, Budget, persist};
use crate::parallel;
use crate::trace::{Component, Details, Limits, StoredForm};

/// How much of a value to write out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wanted {
    pub limits: Limits,
    /// A slice, whatever the degree.
    pub slice: bool,
    /// Equations that cut out exactly the set, at a higher cost than is spent unasked.
    pub complete_equations: bool,
    /// In a decomposition, the irreducible components of larger parts too.
    pub components: bool,
    /// The Chow forms of the components.
    pub factors: bool,
}

impl Wanted {
    /// No more than the limits allow.
    pub fn within(limits: Limits) -> Self {
        Self { limits, slice: false, complete_equations: false, components: false, factors: false }
    }
}

/// The run that holds a set.
#[derive(Clone, Copy)]
pub enum Holder<'a> {
    Rational(&'a Rational),
    Modular(&'a Problem, &'a Prime, &'a Modular),
}

/// Writes out the set in a slot, which is not empty. An exact slice that it finds comes with it.
pub fn details(
    source: Holder,
    slot: Slot,
    names: &[String],
    wanted: Wanted,
    budget: &Budget,
) -> Result<(Details, Option<ExactSlice>)> {
    persist(|number| match source {
        Holder::Rational(runs) => {
            let defining = Defining::new(&runs.problem, &runs.profile, slot);
            let subject = Subject::attempt(runs, Selection::whole(slot), number, budget)?;
            describe(&subject, &defining, names, wanted, &|slice| {
                let parts = irreducible(slot, &subject, slice)?;
                let full = |part: (Selection, Sketch)| {
                    Ok((part.0.clone(), with_equations(runs, &subject, part, &defining)?))
                };
                let parts = parallel::map(parts, full).into_iter().collect::<Attempt<_>>()?;
                Factored::over_q(parts, runs, &subject, names, wanted)
            })
        }
        Holder::Modular(problem, prime, run) => with_run!(run, run => {
            let defining = Defining::new(problem, &run.profile, slot);
            let subject = modular(problem, prime, run, slot, number, budget)?;
            describe(&subject, &defining, names, wanted, &|_| {
                let sets = subject.components()?;
                let sketches = modular_with_equations(&subject, &sets, &defining)?;
                Factored::new(sets.iter().zip(sketches).collect(), |set| subject.part(set), &subject, names, wanted)
            })
        }),
    })
}

/// The irreducible components of the set in a slot, whatever its degree. Only points get equations.
/// `known` is a slice to start from.
pub fn components(
    source: Holder,
    slot: Slot,
    known: Option<&ExactSlice>,
    names: &[String],
    wanted: Wanted,
    budget: &Budget,
) -> Result<Factored> {
    persist(|number| match source {
        Holder::Rational(runs) => {
            let subject = Subject::attempt(runs, Selection::whole(slot), number, budget)?;
            let parts = irreducible(slot, &subject, known)?;
            Factored::over_q(parts, runs, &subject, names, wanted)
        }
        Holder::Modular(problem, prime, run) => with_run!(run, run => {
            let subject = modular(problem, prime, run, slot, number, budget)?;
            if let Some(slice) = known.filter(|slice| slice.section.hyperplanes.is_empty()) {
                let parts = slice.modular_points(run.field.base(), &budget.control)?;
                let part = |factor: Vec<_>| subject.part(&slice.at_roots(&run.field, &factor)?);
                return Factored::new(parts, part, &subject, names, wanted);
            }
            let sets = subject.components()?;
            let parts = sets.iter().map(|set| (set, Sketch::modular(&subject.space, set)));
            Factored::new(parts.collect(), |set| subject.part(set), &subject, names, wanted)
        }),
    })
}

/// The components over F_p of the set in a slot. Each comes with a multiple of the number of its
/// conjugates over the closure.
pub fn modular_components(
    (problem, prime, run): (&Problem, &Prime, &Modular),
    slot: Slot,
    with_equations: bool,
    budget: &Budget,
) -> Result<Vec<(Sketch, usize)>> {
    persist(|number| {
        with_run!(run, run => {
            let subject = modular(problem, prime, run, slot, number, budget)?;
            let parts = subject.components()?;
            let sketches = match with_equations {
                true => {
                    let defining = Defining::new(problem, &run.profile, slot);
                    modular_with_equations(&subject, &parts, &defining)?
                }
                false => parts.iter().map(|set| Sketch::modular(&subject.space, set)).collect(),
            };
            let bounds = parts.iter().map(|set| conjugates_at_most(&subject, set));
            Ok(sketches.into_iter().zip(bounds.collect::<Result<Vec<_>>>()?).collect())
        })
    })
}

/// The rational points of a finite set, without factoring it: over F_p all, and over Q those with
/// short coordinates.
pub fn rational_points(
    source: Holder,
    slot: Slot,
    names: &[String],
    budget: &Budget,
) -> Result<Vec<Component>> {
    let sketches = persist(|number| match source {
        Holder::Rational(runs) => {
            let subject = Subject::attempt(runs, Selection::whole(slot), number, budget)?;
            short_points(&subject, Defining::new(&runs.problem, &runs.profile, slot).solved)
        }
        Holder::Modular(problem, prime, run) => with_run!(run, run => {
            let subject = modular(problem, prime, run, slot, number, budget)?;
            let points = subject.rational_points()?;
            Ok(points.iter().map(|set| Sketch::modular(&subject.space, set)).collect())
        }),
    })?;
    Ok(texts(sketches, names))
}

/// Whether the set in a slot is in normal position, where a quick test can tell.
pub fn normal_position(source: Holder, slot: Slot, budget: &Budget) -> Result<Option<bool>> {
    persist(|number| match source {
        Holder::Rational(runs) => {
            is_normal(&Subject::attempt(runs, Selection::whole(slot), number, budget)?)
        }
        Holder::Modular(problem, prime, run) => {
            with_run!(run, run => is_normal(&modular(problem, prime, run, slot, number, budget)?))
        }
    })
}

fn modular<'a, K: Field>(
    problem: &Problem,
    prime: &'a Prime,
    run: &Run<K>,
    slot: Slot,
    number: u64,
    budget: &Budget,
) -> Attempt<Subject<'a, K>> {
    let dice = problem.dice_to_describe(number);
    Subject::modular(problem.space(&run.field, budget), &run.set(slot), prime, dice)
}

fn texts(mut sketches: Vec<Sketch>, names: &[String]) -> Vec<Component> {
    sketches.sort_by_cached_key(Sketch::rank);
    sketches.iter().map(|sketch| sketch.text(names)).collect()
}

fn describe<K: Field>(
    subject: &Subject<K>,
    defining: &Defining,
    names: &[String],
    wanted: Wanted,
    components: &(dyn Fn(Option<&ExactSlice>) -> Attempt<Factored> + Sync),
) -> Attempt<(Details, Option<ExactSlice>)> {
    let is_small = subject.degree() <= wanted.limits.max_degree;
    let effort = match (wanted.complete_equations, is_small) {
        (true, _) => Effort::GREAT,
        (false, true) => Effort::USUAL,
        (false, false) => Effort::SLIGHT,
    };
    let as_a_whole = || -> Attempt<_> {
        let equations = generators(subject, defining, effort)?;
        let form = chow_form(subject, &equations, wanted.limits.max_terms)?;
        let normal_position = match &form {
            StoredForm::Expanded(form) => Some(form.is_normal()),
            _ if is_small || subject.dimension() == 0 => is_normal(subject)?,
            _ => None,
        };
        Ok((equations, form, normal_position))
    };
    let in_parts = || -> Attempt<_> {
        let exact = if is_small || wanted.slice { simplest(subject)? } else { None };
        let slice = match &exact {
            Some(exact) => Some(exact.text(subject, names)),
            None => {
                (is_small || wanted.slice).then(|| over_extension(subject, names)).transpose()?
            }
        };
        let factored = if is_small { components(exact.as_ref())? } else { Factored::default() };
        Ok((exact, slice, factored))
    };
    let (whole, parts) = rayon::join(as_a_whole, in_parts);
    let (equations, form, normal_position) = whole?;
    let (exact, slice, Factored { components, factors }) = parts?;
    let equations = Some(equations.text(names));
    Ok((Details { equations, components, form, factors, slice, normal_position }, exact))
}
