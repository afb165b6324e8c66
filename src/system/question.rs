//! What can be asked beyond the affine zero set.

use super::System;
use super::model::Declared;
use crate::error::{Error, Result};

/// The space and the set that flags ask about.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Question {
    pub is_projective: bool,
    /// By the names of variables. Any makes the space projective.
    pub weights: Vec<(String, u32)>,
    pub is_smooth: bool,
}

impl Question {
    /// Where a complete variety turns singular.
    pub const BAD_REDUCTION: Self =
        Self { is_projective: true, weights: Vec::new(), is_smooth: true };

    /// What a system asks as it stands.
    pub fn of(system: &System) -> Self {
        let system = system.whole();
        let mut stated = system.coordinates();
        stated.truncate(stated.len() - usize::from(system.is_homogenised));
        stated.retain(|_| system.weights().is_some() && !system.is_hyperelliptic);
        // A weight of 1 needs no mention, unless it is all that keeps an equation in the usual plane.
        if system.is_weighted() {
            stated.retain(|&j| system.weight(j) > 1);
        }
        let named = |j: usize| (system.variables[j].clone(), system.weight(j));
        Self {
            is_projective: system.is_projective,
            weights: stated.into_iter().map(named).collect(),
            is_smooth: system.smooth.is_some(),
        }
    }

    /// As on the command line, each after a space.
    pub fn flags(&self) -> String {
        let weights: Vec<_> = self.weights.iter().map(|(name, w)| format!("{name}={w}")).collect();
        let flags = [
            (self.is_projective && weights.is_empty(), " --projective".to_owned()),
            (!weights.is_empty(), format!(" --weights {}", weights.join(","))),
            (self.is_smooth, " --smooth".to_owned()),
        ];
        flags.into_iter().filter(|flag| flag.0).map(|flag| flag.1).collect()
    }

    /// What is meant by a system that has just been read. A declared curve is asked about its bad
    /// reduction.
    pub fn meant_by(system: &System) -> Self {
        match system.declared {
            Declared::Curve => Self::BAD_REDUCTION,
            Declared::Equations | Declared::Variety => Self::of(system),
        }
    }
}

impl System {
    /// In the space that a question asks for, or else in its own. It must have no minors.
    pub(crate) fn in_space_of(mut self, question: &Question) -> Result<Self> {
        if !question.weights.is_empty() {
            return match Question::of(&self).weights == question.weights {
                true => Ok(self),
                false => Ok(self.with_weights(&question.weights)?),
            };
        }
        if !question.is_projective && !self.is_projective {
            return Ok(self);
        }
        if self.is_hyperelliptic && !question.is_smooth {
            self = self.in_affine_space();
        }
        let has_weights = !self.weights.is_empty() && self.is_homogeneous();
        if question.is_smooth
            && !has_weights
            && let Some(model) = self.clone().in_affine_space().hyperelliptic_model()?
        {
            return Ok(model);
        }
        Ok(self.in_projective_space()?)
    }

    /// The inequations as text such as `x - y`, each of which must not vanish.
    pub fn inequations(&self) -> impl ExactSizeIterator<Item = String> + '_ {
        self.nonzero.iter().map(|g| g.text(&self.variables))
    }

    /// In words, something that it asks beyond the affine zero set.
    pub(crate) fn question(&self) -> Option<&'static str> {
        let questions = [
            (self.smooth.is_some(), "a singular locus (--smooth)"),
            (self.whole().is_weighted(), "a space with weights (--weights)"),
            (self.whole().is_projective, "a projective space (--projective)"),
            (!self.nonzero.is_empty(), "inequations (--nonzero)"),
        ];
        questions.iter().find(|question| question.0).map(|question| question.1)
    }

    /// Fails if it asks about a set that its equations alone do not give.
    pub(crate) fn check_for_a_basis(&self) -> Result<()> {
        let forms = "give the forms as an ideal or a list";
        let (what, advice) = match self.nonzero.first() {
            _ if self.smooth.is_some() => ("a singular locus", "give the minors as equations"),
            Some(_) => {
                ("inequations or denominators", "to leave out G = 0, add the equation t*G - 1")
            }
            None if self.whole().is_weighted() => ("a projective space with weights", forms),
            None if self.whole().is_projective => ("a projective space", forms),
            None => return Ok(()),
        };
        let scope = "a Gröbner basis belongs to equations alone";
        Err(Error::input(format!("{scope}, and this input has {what}; {advice}")))
    }
}
