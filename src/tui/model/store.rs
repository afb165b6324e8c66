//! What was computed for values beyond what a trace holds.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use super::figure::Figure;
use super::goal::Goal;
use crate::algebra::chow::ChowForm;
use crate::algebra::integer::Prime;
use crate::decompose::Slot;
use crate::diagnose::Fate;
use crate::trace::{Details, Side, Trace, ValueId};

/// So many figures are kept for going back and forth.
const KEPT_FIGURES: usize = 24;

/// A set by its place in a run. Over Q there is no prime, so all primes share what is known of it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub prime: Option<Prime>,
    pub slot: Slot,
}

impl Place {
    /// Nothing for an empty set.
    pub fn of(trace: &Trace, id: ValueId) -> Option<Self> {
        let value = trace.value(id);
        let prime = (value.side == Side::Modular).then(|| trace.prime.clone());
        Some(Self { prime, slot: value.slot.filter(|_| value.degree > 0)? })
    }
}

/// The details of a set, which a worker can keep without a copy.
#[derive(Clone)]
pub enum Shared {
    Recorded(Arc<Trace>, ValueId),
    Computed(Arc<Details>),
}

impl Shared {
    pub fn get(&self) -> Option<&Details> {
        match self {
            Self::Recorded(trace, id) => trace.value(*id).details.as_ref(),
            Self::Computed(details) => Some(details),
        }
    }

    pub fn form(&self) -> Option<&ChowForm> {
        self.get()?.form.expanded()
    }
}

/// The Chow form of the empty set.
pub static ONE: LazyLock<ChowForm> = LazyLock::new(ChowForm::one);

#[derive(Default)]
pub struct Store {
    pub details: HashMap<Place, Arc<Details>>,
    /// Each with the goal that it answers, the latest last.
    figures: Vec<(Goal, Figure)>,
    /// Nothing for a value that is too large to be paired unasked.
    pub fates: HashMap<(Prime, Slot), Option<Arc<[Fate]>>>,
}

impl Store {
    fn computed(&self, trace: &Trace, id: ValueId) -> Option<&Arc<Details>> {
        self.details.get(&Place::of(trace, id)?)
    }

    pub fn details<'a>(&'a self, trace: &'a Trace, id: ValueId) -> Option<&'a Details> {
        self.computed(trace, id).map(Arc::as_ref).or(trace.value(id).details.as_ref())
    }

    pub fn share(&self, trace: &Arc<Trace>, id: ValueId) -> Shared {
        let computed = self.computed(trace, id).cloned();
        computed.map_or_else(|| Shared::Recorded(trace.clone(), id), Shared::Computed)
    }

    pub fn figure(&self, goal: &Goal) -> Option<&Figure> {
        self.figures.iter().find(|made| made.0 == *goal).map(|made| &made.1)
    }

    pub fn keep_figure(&mut self, goal: Goal, figure: Figure) {
        self.figures.drain(..self.figures.len().saturating_sub(KEPT_FIGURES));
        self.figures.push((goal, figure));
    }

    pub fn forget_figures(&mut self, is_stale: impl Fn(&Goal) -> bool) {
        self.figures.retain(|made| !is_stale(&made.0));
    }
}
