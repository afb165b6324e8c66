//! `zip` and `array::from_fn` for inner loops.
//!
//! Parts of the standard ones are inlined only at link time, and the build leaves that step out,
//! since it takes nearly half of the code generation. A loop of a few turns would then spend most of
//! its time on calls, and be neither unrolled nor vectorised.

#[inline(always)]
pub fn array_of<T: Copy + Default, const N: usize>(mut entry: impl FnMut(usize) -> T) -> [T; N] {
    let mut array = [T::default(); N];
    for (index, place) in array.iter_mut().enumerate() {
        *place = entry(index);
    }
    array
}

pub trait Beside: Iterator + Sized {
    #[inline(always)]
    fn beside<Other: IntoIterator>(
        mut self,
        other: Other,
    ) -> impl Iterator<Item = (Self::Item, Other::Item)> {
        let mut other = other.into_iter();
        std::iter::from_fn(
            #[inline(always)]
            move || Some((self.next()?, other.next()?)),
        )
    }
}

impl<I: Iterator> Beside for I {}
