//! What a set over Q becomes modulo p, without its Chow form.
//!
//! The forms of a run over F_p(ζ) are lifted to Z[ζ]. The Chow form over Q at these forms, with T
//! less the last one in its place, is a polynomial in T over Z[ζ]. Made primitive and reduced, it
//! is the *limit*: its roots are the points of the modular witness that the set falls onto.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::algebra::dense::{self, Dense};
use crate::algebra::dice::Dice;
use crate::algebra::field::{AnyField, Field, PrimeField, Word, with_field};
use crate::algebra::integer::{Prime, content};
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Polynomial;
use crate::decompose::{Profile, Purpose, Rational, Run, Slot};
use crate::describe::Selection;
use crate::geometry::{Attempt, Budget, Form, Miss};

/// Over a large prime field the forms have coefficients below this, which keeps the limit short.
const DIGIT_BOUND: u64 = 1 << 44;

/// The degrees of what becomes of a set.
#[derive(Clone, Debug)]
pub struct Fate {
    /// What stays at finite distance, with multiplicities.
    pub finite: usize,
    /// The same without multiplicities.
    pub distinct: usize,
    /// What lands on the modular set that was asked about.
    pub inside: usize,
    /// The other sets asked about with which it shares a component.
    pub meets: Vec<usize>,
    /// The lists of equations that vanish, modulo p, on some of what lands inside.
    pub hosts: Vec<usize>,
}

/// Some sets over Q of one dimension, and a set modulo p to hold them against.
pub struct Question<'a> {
    pub sets: &'a [Selection],
    pub dimension: usize,
    pub modular: Slot,
    pub hosts: &'a [&'a [Polynomial]],
}

pub trait Limiter: Send + Sync {
    fn fates(
        &self,
        rational: &Rational,
        question: &Question,
        budget: &Budget,
    ) -> Attempt<Vec<Fate>>;
    /// Two sets that differ look the same by a chance of their degree in 2 to this power.
    fn bits(&self) -> u64;
}

/// One choice of forms for a prime whose run has the degrees `modular`.
pub fn limiter(
    rational: &Rational,
    prime: &Prime,
    modular: &Profile,
    dice: Dice,
    budget: &Budget,
) -> Attempt<Box<dyn Limiter>> {
    let (field, order) = AnyField::cyclotomic(prime);
    with_field!(&field, k => Ok(Box::new(Lifted::new(k, order, rational, modular, dice, budget)?)))
}

struct Lifted<K: Field> {
    run: Run<K>,
    /// The order of ζ.
    order: u64,
    /// For each form, each coefficient as a polynomial in ζ.
    frame: Vec<Vec<Vec<i64>>>,
    /// Runs over Q whose fields hold ζ, unless it is -1.
    with_roots: Option<Rational>,
}

fn frame_at<K: Field>(k: &K, frame: &[Vec<Vec<i64>>], root: &K::Element) -> Vec<Form<K>> {
    let element = |digits: &Vec<i64>| dense::evaluate(k, &Form::of_integers(k, digits).0, root);
    frame.iter().map(|form| Form(form.iter().map(element).collect())).collect()
}

impl<K: Field> Lifted<K> {
    fn new(
        k: &K,
        order: u64,
        rational: &Rational,
        modular: &Profile,
        mut dice: Dice,
        budget: &Budget,
    ) -> Attempt<Self> {
        let bound = k.characteristic().to_u64().map_or(DIGIT_BOUND, |p| p.min(DIGIT_BOUND));
        let forms = 0..=rational.problem.variables;
        let mut coefficient = |_| (0..k.degree()).map(|_| dice.below(bound) as i64).collect();
        let frame: Vec<Vec<_>> =
            forms.clone().map(|_| forms.clone().map(&mut coefficient).collect()).collect();
        let reduced = Some(frame_at(k, &frame, &k.generator()));
        let run = rational.problem.run(k, reduced, dice, budget, Purpose::Match(modular))?;
        Ok(Self { run, order, frame, with_roots: (order > 2).then(|| rational.with_roots(order)) })
    }

    fn limit(
        &self,
        rational: &Rational,
        selection: &Selection,
        dimension: usize,
        budget: &Budget,
    ) -> Attempt<Dense<K>> {
        let (k, width) = (&self.run.field, self.order as usize - 1);
        let exact = self.with_roots.as_ref().unwrap_or(rational).reconstruct(
            budget,
            &|space, run, _| {
                let (l, set) = (&space.field, selection.set(space, run)?);
                let roots = roots_of_unity(l, self.order);
                // The inverse Fourier transform, with 0 for the value at 1.
                let mut sums = vec![vec![0; width + 1]; set.degree() + 1];
                for j in 1..=width {
                    let forms = frame_at(l, &self.frame[..=dimension], &roots[j]);
                    let values =
                        set.chow_polynomial(space, &forms[..dimension], &forms[dimension])?;
                    let inverses: Vec<_> =
                        (0..=width).map(|i| roots[i * (width + 1 - j) % (width + 1)]).collect();
                    sums.iter_mut()
                        .zip(&values)
                        .for_each(|(sum, value)| l.add_scaled(sum, value, &inverses));
                }
                let digits =
                    sums.iter().flat_map(|sum| sum[..width].iter().map(|c| l.sub(c, &sum[width])));
                let digits = dense::monic(l, &dense::trimmed(l, digits.collect()));
                Ok((digits.len(), digits))
            },
        )?;
        let divisor = content(&exact.numerators);
        let element = |digits: &[BigInt]| {
            let digits: Vec<_> =
                digits.iter().map(|c| k.embed(&k.base().residue(&(c / &divisor)))).collect();
            dense::evaluate(k, &digits, &k.generator())
        };
        let limit = dense::trimmed(k, exact.numerators.chunks(width).map(element).collect());
        if limit.is_empty() { Err(Miss::Vanishes.into()) } else { Ok(limit) }
    }
}

/// The powers of an element of prime order.
fn roots_of_unity(l: &Word, order: u64) -> Vec<u64> {
    let mut candidates = (2..).map(|a| l.power(a, (l.modulus() - 1) / order));
    let root = candidates.find(|&root| root != 1).unwrap_or(1);
    (0..order).map(|exponent| l.power(root, exponent)).collect()
}

impl<K: Field> Limiter for Lifted<K> {
    fn fates(
        &self,
        rational: &Rational,
        question: &Question,
        budget: &Budget,
    ) -> Attempt<Vec<Fate>> {
        let (k, modular) = (&self.run.field, self.run.set(question.modular));
        let space = rational.problem.space(k, budget);
        let limit = |selection| self.limit(rational, selection, question.dimension, budget);
        let limits: Vec<_> = question.sets.iter().map(limit).collect::<Attempt<_>>()?;
        let fate = |(own, limit): (usize, &Dense<K>)| {
            let [inside, _] = modular.split(k, |_| limit.clone());
            let holds = |&host: &usize| {
                let equations: Vec<_> =
                    question.hosts[host].iter().map(|f| Reduced::new(k.base(), f)).collect();
                inside.pieces.iter().any(|piece| piece.points().zeros(&space, &equations).len() > 1)
            };
            let meets =
                |&other: &usize| other != own && dense::gcd(k, limit, &limits[other]).len() > 1;
            Fate {
                finite: limit.len() - 1,
                distinct: dense::squarefree(k, limit).iter().map(|factor| factor.1.len() - 1).sum(),
                inside: inside.degree(),
                meets: (0..limits.len()).filter(meets).collect(),
                hosts: (0..question.hosts.len()).filter(holds).collect(),
            }
        };
        Ok(limits.iter().enumerate().map(fate).collect())
    }

    fn bits(&self) -> u64 {
        self.run.field.bits().min(DIGIT_BOUND.ilog2().into())
    }
}
