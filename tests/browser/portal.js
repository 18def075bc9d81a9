// The sample site and a browser, for the length of one test file.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { after, before } from "node:test";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const PATIENCE_MS = 15_000;

export let origin = "";
/** @type {import("node:child_process").ChildProcess} */
let server;
/** @type {import("playwright-core").Browser} */
let browser;

before(async () => {
  assert.ok(process.env.VITRINE, "Start the tests with tests/browser/run BINARY.");
  server = spawn(process.env.VITRINE, ["demo", "--listen", "127.0.0.1:0"], { stdio: ["ignore", "ignore", "pipe"] });
  origin = await new Promise((resolve, reject) => {
    let log = "";
    server.stderr.on("data", (text) => {
      const address = (log += text).match(/Serving .* at (http:\S+)\/\s/);
      if (address) resolve(address[1]);
    });
    server.on("error", reject).on("close", () => reject(new Error(`The server stopped:\n${log}`)));
  });
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
}, { timeout: 60_000 });

after(async () => {
  await browser?.close();
  if (server?.kill()) await once(server, "exit");
});

/**
 * Acts as a new visitor. Fails too if any tab logs an error, asks another host for anything or is given a cookie.
 * @param {import("playwright-core").BrowserContextOptions & {status?: number}} options `status` is that of the first page.
 * @param {string} address
 * @param {(page: Page) => Promise<void>} act
 */
export async function visit({ status = 200, ...options }, address, act) {
  const start = new URL(address, origin);
  const context = await browser.newContext({ baseURL: origin, viewport: { width: 1280, height: 900 }, ...options });
  const faults = [];
  context.setDefaultTimeout(PATIENCE_MS);
  context.on("weberror", (fault) => faults.push(String(fault.error())));
  context.on("console", (message) => {
    // Chromium logs an error page's own status.
    const isExpected = message.location().url === start.href && message.text().includes(`status of ${status}`);
    if (message.type() === "error" && !isExpected) faults.push(`${message.text()} (${message.location().url})`);
  });
  context.on("request", (request) => {
    const url = new URL(request.url());
    if (url.protocol.startsWith("http") && ![origin, start.origin].includes(url.origin)) faults.push(`A request for ${url}`);
  });
  try {
    const page = await context.newPage();
    assert.equal((await page.goto(start.href)).status(), status);
    await act(page);
    assert.deepEqual(faults, []);
    assert.deepEqual(await context.cookies(), []);
  } finally {
    await context.close();
  }
}

/**
 * Does something that leads to another page, and waits for that page.
 * @param {Page} page
 * @param {() => Promise<void>} act
 */
export async function leave(page, act) {
  await Promise.all([page.waitForEvent("load"), act()]);
}

/** @param {import("playwright-core").Locator} control */
export function follow(control) {
  return leave(control.page(), () => control.click());
}

/**
 * @param {Page | import("playwright-core").Locator} within
 * @param {string | RegExp} name
 */
export function link(within, name) {
  return within.getByRole("link", { name, exact: true });
}

/**
 * @param {Page | import("playwright-core").Locator} within
 * @param {string} name
 */
export function button(within, name) {
  return within.getByRole("button", { name, exact: true });
}

/** @param {Page} page */
export function heading(page) {
  return page.getByRole("heading", { level: 1 }).textContent();
}
