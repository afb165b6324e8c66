//! From points modulo a prime l to points over Q, by lifting l-adically.
//!
//! As along a curve, one digit is found at a time from the inverse of the Jacobian modulo l. Here
//! q moves too, so that T stays the value of the parameter (Giusti, Lecerf and Salvy, 2001). Each
//! gate therefore keeps its quotient by q as one more series, and a carry.
//!
//! The equations must have full rank at the points modulo l, which `left_inverse` checks. Then
//! Hensel's lemma gives one lift. Each digit is put back into the equations that were used (else
//! `Miss::Refuted`). Whether l keeps all points over Q is the caller's concern, and when the digits
//! suffice is that of [`Expansion`].

use num_bigint::BigInt;

use super::evaluation::each;
use super::flat::Flat;
use super::jacobian::left_inverse;
use super::{Attempt, LinearForm, Miss, Points, Space};
use crate::algebra::circuit::{Circuit, Schedule};
use crate::algebra::dense::{self, Quotient, Weights};
use crate::algebra::dice::Dice;
use crate::algebra::field::Word;
use crate::algebra::integer::{Expansion, is_word_prime};
use crate::algebra::reduced::{Equation, Reduced};
use crate::algebra::sparse::Monomial;
use crate::algebra::transform::{Product, Relaxed, Spectrum};

/// The size of l. Sums of products of its digits then fit two transform primes.
pub const PRIME_BITS: u32 = 35;

/// The most products of digits that one sum may hold.
const MAX_TERMS: usize = 1 << 28;

/// The series of one lift grow with its digits. Past this size, and so many digits, it is left for
/// a lift at another prime.
const ENOUGH: (u64, usize) = (160 << 20, 64);

/// The field of a random l.
pub fn field(dice: &mut Dice) -> Word {
    loop {
        let candidate = dice.below(1 << PRIME_BITS) | 1 << (PRIME_BITS - 1);
        if is_word_prime(candidate) {
            return Word::new(candidate);
        }
    }
}

/// A polynomial whose coefficients are digits, of least absolute value.
type Digit = Vec<u64>;

/// One digit of a node.
#[derive(Clone, Default)]
struct NodeDigit {
    value: Digit,
    spectrum: Spectrum,
    /// Of the gate's quotient by q.
    quotient: Spectrum,
    carry: Vec<i128>,
}

struct Lifting {
    algebra: Quotient<Word>,
    /// Its variables are the coordinates and q', and its outputs the equations and the numerators.
    circuit: Circuit<Word>,
    /// Digit 0 of each node, and the latest.
    first: Vec<NodeDigit>,
    last: Vec<NodeDigit>,
    /// Digit 0 of q.
    modulus: Spectrum,
    /// What the digits between add to each node.
    inner: Vec<Spectrum>,
}

impl Lifting {
    /// The next digit of the scheduled nodes, from that of the variables and of q. Without `exact`
    /// no carry is made.
    fn digits(
        &self,
        schedule: &Schedule,
        variables: &[Digit],
        q: &Spectrum,
        exact: bool,
    ) -> Vec<NodeDigit> {
        let mut nodes = vec![NodeDigit::default(); self.circuit.gates.len()];
        for group in schedule {
            let found = each(&self.algebra, group.clone(), |index| {
                let mut node = match variables.get(index) {
                    Some(value) => NodeDigit { value: value.clone(), ..NodeDigit::default() },
                    None => self.settle(self.sum(index, &nodes, q), exact),
                };
                if self.circuit.is_factor[index] {
                    node.spectrum = self.algebra.spectrum(&node.value);
                }
                node
            });
            group.iter().zip(found).for_each(|(&index, node)| nodes[index] = node);
        }
        nodes
    }

    /// All that a gate adds up in this place, as integers.
    fn sum(&self, index: usize, nodes: &[NodeDigit], q: &Spectrum) -> Vec<i128> {
        let k = self.algebra.field();
        let layout = self.algebra.layout();
        let gate = &self.circuit.gates[index];
        let mut products = self.inner[index].clone();
        for &Product { weight, left, right } in &gate.products {
            let first = if self.first.is_empty() { nodes } else { &self.first };
            layout.add_product(
                &mut products,
                weight,
                &first[left].spectrum,
                &nodes[right].spectrum,
            );
            if !self.first.is_empty() {
                layout.add_product(
                    &mut products,
                    weight,
                    &nodes[left].spectrum,
                    &first[right].spectrum,
                );
            }
        }
        if let Some(first) = self.first.get(index) {
            layout.add_product(&mut products, -1, &first.quotient, q);
        }
        let length = if gate.products.is_empty() {
            self.algebra.degree()
        } else {
            2 * self.algebra.degree() - 1
        };
        let mut sum = layout.integers(products, length);
        for (c, input) in &gate.linear {
            let terms = sum.iter_mut().zip(&nodes[*input].value);
            terms.for_each(|(sum, &digit)| {
                *sum += i128::from(k.balanced(*c)) * i128::from(k.balanced(digit))
            });
        }
        match self.last.get(index) {
            Some(last) => sum.iter_mut().zip(&last.carry).for_each(|(sum, carry)| *sum += carry),
            None => sum[0] += i128::from(k.balanced(gate.constant)),
        }
        sum
    }

    /// Writes a sum as value + quotient·q + carry·l.
    fn settle(&self, mut sum: Vec<i128>, exact: bool) -> NodeDigit {
        let k = self.algebra.field();
        let layout = self.algebra.layout();
        let mut residues = dense::trimmed(k, sum.iter().map(|&c| k.reduce_signed(c)).collect());
        let quotient = self.algebra.spectrum(&self.algebra.quotient(&residues));
        if !quotient.is_zero() {
            let taken = layout.integers(layout.product(&quotient, &self.modulus), sum.len());
            sum.iter_mut().zip(taken).for_each(|(sum, taken)| *sum -= taken);
            residues = sum[..self.algebra.degree()].iter().map(|&c| k.reduce_signed(c)).collect();
        }
        let carry = if exact { carried(k, sum, &residues) } else { Vec::new() };
        NodeDigit {
            value: dense::trimmed(k, residues),
            spectrum: Spectrum::default(),
            quotient,
            carry,
        }
    }
}

/// (sum - digit) / l, which is exact, and so a product with the inverse of l modulo 2^128.
fn carried(k: &Word, mut sum: Vec<i128>, digit: &[u64]) -> Vec<i128> {
    let l = i128::from(k.modulus());
    // Newton's iteration doubles the correct bits, from 1 to 128.
    let inverse = (0..7).fold(1i128, |x, _| x.wrapping_mul(2i128.wrapping_sub(l.wrapping_mul(x))));
    sum.iter_mut().zip(digit).for_each(|(sum, &digit)| *sum -= i128::from(k.balanced(digit)));
    sum.iter_mut().for_each(|sum| *sum = sum.wrapping_mul(inverse));
    sum
}

/// The coefficients of q and of each numerator x_j·q', as integers up to one common factor.
/// Their digits are added to `found`. Nothing if the memory for this prime runs out first.
///
/// `equations` have full rank at the points, and T is the value of `parameter`. Their coefficients
/// of least absolute value must be the true ones.
pub fn lift_to_rationals(
    space: &Space<Word>,
    points: &Points<Word>,
    equations: &[Equation<Word>],
    parameter: &Equation<Word>,
    found: &mut Expansion,
) -> Attempt<Option<Vec<BigInt>>> {
    let k = &space.field;
    let n = space.dimension;
    let degree = points.degree();
    let (used, inverse) =
        left_inverse(space, &Flat::new(space, &[], [])?, points, &Vec::from_iter(equations))?;
    let numerator = |j| Reduced::monomial(k, Monomial::from_powers([(j, 1), (n, 1)]));
    let numerators: Vec<_> = (0..n).map(numerator).collect();
    let circuit = Circuit::new(
        k,
        n + 1,
        &Vec::from_iter(used.iter().copied().chain([parameter]).chain(&numerators)),
    );
    let outputs = circuit.outputs.clone();
    let count = circuit.gates.len();
    let [errors, all] =
        [&outputs[..=used.len()], &outputs].map(|nodes| circuit.schedule(nodes.iter().copied()));

    // The series are the factors, then each gate's quotient, then q.
    let factors: Vec<_> = (0..count).filter(|&node| circuit.is_factor[node]).collect();
    let gates: Vec<_> =
        (0..count).filter(|&node| !circuit.gates[node].products.is_empty()).collect();
    let series = factors.len() + gates.len() + 1;
    let place = |node| factors.partition_point(|&factor| factor < node);
    let sum = |(i, &node): (usize, &usize)| {
        let products = circuit.gates[node].products.iter();
        let products =
            products.map(|p| Product { left: place(p.left), right: place(p.right), ..*p });
        products
            .chain([Product { weight: -1, left: factors.len() + i, right: series - 1 }])
            .collect()
    };
    let sums = gates.iter().enumerate().map(sum).collect();
    let weight = circuit.weights().total.max(used.len()) + 1;
    let expected = degree.clamp(100, 1000);
    let algebra = Quotient::for_series(k, points.q.clone(), Weights::units(weight), expected);
    let mut products = Relaxed::new(algebra.layout(), series, sums, expected);
    let spectra =
        |row: &[Digit]| row.iter().map(|entry| algebra.spectrum(entry)).collect::<Vec<_>>();
    let inverse: Vec<_> = inverse.iter().map(|row| spectra(row)).collect();
    let slopes = points.coordinates.iter().chain([&points.q]).map(|x| dense::derivative(k, x));
    let slopes = spectra(&slopes.collect::<Vec<_>>());
    let parameter = LinearForm::of_equation(k, n, parameter);
    let modulus = algebra.spectrum(&points.q);
    let inner = vec![Spectrum::default(); count];
    let mut lifting =
        Lifting { algebra, circuit, first: Vec::new(), last: Vec::new(), modulus, inner };

    if !found.begin(k) {
        return Err(Miss::Coincides.into());
    }
    let mut slope_carry = vec![0; degree];
    for length in 0.. {
        space.check()?;
        let algebra = &lifting.algebra;
        let memory = Relaxed::bytes(algebra.layout(), series + n, expected, length);
        let is_enough = memory > ENOUGH.0 && length >= ENOUGH.1;
        if is_enough
            || memory + found.bytes() > space.budget.memory
            || degree * length * weight > MAX_TERMS
        {
            break;
        }
        let mut variables = [&points.coordinates[..], std::slice::from_ref(&points.q)].concat();
        if length > 0 {
            // With the new digits taken as 0 the equations show an error, which is linear in those
            // digits.
            let trial =
                lifting.digits(&errors, &vec![Vec::new(); n + 1], &Spectrum::default(), false);
            let values = outputs[..used.len()].iter().map(|&node| &trial[node].value).collect();
            let values = each(algebra, values, |error| algebra.spectrum(error));
            let mut steps = each(algebra, inverse.iter().collect(), |row| {
                let mut sum = Spectrum::default();
                row.iter()
                    .zip(&values)
                    .for_each(|(a, b)| algebra.layout().add_product(&mut sum, -1, a, b));
                algebra.element(sum)
            });
            // The step changes the value of the parameter by `drift`. Moving T back by as much
            // changes each coordinate, and q, by its slope times that.
            let terms = parameter.linear().iter().zip(&steps);
            let drift = terms.fold(trial[outputs[used.len()]].value.clone(), |sum, (c, x)| {
                dense::add_scaled(k, sum, c, x)
            });
            let drift = algebra.spectrum(&drift);
            steps.push(Vec::new());
            variables = each(algebra, steps.into_iter().zip(&slopes).collect(), |(step, slope)| {
                dense::sub(k, step, &algebra.element(algebra.layout().product(&drift, slope)))
            });
        }
        let q = variables.pop().unwrap_or_default();
        let terms = slope_carry.iter_mut().zip(1..).zip(q.iter().skip(1));
        terms.for_each(|((sum, exponent), &c)| *sum += exponent * i128::from(k.balanced(c)));
        let slope: Digit = slope_carry.iter().map(|&c| k.reduce_signed(c)).collect();
        slope_carry = carried(k, slope_carry, &slope);
        variables.push(slope);

        let q_spectrum = algebra.spectrum(&q);
        let nodes = lifting.digits(&all, &variables, &q_spectrum, true);
        if outputs[..used.len()].iter().any(|&node| !nodes[node].value.is_empty()) {
            return Err(Miss::Refuted.into());
        }
        let numerators = outputs[used.len() + 1..].iter().map(|&node| &nodes[node].value);
        let padded = |digit: &Digit, length| {
            (0..length).map(|i| digit.get(i).map_or(0, |&c| k.balanced(c))).collect::<Vec<_>>()
        };
        let place =
            numerators.fold(padded(&q, degree + 1), |place, w| [place, padded(w, degree)].concat());
        if let Some(exact) = found.push(place) {
            return Ok(Some(exact));
        }
        if length == 0 {
            lifting.first = nodes.clone();
        } else {
            let spectra = factors.iter().map(|&node| &nodes[node].spectrum);
            let spectra =
                spectra.chain(gates.iter().map(|&node| &nodes[node].quotient)).chain([&q_spectrum]);
            let sums = products.push(&spectra.collect::<Vec<_>>());
            gates.iter().zip(sums).for_each(|(&node, sum)| lifting.inner[node] = sum);
        }
        lifting.last = nodes;
    }
    Ok(None)
}
