//! The explanation of each cause.
//!
//! The limit of each component over Q says which one is to blame. Where a set is too large to be
//! split, the sentence speaks of it as a whole.

use super::culprits::components;
use super::evidence::{Evidence, Inquiry};
use super::words::{if_short, named, there, unnamed};
use crate::algebra::sparse::Polynomial;
use crate::decompose::{Call, Role, Slot};
use crate::describe::{Irreducible, Selection};
use crate::diagnose::limit::{Fate, Question};
use crate::diagnose::pair::Pair;
use crate::error::{Error, Result};
use crate::geometry::Budget;
use crate::trace::{Cause, Event, Explanation, Sides};

/// Up to this degree a set that is not split still gets its integer.
const EVIDENCE_DEGREE: usize = 100;

/// A call whose inputs are the same and whose output differs.
pub struct Origin<'a> {
    pair: &'a Pair,
    event: &'a Event,
    inquiry: Inquiry<'a>,
}

/// What happens, up to the colon.
struct Account<'a> {
    story: String,
    evidence: Option<Evidence>,
    culprits: Vec<&'a Irreducible>,
    /// The other components that fare alike.
    others: usize,
}

impl<'a> Origin<'a> {
    pub fn new(pair: &'a Pair, names: &'a [String], event: &'a Event, budget: &'a Budget) -> Self {
        Self {
            pair,
            event,
            inquiry: Inquiry { runs: &pair.rational, prime: &pair.prime, names, budget },
        }
    }

    pub fn explanations(&self) -> Result<Vec<Explanation>> {
        match self.by_components() {
            Err(Error::Limit(_) | Error::Undecided(_)) => {
                let bare = |&cause| self.explanation(cause, self.as_a_whole(cause, None));
                Ok(self.event.causes.iter().map(bare).collect())
            }
            found => found,
        }
    }

    fn slot(&self, role: Role) -> Slot {
        Slot { step: self.event.step, role }
    }

    /// The output that loses degree, and the one modulo p that gains what it loses.
    fn sides(&self) -> Sides<Slot> {
        let [rational, modular] = match self.event.causes[0] {
            Cause::Absorbed => [Role::Proper, Role::Zero],
            Cause::Swallowed => [Role::Kept, Role::Dropped],
            _ => [Role::J; 2],
        };
        Sides { rational: self.slot(rational), modular: self.slot(modular) }
    }

    fn by_components(&self) -> Result<Vec<Explanation>> {
        let (Inquiry { runs, budget, .. }, sides) = (&self.inquiry, self.sides());
        let parts = components(runs, sides.rational, budget)?;
        let higher =
            self.event.inputs.get(1).and_then(|port| port.slot).filter(|_| !parts.is_empty());
        let hosts =
            higher.map(|slot| components(runs, slot, budget)).transpose()?.unwrap_or_default();
        let question = Question {
            sets: &parts.iter().map(|part| part.selection.clone()).collect::<Vec<_>>(),
            dimension: self.event.call.k,
            modular: sides.modular,
            hosts: &hosts.iter().map(|host| &host.equations.polynomials[..]).collect::<Vec<_>>(),
        };
        let fates =
            if parts.is_empty() { Vec::new() } else { self.pair.fates(&question, budget)? };
        let explain = |&cause: &Cause| {
            let is_guilty = |(part, fate): &(&Irreducible, &Fate)| match cause {
                Cause::Escape => fate.finite < part.degree,
                Cause::Collision => fate.distinct < fate.finite || !fate.meets.is_empty(),
                _ => fate.inside > 0,
            };
            let guilty: Vec<_> = parts.iter().zip(&fates).filter(is_guilty).collect();
            let Some(&(part, fate)) = guilty.first() else {
                return Ok(
                    self.explanation(cause, self.as_a_whole(cause, self.evidence_of_whole(cause)?))
                );
            };
            let mut account = match cause {
                Cause::Absorbed => self.absorbed(part, fate)?,
                Cause::Swallowed => self.swallowed(part, fate, &hosts)?,
                Cause::Escape => self.escape(part, fate)?,
                Cause::Collision => self.collision(part, fate, &parts)?,
            };
            account.others += guilty.len()
                - 1
                - usize::from(cause == Cause::Collision && account.culprits.len() > 1);
            Ok(self.explanation(cause, account))
        };
        self.event.causes.iter().map(explain).collect()
    }

    fn explanation(
        &self,
        cause: Cause,
        Account { story, evidence, culprits, others }: Account,
    ) -> Explanation {
        let reason =
            evidence.as_ref().map_or(String::new(), |evidence| format!(": {}", evidence.clause));
        let others = match others {
            0 => String::new(),
            1 => " One more component is affected.".to_owned(),
            _ => format!(" {others} more components are affected."),
        };
        Explanation {
            cause,
            text: format!("Modulo {}, {story}{reason}.{others}", self.pair.prime),
            integer: evidence.map(|evidence| evidence.integer.to_string()),
            culprits: culprits.iter().map(|part| part.text(self.inquiry.names)).collect(),
        }
    }

    fn name(&self, part: &Irreducible) -> String {
        named(part, self.inquiry.names)
    }

    /// So much of a component as has this degree, and whether that takes a plural verb.
    fn share(&self, part: &Irreducible, degree: usize) -> (String, bool) {
        let words = match part.dimension {
            _ if degree >= part.degree => self.name(part),
            0 => format!("{degree} of {}", self.name(part)),
            _ => format!("a part of degree {degree} of {}", self.name(part)),
        };
        (words, part.dimension == 0 && degree > 1)
    }

    /// The equation of this call, with its name.
    fn equation(&self) -> (&Polynomial, String) {
        let Call { i, .. } = self.event.call;
        (&self.pair.rational.problem.polynomials[i], format!("F{}", i + 1))
    }

    /// The equation by name, and in full where it is short.
    fn quoted_equation(&self) -> String {
        let (f, name) = self.equation();
        if_short(format!("{name} = {}", f.text(self.inquiry.names))).unwrap_or(name)
    }

    fn absorbed<'b>(&self, part: &'b Irreducible, fate: &Fate) -> Result<Account<'b>> {
        let ((f, name), quoted) = (self.equation(), self.quoted_equation());
        let content = f.content();
        let (story, evidence) = if self.pair.prime.divides(&content) {
            let story =
                format!("the equation {quoted} is zero, and no longer cuts {}", self.name(part));
            (story, self.inquiry.cite(content, |content| format!("its content is {content}")))
        } else {
            let evidence = match self.inquiry.multiple(f, &name, part, there(part)) {
                None => self.inquiry.norm(f, &name, &part.selection, "")?,
                found => found,
            };
            let (share, _) = self.share(part, fate.finite - fate.distinct + fate.inside);
            (format!("the equation {quoted} vanishes on {share}, but not over Q"), evidence)
        };
        Ok(Account { story, evidence, culprits: vec![part], others: 0 })
    }

    fn swallowed<'b>(
        &self,
        part: &'b Irreducible,
        fate: &Fate,
        hosts: &'b [Irreducible],
    ) -> Result<Account<'b>> {
        let (share, plural) = self.share(part, fate.inside);
        let verb = if plural { "fall" } else { "falls" };
        // Reduced equations can vanish on more than the reduced set, so several may seem to hold it.
        let candidates: Vec<_> = fate.hosts.iter().map(|&host| &hosts[host]).collect();
        let holds_all = |host: &&&Irreducible| host.equations.complete && host.degree == 1;
        let host = if candidates.len() == 1 {
            candidates.first()
        } else {
            candidates.iter().find(holds_all)
        };
        let Some(&host) = host else {
            let story = format!("{share} {verb} onto {}", self.higher());
            return Ok(Account { story, evidence: None, culprits: vec![part], others: 0 });
        };
        let evidence = self.inquiry.incidence(part, there(part), host)?;
        let story = format!("{share} {verb} onto {}", self.name(host));
        Ok(Account { story, evidence, culprits: vec![part, host], others: 0 })
    }

    fn escape<'b>(&self, part: &'b Irreducible, fate: &Fate) -> Result<Account<'b>> {
        let (share, plural) = self.share(part, part.degree - fate.finite);
        let story = format!("{share} {} for infinity", if plural { "leave" } else { "leaves" });
        Ok(Account {
            story,
            evidence: self.inquiry.escape(&part.selection, Some(part))?,
            culprits: vec![part],
            others: 0,
        })
    }

    fn collision<'b>(
        &self,
        part: &'b Irreducible,
        fate: &Fate,
        parts: &'b [Irreducible],
    ) -> Result<Account<'b>> {
        let name = self.name(part);
        let other =
            fate.meets.first().map(|&other| &parts[other]).filter(|_| fate.distinct == fate.finite);
        let story = match (other, part.dimension) {
            (Some(other), _) if part.degree + other.degree == 2 => {
                format!("{name} and {} coincide", self.name(other))
            }
            (Some(other), 0) => format!("{name} and {} have a point in common", self.name(other)),
            (Some(other), _) => {
                format!("{name} and {} have a component in common", self.name(other))
            }
            (None, 0) if fate.finite == part.degree => {
                format!("{name} merge into {}", fate.distinct)
            }
            (None, 0) => format!("{} of {name} merge into {}", fate.finite, fate.distinct),
            (None, k) => {
                let rest = unnamed(self.inquiry.names.len(), k, fate.distinct);
                format!("{name} gets a multiple component, and only {rest} is left of it")
            }
        };
        let evidence = match other {
            Some(other) => self.inquiry.meeting(part, other)?,
            None => self.inquiry.collision(&part.selection)?,
        };
        Ok(Account {
            story,
            evidence,
            culprits: [part].into_iter().chain(other).collect(),
            others: 0,
        })
    }

    fn higher(&self) -> String {
        let degree = self.pair.degrees(self.event.inputs.get(1).and_then(|port| port.slot)).modular;
        unnamed(self.inquiry.names.len(), self.event.call.l.unwrap_or(0), degree)
    }

    fn evidence_of_whole(&self, cause: Cause) -> Result<Option<Evidence>> {
        let (whole, (f, name)) = (Selection::whole(self.sides().rational), self.equation());
        match cause {
            _ if self.pair.degrees(whole.slot).rational > EVIDENCE_DEGREE => Ok(None),
            Cause::Absorbed => self.inquiry.norm(f, &name, &whole, ""),
            Cause::Escape => self.inquiry.escape(&whole, None),
            Cause::Collision => self.inquiry.collision(&whole),
            Cause::Swallowed => Ok(None),
        }
    }

    fn as_a_whole(&self, cause: Cause, evidence: Option<Evidence>) -> Account<'static> {
        let (step, Sides { rational, modular }) =
            (self.event.step, self.pair.degrees(self.sides().rational));
        let set = |degree| unnamed(self.inquiry.names.len(), self.event.call.k, degree);
        let (whole, lost, name) = (set(rational), set(rational - modular), self.equation().1);
        let finite = [self.pair.profiles().rational, self.pair.profiles().modular]
            .map(|side| side.finite(step));
        let story = match cause {
            Cause::Absorbed => format!(
                "the equation {name} vanishes on {lost}, out of {whole} where over Q it does not"
            ),
            Cause::Swallowed => format!("{} swallows {lost}, out of {whole}", self.higher()),
            Cause::Escape => format!(
                "some of the cut by {name}, {whole}, leaves for infinity, and its degree with multiplicities drops from {} to {}",
                finite[0], finite[1],
            ),
            Cause::Collision => format!(
                "parts of the cut by {name}, {whole}, merge, and the degree that is left is {modular}"
            ),
        };
        Account { story, evidence, culprits: Vec::new(), others: 0 }
    }
}
