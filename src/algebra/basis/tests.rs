//! The basis in grevlex, and the routines on top of it against plain ones.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::testing::MEMORY;
use super::{Basis, FiniteAlgebra, dimension_and_degree};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, Word};
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Monomial;
use crate::control::Control;
use crate::error::Error;
use crate::system::System;

const CYCLIC: &str = "a+b+c+d+e, a*b+b*c+c*d+d*e+e*a, a*b*c+b*c*d+c*d*e+d*e*a+e*a*b, \
    a*b*c*d+b*c*d*e+c*d*e*a+d*e*a*b+e*a*b*c, a*b*c*d*e-1";

fn equations(k: &Word, text: &str) -> (usize, Vec<Reduced<u64>>) {
    // Variables are numbered as they appear, so a first equation names them in their order.
    let names = BTreeSet::from_iter(text.matches(char::is_alphabetic));
    let system: System = format!("{}, {text}", Vec::from_iter(names).join("+")).parse().unwrap();
    (system.variables.len(), system.polynomials[1..].iter().map(|f| Reduced::new(k, f)).collect())
}

fn basis(p: u64, text: &str) -> Basis {
    let k = Word::new(p);
    let (n, equations) = equations(&k, text);
    Basis::new(&k, n, &equations, &Dice::new(1), &Control::default(), MEMORY).unwrap()
}

#[test]
fn a_basis_is_reduced_and_monic_in_the_graded_reverse_order() {
    let k = Word::new(7);
    let found = basis(7, "3*y^2 - 3*x*z, 2*x - 2*z + y^2 - x*z");
    let mut polynomials = found.polynomials();
    polynomials.sort_by_key(Reduced::degree);
    assert_eq!(polynomials, equations(&k, "x - z, y^2 - z^2").1);
    let square = Monomial::from_powers([(1, 2)]);
    assert!(basis(7, "y^2 - x*z").leading_monomials().eq([&square]));
    assert!(basis(7, "7*x, 14*y").polynomials().is_empty());
    assert!(basis(7, "7*x - 1, y").is_unit());
}

#[test]
fn every_size_of_prime_gives_the_known_number_of_zeros() {
    for p in [7, 4099, 65537, (1 << 31) - 1, 4294967311, (1 << 61) - 1] {
        let series = basis(p, CYCLIC).hilbert_series(&Control::default()).unwrap();
        assert_eq!(series.dimension_and_degree(), Some((0, 70)), "{p}");
    }
}

#[test]
fn a_hilbert_series_gives_the_dimension_and_the_degree() {
    let size = |text| {
        let basis = basis(5, text);
        let control = Control::default();
        let size = basis.hilbert_series(&control).unwrap().dimension_and_degree();
        let leading = basis.leading_monomials().cloned().collect();
        let direct = dimension_and_degree(basis.variables, leading, &control).unwrap();
        assert_eq!(direct, size.map(|(dimension, degree)| (dimension, degree.into())));
        size
    };
    assert_eq!(size("x*z - y^2, y*w - z^2, x*w - y*z"), Some((2, 3)));
    assert_eq!(size("x^2*y, x^2*z"), Some((2, 2)));
    assert_eq!(size("x^3, x*y, y^4"), Some((0, 6)));
    assert_eq!(size("5*x + 5*y"), Some((2, 1)));
    assert_eq!(size("x, x + 1"), None);
}

#[test]
fn the_work_stops_for_a_cancellation_a_limit_or_a_rival() {
    let k = Word::new(32003);
    let (n, equations) = equations(&k, CYCLIC);
    assert!(matches!(
        Basis::new(&k, n, &equations, &Dice::new(1), &Control::default(), 1000),
        Err(Error::Limit(_))
    ));

    for cancels in [true, false] {
        let control = Control::default();
        let calls = Arc::new(AtomicUsize::new(0));
        let handle = control.clone();
        let counter = calls.clone();
        let rival = Box::new(move || {
            let is_third = counter.fetch_add(1, Ordering::Relaxed) == 2;
            if is_third && cancels {
                handle.cancel();
            }
            is_third && !cancels
        });
        let outcome = Basis::racing(&k, n, &equations, &Dice::new(1), &control, MEMORY, rival);
        let expected = if cancels { Err(Error::Cancelled) } else { Ok(false) };
        assert_eq!(outcome.map(|basis| basis.is_some()), expected);
        assert_eq!(calls.load(Ordering::Relaxed), 3);
    }
}

#[test]
fn multiplication_in_the_algebra_commutes_and_kills_the_ideal() {
    for p in [2, 3, 32003] {
        let k = Word::new(p);
        let mut dice = Dice::new(p);
        let text = "x^3 + y*z - 1, y^2 + x*z + x, z^3 + x*y + y";
        let mut algebra = FiniteAlgebra::new(&basis(p, text), &Control::default(), MEMORY).unwrap();
        let operators: Vec<_> = (0..3).map(|j| algebra.times_variable(j).unwrap()).collect();
        let [a, b] = [(); 2]
            .map(|()| (0..algebra.dimension()).map(|_| k.random(&mut dice)).collect::<Vec<_>>());
        let times = |f: &Reduced<u64>, vector: &[u64]| {
            let mut sum = vec![0; vector.len()];
            for (monomial, c) in &f.0 {
                let factors =
                    monomial.powers().flat_map(|(j, e)| std::iter::repeat_n(j, e as usize));
                k.add_scaled(
                    &mut sum,
                    c,
                    &factors.fold(vector.to_vec(), |v, j| operators[j].apply(&v)),
                );
            }
            sum
        };
        assert!(equations(&k, text).1.iter().flat_map(|f| times(f, &a)).all(|c| c == 0));
        let by_a = algebra.times(a.clone()).unwrap();
        assert_eq!(by_a.apply(&b), times(&algebra.polynomial(&b), &a));
        assert_eq!(k.dot_of_slices(&by_a.pull_back(&a), &b), k.dot(a.iter().zip(&by_a.apply(&b))));
    }
}

#[test]
fn a_basis_reduces_the_members_of_its_ideal_alone() {
    let found = basis(7, "x^2 - y, x*y - 1");
    let reduces = |text| {
        found.reduces(&equations(&Word::new(7), text).1, &Control::default(), MEMORY).unwrap()
    };
    assert!(reduces("x^2 - y, 3*x*y - 3, y^3 - 1, 7*x"));
    assert!(!reduces("x^2 - y, y - 1"));
}
