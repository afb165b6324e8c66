//! All that is shown of one set.

use super::components::{Irreducible, irreducible, rational_points};
use super::equations::{Effort, generators};
use super::form::{chow_form, is_normal};
use super::slice::{ExactSlice, over_extension, simplest};
use super::{Selection, Subject};
use crate::algebra::field::Field;
use crate::algebra::integer::Prime;
use crate::algebra::sparse::Polynomial;
use crate::decompose::{Modular, Problem, Profile, Rational, Role, Run, Slot, with_run};
use crate::error::Result;
use crate::geometry::{Attempt, Budget, persist};
use crate::trace::{Component, Details, Form, Limits};

/// How much of a value to write out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wanted {
    pub limits: Limits,
    /// A slice, whatever the degree.
    pub slice: bool,
    /// Equations that cut out exactly the set, at a higher cost than is spent unasked.
    pub complete_equations: bool,
}

/// What the user's equations say of a set.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// Those that vanish on it.
    pub solved: &'a [Polynomial],
    /// Whether it is all of their zero set.
    pub is_all: bool,
}

impl<'a> Context<'a> {
    pub fn new(problem: &'a Problem, profile: &Profile, slot: Slot) -> Self {
        let shape = problem.shape();
        let Some(call) = shape.call(slot.step) else { return Self { solved: &[], is_all: true } };
        let count = call.i + usize::from(slot.role != Role::Proper);
        let parts: Vec<_> =
            (0..=shape.variables).map(|k| profile.degree(shape.part(count, k))).collect();
        let degree = profile.degree(slot);
        // The other outputs hold the part that is kept in the end, or lie inside it.
        let is_nested = match slot.role {
            Role::Dropped => false,
            Role::J | Role::Factor(_) => {
                profile.degree(Slot { step: slot.step + 1, role: Role::W }) == degree
            }
            _ => true,
        };
        let is_all = is_nested && [parts[call.k], parts.iter().sum()] == [degree; 2];
        Self { solved: &problem.polynomials[..count], is_all }
    }
}

/// The run that holds a set.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    Rational(&'a Rational),
    Modular(&'a Problem, &'a Prime, &'a Modular),
}

/// Writes out the set in a slot, which is not empty.
pub fn details(
    source: Source,
    slot: Slot,
    names: &[String],
    wanted: Wanted,
    budget: &Budget,
) -> Result<Details> {
    persist(|number| match source {
        Source::Rational(runs) => {
            let context = Context::new(&runs.problem, &runs.profile, slot);
            let dice = runs.problem.dice.fork(2).fork(number);
            let subject = Subject::rational(runs, Selection::whole(slot), dice, budget)?;
            describe(&subject, &context, names, wanted, &|slice| {
                Ok(texts(&irreducible(runs, slot, &subject, slice, &context)?, names))
            })
        }
        Source::Modular(problem, prime, run) => with_run!(run, run => {
            let context = Context::new(problem, &run.profile, slot);
            let subject = modular(problem, prime, run, slot, number, budget)?;
            describe(&subject, &context, names, wanted, &|_| match subject.dimension() {
                0 => Ok(texts(&rational_points(&subject, &context)?, names)),
                _ => Ok(Vec::new()),
            })
        }),
    })
}

/// Whether the set in a slot is in normal position, where a quick test can tell.
pub fn normal_position(source: Source, slot: Slot, budget: &Budget) -> Result<Option<bool>> {
    persist(|number| match source {
        Source::Rational(runs) => {
            let dice = runs.problem.dice.fork(2).fork(number);
            is_normal(&Subject::rational(runs, Selection::whole(slot), dice, budget)?)
        }
        Source::Modular(problem, prime, run) => {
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
    let dice = problem.dice.fork(2).fork(number);
    Subject::modular(problem.space(&run.field, budget), &run.set(slot), prime, dice)
}

fn texts<S>(parts: &[Irreducible<S>], names: &[String]) -> Vec<Component> {
    parts.iter().map(|part| part.text(names)).collect()
}

fn describe<K: Field>(
    subject: &Subject<K>,
    context: &Context,
    names: &[String],
    wanted: Wanted,
    components: &dyn Fn(Option<&ExactSlice>) -> Attempt<Vec<Component>>,
) -> Attempt<Details> {
    let is_small = subject.degree() <= wanted.limits.max_degree;
    let effort = match (wanted.complete_equations, is_small) {
        (true, _) => Effort::GREAT,
        (false, true) => Effort::USUAL,
        (false, false) => Effort::SLIGHT,
    };
    let equations = generators(subject, context, effort)?;
    let form = chow_form(subject, &equations, wanted.limits.max_terms)?;
    let exact = if is_small || wanted.slice { simplest(subject)? } else { None };
    let slice = match &exact {
        Some(exact) => Some(exact.text(subject, names)),
        None => (is_small || wanted.slice).then(|| over_extension(subject, names)).transpose()?,
    };
    let normal_position = match &form {
        Form::Expanded(form) => Some(form.is_normal()),
        _ if is_small || subject.dimension() == 0 => is_normal(subject)?,
        _ => None,
    };
    let components = if is_small { components(exact.as_ref())? } else { Vec::new() };
    Ok(Details { equations: Some(equations.text(names)), components, form, slice, normal_position })
}
