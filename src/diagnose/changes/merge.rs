//! Which calls a merge goes back to, and the share of each.
//!
//! Say μ sheets of the result land on one place. If at an earlier stage the ancestors' reductions
//! pass through it a times with multiplicities, and b times without, then μ·b/a of the sheets would
//! have stayed apart had nothing else gone wrong. Each call takes what it costs of that number.

use super::cell::Cell;
use super::stage::Ancestors;
use super::{Host, Incident, Traced};
use crate::algebra::field::Field;
use crate::diagnose::lineage::Member;
use crate::diagnose::reduction::{Locus, Reducer, Unanswered, on_uniform_parts};
use crate::geometry::Attempt;
use crate::trace::{Cause, ChangeKind};

/// The cells through a place, each with how often it passes.
struct Crowd<K: Field>(Vec<(Cell<K>, usize)>);

impl<K: Field> Crowd<K> {
    /// How many of `sheets` are still apart.
    fn apart(&self, sheets: usize) -> usize {
        let without: usize = self.0.iter().map(|(_, order)| order).sum();
        let with: usize = self.0.iter().map(|(cell, order)| order * cell.multiplicity()).sum();
        if with == without { sheets } else { (sheets * without).div_ceil(with).min(sheets - 1) }
    }
}

/// A call at which sheets are lost.
#[derive(Clone)]
enum Suspect<K: Field> {
    /// The cut that makes a multiple cell of a stage.
    Cut(usize, Cell<K>),
    /// The union at a stage, of an inherited component with a new one.
    Union(usize),
}

impl<K: Field> Reducer<'_, K> {
    /// The shares of a multiple cell of the result, the earliest first.
    pub(super) fn merges(&self, cell: &Cell<K>) -> Attempt<Vec<Traced>> {
        let shares = |locus: &Locus<K>| self.merge_shares(&cell.on(locus.clone()));
        Ok(on_uniform_parts(self.field(), cell.locus.clone(), shares)?
            .into_iter()
            .flatten()
            .collect())
    }

    fn merge_shares(&self, cell: &Cell<K>) -> Result<Vec<Traced>, Unanswered<K>> {
        let sheets = cell.multiplicity();
        let concerned = cell.concerned();
        let last = self.shape().equations;
        let mut suspects = vec![(Suspect::Cut(last, cell.clone()), 0)];
        let mut apart = 1;
        // What was still apart before the earliest suspect so far is its share.
        let mut settle = |suspects: &mut Vec<(Suspect<K>, usize)>, before: usize| {
            if let Some((_, share)) = suspects.last_mut().filter(|_| before > apart) {
                *share += before - apart;
                apart = before;
            }
            apart == sheets
        };
        let mut is_certain = true;
        for stage in (1..=last).rev() {
            if self.is_sound(stage, cell.locus.dimension) {
                break;
            }
            let ancestors = match stage == last {
                true => vec![Ancestors { slot: cell.slot, members: concerned.clone() }],
                false => self.ancestors(stage, &concerned)?,
            };
            let members: Vec<_> =
                ancestors.iter().flat_map(|group| group.members.clone()).collect();
            if stage < last && !self.can_follow_all(&members, cell.locus.dimension)? {
                is_certain = false;
                continue;
            }
            let joined = self.crowd(&ancestors, &cell.locus)?.apart(sheets);
            if settle(&mut suspects, joined) {
                break;
            }
            is_certain &= self.is_lineal(stage, &members, &concerned)?;
            let before_union = self.crowd(&self.by_age(stage, ancestors)?, &cell.locus)?;
            if before_union.apart(sheets) > joined {
                suspects.push((Suspect::Union(stage), 0));
                if settle(&mut suspects, before_union.apart(sheets)) {
                    break;
                }
            }
            for (multiple, _) in before_union.0.into_iter().filter(|it| it.0.multiplicity() > 1) {
                if !self.is_inherited(stage, &multiple.members[0].0)? {
                    suspects.push((Suspect::Cut(stage, multiple), 0));
                    break;
                }
            }
        }
        settle(&mut suspects, sheets);

        let result = self.incident(Cause::Collision, cell)?;
        let mut shares = Vec::new();
        for (suspect, share) in suspects.into_iter().rev().filter(|suspect| suspect.1 > 0) {
            let (step, source) = match suspect {
                Suspect::Cut(stage, multiple) => {
                    let multiple = self.narrowed(&multiple, &cell.locus)?;
                    let step = self.cut_step(stage, multiple.locus.dimension);
                    let factors = self.repeated_factors(stage - 1, &cell.locus)?;
                    (step, Incident { factors, ..self.incident(Cause::Collision, &multiple)? })
                }
                Suspect::Union(stage) => match self.fall(stage - 1, &concerned, &cell.locus)? {
                    Some(fall) => fall,
                    None => {
                        is_certain = false;
                        (self.cut_step(stage, cell.locus.dimension), result.clone())
                    }
                },
            };
            let degree = share * cell.locus.degree();
            let kind = ChangeKind::Merged;
            shares.push(Traced { kind, degree, step, is_certain, result: result.clone(), source });
        }
        Ok(shares)
    }

    pub(super) fn can_follow_all(&self, members: &[Member], dimension: usize) -> Attempt<bool> {
        members.iter().try_fold(true, |all, member| Ok(all && self.can_follow(member, dimension)?))
    }

    /// The groups as they enter the union of a stage: each one's inherited members, then its new ones.
    fn by_age(&self, stage: usize, groups: Vec<Ancestors>) -> Attempt<Vec<Ancestors>> {
        let mut parted = Vec::new();
        for group in groups {
            let mut by_age = [Vec::new(), Vec::new()];
            for member in group.members {
                by_age[usize::from(!self.is_inherited(stage, &member)?)].push(member);
            }
            parted.extend(by_age.map(|members| Ancestors { members, ..group }));
        }
        Ok(parted)
    }

    /// Only members of one group can merge.
    fn crowd(&self, groups: &[Ancestors], place: &Locus<K>) -> Result<Crowd<K>, Unanswered<K>> {
        let mut cells = Vec::new();
        for group in groups {
            cells.extend(self.cells(&group.members, group.slot)?);
        }
        // Some cell passes through the place, and if all are alike it does not matter which.
        if cells.len() == 1 || cells.iter().all(|cell| cell.multiplicity() == 1) {
            return Ok(Crowd(cells.into_iter().map(|cell| (cell, 1)).collect()));
        }
        let mut passing = Vec::new();
        for cell in cells {
            let order = self.order(&cell.locus, place)?;
            passing.extend((order > 0).then_some((cell, order)));
        }
        Ok(Crowd(passing))
    }

    /// The `separate` from which, up to stage `last`, one ancestor lies in the reduction of another.
    fn fall(
        &self,
        last: usize,
        concerned: &[Member],
        place: &Locus<K>,
    ) -> Attempt<Option<(usize, Incident)>> {
        let mut first = None;
        for stage in (1..=last).rev() {
            let Some(found) = self.fall_at(stage, concerned, place)? else { break };
            first = Some((stage, found));
        }
        let Some((stage, (fallen, host))) = first else { return Ok(None) };
        let step = self.separate_step(stage, fallen.locus.dimension, host.locus.dimension);
        let member = Some(host.members[0].0.clone());
        let host = Some(Host { place: self.sketch(&host.locus)?, member, birth: None });
        let fallen = self.incident(Cause::Swallowed, &self.narrowed(&fallen, place)?)?;
        Ok(Some((step, Incident { host, ..fallen })))
    }

    /// A cell through the place, and one of higher dimension that holds it.
    fn fall_at(
        &self,
        stage: usize,
        concerned: &[Member],
        place: &Locus<K>,
    ) -> Attempt<Option<(Cell<K>, Cell<K>)>> {
        let mut higher: Vec<Cell<K>> = Vec::new();
        for group in self.ancestors(stage, concerned)? {
            if !self.can_follow_all(&group.members, place.dimension)? {
                return Ok(None);
            }
            let cells = self.cells(&group.members, group.slot)?;
            for (host, cell) in higher.iter().flat_map(|host| cells.iter().map(move |c| (host, c)))
            {
                let [fallen, _] = self.inside(&host.locus, &cell.locus)?;
                if self.inside(&fallen, place)?[0].degree() > 0 {
                    return Ok(Some((cell.on(fallen), host.clone())));
                }
            }
            higher.extend(cells);
        }
        Ok(None)
    }
}
