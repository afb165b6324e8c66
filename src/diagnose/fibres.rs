//! The fibres of a variety that is smooth over Q.

use super::{Analysis, Atlas, Options};
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::describe::words::{capitalised, noun, unnamed};
use crate::error::{Error, Result, unless_beyond_reach};
use crate::fibre::{IntegralModel, SpecialFibre};
use crate::parallel::on_workers;
use crate::system::{Question, System};

/// A refusal names the singular points in up to so many characters.
const LONGEST_PLACES: usize = 1200;

impl Atlas {
    /// Of the singular locus of a system's projective model. Fails unless that model is a variety
    /// over Q, and smooth there.
    pub fn of_variety(
        system: &System,
        weights: Vec<(String, u32)>,
        options: Options,
        control: &Control,
    ) -> Result<Self> {
        let refusal = |what: &str| Error::input(format!("a reduction needs {what}"));
        let instead = |what: &str| format!("`chowder primes --projective --smooth` lists {what}");
        if system.field.is_some() {
            let refusal = refusal("a variety over Q, and this one lies over a number field");
            return Err(refusal.advise(&instead("its bad primes")));
        }
        if !system.nonzero.is_empty() {
            return Err(refusal(
                "a complete variety, and this input has inequations or denominators",
            ));
        }
        let question = Question { weights, ..Question::BAD_REDUCTION };
        let atlas =
            Self::new(super::pose(system.whole().clone(), &question, options, control)?, options);
        match atlas.over_q(control)? {
            smooth if smooth.is_empty() => Ok(atlas),
            singular => {
                let places = singular.singular_words(atlas.system(), LONGEST_PLACES);
                let what =
                    format!("a variety that is smooth over Q, and this one is singular {places}");
                Err(refusal(&what)
                    .advise(&instead("the primes at which its singular points change")))
            }
        }
    }

    /// As `A curve of genus 2`, for an atlas of a variety.
    pub fn variety_words(&self, control: &Control) -> Result<String> {
        let system = self.system();
        let budget = self.whole().budget(control);
        let model = IntegralModel::new(system, self.whole().options().seed, &budget);
        let model = model.ok_or_else(no_fibres)?;
        let n = system.dimension();
        Ok(capitalised(&match (model.genus(), model.dimension()) {
            (Some(genus), _) => format!("a curve of genus {genus}"),
            (None, 0) if system.is_weighted() => "a finite set".to_owned(),
            (None, dimension) if system.is_weighted() => match noun(n, dimension, 2) {
                "set" => format!("a set of dimension {dimension} in a weighted space"),
                noun => format!("a {noun} in a weighted space"),
            },
            (None, dimension) => unnamed(n, dimension, on_workers(|| model.degree())?),
        }))
    }

    pub fn fibre(&self, prime: &Prime, control: &Control) -> Result<SpecialFibre> {
        self.whole().fibre(prime, control)?.ok_or_else(no_fibres)
    }
}

fn no_fibres() -> Error {
    Error::input("only the singular locus of a variety over Q has fibres".into())
}

impl Analysis {
    /// For a singular locus that is empty over Q. A chart gives the fibre of the whole.
    pub(super) fn fibre(&self, prime: &Prime, control: &Control) -> Result<Option<SpecialFibre>> {
        let whole = self.system().whole();
        let chosen = match whole.has_charts() {
            true => None,
            false => self.with_enough_minors(Some(prime), control)?,
        };
        let system = chosen.as_deref().map_or(whole, Analysis::system);
        let budget = self.budget(&control.silent());
        let model = IntegralModel::new(system, self.options().seed, &budget);
        on_workers(|| model.map(|model| model.fibre(prime)).transpose())
    }

    /// The same for a sentence, which can do without it. `rational` are the degrees over Q.
    pub(super) fn fibre_if_smooth(
        &self,
        prime: &Prime,
        rational: &[usize],
        control: &Control,
    ) -> Result<Option<SpecialFibre>> {
        if self.system().smooth.is_none() || !self.system().is_all_empty(rational) {
            return Ok(None);
        }
        Ok(unless_beyond_reach(self.fibre(prime, control))?.flatten())
    }
}
