//! The thread that compares and replays, so that keys never wait for either.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::{io, thread};

use crossbeam_channel::{Receiver, Sender};
use touchtrace_replay::{Diff, OnProgress};

use super::evidence::Evidence;
use super::report::{Case, Report};
use super::watch::Watch;

type Compare = dyn Fn(OnProgress<'_>) -> Result<Compared, String> + Send + Sync;

/// A comparison to browse. It is made when it is first looked at, and again after each save.
#[doc(hidden)]
#[derive(Clone)]
pub struct Review {
    pub(super) title: String,
    files: Vec<PathBuf>,
    compare: Arc<Compare>,
    /// Makes the next comparison one on the next screen, and names that.
    pub(super) next_screen: Option<Arc<dyn Fn() -> String + Send + Sync>>,
}

#[doc(hidden)]
pub struct Compared {
    pub diff: Diff,
    /// The files that the layouts were read from this time.
    pub files: Vec<PathBuf>,
}

impl Review {
    pub(super) fn is_watched(&self) -> bool {
        !self.files.is_empty()
    }

    /// Of layouts that cannot change.
    pub fn fixed(
        title: String,
        compare: impl Fn(OnProgress<'_>) -> Diff + Send + Sync + 'static,
    ) -> Self {
        Self::watching(title, Vec::new(), move |it| {
            Ok(Compared { diff: compare(it), files: Vec::new() })
        })
    }

    /// Of layouts that `compare` reads afresh from `files`, or says why it cannot.
    pub fn watching(
        title: String,
        files: Vec<PathBuf>,
        compare: impl Fn(OnProgress<'_>) -> Result<Compared, String> + Send + Sync + 'static,
    ) -> Self {
        Self { title, files, compare: Arc::new(compare), next_screen: None }
    }

    /// Of storyboards, which `next_screen` moves on to another screen.
    #[must_use]
    pub fn with_screens(self, next_screen: impl Fn() -> String + Send + Sync + 'static) -> Self {
        Self { next_screen: Some(Arc::new(next_screen)), ..self }
    }
}

/// Each job has a number, which its news repeats, so that news of a job gone by is known.
pub(super) enum Job {
    Compare(Review),
    Retrace(Arc<Diff>, Case),
}

pub(crate) enum News {
    Saved,
    /// Why saves will go unnoticed.
    Unwatched(String),
    /// How many bytes of recordings the comparison has read.
    Progress(u64),
    Compared(u64, Result<Box<Report>, String>),
    Retraced(u64, Box<Evidence>),
}

pub(super) struct Worker {
    jobs: Sender<(u64, Job)>,
    pub(super) news: Receiver<News>,
    posted: u64,
}

/// Progress is told about this often.
const PROGRESS_BYTES: u64 = 1 << 18;

impl Worker {
    pub(super) fn start() -> io::Result<Self> {
        // The global pool may count on the main thread, which the interface keeps to itself.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(rayon::current_num_threads());
        let pool = pool.build().map_err(io::Error::other)?;
        let (jobs, inbox) = crossbeam_channel::unbounded();
        let (sender, news) = crossbeam_channel::unbounded();
        thread::spawn(move || {
            pool.install(|| WorkerState { news: sender, watch: None }.serve(&inbox))
        });
        Ok(Self { jobs, news, posted: 0 })
    }

    /// Returns the job's number.
    pub(super) fn post(&mut self, job: Job) -> u64 {
        self.posted += 1;
        // The thread ends early only by a panic, which also ends the interface.
        let _ = self.jobs.send((self.posted, job));
        self.posted
    }
}

struct WorkerState {
    news: Sender<News>,
    watch: Option<(Vec<PathBuf>, Watch)>,
}

impl WorkerState {
    /// Of the jobs that wait, only the last of each kind is still wanted.
    fn serve(&mut self, inbox: &Receiver<(u64, Job)>) {
        while let Ok(first) = inbox.recv() {
            let (mut compare, mut retrace) = (None, None);
            for (number, job) in std::iter::once(first).chain(inbox.try_iter()) {
                match job {
                    Job::Compare(review) => compare = Some((number, review)),
                    Job::Retrace(diff, case) => retrace = Some((number, diff, case)),
                }
            }
            if let Some((number, diff, case)) = retrace {
                self.tell(News::Retraced(number, Box::new(Evidence::gather(&diff, case))));
            }
            if let Some((number, review)) = compare {
                let report = self.compare(&review);
                self.tell(News::Compared(number, report));
            }
        }
    }

    fn compare(&mut self, review: &Review) -> Result<Box<Report>, String> {
        // Watching starts before reading, so that no save falls between the two.
        if self.watch.is_none() {
            self.watch(&review.files);
        }
        let read = AtomicU64::new(0);
        let news = &self.news;
        let Compared { diff, files } = (review.compare)(&|bytes| {
            let before = read.fetch_add(bytes, Ordering::Relaxed);
            if (before + bytes) / PROGRESS_BYTES > before / PROGRESS_BYTES {
                let _ = news.send(News::Progress(before + bytes));
            }
        })?;
        self.watch(&files);
        Ok(Box::new(Report::new(diff)))
    }

    fn watch(&mut self, files: &[PathBuf]) {
        if files.is_empty() || self.watch.as_ref().is_some_and(|(watched, _)| watched == files) {
            return;
        }
        let news = self.news.clone();
        match Watch::new(files, move || _ = news.send(News::Saved)) {
            Ok(watch) => self.watch = Some((files.to_vec(), watch)),
            Err(error) => self.tell(News::Unwatched(error.to_string())),
        }
    }

    /// Nobody listens once the interface is quit.
    fn tell(&self, news: News) {
        let _ = self.news.send(news);
    }
}
