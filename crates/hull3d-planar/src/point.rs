//! What can be hulled.

/// A value with two coordinates: an array or tuple of `f64`, `f32` or `i32`, or a type of yours.
pub trait Point: Sync {
    /// Its x and y. They may be asked for more than once, and must not change.
    fn coordinates(&self) -> [f64; 2];
}

macro_rules! widened {
    ($($number:ty),*) => {$(
        impl Point for [$number; 2] {
            #[inline(always)]
            fn coordinates(&self) -> [f64; 2] {
                [self[0].into(), self[1].into()]
            }
        }

        impl Point for ($number, $number) {
            #[inline(always)]
            fn coordinates(&self) -> [f64; 2] {
                [self.0.into(), self.1.into()]
            }
        }
    )*};
}

widened!(f64, f32, i32);
