//! The value of a key, and its spelling in TOML.

use std::fmt::{self, Display, Write};

use touchtrace_dispatch_core::Name;

use crate::source::spelling::steers_terminals;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Bool(bool),
    Number(f64),
    Text(Name),
    List(Vec<Value>),
    /// Keyed by keywords, which need no quotes.
    Table(Vec<(Name, Value)>),
}

/// Why a value does not suit its key.
#[derive(Debug)]
pub(crate) enum Mismatch {
    Expected(&'static str),
    UnknownWord { word: Name, choices: Vec<&'static str> },
}

impl Value {
    pub(super) fn numbers(numbers: impl IntoIterator<Item = f64>) -> Self {
        Self::List(numbers.into_iter().map(Self::Number).collect())
    }

    pub(super) fn as_numbers<const N: usize>(
        &self,
        form: &'static str,
    ) -> Result<[f64; N], Mismatch> {
        let number = |value: &Self| if let Self::Number(n) = value { Some(*n) } else { None };
        let Self::List(items) = self else { return Err(Mismatch::Expected(form)) };
        let numbers: Option<Vec<_>> = items.iter().map(number).collect();
        numbers.and_then(|numbers| numbers.try_into().ok()).ok_or(Mismatch::Expected(form))
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(flag) => flag.fmt(f),
            Self::Number(number) => write_number(f, *number),
            Self::Text(text) => write_text(f, text),
            Self::List(items) => {
                f.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    write!(f, "{}{item}", if index == 0 { "" } else { ", " })?;
                }
                f.write_char(']')
            }
            Self::Table(entries) if entries.is_empty() => f.write_str("{}"),
            Self::Table(entries) => {
                for (index, (key, value)) in entries.iter().enumerate() {
                    write!(f, "{}{key} = {value}", if index == 0 { "{ " } else { ", " })?;
                }
                f.write_str(" }")
            }
        }
    }
}

fn write_number(f: &mut fmt::Formatter<'_>, number: f64) -> fmt::Result {
    if number.fract() == 0.0 && number.abs() < 1e15 {
        write!(f, "{}", number as i64)
    } else if number.is_nan() {
        f.write_str("nan")
    } else {
        write!(f, "{number:?}")
    }
}

/// Unlike the toml crate's, this stays on one line and escapes all that could steer a terminal.
fn write_text(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    f.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' | '\\' => write!(f, "\\{character}")?,
            '\n' => f.write_str("\\n")?,
            _ if steers_terminals(character) => {
                write!(f, "\\u{:04X}", u32::from(character))?;
            }
            _ => f.write_char(character)?,
        }
    }
    f.write_char('"')
}
