//! What every command owes a terminal, a pipe and a script.

use std::process::Stdio;

use crate::{Folder, Ran};

/// Each command that prints a report from files, on the demo's.
const REPORTS: [&str; 10] = [
    "demo",
    "diff before.toml after.toml recordings",
    "diff before.toml after.toml recordings --json",
    "replay before.toml recordings",
    "replay before.toml recordings --json",
    "hit before.toml 100 100",
    "info recordings",
    "layout before.toml",
    "fuzz before.toml recordings --cases 5",
    "generate completions bash",
];

pub(crate) fn commands() -> Vec<String> {
    let help = Folder::with(&[]).run("--help").exits(0).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = listed.take_while(|line| !line.is_empty()).filter_map(|line| {
        line.strip_prefix("  ")?.split(' ').next().filter(|name| !["", "help"].contains(name))
    });
    let names: Vec<_> = names.map(str::to_owned).collect();
    assert!(names.len() >= 18, "{help}");
    names
}

#[test]
fn each_help_has_an_example() {
    for command in commands() {
        let help = Folder::with(&[]).run(&format!("{command} --help")).exits(0).stdout;
        let examples = help.split_once("Example").map(|(_, examples)| examples);
        assert!(examples.is_some_and(|it| it.contains(&format!("touchtrace {command}"))), "{help}");
    }
}

#[test]
fn a_closed_pipe_is_quiet() {
    let folder = Folder::demo();
    for line in REPORTS {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let remarks = folder.run(line).stderr;
        let ran = Ran::from(folder.command().args(line.split(' ')).stdout(Stdio::from(writer)));
        assert!(matches!(ran.status, Some(0 | 1)), "{line}: {ran:?}");
        assert!(ran.stderr.lines().all(|remark| remarks.contains(remark)), "{line}: {ran:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error_that_names_standard_output() {
    let folder = Folder::demo();
    for line in REPORTS.into_iter().chain(["export recordings/hurried.touch -o -"]) {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let ran = Ran::from(folder.command().args(line.split(' ')).stdout(full));
        ran.exits(2).remarks("error: standard output: No space left");
    }
}

#[test]
fn a_pipe_gets_neither_colour_nor_progress() {
    let folder = Folder::demo();
    for line in REPORTS {
        let ran = folder.run(line);
        assert!(!ran.stdout.is_empty(), "{line}: {ran:?}");
        assert!(!(ran.stdout + &ran.stderr).contains(['\x1b', '\r']), "{line}");
    }
}

#[test]
fn no_color_wins_over_forced_colour() {
    let coloured = |no_color| {
        let folder = Folder::with(&[]);
        let ran = Ran::from(
            folder.command().arg("demo").env("CLICOLOR_FORCE", "1").env("NO_COLOR", no_color),
        );
        ran.exits(0).stdout.contains('\x1b')
    };
    assert!(coloured(""));
    assert!(!coloured("1"));
}

#[test]
fn an_error_goes_to_stderr_and_names_the_file() {
    let folder = Folder::demo();
    for line in REPORTS.iter().filter(|line| line.contains("before.toml")) {
        let ran = folder.run(&line.replace("before", "missing")).exits(2).remarks("missing.toml");
        assert_eq!(ran.stdout, "", "{line}");
    }
}

#[test]
fn the_man_pages_cover_every_command() {
    let folder = Folder::with(&[]);
    folder.run("generate man").exits(0).prints(".TH touchtrace 1");
    folder.run("generate man --out man").exits(0);
    for command in commands() {
        assert!(folder.read(&format!("man/touchtrace-{command}.1")).contains(".SH SYNOPSIS"));
    }
}
