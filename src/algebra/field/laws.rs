//! The laws that every field must pass, and a way to run any test on every kind of field.

use super::Field;
use crate::algebra::dice::Dice;

/// Calls a generic `fn(&K, &mut Dice)` on fields of every kind, tiny ones included.
macro_rules! on_every_field {
    ($test:ident) => {{
        use $crate::algebra::field::{Big, Extension, Word};
        let dice = &mut $crate::algebra::dice::Dice::new(7);
        for prime in [2, 3, 32003, 1073741827, (1 << 31) - 1, (1 << 61) - 1] {
            $test(&Word::new(prime), dice);
        }
        $test(&Word::fourier($crate::algebra::transform::FourierPrime::draw(1, dice)), dice);
        for (prime, degree) in [(2, 2), (3, 3), (32003, 2), (536870909, 4)] {
            $test(&Extension::<4>::of_degree(prime, degree), dice);
        }
        for (prime, degree) in [(2, 29), (2, 32), (3, 19), (7, 11), (149, 5), (32003, 2)] {
            $test(&Extension::<32>::of_degree(prime, degree), dice);
        }
        for prime in [2u8, 3, 5, 11] {
            let prime = $crate::algebra::integer::Prime::new(prime).unwrap();
            if let $crate::algebra::field::AnyField::Wide(k) =
                $crate::algebra::field::AnyField::cyclotomic(&prime).0
            {
                $test(&k, dice);
            }
        }
        $test(&Big::new((num_bigint::BigUint::from(1u8) << 127) - 1u8), dice);
    }};
}
pub(crate) use on_every_field;

#[test]
fn every_field_obeys_the_laws() {
    fn laws<K: Field>(k: &K, dice: &mut Dice) {
        for _ in 0..50 {
            let [a, b, c] = [(); 3].map(|()| k.random(dice));
            let spread = k.add(&k.mul(&a, &b), &k.mul(&c, &a));
            assert_eq!(k.mul(&a, &k.add(&b, &c)), spread);
            assert_eq!(k.dot([(&a, &b), (&c, &a)].into_iter()), spread);
            assert_eq!(k.mul(&a, &k.mul(&b, &c)), k.mul(&k.mul(&a, &b), &c));
            assert_eq!(k.add(&k.sub(&a, &b), &b), a);
            assert_eq!(k.inverse(&a).map(|i| k.mul(&a, &i)), (!k.is_zero(&a)).then(|| k.one()));
            assert_eq!(k.pow(&k.pth_root(&a), &k.characteristic()), a);
            for factor in [a, k.integer(-3)] {
                for length in [5, 12] {
                    let mut row = vec![b.clone(); length];
                    k.add_scaled(&mut row, &factor, &vec![c.clone(); length]);
                    assert_eq!(row[4], k.add(&b, &k.mul(&factor, &c)));
                }
            }
        }
        let largest = k.integer(-1);
        assert_eq!(k.dot(std::iter::repeat_n((&largest, &largest), 999)), k.integer(999));
    }
    on_every_field!(laws);
}
