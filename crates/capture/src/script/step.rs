//! One line of a script.

use super::gestures::{Gesture, Point};
use crate::{Anchor, Cue, limits};

#[derive(Debug)]
pub(super) enum Step<'a> {
    Down(&'a str, Point),
    Move(&'a str, Point),
    Up(&'a str, Option<Point>),
    Cancel(&'a str),
    Wait(u64),
    Gesture(Anchor, Gesture),
    Hover(Point),
    Unhover,
    Estimate(&'a str),
    Update(&'a str),
    Cue(Cue),
}

/// Every verb, with what follows it.
const USAGES: [(&str, &str); 26] = [
    ("tap", "X Y [FINGERS]"),
    ("double-tap", "X Y"),
    ("press", "X Y [DURATION]"),
    ("drag", "X Y TO-X TO-Y [DURATION]"),
    ("swipe", "X Y TO-X TO-Y [DURATION]"),
    ("pinch", "X Y SCALE [DURATION]"),
    ("rotate", "X Y DEGREES [DURATION]"),
    ("hover", "X Y"),
    ("unhover", ""),
    ("down", "FINGER X Y"),
    ("move", "FINGER X Y"),
    ("up", "FINGER [X Y]"),
    ("wait", "DURATION"),
    ("interrupt", ""),
    ("send", "MESSAGE"),
    ("show", "ID"),
    ("hide", "ID"),
    ("remove", "ID"),
    ("enable", "ID"),
    ("disable", "ID"),
    ("focus", "ID"),
    ("resign", ""),
    ("scene", "ID"),
    ("back", ""),
    ("estimate", "FINGER"),
    ("update", "FINGER"),
];

/// Whether a line is a step, or at least a verb with numbers, and so no prose.
pub(super) fn is_meant_as_one(line: &str) -> bool {
    Words(line).next().and_then(usage).is_some()
        && (line.contains(|it: char| it.is_ascii_digit()) || Step::parse(line).is_ok())
}

fn usage(verb: &str) -> Option<&'static str> {
    USAGES.iter().find(|(known, _)| *known == verb).map(|(_, usage)| *usage)
}

impl<'a> Step<'a> {
    pub(super) fn parse(line: &'a str) -> Result<Self, String> {
        let mut words = Words(line);
        let verb = words.next().unwrap_or_default();
        let Some(usage) = usage(verb) else {
            let distance = |known: &&str| strsim::osa_distance(&verb.to_lowercase(), known);
            let verbs = USAGES.map(|(known, _)| known);
            let near = verbs.into_iter().filter(|known| verb.len() < 32 && distance(known) <= 2);
            return Err(match near.min_by_key(distance) {
                Some(nearest) => format!("unknown verb; did you mean `{nearest}`?"),
                None => format!("unknown verb; there are {}", verbs.join(", ")),
            });
        };
        let step = Self::arguments(verb, &mut words).and_then(|step| match words.next() {
            Some(_) => Err("too many words".into()),
            None => Ok(step),
        });
        step.map_err(|problem| format!("{problem}; write `{}`", format!("{verb} {usage}").trim()))
    }

    fn arguments(verb: &str, words: &mut Words<'a>) -> Result<Self, String> {
        let cue = |cue: fn(String) -> Cue, words: &mut Words| {
            words.word().map(|id| Self::Cue(cue(id.to_owned())))
        };
        Ok(match verb {
            "down" => Self::Down(words.word()?, words.point()?),
            "move" => Self::Move(words.word()?, words.point()?),
            "up" => Self::Up(words.word()?, words.optional(Words::point)?),
            "wait" => Self::Wait(words.duration()?),
            "hover" => Self::Hover(words.point()?),
            "unhover" => Self::Unhover,
            "estimate" => Self::Estimate(words.word()?),
            "update" => Self::Update(words.word()?),
            "interrupt" => Self::Cue(Cue::Interrupt),
            "resign" => Self::Cue(Cue::Resign),
            "back" => Self::Cue(Cue::Back),
            "send" => cue(Cue::Send, words)?,
            "show" => cue(Cue::Show, words)?,
            "hide" => cue(Cue::Hide, words)?,
            "remove" => cue(Cue::Remove, words)?,
            "enable" => cue(Cue::Enable, words)?,
            "disable" => cue(Cue::Disable, words)?,
            "focus" => cue(Cue::Focus, words)?,
            "scene" => cue(Cue::Scene, words)?,
            "tap" | "double-tap" | "press" if words.is_at_view() => {
                let (view, centre) = (Anchor::View(words.word()?.to_owned()), [0.0; 2]);
                Self::Gesture(
                    view,
                    match verb {
                        "press" => Gesture::press(centre, words.optional(Words::duration)?),
                        _ => Gesture::taps(centre, if verb == "tap" { 1 } else { 2 }),
                    },
                )
            }
            _ => Self::Gesture(Anchor::Corner, Self::gesture(verb, words)?),
        })
    }

    fn gesture(verb: &str, words: &mut Words) -> Result<Gesture, String> {
        let at = words.point()?;
        let duration = |words: &mut Words| words.optional(Words::duration);
        Ok(match verb {
            "tap" => Gesture::tap(at, words.optional(Words::fingers)?.unwrap_or(1)),
            "double-tap" => Gesture::taps(at, 2),
            "press" => Gesture::press(at, duration(words)?),
            "drag" => Gesture::drag(at, words.point()?, duration(words)?),
            "swipe" => Gesture::swipe(at, words.point()?, duration(words)?),
            "rotate" => Gesture::rotate(at, words.number()?, duration(words)?),
            _ => match words.number()? {
                scale if scale > 0.0 => Gesture::pinch(at, scale, duration(words)?),
                _ => return Err("the scale must be above 0".into()),
            },
        })
    }
}

/// The words before a comment. Quotation marks keep spaces or a `#` in one.
#[derive(Clone, Copy)]
struct Words<'a>(&'a str);

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let rest = self.0.trim_start();
        if rest.is_empty() || rest.starts_with('#') {
            return None;
        }
        let quoted = rest.strip_prefix('"').and_then(|rest| rest.split_once('"'));
        let word;
        (word, self.0) = quoted.or(rest.split_once(char::is_whitespace)).unwrap_or((rest, ""));
        Some(word)
    }
}

impl<'a> Words<'a> {
    fn word(&mut self) -> Result<&'a str, String> {
        match self.next() {
            Some(word) if word.contains(char::REPLACEMENT_CHARACTER) => {
                Err("a word is in some code page; save the file as UTF-8".into())
            }
            Some(word) => Ok(word),
            None => Err("too few words".into()),
        }
    }

    fn optional<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, String>,
    ) -> Result<Option<T>, String> {
        self.clone().next().map(|_| read(self)).transpose()
    }

    fn number(&mut self) -> Result<f64, String> {
        number(self.word()?)
    }

    /// Whether a view's id or name comes next, and not a position with a mistake in it.
    fn is_at_view(&self) -> bool {
        let is_quoted =
            self.0.trim_start().strip_prefix('"').is_some_and(|rest| rest.contains('"'));
        let mut words = *self;
        let is_name = words.next().is_some_and(|word| {
            !word.starts_with('"')
                && word.contains(char::is_alphabetic)
                && !word.ends_with("^C")
                && word.parse::<f64>().is_err()
        });
        is_quoted
            || (is_name
                && words.next().is_none_or(|word| {
                    word.parse::<f64>().is_err()
                        || words.next().is_some_and(|unit| unit.parse::<f64>().is_err())
                }))
    }

    fn point(&mut self) -> Result<Point, String> {
        Ok([self.number()?, self.number()?])
    }

    fn fingers(&mut self) -> Result<u8, String> {
        let fingers = self.word()?.parse().ok().filter(|fingers| (1..=10).contains(fingers));
        fingers.ok_or_else(|| "a tap has 1 to 10 fingers".into())
    }

    /// In microseconds. The unit may stand apart.
    fn duration(&mut self) -> Result<u64, String> {
        let word = self.word()?;
        let amount = word.trim_end_matches(char::is_alphabetic);
        let unit = match &word[amount.len()..] {
            "" => self.next(),
            unit => Some(unit),
        };
        let unit = match unit {
            Some("us" | "µs") => Some(1.0),
            Some("ms") => Some(1e3),
            Some("s") => Some(1e6),
            Some("min") => Some(6e7),
            _ => None,
        };
        let amount = amount.parse::<f64>().ok().filter(|amount| *amount >= 0.0);
        let micros = amount.zip(unit).map(|(amount, unit)| (amount * unit).round() as u64);
        micros.ok_or_else(|| "a duration has a unit and is not negative, as in 50ms or 1.5s".into())
    }
}

pub(super) fn number(word: &str) -> Result<f64, String> {
    match word.parse::<f64>() {
        Ok(number) if number.abs() <= limits::SCRIPT_POINTS => Ok(number),
        Ok(_) => Err(format!("a number must be finite, and within ±{:e}", limits::SCRIPT_POINTS)),
        Err(_) if word.contains(',') => Err("a number has no comma, as in 12.5".into()),
        Err(_) => Err("expected a number".into()),
    }
}
