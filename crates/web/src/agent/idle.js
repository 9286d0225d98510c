// Waits for what a page does in real time: its requests and its queued tasks.
/* exported createIdle */

function createIdle() {
  // In milliseconds. A page may never be idle.
  const LONGEST = 2000;
  const TASKS = 20;
  const wait = setTimeout.bind(window);
  const realNow = performance.now.bind(performance);
  const postTask = scheduler.postTask.bind(scheduler);
  const ask = window.touchtraceIsLoading;
  delete window.touchtraceIsLoading;
  let answer;

  const sleep = (milliseconds) => new Promise((done) => wait(done, milliseconds));
  const tasks = () => Promise.race([postTask(() => {}, { priority: "background" }), sleep(TASKS)]);
  // Only the browser knows of every request. It has heard of each before it hears the question.
  const isLoading = () => new Promise((done) => ((answer = done), ask("")));

  async function reach(deadline) {
    await tasks();
    if (!(await isLoading())) return;
    while (realNow() < deadline && (await isLoading())) await sleep(5);
    // What has come is compiled or decoded on another thread, and may ask for more.
    await sleep(TASKS);
    if (realNow() < deadline) await reach(deadline);
  }

  return { reach, sleep, realNow, deadline: () => realNow() + LONGEST, hear: (it) => answer(it) };
}
