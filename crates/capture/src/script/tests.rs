use crate::Warning;
use crate::test_notation::{self, open, tell};

#[track_caller]
fn check(script: &str, lines: &[&str]) {
    test_notation::check(script.replace("; ", "\n"), lines, &[]);
}

fn told(script: &str) -> Vec<String> {
    tell(&mut open(script).frames().unwrap())
}

#[test]
fn lines_without_a_wait_share_a_frame_one_line_a_finger() {
    let mut frames = open("down a 1 1\ndown b 2 2\nmove a 3 3\nup b\nup a").frames().unwrap();
    let mut sizes = Vec::new();
    while let Some(frame) = frames.next_frame().unwrap() {
        sizes.push((frame.time, frame.contacts.len()));
    }
    assert_eq!(sizes, [(0, 2), (0, 2), (0, 1)]);
}

#[test]
fn positions_are_not_rounded() {
    let mut frames = open("down a 0.1 -2.75").frames().unwrap();
    let contact = frames.next_frame().unwrap().unwrap().contacts[0];
    assert_eq!((contact.x, contact.y), (0.1, -2.75));
}

#[test]
fn time_runs_from_the_first_frame_to_the_last_wait() {
    check("wait 1s; down a 1 1; wait 1.5 s", &["0ms 0 Down 1,1", "1500ms 0 RecordingEnded"]);
}

#[test]
fn gestures_end_with_a_pause() {
    check(
        "double-tap 5 5; press 6 6 1s",
        &[
            "0ms 0 Down 5,5",
            "80ms 0 Up 5,5",
            "180ms 1 Down 5,5",
            "260ms 1 Up 5,5",
            "760ms 2 Down 6,6",
            "1760ms 2 Up 6,6",
        ],
    );
}

#[test]
fn drag_rests_before_it_lifts_and_swipe_does_not() {
    assert!(
        told("drag 0 0 100 0")
            .ends_with(&["400ms 0 Move 100,0", "550ms 0 Up 100,0"].map(Into::into))
    );
    assert!(
        told("swipe 0 0 0 120")
            .ends_with(&["80ms 0 Move 0,100", "96ms 0 Up 0,120"].map(Into::into))
    );
}

#[test]
fn two_fingers_pinch_and_turn_about_the_point() {
    let ends = |script| {
        let lines = told(script);
        [&lines[..2], &lines[lines.len() - 2..]].concat().join(", ")
    };
    assert_eq!(
        ends("pinch 100 100 2"),
        "0ms 0 Down 75,100, 0ms 1 Down 125,100, 550ms 0 Up 50,100, 550ms 1 Up 150,100"
    );
    assert_eq!(
        ends("rotate 100 100 90"),
        "0ms 0 Down 50,100, 0ms 1 Down 150,100, 550ms 0 Up 100,50, 550ms 1 Up 100,150"
    );
}

#[test]
fn interrupt_takes_touches_away_and_their_later_lines_are_ignored() {
    check(
        "down a 1 1; wait 5ms; interrupt; move a 2 2; up a; down a 3 3; wait 5ms; up a",
        &[
            "0ms 0 Down 1,1",
            "5ms 0 Interrupted",
            "5ms Interrupt",
            "5ms 1 Down 3,3",
            "10ms 1 Up 3,3",
        ],
    );
}

#[test]
fn cues_keep_their_place_among_touches() {
    check(
        "hide \"the #1 view\" # why; down 指 1 1; estimate 指; up 指; update 指; hover 2 2; unhover",
        &[
            "0ms Hide(\"the #1 view\")",
            "0ms 0 Down 1,1",
            "0ms Estimate(0)",
            "0ms 0 Up 1,1",
            "0ms Update(0)",
            "0ms Hover 2,2",
            "500ms Leave",
        ],
    );
}

#[test]
fn pasted_prompts_are_skipped_around_a_script() {
    for prompt in [
        "$ cat a",
        "me@box:~$ cat a",
        r"PS C:\> type a",
        "[me@box ~]$ cat a",
        "MacBook:app me$ cat a",
        "sargo:/ $ cat a",
        "bash-5.2# cat a",
        "```",
        "^C",
        "\x1a",
    ] {
        check(
            &format!("\u{feff}{prompt}; tap 1 1 \r; {prompt}"),
            &["0ms 0 Down 1,1", "80ms 0 Up 1,1"],
        );
    }
}

#[test]
fn a_mark_before_the_first_step_does_not_cost_it() {
    for mark in ["\x1b]133;C\x1b\\", "\x1b]0;title\x07", "\x1b(B\x1b[m", "\u{feff}\u{feff}"] {
        check(
            &format!("{mark}send copy; back; back"),
            &["0ms Send(\"copy\")", "0ms Back", "0ms Back"],
        );
    }
}

#[test]
fn a_line_that_ctrl_c_cut_is_left_out_unless_steps_follow() {
    test_notation::check("back\ntap 10 2^C\n$ ", &["0ms Back"], &[Warning::CutShort]);
    assert!(test_notation::error("back\ntap 10 2^C\nback\n").contains(":2: expected a number"));
    assert!(test_notation::error("back\ntap 10").contains("if the file was cut short here"));
}

#[test]
fn mistakes_name_their_line_and_the_cure() {
    let many_fingers: String = (0..65).map(|finger| format!("down f{finger} 1 1\n")).collect();
    for (mistake, message) in [
        ("tpa 1 1 # a comment", ":2: unknown verb; did you mean `tap`?"),
        ("$ tap 1 1\ntap 1 1", ":2: unknown verb"),
        ("tap 1", ":2: too few words; write `tap X Y [FINGERS]`"),
        ("tap 1,5 2", ":2: a number has no comma"),
        ("tap nan 2", ":2: a number must be finite"),
        ("wait 50", ":2: a duration has a unit"),
        ("wait 1e30s", ":2: the script passes its limit of a year"),
        ("up a", ":2: finger \"a\" is not down"),
        ("down a 1 1\ndown a 1 1", ":3: finger \"a\" is down already"),
        (&many_fingers, ":66: more fingers at once than the limit of 64"),
    ] {
        let error = test_notation::error(format!("tap 1 1\n{mistake}"));
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn code_page_is_harmless_in_a_comment_and_refused_in_an_id() {
    test_notation::check(b"back # \xe9", &["0ms Back"], &[]);
    assert!(test_notation::error(b"back\nhide caf\xe9").contains("save the file as UTF-8"));
}

#[test]
fn prose_is_no_script() {
    assert!(
        test_notation::error("Notes\nback\ntap the button twice\nthen wait")
            .contains("not a recording")
    );
}
