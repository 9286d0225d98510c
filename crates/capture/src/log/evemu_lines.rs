//! Events spaced exactly as evemu writes them, which spares looking for where their fields are.

use wide::u8x16;

use super::fields::{Fields, fixed_width};
use crate::Event;
use crate::model::event::micros;

/// Reads such lines from the start of a text, and stops at any other.
pub(super) struct UsualLines<'a> {
    pub(super) rest: &'a [u8],
    /// The last line as far as its time. The events of a frame share it.
    head: &'a [u8],
    time: u64,
}

impl<'a> UsualLines<'a> {
    pub(super) fn new(text: &'a [u8]) -> Self {
        Self { rest: text, head: b"\n", time: 0 }
    }

    #[inline(always)]
    fn has_last_head(&self) -> bool {
        // Comparing two words at each end is quicker than a call of `memcmp`.
        let ends = |head: &[u8]| Some((*head.first_chunk::<12>()?, *head.last_chunk::<12>()?));
        let last = ends(self.head).filter(|_| self.head.len() <= 24);
        last.is_some() && last == self.rest.get(..self.head.len()).and_then(ends)
    }

    fn read_head(&mut self) -> Option<()> {
        let mut fields = Fields(self.rest.strip_prefix(b"E: ")?);
        let (seconds, _) = fields.digits::<10>()?;
        let ([b'.', fraction @ .., b' '], after) = fields.0.split_first_chunk::<8>()? else {
            return None;
        };
        self.time = micros(seconds, fixed_width::<10>(fraction)?)?;
        self.head = &self.rest[..self.rest.len() - after.len()];
        Some(())
    }
}

impl Iterator for UsualLines<'_> {
    type Item = Event;

    #[inline(always)]
    fn next(&mut self) -> Option<Event> {
        if !self.has_last_head() {
            self.read_head()?;
        }
        let (middle, rest) = self.rest[self.head.len()..].split_first_chunk::<10>()?;
        let [_, _, _, _, b' ', _, _, _, _, b' '] = middle else { return None };
        let kind = fixed_width::<16>(&middle[..4])? as u16;
        let code = fixed_width::<16>(&middle[5..9])? as u16;

        let (sign, digits) = rest.strip_prefix(b"-").map_or((1, rest), |digits| (-1, digits));
        let mut fields = Fields(digits);
        let value = (sign * fields.digits::<10>()?.0.cast_signed()).try_into().ok()?;
        let event =
            Some(Event { time: self.time, kind, code, value }).filter(Event::is_possible)?;
        self.rest = match fields.0 {
            [b'\t', b'#', comment @ ..] => after_line(comment)?,
            [b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] => rest,
            _ => return None,
        };
        Some(event)
    }
}

/// A comment is too short for `memchr` to make up for its call. It misses an end that lies in the
/// last few bytes.
#[inline(always)]
fn after_line(mut text: &[u8]) -> Option<&[u8]> {
    loop {
        let (&chunk, rest) = text.split_first_chunk::<16>()?;
        match u8x16::from(chunk).simd_eq(u8x16::splat(b'\n')).to_bitmask() {
            0 => text = rest,
            ends => return Some(&text[ends.trailing_zeros() as usize + 1..]),
        }
    }
}
