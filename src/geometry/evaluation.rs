//! The values of a circuit at points, and how they change when the points move.
//!
//! Along a path every node is a power series. Coefficient i of a product ab is a_0·b_i + a_i·b_0,
//! plus terms in the coefficients between, which are known already. So it is affine in the new
//! coefficients, and one pass through the circuit finds it. With no terms between, this is forward
//! differentiation. Nothing here is drawn.

use std::sync::Arc;

use super::Points;
use crate::algebra::circuit::{Circuit, Schedule};
use crate::algebra::dense::{self, Dense, Quotient, Weights};
use crate::algebra::field::Field;
use crate::algebra::transform::Spectrum;
use crate::parallel;

/// A value of a node. Only a factor of a product has a spectrum.
#[derive(Clone)]
pub struct NodeValue<K: Field> {
    pub element: Dense<K>,
    pub spectrum: Spectrum,
}

/// What the products of a gate add up to, given the earlier nodes.
type Products<'a, K> = dyn Fn(usize, &[NodeValue<K>]) -> Dense<K> + Sync + 'a;

pub struct Evaluation<K: Field> {
    pub algebra: Quotient<K>,
    pub circuit: Arc<Circuit<K>>,
    nodes: Vec<NodeValue<K>>,
}

/// Maps in parallel where the elements of the algebra are large.
pub fn each<K: Field, T: Send, U: Send>(
    algebra: &Quotient<K>,
    items: Vec<T>,
    work: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    parallel::map_if(algebra.is_large(), items, work)
}

impl<K: Field> Evaluation<K> {
    /// Ready to follow the points up to this precision.
    pub fn new(k: &K, circuit: Arc<Circuit<K>>, points: &Points<K>, precision: usize) -> Self {
        let weights = circuit.weights().max(Weights::units(circuit.outputs.len()));
        let algebra = Quotient::for_series(k, points.q.clone(), weights, precision);
        let mut this = Self { algebra, circuit, nodes: Vec::new() };
        let circuit = &this.circuit;
        let layout = this.algebra.layout();
        let schedule = circuit.schedule(circuit.outputs.iter().copied());
        let nodes = this.run(&schedule, &|j| points.coordinates[j].clone(), &|node, nodes| {
            let gate = &circuit.gates[node];
            let mut sum = Spectrum::default();
            for p in &gate.products {
                layout.add_product(
                    &mut sum,
                    p.weight,
                    &nodes[p.left].spectrum,
                    &nodes[p.right].spectrum,
                );
            }
            let constant = dense::constant(k, gate.constant.clone());
            dense::add(k, this.algebra.element(sum), &constant)
        });
        this.nodes = nodes;
        this
    }

    pub fn outputs(&self) -> Vec<Dense<K>> {
        self.circuit.outputs.iter().map(|&node| self.nodes[node].element.clone()).collect()
    }

    /// One coefficient, past the first, of each scheduled node along a path.
    ///
    /// `variable` gives that of a variable, and `inner` what the coefficients between add to a gate.
    pub fn propagate(
        &self,
        schedule: &Schedule,
        variable: &(dyn Fn(usize) -> Dense<K> + Sync),
        inner: &(dyn Fn(usize) -> Spectrum + Sync),
    ) -> Vec<NodeValue<K>> {
        let layout = self.algebra.layout();
        let first = &self.nodes;
        self.run(schedule, variable, &|node, nodes| {
            let mut sum = inner(node);
            for p in &self.circuit.gates[node].products {
                let mut add = |weight, a: usize, b: usize| {
                    layout.add_product(&mut sum, weight, &first[a].spectrum, &nodes[b].spectrum);
                };
                if p.left == p.right {
                    add(2 * p.weight, p.left, p.left);
                } else {
                    add(p.weight, p.left, p.right);
                    add(p.weight, p.right, p.left);
                }
            }
            self.algebra.element(sum)
        })
    }

    fn run(
        &self,
        schedule: &Schedule,
        variable: &(dyn Fn(usize) -> Dense<K> + Sync),
        products: &Products<K>,
    ) -> Vec<NodeValue<K>> {
        let k = self.algebra.field();
        let circuit = &self.circuit;
        let blank = NodeValue { element: Vec::new(), spectrum: Spectrum::default() };
        let mut nodes = vec![blank; circuit.gates.len()];
        for group in schedule {
            let values = each(&self.algebra, group.clone(), |node| {
                let start =
                    if node < circuit.variables { variable(node) } else { products(node, &nodes) };
                let terms = circuit.gates[node].linear.iter();
                let element = terms.fold(start, |sum, (c, input)| {
                    dense::add_scaled(k, sum, c, &nodes[*input].element)
                });
                let spectrum = circuit.is_factor[node].then(|| self.algebra.spectrum(&element));
                NodeValue { element, spectrum: spectrum.unwrap_or_default() }
            });
            group.iter().zip(values).for_each(|(&node, value)| nodes[node] = value);
        }
        nodes
    }
}
