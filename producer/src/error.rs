//! Why a job gave no verified answer.

use std::fmt;

/// The kind of failure, which fixes the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A certificate, an expected answer or a claimed proof is wrong.
    Rejected,
    /// Wrong usage or unreadable input.
    Input,
    /// The job is past a stated limit.
    Limit,
    /// A complexity proof was neither verified nor found faulty.
    Undecided,
}

impl ErrorKind {
    pub(crate) fn exit_code(self) -> u8 {
        match self {
            Self::Rejected => 1,
            Self::Input => 2,
            Self::Limit => 3,
            Self::Undecided => 4,
        }
    }
}

/// A failure, with a message that names its place and cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Input, message: message.into() }
    }

    /// `message` names the limit and its value.
    pub(crate) fn limit(message: impl fmt::Display) -> Self {
        Self { kind: ErrorKind::Limit, message: format!("past a limit: {message}") }
    }

    pub(crate) fn rejected(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Rejected, message: message.into() }
    }

    pub(crate) fn undecided(unchecked: impl fmt::Display) -> Self {
        Self { kind: ErrorKind::Undecided, message: format!("undecided: {unchecked}") }
    }

    /// Puts a place, such as a file's name, before the message.
    pub(crate) fn within(self, place: impl fmt::Display) -> Self {
        Self { kind: self.kind, message: format!("{place}: {}", self.message) }
    }

    /// Adds what the user can do instead.
    pub(crate) fn with_advice(self, advice: &str) -> Self {
        Self { kind: self.kind, message: format!("{}; {advice}", self.message) }
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The status with which the command line reports this failure.
    pub fn exit_code(&self) -> u8 {
        self.kind.exit_code()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
