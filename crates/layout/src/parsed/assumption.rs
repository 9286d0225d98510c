//! What a format cannot tell, and what was taken to be so.

use touchtrace_dispatch_core::Id;

use crate::Place;

/// Something that the file does not say, and that was taken to be so.
///
/// ```
/// use touchtrace_layout::Document;
///
/// let xib = r#"<document targetRuntime="iOS.CocoaTouch"><objects>
///   <view id="card" customClass="CardView"><rect key="frame" width="300" height="200"/></view>
/// </objects></document>"#;
/// let document = Document::parse("Card.xib", xib.as_bytes())?;
///
/// let custom = &document.assumptions()[1];
/// assert_eq!(custom.summary(), "no hit-test override in 1 custom view");
/// assert_eq!(custom.instances[0].description, "CardView");
/// # Ok::<(), touchtrace_layout::LayoutError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Assumption {
    /// What was assumed. The kinds come and go as the readers learn more.
    #[doc(hidden)]
    pub kind: Assumed,
    /// Where it applies. Empty if it is about the whole file.
    pub instances: Vec<Instance>,
}

/// One thing that an [`Assumption`] is about.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Instance {
    /// Its id, if it has one.
    pub id: Option<Id>,
    /// What it is, for a person.
    pub description: String,
    /// Where it is written, if in a file.
    pub place: Option<Place>,
}

impl Assumption {
    /// A few words, for a list of assumptions on one line.
    pub fn summary(&self) -> String {
        let (summary, _) = self.kind.wording();
        let count = self.instances.len();
        summary.replace("{n}", &count.to_string()).replace("(s)", if count == 1 { "" } else { "s" })
    }

    /// A sentence or two: why it had to be assumed, and what follows from it.
    pub fn explanation(&self) -> &'static str {
        self.kind.wording().1
    }
}

/// Declares each kind with its summary and its explanation, which is also its documentation.
macro_rules! kinds {
    ($($kind:ident: $summary:literal, $explanation:literal;)+) => {
        /// The kinds of [`Assumption`]. Those that matter most sort first.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Assumed {
            $(#[doc = $explanation] $kind,)+
        }

        impl Assumed {
            fn wording(self) -> (&'static str, &'static str) {
                match self {
                    $(Self::$kind => ($summary, $explanation),)+
                }
            }
        }
    };
}

kinds! {
    StoredFrames: "frames as stored",
        "Frames are those of the device last shown in Xcode; --screen solves the constraints for \
        another. What code adds or changes is not known.";
    Solved: "frames solved from constraints",
        "They are solved for the screen that was chosen. What code adds or changes is not known.";
    Unsolved: "{n} scene(s) only partly solved",
        "The solver gave up on some of their constraints, so those views keep their stored frames.";
    BrokenConstraint: "{n} constraint(s) broken",
        "Required constraints conflict. UIKit breaks one too, but perhaps another than this.";
    SolvedFrame: "{n} missing or misplaced frame(s) solved",
        "The file has no frame for these, or Xcode marks it as out of date.";
    FreeView: "{n} view(s) left free by constraints",
        "Each stays as near to its stored frame as it can. On a device it may be elsewhere.";
    TextSize: "size of {n} text(s) as stored",
        "No font is measured, so a text keeps its stored size unless that looks stretched, and \
        does not wrap anew.";
    Stacking: "z-order and interactive views inferred",
        "An accessibility tree gives neither. Later elements lie on top, bars and alerts above \
        them, and text under them. Touches pass through containers, unless one is a presented screen.";
    OtherToolkit: "UIKit's rules on another toolkit",
        "Only what is marked as clickable, editable or scrolling takes a touch, and the z-order is \
        the tree's unless it gives one. From there on, touches are dispatched as UIKit would.";
    Frameless: "{n} view(s) without a frame cannot be hit",
        "Such a view could be anywhere. It is kept with an empty frame; give it one in a layout \
        that has this file as its `base`.";
    BarItem: "{n} bar item(s) cannot be hit",
        "The file does not say where a bar shows its items. Each is kept with its actions and an \
        empty frame; give it one in a layout that has this file as its `base`.";
    ScreenSize: "screen size guessed",
        "The file does not give it. Set `size` in a layout that has this file as its `base`.";
    Density: "a pixel is a point",
        "The dump has no density, so thresholds and slop are too small. Give it with --density.";
    CustomClass: "no hit-test override in {n} custom view(s)",
        "A custom class may override hit-testing or handle touches. Say so with `hit-test`, \
        `hit-outset` or `touches` in a layout that has this file as its `base`.";
    EstimatedBar: "place of {n} bar(s) and bar item(s) estimated",
        "UIKit places these at run time, and code may hide a bar. Give a frame in a layout that has \
        this file as its `base`.";
    LeftOut: "{n} item(s) without a place left out",
        "The file does not say where loose views and the bars of containing controllers are \
        shown, nor what an unattached or custom recognizer does.";
    DoubtfulFrame: "{n} doubtful frame(s)",
        "Xcode marks these as misplaced or ambiguous, or gives only their insets, so on a device \
        they may be elsewhere.";
    NoBehaviour: "no recognizers or actions",
        "A dump shows neither, nor hit-test overrides or what SwiftUI does within a view. Add them \
        in a layout that has this file as its `base`.";
    Uninstalled: "{n} uninstalled view(s) hidden",
        "These are not installed for the size class of the device last shown in Xcode.";
    Invisible: "{n} invisible element(s) hidden",
        "The dump marks these, and all that they hold, as not visible, which can also mean covered.";
    Prototype: "{n} prototype cell(s) where stored",
        "Each stands once, as in the editor. At run time the data decides where rows are.";
    EmptyContainer: "{n} container view(s) empty",
        "What these show is in another file or is made in code.";
    OutsideSegue: "{n} segue(s) without effect",
        "These lead to a screen that is not in this file. The action fires, and the scene stays.";
    UnsentAction: "{n} action(s) never sent",
        "These wait for an event that is not modelled, such as editing or a cell's accessory.";
    Delegate: "default answers from {n} recognizer delegate(s)",
        "A delegate or a subclass may refuse touches or allow other recognizers. Say so with \
        `ignores-views`, `simultaneous-with` or `should-begin`.";
    ContentSize: "content of {n} scroll view(s) guessed",
        "The content is as large as the views in it, and starts where they are. In an Android dump, \
        which is cut to the screen, it is twice as long as the scroll view.";
    Transformed: "size of {n} transformed view(s) worked out",
        "The dump gives only the bounding box. At 45 degrees the view is taken to be square, and \
        a 3D transform is left out.";
    PassThrough: "{n} system layer(s) passed through",
        "UIKit lays these over the application, and they take no touches themselves.";
    Swallowing: "touches kept by {n} disabled control(s)",
        "On Android a disabled clickable view keeps a touch and does nothing: `touches = \"handle\"`.";
}
