//! Products of Chow forms, and their exact division modulo p.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Zero;

use super::ChowForm;
use super::straighten::{chart_of, straighten_modulo};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::Polynomial;
use crate::control::Control;
use crate::error::Result;

/// Of powers of the forms of sets of one dimension in n-space, over F_p or without a prime over Q.
pub fn product(
    n: usize,
    dimension: usize,
    factors: &[(&ChowForm, usize)],
    prime: Option<&Prime>,
    control: &Control,
) -> Result<ChowForm> {
    let factors = Vec::from_iter(factors.iter().filter(|(form, power)| form.degree() * power > 0));
    match factors[..] {
        [] => return Ok(ChowForm::one()),
        [&(form, 1)] => return Ok(form.clone()),
        _ => {}
    }
    let mut chart = Polynomial::constant(1);
    let mut degree = 0;
    for &(form, power) in factors {
        let factor = chart_of(n, dimension, form, control)?;
        for _ in 0..power {
            control.check()?;
            chart = &chart * &factor;
        }
        degree += power * form.degree();
    }
    straighten_modulo(n, dimension, degree, &chart, prime, control)
}

/// Nothing if there is a remainder.
fn divide(
    f: &Polynomial,
    g: &Polynomial,
    p: &Prime,
    control: &Control,
) -> Result<Option<Polynomial>> {
    let mut divisor = g.terms().iter().filter(|term| !p.divides(&term.1));
    let modulus = BigInt::from(p.get().clone());
    let lead = divisor.next().and_then(|(monomial, c)| Some((monomial, c.modinv(&modulus)?)));
    let Some((lead, inverse)) = lead else { return Ok(None) };
    let mut rest = BTreeMap::from_iter(f.terms().iter().cloned());
    let mut quotient = Vec::new();
    while let Some((monomial, c)) = rest.pop_last() {
        control.check()?;
        let c = p.least_residue(&(c * &inverse));
        if c.is_zero() {
            continue;
        }
        let Some(factor) = monomial.over(lead) else { return Ok(None) };
        for (tail, coefficient) in divisor.clone() {
            *rest.entry(tail.times(&factor)).or_default() -= &c * coefficient;
        }
        quotient.push((factor, c));
    }
    Ok(Some(Polynomial::from_terms(quotient)))
}

/// The reduction of a form of a set in n-space, divided by powers of forms of the same dimension.
/// Nothing if they do not divide it.
pub fn quotient_modulo(
    n: usize,
    form: &ChowForm,
    divisors: &[(&ChowForm, usize)],
    prime: &Prime,
    control: &Control,
) -> Result<Option<ChowForm>> {
    let taken: usize = divisors.iter().map(|&(divisor, power)| power * divisor.degree()).sum();
    let first_bracket = form.terms.first().and_then(|term| term.0.first());
    let (Some(degree), Some(bracket)) = (form.degree().checked_sub(taken), first_bracket) else {
        return Ok(None);
    };
    let dimension = bracket.len() - 1;
    let mut chart = chart_of(n, dimension, form, control)?;
    for &(divisor, power) in divisors {
        let divisor = chart_of(n, dimension, divisor, control)?;
        for _ in 0..power {
            let Some(quotient) = divide(&chart, &divisor, prime, control)? else { return Ok(None) };
            chart = quotient;
        }
    }
    straighten_modulo(n, dimension, degree, &chart, Some(prime), control)
        .map(|quotient| Some(quotient).filter(|quotient| quotient.degree() == degree))
}

#[cfg(test)]
mod tests {
    use super::super::of_hypersurface;
    use super::*;
    use crate::read::parse_polynomial;

    #[test]
    fn the_form_of_a_product_is_divided_by_those_of_its_factors() {
        let names = ["x", "y", "z"].map(String::from);
        let prime = Prime::new(5u8).unwrap();
        let form =
            |text, prime| of_hypersurface(3, &parse_polynomial(text, &names).unwrap(), prime);
        let whole = form("(x + 2*y - 1)^2*(x*z - y + 3) + 5*z^4", None);
        let [plane, quadric, other] =
            ["x + 2*y - 1", "x*z - y + 3", "x + z"].map(|text| form(text, Some(&prime)));
        let quotient = |divisors: &[_]| {
            quotient_modulo(3, &whole, divisors, &prime, &Control::default()).unwrap()
        };
        assert_eq!(quotient(&[(&plane, 2)]), Some(quadric.clone()));
        assert_eq!(quotient(&[(&plane, 1), (&quadric, 1)]), Some(plane.clone()));
        assert_eq!(quotient(&[(&other, 1)]), None);
        assert_eq!(quotient(&[(&plane, 3)]), None);
    }
}
