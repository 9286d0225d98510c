//! What stands between a touch and an element, and how that is said.

use serde::Deserialize;
use touchtrace_replay::wording::number;

use crate::Page;

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(crate) enum Obstacle {
    Absent,
    Hidden {
        by: String,
        property: String,
    },
    /// It is drawn, and takes no touches.
    Barred {
        by: String,
        property: String,
    },
    Beside {
        distance: f64,
    },
    Clipped {
        by: String,
        property: String,
    },
    Covered {
        by: String,
        pseudo: Option<String>,
        above: Option<Layer>,
        below: Option<Layer>,
    },
    Prevented {
        listener: String,
        by: Option<String>,
        url: Option<String>,
        line: Option<usize>,
    },
    Shifted {
        distance: f64,
    },
    Pulled {
        to: String,
    },
    Panned {
        touch_action: String,
    },
    StopsFling,
}

/// What stands for an element where it is stacked against another.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub(crate) struct Layer {
    id: String,
    /// The property that makes it a stacking context.
    context: Option<String>,
    z: i64,
}

impl Obstacle {
    /// Whether the element is not on show, as when an earlier gesture failed to bring it.
    pub(crate) fn is_absence(&self) -> bool {
        matches!(self, Self::Absent | Self::Hidden { .. })
    }

    /// With the gesture as its subject. `name` gives what an id is called.
    pub(crate) fn clause(
        &self,
        victim: &str,
        page: &Page,
        name: &dyn Fn(&str) -> String,
    ) -> String {
        let target = name(victim);
        let holder = |by: &str| {
            if by == victim { "which".to_owned() } else { format!("whose ancestor {}", name(by)) }
        };
        match self {
            Self::Absent => format!("finds no {target} on the page"),
            Self::Hidden { by, property } | Self::Barred { by, property }
                if property.contains(':') =>
            {
                format!("cannot reach {target}, {} has {property}", holder(by))
            }
            Self::Hidden { by, property } | Self::Barred { by, property } => {
                format!("cannot reach {target}, {} is {property}", holder(by))
            }
            Self::Beside { distance: ..1.0 } => format!("misses {target}"),
            Self::Beside { distance } => format!("lands {} px outside {target}", number(*distance)),
            Self::Clipped { by, property } => format!(
                "is inside {target}, but its ancestor {} cuts it off there ({property})",
                name(by)
            ),
            Self::Covered { by, pseudo, above, below } => {
                let cover = pseudo
                    .as_ref()
                    .map_or(name(by), |pseudo| format!("the {pseudo} of {}", name(by)));
                let rule = match (above, below) {
                    (Some(above), Some(Layer { id, context: Some(context), z }))
                        if id != victim && (above.z > *z || context != "z-index") =>
                    {
                        format!(
                            "{target} is stacked with its ancestor {}, a stacking context by \
                             {context}, at level {z} against {}",
                            name(id),
                            above.z
                        )
                    }
                    (Some(above), below) if above.z > below.as_ref().map_or(0, |it| it.z) => {
                        format!(
                            "z-index {} is above {}",
                            above.z,
                            below.as_ref().map_or(0, |it| it.z)
                        )
                    }
                    (None, Some(below)) => format!("{} has z-index {}", name(&below.id), below.z),
                    (Some(Layer { id, context: Some(context), .. }), None)
                        if !["position", "z-index"].contains(&&**context) =>
                    {
                        format!("{} is raised by its {context}", name(id))
                    }
                    (_, None) if above.is_some() || pseudo.is_some() => {
                        "what is positioned lies over what is not".to_owned()
                    }
                    _ => "at the same level, what comes later lies on top".to_owned(),
                };
                format!("is inside {target}, but {cover} covers it: {rule}")
            }
            Self::Prevented { listener, by, url, line } => {
                let place = url
                    .as_ref()
                    .zip(*line)
                    .map(|(url, line)| format!(" ({}:{line})", page.name_of(url)));
                format!(
                    "reaches {target}, but a {listener} listener on {} prevents its default{}",
                    by.as_deref().map_or("the document".to_owned(), name),
                    place.unwrap_or_default()
                )
            }
            Self::Shifted { distance } => format!(
                "lands on {target}, which moves {} px from under the finger before the click",
                number(*distance)
            ),
            Self::StopsFling => "only stops a fling".to_owned(),
            Self::Pulled { to } => format!("is pulled to {}, which is near", name(to)),
            Self::Panned { touch_action } => format!(
                "lands on {target}, and the browser takes it for a pan, as touch-action: {touch_action} lets it"
            ),
        }
    }
}
