//! What all narrators share.

use hull3d_predicates::PointId;
use hull3d_topology::internal::Observer;

use crate::film::Film;

/// Turns the events of one algorithm into steps.
pub(crate) trait Narrate {
    type Event;

    fn tell(&mut self, film: &mut Film, event: Self::Event);

    /// No more events will come.
    fn finish(&mut self, _: &mut Film) {}
}

/// The observer of a study. Without a film, or once that is too long, it looks at nothing.
pub(crate) struct Watch<'f, 'a, N: Narrate> {
    film: Option<&'f mut Film<'a>>,
    narrator: N,
}

impl<'f, 'a, N: Narrate> Watch<'f, 'a, N> {
    pub(crate) fn new(film: Option<&'f mut Film<'a>>, narrator: N) -> Self {
        Self { film, narrator }
    }
}

impl<N: Narrate> Observer<N::Event> for Watch<'_, '_, N> {
    fn see(&mut self, event: impl FnOnce() -> N::Event) {
        if let Some(film) = self.film.as_mut().filter(|film| !film.is_overfull()) {
            self.narrator.tell(film, event());
        }
    }
}

impl<N: Narrate> Drop for Watch<'_, '_, N> {
    fn drop(&mut self) {
        if let Some(film) = &mut self.film {
            self.narrator.finish(film);
        }
    }
}

/// `1 point`, `2 points`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// An edge or a face by its corners: `3–7–5`.
pub(super) fn joined(corners: &[PointId]) -> String {
    Vec::from_iter(corners.iter().map(PointId::to_string)).join("–")
}

/// The edges around a polygon.
pub(super) fn sides(corners: &[PointId]) -> impl Iterator<Item = [PointId; 2]> {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}
