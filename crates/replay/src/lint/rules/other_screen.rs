//! `other-screen`: a target works as stored, and is dead on another screen.

use super::Rule;

pub(in crate::lint) static RULE: Rule = Rule {
    name: "other-screen",
    summary: "a target works as stored, and is dead on another screen",
    explanation: "\
The constraints are solved for a small and a large phone, and for an iPad and for landscape where
the Xcode project or its Info.plist supports those. A target that is covered or outside its parent
there is a warning, since text sizes are estimated and code may lock the orientation. With
--screen, only those screens are tried, and each finding has its own rule.

    a button 700 pt below the top, on a screen that is 667 pt high",
    // It renames what the other rules find on another screen.
    check: |_, _| None,
};
