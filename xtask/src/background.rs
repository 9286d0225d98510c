//! A program that runs beside a test, and does not outlive it.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use anyhow::{Context, ensure};
use tempfile::NamedTempFile;

use crate::wait::eventually;

pub(crate) struct Background {
    child: Child,
    /// Both its streams.
    log: NamedTempFile,
}

impl Background {
    pub(crate) fn start(command: impl Into<Command>) -> anyhow::Result<Self> {
        let (mut command, log) = (command.into(), NamedTempFile::new()?);
        let (out, err) = (log.as_file().try_clone()?, log.as_file().try_clone()?);
        let child = command.stdin(Stdio::piped()).stdout(out).stderr(err).spawn();
        Ok(Self { child: child.with_context(|| format!("{command:?}"))?, log })
    }

    pub(crate) fn id(&self) -> u32 {
        self.child.id()
    }

    pub(crate) fn output(&self) -> anyhow::Result<String> {
        Ok(String::from_utf8_lossy(&std::fs::read(self.log.path())?).into_owned())
    }

    /// All that it has printed, once that includes `text`. Fails at once if it ends without.
    pub(crate) fn wait_for(&mut self, text: &str) -> anyhow::Result<String> {
        let output = eventually(|| {
            let (ended, output) = (self.child.try_wait()?.is_some(), self.output()?);
            ensure!(ended || output.contains(text), "no {text:?} in:\n{output}");
            Ok(output)
        })?;
        ensure!(output.contains(text), "it ended with no {text:?} in:\n{output}");
        Ok(output)
    }

    pub(crate) fn press_enter(&mut self) -> anyhow::Result<()> {
        Ok(self.child.stdin.as_mut().context("its input is a pipe")?.write_all(b"\n")?)
    }

    /// `signal` is a name such as `INT`.
    pub(crate) fn signal(&self, signal: &str) -> anyhow::Result<()> {
        let sent =
            Command::new("sh").arg("-c").arg(format!("kill -s {signal} {}", self.id())).status()?;
        ensure!(sent.success(), "could not send {signal}");
        Ok(())
    }

    /// Waits for it to end with `status`, and gives what it printed.
    pub(crate) fn exits(mut self, status: i32) -> anyhow::Result<String> {
        let ended = eventually(|| self.child.try_wait()?.context("it is still running"));
        let output = self.output()?;
        let ended = ended.with_context(|| output.clone())?;
        ensure!(ended.code() == Some(status), "expected status {status}, but {ended}:\n{output}");
        Ok(output)
    }
}

/// With SIGKILL.
impl Drop for Background {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
