//! Projective space, with or without weights, and the way into it and out of it.

use super::{Ambient, System, unused_name};
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::error::{Error, Result, public};
use crate::text::{abridged, printable};

/// The most that a weight may be, or a degree for the weights.
pub const MOST_WEIGHT: u32 = 100_000;

const CONE: &str = "The equations are homogeneous, and are taken as an affine cone; --projective \
                    takes them in projective space.";

impl System {
    /// The same system in projective space. Unless all its polynomials are forms, each is
    /// homogenised with one new, last variable, and a remark says so.
    ///
    /// The degrees that a script gives its ring are the weights, if all polynomials are forms for
    /// them. Fails with [`Error::Limit`](public::Error::Limit) if a degree for the weights is above 100000.
    pub fn in_projective_space(mut self) -> public::Result<Self> {
        if self.is_projective {
            return Ok(self);
        }
        if !self.is_homogeneous() {
            self.weights.clear();
        }
        Ok(self.homogenised()?)
    }

    /// The same system in a weighted projective space, where a variable that is not named has the
    /// weight 1. Unless all its polynomials are forms for the weights, each is homogenised with one
    /// new, last variable of weight 1.
    ///
    /// Fails with [`Error::Input`](public::Error::Input) if a weight is 0, or if a name is given twice or is no coordinate.
    pub fn with_weights<Name: AsRef<str>>(self, weights: &[(Name, u32)]) -> public::Result<Self> {
        let mut system = self.in_affine_space();
        let mut stated = vec![None; system.variables.len()];
        for (name, weight) in weights {
            let name = printable(name.as_ref());
            let wrong =
                |what: &str| Err(public::Error::Input(format!("the weight of {name:.40} {what}")));
            match system.variables.iter().position(|variable| *variable == name) {
                None => {
                    let names = abridged(system.variables.iter().map(|it| &**it));
                    return wrong(&format!("names no variable; the variables are {names}"));
                }
                Some(j) if system.generator() == Some(j) => {
                    return wrong("is of no use, as that generates the number field");
                }
                Some(_) if *weight == 0 => return wrong("must be positive"),
                Some(j) if stated[j].replace(*weight).is_some() => return wrong("is given twice"),
                Some(_) => {}
            }
        }
        let weight = |j: usize| stated[j].unwrap_or(system.weight(j));
        system.weights = (0..stated.len()).map(weight).collect();
        Ok(system.homogenised()?)
    }

    /// In the projective space of its weights.
    pub(super) fn homogenised(mut self) -> Result<Self> {
        self.is_projective = true;
        self.drop_vanishing_terms();
        self.check_weights()?;
        if self.is_homogeneous() {
            return Ok(self);
        }
        let last = self.variables.len();
        let made = |all: &[Polynomial]| all.iter().map(|f| self.form(f, last)).collect();
        (self.polynomials, self.nonzero) = (made(&self.polynomials), made(&self.nonzero));
        let name = unused_name(&self.variables, "h");
        let mut remark = format!(
            "Not all polynomials are homogeneous, so each is homogenised with a new, last variable \
             {name}."
        );
        if self.differentiated().len() > 1 {
            remark += &format!(
                " That can add components at {name} = 0 to the closure of the affine set."
            );
        }
        self.remarks.extend((!self.is_hyperelliptic).then_some(remark));
        self.variables.push(name);
        self.weights.extend((!self.weights.is_empty()).then_some(1));
        self.is_homogenised = true;
        Ok(self)
    }

    pub(crate) fn check_weights(&self) -> Result<()> {
        if self.weights.is_empty() {
            return Ok(());
        }
        if self.coordinates().len() < 2 && self.is_homogeneous() {
            return Err(Error::input("weights need a space with two coordinates or more".into()));
        }
        let degrees = self.polynomials.iter().chain(&self.nonzero).map(|f| self.degree(f));
        let weights = self.weights.iter().map(|&weight| weight as usize);
        match degrees.chain(weights).all(|degree| degree <= MOST_WEIGHT as usize) {
            true => Ok(()),
            false => Err(Error::limit(format!(
                "a weight, or a degree for the weights, is over the limit of {MOST_WEIGHT}"
            ))),
        }
    }

    /// Undoes the way into a projective space. Forms that were given as such give their cone.
    pub(crate) fn in_affine_space(mut self) -> Self {
        if self.is_homogenised || self.is_hyperelliptic {
            self = self.without_remarks();
        }
        if self.is_homogenised {
            self.variables.pop();
            for f in self.polynomials.iter_mut().chain(&mut self.nonzero) {
                *f = f.dehomogenised(self.variables.len());
            }
        }
        Self {
            is_projective: false,
            weights: Vec::new(),
            is_hyperelliptic: false,
            is_homogenised: false,
            ..self
        }
    }

    /// Whether the variables are homogeneous coordinates of a projective space.
    pub fn is_projective(&self) -> bool {
        self.is_projective
    }

    /// The weight of each variable, if the system lies in a projective space that has weights. That
    /// of the generator of a number field is 0.
    pub fn weights(&self) -> Option<&[u32]> {
        Some(&self.weights[..]).filter(|weights| self.is_projective && !weights.is_empty())
    }

    pub(crate) fn weight(&self, variable: usize) -> u32 {
        let usual = u32::from(self.generator() != Some(variable));
        self.weights.get(variable).copied().unwrap_or(usual)
    }

    /// Whether some weight of its projective space is above 1.
    pub(crate) fn is_weighted(&self) -> bool {
        self.weights().is_some_and(|weights| weights.iter().any(|&weight| weight > 1))
    }

    fn degree_of_term(&self, monomial: &Monomial) -> usize {
        let add = |sum: usize, (j, e): (usize, u32)| {
            sum.saturating_add((self.weight(j) as usize).saturating_mul(e as usize))
        };
        monomial.powers().fold(0, add)
    }

    /// For the weights.
    pub(crate) fn degree(&self, f: &Polynomial) -> usize {
        f.terms().iter().map(|term| self.degree_of_term(&term.0)).max().unwrap_or(0)
    }

    pub(crate) fn is_form(&self, f: &Polynomial) -> bool {
        let degree = self.degree(f);
        f.terms().iter().all(|term| self.degree_of_term(&term.0) == degree)
    }

    /// With each term made up to the highest degree by a power of a variable of weight 1.
    pub(crate) fn form(&self, f: &Polynomial, variable: usize) -> Polynomial {
        let degree = self.degree(f);
        Polynomial::from_terms(f.terms().iter().map(|(monomial, c)| {
            let missing = (degree - self.degree_of_term(monomial)) as u32;
            (monomial.times(&Monomial::from_powers([(variable, missing)])), c.clone())
        }))
    }

    pub(crate) fn is_homogeneous(&self) -> bool {
        self.polynomials.iter().chain(&self.nonzero).all(|f| self.is_form(f))
    }

    /// The remarks, and one more if projective space may have been meant.
    pub(crate) fn notes(&self) -> Vec<String> {
        let is_affine = !self.is_projective && self.affine_chart.is_none();
        let may_be_meant = is_affine
            && self.coordinates().len() > 1
            && self.is_homogeneous()
            && self.polynomials.iter().any(|f| self.degree(f) > 0);
        self.remarks.iter().cloned().chain(may_be_meant.then(|| CONE.to_owned())).collect()
    }

    pub(crate) fn ambient(&self) -> Ambient {
        Ambient { variables: self.variables.len(), is_projective: self.is_projective }
    }

    /// That of the whole space.
    pub(crate) fn dimension(&self) -> usize {
        self.ambient().dimension()
    }
}

/// Reads `y=3` or `z=2,w=3`. A name may hold a comma, as `x[1,2]` does.
pub fn read_weights(text: &str) -> Result<Vec<(String, u32)>> {
    let mut weights = Vec::new();
    let mut rest = text.trim();
    loop {
        let Some((name, after)) = rest.split_once('=') else {
            return Err(Error::input("give each weight with its variable, as in z=2,w=3".into()));
        };
        let (number, after) = after.split_once(',').unwrap_or((after, ""));
        let name = printable(name.trim());
        let weight = number.trim().parse().ok().filter(|it| (1..=MOST_WEIGHT).contains(it));
        let wrong = || {
            let range = format!("a positive integer, up to {MOST_WEIGHT}");
            Error::input(format!("the weight of {name:.40} must be {range}"))
        };
        weights.push((name.clone(), weight.ok_or_else(wrong)?));
        rest = after.trim();
        if rest.is_empty() {
            return Ok(weights);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn weighted(text: &str, weights: &str) -> public::Result<System> {
        text.parse::<System>()?.with_weights(&read_weights(weights)?)
    }

    #[test]
    fn what_is_no_form_for_the_weights_is_homogenised() {
        let system = weighted("y^2 = x^5 + 1, x != y", "y=3").unwrap();
        assert_eq!(Vec::from_iter(system.equations()), ["-x^5*h - h^6 + y^2"]);
        assert_eq!(Vec::from_iter(system.inequations()), ["x*h^2 - y"]);
        assert_eq!(system.weights(), Some(&[3, 1, 1][..]));
        assert_eq!(system.in_affine_space(), "y^2 = x^5 + 1, x != y".parse().unwrap());
        let form = weighted("x[1,2]*z - w^2", " x[1,2] = 3, w=2,").unwrap();
        assert_eq!(form.weights(), Some(&[3, 1, 2][..]));
    }

    #[test]
    fn a_wrong_weight_is_named() {
        let cases = [
            ("y=0", "weight of y must be a positive"),
            ("y=-1", "weight of y must be a positive"),
            ("y=1/2", "weight of y must be a positive"),
            ("w=2", "weight of w names no variable"),
            ("y=2,y=3", "given twice"),
            ("1,3", "with its variable"),
            ("x=100000", "over the limit"),
        ];
        for (weights, words) in cases {
            let message = weighted("y^2 = x^5 + 1", weights).unwrap_err().to_string();
            assert!(message.contains(words), "{weights}: {message}");
        }
    }
}
