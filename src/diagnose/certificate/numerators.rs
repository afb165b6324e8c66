//! The numerators of rational numbers that can be computed modulo any working prime.

use num_bigint::BigUint;

use crate::algebra::integer::reconstruct_words;
use crate::geometry::{Attempt, Miss, Setback};
use crate::parallel;

/// For the draw with this number, its prime and the residues.
type NumeratorDraw<'a> = dyn Fn(u64) -> Attempt<(u64, Vec<u64>)> + Sync + 'a;

/// Each number is recovered on its own, so the work goes by the longest, and not by their sum.
/// Fails as a bad draw if most draws do, since then the fault lies with a choice that they share.
pub fn numerators(draw: &NumeratorDraw) -> Attempt<Vec<BigUint>> {
    let mut primes: Vec<u64> = Vec::new();
    let mut images: Vec<Vec<u64>> = Vec::new();
    let mut found = Vec::new();
    let mut drawn = 0;
    let mut failed = 0;
    loop {
        let count = (drawn / 8u64).max(1).next_multiple_of(rayon::current_num_threads() as u64);
        let batch = parallel::map((drawn..drawn + count).collect(), draw);
        drawn += count;
        for outcome in batch {
            match outcome {
                Err(Setback::Stop(error)) => return Err(error.into()),
                Ok((prime, _)) if primes.contains(&prime) => {}
                Ok((prime, image)) if images.first().is_none_or(|it| it.len() == image.len()) => {
                    primes.push(prime);
                    images.push(image);
                }
                _ => failed += 1,
            }
        }
        if failed > 1 && 2 * failed >= drawn {
            return Err(Miss::Refuted.into());
        }
        while images.len() > 1 {
            let next = found.len();
            if next == images[0].len() {
                return Ok(found);
            }
            let column: Vec<_> = images.iter().map(|image| &image[next..=next]).collect();
            let Some((mut numerator, _)) = reconstruct_words(&primes, &column) else { break };
            found.push(numerator.remove(0).into_parts().1);
        }
    }
}
