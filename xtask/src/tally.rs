//! Counts checks, so that one failure does not hide the rest.

#[derive(Default)]
pub(crate) struct Tally {
    passed: usize,
    failed: usize,
}

impl Tally {
    pub(crate) fn record(&mut self, name: &str, result: anyhow::Result<()>) {
        match result {
            Ok(()) => self.passed += 1,
            Err(error) => {
                println!("FAILED {name}: {error:#}");
                self.failed += 1;
            }
        }
    }

    /// Prints the totals. Fails if any check did, or if none ran.
    pub(crate) fn finish(self) -> anyhow::Result<()> {
        println!("{} passed, {} failed", self.passed, self.failed);
        anyhow::ensure!(self.failed == 0, "some checks failed");
        anyhow::ensure!(self.passed > 0, "no check ran");
        Ok(())
    }
}
