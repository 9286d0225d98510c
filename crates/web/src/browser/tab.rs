//! A page in a context of its own, with the agent in it.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::Browser;
use super::requests::Requests;
use crate::{Error, Page};

/// How long a page may take to load, or to answer.
const PATIENCE: Duration = Duration::from_secs(20);
/// A navigation that has not started this soon after it was asked for never will, as to `mailto:`.
const TIME_TO_START: Duration = Duration::from_millis(500);
const AGENT: &str = concat!(
    include_str!("../agent/idle.js"),
    include_str!("../agent/clock.js"),
    include_str!("../agent/elements.js"),
    include_str!("../agent/events.js"),
    include_str!("../agent/reasons.js"),
    include_str!("../agent/edits.js"),
    include_str!("../agent/lint.js"),
    include_str!("../agent/agent.js"),
);

pub(crate) struct Tab<'a> {
    pub(crate) browser: &'a Browser,
    pub(crate) page: &'a Page,
    context: Value,
    /// Also the id of its main frame.
    pub(super) target: Value,
    session: Option<String>,
    inbox: (Sender<Value>, Receiver<Value>),
    /// The commands that were sent ahead, and are not answered yet.
    unanswered: HashSet<u64>,
    loading: Loading,
    requests: Requests,
    is_settled: bool,
    has_popup: bool,
    /// What the agent has sent, and nobody has taken yet.
    pub(crate) news: Vec<String>,
    /// The headers of its style sheets, once they were asked for.
    pub(super) sheets: Vec<Value>,
}

#[derive(Clone, Copy, PartialEq)]
enum Loading {
    Done,
    Requested(Instant),
    Started,
}

impl<'a> Tab<'a> {
    pub(crate) fn open(browser: &'a Browser, page: &'a Page) -> Result<Self, Error> {
        let (context, target, session, unanswered, requests, is_settled, has_popup, news, sheets) =
            Default::default();
        let (inbox, loading) = (crossbeam_channel::unbounded(), Loading::Done);
        let mut tab = Self {
            browser,
            page,
            context,
            target,
            session,
            inbox,
            unanswered,
            loading,
            requests,
            is_settled,
            has_popup,
            news,
            sheets,
        };
        tab.attach()?;
        tab.prepare();
        tab.catch_up()?;
        tab.loading = Loading::Started;
        let navigation = tab
            .call_within("Page.navigate", json!({ "url": page.url }), "load", PATIENCE)?
            .map_err(|it| tab.failure(it))?;
        if let Some(problem) = navigation["errorText"].as_str() {
            return Err(tab.failure(format!("it does not load: {problem}")));
        }
        tab.settle()?;
        match tab.evaluate("performance.getEntriesByType('navigation')[0]?.responseStatus")?["value"].as_u64() {
            Some(status @ 400..) => Err(tab.failure(format!("its server answers {status}"))),
            _ => Ok(tab),
        }
    }

    fn attach(&mut self) -> Result<(), Error> {
        let mut refusal = json!({ "behavior": "deny" });
        if self.browser.settings.is_shown {
            let deadline = Instant::now() + PATIENCE;
            while self.target.is_null() && Instant::now() < deadline {
                self.target =
                    self.pages()?.first().map(|it| it["targetId"].clone()).unwrap_or_default();
            }
        } else {
            self.context =
                self.call("Target.createBrowserContext", json!({}))?["browserContextId"].take();
            refusal["browserContextId"] = self.context.clone();
            self.target = self.call(
                "Target.createTarget",
                json!({ "url": "about:blank", "browserContextId": self.context }),
            )?["targetId"]
                .take();
        }
        self.call("Browser.setDownloadBehavior", refusal)?;
        let attached = self
            .call("Target.attachToTarget", json!({ "targetId": self.target, "flatten": true }))?;
        self.session = attached["sessionId"].as_str().map(str::to_owned);
        self.session.iter().for_each(|it| self.browser.pipe.subscribe(it, &self.inbox.0));
        Ok(())
    }

    fn pages(&mut self) -> Result<Vec<Value>, Error> {
        let all = self.call("Target.getTargets", json!({ "filter": [{ "type": "page" }] }))?;
        Ok(all["targetInfos"].as_array().cloned().unwrap_or_default())
    }

    fn prepare(&mut self) {
        let settings = &self.browser.settings;
        ["Page.enable", "Runtime.enable", "Network.enable", "Fetch.enable", "Inspector.enable"]
            .iter()
            .for_each(|it| self.send_ahead(it, json!({})));
        self.send_ahead("Page.setInterceptFileChooserDialog", json!({ "enabled": true }));
        for name in ["touchtraceSend", "touchtraceIsLoading"] {
            self.send_ahead("Runtime.addBinding", json!({ "name": name }));
        }
        let source =
            format!("(() => {{ 'use strict'; {AGENT} startAgent({}); }})()", settings.is_real_pace);
        self.send_ahead("Page.addScriptToEvaluateOnNewDocument", json!({ "source": source }));
        if settings.is_shown {
            return;
        }
        let [width, height] =
            [settings.screen.width, settings.screen.height].map(|it| it.round() as u32);
        self.send_ahead(
            "Emulation.setDeviceMetricsOverride",
            json!({
                "width": width,
                "height": height,
                "deviceScaleFactor": 1,
                "mobile": settings.is_mobile,
            }),
        );
        self.send_ahead(
            "Emulation.setTouchEmulationEnabled",
            json!({ "enabled": true, "maxTouchPoints": 10 }),
        );
        self.send_ahead("Emulation.setFocusEmulationEnabled", json!({ "enabled": true }));
        self.send_ahead("Emulation.setTimezoneOverride", json!({ "timezoneId": "UTC" }));
        if !settings.is_real_pace {
            self.send_ahead("Animation.setPlaybackRate", json!({ "playbackRate": 0 }));
        }
    }

    /// Waits for any navigation, and lets a new document get going.
    pub(crate) fn settle(&mut self) -> Result<(), Error> {
        if std::mem::take(&mut self.has_popup) {
            self.close_popups()?;
        }
        let deadline = Instant::now() + PATIENCE;
        loop {
            match self.loading {
                Loading::Requested(at) => {
                    if self.receive(at + TIME_TO_START)?.is_none() {
                        self.loading = Loading::Done;
                    }
                }
                Loading::Started => {
                    drop(self.receive(deadline)?.ok_or_else(|| self.timeout("load", PATIENCE))?)
                }
                Loading::Done if self.is_settled => return Ok(()),
                Loading::Done => {
                    self.is_settled = true;
                    // Or a drag to the right would go back.
                    self.post("Page.resetNavigationHistory", json!({}));
                    self.tell("settle", json!(null), Duration::ZERO)?;
                }
            }
            if Instant::now() > deadline {
                return Err(self.timeout("load", PATIENCE));
            }
        }
    }

    /// A pop-up stops the frames of its opener.
    fn close_popups(&mut self) -> Result<(), Error> {
        for page in self.pages()? {
            if page["openerId"] == self.target
                || (page["browserContextId"] == self.context && page["targetId"] != self.target)
            {
                self.call("Target.closeTarget", json!({ "targetId": page["targetId"] }))?;
            }
        }
        self.call("Page.bringToFront", json!({})).map(drop)
    }

    /// Calls a function of the agent.
    pub(crate) fn ask<T: DeserializeOwned>(
        &mut self,
        function: &str,
        argument: Value,
    ) -> Result<T, Error> {
        self.settle()?;
        let mut answer = self.run_agent(function, &argument, Duration::ZERO)?;
        if answer.is_none() {
            self.settle()?;
            answer = self.run_agent(function, &argument, Duration::ZERO)?;
        }
        let answer = answer.ok_or_else(|| self.failure("it keeps navigating"))?;
        serde_json::from_value(answer)
            .map_err(|error| self.failure(format!("its scripts disturb touchtrace's: {error}")))
    }

    /// As [`Self::ask`], for one that has no answer, `takes` a while, and may be cut off by a
    /// navigation.
    pub(crate) fn tell(
        &mut self,
        function: &str,
        argument: Value,
        takes: Duration,
    ) -> Result<(), Error> {
        self.run_agent(function, &argument, takes).map(drop)
    }

    /// `None` if the document went away meanwhile.
    fn run_agent(
        &mut self,
        function: &str,
        argument: &Value,
        takes: Duration,
    ) -> Result<Option<Value>, Error> {
        let params = json!({
            "expression": format!("touchtraceAgent.{function}({argument})"),
            "awaitPromise": true,
            "returnByValue": true,
        });
        let Ok(mut reply) =
            self.call_within("Runtime.evaluate", params, "answer", PATIENCE + takes)?
        else {
            return Ok(None);
        };
        match reply["exceptionDetails"]["exception"]["description"].as_str() {
            Some(thrown) => Err(self
                .failure(thrown.lines().next().unwrap_or_default().trim_start_matches("Error: "))),
            None => Ok(Some(reply["result"]["value"].take())),
        }
    }

    /// The protocol's description of what an expression comes to.
    pub(super) fn evaluate(&mut self, expression: &str) -> Result<Value, Error> {
        Ok(self.call("Runtime.evaluate", json!({ "expression": expression }))?["result"].take())
    }

    pub(crate) fn call(&mut self, method: &str, params: Value) -> Result<Value, Error> {
        self.call_within(method, params, "answer", PATIENCE)?
            .map_err(|refusal| self.failure(format!("the browser refuses {method}: {refusal}")))
    }

    /// The inner error is the browser's refusal.
    fn call_within(
        &mut self,
        method: &str,
        params: Value,
        what: &'static str,
        limit: Duration,
    ) -> Result<Result<Value, String>, Error> {
        let (id, deadline) = (self.send(method, params), Instant::now() + limit);
        loop {
            let mut message = self.receive(deadline)?.ok_or_else(|| self.timeout(what, limit))?;
            if message["id"] == id {
                let refusal = message["error"]["message"].as_str().map(str::to_owned);
                return Ok(refusal.map_or_else(|| Ok(message["result"].take()), Err));
            }
        }
    }

    /// Sends a command whose answer does not matter.
    pub(super) fn post(&self, method: &str, params: Value) {
        self.send(method, params);
    }

    /// Sends a command that [`Self::catch_up`] waits for.
    pub(crate) fn send_ahead(&mut self, method: &str, params: Value) {
        let id = self.send(method, params);
        self.unanswered.insert(id);
    }

    pub(crate) fn catch_up(&mut self) -> Result<(), Error> {
        while let waiting @ 1.. = self.unanswered.len() {
            let deadline = Instant::now() + PATIENCE;
            while self.unanswered.len() == waiting {
                self.receive(deadline)?.ok_or_else(|| self.timeout("answer a touch", PATIENCE))?;
            }
        }
        Ok(())
    }

    /// Serves the page for a while.
    pub(crate) fn serve_until(&mut self, deadline: Instant) -> Result<(), Error> {
        while self.receive(deadline)?.is_some() {}
        Ok(())
    }

    fn send(&self, method: &str, params: Value) -> u64 {
        let session = self.session.as_deref().filter(|_| !method.starts_with("Target."));
        self.browser.pipe.send(session, method, params, &self.inbox.0)
    }

    /// The next message, once it has been dealt with. `None` past the deadline.
    fn receive(&mut self, deadline: Instant) -> Result<Option<Value>, Error> {
        let message =
            (Instant::now() < deadline).then(|| self.inbox.1.recv_deadline(deadline).ok());
        let Some(message) = message.flatten() else { return Ok(None) };
        let (method, params) = (message["method"].as_str().unwrap_or_default(), &message["params"]);
        let is_main = params["frameId"] == self.target || params["frame"]["id"] == self.target;
        self.requests.note(method, params);
        match method {
            _ if message.is_null() => return Err(self.browser.process.ended()),
            "" => _ = message["id"].as_u64().map(|id| self.unanswered.remove(&id)),
            "Inspector.targetCrashed" => return Err(self.failure("it crashed the browser's tab")),
            "Runtime.bindingCalled" if params["name"] == "touchtraceIsLoading" => {
                let answer =
                    format!("touchtraceAgent.hearIsLoading({})", self.requests.are_pending());
                self.post("Runtime.evaluate", json!({ "expression": answer }));
            }
            "Runtime.bindingCalled" => {
                self.news.extend(params["payload"].as_str().map(str::to_owned))
            }
            "CSS.styleSheetAdded" => self.sheets.push(params["header"].clone()),
            "Page.frameRequestedNavigation" if is_main && self.loading == Loading::Done => {
                self.loading = Loading::Requested(Instant::now())
            }
            "Page.frameStartedLoading" if is_main => self.loading = Loading::Started,
            "Page.frameStoppedLoading" if is_main => self.loading = Loading::Done,
            "Page.frameNavigated" if is_main => {
                (self.is_settled, self.requests) = (false, Requests::default())
            }
            _ => self.guard(method, params),
        }
        if method == "Page.windowOpen" {
            self.has_popup = true;
            self.post("Page.bringToFront", json!({}));
        }
        Ok(Some(message))
    }

    pub(crate) fn failure(&self, problem: impl Into<String>) -> Error {
        Error::Page { page: self.page.name().to_owned(), problem: problem.into() }
    }

    fn timeout(&self, what: &'static str, limit: Duration) -> Error {
        Error::Timeout { page: self.page.name().to_owned(), what, limit }
    }
}

impl Drop for Tab<'_> {
    fn drop(&mut self) {
        self.session.iter().for_each(|it| self.browser.pipe.unsubscribe(it));
        self.post("Target.disposeBrowserContext", json!({ "browserContextId": self.context }));
    }
}
