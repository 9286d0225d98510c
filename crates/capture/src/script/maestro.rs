//! Maestro flows: a YAML list of commands, after an optional header.

use yaml_rust2::parser::Parser;
use yaml_rust2::{Event, ScanError, Yaml, YamlLoader};

use super::Language;
use super::document::document;
use super::gestures::{Gesture, Point};
use super::step::{self, Step};
use super::timeline::Timeline;
use crate::{Anchor, ErrorKind, Format, Space, limits};

pub(super) const LANGUAGE: Language = Language {
    format: Format::Maestro,
    recognizes,
    read: |lines, _, timeline| {
        read(&document(lines, starts)?, timeline).map(|()| Some(Space::Points))
    },
    most_bytes: limits::FLOW_BYTES,
};

const TOUCHES: [&str; 4] = ["tapOn", "doubleTapOn", "longPressOn", "swipe"];
/// These hold commands of their own.
const BLOCKS: [&str; 3] = ["repeat", "runFlow", "retry"];
/// Keys that do not narrow down which view is meant.
const SETTINGS: [&str; 8] = [
    "label",
    "optional",
    "enabled",
    "repeat",
    "delay",
    "retryTapIfNoChange",
    "waitToSettleTimeoutMs",
    "waitUntilVisible",
];
const DEEPEST: usize = 64;
/// In microseconds.
const SWIPE: u64 = 400_000;
const LONG_PRESS: u64 = 3_000_000;

fn recognizes(lines: &[&str]) -> bool {
    let has_header = lines.iter().any(|line| line.starts_with("appId:")) && lines.contains(&"---");
    let mut commands = lines.iter().filter_map(|line| line.strip_prefix("- ")?.split_once(':'));
    has_header || commands.any(|(verb, _)| TOUCHES.contains(&verb.trim()))
}

fn starts(line: &str) -> bool {
    line.starts_with("- ")
        || line == "---"
        || line.split_once(':').is_some_and(|(key, rest)| {
            key.chars().all(char::is_alphanumeric) && (rest.is_empty() || rest.starts_with(' '))
        })
}

fn read(text: &str, timeline: &mut Timeline) -> Result<(), ErrorKind> {
    refuse_runaway_yaml(text)?;
    let documents = YamlLoader::load_from_str(text).map_err(not_yaml)?;
    if !documents.iter().any(Yaml::is_array) {
        return Err(ErrorKind::Refused(
            "a flow is a list of commands, under a header and `---`".into(),
        ));
    }
    let mut flow = Flow { timeline, commands_run: 0 };
    for (number, command) in (1..).zip(documents.iter().filter_map(Yaml::as_vec).flatten()) {
        flow.run(command)
            .map_err(|problem| ErrorKind::Refused(format!("command {number}: {problem}")))?;
    }
    Ok(())
}

/// The loader copies what an alias stands for, and recurses.
fn refuse_runaway_yaml(text: &str) -> Result<(), ErrorKind> {
    let (mut parser, mut depth) = (Parser::new_from_str(text), 0);
    loop {
        let (event, place) = parser.next_token().map_err(not_yaml)?;
        let refuse = |problem| Err(ErrorKind::Line { line: place.line() as u64, problem });
        match event {
            Event::StreamEnd => return Ok(()),
            Event::Alias(_) => {
                return refuse(
                    "YAML aliases are not read; write out what this one stands for".into(),
                );
            }
            Event::SequenceStart(..) | Event::MappingStart(..) if depth == DEEPEST => {
                return refuse(format!("nested deeper than the limit of {DEEPEST}"));
            }
            Event::SequenceStart(..) | Event::MappingStart(..) => depth += 1,
            Event::SequenceEnd | Event::MappingEnd => depth -= 1,
            _ => {}
        }
    }
}

fn not_yaml(error: ScanError) -> ErrorKind {
    ErrorKind::Line {
        line: error.marker().line() as u64,
        problem: format!("not valid YAML: {}", error.info()),
    }
}

struct Flow<'a> {
    timeline: &'a mut Timeline,
    commands_run: usize,
}

impl Flow<'_> {
    fn run(&mut self, command: &Yaml) -> Result<(), String> {
        self.commands_run += 1;
        if self.commands_run > limits::SCRIPT_FRAMES {
            return Err(format!("the flow passes its limit of {} commands", limits::SCRIPT_FRAMES));
        }
        let (verb, arguments) =
            command.as_hash().and_then(|keys| keys.front()).unwrap_or((command, &Yaml::Null));
        let verb = verb.as_str().ok_or("expected a command, such as `tapOn`")?;
        if let Some(why) = why_unknown(verb, arguments) {
            self.timeline.skip(&format!("{verb} {why}"));
            return Ok(());
        }
        let gesture = match (verb, arguments["commands"].as_vec()) {
            (_, Some(commands)) if BLOCKS.contains(&verb) && !commands.is_empty() => {
                return (0..count(&arguments["times"])?)
                    .try_for_each(|_| commands.iter().try_for_each(|it| self.run(it)));
            }
            ("tapOn", _) => {
                let taps =
                    u8::try_from(count(&arguments["repeat"])?).map_err(|_| "too many repeats")?;
                target(arguments)?.map(|(anchor, at)| (anchor, Gesture::taps(at, taps)))
            }
            ("doubleTapOn", _) => {
                target(arguments)?.map(|(anchor, at)| (anchor, Gesture::taps(at, 2)))
            }
            ("longPressOn", _) => target(arguments)?
                .map(|(anchor, at)| (anchor, Gesture::press(at, Some(LONG_PRESS)))),
            ("swipe", _) => swipe(arguments)?,
            ("scroll", _) => {
                Some((Anchor::Shares, Gesture::slide([0.5, 0.5], [0.5, 0.1], Some(SWIPE))))
            }
            _ => None,
        };
        match gesture {
            Some((anchor, gesture)) => {
                return self.timeline.perform(Step::Gesture(anchor, gesture));
            }
            None if TOUCHES.contains(&verb) => {
                self.timeline.skip(&format!("{verb} with a selector that is not read"))
            }
            None => self.timeline.skip(verb),
        }
        Ok(())
    }
}

/// Why the flow alone does not tell what a command touches.
fn why_unknown(verb: &str, arguments: &Yaml) -> Option<&'static str> {
    if !TOUCHES.contains(&verb) && !BLOCKS.contains(&verb) {
        return None;
    }
    let has = |key: &str| !arguments[key].is_badvalue();
    let read = ["text", "id", "point", "start", "end", "direction", "duration", "times", "repeat"];
    let mut values = read.iter().map(|&key| &arguments[key]).chain([arguments]);
    if has("when") || has("while") {
        Some("with a condition")
    } else if BLOCKS.contains(&verb) && (has("file") || arguments.as_str().is_some()) {
        Some("of another file")
    } else {
        let is_variable = |value: &Yaml| value.as_str().is_some_and(|it| it.contains("${"));
        values.any(is_variable).then_some("with a variable")
    }
}

fn count(value: &Yaml) -> Result<u64, String> {
    let given = text(value).map(|it| it.parse().map_err(|_| format!("{it:?} is not a count")));
    given.unwrap_or(Ok(1))
}

fn text(value: &Yaml) -> Option<String> {
    match value {
        Yaml::String(text) | Yaml::Real(text) => Some(text.clone()),
        Yaml::Integer(number) => Some(number.to_string()),
        _ => None,
    }
}

/// `None` for a selector that goes by other views, or by an order.
fn target(selector: &Yaml) -> Result<Option<(Anchor, Point)>, String> {
    let centre = |view| Some((Anchor::View(view), [0.0; 2]));
    let Some(keys) = selector.as_hash() else {
        return text(selector).map(centre).ok_or_else(|| "it does not say what to touch".into());
    };
    let narrows = |key: &str| {
        !SETTINGS.contains(&key) && (key != "index" || selector[key].as_i64() != Some(0))
    };
    let mut keys: Vec<_> =
        keys.keys().filter_map(Yaml::as_str).filter(|key| narrows(key)).collect();
    keys.sort_unstable();
    Ok(match keys[..] {
        ["point"] => Some(point(&selector["point"])?),
        [key @ ("id" | "text")] | [key @ "id", "text"] => {
            centre(text(&selector[key]).ok_or(format!("`{key}` has no text"))?)
        }
        _ => None,
    })
}

/// `25%, 50%` of the screen, or `100, 200` in points.
fn point(value: &Yaml) -> Result<(Anchor, Point), String> {
    let text = text(value).unwrap_or_default();
    let wrong = || format!("{text:?} is not a point such as \"25%, 50%\" or \"100, 200\"");
    let (x, y) = text.split_once(',').ok_or_else(wrong)?;
    let (anchor, unit, [x, y]) = match [x, y].map(|it| it.trim().strip_suffix('%')) {
        [Some(x), Some(y)] => (Anchor::Shares, 100.0, [x, y]),
        _ => (Anchor::Corner, 1.0, [x, y]),
    };
    let number = |it: &str| step::number(it.trim()).map(|it| it / unit).map_err(|_| wrong());
    Ok((anchor, [number(x)?, number(y)?]))
}

fn swipe(arguments: &Yaml) -> Result<Option<(Anchor, Gesture)>, String> {
    if !arguments["from"].is_badvalue() {
        return Ok(None);
    }
    let (anchor, from, to) = match arguments["direction"].as_str().map(str::to_uppercase).as_deref()
    {
        Some("LEFT") => (Anchor::Shares, [0.9, 0.5], [0.1, 0.5]),
        Some("RIGHT") => (Anchor::Shares, [0.1, 0.5], [0.9, 0.5]),
        Some("UP") => (Anchor::Shares, [0.5, 0.5], [0.5, 0.1]),
        Some("DOWN") => (Anchor::Shares, [0.5, 0.2], [0.5, 0.9]),
        Some(other) => return Err(format!("{other:?} is not LEFT, RIGHT, UP or DOWN")),
        None => match (point(&arguments["start"])?, point(&arguments["end"])?) {
            ((anchor, from), (same, to)) if anchor == same => (anchor, from, to),
            _ => return Err("give both `start` and `end` in per cent, or neither".into()),
        },
    };
    let duration = if arguments["duration"].is_badvalue() {
        SWIPE
    } else {
        count(&arguments["duration"])?.saturating_mul(1000)
    };
    Ok(Some((anchor, Gesture::slide(from, to, Some(duration)))))
}
