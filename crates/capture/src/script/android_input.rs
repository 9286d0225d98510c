//! Shell scripts of Android's `input`, in the pixels of the display.

use super::Language;
use super::gestures::Gesture;
use super::native::is_surrounding;
use super::step::{self, Step};
use super::timeline::Timeline;
use crate::file::lines::Lines;
use crate::file::shell;
use crate::{Anchor, Axis, ErrorKind, Format, Space, Warning, limits};

pub(super) const LANGUAGE: Language = Language {
    format: Format::Input,
    recognizes,
    read: |lines, options, timeline| {
        read(lines, timeline)?;
        Ok(options.axes.map(|size| size.map(Axis::counting)).map(|[x, y]| Space::Device { x, y }))
    },
    most_bytes: limits::SCRIPT_BYTES,
};

/// What `input` takes a swipe to last, in milliseconds.
const SWIPE: f64 = 300.0;
/// How long `draganddrop` holds before it moves: a long press, in microseconds.
const HOLD: u64 = 500_000;
const FINGER: &str = "finger";

fn recognizes(lines: &[&str]) -> bool {
    let mut commands = lines.iter().flat_map(|line| shell::commands(line));
    commands.any(|words| matches!(touch(&words), Some((_, [_, _, ..]))))
}

/// The verb and the arguments of `input [SOURCE] [-d DISPLAY] VERB …`, if it touches.
fn touch<'a>(words: &'a [&'a str]) -> Option<(&'a str, &'a [&'a str])> {
    let ["input", rest @ ..] = words else { return None };
    let rest =
        rest.strip_prefix(&["touchscreen"]).or(rest.strip_prefix(&["stylus"])).unwrap_or(rest);
    let (["-d", _, rest @ ..] | rest) = rest;
    let (verb, arguments) = rest.split_first()?;
    matches!(*verb, "tap" | "swipe" | "draganddrop" | "motionevent").then_some((verb, arguments))
}

fn read(mut lines: Lines, timeline: &mut Timeline) -> Result<(), ErrorKind> {
    while let Some(line) = lines.next()? {
        let text = String::from_utf8_lossy(line.text);
        for words in shell::commands(&text) {
            let done = match (touch(&words), shell::pause(&words)) {
                (Some(_), _) if text.trim_end().ends_with("^C") => {
                    timeline.warn(Warning::CutShort);
                    continue;
                }
                (Some((verb, arguments)), _) => perform(verb, arguments, timeline),
                (_, Some(pause)) => pause.and_then(|pause| timeline.perform(Step::Wait(pause))),
                _ if shell::is_control_flow(&words) => return Err(shell::control_flow_at(&line)),
                _ if (1..words.len()).any(|at| touch(&words[at..]).is_some())
                    && words[0] != "echo" =>
                {
                    Err("only `adb shell`, `su -c` or `sh -c` may stand before `input`".to_owned())
                }
                _ => {
                    if !is_surrounding(text.trim()) {
                        timeline.skip(
                            &words[..words.len().min(1 + usize::from(words[0] == "input"))]
                                .join(" "),
                        );
                    }
                    continue;
                }
            };
            done.map_err(|problem| ErrorKind::quoting(line.number, problem, line.text))?;
        }
    }
    Ok(())
}

fn perform(verb: &str, arguments: &[&str], timeline: &mut Timeline) -> Result<(), String> {
    let (verb, arguments) = match (verb, arguments) {
        ("motionevent", [phase, rest @ ..]) => (*phase, rest),
        other => other,
    };
    if arguments.iter().any(|word| word.contains(['$', '%'])) {
        return Err("variables are not filled in; write out the numbers".into());
    }
    let numbers = arguments.iter().map(|word| step::number(word)).collect::<Result<Vec<_>, _>>()?;
    let duration = |millis: &[f64]| {
        Some((millis.first().filter(|it| **it >= 0.0).unwrap_or(&SWIPE) * 1e3) as u64)
    };
    let gesture = match (verb, &numbers[..]) {
        ("tap", &[x, y]) => Gesture::tap([x, y], 1),
        ("swipe", &[x, y, to_x, to_y, ref millis @ ..]) if millis.len() < 2 => {
            Gesture::slide([x, y], [to_x, to_y], duration(millis))
        }
        ("draganddrop", &[x, y, to_x, to_y, ref millis @ ..]) if millis.len() < 2 => {
            Gesture::drag([x, y], [to_x, to_y], duration(millis)).after_holding(HOLD)
        }
        ("DOWN" | "MOVE" | "UP", &[x, y]) => {
            timeline.perform(match verb {
                "DOWN" => Step::Down(FINGER, [x, y]),
                "MOVE" => Step::Move(FINGER, [x, y]),
                _ => Step::Up(FINGER, Some([x, y])),
            })?;
            return timeline.perform(Step::Wait(super::gestures::FRAME));
        }
        _ => {
            return Err(
                "write `input tap X Y` or `input swipe X Y TO-X TO-Y [MILLISECONDS]`".into()
            );
        }
    };
    timeline.perform(Step::Gesture(Anchor::Corner, gesture))
}
