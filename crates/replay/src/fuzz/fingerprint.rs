//! Hashes that tell inputs apart, and the names of files that follow from their content.

use sha2::{Digest, Sha256};
use touchtrace_dispatch_core::Input;

use super::NamedRecording;

const LONGEST_STEM: usize = 48;

pub(super) fn of_text(text: &str) -> String {
    hex(&Sha256::digest(text))
}

/// Of the touches alone, so that a recording may be renamed or converted.
pub(super) fn of_recordings(recordings: &[NamedRecording]) -> String {
    let mut hash = Sha256::new();
    for NamedRecording { decoded, .. } in recordings {
        hash.update((decoded.clip.len() as u64).to_le_bytes());
        for (time, inputs) in decoded.clip.iter() {
            hash.update(time.0.to_le_bytes());
            inputs.iter().for_each(|input| add_input(&mut hash, input));
        }
    }
    hex(&hash.finalize())
}

fn add_input(hash: &mut Sha256, input: &Input) {
    match *input {
        // Nearly all inputs are moves, and printing their numbers would be slow.
        Input::Move(finger, to) => {
            hash.update(finger.0.to_le_bytes());
            hash.update([to.x, to.y].map(f64::to_le_bytes).as_flattened());
        }
        _ => hash.update(format!("{input:?}")),
    }
}

/// A name that is safe on any file system. Two shards that write to one folder choose the same
/// name only for the same `content`.
pub(super) fn file_name(title: &str, content: &str) -> String {
    let words = title.split(|character: char| !character.is_ascii_alphanumeric());
    let mut stem = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    stem.truncate(LONGEST_STEM);
    format!("{stem}-{}.toml", &of_text(content)[..8])
}

/// Whether [`file_name`] could have made it.
pub(super) fn is_file_name(name: &str) -> bool {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'-';
    name.strip_suffix(".toml").is_some_and(|stem| stem.bytes().all(is_plain))
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
