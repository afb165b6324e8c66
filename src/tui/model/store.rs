//! What was computed for values beyond what a trace holds.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use crate::algebra::chow::ChowForm;
use crate::algebra::integer::Prime;
use crate::decompose::Slot;
use crate::diagnose::Fate;
use crate::render::form::MultipliedOut;
use crate::trace::{Details, Side, StoredForm, Trace, ValueId};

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
        match &self.get()?.form {
            StoredForm::Expanded(form) => Some(form),
            StoredForm::TooLarge { .. } => None,
        }
    }
}

/// The Chow form of the empty set.
pub static ONE: LazyLock<ChowForm> =
    LazyLock::new(|| ChowForm { terms: vec![(Vec::new(), 1.into())] });

#[derive(Default)]
pub struct Store {
    pub details: HashMap<Place, Arc<Details>>,
    pub expansions: HashMap<Place, MultipliedOut>,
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

    pub fn expansion(&self, trace: &Trace, id: ValueId) -> Option<&MultipliedOut> {
        self.expansions.get(&Place::of(trace, id)?)
    }
}
