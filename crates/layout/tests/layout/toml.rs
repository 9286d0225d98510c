use touchtrace_dispatch_core::{Change, Insets, Micros};

use crate::{SAMPLES, TOML, parse, refused, view};

#[test]
fn every_format_prints_as_toml_that_reads_the_same() {
    for sample in SAMPLES {
        let document = parse(sample);
        assert_eq!(parse(document.to_toml()).layout(), document.layout());
    }
}

#[test]
fn values_have_the_documented_meaning() {
    let document = parse(
        r#"size = [9, 9]
        view = [{ id = "a", kind = "button", frame = [1, 2, 3, 4], hit-outset = [1, 2, 3, 4] }]
        recognizer = [{ id = "r", view = "a", kind = "long-press", min-duration = 0.25 }]
        effect = [{ action = "go", focus = "a", show = "a", resign = true }]"#,
    );
    let (layout, a) = (document.layout(), "a".into());
    assert_eq!(view(&document, "a").hit_outset, Insets { y0: 1.0, x0: 2.0, y1: 3.0, x1: 4.0 });
    assert_eq!(layout.recognizers[0].thresholds.min_duration, Some(Micros::from_millis(250)));
    assert_eq!(layout.effects[0].changes, [Change::Resign, Change::Show(a), Change::Focus(a)]);
}

#[test]
fn names_stay_text_when_printed() {
    let document = parse(format!("{TOML}name = \"a\\\"\\\\\\n\\u001b[2J\\u202e\""));
    assert!(!document.to_toml().contains(['\x1b', '\u{202e}']));
    assert_eq!(parse(document.to_toml()).layout(), document.layout());
}

#[test]
fn a_name_or_comment_that_looks_like_another_format_is_only_text() {
    let document = parse(format!("# <hierarchy>\n{TOML}name = '<UIView; frame = (0 0; 1 1)>'\n"));
    assert_eq!(document.layout().views.len(), 1);
}

#[test]
fn a_mistake_is_shown_at_its_line_with_the_nearest_word() {
    let mistake = |line: &str, words: &[&str]| {
        refused(format!("{TOML}{line}\n"), &[&["sample:6", line], words].concat());
    };
    mistake("hiden = true", &["unknown key `hiden`", "did you mean `hidden`?"]);
    mistake("kind = \"buton\"", &["did you mean \"button\"?"]);
    mistake("parent = \"windw\"", &["no view has that id", "did you mean \"window\"?"]);
    mistake("parent = \"crème\"", &["cycle: crème → crème"]);
    mistake("alpha = 2", &["from 0 to 1"]);
    mistake("offset = [nan, 0]", &["must be finite"]);
    mistake("transform = [1, 0]", &["[a, b, c, d, tx, ty]"]);
    mistake("hidden = yes", &["not valid TOML"]);
    mistake("hidden\u{a0}= true", &["no-break space"]);
    mistake("name = “Pay”", &["curly quotes"]);
}

#[test]
fn what_is_missing_or_doubled_is_named() {
    refused("[[view]]\nid = 'a'\nframe = [0, 0, 1, 1]", &["no `size`"]);
    refused(format!("{TOML}[[view]]\nid = 'b'"), &["sample:6", "no `frame`"]);
    refused(
        format!("{TOML}[[view]]\nid = 'crème'\nframe = [0, 0, 1, 1]"),
        &["used twice", "sample:4"],
    );
    refused(format!("version = 2\n{TOML}"), &["reads version 1"]);
}

#[test]
fn references_of_recognizers_and_effects_are_checked() {
    let tap = |id, rest| format!("[[recognizer]]\nid = '{id}'\nkind = 'tap'\n{rest}\n");
    refused(
        format!("{TOML}{}", tap("a", "view = 'creme'")),
        &["sample:9", "did you mean \"crème\"?"],
    );
    let a = tap("a", "view = 'window'\nrequires-failure-of = ['b']");
    let b = tap("b", "view = 'window'\nrequires-failure-of = ['a']");
    refused(format!("{TOML}{a}{b}"), &["makes a cycle", "requires-failure-of = "]);
    refused(format!("{TOML}[[effect]]\naction = 'go'\nshow = 'ghost'"), &["sample:8", "\"ghost\""]);
}

#[test]
fn a_key_that_does_nothing_on_its_kind_gets_a_warning() {
    let document = parse(format!("{TOML}action = 'buy'"));
    assert_eq!(document.warnings(), ["sample:6: `action` does nothing on a view of this `kind`"]);
}

#[test]
fn a_long_layout_reads_as_a_short_one_does_with_the_same_lines() {
    let view = |at| format!("[[view]]\nid = 'v{at}'\nframe = [0, {at}, 9, 9]\n");
    let tap = |at| format!("[[recognizer]]\nid = 'r{at}'\nview = 'v{at}'\nkind = 'tap'\n");
    let tables =
        (0..4000).map(|at| view(at) + &if at % 1500 == 0 { tap(at) } else { String::new() });
    let text = format!("size = [9, 9]\n{}", String::from_iter(tables));
    // A text with a string of several lines is parsed whole.
    let [batched, whole] = ["", "# '''"].map(|end| parse(format!("{text}{end}")));
    assert_eq!(batched.layout(), whole.layout());
    for (id, key) in [("v3999", "frame"), ("v1501", "id"), ("r3000", "kind")] {
        assert_eq!(batched.place(id.into(), key), whole.place(id.into(), key));
    }
    for wrong in ["frame = [0, 3900, 9, 9", "frame = 7", "frme = 7", "frame = [0, 0, -9, 9]"] {
        let text = text.replace("frame = [0, 3900, 9, 9]", wrong);
        let error = |end| {
            touchtrace_layout::Document::parse("a", format!("{text}{end}").as_bytes()).unwrap_err()
        };
        assert_eq!(error("").to_string(), error("# '''").to_string());
    }
}
