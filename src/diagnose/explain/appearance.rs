//! Why an equation stops cutting modulo p, so that something new appears.

use num_rational::BigRational;
use num_traits::Zero;

use super::changes::Wording;
use super::citation::{Difficulty, Evidence, worth_citing};
use super::evidence::there;
use super::narrator::{Named, Narrator};
use crate::describe::Sketch;
use crate::describe::words::{capitalised, enumeration, if_short};
use crate::diagnose::changes::Traced;

/// The slices that are tried for the integer of a birth. Modulo a tiny p, many are not generic.
const SLICES: usize = 40;

/// Above this degree a set gets no resultant, which would have thousands of digits.
const RESULTANT_DEGREE: usize = 100;

/// The values of up to so many equations are listed.
const VALUES: usize = 6;

impl Narrator<'_> {
    /// The integer of a birth: the content of equation `i` on the whole space, the numerator of its
    /// value at a rational point, and otherwise its resultant with a slice.
    pub fn birth_integer(&self, i: usize, parent: &Named) -> Option<Evidence> {
        let f = &self.equations()[i];
        let name = self.system.label(i);
        if parent.sketch.dimension == self.system.dimension() {
            return self.cite(f.content(), Difficulty::Glance, |content| {
                format!("its content is {content}")
            });
        }
        if let Some(point) = parent.sketch.point.as_ref() {
            return self.rational(&f.at(point), |value| format!("at that point {name} is {value}"));
        }
        if parent.sketch.degree > RESULTANT_DEGREE {
            return None;
        }
        let find = || self.resultant(f, &name, parent, there(parent), SLICES);
        self.optional(self.resultants.get_or_try((parent.id, i), find)).flatten()
    }

    /// A congruence that makes equation `i` vanish on all of `parent`. A value at a point is plainer
    /// than one with polynomial cofactors.
    pub fn idle_equation(&self, i: usize, parent: &Named) -> Option<String> {
        self.vanishing(i).or_else(|| {
            let (congruence, is_linear) = self.dependence(i)?;
            (is_linear || parent.sketch.point.is_none()).then_some(congruence)
        })
    }

    /// The sentences for a new component.
    pub fn appearance(&self, change: &Traced, place: &Sketch) -> Wording {
        let i = self.equation_of(change.step);
        let parent = self.named(&change.source.members[0].0);
        let evidence = self.birth_integer(i, &parent);
        let identity = self.idle_equation(i, &parent).map(|congruence| {
            format!("{congruence}, so {} misses a cut that it makes over Q", self.system.label(i))
        });
        let (reason, is_cited) = match identity.clone() {
            Some(identity) => (identity, false),
            None => self.lost_cut(change, place, &parent, evidence.as_ref()),
        };
        let what = self.newcomer(place);
        let text = format!("New: {what}. {} (step {}).", capitalised(&reason), change.step);
        Wording { text, is_cited, identity, evidence }
    }

    /// A new component, with what it means for a singular locus.
    pub fn newcomer(&self, place: &Sketch) -> String {
        let mut text =
            place.name(self.system).unwrap_or_else(|| match (place.dimension, place.degree) {
                (0, degree @ 2..) => format!("{degree} conjugate points"),
                _ => place.words(self.system),
            });
        if let Some(singularity) = self.singularity(place) {
            text += &format!(", where the set has {singularity} modulo {}", self.p());
        } else if self.system.smooth.is_some() {
            text += &format!(", where the set is singular modulo {}", self.p());
        } else if let Some(j) = self.with_its_derivatives() {
            let fault = if self.system.dimension() == 1 {
                "has a multiple root"
            } else {
                "= 0 is singular"
            };
            text += &format!(", where F{} {fault} modulo {}", j + 1, self.p());
        }
        text
    }

    /// How the equation of the step comes to vanish on the parent of a new component, and whether
    /// that cites a number.
    fn lost_cut(
        &self,
        change: &Traced,
        place: &Sketch,
        parent: &Named,
        evidence: Option<&Evidence>,
    ) -> (String, bool) {
        let i = self.equation_of(change.step);
        let f = &self.equations()[i];
        let name = self.system.label(i);
        let earlier = self.system.first_labels(i);
        let words = self.component(parent, change.source.among);
        let is_plural = |sketch: &Sketch| sketch.dimension == 0 && sketch.degree > 1;
        let solve = if is_plural(&parent.sketch) { "solve" } else { "solves" };
        if let Some(point) = parent.sketch.point.as_ref()
            && let Some(value) = self.rational(&f.at(point), |value| format!("{name} is {value}"))
        {
            let text = match place.point.as_ref() == Some(point) {
                true => format!("It solves {earlier}, and there {}", value.clause),
                false => format!(
                    "It comes from {words}, which solves {earlier}, and there {}",
                    value.clause
                ),
            };
            return (text, true);
        }
        let comes = if is_plural(place) { "They come" } else { "It comes" };
        let origin = format!("{comes} from {words}, which {solve} {earlier} over Q");
        let is_named = parent.sketch.name(self.system).is_some();
        if let Some(multiple) = self.multiple(f, &name, parent, "there").filter(|_| is_named) {
            return (format!("{origin}, and {}", multiple.clause), true);
        }
        let values = self.values_at(place).map(|values| format!("{values}. ")).unwrap_or_default();
        let p = self.p();
        let vanishes = match parent.sketch.dimension {
            0 => format!("{name} vanishes at none of those, but modulo {p} it does at some"),
            _ => {
                format!("{name} cuts that, but vanishes on a component of its reduction modulo {p}")
            }
        };
        let vanishes = capitalised(&vanishes);
        match worth_citing(evidence) {
            Some(clause) => (format!("{values}{origin}. {vanishes}: {clause}"), true),
            None => (format!("{values}{origin}. {vanishes}"), !values.is_empty()),
        }
    }

    /// As `There F1 is 0 and F2 is -55`, for a point at which all that is short.
    fn values_at(&self, place: &Sketch) -> Option<String> {
        let point = place.point.as_ref().filter(|_| self.equations().len() <= VALUES)?;
        let values: Vec<BigRational> = self.equations().iter().map(|f| f.at(point)).collect();
        let clauses: Vec<_> = values
            .iter()
            .zip(0..)
            .map(|(value, j)| format!("{} is {value}", self.system.label(j)))
            .collect();
        let text = if_short(enumeration(&clauses)).filter(|_| !values.iter().all(Zero::is_zero))?;
        Some(format!("At those integers {text}, all multiples of {}", self.p()))
    }
}
