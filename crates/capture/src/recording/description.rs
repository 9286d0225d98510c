//! Finds axis ranges for a recording that has none.

use std::fs;
use std::path::{Path, PathBuf};

use super::detect::{self, Detected};
use crate::archive::Header;
use crate::codes::{ABS_MT_SLOT, ABS_MT_TRACKING_ID, EV_ABS};
use crate::file::atomic::folder_of;
use crate::file::storage::Storage;
use crate::log::DeviceScan;
use crate::{Axis, Device, Error, ErrorKind, Format, Options, Warning, limits};

const EXTENSIONS: [&str; 3] = ["desc", "prop", "device"];
/// Each recording in a folder would search all of it, so a large one is not searched.
const SEARCHED_FILES: usize = 200;
const SEARCHED_BYTES: u64 = 64 << 10;

pub(crate) struct Search<'a> {
    pub(crate) options: &'a Options,
    /// The recording's path, if it is a log in a folder.
    pub(crate) beside: Option<&'a Path>,
    pub(crate) format: Format,
    /// The device's path, if the log gives it.
    pub(crate) node: &'a [u8],
}

impl Search<'_> {
    /// The recording's own ranges come first, then the options, then the files beside it.
    pub(crate) fn complete(&self, device: &mut Device) -> Result<Option<Warning>, Error> {
        if let Some(own) = device.position_axes() {
            let differs = |size: [u32; 2]| size.map(f64::from) != own.map(|axis| axis.span());
            let unused = match self.options {
                Options { description: Some(path), .. }
                    if self.read(path, device)?.position_axes() != Some(own) =>
                {
                    Some("--description")
                }
                Options { axes: Some(size), .. } if differs(*size) => Some("--axes"),
                _ => None,
            };
            return Ok(unused.map(Warning::OwnRanges));
        }
        let touches = device.kind().touches() || device.codes.is_empty();
        if touches && let Some(path) = &self.options.description {
            let described = self.read(path, device)?;
            if described.position_axes().is_none() {
                let problem = "gives no axis ranges for a touchscreen; a description is the whole \
                               output of `evemu-describe` or `getevent -p`";
                return Err(ErrorKind::Refused(problem.into()).at(path));
            }
            adopt(device, described);
        } else if touches && let Some(size) = self.options.axes {
            assume_axes(device, size);
        } else if let Some(recording) = self.beside {
            if let Some(path) = namesake(recording).filter(|_| device.inferred) {
                adopt(device, self.read(&path, device)?);
            } else if touches && let Some((path, described)) = self.only_listing(recording, device)
            {
                adopt(device, described);
                return Ok(Some(Warning::ChoseDescription(path)));
            }
        }
        Ok(None)
    }

    fn read(&self, path: &Path, seen: &Device) -> Result<Device, Error> {
        let read = || {
            let (_, file, detected) = detect::detect(Storage::at(path, detect::byte_limit)?, path)?;
            match detected {
                Detected::Archive => Ok(Header::read(file.map()?)?.device),
                Detected::Log(syntax) => self.pick(&DeviceScan::of(file, syntax)?, seen),
                Detected::Script(_) => Err(ErrorKind::NotARecording),
            }
        };
        read().map_err(|kind| match kind {
            ErrorKind::NotARecording | ErrorKind::Empty => {
                let problem = "not a description: expected an evemu header or `getevent -p` output";
                ErrorKind::Refused(problem.into()).at(path)
            }
            kind => kind.at(path),
        })
    }

    fn pick(&self, scan: &DeviceScan, seen: &Device) -> Result<Device, ErrorKind> {
        scan.describing(seen, self.node, self.options.device.as_deref())
    }

    /// `getevent -p` output has no customary name, so it is known by its content.
    fn only_listing(&self, recording: &Path, seen: &Device) -> Option<(PathBuf, Device)> {
        if !matches!(self.format, Format::Getevent | Format::Raw16 | Format::Raw24) {
            return None;
        }
        let entries = fs::read_dir(folder_of(recording)).ok()?;
        let entries: Vec<_> = entries.flatten().take(SEARCHED_FILES + 1).collect();
        if entries.len() > SEARCHED_FILES {
            return None;
        }
        let mut listings = entries.iter().filter_map(|entry| {
            let path = recording.with_file_name(entry.file_name());
            fs::metadata(&path).ok().filter(|it| it.is_file() && it.len() <= SEARCHED_BYTES)?;
            let (_, file, detected) =
                detect::detect(Storage::at(&path, detect::byte_limit).ok()?, &path).ok()?;
            let (Detected::Log(syntax), Format::Getevent) = (detected, detected.format()) else {
                return None;
            };
            let scan = DeviceScan::of_listing(file, syntax)?;
            let described = self.pick(&scan, seen).ok()?;
            described.ranges(seen.position_codes()).map(|_| (path, described))
        });
        listings.next().filter(|_| listings.next().is_none())
    }
}

/// For `X.tap.events`, the first of `X.tap.desc`, `X.desc` and their like that exists.
fn namesake(recording: &Path) -> Option<PathBuf> {
    let shorter = |stem: &PathBuf| stem.extension().map(|_| stem.with_extension(""));
    std::iter::successors(Some(recording.to_owned()), shorter)
        .flat_map(|stem| EXTENSIONS.map(|extension| stem.with_added_extension(extension)))
        .find(|path| path != recording && path.is_file())
}

fn adopt(device: &mut Device, mut described: Device) {
    described.codes.append(&mut device.codes);
    *device = described;
}

fn assume_axes(device: &mut Device, size: [u32; 2]) {
    for (code, count) in device.position_codes().into_iter().zip(size) {
        device.add_axis(code, Axis::counting(count));
    }
    // A virtual device cannot play the recording without these two.
    for (code, count) in [(ABS_MT_SLOT, limits::FINGERS as u32), (ABS_MT_TRACKING_ID, 1 << 16)] {
        if device.has(EV_ABS, code) {
            device.axes.entry(code).or_insert(Axis::counting(count));
        }
    }
}
