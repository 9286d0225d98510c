//! The body of WebDriver's "Perform Actions", in layout points.
//!
//! Each source has a list of actions. The nth actions of all sources make a tick, which lasts as
//! long as the longest of them.

use serde_json::{Deserializer, Value};

use super::Language;
use super::document::document;
use super::gestures::{FRAME, MOST_MOVES, PAUSE, Point};
use super::step::Step;
use super::timeline::Timeline;
use crate::{ErrorKind, Format, Space, limits};

pub(super) const LANGUAGE: Language = Language {
    format: Format::WebDriver,
    recognizes,
    read: |lines, _, timeline| {
        read(&document(lines, starts)?, timeline).map(|()| Some(Space::Points))
    },
    most_bytes: limits::FLOW_BYTES,
};

fn recognizes(lines: &[&str]) -> bool {
    let has = |word| lines.iter().any(|line| line.contains(word));
    lines.iter().take(20).any(|line| starts(line)) && has("\"actions\"") && has("\"pointerDown\"")
}

fn starts(line: &str) -> bool {
    line.starts_with('{')
        || line
            .strip_prefix('[')
            .is_some_and(|rest| rest.is_empty() || rest.trim_start().starts_with('{'))
}

/// One request or several, each an object with `actions` or a bare list of sources.
fn read(text: &str, timeline: &mut Timeline) -> Result<(), ErrorKind> {
    let mut player = Player { timeline, pointers: Vec::new() };
    for value in Deserializer::from_str(text).into_iter::<Value>() {
        let value = value.map_err(|error| ErrorKind::Line {
            line: error.line() as u64,
            problem: format!("not valid JSON: {error}"),
        })?;
        let requests = match value.as_array() {
            Some(list) if list.iter().all(|it| it.get("type").is_none()) => list,
            _ => std::slice::from_ref(&value),
        };
        for request in requests {
            let sources = request.as_array().or(request["actions"].as_array());
            let sources = sources.ok_or_else(|| {
                ErrorKind::Refused("expected an object with a list of `actions`".into())
            })?;
            player.request(sources).map_err(ErrorKind::Refused)?;
        }
    }
    Ok(())
}

struct Player<'a> {
    timeline: &'a mut Timeline,
    pointers: Vec<Pointer>,
}

#[derive(Default)]
struct Pointer {
    id: String,
    at: Point,
    is_down: bool,
}

struct Movement {
    pointer: usize,
    from: Point,
    to: Point,
    duration: u64,
}

impl Player<'_> {
    fn request(&mut self, sources: &[Value]) -> Result<(), String> {
        if sources.len() > limits::FINGERS {
            return Err(format!("more sources at once than the limit of {}", limits::FINGERS));
        }
        let lists = sources
            .iter()
            .map(|source| source["actions"].as_array().ok_or("a source has no list of `actions`"));
        let lists = lists.collect::<Result<Vec<_>, _>>()?;
        for tick in 0..lists.iter().map(|list| list.len()).max().unwrap_or(0) {
            let (mut movements, mut length) = (Vec::new(), 0);
            for (number, (source, list)) in sources.iter().zip(&lists).enumerate() {
                let Some(action) = list.get(tick) else { continue };
                let id = source["id"].as_str().map_or(number.to_string(), str::to_owned);
                let duration = self.act(&id, action, &mut movements);
                length = length.max(
                    duration
                        .map_err(|problem| format!("action {} of {id:?}: {problem}", tick + 1))?,
                );
            }
            self.pass(length, &movements)?;
        }
        self.pointers.retain(|pointer| pointer.is_down);
        self.timeline.perform(Step::Wait(if self.pointers.is_empty() { PAUSE } else { FRAME }))
    }

    /// Starts an action, and says how long it takes.
    fn act(
        &mut self,
        id: &str,
        action: &Value,
        movements: &mut Vec<Movement>,
    ) -> Result<u64, String> {
        let number = |key: &str| match &action[key] {
            Value::Null => Ok(0.0),
            value => value
                .as_f64()
                .filter(|it| it.abs() <= limits::SCRIPT_POINTS)
                .ok_or(format!("`{key}` must be a number within ±{:e}", limits::SCRIPT_POINTS)),
        };
        let duration = (number("duration")? * 1e3) as u64;
        let index = self.pointers.iter().position(|it| it.id == id).unwrap_or_else(|| {
            self.pointers.push(Pointer { id: id.to_owned(), ..Pointer::default() });
            self.pointers.len() - 1
        });
        let pointer = &mut self.pointers[index];
        match action["type"].as_str().ok_or("it has no `type`")? {
            "pause" => {}
            "pointerMove" => {
                let origin = match &action["origin"] {
                    origin if origin.is_null() || origin == "viewport" => [0.0; 2],
                    origin if origin == "pointer" => pointer.at,
                    _ => {
                        return Err("it counts from an element, whose place the file does not \
                                    give; use the origin \"viewport\""
                            .into());
                    }
                };
                let to = [origin[0] + number("x")?, origin[1] + number("y")?];
                let from = std::mem::replace(&mut pointer.at, to);
                movements.extend(pointer.is_down.then_some(Movement {
                    pointer: index,
                    from,
                    to,
                    duration,
                }));
            }
            kind @ ("pointerDown" | "pointerUp" | "pointerCancel") if number("button")? == 0.0 => {
                if std::mem::replace(&mut pointer.is_down, kind == "pointerDown") != pointer.is_down
                {
                    self.timeline.perform(match kind {
                        "pointerDown" => Step::Down(id, pointer.at),
                        "pointerUp" => Step::Up(id, None),
                        _ => Step::Cancel(id),
                    })?;
                }
            }
            kind @ ("pointerDown" | "pointerUp" | "pointerCancel" | "keyDown" | "keyUp"
            | "scroll") => self.timeline.skip(kind),
            other => return Err(format!("WebDriver has no action {other:?}")),
        }
        Ok(duration)
    }

    /// Lets a tick pass, in which each movement takes its own time.
    fn pass(&mut self, length: u64, movements: &[Movement]) -> Result<(), String> {
        let moving = movements.iter().map(|it| it.duration).max().unwrap_or(0);
        let (steps, mut now) = ((moving / FRAME).clamp(1, MOST_MOVES), 0);
        for time in (1..=steps).map(|step| moving * step / steps) {
            self.timeline.perform(Step::Wait(time - now))?;
            for Movement { pointer, from, to, duration } in
                movements.iter().filter(|it| now == 0 || now < it.duration)
            {
                let share = if time >= *duration { 1.0 } else { time as f64 / *duration as f64 };
                let at = [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * share);
                self.timeline.perform(Step::Move(&self.pointers[*pointer].id, at))?;
            }
            now = time;
        }
        self.timeline.perform(Step::Wait(length - now))
    }
}
