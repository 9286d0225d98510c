//! Small synthetic storyboards, stored for an iPhone 11: 414×896.

/// `objects` stand beside the controller `page`, and `extra` in its view `root`.
pub(crate) fn scene(subviews: &str, extra: &str, objects: &str) -> String {
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<document toolsVersion="17701" targetRuntime="iOS.CocoaTouch" initialViewController="page">
<device id="retina6_1" orientation="portrait"/>
<scenes><scene sceneID="scene"><objects><viewController id="page">
<view key="view" id="root"><rect key="frame" x="0" y="0" width="414" height="896"/><subviews>
{subviews}
</subviews><viewLayoutGuide key="safeArea" id="safe"/>
{extra}
</view>
</viewController>{objects}</objects></scene></scenes>
</document>
"#
    )
}

pub(crate) fn storyboard(subviews: &str) -> String {
    scene(subviews, "", "")
}

/// `start` is the tag and any attributes. The id is also its label.
pub(crate) fn view(start: &str, id: &str, [x, y, width, height]: [i32; 4], inside: &str) -> String {
    let tag = start.split(' ').next().unwrap();
    format!(
        r#"<{start} id="{id}" userLabel="{id}"><rect key="frame" x="{x}" y="{y}" width="{width}" height="{height}"/>{inside}</{tag}>
"#
    )
}

pub(crate) fn action(selector: &str) -> String {
    format!(
        r#"<connections><action selector="{selector}" destination="page" eventType="touchUpInside"/></connections>"#
    )
}

/// It fires an action of its own name.
pub(crate) fn button(id: &str, frame: [i32; 4]) -> String {
    view("button", id, frame, &action(id))
}

pub(crate) fn subviews(views: &str) -> String {
    format!("<subviews>\n{views}</subviews>")
}

/// Gives the controller an outlet to each of these.
pub(crate) fn with_outlets(storyboard: &str, ids: &[&str]) -> String {
    let outlets = String::from_iter(
        ids.iter().map(|id| format!(r#"<outlet property="{id}" destination="{id}"/>"#)),
    );
    storyboard.replace(
        "</viewController>",
        &format!("<connections>{outlets}</connections></viewController>"),
    )
}

/// A button that a constraint, on line 9, keeps this far below the top of the safe area.
pub(crate) fn pinned(distance: i32) -> String {
    let start = r#"button translatesAutoresizingMaskIntoConstraints="NO""#;
    let constraints = format!(
        r#"<constraints><constraint firstItem="pay" firstAttribute="top" secondItem="safe" secondAttribute="top" constant="{distance}" id="down"/>
<constraint firstItem="pay" firstAttribute="centerX" secondItem="safe" secondAttribute="centerX" id="middle"/>
<constraint firstItem="pay" firstAttribute="width" constant="200" id="wide"/>
<constraint firstItem="pay" firstAttribute="height" constant="44" id="high"/></constraints>"#
    );
    scene(&view(start, "pay", [107, 44 + distance, 200, 44], &action("pay")), &constraints, "")
}
