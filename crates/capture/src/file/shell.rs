//! As much of a shell script as it takes to find the commands that it runs on a phone.

use super::lines::Line;
use crate::{ErrorKind, limits};

/// The words of each command on a line, without a prompt, `adb shell` or `su -c` before them.
pub(crate) fn commands(line: &str) -> impl Iterator<Item = Vec<&str>> {
    let first = line.split_whitespace().next().unwrap_or_default().trim_start_matches('@');
    let is_comment =
        first.starts_with('#') || first.starts_with("::") || first.eq_ignore_ascii_case("rem");
    let code = if is_comment { "" } else { line.split_once(" $ ").map_or(line, |it| it.1) };
    let code = code.split(" #").next().unwrap_or_default();
    code.split([';', '&']).filter_map(|command| {
        let words = command.split(|it: char| it.is_whitespace() || matches!(it, '"' | '\''));
        let mut words: Vec<_> = words.filter(|word| !matches!(*word, "" | "\\")).collect();
        loop {
            let program = words.first()?.rsplit(['/', '\\']).next().unwrap_or_default();
            let program = program.trim_start_matches('@');
            let wrapper = match (program, &words[1..]) {
                ("su" | "sh", ["-c", ..]) => 2,
                ("$" | "sudo" | "do" | "then", _) => 1,
                _ if may_be_adb(program) => words
                    .iter()
                    .position(|it| matches!(*it, "shell" | "exec-out"))
                    .map_or(0, |at| at + 1),
                _ => 0,
            };
            if wrapper == 0 {
                words[0] = program;
                return Some(words);
            }
            words.drain(..wrapper);
        }
    })
}

/// Scripts often keep its path and options in a variable.
fn may_be_adb(program: &str) -> bool {
    ["adb", "adb.exe"].iter().any(|it| program.eq_ignore_ascii_case(it))
        || program.starts_with(['$', '%'])
}

/// Whether a command, of a shell or a batch file, makes others run more or less often than once.
pub(crate) fn is_control_flow(words: &[&str]) -> bool {
    let keyword = words[0].split('(').next().unwrap_or_default();
    let defines_function =
        words.iter().take(2).any(|word| word.trim_end_matches('{').ends_with("()"));
    defines_function
        || ["for", "while", "until", "if", "case", "function", "goto"]
            .iter()
            .any(|it| keyword.eq_ignore_ascii_case(it))
}

pub(crate) fn control_flow_at(line: &Line) -> ErrorKind {
    let problem = "loops, conditions and functions are not run; write out the commands";
    ErrorKind::quoting(line.number, problem, line.text)
}

/// How many microseconds a command waits, if it is `sleep` or `usleep`.
pub(crate) fn pause(words: &[&str]) -> Option<Result<u64, String>> {
    let (amount, unit) = match words {
        ["usleep", amount] => (*amount, 1.0),
        ["sleep", amount] => match amount.strip_suffix('m') {
            Some(minutes) => (minutes, 6e7),
            None => (amount.trim_end_matches('s'), 1e6),
        },
        _ => return None,
    };
    let micros = amount.parse::<f64>().ok().map(|amount| (amount * unit).round());
    let micros = micros.filter(|it| (0.0..=limits::SCRIPT_MICROS as f64).contains(it));
    Some(
        micros
            .map(|it| it as u64)
            .ok_or_else(|| "write the time as a number, as in `sleep 0.5`".into()),
    )
}
