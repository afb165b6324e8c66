//! The zero set over one field, written out.

use std::time::{Duration, Instant};

use super::{Analysis, printed};
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::decompose::{Draws, Profile, Slot};
use crate::describe::{ExactSlice, Holder, Wanted, components, details, rational_points};
use crate::error::Result;
use crate::parallel::on_workers;
use crate::trace::{Component, Details, Engine, Limits, StoredForm};

/// The components of the large parts may take this long, or as long as all else did.
const LEAST_FOR_COMPONENTS: Duration = Duration::from_secs(1);

/// A non-empty equidimensional part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub dimension: usize,
    pub degree: usize,
    pub details: Details,
}

/// The zero set over one field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decomposition {
    pub prime: Option<Prime>,
    /// In dimension 0 to n.
    pub degrees: Vec<usize>,
    /// By increasing dimension.
    pub parts: Vec<Part>,
    /// Those that it was written out with.
    pub limits: Limits,
}

impl Analysis {
    /// The parts over F_p, or over Q without a prime.
    pub fn decompose(
        &self,
        prime: Option<&Prime>,
        wanted: Wanted,
        control: &Control,
    ) -> Result<Decomposition> {
        self.system().check_space()?;
        if let Some(chosen) = self.with_enough_minors(prime, control)? {
            return chosen.decompose(prime, wanted, control);
        }
        let started = Instant::now();
        let printed = match (self.options().engine, prime) {
            (Engine::Witness, _) => Vec::new(),
            (Engine::Literal, Some(_)) => {
                printed::check_reach(self.system()).map(|()| Vec::new())?
            }
            (Engine::Literal, None) => printed::forms(self.system(), control)?,
        };
        let budget = self.budget(control);
        let write = |source: Holder, profile: &Profile| {
            let parts = self.parts(source, profile, wanted, started, control)?;
            let degrees = profile.results(self.problem.shape());
            Ok(Decomposition { prime: prime.cloned(), degrees, parts, limits: wanted.limits })
        };
        let mut found: Decomposition = on_workers(|| match prime {
            None => {
                let lineage = self.free_lineage(wanted.slice, &budget)?;
                write(Holder::Rational(&lineage.runs), &lineage.runs.profile)
            }
            Some(prime) => {
                let run = Draws::new(self.free_problem(), prime).accept(None, None, &budget)?;
                write(Holder::Modular(&self.problem, prime, &run), run.profile())
            }
        })?;
        for part in &mut found.parts {
            if let Some(Some(form)) = printed.get(part.dimension) {
                part.details.form = StoredForm::Expanded(form.clone());
            }
        }
        Ok(found)
    }

    fn parts(
        &self,
        source: Holder,
        profile: &Profile,
        wanted: Wanted,
        started: Instant,
        control: &Control,
    ) -> Result<Vec<Part>> {
        control.stage("writing out the components");
        let budget = self.budget(control);
        let mut written = Vec::new();
        for (dimension, slot) in self.problem.shape().results().into_iter().enumerate() {
            let Some(slot) = slot.filter(|&slot| profile.degree(slot) > 0) else { continue };
            let (details, slice) =
                details(source, slot, &self.system().variables, wanted, &budget)?;
            written.push((Part { dimension, degree: profile.degree(slot), details }, slot, slice));
        }
        let allowance = match wanted.limits.max_degree {
            0 => Duration::ZERO,
            _ => started.elapsed().max(LEAST_FOR_COMPONENTS),
        };
        let hurried = control.clone().with_timeout(allowance);
        for (part, slot, slice) in written.iter_mut().filter(|_| wanted.components) {
            if part.degree > wanted.limits.max_degree {
                part.details.components = self.split(source, *slot, slice.as_ref(), &hurried);
                control.check()?;
            }
            if part.details.components.is_empty() && part.dimension == 0 {
                part.details.components =
                    rational_points(source, *slot, &self.system().variables, &budget)?;
            }
        }
        Ok(written.into_iter().map(|(part, ..)| part).collect())
    }

    /// The components of a large part, or none if they cannot be had in time.
    fn split(
        &self,
        source: Holder,
        slot: Slot,
        slice: Option<&ExactSlice>,
        hurried: &Control,
    ) -> Vec<Component> {
        hurried.stage("looking for irreducible components");
        let find =
            |()| components(source, slot, slice, &self.system().variables, &self.budget(hurried));
        hurried.check().and_then(find).unwrap_or_default()
    }
}
