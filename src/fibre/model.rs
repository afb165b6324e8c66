//! The model over Z that some equations give, and its fibres.

use super::closed::{ClosedPoint, closed_points};
use super::components::Factoring;
use super::ideal::ModularIdeal;
use super::local::Neighbourhood;
use super::{FibreComponent, Singularity, SingularityType, SpecialFibre, curve, heavy};
use crate::algebra::dice::Dice;
use crate::algebra::integer::Prime;
use crate::algebra::sparse::Polynomial;
use crate::decompose::WorkingPrimes;
use crate::error::{Error, Result, unless_beyond_reach};
use crate::geometry::Budget;
use crate::system::System;

/// For a set that is smooth over Q.
pub struct IntegralModel<'a> {
    /// Its singular locus, with enough minors for the primes that are asked about.
    system: &'a System,
    codimension: usize,
    seed: u64,
    budget: &'a Budget,
}

impl<'a> IntegralModel<'a> {
    /// Nothing unless the system is a singular locus with no inequation and no number field.
    pub fn new(system: &'a System, seed: u64, budget: &'a Budget) -> Option<Self> {
        let smooth = system.smooth.filter(|_| system.nonzero.is_empty() && system.field.is_none());
        Some(Self { system, codimension: smooth?.codimension, seed, budget })
    }

    pub fn dimension(&self) -> usize {
        self.system.dimension() - self.codimension
    }

    /// That of a curve which is a complete intersection.
    pub fn genus(&self) -> Option<u128> {
        let is_known = self.dimension() == 1 && self.system.is_complete_intersection();
        is_known.then(|| curve::genus(self.system))
    }

    /// That of the variety, in a projective space without weights.
    pub fn degree(&self) -> Result<usize> {
        let equations = self.system.own_equations();
        if self.system.is_complete_intersection() {
            return Ok(equations.iter().map(Polynomial::degree).fold(1, usize::saturating_mul));
        }
        let size = self.ideal(equations, &self.stand_in())?.size(self.budget)?;
        Ok(size.map_or(0, |size| size.1))
    }

    pub fn fibre(&self, prime: &Prime) -> Result<SpecialFibre> {
        let system = self.system;
        system.check_minors()?;
        let mut strata = Vec::new();
        let mut singular_dimension = None;
        let units = system.units().into_iter().map(Some);
        for unit in if system.is_projective { units.collect() } else { vec![None] } {
            let pins = unit.map(|unit| system.stratum(unit)).unwrap_or_default();
            let ideal = self.ideal(&[&pins[..], &system.polynomials].concat(), prime)?;
            if let Some((dimension, _)) = ideal.size(self.budget)? {
                singular_dimension = singular_dimension.max(Some(dimension));
                strata.push((unit, ideal));
            }
        }
        let is_finite = singular_dimension.unwrap_or(0) == 0;
        let is_flat = is_finite && self.is_flat(prime)?;
        let mut fibre = SpecialFibre {
            prime: prime.clone(),
            singular_dimension,
            points: is_finite.then(|| self.points(&strata, prime, is_flat)).transpose()?,
            components: None,
            is_semistable: None,
            toric_rank: None,
        };
        if system.is_projective && self.dimension() == 1 {
            fibre.is_semistable = is_semistable(&fibre, is_flat);
            if fibre.is_semistable == Some(true) {
                fibre.toric_rank = unless_beyond_reach(self.toric_rank(&fibre))?;
            }
        }
        if let ([form], 1, true) = (system.own_equations(), self.codimension, system.is_projective)
            && !prime.divides(&form.content())
        {
            fibre.components = unless_beyond_reach(self.components(form, &fibre))?;
        }
        Ok(fibre)
    }

    fn ideal(&self, equations: &[Polynomial], prime: &Prime) -> Result<ModularIdeal> {
        ModularIdeal::new(self.system.variables.len(), equations, prime, self.seed, self.budget)
    }

    fn factoring(&self, prime: &'a Prime) -> Factoring<'a> {
        Factoring { system: self.system, prime, seed: self.seed, budget: self.budget }
    }

    /// A random prime of 62 bits, whose fibre stands for that over Q.
    fn stand_in(&self) -> Prime {
        let words = self.system.own_equations().iter().flat_map(Polynomial::words);
        let field = WorkingPrimes::Many.draw(1, &mut Dice::keyed(self.seed, words));
        Prime::new(field.modulus()).expect("a working prime is prime")
    }

    /// Whether the model is known to be flat, given that the fibre has its dimension.
    fn is_flat(&self, prime: &Prime) -> Result<bool> {
        let system = self.system;
        if system.is_complete_intersection() || !system.is_projective || system.is_weighted() {
            return Ok(system.is_complete_intersection());
        }
        let poles = |prime: &Prime| -> Result<_> {
            Ok(self.ideal(system.own_equations(), prime)?.hilbert_series(self.budget)?.poles())
        };
        Ok(poles(prime)? == poles(&self.stand_in())?)
    }

    fn points(
        &self,
        strata: &[(Option<usize>, ModularIdeal)],
        prime: &Prime,
        is_flat: bool,
    ) -> Result<Vec<Singularity>> {
        let system = self.system;
        let mut found = Vec::new();
        for (unit, ideal) in strata {
            let points = closed_points(ideal, prime, self.seed, self.budget)?;
            if unit.is_some_and(|unit| system.weight(unit) > 1) {
                let degrees = heavy::degrees(&points, &system.weights).into_iter();
                found.extend(degrees.map(|degree| Singularity { degree, ..Default::default() }));
                continue;
            }
            let moving: Vec<_> = (0..ideal.variables).filter(|&j| Some(j) != *unit).collect();
            for point in &points {
                let near = Neighbourhood {
                    equations: system.own_equations(),
                    codimension: self.codimension,
                    moving: &moving,
                    seed: self.seed,
                    point,
                    budget: self.budget,
                };
                found.push(near.singularity(is_flat)?);
            }
        }
        found.sort_by_cached_key(|it| (it.position.is_none(), it.degree, it.position.clone()));
        Ok(found)
    }

    /// For a semistable fibre.
    fn toric_rank(&self, fibre: &SpecialFibre) -> Result<usize> {
        let system = self.system;
        let positions = fibre.singularities().iter().filter_map(|it| it.position.as_ref());
        let nodes: Vec<_> = positions.map(|it| ClosedPoint::at(it, &fibre.prime)).collect();
        if system.is_complete_intersection() || nodes.is_empty() {
            return curve::toric_rank(system, &nodes, &self.budget.control);
        }
        let count =
            |prime: &Prime| self.factoring(prime).count(system.own_equations(), self.codimension);
        let components = count(&fibre.prime)?;
        // A reduced fibre of a flat model has as many connected parts as the curve over Q.
        let connected = if components == 1 { 1 } else { count(&self.stand_in())? };
        let rank = (fibre.geometric_points() + connected).checked_sub(components);
        rank.ok_or_else(|| Error::Undecided("the components of a fibre failed their check".into()))
    }

    fn components(&self, form: &Polynomial, fibre: &SpecialFibre) -> Result<Vec<FibreComponent>> {
        let factoring = self.factoring(&fibre.prime);
        match self.is_plainly_irreducible(form, fibre) {
            true => Ok(vec![factoring.plain(form)]),
            false => factoring.factors(form),
        }
    }

    /// Whether the singular points of a hypersurface leave no room for two components to meet.
    fn is_plainly_irreducible(&self, form: &Polynomial, fibre: &SpecialFibre) -> bool {
        let dimension = self.dimension();
        if dimension != 1 || fibre.points.is_none() {
            let least = dimension.checked_sub(1);
            return least.is_some() && fibre.singular_dimension < least;
        }
        let points = fibre.singularities();
        if let Some(rank) = fibre.toric_rank {
            return rank == fibre.geometric_points();
        }
        // Two components of a plane curve of degree d meet d - 1 times at least, and at a point no
        // more often than its length.
        let has_one_branch = |it: &&Singularity| matches!(it.kind, Some(SingularityType::A(n) | SingularityType::E(n)) if n % 2 == 0);
        let meetings = points.iter().filter(|it| !has_one_branch(it));
        let most: Option<usize> = meetings.map(|it| Some(it.degree * it.length?)).sum();
        most == Some(0)
            || (!self.system.is_weighted() && most.is_some_and(|most| most + 1 < form.degree()))
    }
}

/// Nothing where a point could not be examined.
fn is_semistable(fibre: &SpecialFibre, is_flat: bool) -> Option<bool> {
    let Some(points) = &fibre.points else { return Some(false) };
    let is_worse = |it: &Singularity| it.length.is_some() && it.kind != Some(SingularityType::NODE);
    match points.iter().any(is_worse) {
        _ if !is_flat => None,
        true => Some(false),
        false => points.iter().all(|it| it.length.is_some()).then_some(true),
    }
}

impl SpecialFibre {
    /// None if they are infinitely many.
    pub fn singularities(&self) -> &[Singularity] {
        self.points.as_deref().unwrap_or_default()
    }

    fn geometric_points(&self) -> usize {
        self.singularities().iter().map(|point| point.degree).sum()
    }

    /// The singular point of this degree at which some polynomials vanish, and a variable does not.
    pub fn singularity_on(
        &self,
        equations: &[Polynomial],
        degree: usize,
        unit: Option<usize>,
    ) -> Option<&Singularity> {
        self.singularities().iter().filter(|it| it.degree == degree).find(|singularity| {
            singularity.position.as_ref().is_some_and(|position| {
                let point = ClosedPoint::at(position, &self.prime);
                unit.is_none_or(|j| !point.coordinates[j].is_empty())
                    && equations.iter().all(|f| point.value(f).is_empty())
            })
        })
    }

    /// Whether a model of the same curve may have a better fibre.
    pub fn may_be_improved(&self) -> bool {
        let is_regular =
            |points: &Vec<Singularity>| points.iter().all(|point| point.is_regular == Some(true));
        self.singular_dimension.is_some()
            && self.is_semistable != Some(true)
            && !self.points.as_ref().is_some_and(is_regular)
    }
}
