//! The envelope of everything in an archive: a sync marker, a checksum, a length and a time.

use std::io;
use std::ops::Range;

use memchr::memmem;
use rkyv::api::high::{HighSerializer, HighValidator};
use rkyv::bytecheck::CheckBytes;
use rkyv::rancor::{self, Failure};
use rkyv::ser::allocator::ArenaHandle;
use rkyv::util::AlignedVec;
use rkyv::{Portable, Serialize};

use crate::ErrorKind;
use crate::file::storage::Map;

/// As in PNG, the odd bytes show a transfer that changed line ends or the high bit.
const MAGIC: [u8; 8] = *b"\x89TOUCH\r\n";
const VERSION: u32 = 1;
pub(super) const PREAMBLE_BYTES: usize = 16;

const MARKER: [u8; 8] = *b"\xf7\x1dTTBK\xc3\x9a";
pub(super) const ENVELOPE_BYTES: usize = 24;
const CHECKSUM: Range<usize> = 8..12;
/// Above the largest chunk, so that a damaged length is not followed far.
const PAYLOAD_BYTES: usize = 256 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Header = 1,
    Chunk = 2,
    Index = 3,
    End = 4,
}

pub(super) fn preamble() -> [u8; PREAMBLE_BYTES] {
    preamble_of(VERSION)
}

pub(super) fn preamble_of(version: u32) -> [u8; PREAMBLE_BYTES] {
    let mut preamble = [0; PREAMBLE_BYTES];
    preamble[..8].copy_from_slice(&MAGIC);
    preamble[8..12].copy_from_slice(&version.to_le_bytes());
    let checksum = crc32fast::hash(&preamble[..12]);
    preamble[12..].copy_from_slice(&checksum.to_le_bytes());
    preamble
}

/// Refuses a version from the future. A version whose checksum fails is mere damage.
pub(super) fn check_version(bytes: &[u8]) -> Result<(), ErrorKind> {
    let version = bytes.get(8..).and_then(<[u8]>::first_chunk).map(|it| u32::from_le_bytes(*it));
    match version {
        Some(version) if version != VERSION && bytes.starts_with(&preamble_of(version)) => {
            Err(ErrorKind::Refused(format!(
                "an archive of version {version}, and this touchtrace reads version {VERSION}; \
                 install a newer one"
            )))
        }
        _ => Ok(()),
    }
}

/// Whether a file that opens like this is an archive, even one whose first bytes are destroyed.
pub(crate) fn is_archive(opening: &[u8]) -> bool {
    // Bundles such as tar files hold archives too, after the archives' own magic.
    opening.starts_with(&MAGIC)
        || Block::find(opening, 0)
            .is_some_and(|first| memmem::find(&opening[..first.start], &preamble()).is_none())
}

/// Puts `value` in `buffer`, behind room for its envelope.
pub(super) fn serialize<T>(value: &T, buffer: &mut AlignedVec) -> io::Result<()>
where
    T: for<'a, 'b> Serialize<HighSerializer<&'b mut AlignedVec, ArenaHandle<'a>, rancor::Error>>,
{
    buffer.clear();
    buffer.resize(ENVELOPE_BYTES, 0);
    rkyv::api::high::to_bytes_in(value, buffer).map(drop).map_err(io::Error::other)
}

/// Fills in the envelope that [`serialize`] left room for.
pub(super) fn seal(block: &mut [u8], kind: Kind, time: u64) {
    let length_and_kind = (block.len() - ENVELOPE_BYTES) as u32 | (kind as u32) << 24;
    block[..8].copy_from_slice(&MARKER);
    block[12..16].copy_from_slice(&length_and_kind.to_le_bytes());
    block[16..24].copy_from_slice(&time.to_le_bytes());
    let checksum = crc32fast::hash(&block[CHECKSUM.end..]);
    block[CHECKSUM].copy_from_slice(&checksum.to_le_bytes());
}

fn length_and_kind(envelope: &[u8; ENVELOPE_BYTES]) -> (usize, u8) {
    let [.., a, b, c, kind, _, _, _, _, _, _, _, _] = *envelope;
    (u32::from_le_bytes([a, b, c, 0]) as usize, kind)
}

/// A block's place in an archive, and what its envelope says.
#[derive(Clone, Copy, Debug)]
pub(super) struct Block {
    pub(super) start: usize,
    pub(super) end: usize,
    kind: u8,
    /// For a chunk, the time of the last frame before it.
    pub(super) time: u64,
}

impl Block {
    /// The block at `start`, if it is whole.
    pub(super) fn at(bytes: &[u8], start: usize) -> Option<Self> {
        Self::unchecked_at(bytes, start).filter(|block| block.is_whole(bytes))
    }

    /// Copies the block at `start` into `buffer`, and gives its place there if it is whole.
    pub(super) fn load(map: &Map, start: usize, buffer: &mut Vec<u8>) -> Option<Self> {
        let mut envelope = [0; ENVELOPE_BYTES];
        map.copy(&mut envelope, start)?;
        let (length, _) = length_and_kind(&envelope);
        let size = ENVELOPE_BYTES + length.min(PAYLOAD_BYTES);
        buffer.reserve_exact(size.saturating_sub(buffer.len()));
        buffer.resize(size, 0);
        map.copy(buffer, start)?;
        Self::at(buffer, 0)
    }

    /// What the envelope at `start` claims.
    pub(super) fn unchecked_at(bytes: &[u8], start: usize) -> Option<Self> {
        let envelope: &[u8; ENVELOPE_BYTES] = bytes.get(start..)?.first_chunk()?;
        let (length, kind) = length_and_kind(envelope);
        let (end, time) = (start + ENVELOPE_BYTES + length, *envelope.last_chunk()?);
        (envelope.starts_with(&MARKER) && length <= PAYLOAD_BYTES && end <= bytes.len())
            .then_some(Self { start, end, kind, time: u64::from_le_bytes(time) })
    }

    fn is_whole(&self, bytes: &[u8]) -> bool {
        let block = &bytes[self.start..self.end];
        crc32fast::hash(&block[CHECKSUM.end..]).to_le_bytes() == block[CHECKSUM]
    }

    /// The first whole block at or after `from`.
    pub(super) fn find(bytes: &[u8], from: usize) -> Option<Self> {
        let finder = memmem::Finder::new(&MARKER);
        finder.find_iter(bytes.get(from..)?).find_map(|offset| {
            let block = Self::unchecked_at(bytes, from + offset)?;
            // Were overlapping claims checksummed too, a file of markers would take quadratic time.
            let alone = finder.find(&bytes[block.start + ENVELOPE_BYTES..block.end]).is_none();
            (alone && block.is_whole(bytes)).then_some(block)
        })
    }

    /// The whole blocks among the last `count`, from the end.
    pub(super) fn last(bytes: &[u8], count: usize) -> impl Iterator<Item = Self> {
        let tail = bytes.len().saturating_sub(count * PAYLOAD_BYTES);
        let markers = memmem::rfind_iter(&bytes[tail..], &MARKER).take(count);
        markers.filter_map(move |offset| Self::at(bytes, tail + offset))
    }

    pub(super) fn is(&self, kind: Kind) -> bool {
        self.kind == kind as u8
    }

    pub(super) fn payload(&self) -> Range<usize> {
        self.start + ENVELOPE_BYTES..self.end
    }

    /// Validates the payload as a `T`, and gives it to `read` with the bytes it lies in.
    pub(super) fn read<T, R>(&self, bytes: &[u8], read: impl FnOnce(&T, &[u8]) -> R) -> Option<R>
    where
        T: Portable + for<'a> CheckBytes<HighValidator<'a, Failure>>,
    {
        let mut payload = &bytes[self.payload()];
        // Blocks are aligned, except after bytes have gone missing or in borrowed memory.
        let mut aligned = AlignedVec::<8>::new();
        if !payload.as_ptr().cast::<u64>().is_aligned() {
            aligned.extend_from_slice(payload);
            payload = &aligned;
        }
        rkyv::access::<T, Failure>(payload).ok().map(|value| read(value, payload))
    }
}
