//! Polynomials as one straight-line program, in which common parts are computed once.

use num_integer::Integer;
use num_traits::ToPrimitive;
use rustc_hash::{FxHashMap, FxHashSet};

use super::dense::Weights;
use super::field::{Field, PrimeField};
use super::reduced::{Equation, Reduced};
use super::sparse::Monomial;
use super::transform::Product;

/// Coefficients up to this size ride on a product for free.
const SMALL: i64 = 16;

/// A linear cofactor with up to this many terms is multiplied out, and costs no node.
const SPREAD: usize = 3;

/// Polynomials in one variable below this degree are sums of shared powers.
const BABY_STEPS: u32 = 16;

/// Where the monomials above degree 2 occur more often than this on average, each is computed once.
const SHARING: usize = 3;

/// A constant, plus multiples of earlier nodes, plus products of earlier nodes.
#[derive(Clone, Debug)]
pub struct Gate<K: Field> {
    pub constant: K::Element,
    pub linear: Vec<(K::Element, usize)>,
    pub products: Vec<Product>,
}

impl<K: Field> Gate<K> {
    fn inputs(&self) -> impl Iterator<Item = usize> {
        let factors = self.products.iter().flat_map(|product| [product.left, product.right]);
        self.linear.iter().map(|term| term.1).chain(factors)
    }
}

/// Nodes in groups, each of which needs only the groups before it.
pub type Schedule = Vec<Vec<usize>>;

/// The first nodes are the variables, and have empty gates.
pub struct Circuit<K: Field> {
    pub variables: usize,
    pub gates: Vec<Gate<K>>,
    /// The node of each polynomial.
    pub outputs: Vec<usize>,
    /// Whether a node enters a product.
    pub is_factor: Vec<bool>,
}

impl<K: Field> Circuit<K> {
    pub fn new(field: &K, variables: usize, polynomials: &[&Equation<K>]) -> Self {
        let blank = Gate { constant: field.zero(), linear: Vec::new(), products: Vec::new() };
        let gates = vec![blank; variables];
        let mut builder = Builder { field, variables, gates, known: FxHashMap::default() };
        let terms = polynomials.iter().flat_map(|f| &f.0).filter(|term| term.0.degree() > 2);
        let monomials: FxHashSet<_> = terms.clone().map(|term| &term.0).collect();
        let are_shared = terms.count() > SHARING * monomials.len();
        let node =
            |&f: &&Equation<K>| if are_shared { builder.sum(f) } else { builder.node(f.clone()) };
        let outputs = polynomials.iter().map(node).collect();
        let gates = builder.gates;
        let mut is_factor = vec![false; gates.len()];
        for product in gates.iter().flat_map(|gate| &gate.products) {
            is_factor[product.left] = true;
            is_factor[product.right] = true;
        }
        Self { variables, gates, outputs, is_factor }
    }

    /// Bounds for the products of any one gate.
    pub fn weights(&self) -> Weights {
        let of_gate = |gate: &Gate<K>| {
            let size = |p: &Product| p.weight.unsigned_abs() as usize;
            let square = |p: &Product| size(p).pow(2) * if p.left == p.right { 2 } else { 1 };
            Weights {
                total: gate.products.iter().map(size).sum(),
                squares: gate.products.iter().map(square).sum(),
            }
        };
        self.gates.iter().map(of_gate).fold(Weights::units(0), Weights::max)
    }

    /// These nodes and all that they depend on.
    pub fn schedule(&self, targets: impl IntoIterator<Item = usize>) -> Schedule {
        let mut needed = vec![false; self.gates.len()];
        targets.into_iter().for_each(|node| needed[node] = true);
        for (node, gate) in self.gates.iter().enumerate().rev() {
            if needed[node] {
                gate.inputs().for_each(|input| needed[input] = true);
            }
        }
        let mut depths = vec![0; self.gates.len()];
        let mut groups = Schedule::new();
        for (node, gate) in self.gates.iter().enumerate().filter(|(node, _)| needed[*node]) {
            depths[node] = gate.inputs().map(|input| depths[input] + 1).max().unwrap_or(0);
            groups.resize(groups.len().max(depths[node] + 1), Vec::new());
            groups[depths[node]].push(node);
        }
        groups
    }
}

struct Builder<'a, K: Field> {
    field: &'a K,
    variables: usize,
    gates: Vec<Gate<K>>,
    known: FxHashMap<Equation<K>, usize>,
}

impl<K: Field> Builder<'_, K> {
    /// Horner's scheme, on the variable that most terms have.
    fn node(&mut self, f: Equation<K>) -> usize {
        let k = self.field;
        let base = self.field.base();
        if let [(monomial, c)] = &f.0[..]
            && let (1, Some((variable, _))) = (monomial.degree(), monomial.powers().next())
            && *c == base.one()
        {
            return variable;
        }
        if let Some(&node) = self.known.get(&f) {
            return node;
        }
        let mut gate = Gate { constant: k.zero(), linear: Vec::new(), products: Vec::new() };
        let mut rest = f.clone();
        while let Some((monomial, c)) = rest.0.pop_if(|term| term.0.degree() <= 1) {
            match monomial.powers().next() {
                Some((variable, _)) => gate.linear.push((k.embed(&c), variable)),
                None => gate.constant = k.embed(&c),
            }
        }
        while !rest.is_zero() {
            let power = self.pivot(&rest);
            let cofactor = rest.over(&power);
            rest.0.retain(|term| !power.divides(&term.0));
            self.add_multiple(&mut gate, power, cofactor);
        }
        self.gates.push(gate);
        self.known.insert(f, self.gates.len() - 1);
        self.gates.len() - 1
    }

    /// A linear combination of monomials.
    fn sum(&mut self, f: &Equation<K>) -> usize {
        let k = self.field;
        let mut gate = Gate { constant: k.zero(), linear: Vec::new(), products: Vec::new() };
        for (monomial, c) in &f.0 {
            match monomial.is_one() {
                true => gate.constant = k.embed(c),
                false => gate.linear.push((k.embed(c), self.monomial(monomial.clone()))),
            }
        }
        self.gates.push(gate);
        self.gates.len() - 1
    }

    /// The power of a variable to take out next.
    fn pivot(&self, f: &Equation<K>) -> Monomial {
        let mut counts = vec![0; self.variables];
        f.0.iter().flat_map(|term| term.0.powers()).for_each(|(j, _)| counts[j] += 1);
        let variable = (0..self.variables).rev().max_by_key(|&j| counts[j]).unwrap_or(0);
        let exponents = || f.0.iter().map(|term| term.0.exponent(variable)).filter(|&e| e > 0);
        let least = exponents().min().unwrap_or(1);
        let most = exponents().max().unwrap_or(1);
        let alone = counts.iter().sum::<usize>() == counts[variable];
        let exponent = match most {
            BABY_STEPS.. => least.max(1 << most.ilog2()),
            _ if alone => most,
            _ => least,
        };
        Monomial::from_powers([(variable, exponent)])
    }

    fn small(&self, c: &<K::Base as Field>::Element) -> Option<i64> {
        self.field.base().signed(c).to_i64().filter(|c| (-SMALL..=SMALL).contains(c))
    }

    fn monomial(&mut self, monomial: Monomial) -> usize {
        self.node(Reduced::monomial(self.field.base(), monomial))
    }

    /// Adds power·cofactor to a gate.
    fn add_multiple(&mut self, gate: &mut Gate<K>, power: Monomial, cofactor: Equation<K>) {
        let weights: Option<Vec<_>> = cofactor.0.iter().map(|term| self.small(&term.1)).collect();
        let mut multiply =
            |weight, left, right| gate.products.push(Product { weight, left, right });
        match (&cofactor.0[..], weights) {
            ([(monomial, c)], None) => {
                let node = self.monomial(monomial.times(&power));
                gate.linear.push((self.field.embed(c), node));
            }
            ([(monomial, _)], Some(weights)) if monomial.is_one() => {
                let part = |up| power.powers().map(move |(j, e)| (j, (e + up) / 2));
                let [left, right] = [0, 1].map(|up| self.monomial(Monomial::from_powers(part(up))));
                multiply(weights[0], left, right);
            }
            (terms, Some(weights))
                if terms.len() <= SPREAD && terms.iter().all(|term| term.0.degree() == 1) =>
            {
                let left = self.monomial(power);
                for (term, weight) in terms.iter().zip(weights) {
                    multiply(weight, left, self.monomial(term.0.clone()));
                }
            }
            (terms, Some(weights)) => {
                let content = weights.iter().fold(0, |gcd, w| w.gcd(&gcd)) * weights[0].signum();
                let base = self.field.base();
                let terms = terms.iter().zip(weights);
                let primitive = terms.map(|(term, w)| (term.0.clone(), base.integer(w / content)));
                let right = self.node(Reduced(primitive.collect()));
                multiply(content, self.monomial(power), right);
            }
            (_, None) => multiply(1, self.monomial(power), self.node(cofactor)),
        }
    }
}
