//! What a list claims, with judges that do as they are told.

use std::sync::Mutex;

use super::entries::Entries;
use super::{Docket, Hearing, Judge, Lack, Listed, Ranges, Ruling, Sought};
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::diagnose::{BasisFinding, BasisList, Flaw};
use crate::error::{Error, Result};
use crate::parallel::lock;

fn prime(p: u32) -> Prime {
    Prime::new(p).unwrap()
}

fn finding(prime: &Prime, flaw: Flaw) -> BasisFinding {
    BasisFinding { prime: prime.clone(), flaw: Some(flaw) }
}

fn fails(entries: &mut Entries<BasisFinding>, p: u32) {
    entries.record(&prime(p), Ruling::Final(finding(&prime(p), Flaw::Leading)));
}

fn covered_below(bound: u32) -> Entries<BasisFinding> {
    let mut entries = Entries::new();
    entries.covered_below = Some(bound.into());
    entries
}

/// A prime that is 3 modulo 4 fails, and its first row is not its last. Each third turn is too short.
#[derive(Default)]
struct Fickle(Mutex<usize>);

impl Judge<BasisFinding> for Fickle {
    fn rule(
        &self,
        Hearing { prime, lack, .. }: Hearing<BasisFinding>,
    ) -> Result<Ruling<BasisFinding>> {
        let mut turns = lock(&self.0);
        *turns += 1;
        match lack {
            _ if turns.is_multiple_of(3) => Err(Error::Timeout),
            _ if prime.get() % 4u8 != 3u8.into() => Ok(Ruling::Clear),
            Lack::Answer => Ok(Ruling::Partial(finding(prime, Flaw::Leading), Lack::Row)),
            _ => Ok(Ruling::Final(finding(prime, Flaw::Denominator))),
        }
    }
}

#[test]
fn what_is_settled_or_called_complete_stays_so() {
    let ranges = Ranges::one(2u8.into()..=2000u32.into());
    let failing = ranges.primes().filter(|p| p.get() % 4u8 == 3u8.into());
    let all: Vec<_> = failing.map(|p| finding(&p, Flaw::Denominator)).collect();
    let heard = Mutex::new(Vec::new());
    let docket = Docket::read_by(|list: &BasisList| {
        assert_eq!(list.findings[..list.settled], all[..list.settled]);
        let is_below = |p: &&Prime| list.complete_below.as_ref().is_none_or(|end| p.get() < end);
        assert!(list.primes().filter(is_below).eq(all.iter().map(Listed::prime).filter(is_below)));
        lock(&heard).push(list.settled);
    });
    docket.scan(&Fickle::default(), &ranges, false, &Control::default()).unwrap();
    let last = docket.last_list();
    assert_eq!((&last.findings, last.settled, last.complete_below), (&all, all.len(), None));
    let heard = lock(&heard);
    assert!(heard.is_sorted() && heard.iter().any(|rows| (1..all.len()).contains(rows)));
}

#[test]
fn a_waiting_prime_lowers_the_bound_only_while_it_may_be_bad() {
    let mut entries = covered_below(100);
    entries.suspect(&prime(5), Lack::Answer);
    assert_eq!(entries.list().complete_below, Some(5u8.into()));

    entries.record(&prime(5), Ruling::NotBad);
    entries.suspect(&prime(5), Lack::Verdict);
    entries.covers_unlucky = true;
    let list = entries.list();
    assert_eq!((list.complete_below, list.unlucky_complete), (Some(100u8.into()), false));
}

#[test]
fn a_row_waits_while_a_smaller_prime_may_be_unlucky_or_is_not_covered() {
    let mut entries = covered_below(100);
    let settled = |entries: &mut Entries<_>| {
        entries.pass_known_verdicts();
        entries.list().settled
    };
    entries.unlucky_below = Some(2u8.into());
    [2, 5, 41, 101].into_iter().for_each(|p| fails(&mut entries, p));
    entries.record(&prime(3), Ruling::NotBad);
    assert_eq!(settled(&mut entries), 1);
    entries.suspect(&prime(3), Lack::Verdict);
    assert_eq!(settled(&mut entries), 1);
    entries.record(&prime(3), Ruling::Clear);
    assert_eq!(settled(&mut entries), 2);
    entries.unlucky_below = None;
    assert_eq!(settled(&mut entries), 3);
    entries.is_closed = true;
    assert_eq!(settled(&mut entries), 4);
}

#[test]
fn a_prime_that_a_certificate_clears_is_not_undecided() {
    let mut entries = covered_below(100);
    entries.await_certificate();
    for p in [3, 7].map(prime) {
        entries.record(&p, Ruling::Final(BasisFinding::undecided(&p)));
    }
    fails(&mut entries, 5);
    let list = entries.list();
    assert_eq!((list.settled, list.complete_below), (0, Some(3u8.into())));

    entries.acquit(&|p| *p != prime(3));
    entries.confirm();
    let list = entries.list();
    assert!(list.undecided().eq([&prime(7)]));
    assert_eq!((list.settled, list.complete_below), (2, Some(7u8.into())));
}

#[test]
fn a_limit_at_a_prime_that_is_only_tried_for_being_unlucky_costs_no_completeness() {
    let mut entries = Entries::new();
    entries.covered_below = None;
    entries.sought = Sought::Unlucky;
    entries.await_certificate();
    entries.record(&prime(3), Ruling::Final(BasisFinding::undecided(&prime(3))));
    assert_eq!(entries.list().complete_below, None);
    entries.forgo_certificate();
    let list = entries.list();
    assert_eq!((list.complete_below, list.unlucky_complete), (None, false));
}
