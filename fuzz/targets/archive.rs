//! Archives, as they are and with their checksums made right, so that what lies behind is reached.

#![no_main]

use touchtrace_capture::Format;
use touchtrace_fuzz_targets::{check_frames, export, open};

/// From `docs/archive.md`.
const MARKER: &[u8] = b"\xf7\x1dTTBK\xc3\x9a";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for bytes in [bytes, &resealed(bytes)] {
        let archive = open(bytes).filter(|it| it.format() == Format::Archive);
        let Some(recording) = archive else { continue };
        drop(recording.space());
        export(&recording);
        for time in [0, 1_500_000, u64::MAX] {
            check_frames(recording.frames_from(time).unwrap());
        }
    }
});

fn resealed(bytes: &[u8]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for start in (0..bytes.len().saturating_sub(23)).rev() {
        let block = &mut bytes[start..];
        let length = u32::from_le_bytes([block[12], block[13], block[14], 0]) as usize;
        if block.starts_with(MARKER)
            && let Some(checksum) = block.get(12..24 + length).map(crc32fast::hash)
        {
            block[8..12].copy_from_slice(&checksum.to_le_bytes());
        }
    }
    bytes
}
