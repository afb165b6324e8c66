//! Equations c·y² + h(x)·y = f(x), whose smooth model lies in a weighted plane.
//!
//! From degree 4 on the plane closure is singular at infinity over Q, whatever the curve. That would
//! hide the primes whose only singular point lies there.

use super::System;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::error::Result;

impl System {
    /// The model with weights (1, g + 1, 1), if this affine system is one hyperelliptic equation or
    /// such a form.
    pub(super) fn hyperelliptic_model(&self) -> Result<Option<Self>> {
        let Some((y, genus)) = self.hyperelliptic_shape() else { return Ok(None) };
        let mut system = Self { weights: Vec::new(), is_hyperelliptic: true, ..self.clone() };
        let weight = |j| if j == y { genus + 1 } else { system.weight(j) };
        system.weights = (0..self.variables.len()).map(weight).collect();
        let mut system = system.homogenised()?;
        let added = system.variables.last().filter(|_| system.is_homogenised);
        let added = added.map(|name| format!(", homogenised with a new, last variable {name}"));
        system.remarks.push(format!(
            "The equation is hyperelliptic of genus {genus}, so it is taken in the weighted plane \
             where {} has weight {}{}.",
            system.variables[y],
            genus + 1,
            added.unwrap_or_default()
        ));
        Ok(Some(system))
    }

    /// Which variable is y, and the genus.
    fn hyperelliptic_shape(&self) -> Option<(usize, u32)> {
        let [equation] = &self.polynomials[self.differentiated()] else { return None };
        let coordinates = self.coordinates();
        if !(2..=3).contains(&coordinates.len()) {
            return None;
        }
        let equation = self.without_vanishing_terms(equation);
        coordinates.iter().find_map(|&y| {
            let others: Vec<_> = coordinates.iter().copied().filter(|&j| j != y).collect();
            let parts = quadratic_in(&equation, y)?;
            let genus = match others[..] {
                [x] => self.genus_of_equation(&parts, x),
                _ => genus_of_form(&parts, &others),
            };
            Some((y, genus?))
        })
    }

    /// From the coefficients of 1, y and y².
    fn genus_of_equation(&self, [f, h, c]: &[Polynomial; 3], x: usize) -> Option<u32> {
        let degree = |f: &Polynomial| degrees(f, &[x]).max().unwrap_or(0);
        let top = degree(f).max(2 * degree(h));
        let is_plane_cubic = degree(f) <= 3 && degree(h) <= 2;
        if degree(c) > 0 || is_plane_cubic {
            return None;
        }
        // The discriminant must have degree 2g + 1 or 2g + 2, and only its first terms decide that.
        let genus = (top - 1) / 2;
        let first = h.terms().iter().filter(|term| term.0.exponent(x) >= genus).cloned();
        let h = Polynomial::from_terms(first);
        let discriminant = &(&h * &h) - &(c * f).scaled(&4.into());
        (degree(&self.without_vanishing_terms(&discriminant)) > 2 * genus).then_some(genus)
    }
}

/// The degree of each term in some variables.
fn degrees(f: &Polynomial, variables: &[usize]) -> impl Iterator<Item = u32> {
    f.terms().iter().map(|term| variables.iter().map(|&j| term.0.exponent(j)).sum())
}

/// The coefficients of 1, y and y², if the degree in y is 2.
fn quadratic_in(f: &Polynomial, y: usize) -> Option<[Polynomial; 3]> {
    let degree = degrees(f, &[y]).max()?;
    let coefficient = |e: u32| {
        let power = Monomial::from_powers([(y, e)]);
        let terms = f.terms().iter().filter(|term| term.0.exponent(y) == e);
        Polynomial::from_terms(terms.filter_map(|(m, c)| Some((m.over(&power)?, c.clone()))))
    };
    (degree == 2).then(|| [0, 1, 2].map(coefficient))
}

/// For coefficients that are forms of degree 2g + 2, g + 1 and 0 in the two other variables.
fn genus_of_form([f, h, c]: &[Polynomial; 3], others: &[usize]) -> Option<u32> {
    let weight = degrees(h, others).next().or(degrees(f, others).next().map(|top| top / 2))?;
    let is_form = [(f, 2), (h, 1), (c, 0)]
        .iter()
        .all(|(part, times)| degrees(part, others).all(|degree| degree == times * weight));
    let uses = |j: usize| degrees(f, &[j]).chain(degrees(h, &[j])).any(|degree| degree > 0);
    (is_form && weight > 1 && others.iter().all(|&j| uses(j))).then(|| weight - 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn weights(text: &str) -> Option<Vec<u32>> {
        let model = text.parse::<System>().unwrap().hyperelliptic_model().unwrap();
        model.map(|system| system.weights)
    }

    #[test]
    fn the_weight_is_one_more_than_the_genus() {
        let cases = [
            ("y^2 = 3*x^5 + x^4 + x + 1", vec![3, 1, 1]),
            ("t^4 + 1 = 5*s^2", vec![1, 2, 1]),
            ("y^2 + x^4*y = x", vec![4, 1, 1]),
            // The terms of degree 6 cancel in the discriminant, and those of degree 5 do not.
            ("y^2 + 2*x^3*y + x^6 = x^5 + 1", vec![3, 1, 1]),
            ("y^2 + (x^3 + z^3)*y = x^5*z + 3*x*z^5", vec![3, 1, 1]),
            ("x^4 + z^4 = y^2", vec![1, 1, 2]),
        ];
        for (text, wanted) in cases {
            assert_eq!(weights(text), Some(wanted), "{text}");
        }
    }

    #[test]
    fn other_equations_keep_the_usual_plane() {
        let cases = [
            "y^2 = x^3 + 1",
            "y^2 + x^2*y = x^3 + 1",
            "y^2 = x^2 + 1",
            "x*y^2 = x^5 + 1",
            "y^3 = x^5 + 1",
            "y^2 + 2*x^4*y + x^8 = x^5 + 1",
            "y^2 = x^5 + z^5",
            "y^2 = x^6 + z^4",
            "y^2 = x^2 + z^2",
            "y^2 = x^5 + 1, x - 1",
        ];
        for text in cases {
            assert_eq!(weights(text), None, "{text}");
        }
    }
}
