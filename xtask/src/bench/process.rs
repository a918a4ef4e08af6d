//! The benchmark's side of the exchange that `peers/src/protocol.rs` describes.

use std::fs;
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use super::workload::Clouds;

/// Why a contestant has no time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Stop {
    /// A single call outlasted this limit.
    TooSlow(Duration),
    /// It crashed, or gave no hull.
    Failed,
}

/// A running contestant that holds its input. Dropping it ends it.
pub(super) struct Process {
    child: Child,
    requests: ChildStdin,
    answers: Receiver<String>,
    /// Resident bytes with the input loaded, before any hull.
    resting: Option<u64>,
}

impl Process {
    pub(super) fn start(mut command: Command, clouds: &Clouds) -> Result<Self, Stop> {
        let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = spawned.map_err(|_| Stop::Failed)?;
        let requests = child.stdin.take().expect("a pipe");
        let lines = BufReader::new(child.stdout.take().expect("a pipe")).lines();
        let (sender, answers) = channel();
        std::thread::spawn(move || {
            lines.map_while(Result::ok).try_for_each(|line| sender.send(line))
        });

        let mut process = Self { child, requests, answers, resting: None };
        process.send(clouds).map_err(|_| Stop::Failed)?;
        process.answers.recv().map_err(|_| Stop::Failed)?;
        // Resets the high-water mark, so that what loading took is not held against the hull.
        let id = process.child.id();
        let reset = fs::write(format!("/proc/{id}/clear_refs"), "5");
        process.resting = reset.ok().and_then(|()| peak_memory(id));
        Ok(process)
    }

    fn send(&mut self, clouds: &Clouds) -> std::io::Result<()> {
        let mut pipe = BufWriter::with_capacity(1 << 16, &mut self.requests);
        pipe.write_all(&(clouds.len() as u64).to_ne_bytes())?;
        for cloud in clouds {
            pipe.write_all(&(cloud.len() as u64).to_ne_bytes())?;
            cloud.as_flattened().iter().try_for_each(|c| pipe.write_all(&c.to_ne_bytes()))?;
        }
        pipe.flush()
    }

    fn ask(&mut self, request: &str, limit: Duration) -> Result<String, Stop> {
        self.requests.write_all(request.as_bytes()).map_err(|_| Stop::Failed)?;
        self.answers.recv_timeout(limit).map_err(|error| match error {
            RecvTimeoutError::Timeout => Stop::TooSlow(limit),
            RecvTimeoutError::Disconnected => Stop::Failed,
        })
    }

    /// One timed call: its seconds, and the vertices that it found.
    pub(super) fn run(&mut self, limit: Duration) -> Result<(f64, usize), Stop> {
        let answer = self.ask("run\n", limit)?;
        let numbers = answer.split_once(' ').and_then(|(a, b)| a.parse().ok().zip(b.parse().ok()));
        numbers.filter(|&(_, vertices)| vertices > 0).ok_or(Stop::Failed)
    }

    /// Has the contestant certify its last result.
    pub(super) fn check(&mut self) -> Result<(), String> {
        match self.ask("check\n", Duration::MAX) {
            Ok(verdict) if verdict == "ok" => Ok(()),
            Ok(fault) => Err(fault),
            Err(_) => Err("the check crashed".into()),
        }
    }

    /// The most resident bytes so far, beyond those that it had with the input loaded.
    pub(super) fn extra_memory(&self) -> Option<u64> {
        Some(peak_memory(self.child.id())?.saturating_sub(self.resting?))
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Either fails only if the process has already ended.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// The most resident bytes that a running process has had. Only Linux tells.
pub(super) fn peak_memory(id: u32) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{id}/status")).ok()?;
    let field = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024 * field.trim_end_matches("kB").trim().parse::<u64>().ok()?)
}
