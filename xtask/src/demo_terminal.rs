//! An interactive shell in tmux, in a folder that holds the demo's files.

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use tempfile::TempDir;
use xshell::{Shell, cmd};

use crate::tmux::Tmux;
use crate::wait::eventually;

pub(crate) struct DemoTerminal {
    pub(crate) tmux: Tmux,
    program: PathBuf,
    folder: TempDir,
}

impl DemoTerminal {
    /// `program` is on the shell's path, and the file `settings.first` holds its line settings.
    pub(crate) fn start(program: &Path, size: [u16; 2]) -> anyhow::Result<Self> {
        let folder = tempfile::tempdir()?;
        std::os::unix::fs::symlink(program, folder.path().join("touchtrace"))?;
        let shell = r#"stty -g > settings.first; unset NO_COLOR ENV; PATH="$PWD:$PATH" PS1='ready> ' sh -i"#;
        let tmux = Tmux::start(folder.path(), size, shell).context("tmux must be installed")?;
        let terminal = Self { tmux, program: program.to_owned(), folder };
        terminal.output(&["demo", "--out", "."])?;
        terminal.tmux.wait_for("ready>")?;
        Ok(terminal)
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Runs the program in the folder, outside the terminal.
    pub(crate) fn output(&self, arguments: &[&str]) -> anyhow::Result<String> {
        let (shell, program) = (Shell::new()?, &self.program);
        shell.change_dir(self.folder.path());
        Ok(cmd!(shell, "{program} {arguments...}").read()?)
    }

    /// Types a line, and Enter.
    pub(crate) fn enter(&self, line: &str) -> anyhow::Result<()> {
        self.tmux.keys(&["-l", &format!("{line}\r")])
    }

    /// Clicks the first place where `text` shows, once it does.
    pub(crate) fn click(&self, text: &str) -> anyhow::Result<()> {
        let [column, row] = self.tmux.find(text)?.map(|from_zero| from_zero + 1);
        self.tmux.keys(&["-l", &format!("\x1b[<0;{column};{row}M\x1b[<0;{column};{row}m")])
    }

    /// Presses `q`, and checks that the program ends well.
    pub(crate) fn quit(&self) -> anyhow::Result<()> {
        self.tmux.keys(&["q"])?;
        eventually(|| {
            let screen = self.tmux.screen()?;
            ensure!(screen.trim_end().ends_with("ready>"), "there is no prompt in:\n{screen}");
            Ok(())
        })?;
        self.enter("status=$?; clear; echo ended $status")?;
        self.tmux.wait_for("ended 0")
    }

    /// The screen, with the escape codes of its colours.
    pub(crate) fn coloured_screen(&self) -> anyhow::Result<String> {
        self.tmux.run(&["capture-pane", "-p", "-e", "-N"])
    }
}
