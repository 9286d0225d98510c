//! Past each limit of `docs/limits.md` comes a refusal, within a cap on memory and processor time.

use std::process::Command;

use crate::{Folder, Ran};

const SIZE: &str = "size = [100, 100]\n";

/// Other systems have no working cap on memory.
const CAPS: &str =
    if cfg!(target_os = "linux") { "ulimit -t 30 && ulimit -v 1500000" } else { "ulimit -t 30" };

#[track_caller]
fn refused(folder: &Folder, line: &str, cause: &str) {
    let mut command = Command::new("sh");
    command.args([
        "-c",
        &format!("{CAPS} && exec \"$0\" {line}"),
        env!("CARGO_BIN_EXE_touchtrace"),
    ]);
    Ran::from(command.current_dir(folder.path(""))).exits(2).remarks("input").remarks(cause);
}

#[track_caller]
fn refused_layout(text: &str, cause: &str) {
    refused(&Folder::with(&[("input", text)]), "hit input 1 1", cause);
}

#[track_caller]
fn refused_recording(text: &str, cause: &str) {
    refused(
        &Folder::with(&[("input", text), ("layout", SIZE)]),
        "replay layout input --summary",
        cause,
    );
}

fn repeated(count: usize, entry: impl Fn(usize) -> String) -> String {
    (0..count).map(entry).collect()
}

#[test]
fn file_size() {
    let folder = Folder::with(&[("input", "")]);
    let sparse = std::fs::File::options().write(true).open(folder.path("input")).unwrap();
    sparse.set_len(65 << 30).unwrap();
    refused(&folder, "info input", "64 GiB");
    refused(&folder, "hit input 1 1", "256 MiB");
}

#[test]
fn a_file_without_end() {
    let folder = Folder::with(&[]);
    std::os::unix::fs::symlink("/dev/zero", folder.path("input")).unwrap();
    refused(&folder, "info input", "");
    refused(&folder, "hit input 1 1", "");
}

#[test]
fn line_length() {
    let header = "N: screen\nA: 35 0 99 0 0 0\nA: 36 0 99 0 0 0\nE: 0.1 0003 0035 1\n";
    refused_recording(&format!("{header}E: {}\n", "1".repeat(2 << 20)), "1 MiB");
}

#[test]
fn nesting_of_views() {
    let view =
        |at| format!("[[view]]\nid = 'v{}'\nparent = 'v{at}'\nframe = [0, 0, 9, 9]\n", at + 1);
    let root = "[[view]]\nid = 'v0'\nframe = [0, 0, 9, 9]\n";
    refused_layout(&format!("{SIZE}{root}{}", repeated(5000, view)), "512");
}

#[test]
fn nesting_of_syntax() {
    refused_layout(&format!("{SIZE}view = {}", "[".repeat(200_000)), "");
    refused_layout(&format!("<hierarchy>{}", "<node>".repeat(200_000)), "1100");
}

#[test]
fn views() {
    let nodes = "<node bounds='[0,0][9,9]'/>".repeat(1_000_001);
    refused_layout(&format!("<hierarchy>{nodes}</hierarchy>"), "1000000");
}

#[test]
fn recognizers() {
    let tap = |at| format!("{{id='r{at}',view='window',kind='tap'}},\n");
    refused_layout(&format!("{SIZE}recognizer = [{}]", repeated(513, tap)), "512");
    refused_layout(&format!("{SIZE}recognizer = [{}]", repeated(100_001, tap)), "100000");
}

#[test]
fn fingers() {
    refused_recording(&repeated(65, |at| format!("down f{at} 1 1\n")), "64");
}

#[test]
fn script_length() {
    refused_recording(&"drag 0 0 90 90 10s\n".repeat(20_000), "4000000");
}

#[test]
fn xml_entities() {
    let entity = |at| format!("<!ENTITY e{} '{}'>", at + 1, format!("&e{at};").repeat(10));
    let doctype = format!("<!DOCTYPE hierarchy [<!ENTITY e0 'x'>{}]>", repeated(12, entity));
    refused_layout(&format!("{doctype}<hierarchy><node text='&e12;'/></hierarchy>"), "entit");
}

#[test]
fn size_of_toml() {
    refused_layout(&format!("{SIZE}#{}", "x".repeat(64 << 20)), "64 MiB");
}

#[test]
fn xml_tags() {
    refused_layout(&format!("<hierarchy>{}</hierarchy>", "<a/>".repeat(4_000_000)), "4000000 tags");
}

#[test]
fn views_in_container_views() {
    let scene = |id: &str, views: String| {
        let view = format!("<view key='view' id='{id}-view'><subviews>{views}</subviews></view>");
        format!("<viewController id='{id}'>{view}</viewController>")
    };
    let embed = "<connections><segue kind='embed' destination='inner'/></connections>";
    let container = |at| format!("<containerView id='c{at}'>{embed}</containerView>");
    let scenes = scene("outer", repeated(201, container))
        + &scene("inner", repeated(1000, |at| format!("<view id='v{at}'/>")));
    refused_layout(
        &format!("<document targetRuntime='iOS.CocoaTouch'><scenes>{scenes}</scenes></document>"),
        "200000 views",
    );
}

#[test]
fn other_limits_of_recordings() {
    refused_recording(&repeated(257, |at| format!("add device 1: /dev/input/event{at}\n")), "256");
    refused_recording("tap 1 1\nwait 600000min\n", "a year");
    refused_recording("tap 1 1\ntap 2e9 1\n", "1e9");
    let buried = format!("{}E: 0.1 0003 0035 1\n", "Dear diary\n".repeat(30_000));
    refused_recording(&buried, "not a recording");
}
