//! Where what leaves for infinity first does so.

use num_bigint::BigInt;

use super::stage::Ancestors;
use super::{Incident, Traced};
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::integer::without_content;
use crate::algebra::reduced::Reduced;
use crate::decompose::Slot;
use crate::diagnose::lineage::Member;
use crate::diagnose::reduction::{Locus, Reducer, Unanswered, on_uniform_parts};
use crate::geometry::{Attempt, Miss};
use crate::trace::{Cause, ChangeKind};

/// Whether an ancestor's reduction has a component at infinity through the place in question.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Trouble {
    No,
    Unknown,
    /// It has components at infinity, which were not examined.
    Somewhere,
    Yes,
}

/// A rational point of projective space, with 1 as its last entry that is not 0.
fn normalised<K: Field>(k: &K, point: Vec<K::Element>) -> Attempt<Vec<BigInt>> {
    let scale = point.iter().rev().find_map(|x| k.inverse(x)).ok_or(Miss::Vanishes)?;
    Ok(point.iter().map(|x| k.base().signed(&k.coordinate(&k.mul(x, &scale), 0))).collect())
}

/// The first stage of the trouble, and who has it there.
struct Onset {
    stage: usize,
    slot: Slot,
    member: Member,
    is_certain: bool,
}

/// What a member loses from one onset.
struct Flight<K: Field> {
    start: Onset,
    degree: usize,
    /// Where that goes, unless it is all that escapes.
    places: Option<Vec<Locus<K>>>,
}

impl<K: Field> Reducer<'_, K> {
    /// The degree that a member loses to infinity.
    fn escaped(&self, member: &Member) -> Attempt<usize> {
        Ok(member.sketch.degree + 1 - self.finite_part(member)?.len())
    }

    /// That of a member of the value in a slot, unless it keeps its degree.
    pub(in crate::diagnose) fn escape(
        &self,
        member: &Member,
        slot: Slot,
    ) -> Attempt<Option<Incident>> {
        let degree = self.escaped(member)?;
        Ok((degree > 0).then(|| self.escape_of(member, degree, slot)))
    }

    /// The one point at infinity that so many points of a member go to. Beyond a single point, that
    /// is sought for a small member alone. A rational point needs no search.
    pub(super) fn point_at_infinity(
        &self,
        member: &Member,
        degree: usize,
        places: Option<Vec<Locus<K>>>,
    ) -> Attempt<Option<Vec<BigInt>>> {
        let k = self.field();
        let is_sought = member.sketch.dimension == 0 && member.sketch.point.is_none();
        if !is_sought || (degree > 1 && !self.is_small(member)) {
            return Ok(None);
        }
        if self.escaped(member)? == 1 {
            // The one point that escapes outgrows all others in their sum.
            let sum = self.setting.lineage.sum_of_points(member, self.setting.budget)?;
            let residues =
                without_content(&sum).into_iter().map(|x| k.embed(&k.base().residue(&x)));
            return normalised(k, residues.collect()).map(Some);
        }
        let all = || Attempt::Ok(self.infinite_loci(member)?.into_iter().map(|it| it.1).collect());
        let places = places.map_or_else(all, Ok)?;
        if places.iter().map(Locus::degree).sum::<usize>() != 1 {
            return Ok(None);
        }
        let coordinates = self.points(&places[0])?.remove(0).coordinates;
        let value = |x: &Vec<K::Element>| x.first().cloned().unwrap_or_else(|| k.zero());
        normalised(k, coordinates.iter().map(value).collect()).map(Some)
    }

    fn escape_of(&self, member: &Member, degree: usize, slot: Slot) -> Incident {
        Incident {
            cause: Cause::Escape,
            dimension: member.sketch.dimension,
            among: self.rational_degree(slot),
            members: vec![(member.clone(), degree)],
            place: None,
            host: None,
            inequation: None,
            factors: Vec::new(),
            at_infinity: None,
        }
    }

    /// What a final member loses, step by step.
    pub(super) fn escapes(&self, member: &Member, slot: Slot) -> Attempt<Vec<Traced>> {
        let escaped = self.escaped(member)?;
        if escaped == 0 {
            return Ok(Vec::new());
        }
        // The places at infinity take another limit, and mostly make no difference.
        let mut shares = match self.escape_start(member, slot, None) {
            Err(Unanswered::Setback(fault)) => return Err(fault),
            Ok(start) if start.is_certain || !self.is_small(member) => {
                vec![Flight { start, degree: escaped, places: None }]
            }
            _ => self.escape_starts(member, slot)?,
        };
        let key = |flight: &Flight<K>| (flight.start.stage, flight.start.member.id);
        shares.sort_by_cached_key(key);
        shares.dedup_by(|next, kept| {
            let is_alike = key(next) == key(kept);
            if is_alike {
                kept.degree += next.degree;
                kept.start.is_certain &= next.start.is_certain;
                kept.places.get_or_insert_default().extend(next.places.take().unwrap_or_default());
            }
            is_alike
        });
        let traced = |Flight { start, degree, places }: Flight<K>| {
            let at_infinity = self.point_at_infinity(member, degree, places)?;
            // How much a large ancestor loses may be unknown, and is then given as 0.
            let is_known = self.is_affordable(&start.member)?;
            let lost = if is_known { self.escaped(&start.member)? } else { 0 };
            Ok(Traced {
                kind: ChangeKind::Escaped,
                degree,
                step: self.cut_step(start.stage, start.member.sketch.dimension),
                is_certain: start.is_certain,
                result: Incident { at_infinity, ..self.escape_of(member, degree, slot) },
                source: self.escape_of(&start.member, lost, start.slot),
            })
        };
        shares.into_iter().map(traced).collect()
    }

    fn is_small(&self, member: &Member) -> bool {
        member.sketch.degree <= self.setting.lineage.max_degree
    }

    /// One for each place at infinity.
    fn escape_starts(&self, member: &Member, slot: Slot) -> Attempt<Vec<Flight<K>>> {
        let mut shares = Vec::new();
        for (multiplicity, locus) in self.infinite_loci(member)? {
            shares.extend(on_uniform_parts(self.field(), locus, |locus| {
                let start = self.escape_start(member, slot, Some(locus))?;
                let degree = multiplicity * locus.degree();
                Ok(Flight { start, degree, places: Some(vec![locus.clone()]) })
            })?);
        }
        Ok(shares)
    }

    fn escape_start(
        &self,
        member: &Member,
        slot: Slot,
        place: Option<&Locus<K>>,
    ) -> Result<Onset, Unanswered<K>> {
        let last = self.shape().equations;
        let mut start = Onset { stage: last, slot, member: member.clone(), is_certain: true };
        for stage in (1..last).rev() {
            if self.is_sound(stage, member.sketch.dimension) {
                break;
            }
            let mut worst = (Trouble::No, None);
            for Ancestors { slot, members } in
                self.ancestors(stage, std::slice::from_ref(member))?
            {
                for ancestor in members.into_iter().filter(|_| !(self.setting.is_same)(slot)) {
                    // Once the stretch is in doubt, no dear test can make it certain.
                    let place = place.filter(|_| start.is_certain);
                    let trouble = self.trouble(stage, &ancestor, member, place)?;
                    if trouble > worst.0 {
                        worst = (trouble, Some((slot, ancestor)));
                    }
                }
            }
            let (trouble, Some((slot, ancestor))) = worst else { break };
            start.is_certain &= trouble == Trouble::Yes;
            if trouble > Trouble::Unknown {
                start = Onset { stage, slot, member: ancestor, ..start };
            }
        }
        Ok(start)
    }

    fn trouble(
        &self,
        stage: usize,
        ancestor: &Member,
        member: &Member,
        place: Option<&Locus<K>>,
    ) -> Result<Trouble, Unanswered<K>> {
        let Member { sketch, is_irreducible, .. } = ancestor;
        let is_exact = *is_irreducible && member.is_irreducible;
        if ancestor.id == member.id || (is_exact && sketch.dimension == member.sketch.dimension) {
            return Ok(Trouble::Yes);
        }
        let escaped = self.is_affordable(ancestor)?.then(|| self.escaped(ancestor)).transpose()?;
        let is_hypersurface = sketch.dimension + 1 == self.space.dimension;
        let doubt = match escaped {
            Some(0) => return Ok(Trouble::No),
            // Then its reduction is all at infinity, or has the whole hyperplane there.
            Some(degree) if degree == sketch.degree || (is_exact && is_hypersurface) => {
                return Ok(Trouble::Yes);
            }
            Some(_) => Trouble::Somewhere,
            None => Trouble::Unknown,
        };
        let Some(place) = place else { return Ok(doubt) };
        if self.is_beyond_the_finite(stage, place)? {
            return Ok(Trouble::Yes);
        }
        if !is_exact || !self.is_small(ancestor) {
            return Ok(doubt);
        }
        for (_, host) in self.infinite_loci(ancestor)? {
            if self.order(&host, place)? > 0 {
                return Ok(Trouble::Yes);
            }
        }
        Ok(Trouble::No)
    }

    /// Whether no finite solution of a stage's equations modulo p comes near a place at infinity.
    /// The reduction of an ancestor passes through it all the same.
    fn is_beyond_the_finite(&self, stage: usize, place: &Locus<K>) -> Attempt<bool> {
        let base = self.field().base();
        let equations = self.divided_modulo_p(stage)?;
        let tops: Vec<_> =
            equations.iter().map(|g| Reduced::new(base, &g.lift(base).top_form())).collect();
        Ok(self.points(place)?.iter().all(|points| points.zeros(&self.space, &tops).len() == 1))
    }
}
