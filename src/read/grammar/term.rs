//! A quick way through terms such as `-12*x^2*y`, of which large files consist.

use num_bigint::BigInt;
use smallvec::SmallVec;

use super::syntax::Juxtaposition;
use super::{Gap, Kind, Parser, Scope, Span};
use crate::algebra::sparse::Monomial;

impl<S: Scope> Parser<'_, '_, S> {
    /// Reads a signed whole number times powers of known variables, if the next term is just that.
    /// Anything else, and every fault, is left to the general rules.
    pub(super) fn simple_term(&mut self) -> Option<(Monomial, BigInt)> {
        let tokens = self.tokens;
        let at = self.at();
        let format = self.scope.format();
        let side_by_side = format.juxtaposition() == Juxtaposition::Free;
        let negative = tokens.mark(self.next) == b'-';
        let mut i = self.next + usize::from(negative || tokens.mark(self.next) == b'+');
        let mut coefficient = BigInt::from(1);
        let mut powers = SmallVec::<[(usize, u32); 8]>::new();
        let start = i;
        loop {
            if i == start && tokens.kind(i) == Kind::Number {
                let digits = tokens.text(i);
                self.scope.allowance().check_digits(digits.len(), at).ok()?;
                coefficient =
                    digits.parse::<u64>().map(BigInt::from).or_else(|_| digits.parse()).ok()?;
                i += 1;
            } else {
                let name = Some(tokens.text(i)).filter(|_| tokens.kind(i) == Kind::Name)?;
                let (exponent, next) = exponent(tokens, i + 1)?;
                match self.scope.known_variable(name) {
                    Some(variable) => powers.push((variable, exponent)),
                    None if next == i + 1 => powers.extend(self.scope.short_powers(name)?),
                    None => return None,
                }
                self.scope.allowance().check_degree(powers.len(), at).ok()?;
                i = next;
            }
            match (tokens.mark(i), tokens.kind(i)) {
                (b'*', _) => i += 1,
                (_, Kind::Name) if side_by_side => {}
                (_, Kind::Name) if tokens.kind(i - 1) == Kind::Number && i == start + 1 => {
                    // A coefficient directly before a short monomial.
                    if tokens.gap(i) != Gap::None || tokens.mark(i + 1) == b'^' {
                        return None;
                    }
                }
                (b'+' | b'-', _) | (_, Kind::End) => break,
                _ => return None,
            }
        }
        let degree = powers.iter().map(|power| power.1 as usize).sum();
        self.scope.allowance().check_degree(degree, at).ok()?;
        self.next = i;
        Some((Monomial::from_powers(powers), if negative { -coefficient } else { coefficient }))
    }
}

/// The exponent `^2` or `^(2)` that starts at `i`, or else 1, and the index after it.
fn exponent(tokens: Span, i: usize) -> Option<(u32, usize)> {
    if tokens.mark(i) != b'^' {
        return Some((1, i));
    }
    let wrapped = usize::from(tokens.mark(i + 1) == b'(' && tokens.mark(i + 3) == b')');
    Some((tokens.text(i + 1 + wrapped).parse().ok()?, i + 2 + 2 * wrapped))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::system::System;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

        /// Parentheses around each variable send a term through the general rules.
        #[test]
        fn both_ways_agree(text in r"x\+y([+-]([0-9]{1,25}\*)?([xy](\^[0-3]|\^\(2\)|\^2\^2|/3)?\*){0,3}[xy2]){1,5}") {
            for frame in ["{}", "ring r = 0,(y,x),dp; ideal i = {};", "F := [{}];"] {
                let read = |text: &str| frame.replace("{}", text).parse::<System>().ok();
                prop_assert_eq!(read(&text), read(&text.replace('x', "(x)").replace('y', "(y)")));
            }
        }

        #[test]
        fn short_monomials_agree(terms in prop::collection::vec("[0-9]{0,3}([xy][0-3]?){1,3}", 1..5)) {
            let read = |sum: String| format!("ring r = 0,(y,x),dp; ideal i = {sum};").parse::<System>();
            prop_assert_eq!(read(terms.join("-")).unwrap(), read(terms.join("/1-") + "/1").unwrap());
        }
    }
}
