//! Refuses a text that there is no memory to parse. The parser would abort.

use crate::LayoutError;
use crate::source::Source;

/// What parsing and compiling take at most, in bytes, for each of these in a text.
const PUNCTUATION: usize = 100;
const KEY: usize = 2000;
/// A text that is shorter takes too little to ask about.
const SMALL: usize = 2 << 20;

pub(super) fn ensure_room(source: &Source) -> Result<(), LayoutError> {
    let text = source.text().as_bytes();
    if text.len() < SMALL {
        return Ok(());
    }
    let count = |bytes: &[u8]| text.iter().filter(|it| bytes.contains(it)).count();
    let needed = count(b"=")
        .saturating_mul(KEY)
        .saturating_add(count(b",.[]{}\n").saturating_mul(PUNCTUATION));
    let mut room = Vec::<u8>::new();
    let reserved = room.try_reserve_exact(needed);
    std::hint::black_box(room);
    reserved.map_err(|_| {
        let message = format!(
            "{} may take {} MiB to read, and there is less memory",
            source.name(),
            needed >> 20
        );
        LayoutError::new(message).help("split the layout, or allow the process more")
    })
}
