//! Watching an algorithm as it builds a surface.

/// Is told of each step of an algorithm, as an event of that algorithm's own type.
///
/// An event is made by a closure, and only if the observer calls it. [`Unobserved`] has no size
/// and never does, so an algorithm that is compiled for it holds no trace of being watched.
pub trait Observer<E> {
    /// A step has been taken, which `event` would describe.
    fn see(&mut self, event: impl FnOnce() -> E);
}

/// The observer of every ordinary run.
#[derive(Clone, Copy, Debug, Default)]
pub struct Unobserved;

impl<E> Observer<E> for Unobserved {
    #[inline(always)]
    fn see(&mut self, _: impl FnOnce() -> E) {}
}

impl<E, O: Observer<E>> Observer<E> for &mut O {
    #[inline(always)]
    fn see(&mut self, event: impl FnOnce() -> E) {
        (**self).see(event);
    }
}
