// Tells what each touch comes to. It listens on windows only: a listener on an element would
// attract taps from nearby.
/* exported createEvents */

function createEvents(elements, send) {
  const { idOf, control, rect, lineage } = elements;
  const TOUCH_EVENTS = ["touchstart", "touchmove", "touchend", "click"];
  const [preventers, muted] = [new WeakMap(), new WeakMap()];
  // Those that have scrolled in this gesture, and in any.
  const [scrollers, scrolled] = [new Set(), new Set()];
  let [touched, clicked, isPanned, delivered] = [undefined, undefined, false, []];
  let nextClick = Promise.withResolvers();
  let scrolls = 0;

  // A closed shadow root shows only its host in an event's path.
  function targetOf(event) {
    const target = event.composedPath()[0];
    const isHidden = target.nodeType === 1 && !target.shadowRoot && elements.inner(target)?.host;
    const inside = isHidden && event.clientX !== undefined && elements.inner(target).elementFromPoint(event.clientX, event.clientY);
    return inside || (target.nodeType === 1 ? target : target.scrollingElement);
  }

  const act = (action, element) => element && send({ event: "action", action, sender: idOf(element) });
  const valueOf = (element) => ["aria-valuenow", "aria-checked"].map((it) => element.getAttribute(it)).join();

  const handlers = {
    pointerdown(event) {
      const target = targetOf(event);
      const element = control(target) ?? target;
      if (event.isPrimary) touched = { element, box: rect(element), value: valueOf(element) };
      send({ event: "hit", view: idOf(element), is_control: Boolean(control(target)) });
    },
    pointercancel(event) {
      isPanned = true;
      send({ event: "cancelled", view: idOf(control(targetOf(event)) ?? targetOf(event)) });
    },
    click(event) {
      clicked = control(targetOf(event));
      if (event.isTrusted) act("click", clicked);
      // In a later task, so that the page's own listeners have run.
      scheduler.postTask(nextClick.resolve);
      const now = touched && rect(touched.element);
      if (touched?.element.isConnected && !lineage(targetOf(event)).includes(touched.element)) {
        const distance = Math.hypot(now.x - touched.box.x, now.y - touched.box.y);
        if (distance >= 1) send({ event: "obstacle", obstacle: { kind: "shifted", distance } });
      }
    },
    input: (event) => act("change", targetOf(event)),
    focusin: (event) => elements.isTextEntry(targetOf(event)) && send({ event: "focus", view: idOf(targetOf(event)) }),
    scroll(event) {
      scrolls++;
      [scrollers, scrolled].forEach((set) => set.add(targetOf(event)));
    },
  };

  function install(win) {
    const listen = (type, handler) => win.addEventListener(type, handler, { capture: true, passive: true });
    Object.entries(handlers).forEach(([type, handler]) => listen(type, handler));
    TOUCH_EVENTS.forEach((type) => listen(type, (event) => delivered.push([event, event.composedPath()])));
    win.navigation?.addEventListener("navigate", () => act("navigate", clicked));
    win.open = () => (act("navigate", clicked), send({ event: "popup" }), null);

    for (const method of ["preventDefault", "stopPropagation"]) {
      const real = win.Event.prototype[method];
      win.Event.prototype[method] = function () {
        const by = this.currentTarget;
        if (muted.get(by)?.has(this.type)) return;
        if (method === "preventDefault") preventers.set(this, { by, trace: new Error().stack });
        real.call(this);
      };
    }
  }

  // The first listener that prevented a default. One that returns false leaves no stack.
  function prevention() {
    const [event, path] = delivered.find(([it]) => it.defaultPrevented && it.type !== "click") ?? [];
    if (!event) return undefined;
    const { by = path.find((it) => it[`on${event.type}`]), trace = "" } = preventers.get(event) ?? {};
    const [, url, line] = trace.match(/(https?:\/\/[^\s()]+?):(\d+):\d+/) ?? [];
    return { kind: "prevented", listener: event.type, by: by?.nodeType === 1 ? idOf(by) : undefined, url, line: Number(line) || undefined };
  }

  function begin() {
    [touched, clicked, isPanned, delivered] = [undefined, undefined, false, []];
    scrollers.clear();
    nextClick = Promise.withResolvers();
  }

  // What only shows once the browser is done with a gesture. Only a drag scrolls by itself.
  function end(isDrag, stopsFling) {
    if (touched && valueOf(touched.element) !== touched.value) act("change", touched.element);
    const obstacle = prevention();
    if (obstacle) send({ event: "obstacle", obstacle });
    for (const scroller of isDrag || stopsFling ? scrolled : []) {
      const isUnder = touched && lineage(touched.element).includes(scroller);
      const offset = [scroller.scrollLeft, scroller.scrollTop];
      const isDragged = Boolean(isDrag && isUnder && isPanned && scrollers.has(scroller));
      if (isDragged || stopsFling) send({ event: "scroll", view: idOf(scroller), offset, is_dragged: isDragged });
    }
  }

  return {
    install, begin, end, scrollers, scrolled,
    click: () => nextClick.promise,
    scrolls: () => scrolls,
    mute: (target, type) => muted.set(target, new Set(muted.get(target)).add(type)),
  };
}
