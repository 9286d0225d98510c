//! Storyboards of forms, as Xcode writes them.

use std::fmt::Write;

/// A scene has 17 views and 56 constraints.
const ROWS: usize = 4;
const ATTRIBUTES: &str =
    r#"opaque="NO" contentMode="scaleToFill" translatesAutoresizingMaskIntoConstraints="NO""#;

/// Each scene has rows of a label, a field and a button, which share the width by their priorities.
pub fn forms(scenes: usize) -> String {
    let scenes = String::from_iter((0..scenes).map(scene));
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<document type="com.apple.InterfaceBuilder3.CocoaTouch.Storyboard.XIB" version="3.0" toolsVersion="17701" targetRuntime="iOS.CocoaTouch">
<device id="retina6_1" orientation="portrait"/>
<scenes>
{scenes}</scenes>
</document>
"#
    )
}

fn scene(scene: usize) -> String {
    let (mut rows, mut constraints) = (String::new(), String::new());
    for row in 0..ROWS {
        let (id, safe) = (format!("s{scene}r{row}"), format!("s{scene}safe"));
        rows += &self::row(&id, scene, 52 + 68 * row);
        let above = match row.checked_sub(1) {
            Some(above) => [&*format!("s{scene}r{above}"), "bottom"].map(str::to_owned),
            None => [&*safe, "top"].map(str::to_owned),
        };
        constraints += &constraint([&id, "top"], [&above[0], &above[1]], 8);
        constraints +=
            &["leading", "trailing"].map(|edge| constraint([&id, edge], [&safe, edge], 0)).concat();
    }
    format!(
        r#"<scene sceneID="s{scene}scene"><objects>
<viewController id="s{scene}" customClass="Form{scene}" sceneMemberID="viewController">
<view key="view" contentMode="scaleToFill" id="s{scene}view">
<rect key="frame" x="0.0" y="0.0" width="414" height="896"/>
<subviews>
{rows}</subviews>
<viewLayoutGuide key="safeArea" id="s{scene}safe"/>
<constraints>
{constraints}</constraints>
</view></viewController></objects></scene>
"#
    )
}

fn row(id: &str, scene: usize, y: usize) -> String {
    let [label, field, button] = ["label", "field", "button"].map(|part| format!("{id}{part}"));
    let mut constraints = [
        constraint([&label, "leading"], [id, "leading"], 16),
        constraint([&field, "leading"], [&label, "trailing"], 8),
        constraint([&button, "leading"], [&field, "trailing"], 8),
        constraint([id, "trailing"], [&button, "trailing"], 16),
        constraint([&button, "top"], [id, "top"], 8),
        constraint([id, "bottom"], [&button, "bottom"], 8),
        constraint([&label, "centerY"], [id, "centerY"], 0),
        constraint([&field, "centerY"], [id, "centerY"], 0),
        constraint([&field, "height"], [&button, "height"], -10),
        constraint([&button, "width"], [&button, "height"], 16),
    ]
    .concat();
    let _ = writeln!(
        constraints,
        r#"<constraint firstAttribute="height" constant="60" id="{id}height"/>"#
    );
    format!(
        r#"<view {ATTRIBUTES} id="{id}">
<rect key="frame" x="0.0" y="{y}" width="414" height="60"/>
<subviews>
<label {ATTRIBUTES} userInteractionEnabled="NO" horizontalHuggingPriority="251" text="Address" id="{label}">
<rect key="frame" x="16" y="19.5" width="63" height="21"/>
<fontDescription key="fontDescription" type="system" pointSize="17"/>
</label>
<textField {ATTRIBUTES} borderStyle="roundedRect" placeholder="Street" id="{field}">
<rect key="frame" x="87" y="13" width="243" height="34"/>
<connections><outlet property="delegate" destination="s{scene}" id="{field}delegate"/></connections>
</textField>
<button {ATTRIBUTES} buttonType="system" id="{button}">
<rect key="frame" x="338" y="8" width="60" height="44"/>
<state key="normal" title="Clear"/>
<connections><action selector="clear:" destination="s{scene}" eventType="touchUpInside" id="{button}action"/></connections>
</button>
</subviews>
<constraints>
{constraints}</constraints>
</view>
"#
    )
}

fn constraint([first, attribute]: [&str; 2], [second, other]: [&str; 2], constant: i32) -> String {
    format!(
        r#"<constraint firstItem="{first}" firstAttribute="{attribute}" secondItem="{second}" secondAttribute="{other}" constant="{constant}" id="{first}{attribute}{second}"/>
"#
    )
}
