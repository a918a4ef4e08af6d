//! The ways in which the command ends early, with their messages and exit statuses.

use std::{
    fmt::Display,
    io::{self, Write},
    process::ExitCode,
};

pub(crate) type Result<T = (), E = Failure> = std::result::Result<T, E>;

#[derive(Debug)]
pub(crate) enum Failure {
    /// The command line asks for what cannot be.
    Usage(String),
    /// Bad input, or failed output.
    Failed(String),
    /// Whoever reads the output has seen enough, which is no fault.
    ClosedPipe,
}

impl Failure {
    pub(crate) fn writing(name: impl Display, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Failed(format!("cannot write {name}: {error}")),
        }
    }

    pub(crate) fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::ClosedPipe => return ExitCode::SUCCESS,
            Self::Failed(message) => (message, 1),
            Self::Usage(message) => (message, 2),
        };
        say(format_args!("error: {message}"));
        ExitCode::from(status)
    }
}

impl From<hull3d::InputError> for Failure {
    fn from(error: hull3d::InputError) -> Self {
        Self::Failed(error.to_string())
    }
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub(crate) fn say(line: impl Display) {
    _ = writeln!(io::stderr(), "{line}");
}
