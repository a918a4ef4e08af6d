//! A progress bar on standard error, if that is a terminal and the work passes a second.

use std::{
    fmt::Display,
    io::{self, IsTerminal},
    sync::mpsc::{self, RecvTimeoutError, Sender},
    thread::{self, JoinHandle},
    time::Duration,
};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::failure::say;

const DELAY: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(100);

/// What a step counts, and how many there will be.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Extent {
    Bytes(Option<u64>),
    Points(u64),
    Unknown,
}

/// The bar is erased when this is dropped.
pub(crate) struct Progress {
    bar: ProgressBar,
    /// The thread that draws, which ends when the sender is dropped.
    painter: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    /// Starts the clock. Nothing will be drawn unless it is `wanted`.
    pub(crate) fn start(wanted: bool) -> Self {
        let bar = ProgressBar::hidden();
        let painter = (wanted && io::stderr().is_terminal()).then(|| {
            let (bar, (stop, stopped)) = (bar.clone(), mpsc::channel());
            let outlasts = move |time| stopped.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            let paint = move || {
                if outlasts(DELAY) {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    while outlasts(REDRAW) {
                        bar.tick();
                    }
                }
            };
            thread::Builder::new().spawn(paint).ok().map(|thread| (stop, thread))
        });
        Self { bar, painter: painter.flatten() }
    }

    /// Begins a step, and gives the bar to advance.
    pub(crate) fn step(&self, doing: impl Display, extent: Extent) -> &ProgressBar {
        let (template, length) = match extent {
            Extent::Bytes(Some(length)) => {
                ("{msg} {wide_bar} {bytes}/{total_bytes}, {eta} left", length)
            }
            Extent::Bytes(None) => ("{spinner} {msg}: {bytes}, {bytes_per_sec}", 0),
            Extent::Points(count) => ("{msg} {wide_bar} {human_pos} points, {eta} left", count),
            Extent::Unknown => ("{spinner} {msg}, {elapsed}", 0),
        };
        self.bar.set_style(ProgressStyle::with_template(template).expect("the template is valid"));
        self.bar.set_length(length);
        self.bar.reset();
        self.bar.set_message(doing.to_string());
        &self.bar
    }

    pub(crate) fn warn(&self, warning: impl Display) {
        self.bar.suspend(|| say(format_args!("warning: {warning}")));
    }

    /// Erases the bar for good, since the terminal is needed for something else.
    pub(crate) fn stop(&mut self) {
        if let Some((stop, thread)) = self.painter.take() {
            drop(stop);
            _ = thread.join();
            self.bar.finish_and_clear();
            self.bar.set_draw_target(ProgressDrawTarget::hidden());
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.stop();
    }
}
