//! A real terminal to run a command in: a tmux server of our own.

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use xshell::{Shell, cmd};

use crate::wait::eventually;

pub(crate) struct Tmux {
    shell: Shell,
    socket: PathBuf,
    _folder: tempfile::TempDir,
}

impl Tmux {
    /// Runs a shell `command` in `folder`. When it ends, the screen stays and shows `exit STATUS`.
    pub(crate) fn start(folder: &Path, size: [u16; 2], command: &str) -> anyhow::Result<Self> {
        let socket_folder = tempfile::tempdir()?;
        let socket = socket_folder.path().join("socket");
        let tmux = Self { shell: Shell::new()?, socket, _folder: socket_folder };
        tmux.shell.change_dir(folder);
        let [columns, rows] = size.map(|cells| cells.to_string());
        let script = format!("trap : INT; {command}; echo \"exit $?\"; read _");
        tmux.run(&["new-session", "-d", "-x", &columns, "-y", &rows, "sh", "-c", &script])?;
        Ok(tmux)
    }

    /// Presses keys, as `tmux send-keys` names them.
    pub(crate) fn keys(&self, keys: &[&str]) -> anyhow::Result<()> {
        self.run(&[&["send-keys"], keys].concat()).map(drop)
    }

    pub(crate) fn screen(&self) -> anyhow::Result<String> {
        self.run(&["capture-pane", "-p"])
    }

    /// The column and row, from 0, at which `text` starts, once it shows.
    pub(crate) fn find(&self, text: &str) -> anyhow::Result<[usize; 2]> {
        eventually(|| {
            let screen = self.screen()?;
            let place =
                |(row, line): (usize, &str)| Some([line[..line.find(text)?].chars().count(), row]);
            screen
                .lines()
                .enumerate()
                .find_map(place)
                .with_context(|| format!("no {text:?} in:\n{screen}"))
        })
    }

    pub(crate) fn wait_for(&self, text: &str) -> anyhow::Result<()> {
        self.find(text).map(drop)
    }

    pub(crate) fn run(&self, words: &[&str]) -> anyhow::Result<String> {
        let socket = &self.socket;
        let command = cmd!(self.shell, "tmux -u -f /dev/null -S {socket} {words...}");
        let output = command.env("LC_ALL", "C.UTF-8").ignore_status().output()?;
        ensure!(output.status.success(), "tmux: {}", String::from_utf8_lossy(&output.stderr));
        Ok(String::from_utf8(output.stdout)?)
    }
}

impl Drop for Tmux {
    fn drop(&mut self) {
        // It fails only if the server has already gone.
        let _ = self.run(&["kill-server"]);
    }
}
