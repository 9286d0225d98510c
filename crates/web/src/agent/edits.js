// What a page declares at one moment, and changes to that. The browser does the parsing.
/* exported createEdits */

function createEdits(elements, events) {
  const { idOf, named } = elements;
  const STATES = /::?(before|after)\b|::[\w-]+(\([^)]*\))?|:(hover|active|focus(-within|-visible)?)\b/g;
  const LISTENED = ["click", "dblclick"];
  const applied = new Set();

  // By the names that the browser writes them with, so shorthands stay whole.
  function declarations(style) {
    const parts = style.cssText.match(/(?:"(?:\\.|[^"\\])*"|[^;"])+/g) ?? [];
    return Object.fromEntries(parts.map((part) => part.split(/:(.*)/s, 2).map((it) => it.trim())));
  }

  function* rulesOf(holder, context) {
    let rules;
    try {
      rules = holder.cssRules ?? holder.styleSheet?.cssRules ?? [];
    } catch {
      // A sheet from another origin cannot be read.
      return;
    }
    for (const rule of rules) {
      if (rule.media?.length && !matchMedia(rule.media.mediaText).matches) continue;
      if (rule.selectorText && rule.style) yield { rule, context };
      yield* rulesOf(rule, rule.selectorText ? [...context, rule.selectorText] : context);
    }
  }

  function* styleRules(root) {
    for (const sheet of [...root.styleSheets, ...root.adoptedStyleSheets].filter((it) => !it.disabled)) {
      for (const { rule, context } of rulesOf(sheet, [])) {
        const nest = (outer, selector) => selector.replaceAll("&", `:is(${outer})`);
        yield { rule, selector: [...context, rule.selectorText].reduce(nest) };
      }
    }
  }

  function firstMatch(root, selector, suspects) {
    const plain = selector.replace(STATES, "") || "*";
    try {
      if (plain === ":host") return root.host;
      return suspects.find((it) => it.getRootNode() === root && it.matches(plain)) ?? root.querySelector(plain);
    } catch {
      return undefined;
    }
  }

  // `suspects` are the elements that a gesture has to do with, the likeliest first.
  function declared(suspects) {
    const rules = elements.roots().flatMap((root) =>
      [...styleRules(root)].map(({ rule, selector }) => ({
        host: idOf(elements.host(root)),
        selector,
        matches: idOf(firstMatch(root, selector, suspects)),
        declarations: declarations(rule.style),
      })),
    );
    const describe = (element) => ({
      id: idOf(element),
      parent: idOf(elements.owner(element)),
      attributes: Object.fromEntries([...element.attributes].map((it) => [it.name, it.value])),
      style: element.style ? declarations(element.style) : {},
      text: element.childElementCount === 0 ? element.textContent.toWellFormed() : undefined,
      listeners: LISTENED.filter((type) => !element.hasAttribute(`on${type}`) && elements.listensFor(element, type)),
    });
    const inOrder = elements.roots().flatMap((root) => [...root.querySelectorAll("*")]);
    const known = inOrder.filter((it) => named(idOf(it)) === it);
    return { rules, elements: known.map(describe), suspects: suspects.map(idOf) };
  }

  function declare(style, property, value) {
    const [plain, priority] = (value ?? "").split(/\s*!(?=important$)/);
    style.setProperty(property, plain, priority);
  }

  const operations = {
    rule(host, { selector, property, value }) {
      const root = host ? elements.inner(host) : document;
      const own = [...styleRules(root)].filter((it) => it.selector === selector).map((it) => it.rule.style);
      own.forEach((style) => style.removeProperty(property));
      if (own.length) return declare(own.at(-1), property, value);
      const sheet = new (root.defaultView ?? root.ownerDocument.defaultView).CSSStyleSheet();
      sheet.replaceSync(`${selector} { ${property}: ${value} }`);
      root.adoptedStyleSheets.push(sheet);
    },
    style: (element, { property, value }) => declare(element.style, property, value),
    attribute: (element, { name, value }) => (value === null ? element.removeAttribute(name) : element.setAttribute(name, value)),
    text: (element, { text }) => (element.textContent = text),
    remove: (element) => element.remove(),
    unwrap: (element) => element.replaceWith(...element.childNodes),
    insert: (parent, { next, html }) => (named(next) ?? parent).insertAdjacentHTML(named(next) ? "beforebegin" : "beforeend", html),
    order: (parent, { children }) => children.map(named).forEach((child) => child?.parentNode.append(child)),
    mute(element, { listener }) {
      for (const target of element ? [element] : [window, document]) events.mute(target, listener);
    },
    listen: (element, { listener }) => elements.listen(element, listener),
  };

  // Each patch is made once, as soon as its element is there. Says whether any was.
  function apply(patches) {
    const due = patches.filter((patch) => !applied.has(JSON.stringify(patch)) && (!patch.id || named(patch.id)));
    for (const patch of due) {
      applied.add(JSON.stringify(patch));
      if (!patch.id || named(patch.id)) operations[patch.op](named(patch.id), patch);
    }
    return due.length > 0;
  }

  return { declared, apply };
}
