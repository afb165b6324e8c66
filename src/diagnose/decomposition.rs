//! The zero set over one field, written out.

use super::cylinder::Cylinder;
use super::{Analysis, printed};
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::decompose::{Draws, Profile, Slot};
use crate::describe::{ExactSlice, Holder, Wanted, components, details, rational_points};
use crate::error::{Error, Result};
use crate::parallel::{self, on_workers};
use crate::trace::{Details, Engine, Limits, StoredForm};

/// A part is split into components up to so many times `max_degree`: over Q and over F_p, if it is
/// finite and if it is not. Points on a slice that is known are split at any degree.
const SPLIT_OVER_Q: [usize; 2] = [12, 6];
const SPLIT_MODULO_P: [usize; 2] = [64, 12];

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
    /// What cut the search for the components of large parts short.
    pub stop: Option<Error>,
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
        let may_be_cylinder = !wanted.slice && self.options().engine == Engine::Witness;
        if let Some(cylinder) = may_be_cylinder.then(|| Cylinder::of(self.system())).flatten() {
            let base = Analysis::new(cylinder.base.clone(), self.options());
            return cylinder.over(base.decompose(prime, wanted, control)?, control);
        }
        let printed = match (self.options().engine, prime) {
            (Engine::Witness, _) => Vec::new(),
            (Engine::Literal, Some(_)) => {
                printed::check_reach(self.system()).map(|()| Vec::new())?
            }
            (Engine::Literal, None) => printed::forms(self.system(), control)?,
        };
        let budget = self.budget(control);
        let write = |source: Holder, profile: &Profile| -> Result<_> {
            let (parts, stop) = self.parts(source, profile, wanted, control)?;
            let degrees = profile.results(self.problem.shape());
            Ok(Decomposition { prime: prime.cloned(), degrees, parts, limits: wanted.limits, stop })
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
        control: &Control,
    ) -> Result<(Vec<Part>, Option<Error>)> {
        control.stage("writing out the components");
        let budget = self.budget(control);
        let slots = self.problem.shape().results().into_iter().enumerate();
        let slots = slots.filter_map(|(dimension, slot)| Some((dimension, slot?)));
        let write = |(dimension, slot)| {
            let (details, slice) =
                details(source, slot, &self.system().variables, wanted, &budget)?;
            Ok((Part { dimension, degree: profile.degree(slot), details }, slot, slice))
        };
        let filled = slots.filter(|&(_, slot)| profile.degree(slot) > 0).collect();
        let mut written: Vec<_> =
            parallel::map(filled, write).into_iter().collect::<Result<_>>()?;
        let mut stop = None;
        for (part, slot, slice) in written.iter_mut().filter(|_| wanted.components) {
            let split = self.split(source, *slot, slice.as_ref(), part, wanted, control);
            stop = stop.or(split.err());
        }
        Ok((written.into_iter().map(|(part, ..)| part).collect(), stop))
    }

    /// Gives a large part its components, or beyond some size its rational points.
    fn split(
        &self,
        source: Holder,
        slot: Slot,
        slice: Option<&ExactSlice>,
        part: &mut Part,
        wanted: Wanted,
        control: &Control,
    ) -> Result<()> {
        let names = &self.system().variables;
        let budget = self.budget(control);
        let [finite, infinite] =
            if matches!(source, Holder::Rational(_)) { SPLIT_OVER_Q } else { SPLIT_MODULO_P };
        let factor = match (part.dimension, slice) {
            (0, Some(_)) => usize::MAX,
            (0, None) => finite,
            _ => infinite,
        };
        let limits = wanted.limits;
        let is_large = part.degree > limits.max_degree;
        if is_large && part.degree <= limits.max_degree.saturating_mul(factor) {
            control.stage("looking for irreducible components");
            let found = components(source, slot, slice, names, wanted, &budget)?;
            (part.details.components, part.details.factors) = (found.components, found.factors);
        }
        if part.details.components.is_empty() && part.dimension == 0 {
            part.details.components = rational_points(source, slot, names, &budget)?;
        }
        Ok(())
    }
}
