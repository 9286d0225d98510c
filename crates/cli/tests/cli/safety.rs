//! Users' files, logs, terminals and exit status come to no harm.

use std::fs::{self, File};

use touchtrace_capture::{Options, Recording};

use crate::Folder;

const BEFORE: &str =
    "size = [99, 99]\nview = [{ id = 'pay', kind = 'button', frame = [0, 0, 50, 50] }]\n";

fn pair() -> Folder {
    Folder::with(&[("a.toml", BEFORE), ("b.toml", "size = [99, 99]\n"), ("t", "tap 9 9\n")])
}

#[test]
fn a_report_replaces_no_input_even_an_unreadable_one() {
    let folder = pair();
    folder.write("notes", "no recording");
    folder
        .run("diff a.toml b.toml t notes --svg ./notes")
        .exits(2)
        .remarks("one of touchtrace's inputs");
    assert_eq!(folder.read("notes"), "no recording");
}

#[cfg(unix)]
#[test]
fn a_report_to_standard_error_keeps_the_log_and_the_verdict() {
    let folder = pair();
    let status = |stream: std::process::Stdio| {
        let mut command = folder.command();
        command
            .args(["diff", "a.toml", "b.toml", "--markdown", "/dev/stderr"])
            .stderr(stream)
            .output()
            .unwrap()
            .status
            .code()
    };
    folder.write("log", "earlier\n");
    assert_eq!(
        status(File::options().append(true).open(folder.path("log")).unwrap().into()),
        Some(1)
    );
    assert!(folder.read("log").starts_with("earlier\n## touchtrace"));
    assert_eq!(status(std::io::pipe().unwrap().1.into()), Some(1));
}

#[cfg(unix)]
#[test]
fn a_recording_that_is_cut_while_it_is_read_says_so() {
    let folder = pair();
    let frame =
        |number| format!("E: {number}.000000 0003 0035 {number}\nE: {number}.000000 0000 0000 0\n");
    folder.write("log", (0..40_000).map(frame).collect::<String>());
    folder.run("import log -o archive").exits(0);
    for name in ["log", "archive"] {
        let mut frames =
            Recording::open(folder.path(name), &Options::default()).unwrap().frames().unwrap();
        frames.next_frame().unwrap();
        fs::write(folder.path(name), "").unwrap();
        let error = std::iter::from_fn(|| frames.next_frame().map(|it| it.map(drop)).transpose())
            .find(Result::is_err);
        assert!(error.is_some() || frames.warnings().iter().any(|it| it.is_damage()), "{name}");
    }
}

#[cfg(unix)]
#[test]
fn a_revision_copes_with_linked_renamed_and_added_files() {
    let folder = pair();
    std::os::unix::fs::symlink("a.toml", folder.path("link.toml")).unwrap();
    folder.commit();
    folder.run("diff HEAD:link.toml link.toml").exits(0);
    fs::rename(folder.path("a.toml"), folder.path("renamed.toml")).unwrap();
    folder.write(
        "new.toml",
        "size = [400, 800]\n[[view]]\nid = 'help'\nkind = 'switch'\nframe = [9, 9, 51, 31]\n",
    );
    folder.commit();
    folder.run("diff HEAD~1:renamed.toml renamed.toml").exits(0);
    folder.run("diff HEAD~1:new.toml new.toml").exits(1).remarks("not there yet");
    folder.run("diff HEAD~1:nwe.toml new.toml").exits(2);
}

#[test]
fn markdown_fits_a_comment_however_many_checks_there_are() {
    let folder = pair();
    let check = |number| {
        format!("[[check]]\nname = 'screen-{number}'\nlayout = 'a.toml'\nrecordings = ['t']\n")
    };
    folder.write("touchtrace.toml", (0..700).map(check).collect::<String>());
    folder.run("check --markdown report.md");
    let report = folder.read("report.md");
    assert!(report.len() <= 65_536 && report.contains("more comparisons"));
}

#[test]
fn users_text_forges_no_line_and_steers_no_terminal() {
    let folder = Folder::with(&[
        ("key", "size = [9, 9]\n\"a\\nerror: forged\" = 1\n"),
        ("id", &BEFORE.replace("'pay'", r#""a\u009b\u202e""#)),
    ]);
    assert_eq!(
        folder
            .run("hit key 1 1")
            .exits(2)
            .stderr
            .lines()
            .filter(|it| it.trim_start().starts_with("error"))
            .count(),
        1
    );
    folder.run("hit id 1 1 --json").prints(r#""a\u009b\u202e""#);
}
