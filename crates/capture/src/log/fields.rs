//! Takes a line apart, from left to right. Each step skips the spaces before it.

use crate::model::event::micros;

/// Above the value of any six digits.
const NO_DIGIT: u32 = 1 << 24;

/// The value of `byte` as a digit, or [`NO_DIGIT`].
#[inline(always)]
fn digit<const RADIX: u32>(byte: u8) -> u32 {
    let table = &const {
        let (mut table, mut byte) = ([NO_DIGIT; 256], 0);
        while byte < 256 {
            if let Some(digit) = (byte as u8 as char).to_digit(RADIX) {
                table[byte] = digit;
            }
            byte += 1;
        }
        table
    };
    table[usize::from(byte)]
}

/// The value of a field of up to six digits, without a branch for each.
#[inline(always)]
pub(super) fn fixed_width<const RADIX: u32>(field: &[u8]) -> Option<u64> {
    let push = |value, &byte| value * u64::from(RADIX) + u64::from(digit::<RADIX>(byte));
    Some(field.iter().fold(0, push)).filter(|&value| value < NO_DIGIT.into())
}

#[derive(Clone, Copy)]
pub(super) struct Fields<'a>(pub(super) &'a [u8]);

impl<'a> Fields<'a> {
    #[inline]
    pub(super) fn rest(&mut self) -> &'a [u8] {
        self.0 = self.0.trim_ascii_start();
        self.0
    }

    /// Takes `literal` if it comes next.
    #[inline]
    pub(super) fn eat(&mut self, literal: &str) -> bool {
        let rest = self.rest().strip_prefix(literal.as_bytes());
        rest.inspect(|rest| self.0 = rest).is_some()
    }

    #[inline]
    pub(super) fn expect(&mut self, literal: &str) -> Option<&mut Self> {
        self.eat(literal).then_some(self)
    }

    /// Skips to just after the next `literal`.
    pub(super) fn after(&mut self, literal: &str) -> Option<&mut Self> {
        let at = self.0.windows(literal.len()).position(|it| it == literal.as_bytes())?;
        self.0 = &self.0[at + literal.len()..];
        Some(self)
    }

    /// Whether only a comment is left.
    #[inline]
    pub(super) fn at_end(&mut self) -> bool {
        matches!(self.rest(), [] | [b'#', ..])
    }

    /// Whether only a comment is left, or a person's words that are no second event.
    pub(super) fn at_remark(&mut self) -> bool {
        let is_apart = self.0.first().is_some_and(u8::is_ascii_whitespace);
        self.at_end()
            || (is_apart
                && !matches!(self.0, [b'0'..=b'9' | b'[', ..])
                && ["Event:", "E: ", "EV_", "/dev/"]
                    .iter()
                    .all(|mark| Self(self.0).after(mark).is_none()))
    }

    /// Whether the file ends or Ctrl-C strikes here, so that the number before may have lost
    /// digits.
    pub(super) fn at_cut(&self) -> bool {
        self.0.is_empty() || self.0.starts_with(b"^C")
    }

    pub(super) fn at_digit(&mut self) -> bool {
        self.rest().first().is_some_and(u8::is_ascii_digit)
    }

    pub(super) fn word(&mut self) -> &'a [u8] {
        let rest = self.rest();
        let word;
        (word, self.0) =
            rest.split_at(rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len()));
        word
    }

    /// The text between the first and the last quotation mark, or else all of it.
    pub(super) fn quoted(&mut self) -> &'a [u8] {
        let rest = self.rest().trim_ascii_end();
        let [quote @ (b'"' | b'\''), inner @ ..] = rest else { return rest };
        &inner[..inner.iter().rposition(|byte| byte == quote).unwrap_or(inner.len())]
    }

    /// The value of the digits that come next, and how many they are. Up to 15 cannot overflow.
    #[inline(always)]
    pub(super) fn digits<const RADIX: u32>(&mut self) -> Option<(u64, usize)> {
        let (mut value, mut count) = (0_u64, 0);
        while let Some(&byte) = self.0.get(count)
            && let digit = digit::<RADIX>(byte)
            && digit != NO_DIGIT
        {
            value = value.wrapping_mul(RADIX.into()).wrapping_add(digit.into());
            count += 1;
        }
        self.0 = &self.0[count..];
        (1..=15).contains(&count).then_some((value, count))
    }

    #[inline]
    pub(super) fn decimal<T: TryFrom<i64>>(&mut self) -> Option<T> {
        let negative = self.eat("-");
        let value = self.digits::<10>()?.0.cast_signed();
        (if negative { -value } else { value }).try_into().ok()
    }

    #[inline]
    pub(super) fn hex<T: TryFrom<u64>>(&mut self) -> Option<T> {
        self.rest();
        self.digits::<16>()?.0.try_into().ok()
    }

    /// Seconds with a fraction, as microseconds.
    #[inline]
    pub(super) fn seconds(&mut self) -> Option<u64> {
        let seconds = self.decimal()?;
        self.0 = self.0.strip_prefix(b".")?;
        let fraction = match self.digits::<10>()? {
            (fraction, 6) => fraction,
            (fraction, count @ ..6) => fraction * 10_u64.pow(6 - count as u32),
            (fraction, count) => fraction / 10_u64.pow(count as u32 - 6),
        };
        micros(seconds, fraction)
    }

    /// `[1, 2, 3]`, handing each number to `each`.
    pub(super) fn list<T: TryFrom<i64>>(&mut self, mut each: impl FnMut(T)) -> Option<()> {
        self.expect("[")?;
        while !self.eat("]") {
            each(self.decimal()?);
            self.eat(",");
        }
        Some(())
    }
}
