//! Writing a report, a layout or a sample where the user asked for it.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, ensure};
use touchtrace_capture::{AtomicFile, Options, Recording};
use touchtrace_layout::Document;

use crate::terminal;

const INPUT_EXTENSIONS: [&str; 7] =
    ["toml", "touch", "outcomes", "gestures", "evemu", "storyboard", "xib"];

/// Replaces a file whole, and makes the folders that it needs. `-` is standard output.
pub(crate) fn save(path: &Path, content: &[u8]) -> anyhow::Result<()> {
    let failed = || format!("cannot write {}", path.display());
    let written = match descriptor(path) {
        Some(1) => terminal::bytes(content),
        Some(2) => io::stderr().write_all(content),
        // A stream or a device is added to, and stays what it is.
        number if number.is_some() || path.metadata().is_ok_and(|found| !found.is_file()) => {
            File::options().append(true).open(path).and_then(|mut stream| stream.write_all(content))
        }
        _ => {
            path.parent().map_or(Ok(()), fs::create_dir_all).with_context(failed)?;
            return Ok(AtomicFile::save(path, content)?);
        }
    };
    terminal::unless_closed(written).with_context(failed)
}

/// As [`save`]. `--svg recordings/*`, with the report's own name forgotten, costs no recording.
pub(crate) fn save_report(path: &Path, content: &[u8]) -> anyhow::Result<()> {
    let is_replaced = descriptor(path).is_none() && path.is_file();
    ensure!(
        !(is_replaced && is_input(path)),
        "{} is one of touchtrace's inputs; give the report another name",
        path.display()
    );
    save(path, content)
}

/// Even one that cannot be read.
fn is_input(path: &Path) -> bool {
    let file = path.canonicalize().ok();
    let is_it = |argument: &String| {
        let value = argument
            .strip_prefix("--")
            .and_then(|it| it.split_once('='))
            .map_or(&**argument, |it| it.1);
        Path::new(value).canonicalize().ok() == file
    };
    let arguments = std::env::args_os().skip(1).map(|it| it.to_string_lossy().into_owned());
    let is_report = || fs::read(path).is_ok_and(|it| it.starts_with(b"## touchtrace "));
    let is_recording = || {
        Recording::open(path, &Options::default().any_device())
            .err()
            .is_none_or(|it| !it.is_other_file())
    };
    path.extension().is_some_and(|it| INPUT_EXTENSIONS.iter().any(|known| it == *known))
        || arguments.filter(is_it).count() > 1
        || (!is_report() && (is_recording() || Document::open(path).is_ok()))
}

/// The open file that a path stands for.
fn descriptor(path: &Path) -> Option<u32> {
    match path.to_str()? {
        "-" | "/dev/stdout" => Some(1),
        "/dev/stderr" => Some(2),
        path => path.strip_prefix("/dev/fd/").or(path.strip_prefix("/proc/self/fd/"))?.parse().ok(),
    }
}
