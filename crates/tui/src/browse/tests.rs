use std::sync::{Arc, Mutex};

use touchtrace_layout::Document;
use touchtrace_replay::Comparison;

use super::*;
use crate::samples::{
    self, AFTER, BEFORE, SCRIPT, assert_screens, assert_shows, layout, screen, source,
};

/// The text of the new layout, which a test can edit.
type Saved = Arc<Mutex<String>>;

fn review(title: &str, saved: &Saved, script: Option<&'static str>) -> Review {
    let saved = saved.clone();
    Review::watching(title.to_owned(), Vec::new(), move |_| {
        let before = layout("before.toml", BEFORE);
        let after = Document::parse("after.toml", saved.lock().unwrap().as_bytes());
        let sources = Vec::from_iter(script.map(|script| source(script, before.tree())));
        let diff = Comparison::new(&before, &after.map_err(|it| it.to_string())?).run(&sources);
        Ok(Compared { diff, files: Vec::new() })
    })
}

fn saved(toml: &str) -> Saved {
    Arc::new(Mutex::new(toml.to_owned()))
}

fn open(saved: &Saved, script: Option<&'static str>) -> Browser {
    let mut browser =
        Browser::new(vec![review("before.toml → after.toml", saved, script)]).unwrap();
    settle(&mut browser);
    browser
}

fn settle(browser: &mut Browser) {
    while browser.comparing.is_some() || browser.retracing.is_some() {
        let news = browser.worker.news.recv_timeout(Duration::from_secs(60)).unwrap();
        browser.hear(news);
    }
}

fn press(browser: &mut Browser, keys: &str) {
    for key in keys.chars() {
        samples::press(browser, &key.to_string());
        settle(browser);
    }
}

fn save(browser: &mut Browser, saved: &Saved, toml: String) {
    *saved.lock().unwrap() = toml;
    browser.hear(News::Saved);
    settle(browser);
}

#[test]
fn the_worst_change_is_shown_with_its_cause_and_its_fix() {
    assert_screens!("lost", &mut open(&saved(AFTER), Some(SCRIPT)));
}

#[test]
fn tab_enlarges_the_reason_the_traces_and_the_screens() {
    let mut browser = open(&saved(AFTER), Some(SCRIPT));
    press(&mut browser, "↓⇥");
    assert_screens!("reason", &mut browser);
    press(&mut browser, "⇥");
    assert_screens!("traces", &mut browser);
    press(&mut browser, "⇥+");
    assert_screens!("screens", &mut browser);
}

#[test]
fn a_drag_is_drawn_along_its_way() {
    let bent =
        "down a 100 100\nwait 50ms\nmove a 300 120\nwait 50ms\nmove a 100 200\nwait 50ms\nup a";
    let covered = format!("{BEFORE}\n[[view]]\nid = 'lid'\nframe = [0, 0, 390, 844]");
    let evidence = open(&saved(&covered), Some(bent)).evidence.unwrap();
    let way = [(100.0, 100.0), (300.0, 120.0), (100.0, 200.0)].map(Into::into);
    for trails in evidence.trails {
        assert_eq!(trails[0].points, way);
    }
}

#[test]
fn the_help_lists_the_keys() {
    let mut browser = open(&saved(AFTER), Some(SCRIPT));
    press(&mut browser, "?");
    assert_screens!("help", &mut browser);
}

#[test]
fn no_differences_is_said_whatever_is_pressed() {
    let mut browser = open(&saved(BEFORE), Some(SCRIPT));
    assert_screens!("same", &mut browser);
    press(&mut browser, "↓↑←→gG⇥+r⏎");
    assert_shows(&mut browser, "There is no changed gesture to inspect.");
}

#[test]
fn recordings_without_a_touch_do_not_pass_for_no_differences() {
    assert_shows(&mut open(&saved(BEFORE), Some("wait 1s")), "the recordings hold no touch");
}

#[test]
fn enter_opens_the_gesture_in_the_inspector_and_q_comes_back() {
    let mut browser = open(&saved(AFTER), Some(SCRIPT));
    press(&mut browser, "→⏎");
    assert_shows(&mut browser, "Gesture 5 of 6");
    assert_shows(&mut browser, "touch 4 at (150, 100) is inside");
    press(&mut browser, "qb");
    assert_shows(&mut browser, "touch 4 at (150, 100) hits");
    press(&mut browser, "q");
    assert_shows(&mut browser, "Traces 2/2");
}

#[test]
fn a_syntax_error_is_shown_and_the_place_is_kept_until_the_mending() {
    let saved = saved(AFTER);
    let mut browser = open(&saved, Some(SCRIPT));
    press(&mut browser, "→");
    save(&mut browser, &saved, AFTER.replace("\"banner\"", "\"banner"));
    assert_screens!("syntax_error", &mut browser);

    save(&mut browser, &saved, format!("{AFTER}taps = 2"));
    assert_shows(&mut browser, "Traces 2/2 tap at (150, 100)");
    assert_shows(&mut browser, "✔ fixed  \"Play\"");

    save(&mut browser, &saved, BEFORE.to_owned());
    assert_shows(&mut browser, "All fixed");
}

#[test]
fn a_save_reaches_the_open_inspector() {
    let saved = saved(AFTER);
    let mut browser = open(&saved, Some(SCRIPT));
    press(&mut browser, "→⏎");
    save(&mut browser, &saved, BEFORE.to_owned());
    assert_shows(&mut browser, "touch 4 at (150, 100) hits");
}

#[test]
fn without_recordings_made_up_taps_stand_in() {
    let mut browser = open(&saved(AFTER), None);
    assert_screens!("unrecorded", &mut browser);
    press(&mut browser, "⏎");
    assert_shows(&mut browser, "a made-up tap on the new layout");
}

#[test]
fn several_reviews_are_listed_and_each_is_compared_when_it_is_reached() {
    let hidden = BEFORE.replace("action = \"play\"", "action = \"play\"\nhidden = true");
    let faint = BEFORE.replace("id = \"panel\"", "id = \"panel\"\nalpha = 0");
    let reviews = [("a faint panel", faint), ("a hidden control", hidden)];
    let reviews = reviews.map(|(title, toml)| review(title, &saved(&toml), Some(SCRIPT)));
    let mut browser = Browser::new(reviews.into()).unwrap();
    settle(&mut browser);
    press(&mut browser, "↓");
    assert_screens!("findings", &mut browser);
    samples::click(&mut browser, "a faint panel");
    settle(&mut browser);
    assert_shows(&mut browser, "panel.alpha");
}

#[test]
fn any_size_is_drawn() {
    let saved = saved(AFTER);
    let mut browser = open(&saved, Some(SCRIPT));
    for toml in [AFTER, "size = ["] {
        save(&mut browser, &saved, toml.to_owned());
        for _ in 0..4 {
            press(&mut browser, "⇥");
            for (columns, rows) in [(1, 1), (60, 18), (61, 90), (400, 18)] {
                assert_eq!(screen(&mut browser, columns, rows).lines().count(), usize::from(rows));
            }
        }
    }
}
