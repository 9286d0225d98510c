//! `touchtrace demo`.

use serde_json::json;

use crate::Folder;

#[test]
fn it_names_the_edit_behind_each_of_three_faults() {
    let report = Folder::with(&[]).run("demo --json").exits(0).json();
    let changes = report["changes"].as_array().unwrap().iter();
    let mut faults: Vec<_> = changes
        .map(|change| {
            let [cause] = &change["causes"].as_array().unwrap()[..] else { panic!("{change}") };
            json!([change["before"]["view"], change["kind"], cause["id"], cause["property"]])
        })
        .collect();
    faults.sort_by_key(ToString::to_string);
    faults.dedup();
    assert_eq!(
        faults,
        [
            json!(["card", "rerouted", "keyboard-tap", "added"]),
            json!(["change-address", "lost", "toast-host", "added"]),
            json!(["pay", "lost", "footer", "frame"]),
        ]
    );
}

#[test]
fn typing_in_the_fixes_that_it_prints_restores_every_gesture() {
    let folder = Folder::demo();
    let report = folder.run("demo").exits(0).stdout;
    let fixes: Vec<_> =
        report.lines().filter_map(|it| it.trim().strip_prefix("fixed by")).collect();
    assert_eq!(fixes.len(), 3, "{report}");

    let mut layout = folder.read("after.toml");
    for fix in fixes {
        folder.run("diff before.toml after.toml recordings").exits(1);
        let (id, setting) = fix.split_once(" (").unwrap().0.trim().split_once('.').unwrap();
        let id = format!("id = \"{id}\"");
        layout = layout.replace(&id, &format!("{id}\n{setting}"));
        folder.write("after.toml", &layout);
    }
    folder.run("diff before.toml after.toml recordings").exits(0);
}

#[test]
fn its_samples_give_its_report() {
    let folder = Folder::demo();
    let diff = folder.run("diff before.toml after.toml recordings").exits(1);
    assert_eq!(folder.run("demo").exits(0).stdout, diff.stdout);
}

#[test]
fn its_accepted_outcomes_are_those_of_the_earlier_layout() {
    let folder = Folder::demo();
    folder.run("check").exits(1);
    folder.write("after.toml", folder.read("before.toml"));
    folder.run("check").exits(0);
}

#[test]
fn it_overwrites_nothing_but_its_own_samples() {
    Folder::demo().run("demo --out .").exits(0);

    let folder = Folder::with(&[("after.toml", "mine")]);
    folder.run("demo --out .").exits(2).remarks("after.toml exists and is not the sample");
    assert_eq!(folder.read("after.toml"), "mine");
    assert!(!folder.path("before.toml").exists());
}
