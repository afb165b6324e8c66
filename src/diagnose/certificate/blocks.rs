//! Groups of equations that share no variable.

use crate::algebra::sparse::{Monomial, Polynomial};

/// Beyond so many equations, no single one is tried as the only link between blocks.
const MOST_TRIED: usize = 200;

/// Some equations, in their own variables numbered from 0.
pub struct Subsystem {
    pub variables: usize,
    pub polynomials: Vec<Polynomial>,
}

fn variables_of(f: &Polynomial) -> impl Iterator<Item = usize> {
    f.terms().iter().flat_map(|term| term.0.powers().map(|power| power.0))
}

/// Variables that no equation has are left out, and constants are a block with one idle variable.
pub fn blocks(variables: usize, polynomials: &[Polynomial]) -> Vec<Subsystem> {
    // Each variable is marked with the least one of its block. The last stands for constants.
    let mut marks: Vec<_> = (0..=variables).collect();
    for f in polynomials {
        let mut joined: Vec<_> = variables_of(f).map(|j| marks[j]).collect();
        joined.sort();
        joined.dedup();
        let members = marks.iter_mut().filter(|mark| joined.binary_search(mark).is_ok());
        members.for_each(|mark| *mark = joined[0]);
    }
    let mark_of = |f: &Polynomial| marks[variables_of(f).next().unwrap_or(variables)];
    let block = |mark: usize| {
        let members: Vec<_> = (0..=variables).filter(|&j| marks[j] == mark).collect();
        let renamed = |(j, e)| (members.partition_point(|&member| member < j), e);
        let term = |(m, c): &(Monomial, _)| {
            (Monomial::from_powers(m.powers().map(renamed)), Clone::clone(c))
        };
        let own = polynomials.iter().filter(|f| mark_of(f) == mark);
        let polynomials = own.map(|f| Polynomial::from_terms(f.terms().iter().map(term))).collect();
        Subsystem { variables: members.len(), polynomials }
    };
    (0..=variables).map(block).filter(|block| !block.polynomials.is_empty()).collect()
}

/// A way to part the equations into some that fall into large blocks, each of which may well be
/// finite, and a few that link these: the last ones, or any one.
pub fn linked(variables: usize, polynomials: &[Polynomial]) -> Option<[Vec<Polynomial>; 2]> {
    let count = if polynomials.len() <= MOST_TRIED { polynomials.len() } else { 0 };
    let ends = (variables..count).rev().map(move |start| start..count);
    let mut parted = ends.chain((0..count).map(|i| i..i + 1)).map(|links| {
        let others = [&polynomials[..links.start], &polynomials[links.end..]].concat();
        [others, polynomials[links].to_vec()]
    });
    parted.find(|[others, _]| {
        let blocks = blocks(variables, others);
        blocks.iter().filter(|block| block.variables > 1).count() > 1
            && blocks.iter().all(|block| block.polynomials.len() >= block.variables)
    })
}
