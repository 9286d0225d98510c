// What touchtrace calls in a page. Positions come and go in the points of the screen.
/* global createIdle, createClock, createElements, createEvents, createReasons, createEdits, createLint */
/* exported startAgent */

function startAgent(isRealPace) {
  const binding = window.touchtraceSend;
  delete window.touchtraceSend;
  const idle = createIdle();
  if (window !== top) {
    try {
      top.touchtraceAgent.install(window);
    } catch {
      // A frame of another origin is hit as a whole.
    }
    return;
  }

  // In milliseconds: for what a page does by itself once loaded.
  const START = 1000;
  // A fling ends this many pixels further or less, depending on the machine's load.
  const FLING_NOISE = 400;
  const LONGEST_FLING = 5000;
  const { stringify } = JSON;
  const send = (message) => binding(stringify(message));
  const clock = createClock(isRealPace, idle);
  const elements = createElements(send);
  const events = createEvents(elements, send);
  const reasons = createReasons(elements);
  const edits = createEdits(elements, events);
  const { named, rect, idOf } = elements;
  let isFlinging = false;
  const inPage = (point) => point.map((it) => it / visualViewport.scale);

  async function pass(milliseconds) {
    await idle.reach(idle.deadline());
    await clock.advance(milliseconds, [document, ...elements.roots().slice(1)]);
    await clock.frame();
  }

  function find(query) {
    const pattern = new RegExp(`^${query.split(".*").map(RegExp.escape).join(".*")}$`, "i");
    const words = (it) => [idOf(it), it.getAttribute("id"), it.getAttribute("data-testid"), elements.label(it)];
    const fitting = elements.all().filter((it) => elements.isShown(it) && words(it).some((word) => word && pattern.test(word)));
    return fitting.findLast(elements.isInteractive) ?? fitting.at(-1);
  }

  // The part of `element` that `share` says, scrolled into sight if need be.
  function aimAt(element, share) {
    const point = (box = rect(element)) => [box.x + share[0] * box.width, box.y + share[1] * box.height];
    const isHit = () => elements.lineage(elements.stack(point())[0]).includes(element);
    const isCut = () => !elements.stack(point()).includes(element) || point()[1] >= visualViewport.height;
    const scrolls = (it) => it.matches("html") || /auto|scroll/.test(elements.style(it).overflow);
    const clip = named(reasons.whyNot(element, point())?.by);
    if (!isHit() && isCut() && (!clip || scrolls(clip))) element.scrollIntoView({ block: "center", inline: "nearest", behavior: "instant" });
    return point();
  }

  const agent = {
    install: (win) => [events, clock, elements].forEach((part) => part.install(win)),

    async settle() {
      await document.fonts.ready;
      await clock.frame();
      for (let part = 0; part < 4; part++) await pass(START / 4);
      elements.register();
    },

    // Readies the page for a gesture, and says where that lands and what stands in its way.
    async begin({ at, aim, follow, expected, patches }) {
      elements.register();
      const isPatched = edits.apply(patches);
      if (isPatched) await pass(START).then(clock.frame).then(elements.register);
      const aimed = aim ? find(aim) : follow && named(expected);
      const scrolls = events.scrolls();
      const point = aimed && elements.isShown(aimed) ? aimAt(aimed, aim ? [0.5, 0.5] : follow) : inPage(at);
      if (aimed) await clock.frame().then(() => events.scrolls() === scrolls || clock.frame());
      const [top] = elements.stack(point);
      const [under, victim] = [elements.control(top) ?? top, expected ? named(expected) : reasons.nearMiss(point)];
      const box = under && rect(under);
      events.begin();
      return {
        point,
        scale: visualViewport.scale,
        stops_fling: isFlinging,
        is_found: Boolean(aimed),
        under: idOf(under),
        share: box && [(point[0] - box.x) / (box.width || 1), (point[1] - box.y) / (box.height || 1)],
        victim: expected ?? idOf(victim),
        obstacle: expected || victim ? reasons.whyNot(victim, point) : undefined,
        touch_action: top && (elements.lineage(top).map((it) => elements.style(it).touchAction).find((it) => it !== "auto") ?? "auto"),
      };
    },

    pass: (milliseconds) => clock.advance(milliseconds, [document]),

    // A click may come a frame after the lift, and a fling runs in real time.
    // `offsets` are where an earlier run came to rest, and `may_cut` whether it had time to.
    async end({ pause, is_drag, offsets, may_cut }) {
      const [start, wasFlinging] = [idle.realNow(), isFlinging];
      const deadline = start + (may_cut ? pause : LONGEST_FLING);
      await Promise.race([clock.frame(), events.click()]);
      let still = is_drag && events.scrollers.size > 0 ? 0 : 2 + !is_drag;
      while (still < 3 && idle.realNow() < deadline) {
        const scrolls = events.scrolls();
        await clock.frame();
        still = events.scrolls() === scrolls ? still + 1 : 0;
      }
      isFlinging = still < 3 && events.scrollers.size > 0;
      for (const [id, [left, top]] of isFlinging ? [] : offsets) {
        const scroller = named(id);
        const noise = events.scrolled.has(scroller) && Math.hypot(scroller.scrollLeft - left, scroller.scrollTop - top);
        if (noise > 0 && noise < FLING_NOISE) {
          scroller.scrollTo({ left, top, behavior: "instant" });
          await clock.frame().then(clock.frame);
        }
      }
      await pass(isRealPace ? pause - (idle.realNow() - start) : pause);
      events.end(is_drag, wasFlinging);
      elements.register();
    },

    whyNot({ query, at }) {
      const element = named(query) ?? named(`#${query}`) ?? find(query);
      return element && [idOf(element), reasons.whyNot(element, inPage(at))];
    },

    declared({ at, expected }) {
      elements.register();
      const hit = elements.stack(inPage(at))[0];
      return edits.declared([...new Set([named(expected), hit].flatMap(elements.lineage))]);
    },

    markup(id) {
      const element = named(id);
      const like = element ? [...element.getRootNode().querySelectorAll(CSS.escape(element.localName))] : [];
      return element && { html: element.outerHTML, tag: element.localName, nth: like.indexOf(element), of: like.length, url: element.ownerDocument.URL };
    },

    named,
    hearIsLoading: idle.hear,
    lint: () => createLint(elements, reasons).findAll(),
  };
  Object.defineProperty(window, "touchtraceAgent", { value: agent });
  agent.install(window);
}
