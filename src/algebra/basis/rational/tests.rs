//! The lift and the replay against plain arithmetic.

use std::array::from_fn;

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::Recipe;
use super::lanes::{PrimeLanes, Sums};
use crate::algebra::basis::MonomialOrder;
use crate::algebra::basis::testing::{
    MEMORY, TestSystem, parsed, plain_modulo, plain_over_q, random_equations, reduction,
};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::integer::{Prime, primes_between};
use crate::control::Control;

fn recipe((variables, equations): &TestSystem, order: MonomialOrder) -> Recipe {
    Recipe::new(*variables, equations, order, 1, &Control::default(), MEMORY).unwrap()
}

#[test]
fn lanes_agree_with_words() {
    let primes =
        PrimeLanes::new([3, 5, 251, 65537, 1_000_003, (1 << 30) + 3, 2_147_483_629, (1 << 31) - 1]);
    let mut dice = Dice::new(2);
    let mut sums = Sums::default();
    let mut total = BigInt::ZERO;
    for round in 0..300 {
        // Near 0 the residues are near their primes, where a sum is closest to its bound.
        let [a, b] =
            [(); 2].map(|()| BigInt::from(dice.signed(if round % 2 == 0 { 2 } else { 1 << 60 })));
        primes.add_product(&mut sums, primes.neg(primes.integer(&a)), primes.integer(&b));
        total -= &a * b;
        let residues = |n: &BigInt| from_fn(|l| primes.fields[l].residue(n));
        assert_eq!(primes.plain(primes.reduce(sums)).map(u64::from), residues(&total));
        let inverses = from_fn(|l| primes.fields[l].inverse(&residues(&a)[l]).unwrap_or(0));
        assert_eq!(primes.plain(primes.inverse(primes.integer(&a))).map(u64::from), inverses);
    }
}

#[test]
fn the_lift_is_the_basis_over_q_and_a_replay_proves_only_what_is_true() {
    let mut dice = Dice::new(3);
    let control = Control::default();
    let primes: Vec<Prime> = primes_between(&2u8.into(), &23u8.into()).collect();
    let mut counts = [0, 0];
    for _ in 0..60 {
        let equations = random_equations(&mut dice);
        for order in MonomialOrder::ALL {
            let recipe = recipe(&equations, order);
            let plain = plain_over_q(&equations, order);
            assert_eq!(recipe.lift(&control).unwrap().0, plain, "{order} {equations:?}");
            let together = recipe.proves(&primes, &control).unwrap();
            for (prime, is_proved) in primes.iter().zip(together) {
                let is_proved =
                    is_proved || recipe.proves(std::slice::from_ref(prime), &control).unwrap()[0];
                let modular = plain_modulo(&equations, order, prime.get().try_into().unwrap());
                assert!(
                    !is_proved || reduction(&plain, prime) == Some(modular),
                    "{prime} {order} {equations:?}"
                );
                counts[usize::from(is_proved)] += 1;
            }
        }
    }
    assert!(counts[1] > 2 * counts[0] && counts[0] > 200, "{counts:?}");
}

#[test]
fn long_coefficients_and_curves_in_lex_are_lifted() {
    for equations in [
        parsed("xy", "3^400*x^2 - y + 1, x*y - 7^300"),
        parsed("txyz", "x - 2*t^2 - 1, 3*y - t^3 + t, z - 5*t^2*x"),
        parsed("xyz", "x*z - 3*y^2 + 1, 2*x^2 - y*z^2 + z"),
    ] {
        for order in MonomialOrder::ALL {
            let lifted = recipe(&equations, order).lift(&Control::default()).unwrap();
            assert_eq!(lifted.0, plain_over_q(&equations, order));
        }
    }
}

#[test]
fn the_obstructions_hold_a_prime_that_no_denominator_shows() {
    let p: BigUint = (BigUint::from(1u8) << 107) - 1u8;
    // In the last two, the element that needs p has the same coefficients as one that does not.
    for text in
        ["x^2, x*y + P*x, y^2", "x^2 + y - 1, x^2 + y - 1 - P", "x*y - 1, P*x - P*y, y^3 - y"]
    {
        let equations = parsed("xy", &text.replace('P', &p.to_string()));
        for order in MonomialOrder::ALL {
            let obstructions = recipe(&equations, order).obstructions(&Control::default()).unwrap();
            assert!(obstructions.iter().any(|n| (n % &p).is_zero()), "{text}");
        }
    }
}
