//! Proofs against a plain search for points, and the paths that small systems do not take.

use num_bigint::BigInt;

use super::*;
use crate::algebra::dice::Dice;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::diagnose::{Atlas, Docket, PrimeList, Quest, pose};
use crate::system::{Question, System};

fn prover(system: &System) -> Prover {
    Prover::new(ClaimedSystem::of(system).unwrap(), Options::default(), Duration::MAX)
}

fn proved(system: &System) -> CheckedProof {
    prover(system).prove(&Control::default()).unwrap().unwrap()
}

fn listed(system: &System) -> PrimeList {
    let docket = Docket::default();
    let atlas = Atlas::new(system.clone(), Options::default());
    atlas.primes(Quest::Bad, Duration::MAX, &docket, &Control::default()).unwrap();
    docket.last_list()
}

fn primes(proof: &CheckedProof) -> Vec<String> {
    proof.claim.primes.iter().map(Prime::to_string).collect()
}

fn steps(proof: &CheckedProof) -> impl Iterator<Item = &Step> {
    proof.arguments.iter().flat_map(|argument| &argument.steps)
}

fn random(variables: usize, dice: &mut Dice) -> Polynomial {
    let term = |_| {
        let factors = (0..dice.below(3)).map(|_| (dice.below(variables as u64) as usize, 1));
        (Monomial::from_powers(factors), BigInt::from(dice.signed(3)))
    };
    Polynomial::from_terms((0..3).map(term))
}

/// With x^p = x for each variable, a system has just its points over F_p in that characteristic.
#[test]
fn a_tiny_prime_is_claimed_exactly_if_a_search_of_its_field_finds_a_point() {
    let dice = &mut Dice::new(1);
    let mut solved = 0;
    for round in 0..240 {
        let p = [2u32, 3, 5][round % 3];
        let n = 1 + round / 3 % 3;
        let names = (0..n).map(|j| format!("x{j}")).collect();
        let mut equations: Vec<_> = (0..n).map(|_| random(n, dice)).collect();
        equations.extend((0..n).map(Polynomial::variable).map(|x| &x.pow(p) - &x));
        equations.push(Polynomial::constant(p));
        let mut system = System::new(names, equations);
        system.nonzero = (0..dice.below(3)).map(|_| random(n, dice)).collect();

        let prime = Prime::new(p).unwrap();
        let solves = |number: u32| {
            let digit = |j: usize| BigInt::from(number / p.pow(j as u32) % p).into();
            let point: Vec<_> = (0..n).map(digit).collect();
            let vanishes = |f: &Polynomial| prime.divides(f.at(&point).numer());
            system.polynomials.iter().all(vanishes) && !system.nonzero.iter().any(vanishes)
        };
        let wanted = Vec::from_iter((0..p.pow(n as u32)).any(solves).then(|| prime.clone()));
        solved += wanted.len();
        assert_eq!(proved(&system).claim.primes, wanted, "{system:?}");
    }
    assert!((40..200).contains(&solved), "{solved}");
}

#[test]
fn random_systems_have_the_primes_that_the_decomposition_lists() {
    let dice = &mut Dice::new(2);
    let mut compared = 0;
    for round in 0..60 {
        let n = 2 + round % 4;
        let names = (0..n).map(|j| format!("x{j}")).collect();
        let nonzero: Vec<_> = (0..round % 3).map(|_| random(n, dice)).collect();
        let equation = |i: usize| match nonzero.get(i % 4) {
            Some(g) => &random(n, dice) * g,
            None => random(n, dice),
        };
        let mut system = System::new(names, (0..=n).map(equation).collect());
        system.nonzero = nonzero;
        let list = listed(&system);
        let proof = prover(&system).prove(&Control::default()).unwrap();
        assert_eq!(proof.is_some(), list.over_q.as_ref().unwrap().is_empty(), "{system:?}");
        if let Some(proof) = proof {
            assert!(list.bad_complete());
            assert_eq!(Disagreement::of(&proof.claim.primes, &list), None, "{system:?}");
            compared += list.findings.len();
        }
    }
    assert!(compared > 30, "{compared}");
}

#[test]
fn a_list_that_differs_from_a_proof_is_noticed() {
    let mut list = listed(&"x^2 + y^2 - 1, 35".parse().unwrap());
    let [three, five, seven, eleven] = [3u8, 5, 7, 11].map(|p| Prime::new(p).unwrap());
    let other = [three.clone(), five, eleven.clone()];
    let found = Disagreement::of(&other, &list).unwrap();
    assert_eq!((found.lacking, found.unconfirmed), (vec![three.clone(), eleven], vec![seven]));
    list.complete_below = Some(10u8.into());
    assert_eq!(Disagreement::of(&other, &list).unwrap().lacking, [three]);
}

#[test]
fn a_composite_is_cleared_whole_or_split_or_left_open() {
    let [p, q] = [(1u64 << 61) - 1, (1 << 40) - 87].map(BigUint::from);
    let modulus = &p * &q;
    let found = |text: String| {
        let prover = prover(&text.parse().unwrap());
        let budget = Budget::new(&Control::default(), 1 << 30);
        let charts = prover.charts(&budget.control).unwrap();
        let found = prover.search(&charts[0], &budget).at_composite(&modulus).unwrap();
        (prover, found)
    };
    let (prover, Found::Empty(argument)) = found(format!("x^2 + 1, {modulus}*x - 1")) else {
        panic!("it is not cleared")
    };
    // With the modulus as one more equation, an argument over Z leaves just its primes.
    let over_z = Step {
        constant: modulus.clone().into(),
        lemma: Polynomial::constant(1),
        power: 1,
        terms: vec![(Premise::Equation(2), Polynomial::constant(1))],
    };
    let mut system = prover.system.clone();
    system.equations.push(Polynomial::constant(modulus.clone()));
    let over_z = Argument { modulus: BigUint::ZERO, steps: vec![over_z], ..argument.clone() };
    let check = |all: &[Argument]| system.check_arguments(Vec::new(), all, &Control::default());
    assert!(check(std::slice::from_ref(&over_z)).is_err());
    assert_eq!(check(&[over_z, argument]), Ok(()));

    assert!(matches!(found(format!("x, x - {q}")).1, Found::Divisor(it) if it == q));
    assert!(matches!(found(format!("x, x - {modulus}")).1, Found::Open));
}

#[test]
fn many_variables_take_lemmas_and_strangers_take_arguments_of_their_own() {
    let system: System = "a + 2*b + 2*c + 2*d + 2*e - 1, a^2 + 2*b^2 + 2*c^2 + 2*d^2 + 2*e^2 - a, \
        2*a*b + 2*b*c + 2*c*d + 2*d*e - b, b^2 + 2*a*c + 2*b*d + 2*c*e - c, \
        2*b*c + 2*a*d + 2*b*e - d, u*v - a, v*w - e, u^2 - 1, v - w*u, a + e + 1"
        .parse()
        .unwrap();
    let proof = proved(&system);
    let premises = || steps(&proof).flat_map(|step| &step.terms).map(|term| &term.0);
    assert!(premises().any(|premise| matches!(premise, Premise::Lemma(_))));
    assert!(proof.arguments.iter().any(|argument| !argument.is_over_z()));
}

#[test]
fn a_lemma_sheds_the_powers_of_an_inequation() {
    let text = "(x - 1)^2*(6*x^2 - x - 3) = 0, (x - 1)^2*(x - 3) = 0, x != 1";
    let proof = proved(&text.parse().unwrap());
    assert!(steps(&proof).any(|step| step.power == 2));
    // At x = 3 the first factor is 2^2 and the second is 2^4·3.
    assert_eq!(primes(&proof), ["3"]);
}

#[test]
fn of_many_minors_a_few_are_chosen() {
    // The rational normal quartic, scaled so that it breaks at 7.
    let text = "a*c - b^2, 7*a*d - b*c, a*e - b*d, 7*b*d - c^2, b*e - c*d, c*e - 7*d^2";
    let control = Control::default();
    let locus = pose(text.parse().unwrap(), &Question::BAD_REDUCTION, Options::default(), &control);
    let prover = prover(&locus.unwrap());
    assert!(prover.charts(&control).unwrap()[0].jacobian.is_some());
    assert_eq!(primes(&prover.prove(&control).unwrap().unwrap()), ["7"]);
}

#[test]
fn a_point_is_found_where_the_prime_field_has_none_or_the_zeros_are_too_many() {
    let cases = [
        ("2, x*y = z, x*(x + 1)*(x^2 + x + 1) != 0, y^2 + y != 0", vec!["2"]),
        // Of a, b, c and d, any three can be scaled to 1.
        ("a*d + b*c = 0, a*d - 2*b*c = 0, a*b*c*d != 0", vec!["3"]),
        ("x^100000, x^99999 - 6", vec!["2", "3"]),
        ("x^2 + y^2 + 1, 2^127 - 1", vec!["170141183460469231731687303715884105727"]),
    ];
    for (text, wanted) in cases {
        assert_eq!(primes(&proved(&text.parse().unwrap())), wanted, "{text}");
    }
}
