//! How a program can fail to give faces.

use std::process::ExitStatus;
use std::time::Duration;
use std::{fmt, io};

#[derive(Debug)]
pub(crate) enum Fault {
    /// No shell could be started or waited for.
    System(io::Error),
    /// It ended badly. The text is the end of its standard error.
    Crash(ExitStatus, String),
    /// It outlasted this limit.
    Hang(Duration),
    /// Its output is not a list of faces, for this reason.
    Garbage(String),
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::System(error)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::System(error) => write!(f, "it cannot be run: {error}"),
            Self::Crash(status, words) if words.is_empty() => write!(f, "it ends with {status}"),
            Self::Crash(status, words) => write!(f, "it ends with {status}, saying {words:?}"),
            Self::Hang(limit) => write!(f, "it has not ended after {limit:?}"),
            Self::Garbage(why) => write!(f, "its output is not a list of faces: {why}"),
        }
    }
}
