//! `fuzz` and `merge`.

use serde_json::{Value, json};

use crate::{Folder, workspace_file};

const LAYOUT: &str = r#"size = [400, 800]

[[view]]
id = "bar"
frame = [0, 100, 400, 60]

[[view]]
id = "ok"
parent = "bar"
kind = "button"
frame = [100, 0, 100, 60]
action = "save"

[[view]]
id = "../閉じる\u001b[2J"
kind = "control"
frame = [205, 120, 18, 18]
action = "close"

[[view]]
id = "spare"
kind = "switch"
frame = [20, 700, 51, 31]
"#;
const TAPS: &str = "tap 150 130\ntap 197.5 130\ntap 214 129\n";
const RUN: &str = "fuzz app.toml taps.gestures --cases 300";

fn app() -> Folder {
    Folder::with(&[("app.toml", LAYOUT), ("taps.gestures", TAPS)])
}

/// Writes `1.json` and so on.
fn sharded(count: u32) -> Folder {
    let folder = app();
    for index in 1..=count {
        let shard = folder.run(&format!("{RUN} --json --shard {index}/{count}")).exits(0);
        folder.write(&format!("{index}.json"), shard.stdout);
    }
    folder
}

fn rewrite(folder: &Folder, name: &str, change: impl FnOnce(&mut Value)) {
    let mut report = serde_json::from_str(&folder.read(name)).unwrap();
    change(&mut report);
    folder.write(name, report.to_string());
}

#[test]
fn the_report_has_findings_margins_and_the_unprotected() {
    let report = app().run(&format!("{RUN} --json")).exits(0).json();
    assert_eq!((&report["cases"], &report["unprotected"]), (&json!(300), &json!(["spare"])));
    let margin =
        ["view", "left", "right", "up", "down"].map(|key| report["margins"][0][key].clone());
    assert_eq!(json!(margin), json!(["ok", 2.5, 50.0, 30.0, 30.0]));

    let text =
        app().run(RUN).exits(0).prints(r#""ok" loses 1 of 2 gestures if it moves 3 pt left"#);
    assert!(!text.stdout.contains('\x1b'));
    text.prints(r#"set off "ok""#).prints("at an assumed 6 pt/mm").prints(r#""spare""#);
}

#[test]
fn diff_reproduces_each_finding() {
    let folder = app();
    let report = folder.run(&format!("{RUN} --json --out found")).exits(0).json();
    let findings = report["findings"].as_array().unwrap();
    assert!(findings.len() > 3);
    assert_eq!(folder.path("found").read_dir().unwrap().count(), findings.len());
    for finding in findings {
        let layout = finding["layout"].as_str().unwrap();
        let diff =
            folder.run(&format!("diff app.toml found/{layout} taps.gestures --json")).exits(1);
        assert_eq!(diff.json()["changes"][0]["kind"], finding["first"]["kind"], "{finding:#}");
    }
}

#[test]
fn the_seed_decides_the_report_and_the_threads_do_not() {
    let printed = |options| app().run(&format!("{RUN} --json {options}")).exits(0);
    assert_eq!(printed("--jobs 1").stdout, printed("--jobs 5").stdout);
    assert_ne!(printed("--seed 1").json()["findings"], printed("--seed 2").json()["findings"]);
}

#[test]
fn a_missed_margin_fails_the_run() {
    let run =
        |least| app().run(&format!("fuzz app.toml taps.gestures --cases 0 --min-margin {least}"));
    run("2.5").exits(0);
    run("3").exits(1).remarks(r#"--min-margin 3 is missed by "ok" (2.5 pt left)"#);
}

#[test]
fn gestures_that_do_nothing_are_said_and_pass_no_margin() {
    let folder = app();
    folder.write("taps.gestures", "tap 5 5");
    folder.run(RUN).exits(0).remarks("no gesture does anything");
    folder.run(&format!("{RUN} --min-margin 1")).exits(2).remarks("cannot be checked");
}

#[test]
fn time_ends_a_run() {
    let ran = app().run("fuzz app.toml taps.gestures --cases 1000000000 --time 200ms --json");
    assert_eq!(ran.exits(0).remarks("stopped early").json()["finished"], false);
}

#[cfg(unix)]
#[test]
fn ctrl_c_keeps_what_was_found() {
    use std::process::{Command, Stdio};
    use std::time::Duration;

    let folder = app();
    let mut command = folder.command();
    command.args("fuzz app.toml taps.gestures --cases 1000000000 --json --out found".split(' '));
    let child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The folder is made once Ctrl-C is caught.
    for _ in (0..600).take_while(|_| !folder.path("found").exists()) {
        std::thread::sleep(Duration::from_millis(100));
    }
    std::thread::sleep(Duration::from_millis(300));
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();

    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(0));
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    let planned =
        folder.run(&format!("fuzz app.toml taps.gestures --json --cases {}", report["cases"]));
    assert_eq!(report["findings"], planned.json()["findings"]);
    let written = folder.path("found").read_dir().unwrap().count();
    assert_eq!(written, report["findings"].as_array().unwrap().len());
}

#[test]
fn bad_options_are_refused_before_the_work() {
    for (options, remark) in [
        ("--shard 0/2", "I counts from 1"),
        ("--shard 3/2", "I counts from 1"),
        ("--time nan", "such as 30"),
        ("--min-margin inf", "such as 4"),
        ("--out app.toml", "cannot write to app.toml"),
        ("--browse", "needs a terminal"),
    ] {
        app().run(&format!("{RUN} {options}")).exits(2).remarks(remark);
    }
}

#[test]
fn merged_shards_equal_the_single_run_and_need_no_other_file() {
    let folder = sharded(3);
    let single = folder.run(&format!("{RUN} --json --out single")).exits(0);
    folder.write("app.toml", "");
    folder.write("taps.gestures", "");

    let merged = folder.run("merge 3.json 1.json 2.json --json --out merged").exits(0);
    assert_eq!(merged.stdout, single.stdout);
    let layout = merged.json()["findings"][0]["layout"].as_str().unwrap().to_owned();
    assert_eq!(folder.read(&format!("merged/{layout}")), folder.read(&format!("single/{layout}")));
    folder.run("merge 1.json 2.json 3.json --min-margin 3").exits(1).prints("300 edits tried");
}

#[test]
fn merge_finds_the_reports_in_a_job_s_log() {
    let folder = sharded(2);
    let [first, second] = ["1.json", "2.json"].map(|name| folder.read(name));
    folder.write("log", format!("Last login: Monday\n{second}note: done\n  {first}logout\n"));
    let merged = folder.run("merge 1.json 2.json --json").exits(0);
    assert_eq!(folder.run("merge log --json").exits(0).stdout, merged.stdout);
    folder.run("merge taps.gestures").exits(2).remarks("taps.gestures is not a whole report");
}

#[test]
fn merge_refuses_shards_that_are_missing_doubled_or_unfinished() {
    let folder = sharded(3);
    folder.run("merge 2.json").exits(2).remarks("missing: shard 1 and 3 of 3");
    folder.run("merge 1.json 2.json 2.json 3.json").exits(2).remarks("shard 2/3 is given twice");
    folder.write("3.json", folder.run(&format!("{RUN} --json --shard 3/3 --time 0.000001")).stdout);
    folder.run("merge 1.json 2.json 3.json").exits(2).remarks("shard 3/3 in 3.json is unfinished");
}

#[test]
fn merge_refuses_shards_of_other_inputs() {
    let folder = sharded(2);
    folder.write("moved.toml", LAYOUT.replace("700", "701"));
    folder.write("more.gestures", TAPS.replace("197.5", "197.6"));
    for (run, difference) in [
        ("moved.toml taps.gestures --cases 300 --shard 2/2", "the layout"),
        ("app.toml more.gestures --cases 300 --shard 2/2", "the recordings"),
        ("app.toml taps.gestures --cases 300 --shard 2/2 --seed 1", "--seed"),
        ("app.toml taps.gestures --cases 30 --shard 2/2", "--cases"),
        ("app.toml taps.gestures --cases 300 --shard 2/9", "the number of shards"),
    ] {
        folder.write("2.json", folder.run(&format!("fuzz {run} --json")).exits(0).stdout);
        folder.run("merge 1.json 2.json").exits(2).remarks(&format!("they differ in {difference}"));
    }
}

#[test]
fn merge_refuses_what_is_no_shard() {
    let folder = sharded(1);
    let shard = folder.read("1.json");
    folder.write("whole.json", folder.run(&format!("{RUN} --json")).stdout);
    folder.run("merge whole.json").exits(2).remarks("the report of a whole run");
    folder.write("cut.json", &shard.as_bytes()[..100]);
    folder.run("merge cut.json").exits(2).remarks("cut.json is not a whole report");
    folder.write("later.json", r#"{"version": 2}"#);
    folder.run("merge later.json").exits(2).remarks("version 2");

    rewrite(&folder, "1.json", |report| report["findings"][0]["layout"] = json!("../app.toml"));
    folder.run("merge 1.json --out found").exits(2).remarks("1.json was changed");
}

#[test]
fn a_broken_invariant_fails_the_run_and_comes_with_its_layout() {
    let folder = sharded(1);
    rewrite(&folder, "1.json", |report| {
        report["violations"] = json!([{
            "invariant": "every gesture ends", "recording": "taps.gestures", "t": 1.5,
            "layout": "violation.toml", "mutation": { "id": "ok", "edit": "hide" }, "case": 4,
        }]);
    });
    folder
        .run("merge 1.json --out found")
        .exits(1)
        .prints("A bug in touchtrace")
        .prints("0:01.500");
    assert!(folder.read("found/violation.toml").contains("hidden = true"));
}

#[test]
fn a_shard_of_the_first_version_still_merges() {
    let folder = app();
    folder.write("old.json", std::fs::read(workspace_file("fixtures/fuzz-shard-v1.json")).unwrap());
    let report = folder.run("merge old.json --json --out found").exits(0).json();
    assert_eq!((&report["cases"], &report["margins"][0]["left"]), (&json!(300), &json!(2.5)));
    let layout = report["findings"][0]["layout"].as_str().unwrap();
    folder.run(&format!("diff app.toml found/{layout} taps.gestures")).exits(1);
}
