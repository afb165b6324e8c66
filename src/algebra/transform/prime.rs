//! Primes with many roots of unity, and their tables.

use std::sync::{Arc, LazyLock, OnceLock};

use super::lanes::{Block, CEILING, Modulus, WIDTH};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, Word};
use crate::algebra::integer::is_word_prime;

/// 2 to this power divides each shared prime less one, and bounds the length of a transform.
pub const TWO_ADICITY: u32 = 24;

/// The same for a prime that is drawn. Each bit less doubles their number, here to 6·10^7.
pub const DRAWN_TWO_ADICITY: u32 = 18;

/// Tables are never made for fewer blocks than this.
const LEAST_BLOCKS: usize = 16;

/// A prime between 2^48 and 2^49 whose products need no Chinese remaindering.
#[derive(Debug)]
pub struct FourierPrime {
    prime: u64,
    tables: [OnceLock<Arc<Tables>>; TWO_ADICITY as usize],
}

/// The roots for transforms of up to some number of blocks.
///
/// Node j of the splitting tree is a residue modulo x^2m - w_j^2. Its children 2j and 2j + 1 are
/// those modulo x^m - w_j and x^m + w_j.
#[derive(Debug)]
pub struct Tables {
    pub field: Word,
    pub modulus: Modulus,
    pub roots: Vec<f64>,
    pub inverse_roots: Vec<f64>,
    /// For each block, the factors of the three levels that lie inside it.
    pub inner: Vec<[Block; 3]>,
    pub inverse_inner: Vec<[Block; 3]>,
    /// The inverses of 1, 2, 4, …
    pub halves: Vec<f64>,
}

impl FourierPrime {
    fn new(prime: u64) -> Self {
        Self { prime, tables: Default::default() }
    }

    /// A random one that is 1 modulo `order`, which is small and odd.
    pub fn draw(order: u64, dice: &mut Dice) -> Self {
        let step = order << DRAWN_TWO_ADICITY;
        let first = (1 << 48) / step + 1;
        let last = CEILING / step;
        loop {
            let candidate = (first + dice.below(last - first)) * step + 1;
            if is_word_prime(candidate) {
                return Self::new(candidate);
            }
        }
    }

    /// The two that serve all other fields.
    pub(super) fn shared() -> &'static [FourierPrime; 2] {
        static SHARED: LazyLock<[FourierPrime; 2]> = LazyLock::new(|| {
            let mut prime = CEILING + 1;
            [(); 2].map(|()| {
                prime -= 1 << TWO_ADICITY;
                while !is_word_prime(prime) {
                    prime -= 1 << TWO_ADICITY;
                }
                FourierPrime::new(prime)
            })
        });
        &SHARED
    }

    pub fn get(&self) -> u64 {
        self.prime
    }

    pub(super) fn tables(&self, blocks: usize) -> Arc<Tables> {
        let blocks = blocks.max(LEAST_BLOCKS).next_power_of_two();
        let make = || Arc::new(Tables::new(self.prime, blocks));
        self.tables[blocks.ilog2() as usize].get_or_init(make).clone()
    }
}

impl Tables {
    pub(super) fn new(prime: u64, blocks: usize) -> Self {
        let field = Word::new(prime);
        let mut generator = 2;
        while field.power(generator, prime / 2) == 1 {
            generator += 1;
        }
        let roots = |generator: u64| {
            let mut roots = vec![1];
            while roots.len() < blocks * WIDTH / 2 {
                let factor = field.power(generator, (prime - 1) / (4 * roots.len() as u64));
                roots.extend(roots.clone().iter().map(|root| field.mul(root, &factor)));
            }
            roots.iter().map(|&root| field.balanced(root) as f64).collect::<Vec<_>>()
        };
        let inverse_roots = roots(field.power(generator, prime - 2));
        let roots = roots(generator);
        let inner = |roots: &[f64], pair: fn(f64) -> [f64; 2]| {
            let level = |j: usize, gap: usize| {
                let root = |i: usize| roots[(j * WIDTH + i) / (2 * gap)];
                Block(std::array::from_fn(|i| pair(root(i))[usize::from(i & gap != 0)]))
            };
            (0..blocks).map(|j| [4, 2, 1].map(|gap| level(j, gap))).collect()
        };
        let half = |k| field.balanced(field.power(prime.div_ceil(2), u64::from(k))) as f64;
        Self {
            modulus: Modulus::new(prime),
            inner: inner(&roots, |root| [root, -root]),
            inverse_inner: inner(&inverse_roots, |root| [1.0, root]),
            halves: (0..=(blocks * WIDTH).ilog2()).map(half).collect(),
            roots,
            inverse_roots,
            field,
        }
    }
}
