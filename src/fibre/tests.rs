//! The fibres against plainer ways to the same answers, at tiny primes.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::SingularityType::{A, D, E};
use super::components::Factoring;
use super::{IntegralModel, Singularity, SpecialFibre};
use crate::algebra::dice::Dice;
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::diagnose::{Atlas, Options};
use crate::geometry::Budget;
use crate::system::{System, read_weights};

fn prime(p: u64) -> Prime {
    Prime::new(p).unwrap()
}

fn budget() -> Budget {
    Budget::new(&Control::default(), 1 << 30)
}

/// Nothing if it is singular over Q.
fn variety(system: &System, weights: &str) -> Option<System> {
    let weights = if weights.is_empty() { Vec::new() } else { read_weights(weights).unwrap() };
    let atlas = Atlas::of_variety(system, weights, Options::default(), &Control::default());
    atlas.ok().map(|atlas| atlas.system().clone())
}

fn fibre_of(system: &System, p: u64) -> SpecialFibre {
    IntegralModel::new(system, 1, &budget()).unwrap().fibre(&prime(p)).unwrap()
}

fn fibre(text: &str, weights: &str, p: u64) -> SpecialFibre {
    fibre_of(&variety(&text.parse().unwrap(), weights).expect(text), p)
}

fn form(degree: u32, dice: &mut Dice) -> Polynomial {
    let exponents =
        (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| [i, j, degree - i - j]));
    let term = |e: [u32; 3]| (Monomial::from_powers((0..).zip(e)), BigInt::from(dice.signed(3)));
    Polynomial::from_terms(exponents.map(term))
}

/// Plane quartics with their fibres. Two in three are products modulo p.
fn quartics() -> impl Iterator<Item = (System, SpecialFibre, u64)> {
    let mut dice = Dice::new(23);
    (0..90).filter_map(move |round| {
        let p = [2, 3, 5][round % 3];
        let first = [0, 1, 2][round / 3 % 3];
        let product = &form(first, &mut dice) * &form(4 - first, &mut dice);
        let f = &product + &form(4, &mut dice).scaled(&BigInt::from(p).pow(1 + round as u32 % 2));
        let system = variety(&System::new(["x", "y", "z"].map(String::from).into(), vec![f]), "")?;
        let fibre = fibre_of(&system, p);
        Some((system, fibre, p))
    })
}

#[test]
fn the_rational_singular_points_are_those_that_a_search_finds() {
    let mut count = 0;
    for (system, fibre, p) in quartics().filter(|it| it.1.points.is_some()) {
        let all = (0..p.pow(3)).map(|n| [n % p, n / p % p, n / p / p].map(BigInt::from));
        let is_singular = |point: &[BigInt; 3]| {
            let last = point.iter().rfind(|x| **x != BigInt::ZERO);
            let point = point.clone().map(BigRational::from);
            last == Some(&1.into())
                && system.polynomials.iter().all(|f| prime(p).divides(f.at(&point).numer()))
        };
        let mut searched: Vec<_> = all.filter(is_singular).map(Vec::from).collect();
        let residue = |x: &Vec<BigInt>| (x.first().cloned().unwrap_or_default() + p) % p;
        let rational = fibre.singularities().iter().filter(|point| point.degree == 1);
        let mut found: Vec<Vec<_>> = rational
            .map(|point| point.position.as_ref().unwrap().values.iter().map(residue).collect())
            .collect();
        searched.sort();
        found.sort();
        assert_eq!(found, searched, "{system:?} at {p}");
        count += found.len();
    }
    assert!(count > 60, "{count}");
}

#[test]
fn the_shortcuts_for_components_and_toric_rank_agree_with_factoring() {
    let mut reducible = 0;
    for (system, fibre, p) in quartics() {
        let Some(components) = &fibre.components else { continue };
        let factoring = Factoring { system: &system, prime: &prime(p), seed: 2, budget: &budget() };
        assert_eq!(*components, factoring.factors(&system.polynomials[0]).unwrap());
        let product = components.iter().fold(Polynomial::constant(1), |product, factor| {
            &product * &factor.equation.pow(factor.multiplicity as u32)
        });
        assert_eq!(factoring.reduced(&product), factoring.reduced(&system.polynomials[0]));
        if let Some(rank) = fibre.toric_rank {
            let nodes: usize = fibre.singularities().iter().map(|point| point.degree).sum();
            let count: usize = components.iter().map(|component| component.conjugates).sum();
            assert_eq!(rank + count, nodes + 1, "{system:?} at {p}");
            assert_eq!(factoring.count(&system.polynomials[..1], 1), Ok(count));
            reducible += usize::from(count > 1);
        }
        for node in fibre.singularities().iter().filter(|point| point.kind == Some(A(1))) {
            assert_eq!(node.is_regular, Some(node.thickness == Some(1)));
        }
    }
    assert!(reducible > 10, "{reducible}");
}

/// The singular point at the origin of the chart z = 1.
fn at_origin(fibre: &SpecialFibre) -> &Singularity {
    let is_origin = |point: &&Singularity| {
        point.position.as_ref().unwrap().values.iter().filter(|x| !x.is_empty()).count() == 1
            && !point.position.as_ref().unwrap().values.last().unwrap().is_empty()
    };
    fibre.singularities().iter().find(is_origin).unwrap()
}

#[test]
fn a_type_does_not_depend_on_whether_p_divides_an_exponent() {
    let cases = [
        ("y^2 + x^7 + y^7 + x^8", 7, Some(A(6)), 7),
        ("y^2 + x^8 + y^7 + y^8", 7, Some(A(7)), 7),
        ("y^2 + x^3 + y^3", 3, Some(A(2)), 3),
        ("y^2 + x^2*y + y^4 + x^3*y", 2, Some(A(3)), 4),
        ("(x + y)^2 + x^5 + y^4*x + y^5", 2, Some(A(4)), 8),
        ("x^2*y + x*y^2 + x^4 + y^4", 2, Some(D(4)), 4),
        ("x^2*y + y^6 + x^5 + x^6", 3, Some(D(7)), 7),
        ("x^3 + y^4 + x^4", 5, Some(E(6)), 6),
        ("x^3 + y^7 + x^7 + x^6", 11, None, 12),
        ("x^4 + y^4 + x^5 + y^5", 11, None, 9),
    ];
    for (f, p, kind, length) in cases {
        let text = format!("variables: x, y\n{f} + {p}*(1 + x + 2*y)");
        let system = variety(&text.parse().unwrap(), "x=1").expect(f);
        let fibre = fibre_of(&system, p);
        let point = at_origin(&fibre);
        assert_eq!((point.kind, point.length), (kind, Some(length)), "{f} at {p}");
    }
}

#[test]
fn a_surface_at_2_has_a_node_without_a_thickness() {
    let fibre = fibre("variables: x, y, z, w\nx*y + z^2 + 2*w^2", "", 2);
    let node = at_origin(&fibre);
    assert_eq!((node.kind, node.length, node.thickness), (Some(A(1)), Some(2), None));
    assert_eq!(node.is_regular, Some(true));
}

#[test]
fn a_thick_node_at_a_huge_prime_is_lifted_all_the_way() {
    let p = Prime::new((1u128 << 89) - 1).unwrap();
    let text = format!("variables: x, y\ny^2 = (x^2 + 1)^2*(x - 3) + {p}^9");
    let system = variety(&text.parse().unwrap(), "").unwrap();
    let fibre = IntegralModel::new(&system, 1, &budget()).unwrap().fibre(&p).unwrap();
    let [node] = fibre.singularities() else { panic!("{fibre:?}") };
    assert_eq!((node.degree, node.thickness, fibre.toric_rank), (2, Some(9), Some(2)));
    assert_eq!(node.position.as_ref().unwrap().words(&system), "(t : 0 : 1) with t^2 + 1 = 0");
}

#[test]
fn a_curve_that_is_no_complete_intersection_counts_its_components() {
    // A twisted cubic that falls into three lines in a chain.
    let chain = fibre("x*z - 5*y^2, y*w - 5*z^2, x*w - 25*y*z", "", 5);
    assert_eq!(chain.singularities().len(), 2);
    assert_eq!((chain.is_semistable, chain.toric_rank), (Some(true), Some(0)));
    // An elliptic quintic, by its Pfaffians, that falls into a pentagon.
    let pfaffians = "7*a^2 + b*e - 49*c*d, 7*b^2 + c*a - 49*d*e, 7*c^2 + d*b - 49*e*a, \
                     7*d^2 + e*c - 49*a*b, 7*e^2 + a*d - 49*b*c";
    let pentagon = fibre(&format!("variables: a, b, c, d, e\n{pfaffians}"), "", 7);
    assert_eq!((pentagon.singularities().len(), pentagon.toric_rank), (5, Some(1)));
    // Skew lines that come to meet leave an embedded point.
    let skew = fibre("variables: x, y, z, w\nx*y, x*z, (z - 5*w)*y, (z - 5*w)*z", "", 5);
    assert_eq!((skew.singular_dimension, skew.is_semistable), (Some(0), Some(false)));
    // Here the embedded point is not in the reduction of the line: the model is not flat.
    let line = fibre("variables: x, y, z, w\nx, 5*y, y^2, y*z", "", 5);
    assert_eq!((line.singular_dimension, line.is_semistable), (Some(0), None));
}

#[test]
fn an_orbit_of_heavy_points_is_one_point() {
    let degrees = |text: &str, weights: &str, p: u64| -> Vec<usize> {
        let fibre = fibre(&format!("variables: x, y, z\n{text}"), weights, p);
        let heavy = fibre.singularities().iter().filter(|point| point.position.is_none());
        heavy.map(|point| point.degree).collect()
    };
    // At x = 0 and z = 1 there are two values of y, and -1 takes one to the other.
    assert_eq!(degrees("(y^2 - 3*z)^2 + x^4*z + x^8 + 7*y^4", "y=2,z=4", 7), [1]);
    // Roots of unity of order 2 fix y and z, so two conjugate points stay two.
    assert_eq!(degrees("(y^2 - 3*z^2)^2 + x^4*z^2 + x^8 + 7*y^4", "y=2,z=2", 7), [2]);
    assert_eq!(degrees("(y^2 - 2*z^2)^2 + x^4*z^2 + x^8 + 7*y^4", "y=2,z=2", 7), [1, 1]);
    assert_eq!(degrees("3*y^2 + x^6 + x*z^5 + z^6", "y=3", 3), [1]);
}
