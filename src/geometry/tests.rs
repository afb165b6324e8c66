//! The primitives against plain computations, in characteristics 2, 3 and a large one.

use std::sync::Arc;

use num_bigint::BigInt;

use super::*;
use crate::algebra::basis::Basis;
use crate::algebra::chow::{
    Grid, of_hypersurface, of_hypersurface_in, of_linear_space, straighten_modulo,
};
use crate::algebra::dense::{self, Quotient};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Extension, Field, Word};
use crate::algebra::integer::Prime;
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::read::parse_polynomial;
use crate::system::Ambient;

const LARGE: u64 = 1073741827;

fn space<K: Field>(field: K, dimension: usize) -> Space<K> {
    Space::new(&field, dimension, &Budget::new(&Control::default(), 1 << 30))
}

fn parsed(text: &str) -> Vec<Polynomial> {
    let names = ["x", "y", "z", "w"].map(String::from);
    text.split(',').map(|f| parse_polynomial(f, &names).unwrap()).collect()
}

/// Cuts the whole space with one equation after the other.
fn cut<K: Field>(space: &Space<K>, equations: &[Polynomial]) -> Intersection<K> {
    let k = &space.field;
    let n = space.dimension;
    let mut dice = Dice::new(3);
    let frame = LinearForm::frame(k, n, &mut dice);
    let reduced: Vec<_> = equations.iter().map(|f| Reduced::new(k.base(), f)).collect();
    let whole = Intersection { set: Set::linear(space, &[], &frame).unwrap(), factors: vec![] };
    (1..=reduced.len()).fold(whole, |last, i| {
        last.set.cut(space, &Arc::from(&reduced[..i]), usize::MAX, &dice).unwrap()
    })
}

#[test]
fn scaling_moves_a_projective_point_as_a_slide_does() {
    let k = Word::new(LARGE);
    let dice = &mut Dice::new(2);
    let affine = space(k.clone(), 3);
    let projective = Space::of(&k, Ambient { variables: 3, is_projective: true }, &affine.budget);
    let lines = cut(&affine, &parsed("x^2 + y*z - 3*z^2, x^3 - y^3 + 2*x*z^2")).set;
    let target = [LinearForm::random(&k, 3, dice)];
    let parameter = LinearForm::random(&k, 3, dice);
    assert_eq!(lines.degree(), 6);
    for piece in lines.regular(&affine).unwrap().pieces {
        let [slid, scaled] = [&affine, &projective].map(|space| {
            let (witness, scale) = piece.moved(space, &target).unwrap();
            let points = Parametrisation::new(space, &witness.points, &parameter).unwrap();
            (points.coefficients(&k), scale)
        });
        assert_eq!(slid, scaled);
    }
}

#[test]
fn circuits_agree_with_plain_evaluation() {
    let dice = &mut Dice::new(1);
    for k in [2, 7, LARGE].map(Word::new) {
        for round in 0..60 {
            let n = 1 + round % 3;
            let top = [3, 6, 40][round / 20];
            let size = [2, 1000][round % 2];
            let mut term = |_| {
                let monomial = Monomial::from_powers((0..n).map(|j| (j, dice.below(top) as u32)));
                (monomial, BigInt::from(dice.signed(size)))
            };
            let f = Reduced::new(&k, &Polynomial::from_terms((0..1 + round % 11).map(&mut term)));
            let mut element = |_| dense::trimmed(&k, (0..3).map(|_| k.random(dice)).collect());
            let points =
                Points { q: vec![1, 1, 0, 1], coordinates: (0..n).map(&mut element).collect() };
            let algebra = Quotient::new(&k, points.q.clone());
            let plain = f.0.iter().fold(Vec::new(), |sum, (monomial, c)| {
                let powers =
                    monomial.powers().map(|(j, e)| algebra.pow(&points.coordinates[j], &e.into()));
                dense::add_scaled(
                    &k,
                    sum,
                    c,
                    &powers.fold(vec![1], |p, power| algebra.mul(&p, &power)),
                )
            });
            assert_eq!(points.evaluate(&space(k.clone(), n), &f), plain);
        }
    }
}

#[test]
fn multiplicities_are_the_same_where_the_characteristic_divides_them() {
    fn check<K: Field>(k: K) {
        let space = space(k, 2);
        for (system, expected) in [
            // At smooth points, at a cusp, and at two nodes.
            ("y - x^2, x^6*(x - 1)^4*(y - x - 1)", vec![(1, 2), (4, 1), (6, 1)]),
            ("y^2 - x^3, y^2*(x - 1)", vec![(6, 1)]),
            ("y^2 + y*(x^2 - x) + (x^2 - x)^3, (x^2 - x)^3", vec![(6, 2)]),
        ] {
            let found = cut(&space, &parsed(system)).factors;
            let found: Vec<_> = found.iter().map(|(m, q)| (*m, q.len() - 1)).collect();
            assert!(found.ends_with(&expected), "{system}: {found:?}");
        }
    }
    check(Word::new(LARGE));
    check(Extension::<32>::of_degree(2, 29));
    check(Extension::<32>::of_degree(3, 19));
}

/// Curves through the origin whose branches have poles that cancel, moved to some other place.
#[test]
fn zeros_of_wild_multiplicity_lie_where_a_basis_has_them() {
    let dice = &mut Dice::new(8);
    let budget = Budget::new(&Control::default(), 1 << 30);
    let mut wild = 0;
    for (p, degree) in [(2, 29), (3, 19), (5, 13)].repeat(12) {
        let space = space(Extension::<32>::of_degree(p, degree), 3);
        let k = &space.field;
        let mut pick =
            |choices: &[&str]| choices[dice.below(choices.len() as u64) as usize].to_owned();
        let curve =
            pick(&["y^P - y*x^(P-1)", "y^P - x^(P+1)", "y^2 + y*x^P - x^3", "x*y*(x + y^P - y)"]);
        let surface = pick(&["z - x*y", "z^2 + z*x - y^3 - x^2*y", "z^P - z*y^(P-1) - x^(P+1)"]);
        let cutter =
            pick(&["x - 2*z^2 + y^4", "(x + y^2 + z)^P", "(x*z - y^3 + x^3)^P", "x^2 + y*z + z^3"]);
        let text = format!("{curve}, {surface}, {cutter}").replace('P', &p.to_string());
        let equations = parsed(&text.replace('x', "(x + 1)").replace('z', "(z + y^2 - 1)"));
        let reduced: Vec<_> = equations.iter().map(|f| Reduced::new(k.base(), f)).collect();
        let basis = Basis::new(k.base(), 3, &reduced, dice, &budget.control, 1 << 30).unwrap();
        if basis.is_finite() {
            let found = cut(&space, &equations);
            let count = count_zeros(&basis, dice.split(), &budget).unwrap();
            assert_eq!(found.set.degree(), count, "{text} at {p}");
            wild += found.factors.iter().filter(|(m, _)| m.is_multiple_of(p as usize)).count();
        }
    }
    assert!(wild >= 20, "only {wild} multiplicities are wild");
}

#[test]
fn a_trace_with_gaps_is_not_taken_for_a_short_polynomial() {
    // The trace of 1/x^3 is a series in t^3, and grows fast where the curve nears x = 0.
    let space = space(Extension::<32>::of_degree(3, 19), 3);
    let found = cut(&space, &parsed("x*y^3 + x*y*z + z, x^3"));
    assert_eq!((found.factors[0].0, found.set.degree()), (3, 1));
}

#[test]
fn a_zero_is_found_where_the_poles_of_all_branches_cancel() {
    // On these lines through (1, 1), the sum of 1/(x - 1) over any section is 0.
    let space = space(Extension::<32>::of_degree(3, 19), 2);
    let found = cut(&space, &parsed("(y - 1)^3 - (y - 1)*(x - 1)^2, x - 1"));
    let one = vec![space.field.one()];
    assert_eq!((found.factors.len(), found.factors[0].0), (1, 3));
    assert_eq!(found.set.pieces[0].points().coordinates, [one.clone(), one]);
}

#[test]
fn interpolated_charts_agree_with_the_closed_forms() {
    let space = space(Word::new(LARGE), 4);
    let prime = Prime::new(LARGE).unwrap();
    let interpolated = |equations: &[Polynomial]| {
        let set = cut(&space, equations).set;
        let dimension = 4 - equations.len();
        let grid = Grid::new(dimension + 1, equations.len(), set.degree()).unwrap();
        let chart = chart(&space, &set, &grid, &mut Dice::new(5)).unwrap().lift(&space.field);
        straighten_modulo(4, dimension, set.degree(), &chart, Some(&prime), &Control::default())
            .unwrap()
    };
    for text in ["x*y - 3*z^2 + w - 1", "x^3 - 2*y*w"] {
        assert_eq!(interpolated(&parsed(text)), of_hypersurface(4, &parsed(text)[0], Some(&prime)));
    }
    for text in ["x - 2*y + 3*w - 1, y + 5*z - 7*w + 4", "x - 1, y - 2*w, z + w - 9"] {
        assert_eq!(interpolated(&parsed(text)), of_linear_space(4, &parsed(text), Some(&prime)));
    }
    for text in [
        "x - 2*y + 3*w - 1, y*z - 3*w^2 + z - 1",
        "y - 1, x + z - 4*w, z^3 - 2*z*w + 5",
        "w, 2*x - y + 7, x^2 + y*z - z",
        "x - 1, y - 2*w, z + w - 9, w^2 - 3",
    ] {
        let equations = parsed(text);
        let (last, linear) = equations.split_last().unwrap();
        let last = (last, last.degree());
        let closed = of_hypersurface_in(4, linear, last, Some(&prime), &Control::default());
        assert_eq!(interpolated(&equations), closed.unwrap(), "{text}");
    }
}

#[test]
fn a_linear_space_moves_as_it_does_step_by_step() {
    let space = space(Word::new(LARGE), 4);
    let quick = cut(&space, &parsed("x - 2*y + 3*w - 1")).set.pieces.remove(0);
    let square = Reduced::new(&space.field, &parsed("(x - 2*y + 3*w - 1)^2")[0]);
    let plain = Piece::regular(quick.witness.clone(), quick.pool.with([&square]));
    let mut targets = LinearForm::frame(&space.field, 4, &mut Dice::new(9));
    targets.truncate(3);
    let [quick, plain] = [quick, plain].map(|piece| piece.moved(&space, &targets).unwrap());
    assert_eq!((quick.0.points.coordinates, quick.1), (plain.0.points.coordinates, plain.1));
}

#[test]
fn a_slice_that_splits_is_not_taken_for_two_components() {
    let space = space(Word::new(LARGE), 2);
    let k = &space.field;
    let parabola = cut(&space, &parsed("x^2 - y")).set;
    let sliced = parabola.moved(&space, &[LinearForm::of_integers(k, &[-1, 0, 1])]).unwrap();
    let [half, _] =
        sliced.split(k, |points| points.value(k, &LinearForm::of_integers(k, &[-1, 1, 0])));
    assert_eq!(sliced.check_whole(&space, Dice::new(1)), Ok(()));
    assert_eq!(half.check_whole(&space, Dice::new(1)), Err(Miss::Refuted.into()));
}

#[test]
fn shared_moves_agree_with_one_at_a_time() {
    let space = space(Word::new(LARGE), 4);
    let dice = &mut Dice::new(4);
    let k = &space.field;
    let set = cut(&space, &parsed("x*y - z*w + 1, x^3 + y*z^2 - w")).set.regular(&space).unwrap();
    let [piece] = &set.pieces[..] else { panic!("the surface is one piece") };
    let [a, b, c, d, form] = [(); 5].map(|()| LinearForm::random(k, 4, dice));
    let own = &piece.witness.hyperplanes[1];
    let lists = [[&a, &c], [&b, &c], [&a, &d], [&b, own], [&a, &c]]
        .map(|list| list.map(LinearForm::clone).to_vec());
    for (targets, (witness, scale)) in
        lists.iter().zip(piece.moved_to_each(&space, &lists).unwrap())
    {
        // The other way round: the first hyperplane, and then the second.
        let halfway = [targets[0].clone(), own.clone()];
        let (halfway, first) = piece.moved(&space, &halfway).unwrap();
        let (plain, second) =
            Piece::regular(halfway, piece.pool.clone()).moved(&space, targets).unwrap();
        assert_eq!(scale, k.mul(&first, &second));
        assert!(targets.iter().all(|target| witness.points.value(k, target).is_empty()));
        let plain = Parametrisation::new(&space, &plain.points, &form).unwrap().q;
        assert_eq!(characteristic_polynomial(&space, &witness.points, &form).unwrap(), plain);
    }
}
