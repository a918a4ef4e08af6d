//! Sharing inputs out among threads, and noticing a check that never ends.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use hull3d::Hull;
use hull3d_testkit::Summary;

use super::check::{Suite, Verdict};
use super::inputs::Input;
use super::report::{Failure, Tally};

/// Time is counted in sleeps of this length, so that a suspended machine is not taken for a hang.
const TICK: Duration = Duration::from_millis(50);

/// What a worker is doing, and for how long it has been.
struct Post {
    input: Input,
    check: usize,
    elapsed: Duration,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Puts every input through the suite. If one check outlasts `patience`, its thread cannot be
/// stopped, so `hung` is told and should end the process.
pub(super) fn run(
    suite: &Suite,
    inputs: impl Iterator<Item = Input> + Send,
    patience: Duration,
    hung: impl Fn(Failure),
) -> Tally {
    let (inputs, tally) = (Mutex::new(inputs), Mutex::new(Tally::default()));
    let work = |post: &Mutex<Option<Post>>| {
        // A closure, so that the lock is given up before the work begins.
        let next = || lock(&inputs).next();
        while let Some(input) = next() {
            let points = input.points();
            *lock(post) = Some(Post { input: input.clone(), check: 0, elapsed: Duration::ZERO });
            let verdicts = suite.run(
                &points,
                input.effort(),
                |check| input.is_for(check),
                |check| {
                    if let Some(post) = &mut *lock(post) {
                        (post.check, post.elapsed) = (check, Duration::ZERO);
                    }
                },
            );
            let listed = match input {
                Input::File { expected: Some(expected), .. } => {
                    Some(suite.trial(&points).and_then(|trial| is_listed(&trial.hull, expected)))
                }
                _ => None,
            };
            lock(&tally).add(&input, points.len(), verdicts, listed);
        }
        *lock(post) = None;
    };

    let count = thread::available_parallelism().map_or(1, usize::from);
    let posts: Vec<_> = (0..count).map(|_| Mutex::new(None)).collect();
    thread::scope(|scope| {
        let workers: Vec<_> = posts.iter().map(|post| scope.spawn(|| work(post))).collect();
        while !workers.iter().all(|worker| worker.is_finished()) {
            thread::sleep(TICK);
            for post in &posts {
                let is_overdue = |post: &mut Post| {
                    post.elapsed += TICK;
                    post.elapsed > patience
                };
                if let Some(Post { input, check, .. }) = lock(post).take_if(is_overdue) {
                    let fault = format!("it has not ended after {patience:?}");
                    hung(Failure { size: input.points().len(), input, check, fault });
                }
            }
        }
    });
    tally.into_inner().unwrap_or_else(PoisonError::into_inner)
}

/// Whether a hull has the counts and measures of its row in `expected.tsv`.
fn is_listed(hull: &Hull, expected: Summary) -> Verdict {
    let found = Summary {
        points: hull.point_count(),
        dimension: hull.dimension().number().map(usize::from),
        vertices: hull.vertices().len(),
        faces: hull.faces().len(),
        volume: hull.volume(),
        area: hull.area(),
    };
    let fault = || format!("its hull is {found:?}, but expected.tsv has {expected:?}");
    found.agrees_with(&expected).then_some(()).ok_or_else(fault)
}
