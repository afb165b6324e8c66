//! Products in an extension whose digits are so short that their sums fit half a word, and so fill
//! the processor's vectors twice as well.

use crate::algebra::transform::vectorised;

/// The digits of a product, not yet reduced.
type Unreduced<const N: usize> = [[u32; N]; 2];

/// Below this degree the plain way is as quick.
const LEAST_DEGREE: usize = 5;

/// So many digits of a product are summed in registers at a time.
const STRETCH: usize = 32;

/// A factor is made into its matrix only for more products than this.
const FEWEST_FOR_A_MATRIX: usize = 8;

#[derive(Debug)]
pub struct ShortDigits<const N: usize> {
    modulus: ShortModulus,
    degree: usize,
    /// A multiple of the modulus just above 2^29, which makes a smaller digit positive.
    pub offset: u32,
    /// The products of elements that can be added up before their digits must be reduced.
    room: usize,
    /// z^degree, z^(degree + 1), and so on.
    powers: Vec<[u32; N]>,
    modulo: TailShape,
}

/// The polynomial of the extension, where its shape makes a reduction quick.
#[derive(Debug)]
enum TailShape {
    /// 1 + z + .. + z^degree.
    Cyclotomic,
    /// z^degree as a few (exponent, coefficient) terms of at most half that degree.
    Sparse(Vec<(usize, u32)>),
    Other,
}

#[derive(Clone, Copy, Debug)]
struct ShortModulus {
    value: u32,
    reciprocal: f32,
}

impl ShortModulus {
    /// For a number below 2^31. The first quotient has 22 good bits, and the second is off by 1 at most.
    #[inline(always)]
    fn reduce(self, a: u32) -> u32 {
        // Adding this leaves the nearest integer in the low bits of a float.
        const SHIFT: f32 = (3 << 22) as f32;
        let nearest = |x: f32| (x + SHIFT).to_bits().wrapping_sub(SHIFT.to_bits()) as i32;
        let a = a as i32;
        let modulus = self.value as i32;
        let coarse = nearest(a as f32 * self.reciprocal / 512.0);
        let a = a.wrapping_sub(coarse.wrapping_mul(modulus << 9));
        let rest = (a - nearest(a as f32 * self.reciprocal) * modulus) as u32;
        rest.min(rest.wrapping_add(self.value))
    }
}

impl<const N: usize> ShortDigits<N> {
    /// `tail` is z^degree as (exponent, coefficient) terms. Nothing unless the digits are short.
    pub fn new(modulus: u64, degree: usize, tail: &[(usize, u64)]) -> Option<Self> {
        let room = ((1 << 29) / (modulus.pow(2) * degree as u64)) as usize;
        if degree < LEAST_DEGREE || N != STRETCH || room == 0 {
            return None;
        }
        let mut power = [0; N];
        power[degree - 1] = 1;
        let mut powers = Vec::new();
        for _ in 1..degree {
            let top = u64::from(std::mem::take(&mut power[degree - 1]));
            power[..degree].rotate_right(1);
            for &(exponent, c) in tail {
                power[exponent] = ((u64::from(power[exponent]) + top * c) % modulus) as u32;
            }
            powers.push(power);
        }
        let modulo = if tail.len() == degree && tail.iter().all(|term| term.1 + 1 == modulus) {
            TailShape::Cyclotomic
        } else if tail.iter().all(|term| 2 * term.0 <= degree) {
            TailShape::Sparse(tail.iter().map(|&(exponent, c)| (exponent, c as u32)).collect())
        } else {
            TailShape::Other
        };
        let offset = (1u32 << 29).next_multiple_of(modulus as u32);
        let modulus = ShortModulus { value: modulus as u32, reciprocal: 1.0 / modulus as f32 };
        Some(Self { modulus, degree, offset, room, powers, modulo })
    }

    pub fn reduced(&self, a: &[u32; N]) -> [u32; N] {
        reduced(self.modulus, a)
    }

    /// The element with these digits, none much above 2^30.
    pub fn fold(&self, wide: &Unreduced<N>) -> [u32; N] {
        fold(self, wide)
    }

    pub fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a [u32; N], &'a [u32; N])>) -> [u32; N] {
        let mut wide = [[0; N]; 2];
        let mut left = self.room;
        for (a, b) in pairs {
            if left == 0 {
                wide = wide.map(|half| self.reduced(&half));
                left = self.room;
            }
            convolve(&mut wide, &a[..self.degree], b);
            left -= 1;
        }
        self.fold(&wide)
    }

    /// Adds `factor` times `source` to the start of `target`.
    pub fn add_scaled(&self, target: &mut [[u32; N]], factor: &[u32; N], source: &[[u32; N]]) {
        if factor[1..].iter().all(|&digit| digit == 0) {
            return add_multiples(self.modulus, target, factor[0], source);
        }
        if source.iter().filter(|element| !is_zero(element)).nth(FEWEST_FOR_A_MATRIX).is_some() {
            return add_images(self, target, factor, source);
        }
        for (target, source) in target.iter_mut().zip(source).filter(|pair| !is_zero(pair.1)) {
            let mut wide = [*target, [0; N]];
            convolve(&mut wide, &factor[..self.degree], source);
            *target = self.fold(&wide);
        }
    }
}

#[inline(always)]
fn is_zero<const N: usize>(element: &[u32; N]) -> bool {
    element.iter().fold(0, |bits, digit| bits | digit) == 0
}

/// `start` plus a combination of rows, reduced.
#[inline(always)]
fn combination<const N: usize>(
    modulus: ShortModulus,
    mut start: [u32; N],
    factors: &[u32],
    rows: &[[u32; N]],
) -> [u32; N] {
    for (&factor, row) in factors.iter().zip(rows) {
        // The compiler would otherwise vectorise across the rows.
        std::hint::black_box(());
        for (sum, &digit) in start.iter_mut().zip(row) {
            *sum = sum.wrapping_add(factor.wrapping_mul(digit));
        }
    }
    for sum in &mut start {
        *sum = modulus.reduce(*sum);
    }
    start
}

vectorised! {
    fn reduced<const N: usize>(modulus: ShortModulus, a: &[u32; N]) -> [u32; N] {
        combination(modulus, *a, &[], &[])
    }

    fn fold<const N: usize>(field: &ShortDigits<N>, wide: &Unreduced<N>) -> [u32; N] {
        let modulus = field.modulus;
        let degree = field.degree;
        let wide = wide.as_flattened();
        let stretch = |start: usize| {
            let mut digits = [0; N];
            digits.copy_from_slice(&wide[start..start + N]);
            digits
        };
        let mut sum = match &field.modulo {
            TailShape::Cyclotomic if degree < N => {
                let constant = modulus.value - modulus.reduce(wide[degree]);
                let wrapped: [u32; N] = combination(modulus, stretch(degree + 1), &[], &[]);
                combination(modulus, std::array::from_fn(|i| wide[i] + wrapped[i] + constant), &[], &[])
            }
            TailShape::Sparse(tail) => {
                let mut padded = [[0; N], combination(modulus, stretch(degree), &[], &[])];
                // What the top digits add above the degree is folded along with the lowest.
                for &(exponent, c) in tail {
                    for i in 0..exponent.saturating_sub(1) {
                        let spill = c * padded[1][degree + i - exponent];
                        padded[1][i] = modulus.reduce(padded[1][i] + spill);
                    }
                }
                let padded = padded.as_flattened();
                let mut sum: [u32; N] = stretch(0);
                for &(exponent, c) in tail {
                    std::hint::black_box(());
                    for (sum, &digit) in sum.iter_mut().zip(&padded[N - exponent..][..N]) {
                        *sum = sum.wrapping_add(c.wrapping_mul(digit));
                    }
                }
                combination(modulus, sum, &[], &[])
            }
            _ => {
                let high = combination(modulus, stretch(degree), &[], &[]);
                combination(modulus, combination(modulus, stretch(0), &[], &[]), &high, &field.powers)
            }
        };
        for (digit, place) in sum.iter_mut().zip(0u32..) {
            *digit = if place < degree as u32 { *digit } else { 0 };
        }
        sum
    }

    /// Sums in registers, a stretch of the result at a time: overlapping stores would stall.
    fn convolve<const N: usize>(wide: &mut Unreduced<N>, a: &[u32], b: &[u32; N]) {
        let padded = [[0; N], *b, [0; N]];
        let padded = padded.as_flattened();
        for (half, start) in wide.iter_mut().zip([0, N]).take((2 * a.len() - 1).div_ceil(N)) {
            let mut sums = *half;
            for i in (start + 1).saturating_sub(a.len())..a.len() {
                std::hint::black_box(());
                for (sum, &b) in sums.iter_mut().zip(&padded[N + start - i..][..N]) {
                    *sum = sum.wrapping_add(a[i].wrapping_mul(b));
                }
            }
            *half = sums;
        }
    }

    fn add_multiples<const N: usize>(modulus: ShortModulus, target: &mut [[u32; N]], factor: u32, source: &[[u32; N]]) {
        for (target, source) in target.iter_mut().zip(source) {
            *target = combination(modulus, *target, &[factor], std::slice::from_ref(source));
        }
    }

    fn add_images<const N: usize>(field: &ShortDigits<N>, target: &mut [[u32; N]], factor: &[u32; N], source: &[[u32; N]]) {
        let mut rows = [*factor; N];
        for i in 1..field.degree {
            let mut shifted = [0; N];
            shifted[1..].copy_from_slice(&rows[i - 1][..N - 1]);
            if let Some(digit) = shifted.get_mut(field.degree) {
                *digit = 0;
            }
            let top = [rows[i - 1][field.degree - 1]];
            rows[i] = combination(field.modulus, shifted, &top, &field.powers);
        }
        for (target, source) in target.iter_mut().zip(source).filter(|pair| !is_zero(pair.1)) {
            *target = combination(field.modulus, *target, source, &rows[..field.degree]);
        }
    }
}
