//! Checking a saved trace: its mathematics, and not its wording or its random choices.

mod ring;
mod slice;
#[cfg(test)]
mod tests;

use std::collections::{BTreeSet, HashMap};
use std::fmt::Debug;

use num_bigint::BigInt;

use super::{Analysis, Atlas, Options};
use crate::control::Control;
use crate::decompose::Role;
use crate::error::Result;
use crate::parallel;
use crate::trace::{
    Change, Component, Details, Engine, Equations, Event, Explanation, Port, Scene, Side,
    StoredForm, Trace, ValueId,
};

/// Recomputes a trace and lists what disagrees, a sentence each.
pub fn verify(saved: &Trace, max_memory: u64, control: &Control) -> Result<Vec<String>> {
    let options =
        Options { seed: saved.seed, engine: saved.engine, limits: saved.limits, max_memory };
    let whole = saved.system.whole();
    if whole.smooth.is_some() {
        let set = Analysis::new(whole.clone().without_minors(), options);
        if set.singular_locus(control)? != *whole {
            return Ok(vec!["the minors are not those of the singular locus".to_owned()]);
        }
    }
    let analysis = Atlas::new(whole.clone(), options).chart_at(&saved.prime, control)?;
    if *analysis.system() != saved.system {
        return Ok(vec!["the chart is not the one that shows what this prime does".to_owned()]);
    }
    let analysis = analysis.as_far_as(saved);
    let fresh = analysis.trace(&saved.prime, control)?;
    control.stage("checking the values");
    mismatches(saved, &fresh, control)
}

/// What [`verify`] does not compare, because it was found by rules that are no longer ours.
pub fn uncompared(saved: &Trace) -> &'static [&'static str] {
    match saved.blames_origins {
        true => &[
            "the blame",
            "the points modulo p that are not rational",
            "the components that explanations name in sets above --max-degree",
        ],
        false => &[],
    }
}

fn mismatches(saved: &Trace, fresh: &Trace, control: &Control) -> Result<Vec<String>> {
    let mut run = Faults::default();
    run.compare("the verdict", saved.verdict, fresh.verdict);
    run.compare("the doubt", saved.doubt, fresh.doubt);
    run.compare("the first divergence", saved.first_divergence, fresh.first_divergence);
    let has_changes = !saved.lacks_changes() && !saved.blames_origins;
    if saved.is_traced() || (saved.changes.is_empty() && has_changes) {
        run.compare("the blame", &saved.blame, &fresh.blame);
    }
    run.compare("the step after which it heals", saved.heals_after, fresh.heals_after);
    if has_changes {
        run.compare("the balance", saved.balance(), fresh.balance());
    }
    let mut all = run.0;
    for (told, number) in saved.changes.iter().zip(1..) {
        all.extend(change(saved, told, fresh).at(format!("change {number}")));
    }
    for (old, new) in saved.events.iter().zip(&fresh.events) {
        all.extend(event(saved, old, fresh, new).at(format!("step {}", old.step)));
    }
    let values = parallel::map(Vec::from_iter(counterparts(saved, fresh)), |(old, new)| {
        let side = if saved.value(old).side == Side::Rational { "over Q" } else { "modulo p" };
        Ok(value(saved, old, fresh, new, control)?
            .at(format!("value {} ({side})", old.0))
            .collect())
    });
    all.extend(values.into_iter().collect::<Result<Vec<Vec<_>>>>()?.concat());
    Ok(all)
}

#[derive(Default)]
struct Faults(Vec<String>);

impl Faults {
    fn compare<T: PartialEq + Debug>(&mut self, what: &str, saved: T, fresh: T) {
        if saved != fresh {
            self.0.push(format!("{what}: recorded {saved:?}, recomputed {fresh:?}"));
        }
    }

    fn require(&mut self, holds: bool, otherwise: &str) {
        if !holds {
            self.0.push(otherwise.to_owned());
        }
    }

    fn at(self, place: String) -> impl Iterator<Item = String> {
        self.0.into_iter().map(move |fault| format!("{place}: {fault}"))
    }
}

fn change(saved: &Trace, told: &Change, fresh: &Trace) -> Faults {
    let mut faults = Faults::default();
    faults.require(is_cited_rightly(saved, &told.integer), "p does not divide its integer");
    let is_it = |found: &&Change| {
        (found.kind, found.dimension) == (told.kind, told.dimension)
            && (told.step.is_none() || same_scene(&told.result, &found.result))
            && (told.direction.is_none() || found.direction == told.direction)
    };
    // A step in doubt is the earliest at which the trouble was seen, and more may be seen now.
    let is_confirmed = fresh.changes.iter().filter(is_it).any(|found| {
        let facts = |change: &Change| (change.total(), change.step, change.is_certain);
        !told.is_certain || (facts(found) == facts(told) && same_scene(&told.source, &found.source))
    });
    faults.require(is_confirmed, "no such change happens to those components at that step");
    faults
}

fn is_cited_rightly(saved: &Trace, integer: &Option<String>) -> bool {
    integer.iter().all(|text| text.parse::<BigInt>().is_ok_and(|n| saved.prime.divides(&n)))
}

fn same_scene(old: &Scene, new: &Scene) -> bool {
    let layout = |scene: &Scene| {
        let shares: Vec<_> = scene.components.iter().map(|share| share.degree).collect();
        (
            shares,
            scene.inequation,
            [&scene.place, &scene.host, &scene.host_over_q].map(Option::is_some),
        )
    };
    layout(old) == layout(new) && old.sets().zip(new.sets()).all(|(a, b)| same_component(a, b))
}

fn event(saved: &Trace, old: &Event, fresh: &Trace, new: &Event) -> Faults {
    let mut faults = Faults::default();
    let outline = |trace: &Trace, event: &Event| -> Vec<_> {
        let degree = |id| trace.value(id).degree;
        event
            .outputs
            .iter()
            .map(|set| (degree(set.rational), degree(set.modular), set.status))
            .collect()
    };
    faults.compare("the degrees and comparisons", outline(saved, old), outline(fresh, new));
    faults.compare("the causes", &old.causes, &new.causes);
    if old.multiplicities.is_some() {
        faults.compare("the multiplicities", &old.multiplicities, &new.multiplicities);
    }
    // Lines are matched by their wording, so one that a later release words anew goes unchecked.
    let alike = old
        .lines
        .iter()
        .zip(&new.lines)
        .filter(|(a, b)| (&a.name, &a.formula) == (&b.name, &b.formula));
    for (a, b) in alike {
        faults.compare(&format!("the comparison of {}", a.name), a.status, b.status);
        let same = a.rational.text == b.rational.text && a.modular.text == b.modular.text;
        faults.require(same || saved.engine != Engine::Literal, &format!("{} is wrong", a.name));
    }
    for told in &old.explanations {
        let found = new.explanations.iter().find(|found| found.cause == told.cause);
        explanation(&mut faults, saved, old, told, found);
    }
    faults
}

fn explanation(
    faults: &mut Faults,
    saved: &Trace,
    event: &Event,
    told: &Explanation,
    found: Option<&Explanation>,
) {
    let divisible = is_cited_rightly(saved, &told.integer);
    faults.require(divisible, "p does not divide the integer that an explanation cites");
    // Another release may name other components of the same sets, which are checked as values.
    let sets = event.inputs.iter().chain(&event.outputs);
    let of_sets = sets.filter_map(|set| saved.value(set.rational).details.as_ref());
    let of_sets = of_sets.flat_map(|details| &details.components);
    let known: Vec<_> = found.iter().flat_map(|found| &found.culprits).chain(of_sets).collect();
    let right = told.culprits.iter().all(|old| known.iter().any(|new| same_component(old, new)));
    let is_large = |set: &Port| saved.value(set.rational).degree > saved.limits.max_degree;
    let is_unknown =
        saved.blames_origins && event.inputs.iter().chain(&event.outputs).any(is_large);
    faults.require(right || is_unknown, "an explanation names a component that is not there");
    if let Some(old) = &told.scene {
        let new = found.and_then(|found| found.scene.as_ref());
        faults
            .require(new.is_some_and(|new| same_scene(old, new)), "an explanation misplaces a set");
    }
}

/// Each described value of the saved trace, with every fresh value that stands where it does.
fn counterparts(saved: &Trace, fresh: &Trace) -> BTreeSet<(ValueId, Option<ValueId>)> {
    let outputs = |trace: &Trace| -> Vec<ValueId> {
        let sets = trace.events.iter().flat_map(|event| &event.outputs);
        sets.flat_map(|set: &Port| [set.rational, set.modular]).collect()
    };
    let mut pairs =
        BTreeSet::from_iter(outputs(saved).into_iter().zip(outputs(fresh).into_iter().map(Some)));
    let by_slot: HashMap<_, _> =
        fresh.values.iter().enumerate().map(|(id, v)| ((v.side, v.slot), ValueId(id))).collect();
    let placed = BTreeSet::from_iter(pairs.iter().map(|pair| pair.0));
    let others = saved.values.iter().enumerate().filter(|(id, _)| !placed.contains(&ValueId(*id)));
    pairs.extend(others.map(|(id, v)| (ValueId(id), by_slot.get(&(v.side, v.slot)).copied())));
    pairs.retain(|pair| saved.value(pair.0).degree > 0);
    pairs
}

fn value(
    saved: &Trace,
    id: ValueId,
    fresh: &Trace,
    counterpart: Option<ValueId>,
    control: &Control,
) -> Result<Faults> {
    let mut faults = Faults::default();
    let old = saved.value(id);
    let Some(new) = counterpart.map(|id| fresh.value(id)) else {
        return Ok(Faults(vec!["the run has no such set".to_owned()]));
    };
    faults.compare("the degree", old.degree, new.degree);
    let Some(told) = &old.details else { return Ok(faults) };
    match &new.details {
        Some(found) if saved.blames_origins && old.side == Side::Modular => {
            details(&mut faults, &with_rational_points(told), &with_rational_points(found));
        }
        Some(found) => details(&mut faults, told, found),
        None => faults.require(new.degree == 0, "it could not be written out again"),
    }
    if let Some(points) = &told.slice {
        // The proper part is where the call's own equation does not vanish.
        let solved = old.slot.filter(|slot| slot.step > 0).map_or(0, |slot| {
            saved.event(slot.step).call.i + usize::from(slot.role != Role::Proper)
        });
        let equations = new.details.iter().flat_map(|found| &found.equations);
        let set = slice::ClaimedSlice {
            variables: &saved.system.variables,
            prime: (old.side == Side::Modular).then_some(&saved.prime),
            degree: old.degree,
            system: &saved.system.polynomials[..solved],
            equations: equations.flat_map(|found| &found.generators).collect(),
        };
        faults.0.extend(slice::fault(points, &set, control)?.map(|why| format!("its slice {why}")));
    }
    Ok(faults)
}

fn with_rational_points(details: &Details) -> Details {
    let mut details = details.clone();
    details.components.retain(|component| component.point.is_some());
    details
}

/// What the saved trace leaves out is no fault, but all that it states must be confirmed.
fn details(faults: &mut Faults, told: &Details, found: &Details) {
    let what = if matches!(told.form, StoredForm::Expanded(_)) { "Chow form" } else { "box count" };
    faults.require(told.form == found.form, &format!("its {what} is wrong"));
    if let Some(old) = &told.equations {
        let right = found.equations.as_ref().is_some_and(|new| follow(old, new));
        faults.require(right, "its equations are wrong");
    }
    let all_in = |old: &Component| found.components.iter().any(|new| same_component(old, new));
    let distinct = |at: usize| !told.components[..at].contains(&told.components[at]);
    let count = told.components.len();
    let right = told.components.iter().all(all_in) && (0..count).all(distinct);
    let whole = [0, found.components.len()].contains(&count);
    faults.require(right && whole, "its components or points are wrong");
    if let (Some(old), Some(new)) = (told.normal_position, found.normal_position) {
        faults.compare("normal position", old, new);
    }
}

/// Generators are canonical degree by degree, but a later release may go to a higher degree.
fn follow(old: &Equations, new: &Equations) -> bool {
    let among =
        |a: &Equations, b: &Equations| a.generators.iter().all(|f| b.generators.contains(f));
    among(old, new) && (!old.complete || (new.complete && among(new, old)))
}

fn same_component(old: &Component, new: &Component) -> bool {
    (old.dimension, old.degree, &old.point) == (new.dimension, new.degree, &new.point)
        && follow(&old.equations, &new.equations)
}
