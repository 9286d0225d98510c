//! The DevTools protocol over a pipe: JSON messages, each ended by NUL.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::process::{ChildStdin, ChildStdout};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crossbeam_channel::Sender;
use serde_json::{Value, json};

/// Where replies go by their id, and events by their session.
#[derive(Default)]
struct Routes {
    replies: HashMap<u64, Sender<Value>>,
    sessions: HashMap<String, Sender<Value>>,
    last_id: u64,
    is_closed: bool,
}

pub(super) struct Pipe {
    input: Mutex<ChildStdin>,
    routes: Arc<Mutex<Routes>>,
}

impl Pipe {
    /// When the browser closes its end, everyone who waits gets `null`.
    pub(super) fn new(input: ChildStdin, output: ChildStdout) -> Self {
        let routes = Arc::<Mutex<Routes>>::default();
        let shared = routes.clone();
        std::thread::spawn(move || {
            for bytes in BufReader::new(output).split(0).map_while(Result::ok) {
                let Ok(message) = serde_json::from_slice::<Value>(&bytes) else { continue };
                let mut routes = locked(&shared);
                let receiver = match message["id"].as_u64() {
                    Some(id) => routes.replies.remove(&id),
                    None => message["sessionId"]
                        .as_str()
                        .and_then(|it| routes.sessions.get(it))
                        .cloned(),
                };
                let _ = receiver.map(|it| it.send(message));
            }
            let mut routes = locked(&shared);
            routes.is_closed = true;
            routes
                .replies
                .values()
                .chain(routes.sessions.values())
                .for_each(|it| _ = it.send(Value::Null));
        });
        Self { input: Mutex::new(input), routes }
    }

    /// Gives the id that its reply will have.
    pub(super) fn send(
        &self,
        session: Option<&str>,
        method: &str,
        params: Value,
        reply_to: &Sender<Value>,
    ) -> u64 {
        let (id, is_closed) = {
            let mut routes = locked(&self.routes);
            routes.last_id += 1;
            let id = routes.last_id;
            routes.replies.insert(id, reply_to.clone());
            (id, routes.is_closed)
        };
        let mut message = json!({ "id": id, "method": method, "params": params });
        if let Some(session) = session {
            message["sessionId"] = session.into();
        }
        if is_closed || locked(&self.input).write_all(format!("{message}\0").as_bytes()).is_err() {
            let _ = reply_to.send(Value::Null);
        }
        id
    }

    pub(super) fn subscribe(&self, session: &str, events: &Sender<Value>) {
        locked(&self.routes).sessions.insert(session.to_owned(), events.clone());
    }

    pub(super) fn unsubscribe(&self, session: &str) {
        locked(&self.routes).sessions.remove(session);
    }
}

pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
