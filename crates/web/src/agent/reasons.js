// What keeps a touch at a point from an element.
/* exported createReasons */

function createReasons(elements) {
  const { style, lineage, rect, contains, idOf } = elements;
  const NEUTRAL = {
    transform: "none", translate: "none", scale: "none", rotate: "none", opacity: "1", filter: "none",
    "backdrop-filter": "none", perspective: "none", isolation: "auto", "mix-blend-mode": "normal",
    "clip-path": "none", "will-change": "auto", contain: "none",
  };

  // The property by which it is a stacking context, if it is one.
  function stacksBy(element) {
    const own = style(element);
    const isItem = element.parentElement && /flex|grid/.test(style(element.parentElement).display);
    if (own.zIndex !== "auto" && (own.position !== "static" || isItem)) return "z-index";
    if (["fixed", "sticky"].includes(own.position)) return "position";
    return Object.keys(NEUTRAL).find((name) => own.getPropertyValue(name) !== NEUTRAL[name]);
  }

  // What stands for `element` where it is stacked against `other`.
  function layer(element, other) {
    const shared = new Set(lineage(other));
    const own = lineage(element).filter((it) => !shared.has(it));
    const outermost = own.findLast(stacksBy) ?? own.find((it) => style(it).position !== "static");
    if (!outermost) return undefined;
    const context = stacksBy(outermost);
    return { id: idOf(outermost), context, z: context === "z-index" ? parseInt(style(outermost).zIndex) : 0 };
  }

  // Outside its own box, an element is hit through a pseudo-element.
  function pseudoAt(element, point) {
    const isPlaced = (name) => style(element, name).content !== "none" && style(element, name).position !== "static";
    return contains(rect(element), point) ? undefined : ["::after", "::before"].find(isPlaced);
  }

  function covering(element, point) {
    const [top] = elements.stack(point);
    if (!top || top.matches("html, body")) return { kind: "beside", distance: 0 };
    return {
      kind: "covered",
      by: idOf(elements.control(top) && !lineage(element).includes(elements.control(top)) ? elements.control(top) : top),
      pseudo: pseudoAt(top, point),
      above: layer(top, element),
      below: layer(element, top),
    };
  }

  function distance(box, [x, y]) {
    return Math.hypot(Math.max(box.left - x, x - box.right, 0), Math.max(box.top - y, y - box.bottom, 0));
  }

  function whyNot(element, point) {
    if (!element) return { kind: "absent" };
    const all = lineage(element);
    const refusal = (kind, has, property) => {
      const by = all.findLast(has);
      return by && { kind, by: idOf(by), property };
    };
    const inherited = (kind, property, value) => {
      const has = (it) => style(it).getPropertyValue(property) === value;
      const count = all.findIndex((it) => !has(it));
      return has(element) && { kind, by: idOf(all.at(count < 0 ? -1 : count - 1)), property: `${property}: ${value}` };
    };
    const stack = elements.stack(point);
    const isHit = stack.length > 0 && lineage(stack[0]).includes(element);
    const disabled = element.matches(":disabled") && refusal("barred", (it) => it.hasAttribute("disabled"), "disabled");
    if (isHit) return disabled || undefined;
    const clips = (it) => it !== element && style(it).overflow !== "visible" && !it.matches("html, body");
    const clip = !stack.includes(element) && all.find((it) => clips(it) && !contains(rect(it), point));
    return (
      refusal("hidden", (it) => style(it).display === "none", "display: none") ||
      inherited("hidden", "visibility", "hidden") ||
      refusal("barred", (it) => it.inert, "inert") ||
      inherited("barred", "pointer-events", "none") ||
      (!contains(rect(element), point) && { kind: "beside", distance: distance(rect(element), point) }) ||
      (clip && { kind: "clipped", by: idOf(clip), property: `overflow: ${style(clip).overflow}` }) ||
      disabled ||
      covering(element, point)
    );
  }

  // The foremost control that is drawn under a point, other than the one that is hit.
  function nearMiss(point) {
    const hit = lineage(elements.stack(point)[0]);
    const isUnder = (it) => contains(rect(it), point) && elements.isShown(it);
    const under = elements.all().filter((it) => elements.isInteractive(it) && isUnder(it));
    return under.findLast((it) => !hit.includes(it) || it.matches(":disabled"));
  }

  return { whyNot, nearMiss, pseudoAt };
}
