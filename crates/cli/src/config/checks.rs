//! Which recordings to replay on which layouts.

use std::collections::HashSet;
use std::error::Error;
use std::ops::Range;
use std::path::{Path, PathBuf};

use clap::Parser;
use clap::error::ErrorKind;
use serde::Deserialize;
use toml::{Spanned, Value};
use touchtrace_dispatch_core::Keyword;
use touchtrace_layout::LayoutError;
use touchtrace_replay::Kind;

use super::{Config, EXAMPLE, Table};
use crate::options::layouts::LayoutOptions;
use crate::options::replay::ReplayOptions;

const BASELINES: &str = "accepted";

const CHECK_KEYS: [&str; 3] = ["name", "layout", "recordings"];
/// The keys of a check that mean what the flags of the same names do.
const FLAG_KEYS: [&str; 16] = [
    "scene",
    "screen",
    "safe-area",
    "size-class",
    "stored-frames",
    "density",
    "fit",
    "rotate",
    "swap-axes",
    "mirror",
    "axes",
    "device",
    "description",
    "allow-host",
    "page-root",
    "real-pace",
];

pub(crate) struct Plan {
    /// The folder that its paths start from.
    pub(crate) folder: PathBuf,
    pub(crate) fail_on: Option<Vec<Kind>>,
    pub(crate) checks: Vec<Check>,
}

pub(crate) struct Check {
    pub(crate) name: String,
    pub(crate) layout: PathBuf,
    pub(crate) recordings: Vec<PathBuf>,
    pub(crate) baseline: PathBuf,
    pub(crate) flags: Flags,
}

#[derive(Parser)]
#[command(no_binary_name = true)]
pub(crate) struct Flags {
    #[command(flatten)]
    pub(crate) layouts: LayoutOptions,
    #[command(flatten)]
    pub(crate) replaying: ReplayOptions,
}

#[derive(Deserialize)]
struct Checks {
    #[serde(default)]
    check: Vec<Spanned<Table>>,
}

impl Config {
    pub(crate) fn plan(&self) -> Result<Plan, LayoutError> {
        let top = self.top()?;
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
        Ok(Plan { folder: self.folder.clone(), fail_on, checks })
    }

    fn check(&self, table: &Spanned<Table>, baselines: &Path) -> Result<Check, LayoutError> {
        let (span, table) = (table.span(), table.get_ref());
        self.refuse_other_keys(table, &[&CHECK_KEYS[..], &FLAG_KEYS].concat())?;
        let required = |key| {
            let missing = || self.file.error(span.clone(), format!("`{key}` is missing"), EXAMPLE);
            table.get(key).ok_or_else(missing)
        };
        let layout = self.word(required("layout")?)?;
        let layout = if layout.contains("://") { layout.into() } else { self.path(layout) };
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
                Value::Boolean(is_on)
                    if matches!(key, "stored-frames" | "swap-axes" | "real-pace") =>
                {
                    flags.extend(is_on.then(|| format!("--{key}")));
                    parse(&flags, value.span())?;
                    continue;
                }
                Value::Array(items) if key == "safe-area" => {
                    items.iter().map(Value::to_string).collect::<Vec<_>>().join(",")
                }
                Value::Integer(_) | Value::Float(_) => value.get_ref().to_string(),
                Value::Array(_) if key == "allow-host" => self.words(value)?.join(","),
                _ if matches!(key, "description" | "page-root") => {
                    self.path(self.word(value)?).display().to_string()
                }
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
