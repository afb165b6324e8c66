//! Choosing a large field of a given characteristic.

use num_traits::ToPrimitive;

use super::{Big, Extension, Word};
use crate::algebra::dense;
use crate::algebra::integer::{Prime, is_word_prime};
use crate::control::Control;

const NARROW: usize = 4;
const WIDE: usize = 32;

/// A field has at least 2 to this power elements.
const BITS: f64 = 29.0;

/// One of each representation.
#[derive(Clone, Debug)]
pub enum AnyField {
    Word(Word),
    Narrow(Extension<NARROW>),
    Wide(Extension<WIDE>),
    Big(Big),
}

/// Evaluates an expression that is generic over the field.
macro_rules! with_field {
    ($any:expr, $field:ident => $body:expr) => {
        match $any {
            AnyField::Word($field) => $body,
            AnyField::Narrow($field) => $body,
            AnyField::Wide($field) => $body,
            AnyField::Big($field) => $body,
        }
    };
}
pub(crate) use with_field;

impl AnyField {
    /// The smallest one that is large enough.
    pub fn new(prime: &Prime) -> Self {
        Self::with_bits(prime, BITS)
    }

    /// The smallest one with at least 2 to this power elements, and no prime field below 2^29.
    pub fn with_bits(prime: &Prime, bits: f64) -> Self {
        let Some(p) = prime.get().to_u64().filter(|&p| p < Word::LIMIT) else {
            return Self::Big(Big::new(prime.get().clone()));
        };
        match (bits / (p as f64).log2()).ceil() as usize {
            _ if p >= Extension::<NARROW>::LIMIT => Self::Word(Word::new(p)),
            degree @ ..=NARROW => Self::Narrow(Extension::of_degree(p, degree.max(2))),
            degree => Self::Wide(Extension::of_degree(p, degree)),
        }
    }

    /// One whose generator is a root of unity, and the order of that root, which is prime.
    pub fn cyclotomic(prime: &Prime) -> (Self, u64) {
        let Some(p) = prime.get().to_u64().filter(|&p| p < Extension::<WIDE>::LIMIT) else {
            return (Self::new(prime), 2);
        };
        let mut order = 2;
        loop {
            order += 1;
            let residues = Word::new(order);
            let degree = (1..=WIDE as u64).find(|&e| residues.power(p % order, e) == 1);
            let is_large = |e: u64| e > 1 && e as f64 * (p as f64).log2() >= BITS - 1.0;
            if is_word_prime(order) && degree.is_some_and(is_large) {
                let cyclotomic = vec![1; order as usize];
                let factors = dense::factor(&Word::new(p), &cyclotomic, &Control::default())
                    .expect("nothing can stop this work");
                return (Self::Wide(Extension::new(p, &factors[0])), order);
            }
        }
    }
}
