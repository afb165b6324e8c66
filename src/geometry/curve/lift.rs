//! Following the points of a witness as power series, one coefficient at a time.
//!
//! Each new coefficient enters the equations linearly, through the Jacobian at the start. So its
//! inverse there is all that is needed, and nothing is divided by an integer (relaxed lifting,
//! after Berthomieu and Lebreton, 2012).
//!
//! A [`Germ`] has shown that inverse to exist, and nothing more is assumed of the draw. The inverse
//! is a left one, of more equations than unknowns perhaps. That is enough, since the branch exists
//! and solves them all.

use super::Germ;
use crate::algebra::circuit::Schedule;
use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;
use crate::algebra::transform::{Layout, Product, Relaxed, Spectrum};
use crate::error::Error;
use crate::geometry::evaluation::{Evaluation, each};
use crate::geometry::{Attempt, LinearForm};

/// The series that a cut keeps beside those of the circuit.
const OTHER_SERIES: usize = 3;

/// A function to follow along the curve.
pub enum Probe<'a, K: Field> {
    Polynomial(&'a Equation<K>),
    Form(&'a LinearForm<K>),
}

pub struct Lift<'a, K: Field> {
    germ: &'a Germ<'a, K>,
    probe: Probe<'a, K>,
    evaluation: Evaluation<K>,
    /// Minus the inverse of the Jacobian.
    correction: Vec<Vec<Spectrum>>,
    /// What the equations need, and what later coefficients and the probe need.
    schedules: [Schedule; 2],
    factors: Vec<usize>,
    products: Relaxed,
    /// For each node, its place among the sums of `products`.
    sum_of: Vec<Option<usize>>,
    /// What the known coefficients add to the next one of each sum.
    inner: Vec<Spectrum>,
    length: usize,
    pub precision: usize,
}

impl<'a, K: Field> Lift<'a, K> {
    /// Ready for the coefficients of t to t^precision, of which at least `certain` will be needed.
    pub fn new(
        germ: &'a Germ<'a, K>,
        probe: Probe<'a, K>,
        precision: usize,
        certain: usize,
    ) -> Attempt<Self> {
        let k = &germ.space.field;
        let space = germ.space;
        if 2 * precision.max(germ.degree()) > Layout::max_length(k).min(space.budget.reach) {
            return Err(out_of_reach(precision).into());
        }
        let mut polynomials = germ.equations.clone();
        if let Probe::Polynomial(polynomial) = probe {
            polynomials.push(polynomial);
        }
        let circuit = space.circuit(&polynomials);
        let factors: Vec<_> =
            (0..circuit.gates.len()).filter(|&node| circuit.is_factor[node]).collect();
        let place = |node| factors.binary_search(&node).unwrap_or(0);
        let mut sums = Vec::new();
        let mut sum_of = Vec::new();
        for gate in &circuit.gates {
            let product =
                |p: &Product| Product { left: place(p.left), right: place(p.right), ..*p };
            sum_of.push((!gate.products.is_empty()).then_some(sums.len()));
            sums.extend(
                (!gate.products.is_empty()).then(|| gate.products.iter().map(product).collect()),
            );
        }
        let (equations, rest) = circuit.outputs.split_at(germ.equations.len());
        let schedules =
            [equations.to_vec(), [&factors, rest].concat()].map(|nodes| circuit.schedule(nodes));
        let evaluation = Evaluation::new(k, circuit, &germ.witness.points, precision);
        let algebra = &evaluation.algebra;
        afford(germ, algebra, factors.len(), precision, certain)?;
        let opposite = |entry: &Dense<K>| algebra.spectrum(&dense::sub(k, Vec::new(), entry));
        Ok(Self {
            correction: germ.inverse.iter().map(|row| row.iter().map(opposite).collect()).collect(),
            inner: vec![Spectrum::default(); sums.len()],
            products: Relaxed::new(algebra.layout(), factors.len(), sums, precision),
            length: 0,
            germ,
            probe,
            evaluation,
            schedules,
            factors,
            sum_of,
            precision,
        })
    }

    pub fn algebra(&self) -> &Quotient<K> {
        &self.evaluation.algebra
    }

    /// The probe at the witness points.
    pub fn start(&self) -> Dense<K> {
        match self.probe {
            Probe::Polynomial(_) => self.evaluation.outputs().pop().unwrap_or_default(),
            Probe::Form(form) => self.germ.witness.points.value(&self.germ.space.field, form),
        }
    }

    /// Takes the next coefficient of the hyperplanes' values. Gives that of the free coordinates
    /// and of the probe.
    pub fn advance(&mut self, values: &[K::Element]) -> Attempt<(Vec<Dense<K>>, Dense<K>)> {
        let Self { germ, evaluation, .. } = &*self;
        let k = &germ.space.field;
        let flat = &germ.flat;
        let algebra = &evaluation.algebra;
        germ.space.check()?;
        afford(germ, algebra, self.factors.len(), self.precision, self.length)?;
        let shift = flat.displacement(k, values);
        let shifted = |j: usize| dense::constant(k, shift[j].clone());
        let inner =
            |node: usize| self.sum_of[node].map(|sum| self.inner[sum].clone()).unwrap_or_default();

        // With the new free coefficients taken as 0 the equations are off by some error e. The true
        // ones solve J·x = -e.
        let trial = evaluation.propagate(&self.schedules[0], &shifted, &inner);
        let outputs = &evaluation.circuit.outputs;
        let errors = outputs[..germ.equations.len()].iter().map(|&node| &trial[node].element);
        let errors = each(algebra, errors.collect(), |error| algebra.spectrum(error));
        let free = each(algebra, self.correction.iter().collect(), |row| {
            let mut sum = Spectrum::default();
            row.iter()
                .zip(&errors)
                .for_each(|(a, b)| algebra.layout().add_product(&mut sum, 1, a, b));
            algebra.element(sum)
        });

        let variable = |j: usize| flat.coordinate(k, j, shifted(j), &free);
        let mut nodes = evaluation.propagate(&self.schedules[1], &variable, &inner);
        let probe = match self.probe {
            Probe::Polynomial(_) => std::mem::take(&mut nodes[outputs[outputs.len() - 1]].element),
            Probe::Form(form) => {
                let start = dense::constant(k, form.along(k, &shift));
                let terms = flat.along.iter().zip(&free);
                terms.fold(start, |sum, (along, x)| {
                    dense::add_scaled(k, sum, &form.along(k, along), x)
                })
            }
        };
        self.length += 1;
        if self.length < self.precision && !self.factors.is_empty() {
            let spectra: Vec<_> = self.factors.iter().map(|&node| &nodes[node].spectrum).collect();
            self.inner = self.products.push(&spectra);
        }
        Ok((free, probe))
    }
}

pub fn out_of_reach(degree: usize) -> Error {
    Error::limit(format!("an intersection of degree up to {degree} is beyond the engine's limit"))
}

/// Fails if so many series would outgrow the memory limit at this length.
fn afford<K: Field>(
    germ: &Germ<K>,
    algebra: &Quotient<K>,
    series: usize,
    precision: usize,
    length: usize,
) -> Result<(), Error> {
    let element = size_of::<K::Element>().max(germ.space.field.bits() as usize / 8);
    let kept = (germ.flat.free.len() + OTHER_SERIES) * germ.degree() * element;
    let products = Relaxed::bytes(algebra.layout(), series + OTHER_SERIES, precision, length);
    let limit = germ.space.budget.memory;
    if products + kept as u64 * length as u64 <= limit {
        return Ok(());
    }
    let (degree, points) = (germ.degree(), precision.saturating_sub(1));
    let needs = format!("cutting a set of degree {degree} in up to {points} points needs");
    Err(Error::over_memory(&needs, limit))
}
