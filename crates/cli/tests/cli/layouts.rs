//! `layout`, and the ways in which every command opens one.

use std::process::Command;

use crate::{Folder, workspace_file};

const XIB: &str = r#"<document targetRuntime="iOS.CocoaTouch"><objects>
  <view id="root" customClass="CardView">
    <rect key="frame" width="300" height="200"/>
    <subviews>
      <button id="x1-y2" userLabel="Close"><rect key="frame" x="250" width="44" height="44"/></button>
    </subviews>
  </view>
</objects></document>
"#;

const OVERLAY: &str = r#"base = "../Card.xib"

[[view]]
id = "x1-y2"
hit-outset = 10

[[recognizer]]
id = "drag"
view = "root"
kind = "pan"
"#;

fn git(folder: &Folder, line: &str) {
    let mut git = Command::new("git");
    git.current_dir(folder.path("")).env_clear().env("PATH", std::env::var_os("PATH").unwrap());
    git.args(["-c", "user.name=Test", "-c", "user.email=test@example.com"]);
    let output = git.args(line.split(' ')).output().unwrap();
    assert!(output.status.success(), "{output:?}");
}

#[test]
fn the_frozen_layout_prints_as_it_is_written() {
    let frozen = std::fs::read_to_string(workspace_file("fixtures/layout-v1.toml")).unwrap();
    let ran = Folder::with(&[("frozen", &frozen)]).run("layout frozen").exits(0);
    let (_comment, keys) = frozen.split_once('\n').unwrap();
    assert_eq!((&*ran.stdout, &*ran.stderr), (keys, ""));
}

#[test]
fn assumptions_are_one_line_unless_asked_for() {
    let folder = Folder::with(&[("Card.xib", XIB)]);
    assert_eq!(
        folder.run("layout Card.xib").exits(0).stderr,
        "note: assumed: frames as stored; no hit-test override in 1 custom view (see --assumptions)\n"
    );
    folder.run("layout Card.xib --assumptions").remarks("line 2: CardView (root)");
}

#[test]
fn an_unknown_scene_lists_the_scenes() {
    Folder::with(&[("Card.xib", XIB)])
        .run("layout Card.xib --scene Cart")
        .exits(2)
        .remarks("root  CardView");
}

#[test]
fn a_layout_adds_to_its_base() {
    let folder = Folder::with(&[("Card.xib", XIB), ("touch/card.toml", OVERLAY)]);
    let ran = folder.run("layout touch/card.toml").exits(0).remarks("frames as stored");
    ran.prints("frame = [250, 0, 44, 44]\nhit-outset = 10\n").prints("kind = \"pan\"");
}

#[test]
fn a_name_given_for_an_id_of_the_base_is_answered_with_the_id() {
    let folder =
        Folder::with(&[("Card.xib", XIB), ("touch/card.toml", &OVERLAY.replace("x1-y2", "Close"))]);
    folder
        .run("layout touch/card.toml")
        .exits(2)
        .remarks("card.toml:4")
        .remarks("its id is \"x1-y2\"");
}

#[test]
fn a_base_that_is_missing_or_leads_back_is_an_error() {
    let folder = Folder::with(&[("a", "base = 'b'"), ("b", "base = 'a'"), ("c", "base = 'gone'")]);
    folder.run("layout a").exits(2).remarks("leads back to a");
    folder.run("layout c").exits(2).remarks("cannot read gone").remarks("c:1");
}

#[test]
fn a_base_that_is_no_layout_keeps_its_own_advice() {
    let pointer = "version https://git-lfs.github.com/spec/v1\n";
    let folder = Folder::with(&[("Card.xib", pointer), ("touch/card.toml", OVERLAY)]);
    folder.run("layout touch/card.toml").exits(2).remarks("card.toml:1").remarks("git lfs pull");
}

#[test]
fn a_chain_of_bases_is_read_up_to_its_limit_and_refused_past_it() {
    let folder = Folder::with(&[("1", "size = [7, 7]")]);
    for link in 2..=17 {
        folder.write(&link.to_string(), format!("base = '{}'", link - 1));
    }
    folder.run("layout 16").exits(0).prints("size = [7, 7]");
    folder.run("layout 17").exits(2).remarks("more than 16 files");
}

#[test]
fn a_revision_is_read_from_git_together_with_its_base() {
    let folder = Folder::with(&[("app/Card.xib", XIB), ("app/touch/card.toml", OVERLAY)]);
    git(&folder, "init --quiet");
    git(&folder, "add .");
    git(&folder, "commit --quiet --message Start");
    folder.write("app/Card.xib", XIB.replace("250", "99"));

    folder.run("layout HEAD:app/touch/card.toml").exits(0).prints("[250, 0, 44, 44]");
    folder.run("layout app/touch/card.toml").exits(0).prints("[99, 0, 44, 44]");
    folder.run("layout HEAD:Gone.xib").exits(2).remarks("HEAD:Gone.xib");
    let mut in_subfolder = folder.command();
    in_subfolder.current_dir(folder.path("app")).args(["layout", "HEAD:Card.xib"]);
    crate::Ran::from(&mut in_subfolder).exits(0).prints("[250, 0, 44, 44]");
}

#[test]
fn a_density_is_a_scale_or_dots_per_inch() {
    let folder =
        Folder::with(&[("dump", r#"<hierarchy><node bounds="[0,0][1080,1920]"/></hierarchy>"#)]);
    folder.run("layout dump").prints("size = [1080, 1920]").remarks("a pixel is a point");
    folder.run("layout dump --density 3").prints("size = [360, 640]");
    folder.run("layout dump --density 480").prints("size = [360, 640]");
    folder.run("layout dump --density 0").exits(2);
}

#[cfg(unix)]
#[test]
fn a_file_that_was_added_or_deleted_is_compared_with_an_empty_window() {
    let folder = Folder::with(&[("Card.xib", XIB)]);
    folder
        .run("diff /dev/null Card.xib --scene CardView")
        .exits(1)
        .prints("gained")
        .prints("Close");
    folder.run("diff Card.xib /dev/null").exits(1).prints("lost").prints("Close");
}

#[test]
fn a_bar_item_that_loses_its_action_is_a_finding() {
    let storyboard = |connections: &str| {
        format!(
            "<document targetRuntime='iOS.CocoaTouch'><scenes><viewController id='note'>
               <view key='view' id='page'><rect key='frame' width='375' height='667'/></view>
               <toolbarItems><barButtonItem title='Save' id='save'>{connections}</barButtonItem></toolbarItems>
             </viewController></scenes></document>"
        )
    };
    let wired = storyboard("<connections><action selector='save:'/></connections>");
    let folder = Folder::with(&[("before", &wired), ("after", &storyboard(""))]);
    folder.run("diff before after").exits(1).prints("\"Save\" no longer fires save:");
}

#[test]
fn a_view_without_a_place_is_not_said_to_be_some_way_off() {
    let layout = "size = [99, 99]
        view = [{ id = 'item', frame = [0, 0, 0, 0] }, { id = 'pin', parent = 'item', frame = [0, 0, 60, 60] }]";
    let folder = Folder::with(&[("layout", layout)]);
    folder.run("hit layout 50 50 --why item").exits(0).prints("\"item\" has an empty frame");
    let ran = folder.run("hit layout 50 50 --why pin").exits(0);
    ran.prints("\"pin\" is in \"item\", which has an empty frame").prints("item  has an empty");
}
