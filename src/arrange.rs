//! Sorting where speed does not matter. The standard sort is large, and is compiled anew for each
//! type and key; this one is compiled once.

use std::cmp::Ordering;

/// The indices below `count`, in a stable order.
fn ranked(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<_> = (0..count).collect();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

/// Makes the swaps after which place i holds what place `sources[i]` did.
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

/// An ordered set or map of the items. Its own `collect` would bring one more copy of the sort.
pub fn ordered<T, Tree: Default + Extend<T>>(items: impl IntoIterator<Item = T>) -> Tree {
    let mut tree = Tree::default();
    tree.extend(items);
    tree
}

/// All keep equal items in their order.
pub trait Arrange<T> {
    fn arrange(&mut self)
    where
        T: Ord;

    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Each key is computed once.
    fn arrange_by_key<Key: Ord>(&mut self, key: impl FnMut(&T) -> Key);
}

impl<T> Arrange<T> for [T] {
    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }

    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let sources = ranked(self.len(), &|a, b| compare(&self[a], &self[b]));
        permute(sources, &mut |a, b| self.swap(a, b));
    }

    fn arrange_by_key<Key: Ord>(&mut self, mut key: impl FnMut(&T) -> Key) {
        let mut keys = Vec::with_capacity(self.len());
        for item in self.iter() {
            keys.push(key(item));
        }
        let sources = ranked(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
        permute(sources, &mut |a, b| self.swap(a, b));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::dice::Dice;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let dice = &mut Dice::new(1);
        for length in 0..60 {
            let mut items: Vec<_> = (0..length).map(|_| dice.below(40)).collect();
            let mut expected = items.clone();
            items.arrange_by_key(|item| item % 7);
            expected.sort_by_key(|item| item % 7);
            assert_eq!(items, expected);
            items.arrange();
            assert!(items.is_sorted());
        }
    }
}
