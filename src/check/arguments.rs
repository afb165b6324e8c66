//! That there is no solution in any other characteristic.
//!
//! Take a solution on the chart of an argument, in a characteristic that divides its modulus and
//! none of its constants. Step by step, each lemma vanishes there. But the last is a product of
//! inequations. So the characteristic of a solution divides a constant of each argument over Z.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::format::{Argument, Step, Term};
use super::meter::{Meter, words};
use super::polynomial::Poly;
use super::{Judged, ReadClaim, Refusal, item, require, within};

/// It bounds the depth of the recursion in a determinant.
const MOST_CODIMENSION: usize = 200;

pub fn check(claim: &ReadClaim, arguments: &[Argument], meter: &Meter) -> Judged {
    let charts = match claim.weights {
        None => vec![None],
        Some(_) => (0..claim.variables).map(Some).collect(),
    };
    for chart in charts {
        meter.pay(arguments.len() + claim.primes.len(), &[])?;
        let reader = ChartReader { claim, chart, meter };
        let mut over_z = Vec::new();
        let mut cleared = Vec::new();
        for (index, argument) in arguments.iter().enumerate().filter(|it| it.1.chart == chart) {
            let place = format!("argument {index}");
            let modulus = within(&place, meter.integer(&argument.modulus))?;
            let constants = within(&place, reader.constants(argument, &modulus))?;
            if !modulus.is_zero() {
                cleared.push(without_primes_of(modulus, &constants, meter)?);
            } else if !constants.iter().any(Zero::is_zero) {
                over_z.push(constants);
            }
        }
        let place = chart.map_or("affine space".to_owned(), |j| format!("chart {j}"));
        within(&place, check_leftovers(&over_z, [&claim.primes, &cleared], meter))?;
    }
    Ok(())
}

/// Each prime that divides a constant of every argument must divide one of the `excused` numbers.
fn check_leftovers(over_z: &[Vec<BigInt>], excused: [&[BigInt]; 2], meter: &Meter) -> Judged {
    require(!over_z.is_empty(), "no argument over Z has constants other than 0")?;
    require(!excused[0].iter().any(Zero::is_zero), "0 is listed as a prime")?;
    for constant in &over_z[0] {
        let mut left = constant.abs();
        for constants in &over_z[1..] {
            let mut product = BigInt::one();
            for factor in constants {
                meter.pay(3, &[words(&left), words(&left) + words(factor)])?;
                product = product * factor % &left;
            }
            left = gcd(&left, &product, meter)?;
        }
        for numbers in excused {
            left = without_primes_of(left, numbers, meter)?;
        }
        let digits = if words(&left) > 2 { "a long number".to_owned() } else { left.to_string() };
        require(left.is_one(), &format!("the primes that divide {digits} are not ruled out"))?;
    }
    Ok(())
}

fn gcd(a: &BigInt, b: &BigInt, meter: &Meter) -> Judged<BigInt> {
    let (short, long) = if a.bits() < b.bits() { (a, b) } else { (b, a) };
    meter.pay(1, &[words(short), words(long) + 2 * short.bits()])?;
    Ok(if short.is_zero() { long.abs() } else { short.gcd(&(long % short)) })
}

/// For an n that is not 0.
fn without_primes_of(mut n: BigInt, numbers: &[BigInt], meter: &Meter) -> Judged<BigInt> {
    for number in numbers {
        let mut common = gcd(&n, number, meter)?;
        while !common.is_one() {
            n /= &common;
            common = gcd(&n, &common, meter)?;
        }
    }
    Ok(n)
}

struct ChartReader<'a> {
    claim: &'a ReadClaim<'a>,
    chart: Option<usize>,
    meter: &'a Meter<'a>,
}

impl ChartReader<'_> {
    /// Checks the steps and the end of an argument, and gives the constant of each step.
    fn constants(&self, argument: &Argument, modulus: &BigInt) -> Judged<Vec<BigInt>> {
        let Self { claim, chart, meter } = *self;
        let mut lemmas = Vec::new();
        let mut constants = Vec::new();
        for (index, step) in argument.steps.iter().enumerate() {
            let (constant, lemma) =
                within(&format!("step {index}"), self.step(step, &lemmas, modulus))?;
            constants.push(constant);
            lemmas.push(lemma);
        }
        let mut product = Poly::constant(BigInt::one(), claim.variables);
        for &index in &argument.inequations {
            let inequation = item(&claim.nonzero, index, "inequation")?.on_chart(chart, meter)?;
            product = product.times(&inequation, meter)?;
        }
        let last = lemmas.last().ok_or(Refusal::Wrong("it has no step".to_owned()))?;
        let is_product = last.is_congruent(&product, modulus, meter)?;
        require(is_product, "the last lemma is not the product of the inequations listed")?;
        Ok(constants)
    }

    fn step(&self, step: &Step, lemmas: &[Poly], modulus: &BigInt) -> Judged<(BigInt, Poly)> {
        let Self { claim, meter, .. } = *self;
        meter.pay(4, &[claim.variables as u64])?;
        let constant = meter.integer(&step.constant)?;
        let lemma = Poly::read(&step.lemma, claim.variables, meter)?;
        require(step.power > 0, "its power is 0")?;
        let mut left = Poly::constant(constant.clone(), claim.variables);
        for _ in 0..step.power {
            left = left.times(&lemma, meter)?;
        }
        let pair = |term: &Term| {
            Ok((Poly::read(&term.cofactor, claim.variables, meter)?, self.factor(term, lemmas)?))
        };
        let right = Poly::products(step.terms.iter().map(pair), meter)?;
        require(left.is_congruent(&right, modulus, meter)?, "the identity is false")?;
        Ok((constant, lemma))
    }

    /// What the cofactor of a term multiplies. It vanishes at each solution.
    fn factor<'a>(&self, term: &Term, lemmas: &'a [Poly]) -> Judged<Cow<'a, Poly>> {
        let Self { claim, chart, meter } = *self;
        match term {
            Term { equation: Some(i), .. } => {
                item(&claim.equations, *i, "equation")?.on_chart(chart, meter).map(Cow::Owned)
            }
            Term { lemma: Some(i), .. } => item(lemmas, *i, "earlier lemma").map(Cow::Borrowed),
            Term { rows: Some(rows), columns: Some(columns), .. } => {
                let size = claim.codimension.filter(|&size| size > 0);
                let fits = Some(rows.len()) == size && Some(columns.len()) == size;
                require(fits, "the size of a minor is not the codimension")?;
                if rows.len() > MOST_CODIMENSION {
                    return Err(Refusal::TooCostly);
                }
                let are_there = rows.iter().all(|&i| i < claim.equations.len())
                    && columns.iter().all(|&j| j < claim.variables);
                require(are_there, "a minor lies outside the Jacobian")?;
                self.minor(rows, columns).map(Cow::Owned)
            }
            _ => Err(Refusal::Wrong("a term names no equation, lemma or minor".to_owned())),
        }
    }

    /// By Laplace's expansion along the first row.
    fn minor(&self, rows: &[usize], columns: &[usize]) -> Judged<Poly> {
        let Self { claim, chart, meter } = *self;
        meter.pay(1, &[claim.variables as u64])?;
        let Some((&first, others)) = rows.split_first() else {
            return Ok(Poly::constant(BigInt::one(), claim.variables));
        };
        let pair = |place: usize| {
            let entry = claim.equations[first].derivative(columns[place], meter)?;
            let entry = entry.on_chart(chart, meter)?;
            let rest = match entry.0.is_empty() {
                true => Poly::default(),
                false => {
                    self.minor(others, &[&columns[..place], &columns[place + 1..]].concat())?
                }
            };
            Ok((if place.is_multiple_of(2) { entry } else { entry.negated() }, rest))
        };
        Poly::products((0..columns.len()).map(pair), meter)
    }
}
