// Finds the controls that can be seen and cannot be touched. It presses nothing.
/* exported createLint */

function createLint(elements, reasons) {
  const { style, lineage, rect, idOf } = elements;
  const SAMPLES = [[0.5, 0.5], [0.2, 0.25], [0.8, 0.25], [0.2, 0.75], [0.8, 0.75]];
  const PUT_AWAY = '[inert], [aria-hidden="true"], [aria-disabled="true"], [disabled], [class*="disabled" i]';
  const viewport = () => new DOMRect(0, 0, visualViewport.width, visualViewport.height);
  const isTransparent = (colour) => /^rgba\(.*, 0\)$|\/ 0\)$/.test(colour);
  const fadedBy = (element) => lineage(element).findLast((it) => style(it).opacity === "0");

  function hasTextAt(element, point) {
    const range = element.ownerDocument.createRange();
    return [...element.childNodes].some((node) => {
      range.selectNodeContents(node);
      const boxes = node.nodeType === 3 && node.data.trim() ? [...range.getClientRects()] : [];
      return boxes.some((box) => elements.contains(rect(element, box), point));
    });
  }

  function paintsAt(element, point) {
    const fills = (own) => !isTransparent(own.backgroundColor) || own.backgroundImage !== "none" || own.backdropFilter !== "none";
    const pseudo = reasons.pseudoAt(element, point);
    if (fadedBy(element)) return false;
    if (pseudo) return fills(style(element, pseudo));
    const decorations = ["::before", "::after"].map((name) => style(element, name)).filter((it) => it.content !== "none");
    const isMedia = element.matches("img, svg, svg *, canvas, video, embed, object") || (element.matches("iframe") && !element.contentDocument);
    return isMedia || [style(element), ...decorations].some(fills) || hasTextAt(element, point);
  }

  // Whether a touch on `cover` is meant to stand for one on `element`.
  function standsIn(cover, element) {
    const taker = elements.control(cover);
    const isField = taker?.matches("input, select, textarea, label") && (taker.control === element || element.control === taker || taker.parentElement.contains(element));
    return isField || (taker?.href && taker.href === element.href);
  }

  // What a finger meets at a point of `element`. Nothing, if the element cannot be seen there.
  function meet(element, point) {
    const stack = elements.stack(point);
    const at = stack.findIndex((it) => lineage(it).includes(element));
    if (at === 0 || (stack.length > 0 && standsIn(stack[0], element))) return { isReached: true };
    const obstacle = reasons.whyNot(element, point);
    const above = stack.slice(0, at < 0 ? stack.findIndex((it) => lineage(element).includes(it)) : at);
    const isSeen = elements.contains(viewport(), point) && !above.some((it) => paintsAt(it, point));
    const isBarred = at < 0 && obstacle?.kind === "barred" && isUnclipped(element, point);
    return isSeen && (at > 0 || isBarred) ? { point, obstacle, cover: at > 0 ? stack[0] : undefined } : undefined;
  }

  function isUnclipped(element, point) {
    return withStyle(element, "auto", () => elements.stack(point).includes(element));
  }

  // Tries something with `pointer-events` set on an element, and takes that back.
  function withStyle(element, value, attempt) {
    const before = element.getAttribute("style");
    element.style.setProperty("pointer-events", value, "important");
    const result = attempt();
    if (before === null) element.removeAttribute("style");
    else element.setAttribute("style", before);
    return result;
  }

  function sample(element) {
    const [first] = element.getClientRects();
    const { x, y, width, height } = rect(element, first);
    return SAMPLES.map(([across, down]) => meet(element, [x + across * width, y + down * height]));
  }

  // A bar that stays put covers an element only until the page is scrolled.
  function judge(element, seen) {
    let worst;
    for (const block of ["center", "start", "end"]) {
      element.scrollIntoView({ block, inline: "nearest", behavior: "instant" });
      const met = sample(element);
      const missed = met.filter((it) => it?.obstacle);
      if (met.some(Boolean)) seen.add(element);
      if (met[0]?.isReached) return undefined;
      if (met[0]?.obstacle && missed.length > SAMPLES.length / 2) {
        worst ??= finding(element, met[0], missed.length === SAMPLES.length);
      }
    }
    return worst;
  }

  function finding(element, { point, obstacle, cover }, isWhole) {
    const layers = lineage(cover).filter((it) => !lineage(element).includes(it));
    const faded = cover && fadedBy(cover);
    const culprit = faded ?? layers.findLast((it) => style(it).position !== "static") ?? cover ?? elements.named(obstacle.by);
    const isReached = () => lineage(elements.stack(point)[0]).includes(element);
    const dismisses = cover && !faded && elements.isInteractive(cover) && !cover.matches("a, button");
    return {
      view: idOf(element),
      obstacle,
      culprit: idOf(culprit),
      is_faded: Boolean(faded),
      is_whole: isWhole,
      may_be_meant: Boolean(dismisses) || (!cover && looksIdle(element)),
      is_mended: withStyle(culprit, cover ? "none" : "auto", isReached),
    };
  }

  // A current tab, a dimmed button or a field's label is often made to take no touches.
  function looksIdle(element) {
    const isDimmed = lineage(element).some((it) => Number(style(it).opacity) < 1);
    return isDimmed || element.matches('label, [readonly], [tabindex^="-"], [aria-current], .active, .active > *');
  }

  function findAll() {
    const isLive = (it) => elements.isShown(it) && !lineage(it).some((outer) => outer.matches(PUT_AWAY));
    const isOffered = (it) => Math.min(rect(it).width, rect(it).height) > 2;
    const targets = elements.all().filter((it) => elements.isInteractive(it) && isLive(it) && isOffered(it));
    const seen = new Set();
    const findings = targets.map((it) => judge(it, seen)).filter(Boolean);
    return { targets: seen.size, out_of_sight: targets.length - seen.size, findings };
  }

  return { findAll };
}
