// One clock for a page's timers, dates and animations, so that a pause takes no real time.
/* exported createClock */

function createClock(isRealPace, idle) {
  const EPOCH = Date.UTC(2025, 0, 6, 12);
  // In one advance. Frames and waits take real time.
  const MOST_FIRINGS = 5000;
  const MOST_FRAMES = 10;
  const MOST_WAITS = 50;
  // An interval that is as short as this animates, and starts nothing to wait for.
  const ANIMATION_PERIOD = 100;
  // A chain of frame requests gets its first few at once, and then one at each of these ages.
  const FIRST_FRAMES = 4;
  const FRAME_AGES = [250, 500, 750, 1000];
  const nextFrame = requestAnimationFrame.bind(window);
  const timers = new Map();
  // The chains that wait for a frame, and the one that is having its frame.
  const chains = new Set();
  let runningChain;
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
    win.requestAnimationFrame = (task) => {
      const chain = { since: runningChain?.since ?? now, length: (runningChain?.length ?? 0) + 1 };
      chains.add(chain);
      return request(async () => {
        chains.delete(chain);
        runningChain = chain;
        await fire(() => task(now));
        runningChain = undefined;
      });
    };
    const stamps = new WeakMap();
    Object.defineProperty(win.Event.prototype, "timeStamp", {
      get() {
        if (!stamps.has(this)) stamps.set(this, now);
        return stamps.get(this);
      },
    });
  }

  async function fire(task) {
    try {
      task();
    } catch (error) {
      reportError(error);
    }
    // Lets the promises that it settled run on.
    for (let turn = 0; turn < 8; turn++) await null;
  }

  function runningAnimations(roots) {
    const isTimed = (it) => it.timeline?.constructor.name === "DocumentTimeline";
    return roots.flatMap((root) => root.getAnimations()).filter((it) => isTimed(it) && it.playState === "running");
  }

  function moveTo(time, animations) {
    for (const animation of animations) animation.currentTime += (time - now) * animation.playbackRate;
    now = time;
  }

  // When the page next needs a frame: it has asked for one, or an animation ends, which it hears in one.
  function frameDue(animations) {
    const asked = ({ since, length }) => (length <= FIRST_FRAMES ? now : since + (FRAME_AGES.find((age) => since + age > now) ?? Infinity));
    const ends = ({ effect, currentTime, playbackRate }) => {
      const left = playbackRate > 0 ? effect.getComputedTiming().endTime - currentTime : currentTime;
      return now + Math.max(1, Math.ceil(left / Math.abs(playbackRate)));
    };
    return [...[...chains].map(asked), ...animations.map(ends)].reduce((a, b) => (b < a ? b : a), Infinity);
  }

  // Fires the timers and draws the frames that fall due, in order. What they start has to finish
  // before time moves on.
  async function advance(milliseconds, roots) {
    if (isRealPace) return idle.sleep(milliseconds);
    const [end, deadline] = [now + milliseconds, idle.deadline()];
    let [fired, drawn, waited, hasRun] = [0, 0, 0, false];
    while (fired < MOST_FIRINGS) {
      const [id, timer] = [...timers].reduce((a, b) => (b[1].due < a[1].due ? b : a), [0, { due: Infinity }]);
      const animations = runningAnimations(roots);
      const frameAt = drawn < MOST_FRAMES ? frameDue(animations) : Infinity;
      const due = Math.min(timer.due, frameAt);
      if (hasRun && due > now && (waited++ < MOST_WAITS || due > end)) {
        hasRun = false;
        await idle.reach(deadline);
        continue;
      }
      if (due > end) break;
      hasRun ||= due === frameAt || !timer.period || timer.period > ANIMATION_PERIOD;
      moveTo(Math.max(now, due), animations);
      if (due === frameAt) {
        drawn++;
        // Those that were cancelled, or whose frame is hidden, must not be waited for again.
        chains.clear();
        await frame();
      } else {
        fired++;
        if (timer.period) timer.due = now + timer.period;
        else timers.delete(id);
        await fire(timer.run);
      }
    }
    moveTo(end, runningAnimations(roots));
  }

  const frame = () => Promise.race([new Promise(nextFrame), idle.sleep(1000)]);
  return { install, advance, frame };
}
