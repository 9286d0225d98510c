//! The `[lint]` table.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;
use touchtrace_layout::{LayoutError, ScreenSpec};
use touchtrace_replay::lint::{Allowance, Level, RULES, Rule, Settings};

use super::Config;

const OFF: &str = "off";

#[derive(Deserialize)]
struct Top {
    #[serde(default)]
    lint: Written,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Written {
    screens: Vec<Spanned<String>>,
    levels: BTreeMap<Spanned<String>, Spanned<String>>,
    allow: Vec<Allowed>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Allowed {
    view: String,
    rule: Option<Spanned<String>>,
    reason: Spanned<String>,
}

const EXAMPLE: &str = "\
[lint] takes `screens`, and these:

    [lint.levels]
    small-target = \"note\"

    [[lint.allow]]
    view = \"Hq2-7b-Wn4\"
    reason = \"slides in from below\"";

impl Config {
    pub(crate) fn lint(&self) -> Result<Settings, LayoutError> {
        self.top()?;
        let Written { screens, levels, allow } = self.parse_as::<Top>(EXAMPLE)?.lint;
        let mut settings = Settings::default();
        for screen in screens {
            let wrong = |help| self.file.error(screen.span(), "this is no screen", help);
            settings.screens.push(screen.get_ref().parse::<ScreenSpec>().map_err(wrong)?);
        }
        for (rule, level) in &levels {
            let known = Level::ALL.into_iter().find(|it| it.keyword() == level.get_ref());
            if known.is_none() && level.get_ref() != OFF {
                let words = [&Level::ALL.map(Level::keyword)[..], &[OFF]].concat();
                return Err(self.unknown("level", level.get_ref(), level.span(), &words));
            }
            settings.levels.push((self.rule(rule)?, known));
        }
        for Allowed { view, rule, reason } in allow {
            if reason.get_ref().trim().is_empty() {
                return Err(self.file.error(
                    reason.span(),
                    "the reason is empty",
                    "say why the finding is no bug",
                ));
            }
            let rule = rule.as_ref().map(|it| self.rule(it)).transpose()?;
            settings.allowances.push(Allowance { view: view.into(), rule });
        }
        Ok(settings)
    }

    fn rule(&self, name: &Spanned<String>) -> Result<&'static str, LayoutError> {
        let unknown = || {
            self.unknown(
                "rule",
                name.get_ref(),
                name.span(),
                &Vec::from_iter(RULES.iter().map(|rule| rule.name)),
            )
        };
        Rule::named(name.get_ref()).map(|rule| rule.name).ok_or_else(unknown)
    }
}
