// Taps a page through Playwright, at each `tap X Y` of a script, and prints how often it was clicked.
// Usage: node playwright.mjs NODE_MODULES BROWSER PAGE SCRIPT
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const [modules, executablePath, file, script] = process.argv.slice(2);
const { chromium } = createRequire(`${modules}/`)("playwright-core");
const browser = await chromium.launch({ executablePath });
const page = await browser.newPage({ viewport: { width: 390, height: 844 }, hasTouch: true });
await page.goto(pathToFileURL(file).href);
await page.evaluate("clicks = 0, addEventListener('click', () => clicks++)");
for (const [, x, y] of readFileSync(script, "utf8").matchAll(/^tap (\d+) (\d+)/gm)) {
  await page.touchscreen.tap(Number(x), Number(y));
}
console.log(await page.evaluate("new Promise((done) => requestAnimationFrame(() => done(clicks)))"));
await browser.close();
