//! Accepted outcomes, as text that reviews well: a line for each gesture.
//!
//! ```text
//! touchtrace outcomes 1
//!
//! recording recordings/checkout.touch
//! 0:00.000 tap at 195 784, hit pay, activated pay by touch-up-inside, fired order from pay
//! ```

mod facts;
mod words;

use std::collections::BTreeMap;
use std::fmt::{self, Display};

use touchtrace_layout::{LayoutError, TextFile};

use self::words::{Expected, Spelled, Words};
use crate::wording::clock;
use crate::{Gesture, Outcome, Shape};

const HEADER: &str = "touchtrace outcomes";
/// They are spelled alike. The first is for layouts as stored, and the second for web pages
/// and solved storyboards, which a program that knows only the first would read differently.
const VERSIONS: [&str; 2] = ["1", "2"];
const HELP: &str = "restore the file, or write it anew with `touchtrace check --accept`";

const SHAPES: [(Shape, &str); 6] = [
    (Shape::Tap, "tap"),
    (Shape::Press, "press"),
    (Shape::Drag, "drag"),
    (Shape::Fingers, "fingers"),
    (Shape::Hover, "hover"),
    (Shape::Message, "message"),
];

#[derive(Debug, Default, PartialEq)]
pub struct Baseline {
    /// The gestures of each recording, by its path from `touchtrace.toml`.
    pub(super) recordings: BTreeMap<String, Vec<Accepted>>,
    pub is_solved: bool,
}

#[derive(Debug, PartialEq)]
pub(super) struct Accepted {
    /// When it starts. It tells whether a recording still has the same gestures.
    pub(super) time: String,
    /// The shape and the place are for the reviewer. Both depend on the layout's size.
    shape: Shape,
    at: Option<[i64; 2]>,
    pub(super) outcome: Outcome,
}

impl From<&Gesture> for Accepted {
    fn from(gesture: &Gesture) -> Self {
        Self {
            time: clock(gesture.time),
            shape: gesture.shape,
            at: gesture.at.map(|at| [at.x, at.y].map(|it| it.round() as i64)),
            outcome: gesture.outcome.clone(),
        }
    }
}

impl Display for Baseline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{HEADER} {}", VERSIONS[usize::from(self.is_solved)])?;
        for (recording, gestures) in &self.recordings {
            writeln!(f, "\nrecording {}", Spelled(Some(recording)))?;
            gestures.iter().try_for_each(|gesture| writeln!(f, "{gesture}"))?;
        }
        Ok(())
    }
}

impl Display for Accepted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shape = SHAPES.iter().find(|(shape, _)| *shape == self.shape);
        write!(f, "{} {}", self.time, shape.expect("every shape has its word").1)?;
        if let Some([x, y]) = self.at {
            write!(f, " at {x} {y}")?;
        }
        self.outcome.facts().iter().try_for_each(|&fact| write!(f, ", {}", facts::spell(fact)))
    }
}

impl Baseline {
    pub fn parse(file: &TextFile) -> Result<Self, LayoutError> {
        let mut end = 0;
        let lines = file.text().split_inclusive('\n').map(|line| {
            end += line.len();
            (end - line.trim_start().len(), line.trim())
        });
        let mut lines = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));

        let (start, header) = lines.next().unwrap_or_default();
        let span = start..start + header.len();
        let is_solved = match header.strip_prefix(HEADER).map(str::trim) {
            Some(version) if VERSIONS.contains(&version) => version == VERSIONS[1],
            Some(_) => {
                let help = "this touchtrace reads versions 1 and 2; a newer one may read yours";
                return Err(file.error(span, "unknown version of accepted outcomes", help));
            }
            None => return Err(file.error(span, format!("expected `{HEADER} 1`"), HELP)),
        };

        let (mut baseline, mut recording) = (Self { is_solved, ..Self::default() }, None);
        for (start, line) in lines {
            if ["<<<<<<<", "=======", ">>>>>>>"].iter().any(|marker| line.starts_with(marker)) {
                return Err(file.error(start..start + 7, "a merge left a conflict here", HELP));
            }
            let mut words = Words::new(line);
            baseline.add(&mut words, &mut recording).map_err(|Expected(what)| {
                let at = words.last_span();
                file.error(start + at.start..start + at.end, format!("expected {what}"), HELP)
            })?;
        }
        Ok(baseline)
    }

    fn add(&mut self, words: &mut Words, recording: &mut Option<String>) -> Result<(), Expected> {
        if words.skip("recording") {
            let path: String = words.name()?;
            if self.recordings.insert(path.clone(), Vec::new()).is_some() {
                return Err(Expected("each recording once"));
            }
            *recording = Some(path);
        } else {
            let gestures = recording.as_ref().and_then(|path| self.recordings.get_mut(path));
            gestures.ok_or(Expected("`recording` and its path"))?.push(Accepted::parse(words)?);
        }
        words.end()
    }
}

impl Accepted {
    fn parse(words: &mut Words) -> Result<Self, Expected> {
        let is_time =
            |word: &str| word.contains(':') && word.chars().all(|it| "0123456789:.".contains(it));
        let time =
            words.parsed("a time such as 0:01.250", |it| is_time(it).then(|| it.to_owned()))?;
        let shape = |word: &str| SHAPES.iter().find(|it| it.1 == word).map(|it| it.0);
        let shape = words.parsed("a gesture such as `tap`", shape)?;
        let coordinate = |words: &mut Words| words.parsed("a whole number", |it| it.parse().ok());
        let at =
            if words.skip("at") { Some([coordinate(words)?, coordinate(words)?]) } else { None };
        let facts = std::iter::from_fn(|| words.skip(",").then(|| facts::parse(words)));
        Ok(Self { time, shape, at, outcome: facts.collect::<Result<_, _>>()? })
    }
}
