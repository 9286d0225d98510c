//! `touchtrace.toml`: which recordings to replay on which layouts.

use std::collections::{BTreeMap, HashSet};
use std::error::Error;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::bail;
use clap::Parser;
use clap::error::ErrorKind;
use serde::Deserialize;
use toml::{Spanned, Value};
use touchtrace_dispatch_core::Keyword;
use touchtrace_layout::{LayoutError, TextFile, nearest};
use touchtrace_replay::Kind;

use crate::options::layouts::LayoutOptions;
use crate::options::replaying::Replaying;

const FILE_NAME: &str = "touchtrace.toml";
const VERSION: i64 = 1;
const BASELINES: &str = "accepted";

const TOP_KEYS: [&str; 4] = ["version", "fail-on", "baselines", "check"];
const CHECK_KEYS: [&str; 3] = ["name", "layout", "recordings"];
/// The keys of a check that mean what the flags of the same names do.
const FLAG_KEYS: [&str; 11] = [
    "scene",
    "screen",
    "safe-area",
    "size-class",
    "stored-frames",
    "density",
    "fit",
    "rotate",
    "axes",
    "device",
    "description",
];

const EXAMPLE: &str = "\
a touchtrace.toml pairs each layout with its recordings:

[[check]]
layout = \"Main.storyboard\"
recordings = [\"recordings\"]";

pub(super) struct Plan {
    /// The folder that its paths start from.
    pub(super) folder: PathBuf,
    pub(super) fail_on: Option<Vec<Kind>>,
    pub(super) checks: Vec<Check>,
}

pub(super) struct Check {
    pub(super) name: String,
    pub(super) layout: PathBuf,
    pub(super) recordings: Vec<PathBuf>,
    pub(super) baseline: PathBuf,
    pub(super) flags: Flags,
}

#[derive(Parser)]
#[command(no_binary_name = true)]
pub(super) struct Flags {
    #[command(flatten)]
    pub(super) layouts: LayoutOptions,
    #[command(flatten)]
    pub(super) replaying: Replaying,
}

/// The nearest `touchtrace.toml`, here or in a folder above.
pub(super) fn find() -> anyhow::Result<PathBuf> {
    let mut folder = PathBuf::new();
    for _ in std::env::current_dir()?.ancestors() {
        if folder.join(FILE_NAME).exists() {
            return Ok(folder.join(FILE_NAME));
        }
        folder.push("..");
    }
    bail!("there is no {FILE_NAME} in this folder or above it\nhelp: {EXAMPLE}")
}

pub(super) fn read(path: &Path) -> Result<Plan, LayoutError> {
    let file = TextFile::open(path)?;
    Reader { file: &file, folder: path.parent().unwrap_or(Path::new("")) }.plan()
}

type Table = BTreeMap<Spanned<String>, Spanned<Value>>;

#[derive(Deserialize)]
struct Checks {
    #[serde(default)]
    check: Vec<Spanned<Table>>,
}

struct Reader<'a> {
    file: &'a TextFile,
    folder: &'a Path,
}

impl Reader<'_> {
    fn plan(&self) -> Result<Plan, LayoutError> {
        let top: Table = self.parse()?;
        if let Some(version) = top.get("version").filter(|it| *it.get_ref() != VERSION.into()) {
            let help =
                format!("this touchtrace reads version {VERSION}; a newer one may read yours");
            return Err(self.file.error(version.span(), "unknown version", help));
        }
        self.refuse_other_keys(&top, &TOP_KEYS)?;
        let baselines = top.get("baselines").map(|it| self.word(it)).transpose()?;
        let baselines = self.path(baselines.unwrap_or(BASELINES));

        let (mut checks, mut names) = (Vec::new(), HashSet::new());
        for table in self.parse::<Checks>()?.check {
            let check = self.check(&table, &baselines)?;
            // Their baselines would be one file on a disk that ignores case.
            if !names.insert(check.name.to_lowercase()) {
                let message = format!("an earlier check is also named \"{}\"", check.name);
                return Err(self.file.error(table.span(), message, "give this one its own `name`"));
            }
            checks.push(check);
        }
        if checks.is_empty() {
            return Err(self.file.error(0..0, "there is no [[check]] to run", EXAMPLE));
        }
        let fail_on = top.get("fail-on").map(|it| self.kinds(it)).transpose()?;
        Ok(Plan { folder: self.folder.to_owned(), fail_on, checks })
    }

    fn check(&self, table: &Spanned<Table>, baselines: &Path) -> Result<Check, LayoutError> {
        let (span, table) = (table.span(), table.get_ref());
        self.refuse_other_keys(table, &[&CHECK_KEYS[..], &FLAG_KEYS].concat())?;
        let required = |key| {
            let missing = || self.file.error(span.clone(), format!("`{key}` is missing"), EXAMPLE);
            table.get(key).ok_or_else(missing)
        };
        let layout = self.path(self.word(required("layout")?)?);
        let listed = required("recordings")?;
        let recordings: Vec<_> = self.words(listed)?.into_iter().map(|it| self.path(it)).collect();
        if recordings.is_empty() {
            return Err(self.file.error(listed.span(), "no recording is listed", EXAMPLE));
        }
        let flags = self.flags(table, span)?;
        let name = match table.get("name") {
            Some(name) => self.name(name)?,
            None => default_name(&layout, &flags.layouts),
        };
        let baseline = baselines.join(format!("{name}.outcomes"));
        Ok(Check { name, layout, recordings, baseline, flags })
    }

    fn name(&self, value: &Spanned<Value>) -> Result<String, LayoutError> {
        let name = self.word(value)?;
        if name.is_empty() || name.contains(spoils_a_file_name) {
            let help = "it names the baseline's file, so leave out slashes and the like";
            return Err(self.file.error(value.span(), "this cannot be a check's name", help));
        }
        Ok(name.to_owned())
    }

    /// Reads the keys through the flags' own parsers, one more at a time to know which is at fault.
    fn flags(&self, table: &Table, span: Range<usize>) -> Result<Flags, LayoutError> {
        let parse = |flags: &[String], span: Range<usize>| {
            Flags::try_parse_from(flags).map_err(|error| {
                let clash = match error.kind() {
                    ErrorKind::ArgumentConflict => {
                        Some("give `screen` or `stored-frames`, not both")
                    }
                    ErrorKind::MissingRequiredArgument => Some("it needs a `screen`"),
                    _ => None,
                };
                let valid = error.get(clap::error::ContextKind::ValidValue);
                let help = error.source().map(ToString::to_string).or(clash.map(str::to_owned));
                let help = help.or(valid.map(|valid| format!("give one of {valid}")));
                let help = help.unwrap_or_else(|| "see `touchtrace replay --help`".to_owned());
                self.file.error(span, "this value cannot be used", help)
            })
        };
        let mut flags = Vec::new();
        for (key, value) in FLAG_KEYS.iter().filter_map(|&key| Some((key, table.get(key)?))) {
            let text = match value.get_ref() {
                Value::Boolean(is_on) if key == "stored-frames" => {
                    flags.extend(is_on.then(|| format!("--{key}")));
                    parse(&flags, value.span())?;
                    continue;
                }
                Value::Array(items) if key == "safe-area" => {
                    items.iter().map(Value::to_string).collect::<Vec<_>>().join(",")
                }
                Value::Integer(_) | Value::Float(_) => value.get_ref().to_string(),
                _ if key == "description" => self.path(self.word(value)?).display().to_string(),
                _ => self.word(value)?.to_owned(),
            };
            flags.push(format!("--{key}={text}"));
            parse(&flags, value.span())?;
        }
        parse(&flags, span)
    }

    fn kinds(&self, value: &Spanned<Value>) -> Result<Vec<Kind>, LayoutError> {
        let known: Vec<_> = Kind::ALL.iter().map(|kind| kind.keyword()).collect();
        let unknown = |word| self.unknown("kind", word, value.span(), &known);
        let words = self.words(value)?.into_iter();
        words.map(|word| Kind::from_keyword(word).ok_or_else(|| unknown(word))).collect()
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

    fn parse<T: serde::de::DeserializeOwned>(&self) -> Result<T, LayoutError> {
        let text = self.file.text();
        toml::from_str(text).map_err(|error| {
            let span = error.span().unwrap_or(0..0);
            let is_pasted = text.get(span.start..).is_some_and(|it| it.starts_with('\u{a0}'));
            let help =
                if is_pasted { "this is a no-break space; type a plain one" } else { EXAMPLE };
            self.file.error(span, error.message(), help)
        })
    }
}

fn default_name(layout: &Path, options: &LayoutOptions) -> String {
    let stem = layout.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let screens = options.screen.iter().map(ToString::to_string);
    let name = [stem]
        .into_iter()
        .chain(options.scene.clone())
        .chain(screens)
        .collect::<Vec<_>>()
        .join("-");
    name.replace(spoils_a_file_name, "-")
}

fn spoils_a_file_name(character: char) -> bool {
    character.is_control() || r#"/\:*?"<>|"#.contains(character)
}
