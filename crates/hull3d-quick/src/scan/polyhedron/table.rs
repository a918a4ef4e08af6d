//! Arrays of a fixed size, which need neither a pointer nor a check of bounds.

use std::ops::{Index, IndexMut};

/// An array whose indices wrap around. `N` is a power of two.
#[derive(Clone, Debug)]
pub(super) struct Table<T, const N: usize>(pub(super) [T; N]);

impl<T: Copy, const N: usize> Table<T, N> {
    pub(super) fn of(value: T) -> Self {
        Self([value; N])
    }
}

impl<T, I: Into<usize>, const N: usize> Index<I> for Table<T, N> {
    type Output = T;

    #[inline(always)]
    fn index(&self, index: I) -> &T {
        &self.0[index.into() % N]
    }
}

impl<T, I: Into<usize>, const N: usize> IndexMut<I> for Table<T, N> {
    #[inline(always)]
    fn index_mut(&mut self, index: I) -> &mut T {
        &mut self.0[index.into() % N]
    }
}

/// A stack of under `N` items, whose operations do not branch.
#[derive(Clone, Debug)]
pub(super) struct Stack<T, const N: usize> {
    items: Table<T, N>,
    len: usize,
}

impl<T: Copy + Default, const N: usize> Default for Stack<T, N> {
    fn default() -> Self {
        Self { items: Table::of(T::default()), len: 0 }
    }
}

impl<T: Copy, const N: usize> Stack<T, N> {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub(super) fn push_if(&mut self, condition: bool, item: T) {
        self.items[self.len] = item;
        self.len += usize::from(condition);
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> T {
        self.pop_if(true)
    }

    /// The last item if `condition` holds, and otherwise any.
    #[inline(always)]
    pub(super) fn pop_if(&mut self, condition: bool) -> T {
        self.len -= usize::from(condition);
        self.items[self.len]
    }

    /// Adds items that are to be popped in their order, after those that it has.
    #[inline]
    pub(super) fn put_under(&mut self, items: impl ExactSizeIterator<Item = T>) {
        let more = items.len();
        self.items.0.copy_within(..self.len, more);
        self.items.0[..more].iter_mut().rev().zip(items).for_each(|(slot, item)| *slot = item);
        self.len += more;
    }
}
