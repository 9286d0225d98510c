//! Keeps a page to itself: no other host, dialog, download or pop-up.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::Tab;
use crate::Page;
use crate::page::origin;

/// Requests are judged one by one, but sockets and workers are never asked about. For those, all
/// that is not allowed goes to a proxy that does not exist.
pub(super) fn flags(allowed: &[String], pages: &[&Page]) -> [String; 4] {
    let servers = pages.iter().filter(|it| it.has_server()).filter_map(|it| origin(&it.url));
    let servers: Vec<_> = servers
        .map(|(_, host, port)| format!("{host}:{port}"))
        .chain(allowed.iter().cloned())
        .collect();
    let hosts = servers.iter().filter_map(|it| origin(&format!("http://{it}")));
    let excluded: String =
        hosts.map(|(_, host, _)| format!(", EXCLUDE {}", host.trim_matches(['[', ']']))).collect();
    [
        "--proxy-server=http://blocked.invalid".to_owned(),
        format!("--proxy-bypass-list=<-loopback>;{}", servers.join(";")),
        format!("--host-resolver-rules=MAP * ~NOTFOUND{excluded}"),
        "--force-webrtc-ip-handling-policy=disable_non_proxied_udp".to_owned(),
    ]
}

impl Tab<'_> {
    /// Deals with an event, if it is one that asks for something.
    pub(super) fn guard(&self, method: &str, params: &Value) {
        match method {
            "Fetch.requestPaused" => self.answer(params),
            "Network.webSocketCreated" => {
                let url = params["url"].as_str().unwrap_or_default().replacen("ws", "http", 1);
                if !(self.is_allowed(&url) || self.page.is_own(&url)) {
                    self.note_blocked(&url);
                }
            }
            "Page.javascriptDialogOpening" => {
                self.browser.remark(
                    "dismissed the page's {}",
                    format!("{} dialogs", params["type"].as_str().unwrap_or_default()),
                );
                self.post(
                    "Page.handleJavaScriptDialog",
                    json!({ "accept": params["type"] == "beforeunload" }),
                );
            }
            "Page.downloadWillBegin" => self.browser.remark("refused {}", "a download".into()),
            "Page.windowOpen" => self.browser.remark("refused {}", "a pop-up".into()),
            _ => {}
        }
    }

    fn answer(&self, paused: &Value) {
        let (id, url) =
            (&paused["requestId"], paused["request"]["url"].as_str().unwrap_or_default());
        let is_navigation =
            paused["resourceType"] == "Document" && paused["frameId"] == self.target;
        // With no content, a navigation leaves the page as it is.
        let empty = |status: u16| {
            let status = if is_navigation { 204 } else { status };
            self.post(
                "Fetch.fulfillRequest",
                json!({ "requestId": id, "responseCode": status, "body": "" }),
            )
        };
        if !self.page.is_own(url) && is_navigation {
            self.browser
                .remark("did not follow the page to {}, which is another origin", host(url));
            empty(204);
        } else if !self.page.is_own(url) && !self.is_allowed(url) {
            self.note_blocked(url);
            self.post(
                "Fetch.failRequest",
                json!({ "requestId": id, "errorReason": "BlockedByClient" }),
            );
        } else if !self.page.is_own(url) || self.page.has_server() {
            self.post("Fetch.continueRequest", json!({ "requestId": id }));
        } else if let Some((bytes, media_type)) = self.page.file(url) {
            let headers = json!([{ "name": "Content-Type", "value": media_type }]);
            self.post(
                "Fetch.fulfillRequest",
                json!({
                    "requestId": id,
                    "responseCode": 200,
                    "responseHeaders": headers,
                    "body": BASE64_STANDARD.encode(bytes),
                }),
            );
        } else {
            if !url.ends_with("/favicon.ico") {
                self.browser.remark(
                    "found no {}; a page loads only what is under its folder, or under --page-root",
                    self.page.name_of(url),
                );
            }
            empty(404);
        }
    }

    fn is_allowed(&self, url: &str) -> bool {
        let Some((_, host, port)) = origin(url) else { return false };
        self.browser
            .settings
            .allowed_hosts
            .iter()
            .any(|it| *it == host || *it == format!("{host}:{port}"))
    }

    fn note_blocked(&self, url: &str) {
        self.browser.remark("blocked requests to {}; --allow-host lets them through", host(url));
    }
}

fn host(url: &str) -> String {
    match origin(url) {
        Some((_, host, 80 | 443)) => host,
        Some((_, host, port)) => format!("{host}:{port}"),
        None => url.to_owned(),
    }
}
