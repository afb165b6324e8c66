//! Sums of products of power series whose coefficients arrive one at a time.
//!
//! Coefficients are spectra, so every lane is a series of its own. Terms near the edge of the
//! convolution are summed directly, and the others by transforms of whole spans once these are
//! known (van der Hoeven, *Relax, but don't be too lazy*, 2002).

use super::buffer::Buffer;
use super::butterflies::{forward_across, inverse_across};
use super::lanes::{Block, Modulus, Sum, blockwise, vectorised};
use super::prime::Tables;
use super::{Layout, Product, Spectrum};
use crate::parallel;

/// The products of blocks that are worth a task of their own.
const GRAIN: usize = 8192;

pub struct Relaxed {
    layout: Layout,
    plan: ProductPlan,
    tiles: Vec<Tile>,
    length: usize,
}

struct ProductPlan {
    series: usize,
    sums: Vec<Vec<Product>>,
    span: usize,
}

/// One block of lanes of all series, so that their products share the cache.
#[derive(Clone)]
struct Tile {
    /// The first span of each series.
    head: Vec<Block>,
    /// The last whole span and the current one of each series.
    window: Vec<Block>,
    /// For each whole span but the first, its transform: a pair of values of each series in turn.
    spans: Vec<Vec<[Block; 2]>>,
    /// What whole spans add to the current span and the next one of each sum.
    pending: Vec<Block>,
    results: Vec<Block>,
}

impl Relaxed {
    /// The rows that a layout must have roots for.
    pub fn rows(precision: usize) -> usize {
        2 * Self::span(precision)
    }

    fn span(precision: usize) -> usize {
        match precision {
            0..=48 => precision / 2 + 1,
            49..=200 => 8,
            201..=1400 => 16,
            1401..=6000 => 32,
            _ => 64,
        }
    }

    /// For at most `precision` coefficients of each series.
    pub fn new(layout: &Layout, series: usize, sums: Vec<Vec<Product>>, precision: usize) -> Self {
        let span = Self::span(precision);
        let far = if precision > 2 * span { span } else { 0 };
        let tile = Tile {
            head: vec![Block::ZERO; series * far],
            window: vec![Block::ZERO; series * 2 * span],
            spans: Vec::new(),
            pending: vec![Block::ZERO; sums.len() * 2 * far],
            results: vec![Block::ZERO; sums.len()],
        };
        let tiles = vec![tile; layout.primes.len() * layout.blocks];
        Self { layout: layout.clone(), plan: ProductPlan { series, sums, span }, tiles, length: 0 }
    }

    /// The memory that so many series and sums take at some length, on the way to `precision`.
    pub fn bytes(layout: &Layout, series: usize, precision: usize, length: usize) -> u64 {
        layout.bytes() as u64 * series as u64 * (2 * length + 3 * Self::span(precision)) as u64
    }

    /// Takes the next coefficient of each series, and gives that of each sum.
    pub fn push(&mut self, coefficients: &[&Spectrum]) -> Vec<Spectrum> {
        let Self { layout, plan, length, tiles } = self;
        let step = |(i, tile): (usize, &mut Tile)| {
            advance(tile, &layout.primes[i / layout.blocks], plan, *length, coefficients, i);
        };
        let products: usize = plan.sums.iter().map(Vec::len).sum();
        let grain = GRAIN / (products * (2 * plan.span).min(*length + 1) + 1) + 1;
        let chunks = tiles.chunks_mut(grain).zip((0..).step_by(grain)).collect::<Vec<_>>();
        parallel::map_if(chunks.len() > 2, chunks, |(tiles, first)| {
            (first..).zip(tiles).for_each(step)
        });
        self.length += 1;
        let gather = |sum| {
            let mut blocks = Buffer::with_room(self.tiles.len());
            blocks.extend(self.tiles.iter().map(|tile| tile.results[sum]));
            Spectrum(blocks)
        };
        (0..self.plan.sums.len()).map(gather).collect()
    }
}

/// `carry` and the sum of a[i]·b[last - i], reduced.
#[inline(always)]
fn convolve(modulus: Modulus, a: &[Block], b: &[Block], mut carry: Block) -> Block {
    for (a, b) in a.chunks(Sum::MAX_TERMS).zip(b.rchunks(Sum::MAX_TERMS)) {
        let mut sum = Sum::EMPTY;
        for (a, b) in a.iter().zip(b.iter().rev()) {
            sum.add_product(*a, *b);
        }
        carry = sum.finish(modulus, carry);
    }
    carry
}

/// The sum of two convolutions of one length. Side by side, neither waits for its own last step.
#[inline(always)]
fn convolve_both(modulus: Modulus, [a, b]: [&[Block]; 2], [c, d]: [&[Block]; 2]) -> Block {
    let length = a.len();
    let mut total = Block::ZERO;
    let b = &b[..length];
    let c = &c[..length];
    let d = &d[..length];
    for start in (0..length).step_by(Sum::MAX_TERMS) {
        let mut sums = [Sum::EMPTY; 2];
        for i in start..length.min(start + Sum::MAX_TERMS) {
            sums[0].add_product(a[i], b[length - 1 - i]);
            sums[1].add_product(c[i], d[length - 1 - i]);
        }
        total = sums[1].finish(modulus, sums[0].finish(modulus, total));
    }
    total
}

#[inline(always)]
fn add_weighted(modulus: Modulus, total: Block, weight: i64, term: Block) -> Block {
    modulus.reduce(total + modulus.mul(term, Block::splat(weight as f64)))
}

vectorised! {
    fn advance(
        tile: &mut Tile,
        tables: &Tables,
        plan: &ProductPlan,
        index: usize,
        coefficients: &[&Spectrum],
        block: usize,
    ) {
        let modulus = tables.modulus;
        let span = plan.span;
        // A span that is ever filled is a power of two.
        let far = index >= 2 * span;
        let offset = index & (span - 1);
        if far && offset == 0 {
            close_span(tile, tables, plan);
        }
        let place = if far { span + offset } else { index };
        for (series, coefficient) in coefficients.iter().enumerate() {
            tile.window[series * 2 * span + place] = coefficient.0.get(block).copied().unwrap_or(Block::ZERO);
        }
        let recent = if far { span } else { index + 1 };
        let window = |series: usize| &tile.window[series * 2 * span + place + 1 - recent..][..recent];
        let head = |series: usize| &tile.head[series * span..][..span];
        for (s, products) in plan.sums.iter().enumerate() {
            let mut total = if far { tile.pending[s * 2 * span + offset] } else { Block::ZERO };
            for &Product { weight, left, right } in products {
                let term = if !far {
                    convolve(modulus, window(left), window(right), Block::ZERO)
                } else {
                    convolve_both(modulus, [head(left), window(right)], [head(right), window(left)])
                };
                total = add_weighted(modulus, total, weight, term);
            }
            tile.results[s] = total;
        }
    }

    /// Transforms the span that has just been filled, and sums the products that are now due.
    fn close_span(tile: &mut Tile, tables: &Tables, plan: &ProductPlan) {
        let modulus = tables.modulus;
        let span = plan.span;
        let mut transforms = vec![[Block::ZERO; 2]; plan.series * span];
        let mut row = vec![Block::ZERO; 2 * span];
        for (series, window) in tile.window.chunks_exact_mut(2 * span).enumerate() {
            if tile.spans.is_empty() {
                tile.head[series * span..][..span].copy_from_slice(&window[..span]);
            }
            window.copy_within(span.., 0);
            row[..span].copy_from_slice(&window[..span]);
            forward_across(tables, &mut row, span, 2 * span);
            for i in blockwise(0..span) {
                transforms[i * plan.series + series] = [modulus.reduce(row[2 * i]), modulus.reduce(row[2 * i + 1])];
            }
        }
        tile.spans.push(transforms);

        // The spans are too large for the cache, so each is read once, a pair of values at a time.
        let mut totals = vec![Block::ZERO; plan.sums.len() * 2 * span];
        let mut columns = vec![[Block::ZERO; 2]; plan.series * tile.spans.len()];
        for i in 0..span {
            let count = tile.spans.len();
            for (age, transforms) in tile.spans.iter().enumerate() {
                for (series, pair) in blockwise(transforms[i * plan.series..][..plan.series].iter().enumerate()) {
                    columns[series * count + age] = *pair;
                }
            }
            for (s, products) in plan.sums.iter().enumerate() {
                let mut total = [Block::ZERO; 2];
                for &Product { weight, left, right } in products {
                    let a = &columns[left * count..][..count];
                    let b = &columns[right * count..][..count];
                    let mut term = [Block::ZERO; 2];
                    for (a, b) in a.chunks(Sum::MAX_TERMS).zip(b.rchunks(Sum::MAX_TERMS)) {
                        let mut sums = [Sum::EMPTY; 2];
                        for (a, b) in a.iter().zip(b.iter().rev()) {
                            sums[0].add_product(a[0], b[0]);
                            sums[1].add_product(a[1], b[1]);
                        }
                        term = [sums[0].finish(modulus, term[0]), sums[1].finish(modulus, term[1])];
                    }
                    total[0] = add_weighted(modulus, total[0], weight, term[0]);
                    total[1] = add_weighted(modulus, total[1], weight, term[1]);
                }
                totals[2 * (s * span + i)..][..2].copy_from_slice(&total);
            }
        }

        let scale = Block::splat(tables.halves[(2 * span).ilog2() as usize]);
        for (total, pending) in totals.chunks_exact_mut(2 * span).zip(tile.pending.chunks_exact_mut(2 * span)) {
            inverse_across(tables, total, 0);
            for i in blockwise(0..span) {
                pending[i] = modulus.reduce(pending[span + i] + modulus.mul(total[i], scale));
                pending[span + i] = modulus.mul(total[span + i], scale);
            }
        }
    }
}
