//! The program as its users meet it: files in a folder, a command line, and what comes out.

mod check;
mod ci_reports;
mod demo;
mod diff;
mod docs;
mod foreign;
mod fuzz;
mod layouts;
#[cfg(unix)]
mod limits;
mod lint;
mod live;
mod manners;
mod recordings;
mod replay;
mod safety;
mod screens;
mod storyboard;
mod tui;
#[cfg(unix)]
mod web;

use std::path::{Path, PathBuf};
use std::process::Command;

/// A temporary folder to run commands in.
struct Folder(tempfile::TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, content) in files {
            folder.write(name, content);
        }
        folder
    }

    /// Holds the demo's layouts, recordings and check.
    fn demo() -> Self {
        let folder = Self::with(&[]);
        folder.run("demo --out .").exits(0);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// `touchtrace`, ready to run here.
    fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_touchtrace"));
        command.current_dir(self.0.path()).env_remove("CLICOLOR_FORCE");
        command
    }

    /// Commits all that it holds, to a repository that is made if need be.
    fn commit(&self) {
        for line in ["init", "add --all", "commit --message=version"] {
            let mut git = Command::new("git");
            git.args([
                "-c",
                "user.name=test",
                "-c",
                "user.email=test@example.invalid",
                "-c",
                "commit.gpgsign=false",
            ]);
            Ran::from(git.args(line.split(' ')).current_dir(self.0.path())).exits(0);
        }
    }

    /// Runs `touchtrace` with the words of `line`.
    fn run(&self, line: &str) -> Ran {
        Ran::from(self.command().args(line.split_whitespace()))
    }
}

#[derive(Debug)]
struct Ran {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

impl From<&mut Command> for Ran {
    fn from(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            status: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Ran {
    #[track_caller]
    fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    fn prints(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "no {text:?} in:\n{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    fn remarks(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "no {text:?} in:\n{}", self.stderr);
        self
    }

    #[track_caller]
    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

/// A file of the workspace, such as a frozen sample in `fixtures/`.
fn workspace_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(name)
}
