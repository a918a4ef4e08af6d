//! Putting off Ctrl-C until a temporary file is gone.
//!
//! The signal only raises a flag, which makes the next write fail. The file is then removed as
//! after any failure, and the process ends by the signal, as its parent expects.

use std::{
    io::{self, Write},
    sync::{
        Arc, LazyLock,
        atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst},
    },
};

use signal_hook::{
    consts::{SIGINT, SIGTERM},
    flag, low_level,
};

struct Flags {
    /// Whether a signal ends the process at once.
    is_fatal: Arc<AtomicBool>,
    /// The signal that has come, or 0.
    signal: Arc<AtomicUsize>,
}

static FLAGS: LazyLock<Flags> = LazyLock::new(|| {
    let flags = Flags { is_fatal: Arc::new(true.into()), signal: Arc::default() };
    for signal in [SIGINT, SIGTERM] {
        // Without a handler the old file is still safe.
        _ = flag::register_conditional_default(signal, flags.is_fatal.clone())
            .and_then(|_| flag::register_usize(signal, flags.signal.clone(), signal as usize));
    }
    flags
});

/// Runs `job`, and heeds a signal only when it has returned.
pub(super) fn deferred<T>(job: impl FnOnce() -> T) -> T {
    FLAGS.is_fatal.store(false, SeqCst);
    let result = job();
    FLAGS.is_fatal.store(true, SeqCst);
    if let signal @ 1.. = FLAGS.signal.load(SeqCst) {
        _ = low_level::emulate_default_handler(signal as i32);
    }
    result
}

/// Fails once a signal has come.
pub(super) fn check() -> io::Result<()> {
    // Not of the kind `Interrupted`, which writers answer by trying again.
    if FLAGS.signal.load(SeqCst) == 0 { Ok(()) } else { Err(io::Error::other("interrupted")) }
}

/// A writer that fails once a signal has come.
pub(super) struct Watched<W>(pub(super) W);

impl<W: Write> Write for Watched<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        check().and_then(|()| self.0.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
