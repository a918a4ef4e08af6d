//! The choice between vector and scalar code.

/// Which instructions a batch of tests may use. The answers are the same under both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Instructions {
    /// The widest vectors that the processor turns out to have at run time: AVX2 or NEON.
    #[default]
    Vector,
    /// One number at a time.
    Scalar,
}

/// The instruction set that a choice stands for on this processor.
#[inline]
pub fn architecture(instructions: Instructions) -> pulp::Arch {
    match instructions {
        Instructions::Vector => pulp::Arch::new(),
        Instructions::Scalar => pulp::Arch::Scalar,
    }
}
