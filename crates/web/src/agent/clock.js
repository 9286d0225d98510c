// One clock for a page's timers, dates and animations, so that a pause takes no real time.
/* exported createClock */

function createClock(isRealPace) {
  const EPOCH = Date.UTC(2025, 0, 6, 12);
  const MOST_FIRINGS = 5000;
  const wait = setTimeout.bind(window);
  const nextFrame = requestAnimationFrame.bind(window);
  const timers = new Map();
  let now = 0;
  let lastId = 0;
  let seed = 1;

  function install(win) {
    win.Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
    if (isRealPace) return;
    const schedule = (repeats) => (task, delay, ...args) => {
      const period = Math.max(Number(delay) || 0, repeats ? 4 : 1);
      const run = () => (typeof task === "function" ? task.apply(win, args) : win.eval(task));
      timers.set(++lastId, { due: now + period, period: repeats && period, run });
      return lastId;
    };
    win.setTimeout = schedule(false);
    win.setInterval = schedule(true);
    win.clearTimeout = win.clearInterval = (id) => void timers.delete(Number(id));
    win.performance.now = () => now;
    win.Date.now = () => EPOCH + Math.floor(now);
    win.Date = new Proxy(win.Date, {
      construct: (real, args, kind) => Reflect.construct(real, args.length ? args : [real.now()], kind),
    });
    const request = win.requestAnimationFrame.bind(win);
    win.requestAnimationFrame = (task) => request(() => task(now));
    const stamps = new WeakMap();
    Object.defineProperty(win.Event.prototype, "timeStamp", {
      get() {
        if (!stamps.has(this)) stamps.set(this, now);
        return stamps.get(this);
      },
    });
  }

  function moveTo(time, roots) {
    for (const animation of roots.flatMap((root) => root.getAnimations())) {
      const isTimed = animation.timeline?.constructor.name === "DocumentTimeline";
      if (isTimed && animation.playState === "running") {
        animation.currentTime += (time - now) * animation.playbackRate;
      }
    }
    now = time;
  }

  // Fires the timers that fall due, in order.
  async function advance(milliseconds, roots) {
    if (isRealPace) return sleep(milliseconds);
    const end = now + milliseconds;
    for (let fired = 0; fired < MOST_FIRINGS; fired++) {
      const due = [...timers].filter(([, timer]) => timer.due <= end);
      if (due.length === 0) break;
      const [id, timer] = due.reduce((a, b) => (b[1].due < a[1].due ? b : a));
      moveTo(Math.max(now, timer.due), roots);
      if (timer.period) timer.due = now + timer.period;
      else timers.delete(id);
      try {
        timer.run();
      } catch (error) {
        reportError(error);
      }
      // Lets the promises that it settled run on.
      for (let turn = 0; turn < 8; turn++) await null;
    }
    moveTo(end, roots);
  }

  const sleep = (milliseconds) => new Promise((done) => wait(done, milliseconds));
  const frame = () => Promise.race([new Promise(nextFrame), sleep(1000)]);
  return { install, advance, sleep, frame, realNow: performance.now.bind(performance) };
}
