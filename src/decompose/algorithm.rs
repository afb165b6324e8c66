//! The loop of Elliott and Schost, section 5.1, for any field and any way to hold a set.

use super::{Call, Op, Shape};

/// The operations on equidimensional sets. Equation `i` is the paper's F_{i+1}.
pub trait Operations {
    type Set: Clone;
    type Error;

    fn whole_space(&mut self) -> Result<Self::Set, Self::Error>;

    fn empty(&mut self, dimension: usize) -> Self::Set;

    /// The components on which equation `call.i` vanishes, and the others.
    fn separate_hypersurface(
        &mut self,
        call: Call,
        set: &Self::Set,
    ) -> Result<[Self::Set; 2], Self::Error>;

    /// The zeros of equation `call.i` on a set none of whose components it vanishes on.
    fn intersection(&mut self, call: Call, proper: &Self::Set) -> Result<Self::Set, Self::Error>;

    fn union(&mut self, call: Call, a: &Self::Set, b: &Self::Set)
    -> Result<Self::Set, Self::Error>;

    /// The components of `set` that do not lie in `higher`, and those that do.
    fn separate(
        &mut self,
        call: Call,
        set: &Self::Set,
        higher: &Self::Set,
    ) -> Result<[Self::Set; 2], Self::Error>;

    /// The components on which no inequation vanishes, and the others. The paper has none.
    fn exclude(&mut self, call: Call, set: &Self::Set) -> Result<[Self::Set; 2], Self::Error> {
        Ok([set.clone(), self.empty(call.k)])
    }
}

/// Hears of every call once it is done, with its outputs in the order of [`Op::outputs`].
pub trait Observer<Set> {
    fn called(&mut self, call: Call, outputs: &[&Set]);
}

impl<Set, F: FnMut(Call, &[&Set])> Observer<Set> for F {
    fn called(&mut self, call: Call, outputs: &[&Set]) {
        self(call, outputs);
    }
}

/// The parts of dimension 0 to n of the zero set of all equations.
pub fn decomposition<O: Operations>(
    shape: Shape,
    sets: &mut O,
    observer: &mut impl Observer<O::Set>,
) -> Result<Vec<O::Set>, O::Error> {
    let mut v: Vec<_> = (0..shape.dimension).map(|k| sets.empty(k)).collect();
    v.push(sets.whole_space()?);
    later_stages(shape, 0, v, sets, observer)
}

/// The same from the parts `v` of the first so many equations.
pub fn later_stages<O: Operations>(
    shape: Shape,
    done: usize,
    mut v: Vec<O::Set>,
    sets: &mut O,
    observer: &mut impl Observer<O::Set>,
) -> Result<Vec<O::Set>, O::Error> {
    let n = shape.dimension;
    for i in done..shape.equations {
        let mut w = v.clone();
        let mut proper_above = sets.empty(n + 1);
        for k in (0..=n).rev() {
            let call = Call { i, k, op: Op::SeparateHypersurface, l: None };
            let [zero, proper] = sets.separate_hypersurface(call, &v[k])?;
            observer.called(call, &[&zero, &proper]);

            let call = Call { op: Op::Intersection, ..call };
            let j = sets.intersection(call, &proper_above)?;
            observer.called(call, &[&j]);

            let call = Call { op: Op::Union, ..call };
            w[k] = sets.union(call, &zero, &j)?;
            observer.called(call, &[&w[k]]);

            let mut z = w[k].clone();
            for l in (k + 1..=n).rev() {
                let call = Call { op: Op::Separate, l: Some(l), ..call };
                let [kept, dropped] = sets.separate(call, &z, &w[l])?;
                observer.called(call, &[&kept, &dropped]);
                z = kept;
            }
            v[k] = z;
            proper_above = proper;
        }
        for k in (0..=n).rev().filter(|_| shape.excludes) {
            let call = Call { i, k, op: Op::Exclude, l: None };
            let [kept, dropped] = sets.exclude(call, &v[k])?;
            observer.called(call, &[&kept, &dropped]);
            v[k] = kept;
        }
    }
    Ok(v)
}
