//! Building the programs that measure.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::Context;
use serde_json::Value;
use xshell::{Shell, cmd};

use crate::workspace;

/// A copy of the workspace, with a folder to build it in.
pub(super) struct Checkout {
    /// In its root.
    pub(super) shell: Shell,
    target: PathBuf,
}

/// Executables, by the names of their targets.
pub(super) struct Programs(HashMap<String, PathBuf>);

impl Checkout {
    pub(super) fn current() -> anyhow::Result<Self> {
        let shell = workspace::shell()?;
        let metadata = cmd!(shell, "cargo metadata --no-deps --format-version=1").read()?;
        let metadata: Value = serde_json::from_str(&metadata)?;
        let target =
            metadata["target_directory"].as_str().context("cargo names no target folder")?;
        Self::at(workspace::root(), target.into())
    }

    pub(super) fn at(root: &Path, target: PathBuf) -> anyhow::Result<Self> {
        let shell = Shell::new()?;
        shell.change_dir(root);
        shell.set_var("CARGO_TARGET_DIR", &target);
        Ok(Self { shell, target })
    }

    /// Where workloads and profiles go.
    pub(super) fn scratch(&self) -> PathBuf {
        self.target.join("bench")
    }

    pub(super) fn toolchain(&self) -> anyhow::Result<String> {
        let version = cmd!(self.shell, "rustc --version --verbose").read()?;
        let field = |name| version.lines().find_map(|line| line.strip_prefix(name)).unwrap_or("?");
        Ok(format!("rustc {} for {}", field("release: "), field("host: ")))
    }

    /// Builds what every run needs, and `more`. The whole workspace and a benchmark are always
    /// named, so that dependencies get the same features and are built only once.
    pub(super) fn build(&self, more: &[&str]) -> anyhow::Result<Programs> {
        let json = "--message-format=json-render-diagnostics";
        let build =
            cmd!(self.shell, "cargo build --release --workspace --bench=counts {more...} {json}");
        let program = |line| {
            let message: Value = serde_json::from_str(line).ok()?;
            Some((
                message["target"]["name"].as_str()?.into(),
                message["executable"].as_str()?.into(),
            ))
        };
        Ok(Programs(build.read()?.lines().filter_map(program).collect()))
    }
}

impl Programs {
    pub(super) fn get(&self, name: &str) -> anyhow::Result<&PathBuf> {
        self.0.get(name).with_context(|| format!("cargo built no {name}"))
    }
}
