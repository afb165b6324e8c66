//! The polynomials modulo an ideal with finitely many zeros, as vectors on its standard monomials.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Basis;
use super::f4::too_large;
use crate::algebra::dense;
use crate::algebra::field::{Field, Word};
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Monomial;
use crate::control::Control;
use crate::error::Result;
use crate::parallel;

/// An operator with this many entries is applied on all threads.
const SHARED_ENTRIES: usize = 1 << 16;

/// A normal form. Most products of a variable and a standard monomial are standard.
#[derive(Clone)]
enum NormalForm<K: Field> {
    Standard(usize),
    /// With no zero at the end.
    Full(Arc<[K::Element]>),
}

impl<K: Field> NormalForm<K> {
    fn add_to(&self, k: &K, sum: &mut [K::Element], factor: &K::Element) {
        match self {
            _ if k.is_zero(factor) => {}
            Self::Standard(i) => sum[*i] = k.add(&sum[*i], factor),
            Self::Full(entries) => k.add_scaled(sum, factor, entries),
        }
    }

    fn terms(&self, k: &K) -> Vec<(usize, K::Element)> {
        match self {
            Self::Standard(i) => vec![(*i, k.one())],
            Self::Full(entries) => {
                entries.iter().cloned().enumerate().filter(|term| !k.is_zero(&term.1)).collect()
            }
        }
    }

    fn full(k: &K, entries: Vec<K::Element>) -> Self {
        Self::Full(dense::trimmed(k, entries).into())
    }
}

impl NormalForm<Word> {
    fn dot(&self, k: &Word, functional: &[u64]) -> u64 {
        match self {
            Self::Standard(i) => functional[*i],
            Self::Full(entries) => k.dot_of_slices(entries, functional),
        }
    }
}

/// A linear map, by the images of some vectors.
pub struct Operator {
    field: Word,
    images: Vec<NormalForm<Word>>,
    entries: usize,
}

impl Operator {
    fn new(field: &Word, images: Vec<NormalForm<Word>>) -> Self {
        let length = |image: &NormalForm<Word>| {
            if let NormalForm::Full(full) = image { full.len() } else { 1 }
        };
        Self { field: field.clone(), entries: images.iter().map(length).sum(), images }
    }

    /// For a map of the algebra to itself.
    pub fn apply(&self, vector: &[u64]) -> Vec<u64> {
        let mut sum = vec![0; self.images.len()];
        for (image, c) in self.images.iter().zip(vector) {
            image.add_to(&self.field, &mut sum, c);
        }
        sum
    }

    /// The values of a functional at the images.
    pub fn pull_back(&self, functional: &[u64]) -> Vec<u64> {
        let values = |images: &[NormalForm<Word>]| {
            images.iter().map(|image| image.dot(&self.field, functional)).collect::<Vec<_>>()
        };
        if self.entries < SHARED_ENTRIES {
            return values(&self.images);
        }
        parallel::map(self.images.chunks(self.images.len().div_ceil(16)).collect(), values).concat()
    }
}

pub struct FiniteAlgebra<K: Field = Word> {
    field: K,
    control: Control,
    /// 1 comes first, and each monomial after its divisors.
    standard: Vec<Monomial>,
    /// The normal forms that are known.
    forms: FxHashMap<Monomial, NormalForm<K>>,
    /// The same for each variable times each standard monomial, without the search.
    products: Vec<Vec<Option<NormalForm<K>>>>,
    /// The entries that normal forms may still take.
    room: u64,
    memory: u64,
}

impl<K: Field> FiniteAlgebra<K> {
    /// For a basis with finitely many zeros, and at least one. `memory` is in bytes.
    pub fn new(basis: &Basis<K>, control: &Control, memory: u64) -> Result<Self> {
        let k = &basis.field;
        let room = memory / size_of::<K::Element>() as u64;
        let standard = basis.standard_monomials(room.isqrt() as usize).ok_or(too_large(memory))?;
        let mut forms: FxHashMap<_, _> =
            standard.iter().cloned().zip((0..).map(NormalForm::Standard)).collect();
        let places: Vec<_> = basis.monomials.iter().map(|m| forms.get(m).cloned()).collect();
        for element in &basis.elements {
            let mut tail = vec![k.zero(); standard.len()];
            for (monomial, c) in &element[1..] {
                if let Some(place) = &places[*monomial] {
                    place.add_to(k, &mut tail, &k.neg(c));
                }
            }
            forms.insert(basis.monomials[element[0].0].clone(), NormalForm::full(k, tail));
        }
        let products = vec![vec![None; standard.len()]; basis.variables];
        let field = k.clone();
        let control = control.clone();
        Ok(Self { field, control, standard, forms, products, room, memory })
    }

    /// The number of zeros, with multiplicities.
    pub fn dimension(&self) -> usize {
        self.standard.len()
    }

    fn place(&self, monomial: &Monomial) -> Option<usize> {
        match self.forms.get(monomial) {
            Some(NormalForm::Standard(place)) => Some(*place),
            _ => None,
        }
    }

    /// Each variable of a standard monomial, the last first, with the place of what it leaves.
    fn divisors(&self, place: usize) -> impl Iterator<Item = (usize, usize)> {
        let monomial = &self.standard[place];
        let without = |j| Some((j, self.place(&monomial.over(&Monomial::variable(j))?)?));
        monomial.powers().rev().filter_map(move |(j, _)| without(j))
    }

    /// The normal form of a variable times a standard monomial.
    ///
    /// A product that is neither standard nor leading is a variable times a smaller such product
    /// (Faugère, Gianni, Lazard and Mora, 1993). The chain can be too long for recursion.
    fn product(&mut self, variable: usize, place: usize) -> Result<NormalForm<K>> {
        let mut pending = vec![(variable, place)];
        loop {
            if let Some(known) = &self.products[variable][place] {
                return Ok(known.clone());
            }
            let (j, i) = pending[pending.len() - 1];
            let monomial = self.standard[i].times(&Monomial::variable(j));
            if let Some(known) = self.forms.get(&monomial) {
                self.products[j][i] = Some(known.clone());
                pending.pop();
                continue;
            }
            let is_outside = |&(_, rest): &(usize, usize)| {
                self.place(&self.standard[rest].times(&Monomial::variable(j))).is_none()
            };
            let (last, rest) =
                self.divisors(i).find(is_outside).expect("it is not a leading monomial");
            let Some(terms) = self.products[j][rest].as_ref().map(|it| it.terms(&self.field))
            else {
                pending.push((j, rest));
                continue;
            };
            let before = pending.len();
            let unknown = terms.iter().filter(|term| self.products[last][term.0].is_none());
            pending.extend(unknown.map(|term| (last, term.0)));
            if pending.len() == before {
                let mut sum = vec![self.field.zero(); self.dimension()];
                for (term, c) in terms {
                    self.products[last][term]
                        .iter()
                        .for_each(|it| it.add_to(&self.field, &mut sum, &c));
                }
                let form = self.keep(sum)?;
                self.forms.insert(monomial, form);
            }
        }
    }

    fn keep(&mut self, entries: Vec<K::Element>) -> Result<NormalForm<K>> {
        self.control.check()?;
        self.room = self.room.checked_sub(entries.len() as u64).ok_or(too_large(self.memory))?;
        Ok(NormalForm::full(&self.field, entries))
    }

    /// The product of a variable and an element. It needs only some of the variable's operator.
    pub fn variable_times(
        &mut self,
        variable: usize,
        element: &[K::Element],
    ) -> Result<Vec<K::Element>> {
        let mut sum = vec![self.field.zero(); self.dimension()];
        for (place, c) in element.iter().enumerate() {
            if !self.field.is_zero(c) {
                self.product(variable, place)?.add_to(&self.field, &mut sum, c);
            }
        }
        Ok(sum)
    }
}

impl FiniteAlgebra {
    pub fn polynomial(&self, vector: &[u64]) -> Reduced<u64> {
        Reduced::from_terms(&self.field, self.standard.iter().cloned().zip(vector.iter().copied()))
    }

    /// The map that takes the unit vectors to 1 and then to each variable.
    pub fn coordinates(&mut self) -> Result<Operator> {
        let mut images = vec![NormalForm::Standard(0)];
        for variable in 0..self.products.len() {
            images.push(self.product(variable, 0)?);
        }
        Ok(Operator::new(&self.field, images))
    }

    pub fn times_variable(&mut self, variable: usize) -> Result<Operator> {
        let images = (0..self.dimension()).map(|place| self.product(variable, place));
        let images = images.collect::<Result<_>>()?;
        Ok(Operator::new(&self.field, images))
    }

    /// Multiplication by any element.
    pub fn times(&mut self, element: Vec<u64>) -> Result<Operator> {
        let mut images = vec![self.keep(element)?];
        for place in 1..self.dimension() {
            let (variable, rest) = self.divisors(place).next().expect("only 1 has no variable");
            let mut sum = vec![0; self.dimension()];
            for (term, c) in images[rest].terms(&self.field) {
                self.product(variable, term)?.add_to(&self.field, &mut sum, &c);
            }
            images.push(self.keep(sum)?);
        }
        self.room += self.dimension().pow(2) as u64;
        Ok(Operator::new(&self.field, images))
    }
}
