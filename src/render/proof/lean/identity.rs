//! One identity as a theorem with no hypothesis, so that `grind` only has to multiply out.
//!
//! A field that is not closed lacks the roots that scale a point into its chart. So the identity is
//! homogenised with the variable that is 1 there.

use num_bigint::BigInt;

use super::{LeanFile, Vanishing};
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::prove::Argument;

impl LeanFile<'_> {
    /// Each term made up to a degree by the variable of the chart.
    pub(super) fn padded(&self, f: &Polynomial, degree: u64, chart: Option<usize>) -> Polynomial {
        let Some(unit) = chart else { return f.clone() };
        Polynomial::from_terms(f.terms().iter().map(|(monomial, c)| {
            let exponent =
                (degree - self.system.degree(monomial)) / u64::from(self.system.weight(unit));
            (monomial.times(&Monomial::from_powers([(unit, exponent as u32)])), c.clone())
        }))
    }

    /// States that a unit times `left` is a combination of `terms`. Gives the proof that `left` is 0.
    pub(super) fn identity(
        &mut self,
        name: &str,
        argument: &Argument,
        (constant, is_unit): (&BigInt, String),
        (left, power): (&Vanishing, u32),
        terms: Vec<(Polynomial, Vanishing)>,
    ) -> String {
        let chart = argument.chart;
        let own = self.system.top_degree(&left.polynomial) * u64::from(power);
        let degrees = terms
            .iter()
            .map(|it| self.system.top_degree(&it.0) + self.system.top_degree(&it.1.polynomial));
        let degree = degrees.fold(own, u64::max);
        let pad = |(cofactor, fact): (Polynomial, Vanishing)| {
            (self.padded(&cofactor, degree - self.system.top_degree(&fact.polynomial), chart), fact)
        };
        let mut terms: Vec<_> = terms.into_iter().map(pad).collect();
        let unit = self.padded(&Polynomial::constant(constant.clone()), degree - own, chart);
        let (unit_term, is_unit) = match unit.terms()[0].0.powers().next() {
            None => (self.names.numeral(constant), is_unit),
            Some((j, e)) => (
                format!("{} * x{j} ^ ({e} : Nat)", self.names.numeral(constant)),
                format!("(unit_mul {is_unit} (unit_pow u {e}))"),
            ),
        };

        // The two sides differ by multiples of the variables that are 0, and of the modulus.
        let products = terms.iter().map(|(cofactor, fact)| cofactor * &fact.polynomial);
        let mut rest = products.fold(&unit * &left.polynomial.pow(power), |rest, it| &rest - &it);
        let plain = |term: String, proof: String| Vanishing {
            polynomial: Polynomial::default(),
            definition: None,
            term,
            proof,
        };
        for j in 0..chart.unwrap_or(0) {
            let x = Monomial::variable(j);
            let quotient = rest.terms().iter().filter_map(|(m, c)| Some((m.over(&x)?, c.clone())));
            let quotient = Polynomial::from_terms(quotient);
            rest = &rest - &(&quotient * &Polynomial::variable(j));
            terms.push((quotient, plain(format!("x{j}"), format!("z{j}"))));
        }
        if !argument.is_over_z() {
            let modulus = plain(self.names.numeral(&argument.modulus), "m".to_owned());
            terms.push((rest.divided(&argument.modulus.clone().into()), modulus));
        }
        terms.retain(|term| !term.0.is_zero());

        let mut sum = "(0 : K)".to_owned();
        let mut is_zero = "rfl".to_owned();
        let mut definitions = Vec::from_iter(left.definition.clone());
        for (cofactor, fact) in terms {
            sum += &format!(" +\n    ({} : K) * {}", self.names.polynomial(&cofactor), fact.term);
            is_zero = format!("(plus {is_zero} {})", fact.proof);
            definitions.extend(fact.definition);
        }
        let point = &self.point;
        let unfold = if definitions.is_empty() {
            String::new()
        } else {
            format!("unfold {}; ", definitions.join(" "))
        };
        self.text += &format!(
            "\ntheorem {name} ({point} : K) :\n    {unit_term} * {} ^ ({power} : Nat) = {sum} := by\n  {unfold}grind only\n",
            left.term
        );
        format!("vanishes {is_unit} ({name} {point}) {is_zero}")
    }
}
