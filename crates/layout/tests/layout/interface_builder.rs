use touchtrace_dispatch_core::{
    Change, ControlEvent, Effect, Micros, RecognizerKind, Size, Target, ViewKind,
};
use touchtrace_layout::{Assumed, Format, apply, edits};

use crate::{STORYBOARD, XIB, as_stored, assumed, hit, pair, parse, refused, view};

#[test]
fn the_initial_scene_is_found_through_tab_and_navigation_controllers() {
    let document = as_stored(STORYBOARD);
    assert_eq!(document.format(), Format::Storyboard);
    assert_eq!(hit(&document, 100, 620), "pay");
}

#[test]
fn a_scene_answers_to_every_name_it_has() {
    for document in [parse(STORYBOARD), parse(parse(STORYBOARD).to_toml())] {
        for name in ["cart", "Basket", "basket", "CartViewController", "CartFlow", "tabs", "s2"] {
            assert_eq!(document.find_scene(name).unwrap(), "cart", "{name}");
        }
        let unknown = document.find_scene("Checkout").unwrap_err().to_string();
        assert!(
            unknown.contains("orders  Orders") && unknown.contains("cart  Basket"),
            "{unknown}"
        );
    }
}

#[test]
fn a_table_holds_its_cells_and_footer_and_its_own_origin_is_not_added() {
    let document = parse(STORYBOARD).with_scene("Orders").unwrap();
    assert_eq!(document.layout().size, Size::new(375.0, 603.0));
    assert_eq!([hit(&document, 10, 10), hit(&document, 10, 50)], ["row-content", "footer"]);
    assert_eq!(view(&document, "table").scroll.content_size, Size::new(375.0, 744.0));
}

#[test]
fn a_label_takes_touches_unless_the_file_says_otherwise() {
    assert_eq!(hit(&parse(STORYBOARD).with_scene("Orders").unwrap(), 330, 20), "row-title");
}

#[test]
fn variations_follow_the_stored_device() {
    let phone = parse(STORYBOARD);
    assert_eq!([hit(&phone, 10, 10), hit(&phone, 300, 320)], ["page", "dock"]);
    let pad = parse(STORYBOARD.replace("retina4_7", "ipad9_7"));
    assert_eq!([hit(&pad, 10, 10), hit(&pad, 300, 320)], ["sidebar", "page"]);
}

#[test]
fn a_container_shows_the_scene_it_embeds_under_the_same_ids() {
    for document in [parse(STORYBOARD), parse(parse(STORYBOARD).to_toml())] {
        assert_eq!(hit(&document, 340, 130), "close");
        let alone = document.with_scene("banner").unwrap();
        assert_eq!(hit(&alone, 340, 30), "close");
        assert_eq!(hit(&alone.with_scene("cart").unwrap(), 340, 130), "close");
    }
}

#[test]
fn embedding_a_scene_does_not_change_that_scene() {
    let apart = STORYBOARD.replace("destination=\"banner\"", "destination=\"elsewhere\"");
    for (before, after, change) in [(&*apart, STORYBOARD, "added"), (STORYBOARD, &apart, "removed")]
    {
        let (before, after) = pair(before, after);
        let all = edits(before.layout(), after.layout());
        assert!(!all.is_empty());
        assert!(all.iter().all(|it| it.property == change && it.id.ends_with("@slot")), "{all:?}");
    }
}

#[test]
fn an_edit_in_an_embedded_scene_is_one_edit_that_changes_every_copy() {
    let close = "<button userLabel=\"Close\"";
    let action = "<connections><action selector='go' destination='banner'/></connections></button>";
    let cases = [
        (STORYBOARD.replace("x=\"320\"", "x=\"220\""), &["close frame"][..]),
        (STORYBOARD.replace(close, &format!("<view id='badge'/>{close}")), &["badge added"]),
        (
            STORYBOARD.replace(
                "\"44\" height=\"44\"/>\n              </button>",
                &format!("'44' height='44'/>{action}"),
            ),
            &["close action", "close target"],
        ),
    ];
    for (after, expected) in cases {
        let (before, after) = pair(STORYBOARD, &after);
        let all = edits(before.layout(), after.layout());
        let listed: Vec<_> = all.iter().map(|it| format!("{} {}", it.id, it.property)).collect();
        assert_eq!(listed, expected);
        assert_eq!(edits(apply(before.tree(), after.tree(), &all).layout(), after.layout()), []);
    }
}

#[test]
fn copies_that_change_in_different_ways_are_separate_edits() {
    let after = STORYBOARD
        .replace("y=\"100\" width=\"375\" height=\"80\"", "y='100' width='375' height='90'")
        .replace("height=\"80\"", "height='70'");
    let (before, after) = pair(STORYBOARD, &after);
    let all = edits(before.layout(), after.layout());
    let frames: Vec<_> = all.iter().filter(|it| it.property == "frame").map(|it| it.id).collect();
    assert_eq!(frames, ["slot", "strip", "strip@slot"]);
}

const BARS: &str = "<document targetRuntime='iOS.CocoaTouch'><scenes><viewController id='note'>
  <view key='view' id='page'><rect key='frame' width='375' height='667'/><subviews>
    <toolbar id='tools'><rect key='frame' y='623' width='375' height='44'/><items>
      <barButtonItem systemItem='flexibleSpace' id='space'/>
      <barButtonItem systemItem='trash' enabled='NO' id='trash'/>
    </items></toolbar>
  </subviews></view>
  <toolbarItems><barButtonItem id='holder'>
    <switch key='customView' id='pin'><rect key='frame' x='300' y='6' width='51' height='31'/></switch>
  </barButtonItem></toolbarItems>
  <navigationItem key='navigationItem' id='item'>
    <barButtonItem key='backBarButtonItem' title='Back' id='back'/>
    <segmentedControl key='titleView' id='mode'><rect key='frame' x='99' width='99' height='32'/></segmentedControl>
    <rightBarButtonItems><barButtonItem title='Save' id='save'>
      <connections><action selector='save:' destination='note' id='c1'/></connections>
    </barButtonItem></rightBarButtonItems>
  </navigationItem>
</viewController></scenes></document>";

#[test]
fn stored_bar_items_keep_their_actions_but_take_no_touches() {
    let document = as_stored(BARS);
    assert_eq!(assumed(&document, Assumed::BarItem), ["trash", "holder", "mode", "save"]);
    assert_eq!(assumed(&document, Assumed::LeftOut), ["back"]);
    let (save, trash) = (view(&document, "save"), view(&document, "trash"));
    assert_eq!(save.control.primary_actions, ["save:"]);
    assert_eq!((trash.parent, trash.control.enabled), (Some("tools".into()), false));
    let points = [(0, 0), (120, 10), (310, 10), (0, 623)];
    assert_eq!(points.map(|(x, y)| hit(&document, x, y)), ["page", "page", "page", "tools"]);
}

#[test]
fn a_bar_item_that_is_given_a_frame_lies_over_its_scene() {
    let overlay = "base = 'before'
        view = [{ id = 'save', frame = [320, 20, 55, 44] }, { id = 'holder', frame = [8, 580, 51, 31] }]";
    let (_, document) = pair(BARS, overlay);
    assert_eq!([hit(&document, 340, 40), hit(&document, 20, 590)], ["save", "pin"]);
}

#[test]
fn what_a_layout_adds_to_an_embedded_view_is_added_wherever_it_shows() {
    let overlay = "base = 'before'
        view = [{ id = 'close', hit-outset = 10 }, { id = 'badge', parent = 'strip', frame = [0, 0, 9, 9] }]
        recognizer = [{ id = 'drag', view = 'badge', kind = 'pan', ignores-views = 'close' }]";
    let (_, document) = pair(STORYBOARD, overlay);
    for (scene, top) in [("cart", 100), ("banner", 0)] {
        let document = document.clone().with_scene(scene).unwrap();
        assert_eq!([hit(&document, 315, top + 30), hit(&document, 5, top + 5)], ["close", "badge"]);
        let drag = document.tree().recognizer("drag".into()).unwrap();
        assert_eq!(
            (drag.view.as_str(), drag.ignores_views.listed()),
            ("badge", &["close".into()][..])
        );
    }
}

#[test]
fn a_scene_that_embeds_itself_is_shown_once() {
    let document = parse(STORYBOARD.replace("destination=\"banner\"", "destination=\"cart\""));
    assert_eq!(assumed(&document, Assumed::EmptyContainer), ["slot"]);
}

#[test]
fn actions_and_segues_are_connected() {
    let document = as_stored(STORYBOARD);
    let pay = &view(&document, "pay").control;
    assert_eq!(pay.primary_actions, ["pay:", "segue:paid"]);
    assert_eq!(pay.actions, [(ControlEvent::TouchDown, "glow:".into())]);
    assert_eq!(pay.target, Target::Named("cart".into()));
    assert_eq!(
        document.layout().effects,
        [
            Effect::new("segue:leave:", [Change::Back]),
            Effect::new("segue:paid", [Change::Scene("orders".into())])
        ]
    );
}

#[test]
fn a_recognizer_goes_to_the_view_that_claims_it() {
    let document = parse(STORYBOARD);
    let [hold] = &document.layout().recognizers[..] else { panic!("not one recognizer") };
    assert_eq!((hold.kind, hold.view.as_str()), (RecognizerKind::LongPress, "page"));
    assert_eq!(hold.thresholds.min_duration, Some(Micros::from_millis(250)));
    assert_eq!((hold.cancels_touches, hold.target), (false, Target::FirstResponder));
}

#[test]
fn views_have_the_names_a_person_knows_and_their_lines() {
    let document = parse(STORYBOARD);
    let names = ["close", "tip", "pay", "row", "page"].map(|id| view(&document, id).name.unwrap());
    assert_eq!(names, ["Close", "tipSlider", "Pay", "Done cell", "Basket view"]);
    assert_eq!(view(&document, "tip").control.value, 0.25);
    let line =
        |key| STORYBOARD.lines().nth(document.place("pay".into(), key).unwrap().line - 1).unwrap();
    assert!(line("frame").contains("y=\"600\"") && line("hidden").contains("<button"));
}

#[test]
fn no_view_is_dropped_in_silence() {
    let document = as_stored(STORYBOARD);
    assert_eq!(assumed(&document, Assumed::LeftOut), ["unclaimed", "loose"]);
    assert_eq!(assumed(&document, Assumed::BarItem), ["edit"]);
    assert_eq!(assumed(&document, Assumed::Frameless), ["nowhere"]);
    assert_eq!(assumed(&document, Assumed::Uninstalled), ["sidebar"]);
    assert_eq!(assumed(&document, Assumed::CustomClass), ["pay"]);
    assert_eq!(assumed(&document, Assumed::DoubtfulFrame), ["row-content", "row-title"]);
}

#[test]
fn a_xib_has_a_scene_for_each_view_at_its_top() {
    let document = parse(XIB).with_scene("Tile").unwrap();
    assert_eq!([hit(&document, 10, 10), hit(&document, 100, 10)], ["1.contentView", "2"]);
    let star = view(&document, "2");
    assert_eq!((star.kind, star.control.target), (ViewKind::Control, Target::Named("1".into())));
}

#[test]
fn other_platforms_and_old_files_are_refused_by_name() {
    refused(STORYBOARD.replace("iOS.CocoaTouch\"", "watchKit\""), &["watchOS storyboard"]);
    refused(XIB.replace("iOS.CocoaTouch.iPad", "MacOSX.Cocoa"), &["macOS xib"]);
    refused("<?xml version='1.0'?>\n<archive><data/></archive>", &["old <archive> xib", "Xcode"]);
}

#[test]
fn a_storyboard_with_no_scene_left_is_an_empty_window() {
    let document = parse("<document targetRuntime='iOS.CocoaTouch'><scenes/></document>");
    assert_eq!((hit(&document, 9, 9), document.warnings().len()), ("window", 1));
}

#[test]
fn bars_and_their_items_take_touches() {
    let shop = parse(STORYBOARD);
    assert_eq!([hit(&shop, 350, 40), hit(&shop, 180, 40)], ["edit", "cart.navigation-bar"]);
    assert!(
        hit(&shop, 100, 640).ends_with("-tab")
            && assumed(&shop, Assumed::EstimatedBar).contains(&"edit")
    );
    assert!(!view(&parse(BARS), "trash").control.enabled);
}

#[test]
fn a_view_whose_id_is_taken_gets_another_with_a_warning() {
    let document = parse(STORYBOARD.replace("<slider value", "<view id=\"pay\"/><slider value"));
    assert_eq!(assumed(&document, Assumed::Frameless), ["nowhere", "pay#2"]);
    assert!(document.warnings()[0].contains("is taken"));
}
