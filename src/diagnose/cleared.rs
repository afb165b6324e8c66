//! Saying that an answer is for equations whose denominators have been cleared.

use num_bigint::BigInt;
use num_traits::One;

use crate::algebra::integer::{Prime, SENTENCE_DIGITS, factored_text};
use crate::system::System;

/// Any further equations are only counted.
const MOST_NAMED: usize = 3;

/// On the equations that have no reduction modulo a prime, or without one modulo some primes.
/// `answer` is what is said of them, such as `verdict`.
pub fn cleared(system: &System, prime: Option<&Prime>, answer: &str) -> Vec<String> {
    let own = system.multipliers.iter().take(system.own_equations().len());
    let multipliers = own.map(|multiplier| BigInt::from(multiplier.clone())).enumerate();
    let mut concerned = multipliers.filter(|(_, n)| prime.map_or(!n.is_one(), |p| p.divides(n)));
    let sentence = |(i, multiplier): (usize, BigInt)| {
        let name = system.label(i);
        let (modulus, factor) = match prime {
            Some(prime) => {
                let p = prime.in_a_sentence();
                let factored = factored_text(&multiplier, prime);
                (p.clone(), factored.unwrap_or_else(|| format!("a multiple of {p}")))
            }
            None => {
                let digits = multiplier.to_string();
                match digits.len() {
                    ..=SENTENCE_DIGITS => (format!("a prime that divides {digits}"), digits),
                    length => ("some primes".into(), format!("a number of {length} digits")),
                }
            }
        };
        format!(
            "{name} as written has no reduction modulo {modulus}. The {answer} is for {name} times \
             {factor}, which clears its denominators."
        )
    };
    let mut sentences: Vec<_> = concerned.by_ref().take(MOST_NAMED).map(sentence).collect();
    match concerned.count() {
        0 => {}
        1 => sentences.push("One more equation has its denominators cleared likewise.".into()),
        more => sentences.push(format!("{more} more equations have theirs cleared likewise.")),
    }
    sentences
}
