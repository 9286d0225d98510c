//! A recording in any format, ready to be read any number of times.

mod convert;
mod description;
mod detect;
mod entries;
mod frames;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use self::detect::Detected;
pub use self::entries::Entries;
use self::entries::Source;
pub use self::frames::Frames;
use crate::archive::{self, Header};
use crate::codes::{ABS_RX, ABS_X, ABS_Y, ABS_Z, EV_ABS};
use crate::file::storage::Storage;
use crate::model::entry::Entry;
use crate::script::Script;
use crate::{Axis, Device, DeviceKind, Error, ErrorKind, Format, Options, Space, Warning, log};

/// A recording in any format. It is cheap to clone, can be read from many threads at once, and
/// keeps its file open only while it is being read.
///
/// ```
/// use touchtrace_capture::{Format, Options, Recording, Space};
///
/// let recording = Recording::from_bytes("sample", "double-tap 50 50", &Options::default())?;
/// assert_eq!((recording.format(), recording.space()?), (Format::Script, Space::Points));
/// # Ok::<(), touchtrace_capture::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Recording(Arc<Opened>);

#[derive(Debug)]
struct Opened {
    path: PathBuf,
    format: Format,
    bytes: u64,
    content: Content,
    warnings: Vec<Warning>,
}

#[derive(Debug)]
enum Content {
    Script(Arc<Script>),
    Events(Box<Events>),
}

#[derive(Debug)]
struct Events {
    storage: Storage,
    header: Header,
    /// `None` for an archive.
    log: Option<log::ReadPlan>,
}

impl Recording {
    /// Opens a file. The path `-` is standard input, which is read to its end first.
    ///
    /// A log without axis ranges takes them from `options`, or from a description beside it.
    ///
    /// ```
    /// use touchtrace_capture::{Options, Recording};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("pay.gestures");
    /// std::fs::write(&path, "tap 195 790")?;
    /// let mut frames = Recording::open(&path, &Options::default())?.frames()?;
    /// assert_eq!(frames.next_frame()?.map(|frame| frame.contacts[0].y), Some(790.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn open(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        let path = path.as_ref();
        let (name, storage) = if path == Path::new("-") {
            (
                Path::new("standard input"),
                Storage::spool(std::io::stdin().lock(), detect::byte_limit),
            )
        } else {
            (path, Storage::at(path, detect::byte_limit))
        };
        Self::load(name, storage.map_err(|kind| kind.at(name))?, options)
    }

    /// Reads a recording from memory. `name` stands for it in messages.
    pub fn from_bytes(
        name: impl AsRef<Path>,
        bytes: impl AsRef<[u8]> + Send + Sync + 'static,
        options: &Options,
    ) -> Result<Self, Error> {
        Self::load(name.as_ref(), Storage::Memory(Arc::new(bytes)), options)
    }

    fn load(path: &Path, storage: Storage, options: &Options) -> Result<Self, Error> {
        let beside = matches!(storage, Storage::Named(_));
        let mut opened = Opened::identify(path, storage, options).map_err(|kind| kind.at(path))?;
        if let Content::Events(events) = &mut opened.content {
            let Events { header, log, .. } = &mut **events;
            let search = description::Search {
                options,
                beside: (beside && log.is_some()).then_some(path),
                format: opened.format,
                node: log.as_ref().map_or(&[], |log| &log.node),
            };
            opened.warnings.extend(search.complete(&mut header.device)?);
            opened.warnings.extend(header.untimed.then_some(Warning::Untimed));

            if !options.any_device {
                check_touches(&header.device, log.as_ref()).map_err(|kind| kind.at(path))?;
            }
        }
        Ok(Self(Arc::new(opened)))
    }

    /// The path it was opened by, or the name it was given.
    pub fn path(&self) -> &Path {
        &self.0.path
    }

    /// The format it is stored in.
    pub fn format(&self) -> Format {
        self.0.format
    }

    /// Its size in bytes: the `total` of its [`Progress`](crate::Progress).
    pub fn bytes(&self) -> u64 {
        self.0.bytes
    }

    /// The device it was recorded from. A script has none.
    pub fn device(&self) -> Option<&Device> {
        self.events().ok().map(|events| &events.header.device)
    }

    /// What its positions are measured in. Fails if the axis ranges are unknown.
    pub fn space(&self) -> Result<Space, Error> {
        let header = match &self.0.content {
            Content::Script(script) => {
                return script.space().ok_or_else(|| ErrorKind::NoAxes.at(self.path()));
            }
            Content::Events(events) => &events.header,
        };
        if let Some(placement) = header.placement {
            return Ok(Space::Placed(placement));
        }
        let axes = self.shifted_axes(&header.device)?.or(header.device.position_axes());
        let [x, y] = axes.ok_or_else(|| ErrorKind::NoAxes.at(self.path()))?;
        Ok(Space::Device { x, y })
    }

    /// Whether some of its positions count from an [`Anchor`](crate::Anchor).
    #[doc(hidden)]
    pub fn is_anchored(&self) -> bool {
        matches!(&self.0.content, Content::Script(script) if script.is_anchored())
    }

    /// Some single-touch panels describe four axes, and send their position on the last two.
    fn shifted_axes(&self, device: &Device) -> Result<Option<[Axis; 2]>, Error> {
        let shifted = device.ranges([ABS_Z, ABS_RX]);
        if shifted.is_none() || device.is_multi_touch() || device.kind() == DeviceKind::Pen {
            return Ok(None);
        }
        for entry in self.entries()?.take(1000) {
            if let Entry::Event(event) = entry?
                && matches!((event.kind, event.code), (EV_ABS, ABS_X | ABS_Y))
            {
                return Ok(None);
            }
        }
        Ok(shifted)
    }

    /// Reads its frames from the start.
    pub fn frames(&self) -> Result<Frames, Error> {
        self.frames_from(0)
    }

    /// Reads its frames from `time` (in microseconds) or earlier. An archive starts at the chunk
    /// that holds `time`, leaving out fingers that are down there; other formats at their start.
    pub fn frames_from(&self, time: u64) -> Result<Frames, Error> {
        Ok(match &self.0.content {
            Content::Script(script) => Frames::of_script(script.clone(), self.bytes()),
            Content::Events(events) => {
                Frames::of_events(self.entries_from(time)?, &events.header.device)
            }
        })
    }

    /// Reads its raw events. Fails for a script.
    #[doc(hidden)]
    pub fn entries(&self) -> Result<Entries, Error> {
        self.entries_from(0)
    }

    fn entries_from(&self, time: u64) -> Result<Entries, Error> {
        let Events { storage, header, log } = self.events()?;
        let source = || -> Result<_, ErrorKind> {
            let file = storage.open()?;
            Ok(match log {
                Some(plan) => Source::of_log(file, plan, &header.device)?,
                None => Source::Archive(archive::Reader::starting_at(file.map()?, time)),
            })
        };
        Ok(Entries::new(self.clone(), source().map_err(|kind| kind.at(self.path()))?))
    }

    pub(crate) fn header(&self) -> Result<&Header, Error> {
        self.events().map(|events| &events.header)
    }

    fn events(&self) -> Result<&Events, Error> {
        match &self.0.content {
            Content::Events(events) => Ok(events),
            Content::Script(_) => Err(ErrorKind::Script.at(self.path())),
        }
    }

    pub(crate) fn opening_warnings(&self) -> &[Warning] {
        &self.0.warnings
    }
}

impl Opened {
    fn identify(path: &Path, storage: Storage, options: &Options) -> Result<Self, ErrorKind> {
        let (storage, file, detected) = detect::detect(storage, path)?;
        let (format, bytes) = (detected.format(), file.len());
        let mut warnings = Vec::new();
        let content = match detected {
            Detected::Script(language) => Content::Script(Arc::new(language.read(file, options)?)),
            Detected::Archive => {
                let header = Header::read(file.map()?)?;
                Content::Events(Box::new(Events { storage, header, log: None }))
            }
            Detected::Log(syntax) => {
                let scan = log::DeviceScan::of(file, syntax)?;
                let (header, plan) = scan.choose(options.device.as_deref(), &mut warnings)?;
                Content::Events(Box::new(Events { storage, header, log: Some(plan) }))
            }
        };
        Ok(Self { path: path.to_owned(), format, bytes, content, warnings })
    }
}

fn check_touches(device: &Device, log: Option<&log::ReadPlan>) -> Result<(), ErrorKind> {
    match log {
        Some(log) if !log.has_events => Err(ErrorKind::HeaderOnly),
        None if device.inferred && device.codes.is_empty() => {
            Err(ErrorKind::Refused("damaged: nothing whole is left of this archive".into()))
        }
        _ if device.kind().touches() || device.codes.is_empty() => Ok(()),
        _ => Err(ErrorKind::NotATouchscreen(device.kind())),
    }
}
