//! Against PARI, and against roots that are known.

use std::iter::repeat_n;

use num_bigint::BigInt;

use super::{Gaps, NewtonPolygon, Valuation, gaps};
use crate::algebra::dense;
use crate::algebra::dice::Dice;
use crate::algebra::factor::integral::product;
use crate::algebra::field::{Big, PrimeField};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::Polynomial;
use crate::control::Control;

fn listed(counted: Vec<(Valuation, usize)>) -> Vec<Valuation> {
    counted.into_iter().flat_map(|(valuation, count)| repeat_n(valuation, count)).collect()
}

/// Those of each factor modulo p at which roots meet, with its degree.
fn all_gaps(f: &[BigInt], prime: &Prime) -> Vec<(usize, Gaps)> {
    let control = &Control::default();
    let k = &Big::new(prime.get().clone());
    let reduced = dense::trimmed(k, f.iter().map(|c| k.residue(c)).collect());
    let parts = dense::squarefree(k, &reduced);
    let factors = parts.iter().flat_map(|part| dense::factor(k, &part.1, control).unwrap());
    let found =
        |factor: Vec<_>| Some((factor.len() - 1, gaps(k, f, &factor, prime, control).unwrap()?.1));
    factors.filter_map(found).collect()
}

/// One for each pair of roots that meet, ascending.
fn each_gap(f: &[BigInt], prime: &Prime) -> Vec<Valuation> {
    let mut all = Vec::new();
    for (conjugates, gaps) in all_gaps(f, prime) {
        let Gaps::Each(each) = gaps else { panic!("only a mean for {f:?}") };
        all.extend(listed(each).repeat(conjugates));
    }
    all.sort();
    all
}

#[test]
fn the_slopes_and_the_gaps_are_those_of_pari() {
    let numbers = |text: &str| -> Vec<Valuation> {
        text.split_whitespace().map(|word| word.parse().unwrap()).collect()
    };
    let mut counts = [0; 2];
    for row in include_str!("../../../tests/data/polygons.txt").lines() {
        let [p, f, roots, differences] = Vec::from_iter(row.split(';').map(str::trim))[..] else {
            panic!("{row}")
        };
        let prime: Prime = p.parse().unwrap();
        let sparse = Polynomial::from_text(f, &["x".to_owned()]).unwrap();
        let mut f = vec![BigInt::ZERO; sparse.degree() + 1];
        sparse.into_terms().into_iter().for_each(|(monomial, c)| f[monomial.degree()] = c);
        assert_eq!(listed(NewtonPolygon::new(&f, &prime).valuations()), numbers(roots), "{row}");
        counts[0] += 1;
        if differences != "?" {
            assert_eq!(each_gap(&f, &prime), numbers(differences), "{row}");
            counts[1] += usize::from(!differences.is_empty());
        }
    }
    assert!(counts[0] == 100 && counts[1] >= 40, "{counts:?}");
}

#[test]
fn integer_roots_have_their_own_gaps_beside_roots_that_escape() {
    let dice = &mut Dice::new(1);
    let mut means = 0;
    for (p, count) in [2u32, 3, 5].into_iter().flat_map(|p| [(p, 4), (p, 9), (p, 40)]) {
        let prime = Prime::new(p).unwrap();
        let mut roots: Vec<_> = (0..count).map(|_| 1 + i64::from(p) * dice.signed(200)).collect();
        roots.sort();
        roots.dedup();
        let escaping = vec![1.into(), 0.into(), p.into()];
        let f = roots.iter().fold(escaping, |f, root| product(&f, &[(-root).into(), 1.into()]));
        let gap = |a: i64, b: i64| Valuation::from(prime.valuation(&(a - b).into()) as i64);
        let pairs = (0..roots.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        let mut expected: Vec<_> = pairs.map(|(i, j)| gap(roots[i], roots[j])).collect();
        expected.sort();
        if let [(1, Gaps::Mean(mean))] = all_gaps(&f, &prime)[..] {
            assert_eq!(mean, expected.iter().sum::<Valuation>() / expected.len() as i64);
            means += 1;
        } else {
            assert_eq!(each_gap(&f, &prime), expected, "{roots:?} at {p}");
        }
    }
    assert_eq!(means, 3);
}
