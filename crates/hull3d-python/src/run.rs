//! Runs a job without the GIL, on threads that survive a `fork()`, and hears Ctrl-C meanwhile.

use std::any::Any;
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use pyo3::exceptions::{PyKeyboardInterrupt, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// Work on fewer items than this stays on the calling thread, which saves waking another. No crate
/// starts threads for so little, so rayon's global pool, which hangs after a fork, is never used.
const SMALL: usize = 1 << 10;

/// The size of work that is not known beforehand, or always uses threads.
pub(crate) const LARGE: usize = usize::MAX;

/// How often the waiting thread lets Python handle signals.
const POLL: Duration = Duration::from_millis(50);

/// Tells a job that its caller has been interrupted.
#[derive(Default)]
pub(crate) struct Stop(AtomicBool);

impl Stop {
    pub(crate) fn check(&self) -> PyResult<()> {
        if self.0.load(Ordering::Relaxed) { Err(PyKeyboardInterrupt::new_err(())) } else { Ok(()) }
    }
}

/// The outcome of `job`, which works on about `size` items; or what a signal's handler raised.
pub(crate) fn run<R: Send>(
    py: Python<'_>,
    size: usize,
    job: impl FnOnce(&Stop) -> PyResult<R> + Send,
) -> PyResult<R> {
    let (mut job, mut outcome) = (Some(job), None);
    dispatch(py, size, &mut |stop| outcome = job.take().map(|job| job(stop)))?;
    outcome.expect("the job has run")
}

fn dispatch(py: Python<'_>, size: usize, job: &mut (dyn FnMut(&Stop) + Send)) -> PyResult<()> {
    let stop = Stop::default();
    let mut guarded = || catch_unwind(AssertUnwindSafe(|| job(&stop))).map_err(bug);
    if size < SMALL {
        return py.detach(guarded);
    }
    let pool = pool(py)?;
    py.detach(|| {
        let (sender, receiver) = mpsc::channel();
        pool.in_place_scope(|scope| {
            scope.spawn(move |_| drop(sender.send(guarded())));
            loop {
                match receiver.recv_timeout(POLL) {
                    Err(RecvTimeoutError::Timeout) => {
                        // There is nothing to attach to while the interpreter shuts down.
                        let heard = Python::try_attach(|py| py.check_signals()).transpose();
                        heard.inspect_err(|_| stop.0.store(true, Ordering::Relaxed))?;
                    }
                    outcome => return outcome.expect("the job reports"),
                }
            }
        })
    })
}

/// This process's pool. A parent's is left alone, since its threads do not exist here. The GIL
/// keeps a fork from happening while the lock is held.
fn pool(_: Python<'_>) -> PyResult<&'static ThreadPool> {
    static POOL: Mutex<Option<(u32, &ThreadPool)>> = Mutex::new(None);
    let mut known = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    let process = std::process::id();
    if let Some((_, pool)) = known.filter(|&(owner, _)| owner == process) {
        return Ok(pool);
    }
    let pool = ThreadPoolBuilder::new().thread_name(|i| format!("hull3d-{i}")).build();
    let pool = pool.map_err(|e| PyRuntimeError::new_err(format!("cannot start threads: {e}")))?;
    Ok(known.insert((process, Box::leak(Box::new(pool)))).1)
}

fn bug(panic: Box<dyn Any + Send>) -> PyErr {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("unknown");
    PyRuntimeError::new_err(format!(
        "hull3d failed, which is a bug unless another thread changed the points meanwhile: {text}"
    ))
}

pub(crate) fn value_error(cause: impl Display) -> PyErr {
    PyValueError::new_err(cause.to_string())
}
