//! What a format cannot tell, and what was taken to be so.

use touchtrace_dispatch_core::Id;

use crate::Place;

/// Something that the file does not say.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Assumption {
    /// What was assumed.
    pub kind: Assumed,
    /// Where it applies. Empty if it is about the whole file.
    pub instances: Vec<Instance>,
}

/// One thing that an [`Assumption`] is about.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Instance {
    /// Its id, unless it was left out of the layout.
    pub id: Option<Id>,
    /// What it is, for a person.
    pub description: String,
    /// Where it is written.
    pub place: Place,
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

/// The kinds of [`Assumption`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Assumed {
    /// Frames are as Interface Builder stored them.
    StoredFrames,
}

impl Assumed {
    fn wording(self) -> (&'static str, &'static str) {
        match self {
            Self::StoredFrames => (
                "frames as stored",
                "Constraints are not solved, so frames are those of the device last shown in Xcode.",
            ),
        }
    }
}
