//! Running a shell command within limits, and leaving nothing of it behind.

use std::io::{self, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::thread;
use std::time::{Duration, Instant};

use super::fault::Fault;

/// How much of the end of standard error is kept.
const LAST_WORDS: usize = 400;

/// What `command` writes, up to `most` bytes, and the time that it takes.
pub(super) fn run(
    command: &str,
    input: String,
    most: usize,
    limit: Duration,
) -> Result<(Vec<u8>, Duration), Fault> {
    let group = Group::new()?;
    let start = Instant::now();
    let mut child =
        shell(command, group.0.id())?.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let (stdin, stdout, stderr) = (child.stdin.take(), child.stdout.take(), child.stderr.take());
    // A program may end without reading everything.
    thread::spawn(move || stdin.expect("a pipe").write_all(input.as_bytes()));
    let output = in_background(move || {
        let mut bytes = Vec::new();
        stdout.expect("a pipe").take(most as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
    });
    let words = in_background(move || last_words(stderr.expect("a pipe")));
    let status = in_background(move || child.wait());

    let status = status.recv_timeout(limit);
    let elapsed = start.elapsed();
    // This closes the pipes, also where something that it started still holds them.
    drop(group);
    let output = output.recv_timeout(limit).map_err(|_| Fault::Hang(limit))??;
    if output.len() > most {
        return Err(Fault::Garbage(format!("it is longer than {most} bytes")));
    }
    match status.map_err(|_| Fault::Hang(limit))?? {
        status if status.success() => Ok((output, elapsed)),
        status => Err(Fault::Crash(status, words.recv_timeout(limit).unwrap_or_default())),
    }
}

fn in_background<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Receiver<T> {
    let (sender, receiver) = channel();
    thread::spawn(move || sender.send(work()).is_ok());
    receiver
}

fn last_words(mut pipe: impl Read) -> String {
    let (mut kept, mut buffer) = (Vec::new(), [0; 4096]);
    while let Ok(length @ 1..) = pipe.read(&mut buffer) {
        kept.extend(&buffer[..length]);
        kept.drain(..kept.len().saturating_sub(LAST_WORDS));
    }
    String::from_utf8_lossy(&kept).trim().into()
}

/// A new process group. Its leader kills it as soon as its input closes: when this is dropped, and
/// also when we are interrupted or killed.
struct Group(Child);

impl Group {
    fn new() -> io::Result<Self> {
        shell("read line; kill -s KILL 0", 0)?.spawn().map(Self)
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        // Waiting closes its input first.
        let _ = self.0.wait();
    }
}

/// A shell with a pipe for input, in a process group: a new one for 0.
#[cfg(unix)]
fn shell(command: &str, group: u32) -> io::Result<Command> {
    use std::os::unix::process::CommandExt;
    let mut shell = Command::new("sh");
    let group = group.try_into().map_err(io::Error::other)?;
    shell.args(["-c", command]).stdin(Stdio::piped()).process_group(group);
    Ok(shell)
}

#[cfg(not(unix))]
fn shell(_: &str, _: u32) -> io::Result<Command> {
    Err(io::Error::other("outside programs need a Unix system"))
}
