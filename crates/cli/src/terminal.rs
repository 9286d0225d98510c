//! Terminal manners: results on stdout, remarks on stderr, colour and progress only for a person.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;
use touchtrace_layout::steers_terminals;
use touchtrace_replay::printable;

static HAS_FAILED: AtomicBool = AtomicBool::new(false);

pub(crate) const BAD: Style = AnsiColor::Red.on_default().bold();
pub(crate) const CAUTION: Style = AnsiColor::Yellow.on_default().bold();
pub(crate) const GOOD: Style = AnsiColor::Green.on_default().bold();
pub(crate) const STRONG: Style = Style::new().bold();
pub(crate) const FAINT: Style = Style::new().dimmed();

/// Standard output for a report. Styles are dropped in a pipe and under `NO_COLOR`. Flush it.
pub(crate) fn report() -> impl Write {
    BufWriter::new(Stdout(anstream::stdout().lock()))
}

/// Standard output for data, byte for byte. Flush it.
pub(crate) fn data() -> impl Write {
    BufWriter::with_capacity(64 * 1024, Stdout(io::stdout().lock()))
}

/// Names standard output in its errors, as every other error names its file.
struct Stdout<W>(W);

impl<W: Write> Write for Stdout<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).map_err(of_stdout)
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write_all(bytes).map_err(of_stdout)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush().map_err(of_stdout)
    }
}

fn of_stdout(error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("standard output: {error}"))
}

/// Prints a whole file's content.
pub(crate) fn bytes(content: &[u8]) -> io::Result<()> {
    let mut out = data();
    out.write_all(content)?;
    out.flush()
}

/// Prints the one object of a `--json` report.
pub(crate) fn json(value: &impl Serialize) -> io::Result<()> {
    let mut out = data();
    serde_json::to_writer_pretty(EscapedJson(&mut out), value)?;
    writeln!(out)?;
    out.flush()
}

/// Escapes what serde_json leaves raw, and a terminal would obey. It writes whole characters.
pub(crate) struct EscapedJson<W>(pub(crate) W);

impl<W: Write> Write for EscapedJson<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.iter().all(|&byte| byte < 0x7f) {
            return self.0.write_all(bytes).map(|()| bytes.len());
        }
        for character in String::from_utf8_lossy(bytes).chars() {
            if character >= '\x7f' && steers_terminals(character) {
                write!(self.0, "\\u{:04x}", u32::from(character))?;
            } else {
                write!(self.0, "{character}")?;
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Whether an error has been printed.
pub(crate) fn has_failed() -> bool {
    HAS_FAILED.load(Ordering::Relaxed)
}

pub(crate) fn error(message: impl Display) {
    HAS_FAILED.store(true, Ordering::Relaxed);
    remark(BAD, "error", message);
}

pub(crate) fn warning(message: impl Display) {
    remark(CAUTION, "warning", message);
}

pub(crate) fn note(message: impl Display) {
    remark(STRONG, "note", message);
}

fn remark(style: Style, label: &str, message: impl Display) {
    let message = message.to_string();
    let mut text = String::new();
    for line in message.lines() {
        text += if text.is_empty() {
            ""
        } else if continues_a_remark(line) {
            "\n"
        } else {
            r"\n"
        };
        text += &printable(line);
    }
    // With stderr closed there is nowhere left to complain.
    let _ = writeln!(anstream::stderr(), "{style}{label}:{style:#} {text}");
}

/// Whether a line may stand by itself. One that follows a newline in a user's text must not pass
/// for a remark of ours, or for a command to a CI server.
fn continues_a_remark(line: &str) -> bool {
    let line = line.trim_start().to_lowercase();
    !["error:", "error[", "warning:", "warning[", "note:", "::", "##"]
        .iter()
        .any(|it| line.starts_with(it))
}

/// A bar on stderr that shows only on a terminal, and leaves nothing behind.
pub(crate) fn progress(doing: &'static str, total: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%  {eta} left")
        .expect("the template is well formed");
    ProgressBar::new(total)
        .with_style(style)
        .with_message(doing)
        .with_finish(ProgressFinish::AndClear)
}

/// Whether results go to a file, so that a bar would garble neither them nor a pager.
pub(crate) fn prints_to_a_file() -> bool {
    #[cfg(unix)]
    let stdout = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
    #[cfg(windows)]
    let stdout = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
    stdout.and_then(|it| File::from(it).metadata()).is_ok_and(|it| it.is_file())
}

/// A reader that has seen enough must not turn a failing run into a passing one.
pub(crate) fn unless_closed(printed: io::Result<()>) -> io::Result<()> {
    printed.or_else(
        |error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) },
    )
}

/// Whether a full-screen interface can be shown.
pub(crate) fn has_screen() -> bool {
    io::stdout().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// Fails without one, and names the command that prints the same as text.
pub(crate) fn require_screen(command: &str, instead: &str) -> anyhow::Result<()> {
    anyhow::ensure!(
        has_screen(),
        "`{command}` needs a terminal; `touchtrace {instead}` takes the same arguments, and prints text"
    );
    Ok(())
}

/// Whether the reader of our output has gone, as `head` does.
pub(crate) fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.chain().any(|cause| {
        let from_io = cause.downcast_ref().map(io::Error::kind);
        let from_json = || cause.downcast_ref().and_then(serde_json::Error::io_error_kind);
        from_io.or_else(from_json) == Some(io::ErrorKind::BrokenPipe)
    })
}
