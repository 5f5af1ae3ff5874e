//! Sixteen values as a structure of arrays, so that a plain loop over them is vectorised.

use std::array::from_fn;

use crate::simd::LANES;
use crate::vector::Vector;

/// A value made of numbers, each of which can have a vector of its own.
pub(crate) trait Lanewise: Copy {
    /// One value in each lane.
    type Lanes: Copy;
    const ZEROS: Self::Lanes;

    fn get(lanes: &Self::Lanes, lane: usize) -> Self;

    fn put(self, lanes: &mut Self::Lanes, lane: usize);

    fn plus(self, other: Self) -> Self;

    fn total(lanes: &Self::Lanes) -> Self;
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Lanewise for $number {
            type Lanes = [Self; LANES];
            const ZEROS: Self::Lanes = [0.0; LANES];

            #[inline(always)]
            fn get(lanes: &Self::Lanes, lane: usize) -> Self {
                lanes[lane]
            }

            #[inline(always)]
            fn put(self, lanes: &mut Self::Lanes, lane: usize) {
                lanes[lane] = self;
            }

            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self + other
            }

            #[inline(always)]
            fn total(lanes: &Self::Lanes) -> Self {
                reduce(*lanes, Self::plus)
            }
        }
    )*};
}
numbers!(f32, f64);

impl<T: Lanewise, const N: usize> Lanewise for [T; N] {
    type Lanes = [T::Lanes; N];
    const ZEROS: Self::Lanes = [T::ZEROS; N];

    #[inline(always)]
    fn get(lanes: &Self::Lanes, lane: usize) -> Self {
        from_fn(|index| T::get(&lanes[index], lane))
    }

    #[inline(always)]
    fn put(self, lanes: &mut Self::Lanes, lane: usize) {
        for index in 0..N {
            self[index].put(&mut lanes[index], lane);
        }
    }

    #[inline(always)]
    fn plus(mut self, other: Self) -> Self {
        for index in 0..N {
            self[index] = self[index].plus(other[index]);
        }
        self
    }

    #[inline(always)]
    fn total(lanes: &Self::Lanes) -> Self {
        let mut total = Self::get(&Self::ZEROS, 0);
        for index in 0..N {
            total[index] = T::total(&lanes[index]);
        }
        total
    }
}

/// Implements [`Lanewise`] for a struct with the dimension `D`, given its fields.
macro_rules! field_by_field {
    ($name:ident { $($index:tt $field:tt: $kind:ty),* }) => {
        impl<const D: usize> Lanewise for $name<D> {
            type Lanes = ($(<$kind as Lanewise>::Lanes,)*);
            const ZEROS: Self::Lanes = ($(<$kind>::ZEROS,)*);

            #[inline(always)]
            fn get(lanes: &Self::Lanes, lane: usize) -> Self {
                Self { $($field: <$kind as Lanewise>::get(&lanes.$index, lane)),* }
            }

            #[inline(always)]
            fn put(self, lanes: &mut Self::Lanes, lane: usize) {
                $(self.$field.put(&mut lanes.$index, lane);)*
            }

            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                Self { $($field: self.$field.plus(other.$field)),* }
            }

            #[inline(always)]
            fn total(lanes: &Self::Lanes) -> Self {
                Self { $($field: <$kind>::total(&lanes.$index)),* }
            }
        }
    };
}
pub(crate) use field_by_field;

field_by_field!(Vector { 0 0: [f32; D] });

/// Folds the lanes pairwise, which compiles to vector instructions on any target.
#[inline(always)]
pub(crate) fn reduce<T: Copy>(lanes: [T; LANES], combine: impl Fn(T, T) -> T) -> T {
    let eight: [T; 8] = from_fn(|i| combine(lanes[i], lanes[i + 8]));
    let four: [T; 4] = from_fn(|i| combine(eight[i], eight[i + 4]));
    combine(combine(four[0], four[2]), combine(four[1], four[3]))
}
