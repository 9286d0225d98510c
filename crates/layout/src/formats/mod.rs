//! Tells the formats apart by content, and hands each to its reader.

pub(crate) mod toml;

use std::fmt;
use std::sync::Arc;

use crate::draft::Draft;
use crate::source::{Location, Source};
use crate::{LayoutError, Options};

/// A format that layouts are read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// touchtrace's own TOML.
    Toml,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Toml => "layout TOML",
        })
    }
}

/// `overlays` are the files that led here through `base`.
pub(crate) fn open(
    location: &Location,
    options: &Options,
    overlays: &[Location],
) -> Result<(Format, Draft), LayoutError> {
    let source = Source::decode(&location.name(), &location.read()?)?;
    let chain = [overlays, std::slice::from_ref(location)].concat();
    let (format, mut draft) = read(&source, options, &chain)?;
    if let Location::File(path) = location {
        draft.notes.files.push(path.clone());
    }
    Ok((format, draft))
}

/// `chain` ends with where `source` is kept, and is empty if it is kept nowhere.
pub(crate) fn read(
    source: &Arc<Source>,
    options: &Options,
    chain: &[Location],
) -> Result<(Format, Draft), LayoutError> {
    if source.text().trim().is_empty() {
        return Err(LayoutError::new(format!("{} is empty", source.name())));
    }
    Ok((Format::Toml, toml::read(source, options, chain)?))
}
