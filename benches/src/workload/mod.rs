//! Synthetic layouts and recordings, the same on every run.

pub mod layouts;
pub mod panel;
pub mod storyboards;
pub mod touches;

use std::fs;
use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};

use anyhow::Context;
use touchtrace_dispatch_core::Layout;
use touchtrace_layout::to_toml;

use self::touches::Touch;

/// The screen's width and height, in points and in the panel's units alike.
pub const SCREEN: [i32; 2] = [1280, 800];

/// A folder that workloads are written to. Each method returns the path of what it wrote.
#[derive(Debug)]
pub struct Folder(PathBuf);

impl Folder {
    /// Creates it, if it is not there.
    pub fn at(path: &Path) -> anyhow::Result<Self> {
        fs::create_dir_all(path).with_context(|| format!("cannot create {}", path.display()))?;
        Ok(Self(std::path::absolute(path)?))
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.0
    }

    /// Writes `NAME.toml`.
    pub fn layout(&self, name: &str, layout: &Layout) -> anyhow::Result<PathBuf> {
        self.file(&format!("{name}.toml"), |out| out.write_all(to_toml(layout).as_bytes()))
    }

    /// Writes `NAME.touch`.
    pub fn archive(
        &self,
        name: &str,
        touches: impl Iterator<Item = Touch>,
    ) -> anyhow::Result<PathBuf> {
        self.file(&format!("{name}.touch"), |out| panel::write_archive(touches, out))
    }

    /// Writes `NAME.evemu`.
    pub fn log(&self, name: &str, touches: impl Iterator<Item = Touch>) -> anyhow::Result<PathBuf> {
        self.file(&format!("{name}.evemu"), |out| panel::write_log(touches, out))
    }

    /// Writes any file.
    pub fn file(
        &self,
        name: &str,
        write: impl FnOnce(&mut dyn io::Write) -> io::Result<()>,
    ) -> anyhow::Result<PathBuf> {
        let path = self.0.join(name);
        let written = fs::File::create(&path).map(BufWriter::new).and_then(|mut out| {
            write(&mut out)?;
            io::Write::flush(&mut out)
        });
        written.with_context(|| format!("cannot write {}", path.display()))?;
        Ok(path)
    }
}
