// An audit that has gone blind would pass every page, so each is shown a fault.

import assert from "node:assert/strict";
import { test } from "node:test";
import { accessibility, keyboard, sidewaysScroll, validity } from "./audits.js";
import { origin, visit } from "./portal.js";

test("the audits find planted faults", () => visit({ bypassCSP: true }, "/help", async (page) => {
  await page.locator("main").evaluate((main) => {
    main.innerHTML = `<h1 style="width: 200vw; color: #ddd">Faults</h1><span><p>Misplaced</p></span>
      <a href="/a" tabindex="-1">Skipped</a> <a href="/b" style="outline: none">Ringless</a> <a href="/c" class="unseen">Unseen</a>`;
  });
  assert.match(String(await accessibility(page)), /color-contrast: h1/);
  assert.match(String(await validity(await page.content())), /element-permitted-content/);
  assert.match(String(await sidewaysScroll(page)), /^html is \d+ pixels wide/);
  assert.match(String(await keyboard(page)), /^No focus ring.*Ringless.*Out of sight.*Unseen.*Not reached.*Skipped/);
}));

test("a breach of the content security policy fails a visit", () => assert.rejects(
  visit({}, "/help", async (page) => {
    await Promise.all([page.waitForEvent("console"), page.evaluate(() => document.body.setAttribute("style", "color: red"))]);
  }),
  /Content Security Policy/,
));

test("a request to another host fails a visit", () => assert.rejects(
  visit({}, "/help", async (page) => {
    // The same server by another name.
    await page.goto(`${origin.replace("127.0.0.1", "localhost")}/help`);
  }),
  /A request for http:\/\/localhost/,
));
