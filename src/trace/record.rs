//! A whole trace.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{Change, ChangeKind, Event, Sides, Status, Total, Value, ValueId, balance};
use crate::algebra::integer::Prime;
use crate::decompose::Shape;
use crate::system::System;

/// What a prime does to the set of solutions. A Gröbner basis can fail to reduce at a good prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// No call diverges.
    Good,
    /// Some call diverges, but the final values are the same, or differ only as the question forces.
    Unlucky,
    /// A final value differs.
    Bad,
    /// A limit stopped a comparison that the verdict depends on, or the generator of a number field
    /// may not give its integers at the prime.
    Undecided,
}

/// Why Z[a] may not be the ring of integers at a prime, so that the equations say nothing there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Doubt {
    /// It divides that of the minimal polynomial.
    LeadingCoefficient,
    /// It divides one that was cleared, and its square divides the discriminant.
    Denominator,
}

impl Doubt {
    pub fn words(self) -> &'static str {
        match self {
            Self::LeadingCoefficient => {
                "it divides the leading coefficient of the minimal polynomial, so the generator is \
                 no integer of the number field there"
            }
            Self::Denominator => {
                "it divides a denominator and its square divides the discriminant, so the generator \
                 may not give the ring of integers there"
            }
        }
    }
}

/// Whose steps a trace shows inside each call.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Engine {
    #[default]
    Witness,
    Literal,
}

/// The sizes up to which values are written out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Limits {
    /// The largest box count of a Chow form that is expanded.
    pub max_terms: u64,
    /// The largest degree of a value that gets equations, components and a slice.
    pub max_degree: usize,
    /// A finite value is split into components up to so many times that degree. Changes are told
    /// component by component, so a trace has to say it.
    #[serde(default = "unstated_point_factor", skip_serializing_if = "is_unstated_point_factor")]
    pub point_factor: usize,
}

fn unstated_point_factor() -> usize {
    4
}

fn is_unstated_point_factor(factor: &usize) -> bool {
    *factor == unstated_point_factor()
}

impl Default for Limits {
    fn default() -> Self {
        Self { max_terms: 2000, max_degree: 24, point_factor: 8 }
    }
}

/// How the procedures fare modulo p exactly as the paper prints them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PrintedRun {
    /// Sentences for the user.
    pub report: Vec<String>,
}

/// What a trace lacks that is still growing, or was stopped. Each lacks what the later ones do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Shortfall {
    /// The calls of the last equations. Its results are those of the others, and it has no verdict.
    Stages,
    /// Some of the changes, so that they need not add up.
    Changes,
    /// Some steps of changes, explanations or values.
    Details,
}

/// Both runs of one system at one prime, and all that was concluded from them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace {
    pub system: System,
    pub prime: Prime,
    pub seed: u64,
    pub engine: Engine,
    pub limits: Limits,
    /// Present in a partial trace.
    pub lacks: Option<Shortfall>,
    pub verdict: Verdict,
    /// Why the verdict is undecided, if no limit is the reason.
    pub doubt: Option<Doubt>,
    /// For a smooth set at a bad prime, sentences on what it looks like there.
    pub fibre: Option<String>,
    /// The step of the first call that diverges.
    pub first_divergence: Option<usize>,
    /// Empty unless a result differs, and until they are found.
    pub changes: Vec<Change>,
    /// The changes in short, the weightiest first. Traces of format versions 1 and 2 have none.
    pub reasons: Vec<String>,
    /// The steps of the changes, ascending.
    pub blame: Vec<usize>,
    /// Whether it follows the rules of the first release, which found no changes and blamed origins.
    pub blames_origins: bool,
    /// For an unlucky prime, the last step at which a value differs: after it the run is healed.
    pub heals_after: Option<usize>,
    /// Remarks on the whole run, a sentence each.
    pub remarks: Vec<String>,
    /// Present with the literal engine.
    pub printed: Option<PrintedRun>,
    /// The final parts, of dimension 0 to n.
    pub results: Vec<super::Port>,
    pub values: Vec<Value>,
    /// Every call in order: `events[step - 1]`.
    pub events: Vec<Event>,
}

impl Trace {
    /// That of the equations whose calls it has.
    pub fn shape(&self) -> Shape {
        let equations = self.events.last().map_or(0, |event| event.call.i + 1);
        Shape { equations, ..Shape::of(&self.system) }
    }

    pub fn lacks_stages(&self) -> bool {
        self.lacks == Some(Shortfall::Stages)
    }

    pub fn lacks_changes(&self) -> bool {
        self.lacks.is_some_and(|lack| lack <= Shortfall::Changes)
    }

    pub fn value(&self, id: ValueId) -> &Value {
        &self.values[id.0]
    }

    pub fn event(&self, step: usize) -> &Event {
        &self.events[step - 1]
    }

    /// Each with the first change that it tells of. In format versions 1 and 2 each change is its own.
    pub fn reasons_with_changes(&self) -> Vec<(&str, &Change)> {
        if self.reasons.is_empty() {
            return self.changes.iter().map(|change| (&*change.text, change)).collect();
        }
        let mut first: Vec<Option<&Change>> = vec![None; self.reasons.len()];
        // A merge of what is then swallowed is not told.
        let (merges, others): (Vec<_>, Vec<_>) =
            self.changes.iter().partition(|change| change.kind == ChangeKind::Merged);
        for change in others.into_iter().chain(merges) {
            if let Some(place) = change.reason.and_then(|index| first.get_mut(index)) {
                place.get_or_insert(change);
            }
        }
        self.reasons.iter().zip(first).filter_map(|(text, it)| Some((&**text, it?))).collect()
    }

    pub fn steps_of_changes(&self) -> Vec<usize> {
        let steps = BTreeSet::from_iter(self.changes.iter().filter_map(|change| change.step));
        steps.into_iter().collect()
    }

    /// Whether every change is surely at its step, so that no other step did lasting harm.
    pub fn is_traced(&self) -> bool {
        !self.changes.is_empty()
            && !self.lacks_changes()
            && self.changes.iter().all(|change| change.is_certain)
    }

    /// Whether a result differs. Only if the question forces that can the prime be other than bad.
    pub fn ends_apart(&self) -> bool {
        let differs = self.results.iter().any(|port| port.status == Status::Differs);
        differs && self.doubt.is_none() && !self.lacks_stages()
    }

    /// Empty until all changes are known.
    pub fn balance(&self) -> Vec<Total> {
        balance(self.changes.iter().filter(|_| !self.lacks_changes()).map(Change::total))
    }

    /// The degrees of its results, in dimension 0 to n.
    pub fn degrees(&self) -> Sides<Vec<usize>> {
        let side = |pick: fn(&super::Port) -> ValueId| {
            self.results.iter().map(|port| self.value(pick(port)).degree).collect()
        };
        Sides { rational: side(|port| port.rational), modular: side(|port| port.modular) }
    }
}
