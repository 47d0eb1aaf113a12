//! The library's entry points.

use crate::certify::Certified;
use crate::error::Error;
use crate::render::text::Page;
use crate::render::{self, View};

/// Runs a job, and gives the certificate that the kernel accepted.
///
/// `job` and `options` are spelled as on the command line. Each input is the text itself, in any form that the
/// command line reads; no file is opened or written.
///
/// ```
/// let certified = lincert::certify("bezout", &["x^2 + 1", "x + 1"], &["--ring", "GF(2)[x]"])?;
/// assert_eq!(certified.answer()["gcd"], "x + 1");
/// # Ok::<(), lincert::Error>(())
/// ```
///
/// # Errors
///
/// If an input or option cannot be read, or the job is past a limit.
///
/// ```
/// let error = lincert::certify("jordan", &["1 2\n3"], &[]).unwrap_err();
/// assert_eq!(error.kind(), lincert::ErrorKind::Input);
/// assert!(error.to_string().contains("line 2"));
/// ```
pub fn certify(job: &str, inputs: &[&str], options: &[&str]) -> Result<Certified, Error> {
    crate::cli::run_on_texts(job, inputs, options).map(|outcome| outcome.certified)
}

impl Certified {
    /// The verified answer, as `--json` prints it under `answer`, with the transforms that the certificate holds.
    pub fn answer(&self) -> serde_json::Value {
        render::to_json(self.verified(), View { transforms: true, ..View::default() })["answer"].take()
    }

    /// The verified answer as text for a person.
    ///
    /// ```
    /// let certified = lincert::certify("bezout", &["12", "18"], &[])?;
    /// assert!(certified.text().ends_with("= 6\n"));
    /// # Ok::<(), lincert::Error>(())
    /// ```
    pub fn text(&self) -> String {
        let (report, page) = (render::to_report(self.verified(), View::default()), Page::default());
        format!("{}{}\n", page.blocks(&report), page.line(&report.headline))
    }
}
