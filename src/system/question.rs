//! What can be asked beyond the affine zero set: inequations and projective space.

use super::{Ambient, ReadLimits, System, read_inequation, unused_name};
use crate::algebra::sparse::Polynomial;
use crate::error::{Error, Result};

const CONE: &str = "The equations are homogeneous, and are taken as an affine cone; --projective \
                    takes them in projective space.";

const HOMOGENISED: &str = "Not all polynomials are homogeneous, so each is homogenised";

/// How the remark ends that goes with the generator of a number field. A trace keeps it too.
pub(super) const RAMIFIED: &str = "so primes that ramify will show as bad.";

impl System {
    /// With one more inequation, such as `x - y` or `x != y`. Components on which it vanishes are
    /// then left out.
    ///
    /// Fails with [`Error::Input`] if it is no polynomial in the variables, or no form where the
    /// system is projective.
    pub fn with_nonzero(self, text: &str) -> Result<Self> {
        self.with_nonzero_within("inequation", text, ReadLimits::default())
            .map_err(Error::without_advice)
    }

    /// `name` is what errors call the text.
    pub(crate) fn with_nonzero_within(
        mut self,
        name: &str,
        text: &str,
        limits: ReadLimits,
    ) -> Result<Self> {
        for g in read_inequation(name, text, &self.variables, limits)? {
            if self.is_projective && !g.is_form() {
                let g = g.text(&self.variables);
                return Err(Error::Input(format!(
                    "the system is projective, and the inequation {g:.60} is not homogeneous"
                )));
            }
            if !self.nonzero.contains(&g) {
                self.nonzero.push(g);
            }
        }
        Ok(self)
    }

    /// The same system in projective space. Unless all its polynomials are forms, each is
    /// homogenised with one new, last variable, and a remark says so.
    ///
    /// Fails with [`Error::Input`] if a variable is the generator of a number field.
    pub fn in_projective_space(mut self) -> Result<Self> {
        if self.remarks.iter().any(|remark| remark.ends_with(RAMIFIED)) {
            let advice = "its generator is no coordinate, so take one affine chart at a time";
            return Err(Error::Input(format!(
                "a projective space does not go with a number field: {advice}"
            )));
        }
        self.remarks.retain(|remark| remark != CONE);
        self.is_projective = true;
        if self.is_homogeneous() {
            return Ok(self);
        }
        let name = unused_name(&self.variables, "h");
        for f in self.polynomials.iter_mut().chain(&mut self.nonzero) {
            *f = f.homogenised(self.variables.len());
        }
        let warning = match self.polynomials.len() {
            1 => String::new(),
            _ => {
                format!(" That can add components at {name} = 0 to the closure of the affine set.")
            }
        };
        self.remarks.push(format!("{HOMOGENISED} with a new, last variable {name}.{warning}"));
        self.variables.push(name);
        Ok(self)
    }

    /// Undoes [`System::in_projective_space`]. Forms that were given as such give their cone.
    pub(crate) fn in_affine_space(mut self) -> Self {
        let remark = self.remarks.iter().position(|remark| remark.starts_with(HOMOGENISED));
        if let Some(index) = remark.filter(|_| self.is_projective && self.variables.len() > 1) {
            self.remarks.remove(index);
            self.variables.pop();
            for f in self.polynomials.iter_mut().chain(&mut self.nonzero) {
                *f = f.dehomogenised(self.variables.len());
            }
        }
        Self { is_projective: false, ..self }
    }

    /// The inequations as text such as `x - y`, each of which must not vanish.
    pub fn inequations(&self) -> impl ExactSizeIterator<Item = String> + '_ {
        self.nonzero.iter().map(|g| g.text(&self.variables))
    }

    /// Whether the variables are homogeneous coordinates of a projective space.
    pub fn is_projective(&self) -> bool {
        self.is_projective
    }

    /// In words, something that it asks beyond the affine zero set.
    pub(crate) fn question(&self) -> Option<&'static str> {
        let questions = [
            (self.smooth.is_some(), "a singular locus (--smooth)"),
            (self.is_projective, "a projective space (--projective)"),
            (!self.nonzero.is_empty(), "inequations (--nonzero)"),
        ];
        questions.iter().find(|question| question.0).map(|question| question.1)
    }

    /// Fails if it asks about a set that its equations alone do not give.
    pub(crate) fn check_for_a_basis(&self) -> Result<()> {
        let (what, advice) = match self.nonzero.first() {
            _ if self.smooth.is_some() => ("a singular locus", "give the minors as equations"),
            Some(_) => {
                ("inequations or denominators", "to leave out G = 0, add the equation t*G - 1")
            }
            None if self.is_projective => {
                ("a projective space", "give the forms as an ideal or a list")
            }
            None => return Ok(()),
        };
        let scope = "a Gröbner basis belongs to equations alone";
        Err(Error::Input(format!("{scope}, and this input has {what}; {advice}")))
    }

    pub(crate) fn is_homogeneous(&self) -> bool {
        self.polynomials.iter().chain(&self.nonzero).all(Polynomial::is_form)
    }

    /// Adds a remark if projective space may have been meant.
    pub(crate) fn remark_on_cone(&mut self) {
        let has_choice = !self.is_projective && self.variables.len() > 1 && self.is_homogeneous();
        let is_new = !self.remarks.iter().any(|remark| remark == CONE);
        if has_choice && is_new && self.polynomials.iter().any(|f| f.degree() > 0) {
            self.remarks.push(CONE.to_owned());
        }
    }

    pub(crate) fn ambient(&self) -> Ambient {
        Ambient { variables: self.variables.len(), is_projective: self.is_projective }
    }

    /// That of the whole space.
    pub(crate) fn dimension(&self) -> usize {
        self.ambient().dimension()
    }
}
