//! The fates of a value, while they are still held on the hyperplanes of a run.

use super::{Evaluation, Fate, FateKind, Identity, Landing, Writing};
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::sparse::Polynomial;
use crate::decompose::{Op, Role, Slot};
use crate::describe::{Sketch, ValueOnSet, norm};
use crate::diagnose::changes::Cell;
use crate::diagnose::lineage::Member;
use crate::diagnose::reduction::{Locus, Reducer, Setting, Unanswered, on_uniform_parts};
use crate::geometry::{Attempt, Miss, Setback};
use crate::trace::{Component, Share};

/// A fate before it is written out.
pub struct Strand<K: Field> {
    pub kind: FateKind,
    /// Each with the degree of what is concerned.
    pub members: Vec<(Member, usize)>,
    /// Nothing at infinity.
    pub locus: Option<Locus<K>>,
    host: Option<Sketch>,
    inequation: Option<usize>,
}

impl<K: Field> Strand<K> {
    fn new(kind: FateKind, members: Vec<(Member, usize)>, locus: Option<Locus<K>>) -> Self {
        Self { kind, members, locus, host: None, inequation: None }
    }

    fn of_cell(kind: FateKind, cell: &Cell<K>) -> Self {
        Self::new(kind, cell.shares(), Some(cell.locus.clone()))
    }

    pub fn dimension(&self) -> usize {
        let over_q = self.members.first().map(|member| member.0.sketch.dimension);
        over_q.or(self.locus.as_ref().map(|locus| locus.dimension)).unwrap_or(0)
    }

    /// That over Q, and that of the place.
    pub fn degrees(&self) -> [usize; 2] {
        let over_q = self.members.iter().map(|member| member.1).sum();
        [over_q, self.locus.as_ref().map_or(0, Locus::degree)]
    }
}

impl<K: Field> Reducer<'_, K> {
    /// Whether the reduction of a value takes no limit of a large set.
    pub(super) fn is_cheap(&self, slot: Slot) -> Attempt<bool> {
        let whole = self.setting.lineage.whole(slot);
        Ok(self.setting.lineage.splits(&whole) || self.is_affordable(&whole)?)
    }

    pub(super) fn strands(&self, slot: Slot) -> Attempt<Vec<Strand<K>>> {
        let k = self.field();
        let modular = self.modular(slot);
        let members = self.setting.lineage.members(slot, self.setting.budget)?;
        let mut strands = Vec::new();
        for member in &members {
            let escape = self.escape(member, slot)?;
            strands.extend(escape.map(|it| Strand::new(FateKind::Escaped, it.members, None)));
        }
        let mut new = Locus::of_set(&self.space, modular.clone());
        for cell in self.cells(&members, slot)? {
            [_, new] = new.split(k, &cell.locus.q);
            let is_kept = modular.within(k, &cell.locus.q).degree() > 0;
            if is_kept && cell.multiplicity() == 1 {
                strands.push(Strand::of_cell(FateKind::Same, &cell));
                continue;
            }
            for locus in self.components(&cell.locus)? {
                let lacking = |locus: &Locus<K>| self.lacking(&cell.on(locus.clone()));
                match is_kept {
                    true => strands.push(Strand::of_cell(FateKind::Merged, &cell.on(locus))),
                    false => strands.extend(on_uniform_parts(k, locus, lacking)?),
                }
            }
        }
        for (kind, part) in self.arrivals(slot, new)? {
            for locus in self.components(&part)? {
                strands.push(Strand::new(kind, Vec::new(), Some(locus)));
            }
        }
        Ok(strands)
    }

    /// Of what an output has modulo p only, that which over Q is in the call's other output, and the
    /// rest.
    fn arrivals(&self, slot: Slot, new: Locus<K>) -> Attempt<Vec<(FateKind, Locus<K>)>> {
        let (kind, role) = match (slot.role, self.shape().call(slot.step).map(|call| call.op)) {
            (Role::Zero, _) => (FateKind::Absorbed, Role::Proper),
            (Role::Dropped, Some(Op::Exclude)) => (FateKind::Excluded, Role::Kept),
            (Role::Dropped, _) => (FateKind::Swallowed, Role::Kept),
            _ => return Ok(vec![(FateKind::New, new)]),
        };
        let other = Slot { role, ..slot };
        if new.degree() == 0 || self.rational_degree(other) == 0 {
            return Ok(vec![(FateKind::New, new)]);
        }
        let reduction = self.finite_part(&self.setting.lineage.whole(other))?;
        let [moved, rest] = new.split(self.field(), &reduction);
        Ok(vec![(kind, moved), (FateKind::New, rest)])
    }

    /// Where a cell has gone that the value over F_p lacks.
    fn lacking(&self, cell: &Cell<K>) -> Result<Strand<K>, Unanswered<K>> {
        let slot = cell.slot;
        let shape = self.shape();
        let call = shape.call(slot.step).ok_or(Setback::from(Miss::Refuted))?;
        if slot.role == Role::Proper {
            let zero = Locus::of_set(&self.space, self.modular(Slot { role: Role::Zero, ..slot }));
            if zero.degree() > 0 && self.order(&zero, &cell.locus)? > 0 {
                return Ok(Strand::of_cell(FateKind::Absorbed, cell));
            }
        }
        let excluded = || -> Result<_, Unanswered<K>> {
            let inequation = self.excluded(cell)?.inequation;
            Ok(Strand { inequation, ..Strand::of_cell(FateKind::Excluded, cell) })
        };
        // Once the inequations have been held against a value they come first, as in the balance.
        let stage = match call.op {
            Op::SeparateHypersurface => Some(call.i),
            Op::Exclude => Some(call.i + 1),
            _ => None,
        };
        if let Some(stage) = stage {
            let [ruled_out, _] = self.sift(stage, slot, &cell.locus)?;
            if self.order(&ruled_out, &cell.locus)? > 0 {
                return excluded();
            }
        }
        for higher in (call.k + 1..=shape.dimension).rev() {
            let part =
                stage.map_or(Some(shape.separated(call.i, higher)), |j| shape.part(j, higher));
            let hosts = self.hosts_in(part, &cell.locus)?;
            let hosts: Vec<_> = hosts.iter().map(|it| self.sketch(it)).collect::<Attempt<_>>()?;
            if let Some(host) = hosts.into_iter().min_by_key(Sketch::rank) {
                return Ok(Strand {
                    host: Some(host),
                    ..Strand::of_cell(FateKind::Swallowed, cell)
                });
            }
        }
        // What solves the equations modulo p and is nowhere in the run has been excluded earlier.
        if shape.excludes { excluded() } else { Err(Setback::from(Miss::Refuted).into()) }
    }

    /// The components that a strand lands on, the simplest first. A large one that stays is whole.
    fn landings(&self, strand: &Strand<K>) -> Attempt<Vec<(Locus<K>, Sketch)>> {
        let Some(locus) = &strand.locus else { return Ok(Vec::new()) };
        let is_split =
            strand.kind == FateKind::Same && locus.degree() <= self.setting.lineage.max_degree;
        let mut landings = Vec::new();
        for part in if is_split { self.components(locus)? } else { vec![locus.clone()] } {
            let sketch = self.sketch(&part)?;
            landings.push((part, sketch));
        }
        landings.sort_by_cached_key(|landing| landing.1.rank());
        Ok(landings)
    }

    pub(super) fn written(&self, strand: &Strand<K>, writing: Writing) -> Attempt<Fate> {
        let Setting { lineage, budget, .. } = self.setting;
        let mut sources = Vec::new();
        for (member, degree) in &strand.members {
            let component = lineage.sketch(member, budget)?.text(writing.names);
            sources.push(Share { component, degree: *degree });
        }
        let mut landings = Vec::new();
        for (locus, sketch) in self.landings(strand)? {
            let form = self.form(&locus, &sketch, writing.max_terms)?;
            landings.push(Landing { component: sketch.text(writing.names), form });
        }
        let [over_q, place] = strand.degrees();
        Ok(Fate {
            kind: strand.kind,
            is_kept: over_q == 0 || matches!(strand.kind, FateKind::Same | FateKind::Merged),
            sources,
            landings,
            multiplicity: over_q.checked_div(place).unwrap_or(0),
            host: strand.host.as_ref().map(|host| host.text(writing.names)),
            inequation: strand.inequation,
            members: strand.members.iter().map(|member| member.0.clone()).collect(),
        })
    }

    pub(in crate::diagnose) fn fates(
        &self,
        slot: Slot,
        insists: bool,
        writing: Writing,
    ) -> Attempt<Option<Vec<Fate>>> {
        if !insists && !self.is_cheap(slot)? {
            return Ok(None);
        }
        let mut fates = Vec::new();
        for strand in self.strands(slot)? {
            fates.push(self.written(&strand, writing)?);
        }
        Ok(Some(in_order(fates)))
    }

    /// Fails, as a bad draw, if the value has no such fate on these hyperplanes.
    pub(super) fn strand(
        &self,
        slot: Slot,
        identity: &Identity,
        names: &[String],
    ) -> Attempt<Strand<K>> {
        for strand in self.strands(slot)? {
            let has_the_members = strand.members.iter().map(|it| &it.0.id).eq(&identity.members);
            if has_the_members && self.identity(&strand, names)? == *identity {
                return Ok(strand);
            }
        }
        Err(Miss::Refuted.into())
    }

    pub(super) fn identity(&self, strand: &Strand<K>, names: &[String]) -> Attempt<Identity> {
        Ok(self.written(strand, Writing { names, max_terms: 0 })?.identity())
    }

    pub(in crate::diagnose) fn evaluate(
        &self,
        slot: Slot,
        identity: &Identity,
        f: &Polynomial,
        names: &[String],
    ) -> Attempt<Vec<Evaluation>> {
        let mut values = Vec::new();
        for (locus, sketch) in self.landings(&self.strand(slot, identity, names)?)? {
            let value = match ValueOnSet::at_point(&sketch, f) {
                Some(value) => value,
                None if self.is_within_reach(&locus) => ValueOnSet::on(&self.subject(&locus)?, f)?,
                None => ValueOnSet::zeros(&self.space, &self.points(&locus)?, f),
            };
            let k = self.field();
            let points = (locus.dimension == 0 && locus.degree() > 1)
                .then(|| self.points(&locus))
                .transpose()?;
            let norm = points
                .map(|it| k.base().signed(&k.coordinate(&norm(&self.space, &it, f), 0)).into());
            values.push(Evaluation { component: sketch.text(names), value, norm });
        }
        Ok(values)
    }
}

/// An order that does not depend on the hyperplanes.
fn in_order(mut fates: Vec<Fate>) -> Vec<Fate> {
    fates.sort_by_cached_key(|fate| {
        let place = fate.landings.first().map(|landing| {
            let Component { degree, equations, .. } = &landing.component;
            (*degree, equations.generators.clone())
        });
        (fate.kind, fate.identity().members, place)
    });
    fates
}
