//! One hull for each label.

use std::fmt;
use std::iter::FusedIterator;

use hull3d_polytope::internal::renumber;
use hull3d_support::internal::map_each;

use crate::{Builder, Hull, InputError, Point};

/// Points in one thread's task: enough to outweigh waking the thread and warming a workspace.
const TASK: usize = 1 << 12;

/// Tasks that are done at once. More keep threads busier; fewer let the caller stop sooner.
const ROUND: usize = if cfg!(test) { 4 } else { 1 << 7 };

/// The hull of each label's points, in the order of the labels. Threads each take whole groups.
///
/// ```
/// let points = [[0, 0, 0], [9, 9, 9], [6, 0, 0], [0, 6, 0], [0, 0, 6]];
/// let groups = Vec::from_iter(hull3d::grouped(&points, &["oak", "ash", "oak", "oak", "oak"])?);
/// assert_eq!((*groups[0].label(), groups[0].volume()), ("ash", 0.0));
/// assert_eq!((*groups[1].label(), groups[1].volume()), ("oak", 36.0));
/// assert_eq!(groups[1].hull().vertices(), [0, 2, 3, 4]);
/// # Ok::<(), hull3d::GroupError>(())
/// ```
///
/// # Errors
/// If there is not one label for each point, a coordinate is not finite, or there are too many
/// points.
pub fn grouped<'a, P: Point, L: Ord + Sync>(
    points: &'a [P],
    labels: &'a [L],
) -> Result<Groups<'a, P, L>, GroupError> {
    Builder::new().build_groups(points, labels)
}

impl Builder {
    /// [`grouped`], with these options.
    ///
    /// # Errors
    /// As [`grouped`].
    pub fn build_groups<'a, P: Point, L: Ord + Sync>(
        &self,
        points: &'a [P],
        labels: &'a [L],
    ) -> Result<Groups<'a, P, L>, GroupError> {
        if points.len() != labels.len() {
            return Err(GroupError::LabelCount { points: points.len(), labels: labels.len() });
        }
        InputError::check_count(points.len()).map_err(GroupError::Input)?;
        let is_bad = |point: &P| !point.coordinates().iter().all(|x| x.is_finite());
        if let Some(index) = points.iter().position(is_bad) {
            return Err(GroupError::Input(InputError::NonFinite { index }));
        }
        let mut order = Vec::from_iter(0..points.len() as u32);
        order.sort_by_key(|&index| &labels[index as usize]);
        let ready = Vec::new().into_iter();
        Ok(Groups { builder: self.clone(), points, labels, order, done: 0, ready })
    }
}

/// The iterator of [`grouped`]. It hulls about half a million points at a time, as they are asked
/// for.
#[derive(Debug)]
#[must_use]
pub struct Groups<'a, P, L> {
    builder: Builder,
    points: &'a [P],
    labels: &'a [L],
    /// The input indices, by label and then ascending.
    order: Vec<u32>,
    /// How many of those have been hulled.
    done: usize,
    ready: std::vec::IntoIter<Group<'a, L>>,
}

impl<'a, P: Point, L: Ord + Sync> Groups<'a, P, L> {
    fn label(&self, index: u32) -> &'a L {
        &self.labels[index as usize]
    }

    /// The next tasks, each a run of whole groups.
    fn round(&self) -> Vec<&[u32]> {
        let mut rest = &self.order[self.done..];
        let task = || {
            let last = self.label(*rest[..rest.len().min(TASK)].last()?);
            rest.split_off(..rest.partition_point(|&index| self.label(index) <= last))
        };
        std::iter::from_fn(task).take(ROUND).collect()
    }

    fn hull_each(&self, task: &[u32]) -> Vec<Group<'a, L>> {
        let (mut workspace, mut cloud) = (self.builder.workspace(), Vec::new());
        let group = |members: &[u32]| {
            cloud.clear();
            cloud.extend(members.iter().map(|&index| self.points[index as usize].coordinates()));
            let mut hull = workspace.build(&cloud).expect("the points were checked");
            renumber(&mut hull, self.points.len(), |position| members[position] as usize);
            let (label, volume, area) = (self.label(members[0]), hull.volume(), hull.area());
            Group { label, point_count: members.len(), hull, volume, area }
        };
        task.chunk_by(|&a, &b| self.label(a) == self.label(b)).map(group).collect()
    }
}

impl<'a, P: Point, L: Ord + Sync> Iterator for Groups<'a, P, L> {
    type Item = Group<'a, L>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.len() == 0 {
            let groups = match &self.round()[..] {
                [] => return None,
                [only] => self.hull_each(only),
                tasks => {
                    let parts = map_each(self.builder.threads, tasks, |task| self.hull_each(task));
                    parts.into_iter().flatten().collect()
                }
            };
            self.done += groups.iter().map(Group::point_count).sum::<usize>();
            self.ready = groups.into_iter();
        }
        self.ready.next()
    }
}

impl<P: Point, L: Ord + Sync> FusedIterator for Groups<'_, P, L> {}

/// The points with one label. There is at least one.
#[derive(Clone, Debug, PartialEq)]
pub struct Group<'a, L> {
    label: &'a L,
    point_count: usize,
    hull: Hull,
    volume: f64,
    area: f64,
}

impl<'a, L> Group<'a, L> {
    /// Their label.
    pub fn label(&self) -> &'a L {
        self.label
    }

    /// How many they are.
    pub fn point_count(&self) -> usize {
        self.point_count
    }

    /// Their hull. Its indices and its [`point_count`](Hull::point_count) are the whole input's.
    pub fn hull(&self) -> &Hull {
        &self.hull
    }

    /// The hull's [volume](Hull::volume), which its thread has already measured.
    pub fn volume(&self) -> f64 {
        self.volume
    }

    /// The hull's [area](Hull::area), likewise.
    pub fn area(&self) -> f64 {
        self.area
    }
}

/// Why some labelled points have no hulls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GroupError {
    /// There is not one label for each point.
    LabelCount {
        /// How many points there are.
        points: usize,
        /// How many labels there are.
        labels: usize,
    },
    /// The points have no hull. An index is into the whole input.
    Input(InputError),
}

impl fmt::Display for GroupError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LabelCount { points, labels } => {
                write!(f, "each point needs one label, but {points} points have {labels}")
            }
            Self::Input(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for GroupError {}

#[cfg(test)]
mod tests {
    use hull3d_testkit::Shape;

    use super::{GroupError, InputError, ROUND, TASK, grouped};

    #[test]
    fn each_group_equals_its_own_call_across_tasks_and_rounds() {
        let points = Shape::Gauss.generate((ROUND + 9) * TASK, 1);
        // Some groups of 1, 3, 5, ... points, and then interleaved ones that outgrow a task.
        let label = |i: usize| if i < 10_000 { i.isqrt() } else { 100 + i * 7 % 9 };
        let labels = Vec::from_iter((0..points.len()).map(label));
        let mut members = vec![vec![]; 109];
        labels.iter().enumerate().for_each(|(i, &label)| members[label].push(i));

        let groups = Vec::from_iter(grouped(&points, &labels).unwrap());
        assert!(groups.iter().map(|group| *group.label()).eq(0..109));
        for (group, members) in groups.iter().zip(&members) {
            let alone = crate::convex_hull_by(members, |&i| points[i]).unwrap();
            let triangles = alone.triangles().map(|triangle| triangle.map(|i| members[i]));
            assert!(group.hull().triangles().eq(triangles));
            assert_eq!(
                (group.point_count(), group.volume(), group.area()),
                (members.len(), alone.volume(), alone.area())
            );
        }
    }

    #[test]
    fn errors_speak_of_the_whole_input() {
        let points = [[0.0; 3], [1.0; 3], [f64::NAN; 3]];
        let bad = GroupError::Input(InputError::NonFinite { index: 2 });
        assert_eq!(grouped(&points, &[1, 1, 0]).err(), Some(bad));
        let short = GroupError::LabelCount { points: 3, labels: 1 };
        assert_eq!(grouped(&points, &[1]).err(), Some(short));
        assert_eq!(grouped(&points[..0], &[0; 0]).unwrap().count(), 0);
    }
}
