//! `zip` for inner loops.
//!
//! Part of the standard `zip` is inlined only at link time, and the build leaves that step out,
//! since it takes nearly half of the code generation. A loop of a few turns then spends most of its
//! time on a call, and is not unrolled.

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
