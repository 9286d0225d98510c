//! What the name of a view's class tells.

use touchtrace_dispatch_core::{HitTest, ViewKind};

/// The ends of the names of UIKit's classes, private ones included.
const KINDS: [(&str, ViewKind); 17] = [
    ("Label", ViewKind::Label),
    ("ImageView", ViewKind::Image),
    ("Button", ViewKind::Button),
    ("Switch", ViewKind::Switch),
    ("Slider", ViewKind::Slider),
    ("Stepper", ViewKind::Stepper),
    ("PageControl", ViewKind::Stepper),
    ("SegmentedControl", ViewKind::Segmented),
    ("TextField", ViewKind::TextField),
    ("Control", ViewKind::Control),
    ("DatePicker", ViewKind::Control),
    ("TableView", ViewKind::Table),
    ("CollectionView", ViewKind::Table),
    ("ViewCell", ViewKind::Cell),
    ("ListCell", ViewKind::Cell),
    ("ScrollView", ViewKind::Scroll),
    ("TextView", ViewKind::Scroll),
];

/// Parts of the names of UIKit's layers that lie over a whole application, which still works.
const LAYERS: [&str; 8] = [
    "Passthrough",
    "PassThrough",
    "TextEffectsWindow",
    "RemoteKeyboardWindow",
    "InputSetContainerView",
    "EditingOverlay",
    "FloatingBar",
    "TabBarContainer",
];

/// Scrolls with its table in older systems, and lets touches reach rows beyond its own bounds.
pub(super) const TABLE_WRAPPER: &str = "UITableViewWrapperView";

pub(super) fn is_uikit(class: &str) -> bool {
    class.trim_start_matches('_').starts_with("UI")
}

/// Another subclass prints its `baseClass`, unless that is `UIView`.
pub(super) fn kind(base: &str) -> Option<ViewKind> {
    let known = KINDS.iter().find(|(ending, _)| base.ends_with(ending));
    known.filter(|_| is_uikit(base)).map(|&(_, kind)| kind)
}

pub(super) fn hit_test(base: &str, kind: ViewKind) -> HitTest {
    match kind {
        // Their subviews only draw them.
        ViewKind::Switch | ViewKind::Slider | ViewKind::Stepper | ViewKind::Segmented => {
            HitTest::Intercept
        }
        _ if base == TABLE_WRAPPER => HitTest::Overflow,
        _ if is_system(base) && LAYERS.iter().any(|layer| base.contains(layer)) => {
            HitTest::PassThrough
        }
        _ => HitTest::Standard,
    }
}

fn is_system(class: &str) -> bool {
    is_uikit(class) || class.contains("5UIKit")
}

/// The name without its module, its generic arguments and Swift's mangling.
pub(super) fn short(class: &str) -> &str {
    let plain = class.split('<').next().unwrap_or(class);
    demangled(class).unwrap_or_else(|| plain.rsplit('.').next().unwrap_or(plain))
}

/// `_TtC3App4Card` is `Card`: after `_Tt`, a letter for each enclosing type, then the module and
/// those types, each after its length. A `P` marks the hash of a private type's file.
fn demangled(class: &str) -> Option<&str> {
    let nested = class.strip_prefix("_Tt")?.trim_start_matches('G');
    let mut rest = nested.trim_start_matches(['C', 'V', 'O']);
    let mut name = "";
    for _ in 0..=nested.len() - rest.len() {
        if let Some(private) = rest.strip_prefix('P') {
            (_, rest) = counted(private)?;
        }
        (name, rest) = counted(rest)?;
    }
    Some(name)
}

fn counted(text: &str) -> Option<(&str, &str)> {
    let (length, rest) = text.split_at(text.find(|it: char| !it.is_ascii_digit())?);
    rest.split_at_checked(length.parse().ok()?)
}

#[cfg(test)]
mod tests {
    use super::short;

    #[test]
    fn class_names_are_shortened_to_what_the_source_calls_them() {
        assert_eq!(short("Shop.CartView"), "CartView");
        assert_eq!(short("Shop.Box<Swift.Int>"), "Box");
        assert_eq!(short("_TtGC4Shop3BoxVS_4Cart_"), "Box");
        assert_eq!(short("_TtCV4Shop4Cart5Badge"), "Badge");
        assert_eq!(short("_TtC4ShopP5_1A2B6Ribbon"), "Ribbon");
        assert_eq!(short("_TtC99Shop"), "_TtC99Shop");
    }
}
