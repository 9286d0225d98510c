//! Where a recording's bytes are, and the two ways to read them: a sliding window and a map.

use std::fs::File;
use std::io::{self, Read, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, fs};

use memmap2::Mmap;

use crate::{ErrorKind, limits};

type Shared = Arc<dyn AsRef<[u8]> + Send + Sync>;
/// How many bytes are worth keeping of a stream that opens like this.
type StreamLimit = fn(&[u8]) -> Result<u64, ErrorKind>;

/// A way to get at the bytes again. A named file is not held open, since a folder can have more
/// recordings than a process has descriptors.
#[derive(Clone)]
pub(crate) enum Storage {
    Named(PathBuf),
    Temporary(Arc<File>),
    Memory(Shared),
}

impl Storage {
    pub(crate) fn at(path: &Path, limit: StreamLimit) -> Result<Self, ErrorKind> {
        let metadata = fs::metadata(path)?;
        if metadata.is_dir() {
            Err(ErrorKind::Refused("this is a folder; name one recording in it".into()))
        } else if metadata.is_file() {
            Ok(Self::Named(std::path::absolute(path)?))
        } else if path.starts_with("/dev/input") {
            Err(ErrorKind::Refused(
                "this is a device; `touchtrace record` makes a recording of it".into(),
            ))
        } else {
            Self::spool(File::open(path)?, limit)
        }
    }

    /// Keeps what can be read only once, such as a pipe, in a file without a name.
    pub(crate) fn spool(mut stream: impl Read, limit: StreamLimit) -> Result<Self, ErrorKind> {
        let mut opening = Vec::new();
        stream.by_ref().take(limits::OPENING_BYTES as u64).read_to_end(&mut opening)?;
        if opening.len() < limits::OPENING_BYTES {
            return Ok(Self::Memory(Arc::new(opening)));
        }
        let most = limit(&opening)?;
        let mut file = tempfile::tempfile()?;
        file.write_all(&opening)?;
        io::copy(&mut stream.take(most), &mut file)?;
        Ok(Self::Temporary(Arc::new(file)))
    }

    pub(crate) fn open(&self) -> Result<Opened, ErrorKind> {
        let file = match self {
            Self::Named(path) => Arc::new(File::open(path)?),
            Self::Temporary(file) => file.clone(),
            Self::Memory(bytes) => return Ok(Opened::Memory(bytes.clone())),
        };
        let len = file.metadata()?.len();
        if len > limits::FILE_BYTES {
            let most = limits::FILE_BYTES >> 30;
            return Err(ErrorKind::Refused(format!("larger than the limit of {most} GiB")));
        }
        Ok(Opened::File(file, len))
    }
}

#[derive(Clone)]
pub(crate) enum Opened {
    File(Arc<File>, u64),
    Memory(Shared),
}

impl Opened {
    pub(crate) fn len(&self) -> u64 {
        match self {
            Self::File(_, len) => *len,
            Self::Memory(bytes) => (**bytes).as_ref().len() as u64,
        }
    }

    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        match self {
            #[cfg(unix)]
            Self::File(file, _) => std::os::unix::fs::FileExt::read_at(&**file, buffer, offset),
            #[cfg(windows)]
            Self::File(file, _) => {
                std::os::windows::fs::FileExt::seek_read(&**file, buffer, offset)
            }
            Self::Memory(bytes) => {
                (**bytes).as_ref().get(offset as usize..).unwrap_or_default().read(buffer)
            }
        }
    }

    pub(crate) fn window(self) -> Window {
        let all = 0..self.len();
        self.window_on(all)
    }

    pub(crate) fn window_on(self, range: Range<u64>) -> Window {
        Window { file: self, unfetched: range, buffer: Vec::new(), unread: 0..0 }
    }

    #[allow(unsafe_code)]
    pub(crate) fn map(self) -> io::Result<Map> {
        Ok(match self {
            // SAFETY: the map is only read. Archives are only ever appended to, and what is read
            // from one is checked, so a change by another program gives wrong numbers at worst.
            // Truncation would raise SIGBUS, so only searches look at the map, each after asking
            // `Map::reachable`.
            Self::File(file, _) => Map::File(Arc::new(unsafe { Mmap::map(&*file)? }), file),
            Self::Memory(bytes) => Map::Memory(bytes),
        })
    }
}

/// Reads forward through a file in a small buffer.
pub(crate) struct Window {
    file: Opened,
    unfetched: Range<u64>,
    buffer: Vec<u8>,
    unread: Range<usize>,
}

impl Window {
    const STEP: usize = 64 << 10;

    #[inline]
    pub(crate) fn unread(&self) -> &[u8] {
        &self.buffer[self.unread.clone()]
    }

    /// Takes `count` of the unread bytes.
    #[inline]
    pub(crate) fn advance(&mut self, count: usize) -> &[u8] {
        self.unread.start += count;
        &self.buffer[self.unread.start - count..self.unread.start]
    }

    /// The file offset of the first unread byte.
    pub(crate) fn offset(&self) -> u64 {
        self.unfetched.start - self.unread.len() as u64
    }

    /// Adds to the unread bytes, unless the file is at its end.
    pub(crate) fn fetch(&mut self) -> io::Result<bool> {
        let left = self.unfetched.end.saturating_sub(self.unfetched.start);
        let (kept, step) = (self.unread.len(), left.min(Self::STEP as u64) as usize);
        self.buffer.copy_within(self.unread.clone(), 0);
        self.unread = 0..kept;
        if self.buffer.len() < kept + step {
            // Room for an ordinary line's remainder, so that the buffer grows once.
            self.buffer.resize(kept + step + 1024, 0);
        }
        let fetched =
            self.file.read_at(&mut self.buffer[kept..kept + step], self.unfetched.start)?;
        if fetched == 0 && step > 0 {
            return Err(io::Error::other(
                "the file was cut while it was read; try again once it is whole",
            ));
        }
        self.unread.end += fetched;
        self.unfetched.start += fetched as u64;
        Ok(fetched > 0)
    }

    /// Makes `count` bytes unread, or as many as are left.
    pub(crate) fn peek(&mut self, count: usize) -> io::Result<&[u8]> {
        while self.unread.len() < count && self.fetch()? {}
        Ok(&self.unread()[..count.min(self.unread.len())])
    }
}

/// A clone leaves the buffer behind, and fetches it again when it is read.
impl Clone for Window {
    fn clone(&self) -> Self {
        self.file.clone().window_on(self.offset()..self.unfetched.end)
    }
}

impl Read for Window {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.peek(1)?;
        let count = self.unread().read(out)?;
        self.advance(count);
        Ok(count)
    }
}

/// A whole file in place.
#[derive(Clone)]
pub(crate) enum Map {
    File(Arc<Mmap>, Arc<File>),
    Memory(Shared),
}

impl Map {
    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        match self {
            Self::File(map, _) => map,
            Self::Memory(bytes) => (**bytes).as_ref(),
        }
    }

    /// The bytes that are still there, should another program have truncated the file.
    pub(crate) fn reachable(&self) -> &[u8] {
        let Self::File(map, file) = self else { return self.bytes() };
        let len = file.metadata().map_or(0, |metadata| metadata.len());
        &map[..len.min(map.len() as u64) as usize]
    }

    /// Fills `buffer` from `offset` on. Unlike a look at the map, this survives truncation.
    pub(crate) fn copy(&self, buffer: &mut [u8], offset: usize) -> Option<()> {
        let file = match self {
            Self::File(map, file) => Opened::File(file.clone(), map.len() as u64),
            Self::Memory(bytes) => Opened::Memory(bytes.clone()),
        };
        let is_within = (offset + buffer.len()) as u64 <= file.len();
        (is_within && file.read_at(buffer, offset as u64).ok()? == buffer.len()).then_some(())
    }
}

macro_rules! debug_by_name {
    ($($name:ident),*) => {$(
        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}
debug_by_name!(Storage, Window, Map);
