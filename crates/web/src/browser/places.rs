//! Where an element or a declaration is written.

use serde::Deserialize;
use serde_json::{Value, json};
use touchtrace_layout::{Place, Quote};

use super::Tab;
use crate::Error;

#[derive(Deserialize)]
pub(crate) struct Markup {
    pub(crate) html: String,
    tag: String,
    /// Its position among the elements of its tag, and their number.
    nth: usize,
    of: usize,
    url: String,
}

impl Tab<'_> {
    pub(crate) fn markup(&mut self, id: &str) -> Result<Option<Markup>, Error> {
        self.ask("markup", id.into())
    }

    /// The browser keeps no line for an element, so its tag is looked for. `None` for one that a
    /// script made.
    pub(crate) fn element_quote(&mut self, id: &str) -> Result<Option<Quote>, Error> {
        let Some(markup) = self.markup(id)? else { return Ok(None) };
        let source = match self.page.file(&markup.url) {
            Some((bytes, _)) => String::from_utf8_lossy(&bytes).into_owned(),
            None => {
                let content = self.call(
                    "Page.getResourceContent",
                    json!({ "frameId": self.target, "url": markup.url }),
                );
                content.unwrap_or_default()["content"].as_str().unwrap_or_default().to_owned()
            }
        };
        Ok(markup.offset_in(&source).map(|at| Quote {
            place: Place::new(
                &self.page.name_of(&markup.url),
                1 + source[..at].matches('\n').count(),
            ),
            text: start_tag(&source[at..]).lines().next().unwrap_or_default().to_owned(),
        }))
    }

    /// The last rule for an element that declares `property`, and has `selector` if one is given.
    pub(crate) fn declaration_place(
        &mut self,
        id: &str,
        selector: Option<&str>,
        property: &str,
    ) -> Result<Option<Place>, Error> {
        let element = self.evaluate(&format!("touchtraceAgent.named({})", json!(id)))?;
        if element["objectId"].is_null() {
            return Ok(None);
        }
        for method in ["DOM.getDocument", "CSS.enable"] {
            self.call(method, json!({}))?;
        }
        let node = self.call("DOM.requestNode", json!({ "objectId": element["objectId"] }))?;
        let styles = self.call("CSS.getMatchedStylesForNode", node)?;
        let pseudo = items(&styles["pseudoElements"]).flat_map(|it| items(&it["matches"]));
        let rules = pseudo.chain(items(&styles["matchedCSSRules"])).map(|it| &it["rule"]);
        let is_wanted = |rule: &&Value| {
            selector.is_none_or(|it| rule["selectorList"]["text"] == it || it.contains(":is("))
        };
        let place = |rule: &Value| {
            let sheet = self.sheets.iter().find(|it| it["styleSheetId"] == rule["styleSheetId"])?;
            // The browser may have joined longhands into a shorthand, or the other way round.
            let is_part = |part: &str, whole: &str| {
                part.strip_prefix(whole).is_some_and(|it| it.is_empty() || it.starts_with('-'))
            };
            let mut written =
                items(&rule["style"]["cssProperties"]).filter(|it| it["range"].is_object());
            let declaration = written.rfind(|it| {
                it["name"]
                    .as_str()
                    .is_some_and(|name| is_part(name, property) || is_part(property, name))
            });
            let range = &declaration.or(selector.map(|_| &rule["style"]))?["range"];
            let line = sheet["startLine"].as_f64()? + range["startLine"].as_f64()? + 1.0;
            Some(Place::new(
                &self.page.name_of(sheet["sourceURL"].as_str().filter(|it| !it.is_empty())?),
                line as usize,
            ))
        };
        Ok(rules.filter(is_wanted).rev().find_map(place))
    }
}

fn items(list: &Value) -> std::slice::Iter<'_, Value> {
    list.as_array().map_or(&[][..], Vec::as_slice).iter()
}

fn start_tag(html: &str) -> &str {
    html.split_inclusive('>').next().unwrap_or_default()
}

impl Markup {
    fn offset_in(&self, source: &str) -> Option<usize> {
        let (folded, opening) =
            (source.to_ascii_lowercase(), format!("<{}", self.tag.to_ascii_lowercase()));
        let ends_name = |at: &usize| {
            folded[at + opening.len()..]
                .starts_with(|it: char| it.is_whitespace() || matches!(it, '>' | '/'))
        };
        let is_commented = |at: &usize| folded[..*at].rfind("<!--") > folded[..*at].rfind("-->");
        let tags: Vec<_> =
            folded.match_indices(&opening).map(|it| it.0).filter(ends_name).collect();
        let words = |tag: &str| -> Vec<_> {
            start_tag(tag)
                .split(|it: char| it.is_whitespace() || "\"'=>".contains(it))
                .filter(|it| !it.is_empty())
                .map(str::to_owned)
                .collect()
        };
        let own = words(&self.html);
        let id = own.windows(2).find(|it| it[0] == "id");
        let is_alike = |at: &&usize| {
            id.map_or_else(
                || words(&source[**at..]) == own,
                |id| words(&source[**at..]).windows(2).any(|it| it == id),
            )
        };
        match tags.iter().filter(is_alike).collect::<Vec<_>>()[..] {
            [&only] => Some(only),
            _ => Some(tags.into_iter().filter(|at| !is_commented(at)).collect::<Vec<_>>())
                .filter(|it| it.len() == self.of)?
                .get(self.nth)
                .copied(),
        }
    }
}
