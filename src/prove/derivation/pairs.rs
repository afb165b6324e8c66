//! The pairs that a Gröbner basis still owes, by the criteria of Gebauer and Möller (1988).

use crate::algebra::sparse::Monomial;

/// The leading monomial of an element.
pub struct Lead {
    pub element: usize,
    pub monomial: Monomial,
    /// A bit for each variable that occurs, which rules out most divisions at once.
    mask: u64,
}

fn mask(monomial: &Monomial) -> u64 {
    monomial.powers().fold(0, |mask, (j, _)| mask | 1 << (j % 64))
}

impl Lead {
    pub fn new(element: usize, monomial: Monomial) -> Self {
        Self { element, mask: mask(&monomial), monomial }
    }

    /// Those that divide a monomial.
    pub fn dividing<'a>(leads: &'a [Self], monomial: &Monomial) -> impl Iterator<Item = &'a Self> {
        let absent = !mask(monomial);
        leads.iter().filter(move |it| it.mask & absent == 0 && it.monomial.divides(monomial))
    }
}

struct CriticalPair {
    halves: [(usize, Monomial); 2],
    lcm: Monomial,
}

#[derive(Default)]
pub struct CriticalPairs {
    /// Of the elements that no later one has made needless.
    pub leads: Vec<Lead>,
    pairs: Vec<CriticalPair>,
}

impl CriticalPairs {
    /// For an element whose leading monomial no earlier one divides.
    pub fn add(&mut self, element: usize, lead: &Monomial) {
        self.pairs.retain(|pair| {
            !lead.divides(&pair.lcm) || pair.halves.iter().any(|it| it.1.lcm(lead) == pair.lcm)
        });
        let mut candidates: Vec<_> =
            self.leads.iter().map(|other| (other.monomial.lcm(lead), other)).collect();
        let is_coprime =
            |lcm: &Monomial, other: &Lead| lcm.degree() == lead.degree() + other.monomial.degree();
        candidates.sort_by_key(|(lcm, other)| (lcm.degree(), !is_coprime(lcm, other)));
        let mut minimal: Vec<Lead> = Vec::new();
        for (lcm, other) in candidates {
            if Lead::dividing(&minimal, &lcm).next().is_none() {
                let halves = [(other.element, other.monomial.clone()), (element, lead.clone())];
                let pair = CriticalPair { halves, lcm: lcm.clone() };
                self.pairs.extend((!is_coprime(&lcm, other)).then_some(pair));
                minimal.push(Lead::new(other.element, lcm));
            }
        }
        self.leads.retain(|other| !lead.divides(&other.monomial));
        self.leads.push(Lead::new(element, lead.clone()));
    }

    pub fn least_degree(&self) -> Option<usize> {
        self.pairs.iter().map(|pair| pair.lcm.degree()).min()
    }

    /// Both halves of each pair of this degree, as an element and the monomial that multiplies it.
    pub fn take(&mut self, degree: usize) -> Vec<(usize, Monomial)> {
        let taken = self.pairs.extract_if(.., |pair| pair.lcm.degree() == degree);
        let halves = taken.flat_map(|CriticalPair { halves, lcm }| {
            halves.map(|(element, lead)| (element, lcm.over(&lead).unwrap_or_default()))
        });
        let mut halves: Vec<_> = halves.collect();
        halves.sort();
        halves.dedup();
        halves
    }
}
