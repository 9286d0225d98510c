//! Opening recordings: the flags for what a file may not say, folders, and warnings.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, bail};
use rayon::prelude::*;
use touchtrace_capture::{Error, Options, Recording};

use crate::terminal;

#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Reading recordings")]
pub(crate) struct RecordingOptions {
    /// For a log without axis ranges: an evemu header, or the output of `getevent -p`
    #[arg(long, value_name = "FILE")]
    pub(crate) description: Option<PathBuf>,
    /// For a log without axis ranges: the touchscreen's size in device units, such as 1080x1920
    #[arg(long, value_name = "WxH", value_parser = parse_axes)]
    pub(crate) axes: Option<[u32; 2]>,
    /// For a log of several devices: the path of the one to read, or a part of its name
    #[arg(long, value_name = "DEVICE")]
    pub(crate) device: Option<String>,
}

/// What the paths of a command line came to.
pub(crate) struct Found {
    pub(crate) recordings: Vec<Recording>,
    /// Some file could not be opened. That has been said, and the command should end in an error.
    pub(crate) failed: bool,
}

impl RecordingOptions {
    pub(crate) fn options(&self) -> Options {
        let mut options = Options::default();
        if let Some(path) = &self.description {
            options = options.description(path);
        }
        if let Some([width, height]) = self.axes {
            options = options.axes(width, height);
        }
        if let Some(device) = &self.device {
            options = options.device(device);
        }
        options
    }

    /// Opens one recording of a touchscreen or a pen.
    pub(crate) fn open(&self, path: &Path) -> anyhow::Result<Recording> {
        Ok(Recording::open(path, &self.options())?)
    }

    /// Opens files, and all recordings in and under folders, in the order of their names. One bad
    /// file does not stop the rest; it is an error only if nothing is left.
    pub(crate) fn open_all(&self, paths: &[PathBuf]) -> anyhow::Result<Found> {
        open_all(paths, &self.options())
    }
}

/// As [`RecordingOptions::open_all`], with other options.
pub(crate) fn open_all(paths: &[PathBuf], options: &Options) -> anyhow::Result<Found> {
    let mut recordings = Vec::new();
    let mut errors = Vec::new();
    for path in paths {
        let before = (recordings.len(), errors.len());
        let is_folder = path.is_dir();
        let files = if is_folder { files_under(path, &mut errors) } else { vec![path.clone()] };
        let opened: Vec<Result<_, Error>> = match &files[..] {
            [file] => vec![Recording::open(file, options)],
            files => files.par_iter().map(|file| Recording::open(file, options)).collect(),
        };
        for result in opened {
            match result {
                Ok(recording) => recordings.push(recording),
                Err(error) if is_folder && error.is_other_file() => note_skipped(&error),
                Err(error) => errors.push(error.into()),
            }
        }
        if before == (recordings.len(), errors.len()) {
            errors.push(anyhow::anyhow!("{}: no recordings in this folder", path.display()));
        }
    }
    let failed = !errors.is_empty();
    let fatal = errors.pop_if(|_| recordings.is_empty());
    errors.iter().for_each(|error| terminal::error(format_args!("{error:#}")));
    fatal.map_or(Ok(Found { recordings, failed }), Err)
}

fn note_skipped(error: &Error) {
    use touchtrace_capture::ErrorKind::{Empty, HeaderOnly, NotATouchscreen};
    let reason = match error.kind() {
        Empty => "it is empty".to_owned(),
        HeaderOnly => "it describes a device, and has no events".to_owned(),
        NotATouchscreen(kind) => format!("it is from a {kind}, not a touchscreen"),
        _ => "it is not a recording".to_owned(),
    };
    terminal::note(format_args!("skipped {}: {reason}", error.path().display()));
}

/// Hidden files and folders are left out, and a folder that is linked twice is read once.
fn files_under(root: &Path, errors: &mut Vec<anyhow::Error>) -> Vec<PathBuf> {
    let (mut files, mut folders) = (Vec::new(), vec![root.to_owned()]);
    let mut visited = HashSet::new();
    while let Some(folder) = folders.pop() {
        let mut list = || -> io::Result<Vec<PathBuf>> {
            if !visited.insert(fs::canonicalize(&folder)?) {
                return Ok(Vec::new());
            }
            fs::read_dir(&folder)?.map(|entry| Ok(entry?.path())).collect()
        };
        let mut paths = list().with_context(|| folder.display().to_string()).unwrap_or_else(|it| {
            errors.push(it);
            Vec::new()
        });
        paths.retain(|path| path.file_name().is_some_and(|it| it.as_encoded_bytes()[0] != b'.'));
        paths.sort();
        for path in paths {
            match fs::metadata(&path) {
                Ok(metadata) if metadata.is_dir() => folders.push(path),
                // Opening a pipe that nobody writes to would wait for ever.
                Ok(metadata) if !metadata.is_file() => {
                    terminal::note(format_args!("skipped {}: it is not a file", path.display()));
                }
                _ => files.push(path),
            }
        }
    }
    files.sort();
    files
}

fn parse_axes(text: &str) -> anyhow::Result<[u32; 2]> {
    let side = |side: &str| side.trim().parse::<i32>().ok().filter(|&side| side > 1);
    match text.split_once(['x', 'X', '×']).map(|(width, height)| (side(width), side(height))) {
        Some((Some(width), Some(height))) => Ok([width, height].map(i32::cast_unsigned)),
        _ => bail!("write a width and a height above 1, such as 1080x1920"),
    }
}

/// For commands that take any device: says what `replay` will ask for.
pub(crate) fn note_why_not_replayable(recording: &Recording) {
    let path = recording.path().display();
    match (recording.device().map(|device| device.kind()), recording.space()) {
        (Some(kind), _) if !kind.touches() => {
            terminal::note(format_args!("{path} is from a {kind}, not a touchscreen"));
        }
        (_, Err(_)) => terminal::note(format_args!(
            "{path} has no axis ranges; with --axes or --description they are stored too"
        )),
        (_, Ok(_)) => {}
    }
}
