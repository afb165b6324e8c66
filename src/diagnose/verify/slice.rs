//! Checking a slice by putting it back into equations, in exact arithmetic.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::ring::{ExactDense, ExactRing, is_monic};
use crate::algebra::integer::{Prime, is_prime};
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::error::Result;
use crate::trace::Slice;

/// Over Q, q is squarefree if it is so modulo some prime. This many are tried.
const TRIAL_PRIMES: usize = 200;

/// What is known of the set that a slice should lie on.
pub struct ClaimedSlice<'a> {
    pub variables: &'a [String],
    pub prime: Option<&'a Prime>,
    pub degree: usize,
    /// The equations of the system that vanish on it.
    pub system: &'a [Polynomial],
    /// Its own equations.
    pub equations: Vec<&'a String>,
}

/// What keeps a slice from being `set.degree` distinct points of the set on its hyperplanes.
pub fn fault(slice: &Slice, set: &ClaimedSlice, control: &Control) -> Result<Option<&'static str>> {
    let generator: Vec<_> = slice.extension.iter().map(|found| found.0.clone()).collect();
    let mut ring = ExactRing::new(set.prime.map(Prime::get));
    if let Some((_, modulus)) = &slice.extension {
        match ring.extended(&ring.dense(&Polynomial::from_text(modulus, &generator)?)) {
            Some(extended) => ring = extended,
            None => return Ok(Some("lies over an extension that is no field")),
        }
    }
    let symbols = [std::slice::from_ref(&slice.symbol), &generator].concat();
    let q = Polynomial::from_text(&slice.q, &symbols)?;
    let numerators =
        slice.numerators.iter().map(|text| Ok(ring.dense(&Polynomial::from_text(text, &symbols)?)));
    let points = ExactPoints {
        q: ring.dense(&q),
        denominator: ring.derivative(&ring.dense(&q)),
        numerators: numerators.collect::<Result<_>>()?,
        ring: &ring,
        control,
    };
    if points.q.len() != set.degree + 1 || !points.are_distinct(&q, set.prime) {
        return Ok(Some("has the wrong number of points"));
    }

    let names = [set.variables, &generator].concat();
    let parse = |text: &String| Polynomial::from_text(text, &names);
    let hyperplanes = slice.hyperplanes.iter().map(parse).collect::<Result<Vec<_>>>()?;
    let equations = set.equations.iter().copied().map(parse).collect::<Result<Vec<_>>>()?;
    let minus_t = ring.product(&ring.monomial(&-BigInt::one(), 1, 0), &points.denominator);
    let parameter = parse(&slice.parameter)?;
    if !hyperplanes.iter().chain([&parameter]).all(|form| points.degree(form) == 1) {
        return Ok(Some("has a hyperplane or a parameter that is not linear"));
    }
    if !points.are_roots_of(ring.sum(points.substitute(&parameter)?, &minus_t)) {
        return Ok(Some("has a parameter that is not T"));
    }
    let demands = [
        (&hyperplanes[..], "is not on its hyperplanes"),
        (set.system, "does not solve the system"),
        (&equations, "does not solve the equations of the set"),
    ];
    for (polynomials, otherwise) in demands {
        for f in polynomials {
            if !points.are_roots_of(points.substitute(f)?) {
                return Ok(Some(otherwise));
            }
        }
    }
    Ok(None)
}

/// The points x_j = numerators[j] / denominator at the roots of q.
struct ExactPoints<'a> {
    q: ExactDense,
    denominator: ExactDense,
    numerators: Vec<ExactDense>,
    ring: &'a ExactRing,
    control: &'a Control,
}

impl ExactPoints<'_> {
    fn are_distinct(&self, q: &Polynomial, prime: Option<&Prime>) -> bool {
        let squarefree = |ring: &ExactRing| {
            let image = ring.dense(q);
            image.len() == self.q.len() && ring.are_coprime(ring.derivative(&image), image)
        };
        match prime {
            Some(_) => squarefree(self.ring),
            None => {
                let primes = (1u64 << 61..).map(BigUint::from).filter(is_prime).take(TRIAL_PRIMES);
                primes.map(|l| ExactRing::new(Some(&l))).any(|ring| squarefree(&ring))
            }
        }
    }

    fn are_roots_of(&self, f: ExactDense) -> bool {
        self.ring.remainder(f, &self.q).is_empty()
    }

    /// The degree in the coordinates. A further variable is the generator of the extension.
    fn degree(&self, f: &Polynomial) -> usize {
        let n = self.numerators.len();
        let degree = |monomial: &Monomial| monomial.degree() - monomial.exponent(n) as usize;
        f.terms().iter().map(|term| degree(&term.0)).max().unwrap_or(0)
    }

    /// f at the points, times the denominator to the degree of f.
    fn substitute(&self, f: &Polynomial) -> Result<ExactDense> {
        let mut powers = vec![self.ring.monomial(&BigInt::one(), 0, 0)];
        for e in 0..self.degree(f) {
            powers.push(self.product(&powers[e], &self.denominator)?);
        }
        self.horner(f.terms().iter().collect(), 0, &powers)
    }

    /// The sum of these terms in the variables from `first` on, each made up to a common degree
    /// with one of the `powers` of the denominator.
    fn horner(
        &self,
        terms: Vec<&(Monomial, BigInt)>,
        first: usize,
        powers: &[ExactDense],
    ) -> Result<ExactDense> {
        let n = self.numerators.len();
        let variables = terms.iter().flat_map(|term| term.0.powers().map(|power| power.0));
        let Some(j) = variables.filter(|j| (first..n).contains(j)).min() else {
            let constant = terms.iter().fold(ExactDense::new(), |sum, (monomial, c)| {
                self.ring.sum(sum, &self.ring.monomial(c, 0, monomial.exponent(n) as usize))
            });
            return self.product(&constant, &powers[powers.len() - 1]);
        };
        let top = terms.iter().map(|term| term.0.exponent(j)).max().unwrap_or(0);
        (0..=top).rev().try_fold(ExactDense::new(), |sum, e| {
            let with_power = terms.iter().copied().filter(|term| term.0.exponent(j) == e).collect();
            let rest = self.horner(with_power, j + 1, &powers[..powers.len() - e as usize])?;
            Ok(self.ring.sum(self.product(&sum, &self.numerators[j])?, &rest))
        })
    }

    /// Only a monic q leaves a remainder that is not scaled.
    fn product(&self, f: &ExactDense, g: &ExactDense) -> Result<ExactDense> {
        self.control.check()?;
        let product = self.ring.product(f, g);
        Ok(if is_monic(&self.q) { self.ring.remainder(product, &self.q) } else { product })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn slice(hyperplanes: &[&str], q: &str, numerators: [&str; 2], modulus: Option<&str>) -> Slice {
        Slice {
            hyperplanes: hyperplanes.iter().map(ToString::to_string).collect(),
            parameter: "x".to_owned(),
            symbol: "T".to_owned(),
            q: q.to_owned(),
            numerators: numerators.map(str::to_owned).to_vec(),
            extension: modulus.map(|modulus| ("z".to_owned(), modulus.to_owned())),
        }
    }

    fn check(slice: &Slice, equation: &str, p: u32, degree: usize) -> Option<&'static str> {
        let variables = &["x", "y"].map(str::to_owned);
        let system = &[Polynomial::from_text(equation, variables).unwrap()];
        let prime = Prime::new(p).ok();
        let set = ClaimedSlice {
            variables,
            prime: prime.as_ref(),
            degree,
            system,
            equations: Vec::new(),
        };
        fault(slice, &set, &Control::default()).unwrap()
    }

    #[test]
    fn over_q_each_part_of_a_slice_is_checked() {
        let conic = |slice: Slice| check(&slice, "3*x^2 - 5*y", 0, 2);
        assert_eq!(conic(slice(&["y - 1"], "3*T^2 - 5", ["10", "6*T"], None)), None);
        let wrong = [
            (slice(&["y - 2"], "3*T^2 - 5", ["10", "6*T"], None), "is not on its hyperplanes"),
            (slice(&["y - 1"], "3*T^2 - 5", ["11", "6*T"], None), "has a parameter that is not T"),
            (slice(&["y - 1"], "3*T^2 - 7", ["14", "6*T"], None), "does not solve the system"),
            (slice(&["y"], "T^2", ["0", "0"], None), "has the wrong number of points"),
            (slice(&["y"], "T", ["0", "0"], None), "has the wrong number of points"),
        ];
        for (slice, why) in wrong {
            assert_eq!(conic(slice), Some(why));
        }
    }

    #[test]
    fn an_extension_must_be_a_field_and_is_computed_in() {
        let cubic = |y, modulus| {
            check(&slice(&["y + z"], "T^3 + z", ["z", y], Some(modulus)), "x^3 + y", 2, 3)
        };
        assert_eq!(cubic("T^2*z", "z^4 + z + 1"), None);
        assert_eq!(cubic("T^2*z^2", "z^4 + z + 1"), Some("is not on its hyperplanes"));
        assert_eq!(
            cubic("T^2*z", "z^4 + z^2 + 1"),
            Some("lies over an extension that is no field")
        );
    }
}
