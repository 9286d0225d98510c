//! JUnit XML, Markdown and SVG, from `diff` and from `check`.

use roxmltree::{Document, Node};

use crate::Folder;

const REPORTS: &str = "--junit out/r.xml --markdown out/r.md --svg out/r.svg";

fn elements<'a>(xml: &'a Document<'a>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    xml.descendants().filter(move |node| node.tag_name().name() == name)
}

/// JUnit's counts of tests, failures and errors.
fn totals(folder: &Folder) -> [String; 3] {
    let junit = folder.read("out/r.xml");
    let junit = Document::parse(&junit).unwrap();
    ["tests", "failures", "errors"].map(|it| junit.root_element().attribute(it).unwrap().to_owned())
}

#[test]
fn each_report_tells_the_fault_the_cause_and_the_fix() {
    let folder = Folder::demo();
    folder.run(&format!("diff before.toml after.toml recordings {REPORTS}")).exits(1);
    assert_eq!(totals(&folder), ["3", "3", "0"]);
    for name in ["out/r.xml", "out/r.md", "out/r.svg"] {
        let report = folder.read(name);
        for words in
            ["no longer fires placeOrder", "caused by footer.frame", "fixed by footer.hit-test"]
        {
            assert!(report.contains(words), "no {words:?} in {report}");
        }
    }
}

#[test]
fn the_picture_has_every_touch_on_both_screens_and_the_changed_regions() {
    let folder = Folder::demo();
    let diff =
        folder.run(&format!("diff before.toml after.toml recordings --json {REPORTS}")).json();
    let svg = folder.read("out/r.svg");
    let svg = Document::parse(&svg).unwrap();

    let dots =
        |radius| elements(&svg, "circle").filter(|it| it.attribute("r") == Some(radius)).count();
    let changed = diff["changes"].as_array().unwrap().len();
    let unchanged = diff["gestures"].as_u64().unwrap() as usize - changed;
    let in_the_legend = 3;
    assert_eq!([dots("4.5") - in_the_legend, dots("3")], [2 * changed, 2 * unchanged]);

    let shaded = elements(&svg, "path").filter(|path| path.has_attribute("fill-opacity"));
    let rectangles: Vec<_> =
        shaded.map(|it| it.attribute("d").unwrap().matches('Z').count()).collect();
    assert_eq!(rectangles, [diff["regions"].as_array().unwrap().len(); 2]);
}

#[test]
fn junit_fails_exactly_when_the_run_does() {
    let folder = Folder::demo();
    let runs = [
        ("diff before.toml before.toml recordings", 0, ["3", "0", "0"]),
        ("diff before.toml before.toml", 0, ["1", "0", "0"]),
        ("diff before.toml after.toml recordings --fail-on rerouted", 1, ["3", "1", "0"]),
        ("diff before.toml after.toml recordings --fail-on gained", 0, ["3", "0", "0"]),
        ("diff before.toml before.toml recordings gone.touch", 2, ["4", "0", "1"]),
        ("check", 1, ["3", "3", "0"]),
        ("check --accept", 0, ["3", "0", "0"]),
    ];
    for (line, status, expected) in runs {
        folder.run(&format!("{line} {REPORTS}")).exits(status);
        assert_eq!(totals(&folder), expected, "{line}");
    }
    std::fs::remove_dir_all(folder.path("accepted")).unwrap();
    folder.run(&format!("check {REPORTS}")).exits(2);
    assert_eq!(totals(&folder), ["1", "0", "1"]);
}

#[test]
fn without_recordings_a_nudge_is_no_loss_to_those_who_follow_it() {
    let folder = Folder::demo();
    folder.write("nudged.toml", folder.read("before.toml").replace("[8, 50,", "[12, 50,"));
    folder.run("diff before.toml nudged.toml --fail-on lost").exits(1);
    folder.run("diff before.toml nudged.toml --fail-on lost --aim follow").exits(0);
    folder.run("diff before.toml after.toml --fail-on lost --aim follow").exits(1);
}

#[test]
fn a_report_never_replaces_a_recording_or_a_layout() {
    let folder = Folder::demo();
    for input in ["recordings/browsing.touch", "before.toml", "touchtrace.toml"] {
        let content = std::fs::read(folder.path(input)).unwrap();
        folder.run(&format!("diff before.toml after.toml --svg {input}")).exits(2).remarks(input);
        assert_eq!(std::fs::read(folder.path(input)).unwrap(), content);
    }
}

#[test]
fn a_dash_prints_the_report() {
    let folder = Folder::demo();
    folder.run("diff before.toml after.toml --markdown -").exits(1).prints("## touchtrace diff");
    assert!(!folder.path("-").exists());
}

#[cfg(unix)]
#[test]
fn a_report_has_the_permissions_of_any_new_file_or_of_the_one_it_replaces() {
    use std::os::unix::fs::PermissionsExt;
    let folder = Folder::demo();
    let mode = |name| folder.path(name).metadata().unwrap().permissions().mode() & 0o777;
    folder.write("any", "");
    folder.write("old.md", "");
    std::fs::set_permissions(folder.path("old.md"), PermissionsExt::from_mode(0o640)).unwrap();
    folder.run("diff before.toml after.toml --markdown old.md --junit new.xml").exits(1);
    assert_eq!([mode("old.md"), mode("new.xml")], [0o640, mode("any")]);
}

#[test]
fn a_hostile_name_stays_text_in_every_report() {
    const NAME: &str = r"</text><script>]]>&[a](b)`*\u001b[2J\u0000\n# \uffff";
    let layout = format!(
        "size = [400, 800]\n[[view]]\nid = \"{NAME}\"\nkind = \"button\"\n\
         frame = [0, 0, 400, 50]\naction = \"{NAME}\"\n"
    );
    let folder = Folder::with(&[
        ("a.toml", &layout),
        ("b.toml", &layout),
        ("<b>&.gestures", "tap 50 25"),
        ("touchtrace.toml", "[[check]]\nlayout = \"b.toml\"\nrecordings = \"<b>&.gestures\""),
    ]);
    folder.run("check --accept").exits(0);
    folder.run("check").exits(0);
    folder.write("b.toml", format!("{layout}enabled = false"));

    let spelled = r"</text><script>]]>&[a](b)`*\u{1b}[2J\u{0}\n# \u{ffff}";
    for line in ["diff a.toml b.toml <b>&.gestures", "diff a.toml b.toml", "check"] {
        let ran = folder.run(&format!("{line} {REPORTS}")).exits(1).prints("</text><script>");
        assert!(!ran.stdout.contains(['\x1b', '\0']) && !ran.stdout.contains("\n#"));

        for name in ["out/r.xml", "out/r.svg"] {
            let text = folder.read(name);
            let xml = Document::parse(&text).unwrap();
            assert_eq!(elements(&xml, "script").chain(elements(&xml, "b")).count(), 0);
            assert!(
                xml.descendants().any(|it| it.text().is_some_and(|it| it.contains(spelled))),
                "{text}"
            );
        }
        let markdown = folder.read("out/r.md");
        assert!(
            markdown.contains(r"&lt;/text&gt;&lt;script&gt;\]\]&gt;&amp;\[a\](b)\`\*"),
            "{markdown}"
        );
        assert!(
            !markdown.contains(['<', '\x1b', '\0']) && !markdown.contains("\n# "),
            "{markdown}"
        );
    }
}
