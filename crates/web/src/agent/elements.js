// The page's elements, through shadow roots and frames: their ids, places and roles.
/* exported createElements */

function createElements(send) {
  const UNDRAWN = "head, script, style, link, meta, template, noscript, br";
  const WIDGETS = "button link checkbox radio switch tab menuitem menuitemcheckbox menuitemradio option slider spinbutton combobox textbox treeitem";
  const INTERACTIVE = [
    "a[href], area[href], button, input, select, textarea, summary",
    '[contenteditable]:not([contenteditable="false"]), [tabindex]:not([tabindex^="-"])',
    ...WIDGETS.split(" ").map((role) => `[role="${role}"]`),
  ].join();
  const TEXT_ENTRY = "textarea, select, [contenteditable], input:is(:not([type]), [type=text], [type=search], [type=email], [type=url], [type=tel], [type=password], [type=number])";
  // A framework's root listens for everything, and is no more interactive for it.
  const ROOT_LISTENERS = 20;
  const MOST_ELEMENTS = 50000;
  const [ids, shadows, listeners] = [new WeakMap(), new WeakMap(), new WeakMap()];
  const byId = new Map();
  const observer = new MutationObserver(() => (isStale = true));
  let isStale = true;
  let roots = [];

  function install(win) {
    const { attachShadow } = win.Element.prototype;
    win.Element.prototype.attachShadow = function (options) {
      isStale = true;
      return shadows.set(this, attachShadow.call(this, options)).get(this);
    };
    const { addEventListener } = win.EventTarget.prototype;
    win.EventTarget.prototype.addEventListener = function (type, ...rest) {
      if (this?.nodeType === 1) listen(this, type);
      return addEventListener.call(this, type, ...rest);
    };
    isStale = true;
  }

  const listen = (element, type) => listeners.set(element, new Set(listeners.get(element)).add(type));
  const inner = (element) => shadows.get(element) ?? element.shadowRoot ?? element.contentDocument;
  const host = (root) => root.host ?? root.defaultView?.frameElement;
  const owner = (element) => element.parentElement ?? host(element.getRootNode());
  const style = (element, pseudo) => element.ownerDocument.defaultView.getComputedStyle(element, pseudo);

  // The element and those that it is drawn in, from the inside out.
  function lineage(element) {
    const all = [];
    for (; element; element = element.assignedSlot ?? owner(element)) all.push(element);
    return all;
  }

  function origin(doc) {
    const frame = host(doc);
    if (!frame) return [0, 0];
    const { x, y } = rect(frame);
    return [x + frame.clientLeft, y + frame.clientTop];
  }

  function rect(element, own = element.getBoundingClientRect()) {
    const [x, y] = origin(element.ownerDocument);
    return new DOMRect(own.x + x, own.y + y, own.width, own.height);
  }

  const contains = (box, [x, y]) => x >= box.left && x < box.right && y >= box.top && y < box.bottom;

  // What takes touches at a point, the foremost first.
  function stack(point, root = document) {
    const [x, y] = origin(root.ownerDocument ?? root);
    const own = root.elementsFromPoint(point[0] - x, point[1] - y).filter((it) => it.getRootNode() === root);
    return own.flatMap((it) => (inner(it) ? [...stack(point, inner(it)), it] : [it]));
  }

  function listensFor(element, type) {
    return Boolean(element[`on${type}`] || listeners.get(element)?.has(type));
  }

  function isInteractive(element) {
    if (element.matches(INTERACTIVE) || element.control) return true;
    const isRoot = element.matches("html, body") || listeners.get(element)?.size > ROOT_LISTENERS;
    return !isRoot && ["click", "dblclick"].some((type) => listensFor(element, type));
  }

  const control = (element) => lineage(element).find(isInteractive);

  function isShown(element) {
    const { width, height } = element.getBoundingClientRect();
    const frame = host(element.ownerDocument);
    const isVisible = element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
    return isVisible && width > 0 && height > 0 && (!frame || isShown(frame));
  }

  function label(element) {
    const hasText = isInteractive(element) || element.childElementCount === 0;
    const text = [
      element.getAttribute("aria-label"),
      hasText && !element.matches("select, textarea") && element.textContent,
      element.matches("[type=submit], [type=button]") && element.value,
      ...["alt", "title", "placeholder"].map((name) => element.getAttribute(name)),
    ];
    return text.find((it) => it?.trim?.())?.trim().replace(/\s+/g, " ").slice(0, 60).toWellFormed();
  }

  // Selectors that may match it alone, the most lasting first.
  function selectors(element) {
    const tag = CSS.escape(element.localName);
    const attributes = ["data-testid", "name", "aria-label", "href"]
      .filter((name) => element.getAttribute(name)?.length < 60)
      .map((name) => `${tag}[${name}=${JSON.stringify(element.getAttribute(name))}]`);
    const id = element.getAttribute("id");
    const classes = [...element.classList].map((name) => `${tag}.${CSS.escape(name)}`);
    return [...(id ? [`#${CSS.escape(id)}`] : []), ...attributes, ...classes, tag];
  }

  function position(element) {
    const like = [...element.parentNode.children].filter((it) => it.localName === element.localName);
    const nth = like.length > 1 ? `:nth-of-type(${like.indexOf(element) + 1})` : "";
    const parent = element.parentElement ? ids.get(element.parentElement).split(" >>> ").pop() : ":host";
    return `${parent} > ${CSS.escape(element.localName)}${nth}`;
  }

  function kind(element) {
    if (element.matches(TEXT_ENTRY)) return "text-field";
    if (element.matches("[type=range], [role=slider]")) return "slider";
    if (isInteractive(element)) return "button";
    if (element.matches("img, svg, canvas, video")) return "image";
    return element.childElementCount === 0 && label(element) ? "label" : "view";
  }

  function describe(element) {
    const { x, y, width, height } = rect(element);
    const layers = lineage(element).map((it) => style(it)).filter((it) => it.position !== "static");
    const { scale } = visualViewport;
    return {
      id: ids.get(element),
      parent: ids.get(owner(element)),
      tag: element.localName,
      identifier: element.getAttribute("id") || element.getAttribute("data-testid"),
      label: label(element),
      frame: [x, y, width, height].map((it) => it * scale),
      kind: kind(element),
      is_shown: isShown(element),
      is_positioned: style(element).position !== "static",
      takes_touches: style(element).pointerEvents !== "none",
      layer: layers.length && 1 + (parseInt(layers.findLast((it) => it.zIndex !== "auto")?.zIndex) || 0),
    };
  }

  function nameAll(root, prefix, fresh) {
    roots.push(root);
    observer.observe(root, { childList: true, subtree: true });
    const all = [...root.querySelectorAll("*")];
    if (all.length > MOST_ELEMENTS) throw new Error(`it has more than ${MOST_ELEMENTS} elements, the limit`);
    const matches = new Map();
    for (const selector of all.flatMap(selectors)) matches.set(selector, (matches.get(selector) ?? 0) + 1);
    for (const element of all.filter((it) => !it.closest(UNDRAWN))) {
      if (!ids.has(element)) {
        const unique = selectors(element).find((it) => matches.get(it) === 1);
        let selector = unique ?? position(element);
        // An element that has moved keeps the id that it got first.
        while (byId.get(prefix + selector)?.isConnected) selector += ":is(*)";
        const id = (prefix + selector).toWellFormed();
        ids.set(element, id);
        byId.set(id, element);
        fresh.push(element);
      }
      if (inner(element)) nameAll(inner(element), `${ids.get(element)} >>> `, fresh);
    }
  }

  // Gives ids to the elements that are new, and tells of them.
  function register() {
    if (!isStale && observer.takeRecords().length === 0) return;
    const fresh = [];
    [isStale, roots] = [false, []];
    nameAll(document, "", fresh);
    if (fresh.length) send({ event: "elements", elements: fresh.map(describe) });
  }

  function idOf(element) {
    if (element && !ids.has(element)) register();
    return lineage(element).map((it) => ids.get(it)).find(Boolean);
  }

  return {
    install, listen, listensFor, inner, host, owner, style, lineage, rect, contains, stack, control, label,
    isInteractive, isShown, register, idOf,
    isTextEntry: (element) => element.matches(TEXT_ENTRY),
    named: (id) => (byId.get(id)?.isConnected ? byId.get(id) : undefined),
    all: () => [...byId.values()].filter((it) => it.isConnected),
    roots: () => roots.filter((root) => root.isConnected && (root.host || root.defaultView)),
  };
}
