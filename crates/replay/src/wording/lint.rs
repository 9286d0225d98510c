//! The findings of `lint`.

use touchtrace_dispatch_core::{Id, Miss, Size, Verdict};

use super::units::further;
use super::{Wording, number, placing, point, printable};
use crate::lint::{CandidateFix, Finding, FindingText, Fix, Problem};

impl Wording {
    pub fn lint_finding(&self, finding: &Finding) -> FindingText {
        if let Some(told) = &finding.told {
            return told.clone();
        }
        let on = finding.device.map(|screen| format!(" on {}", screen.label())).unwrap_or_default();
        let scenes = finding.screen.tree().layout().scenes.len();
        let scene =
            finding.scene.filter(|_| scenes > 1).map(|it| format!(" (scene {})", self.name(it)));
        let mut reasons = Vec::from_iter(self.lint_reason(finding));
        reasons.extend(finding.placings.iter().map(placing));
        reasons.extend(finding.shown.map(|it| {
            format!("{} is hidden in the file, and was tried as if shown", self.name(it))
        }));
        reasons.extend(
            finding
                .held
                .map(|it| format!("code can get at {}, and may deal with this", self.subject(it))),
        );
        FindingText {
            headline: format!("{}{on}{}", self.lint_headline(finding), scene.unwrap_or_default()),
            reasons,
            cause: self.lint_cause(finding),
            fix: finding.fix.as_ref().map(|fix| self.lint_fix(finding, fix)),
        }
    }

    fn lint_headline(&self, finding: &Finding) -> String {
        let subject = self.subject(finding.target);
        let size = |Size { width, height }| format!("{}×{}", number(width), number(height));
        match finding.problem {
            Problem::Missed { share: 0.995.., .. } if finding.target != finding.view => {
                format!("{subject} never sees a touch")
            }
            Problem::Missed { share: 0.995.., .. } => format!("{subject} cannot be touched"),
            Problem::Missed { share, .. } => {
                format!("{:.0} % of {subject} cannot be touched", 100.0 * share)
            }
            Problem::Refused { .. } if finding.target != finding.view => {
                format!("{subject} is never recognized")
            }
            Problem::Refused { .. } => format!("a tap on {subject} comes to nothing"),
            Problem::Small { room, was: None } => {
                format!("{subject} has only {} pt to touch", size(room))
            }
            Problem::Small { room, was: Some(was) } => {
                format!("{subject} has shrunk from {} to {} pt", size(was), size(room))
            }
            Problem::Observed { .. } => format!("{subject} cannot be touched"),
            Problem::NoAction => format!("{subject} has no action, segue or outlet"),
            Problem::LostAction(action) => {
                format!("{subject} no longer fires {}, or anything else", printable(&action))
            }
            Problem::CopiedAction { action, of } => {
                format!(
                    "{subject} also fires {}, the action of {}",
                    printable(&action),
                    self.name(of)
                )
            }
            Problem::DeadLinks => {
                format!("the links in {subject} cannot be tapped, since it is not selectable")
            }
            Problem::Unattached(action) => {
                format!("the recognizer that fires {} is on no view", printable(&action))
            }
        }
    }

    fn lint_reason(&self, finding: &Finding) -> Option<String> {
        Some(match finding.problem {
            Problem::Missed { at, miss, .. } => {
                format!("a touch at {} {}", point(at), self.miss(finding.view, miss))
            }
            Problem::Refused { event, .. } => self.decision(&event),
            _ => return None,
        })
    }

    fn lint_cause(&self, finding: &Finding) -> Option<String> {
        let cause = &finding.cause;
        let is_xml = finding.quote.text.starts_with('<') && !finding.quote.text.contains("; frame");
        let spelled =
            |attribute: &str, key: &str| if is_xml { attribute.to_owned() } else { key.to_owned() };
        let what = self.subject(cause.id);
        let text = match (cause.property, finding.problem) {
            ("order", _) => format!("{what} lies in front and takes touches"),
            (
                "interactive",
                Problem::Missed {
                    miss: Miss::Refused { verdict: Verdict::NotInteractive, .. },
                    ..
                },
            ) => {
                format!(
                    "{} on {what}",
                    spelled("userInteractionEnabled=\"NO\"", "interactive = false")
                )
            }
            ("interactive", _) => format!("{what} takes touches"),
            ("frame", Problem::Missed { .. }) => format!("the frame of {what}"),
            ("allows-selection", _) => format!(
                "{} on {what}",
                spelled("allowsSelection=\"NO\"", "allows-selection = false")
            ),
            (_, Problem::Refused { .. }) => what,
            _ => return None,
        };
        Some(match &cause.place {
            Some(place) => format!("{text}  ({})", printable(&place.to_string())),
            None => text,
        })
    }

    fn lint_fix(&self, finding: &Finding, fix: &Fix) -> String {
        let Some(candidate) = fix.candidate else {
            return format!(
                "tick Selectable on {}  (removes selectable=\"NO\"; not replayed)",
                self.name(finding.view)
            );
        };
        let setting =
            |id: Id, [verb, box_name, attribute]: [&str; 3], key: &str, value: &str| match fix
                .is_in_storyboard
            {
                true => {
                    (format!("{verb} {box_name} on {}", self.subject(id)), format!("{attribute}; "))
                }
                false => (format!("{} = {value}", self.key(id, key)), String::new()),
            };
        let plain = |text: String| (text, String::new());
        const INTERACTION: &str = "User Interaction Enabled";
        let (text, attribute) = match candidate {
            CandidateFix::Interactive(id) => setting(
                id,
                ["tick", INTERACTION, "removes userInteractionEnabled=\"NO\""],
                "interactive",
                "true",
            ),
            CandidateFix::NotInteractive(id) => setting(
                id,
                ["untick", INTERACTION, "userInteractionEnabled=\"NO\""],
                "interactive",
                "false",
            ),
            CandidateFix::DoNotCancel(id) => setting(
                id,
                ["untick", "Cancels touches in view", "cancelsTouchesInView=\"NO\""],
                "cancels-touches",
                "false",
            ),
            CandidateFix::DoNotDelay(id) => setting(
                id,
                ["untick", "Delays touches began", "delaysTouchesBegan=\"NO\""],
                "delays-began",
                "false",
            ),
            CandidateFix::AllowSelection(id) => setting(
                id,
                ["choose", "Single Selection", "removes allowsSelection=\"NO\""],
                "allows-selection",
                "true",
            ),
            CandidateFix::PutInFront { view, sibling } => plain(format!(
                "move {} in front of {}, by listing it later",
                self.name(view),
                self.name(sibling)
            )),
            CandidateFix::Reframe(id, frame) => {
                plain(match self.trees[0].view(id).map(|it| it.frame) {
                    Some(was) if was.size == frame.size => {
                        format!("move {} {}", self.name(id), further(frame.origin - was.origin))
                    }
                    _ => format!(
                        "make {} {}×{} pt",
                        self.name(id),
                        number(frame.size.width),
                        number(frame.size.height)
                    ),
                })
            }
            _ => {
                let edits = touchtrace_layout::edits(self.trees[0].layout(), fix.tree.layout());
                plain(edits.iter().map(|edit| self.setting(edit)).collect::<Vec<_>>().join(", "))
            }
        };
        format!("{text}  ({attribute}replayed)")
    }
}
