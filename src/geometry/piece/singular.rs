//! Finding equations of full rank for a piece whose pool lacks them.
//!
//! Such a piece cannot be lifted, but its parent can be cut again along other curves. That gives
//! samples, and the polynomials that vanish on these join the pool.
//!
//! The components of a cut are told apart, from one curve to the next, by their multiplicity and by
//! which coordinates vanish on them. Every sample curve must therefore show as many points of a
//! kind as the first (else `Miss::Refuted`). The search ends: the ideal of a reduced set has full
//! rank at its smooth points, and generic hyperplanes meet no others.

use std::sync::{Arc, Mutex};

use super::{Piece, Pool};
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;
use crate::geometry::curve::Pencil;
use crate::geometry::flat::Flat;
use crate::geometry::{Attempt, Ideal, Miss, Points, Space, Witness, singular_factor};
use crate::parallel::lock;

/// Some points of a cut, on all of which the same coordinates vanish.
struct Stratum<K: Field> {
    multiplicity: usize,
    vanishing: Vec<bool>,
    witness: Witness<K>,
}

impl<K: Field> Stratum<K> {
    fn is(&self, multiplicity: usize, vanishing: &[bool]) -> bool {
        self.multiplicity == multiplicity && self.vanishing == vanishing
    }
}

/// A cut that can be made again.
pub struct Provenance<K: Field> {
    parent: Arc<Piece<K>>,
    cutter: Equation<K>,
    /// All equations up to the cutter, of which the pool has only those that cut something.
    equations: Arc<[Equation<K>]>,
    /// What the cut gave, with the multiplicities.
    zeros: Vec<(usize, Points<K>)>,
    dice: Dice,
    samples: Mutex<Vec<Arc<[Stratum<K>]>>>,
}

#[derive(Clone)]
pub struct Origin<K: Field> {
    pub source: Arc<Provenance<K>>,
    pub multiplicity: usize,
}

impl<K: Field> Provenance<K> {
    pub fn new(
        parent: Arc<Piece<K>>,
        cutter: Equation<K>,
        equations: Arc<[Equation<K>]>,
        zeros: &[(usize, Points<K>)],
        dice: Dice,
    ) -> Self {
        Self { parent, cutter, equations, zeros: zeros.to_vec(), dice, samples: Mutex::default() }
    }

    /// Fails unless the coordinates that vanish at some points of the cut vanish on their components.
    ///
    /// On special hyperplanes a coordinate can be zero at a witness point alone. A random curve
    /// then has fewer points with that pattern.
    fn confirm(&self, space: &Space<K>, multiplicity: usize, vanishing: &[bool]) -> Attempt<()> {
        // Where a variable divides the cutter, its zeros on the parent are whole components.
        let known = self.parent.pool.vanishing(space.dimension);
        let divisor = self.cutter.common_monomial();
        if (0..vanishing.len()).all(|j| !vanishing[j] || known[j] || divisor.exponent(j) > 0) {
            return Ok(());
        }
        let degree = |round| {
            let sample = self.sample(space, round)?;
            let alike = sample.iter().filter(|class| class.is(multiplicity, vanishing));
            Attempt::Ok(alike.map(|class| class.witness.points.degree()).sum::<usize>())
        };
        if degree(0)? == degree(1)? { Ok(()) } else { Err(Miss::Vanishes.into()) }
    }

    /// The cut along the curve with this number, where 0 is its own. They are asked for in order.
    fn sample(&self, space: &Space<K>, round: usize) -> Attempt<Arc<[Stratum<K>]>> {
        let samples = || lock(&self.samples);
        if let Some(known) = samples().get(round) {
            return Ok(known.clone());
        }
        let k = &space.field;
        let parent = &self.parent;
        let dimension = parent.dimension();
        let (pencil, zeros) = match round {
            0 => (Pencil::releasing(k, dimension, dimension - 1), self.zeros.clone()),
            _ => {
                let pencil = Pencil::random(k, dimension, &mut self.dice.fork(round as u64 - 1));
                let count = self.zeros.iter().map(|(m, points)| m * points.degree()).sum();
                let zeros = parent.germ(space)?.cut(&pencil, &self.cutter, count)?;
                (pencil, zeros)
            }
        };
        let hyperplanes = pencil.hyperplanes(k, &parent.witness.hyperplanes, None);
        let mut classes = Vec::new();
        for (multiplicity, points) in zeros {
            classes.extend(points.by_vanishing(k).into_iter().map(|(vanishing, points)| Stratum {
                multiplicity,
                vanishing,
                witness: Witness { hyperplanes: hyperplanes.clone(), points },
            }));
        }
        let mut samples = samples();
        if samples.len() == round {
            samples.push(classes.into());
        }
        Ok(samples[round].clone())
    }
}

impl<K: Field> Origin<K> {
    /// Regular pieces that make up the set of a witness.
    pub fn regularise(
        &self,
        space: &Space<K>,
        witness: &Witness<K>,
        pool: &Pool<K>,
    ) -> Attempt<Vec<Arc<Piece<K>>>> {
        let k = &space.field;
        let mut parts = Vec::new();
        for (vanishing, points) in witness.points.by_vanishing(k) {
            self.source.confirm(space, self.multiplicity, &vanishing)?;
            let mut rest = witness.with(points);
            // Takes off the points where a pool has full rank, and says whether there were any.
            let mut peel = |rest: &mut Witness<K>, pool: &Pool<K>| -> Attempt<bool> {
                let singular = singular_factor(space, rest, pool.iter())?;
                if singular.len() == rest.points.q.len() {
                    return Ok(false);
                }
                let linear = Pool::new(pool.iter().filter(|f| f.degree() <= 1).cloned());
                let regular = rest.with(rest.points.remove(k, &singular));
                let is_linear = regular.points.degree() == 1
                    && Flat::new(space, &regular.hyperplanes, linear.iter())?.free.is_empty();
                parts.push(Piece::regular(regular, if is_linear { linear } else { pool.clone() }));
                rest.points = rest.points.restrict(k, &singular);
                Ok(true)
            };
            peel(&mut rest, &pool.on(k, &vanishing))?;
            if rest.points.degree() == 0 {
                continue;
            }
            let mut pool = pool.with(self.source.equations.iter()).on(k, &vanishing);
            peel(&mut rest, &pool)?;
            while rest.points.degree() > 0 {
                let lacking = pool.clone();
                let mut ideal = self.ideal(space, &vanishing, &lacking);
                loop {
                    let known = ideal.basis.len();
                    ideal.afford()?;
                    ideal.advance()?;
                    pool = pool.with(&ideal.basis[known..]);
                    if ideal.basis.len() > known && peel(&mut rest, &pool)? {
                        break;
                    }
                    // A set is cut out, with full rank, by polynomials of at most its own degree.
                    if ideal.degree
                        > self.source.parent.points().degree() * self.source.cutter.degree()
                    {
                        return Err(Miss::Singular.into());
                    }
                }
            }
        }
        Ok(parts)
    }

    /// The ideal of the components of this multiplicity and pattern on which a pool lacks rank.
    fn ideal<'a>(
        &'a self,
        space: &'a Space<K>,
        vanishing: &'a [bool],
        pool: &'a Pool<K>,
    ) -> Ideal<'a, K> {
        let k = &space.field;
        let mut degree = None;
        Ideal::new(space, move |round| {
            let mut found: Vec<Points<K>> = Vec::new();
            for class in self.source.sample(space, round)?.iter() {
                if class.is(self.multiplicity, vanishing) {
                    let points = &class.witness.points;
                    let witness =
                        class.witness.with(points.restrict(k, &points.zeros(space, pool.iter())));
                    if witness.points.degree() > 0 {
                        found.push(
                            points.restrict(k, &singular_factor(space, &witness, pool.iter())?),
                        );
                    }
                }
            }
            found.retain(|points| points.degree() > 0);
            let count: usize = found.iter().map(Points::degree).sum();
            if count > 0 && *degree.get_or_insert(count) == count {
                Ok(found)
            } else {
                Err(Miss::Refuted.into())
            }
        })
    }
}
