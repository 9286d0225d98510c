//! The requests that a page waits for, and so its clock too.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use serde_json::Value;

/// A long poll is never answered, and a stream never ends.
const TIME_TO_ANSWER: Duration = Duration::from_secs(2);
const TIME_TO_END: Duration = Duration::from_millis(250);

/// By id, until when each is waited for.
#[derive(Default)]
pub(super) struct Requests(HashMap<String, Instant>);

impl Requests {
    /// Takes an event of the protocol's `Network` domain.
    pub(super) fn note(&mut self, method: &str, params: &Value) {
        let Some(id) = params["requestId"].as_str() else { return };
        match method {
            "Network.requestWillBeSent" => {
                self.0.insert(id.to_owned(), Instant::now() + TIME_TO_ANSWER);
            }
            "Network.responseReceived" => {
                self.0.entry(id.to_owned()).and_modify(|it| *it = Instant::now() + TIME_TO_END);
            }
            "Network.loadingFinished" | "Network.loadingFailed" => drop(self.0.remove(id)),
            _ => {}
        }
    }

    pub(super) fn are_pending(&mut self) -> bool {
        self.0.retain(|_, deadline| Instant::now() < *deadline);
        !self.0.is_empty()
    }
}
