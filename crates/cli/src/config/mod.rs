//! `touchtrace.toml`: a project's checks, and what it asks of `lint`.

mod checks;
mod lint;

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::anyhow;
use serde::de::DeserializeOwned;
use toml::{Spanned, Value};
use touchtrace_layout::{LayoutError, TextFile, nearest};

pub(crate) use self::checks::{Check, Plan};

const FILE_NAME: &str = "touchtrace.toml";
const VERSION: i64 = 1;
const TOP_KEYS: [&str; 5] = ["version", "fail-on", "baselines", "check", "lint"];
const EXAMPLE: &str = "\
a touchtrace.toml pairs each layout with its recordings:

[[check]]
layout = \"Main.storyboard\"
recordings = [\"recordings\"]";

type Table = BTreeMap<Spanned<String>, Spanned<Value>>;

pub(crate) struct Config {
    file: TextFile,
    /// Its paths start from here.
    folder: PathBuf,
}

impl Config {
    /// The one that is named, or else the nearest, here or in a folder above.
    pub(crate) fn find(named: Option<&Path>) -> anyhow::Result<Option<Self>> {
        let here = std::env::current_dir()?;
        let upward = here.ancestors().scan(PathBuf::new(), |folder, _| {
            let file = folder.join(FILE_NAME);
            folder.push("..");
            Some(file)
        });
        let path =
            named.map(Path::to_owned).or_else(|| upward.into_iter().find(|file| file.exists()));
        let open = |path: PathBuf| {
            Ok(Self {
                file: TextFile::open(&path)?,
                folder: path.parent().unwrap_or(Path::new("")).to_owned(),
            })
        };
        path.map(open).transpose()
    }

    pub(crate) fn missing() -> anyhow::Error {
        anyhow!("there is no {FILE_NAME} in this folder or above it\nhelp: {EXAMPLE}")
    }

    fn top(&self) -> Result<Table, LayoutError> {
        let top: Table = self.parse()?;
        if let Some(version) = top.get("version").filter(|it| *it.get_ref() != VERSION.into()) {
            let help =
                format!("this touchtrace reads version {VERSION}; a newer one may read yours");
            return Err(self.file.error(version.span(), "unknown version", help));
        }
        self.refuse_other_keys(&top, &TOP_KEYS)?;
        Ok(top)
    }

    fn refuse_other_keys(&self, table: &Table, known: &[&str]) -> Result<(), LayoutError> {
        let unknown = table.keys().filter(|key| !known.contains(&key.get_ref().as_str()));
        let first = unknown.min_by_key(|key| key.span().start);
        first.map_or(Ok(()), |key| Err(self.unknown("key", key.get_ref(), key.span(), known)))
    }

    fn unknown(&self, sort: &str, word: &str, span: Range<usize>, known: &[&str]) -> LayoutError {
        let help = match nearest(word, known.iter().copied()) {
            _ if sort == "key" && TOP_KEYS.contains(&word) => {
                "move it above the first [[check]]".into()
            }
            Some(nearest) => format!("did you mean `{nearest}`?"),
            None => format!("give one of {}", known.join(", ")),
        };
        self.file.error(span, format!("unknown {sort} `{word}`"), help)
    }

    fn word<'v>(&self, value: &'v Spanned<Value>) -> Result<&'v str, LayoutError> {
        let wrong = || self.file.error(value.span(), "this is not a string", "put it in quotes");
        value.get_ref().as_str().ok_or_else(wrong)
    }

    /// One string, or a list of them.
    fn words<'v>(&self, value: &'v Spanned<Value>) -> Result<Vec<&'v str>, LayoutError> {
        let items =
            value.get_ref().as_array().map_or(std::slice::from_ref(value.get_ref()), |it| it);
        let help = "write it as [\"one\", \"another\"]";
        let wrong = || self.file.error(value.span(), "this is not a list of strings", help);
        items.iter().map(|item| item.as_str().ok_or_else(wrong)).collect()
    }

    /// A path of the file's, which may have been written on Windows.
    fn path(&self, text: &str) -> PathBuf {
        self.folder.join(text.replace('\\', "/"))
    }

    fn parse<T: DeserializeOwned>(&self) -> Result<T, LayoutError> {
        self.parse_as(EXAMPLE)
    }

    fn parse_as<T: DeserializeOwned>(&self, example: &str) -> Result<T, LayoutError> {
        let text = self.file.text();
        toml::from_str(text).map_err(|error| {
            let span = error.span().unwrap_or(0..0);
            let is_pasted = text.get(span.start..).is_some_and(|it| it.starts_with('\u{a0}'));
            let help =
                if is_pasted { "this is a no-break space; type a plain one" } else { example };
            self.file.error(span, error.message(), help)
        })
    }
}
