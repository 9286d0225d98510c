//! Where the workspace is, and the program built from it.

use std::path::{Path, PathBuf};

use anyhow::Context;
use xshell::{Shell, cmd};

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies inside the workspace")
}

/// A shell in the workspace's root.
pub(crate) fn shell() -> anyhow::Result<Shell> {
    let shell = Shell::new()?;
    shell.change_dir(root());
    Ok(shell)
}

#[derive(Clone, Copy)]
pub(crate) enum Profile {
    Dev,
    Release,
}

/// Builds `touchtrace` in the shell's folder and says where cargo put it.
pub(crate) fn build_touchtrace(shell: &Shell, profile: Profile) -> anyhow::Result<PathBuf> {
    let arguments = match profile {
        // Chosen like this, dependencies have the features that `cargo test --workspace` built.
        Profile::Dev => ["build", "--workspace", "--bin=touchtrace", "--test=cli"],
        Profile::Release => ["build", "--release", "--package=touchtrace", "--locked"],
    };
    build(shell, &arguments, "touchtrace")
}

/// Runs cargo, and says where it put the executable of a target.
pub(crate) fn build(shell: &Shell, arguments: &[&str], target: &str) -> anyhow::Result<PathBuf> {
    let json = "--message-format=json-render-diagnostics";
    let messages = cmd!(shell, "cargo {arguments...} {json}").read()?;
    messages
        .lines()
        .filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok())
        .filter(|message| message["target"]["name"] == target)
        .find_map(|message| message["executable"].as_str().map(PathBuf::from))
        .with_context(|| format!("cargo built no {target}"))
}
