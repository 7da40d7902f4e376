// Links, their QR codes, and what opening one does.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { deflateSync } from "node:zlib";
import { App, counts, shows } from "./site.js";
import { inPage, site } from "./suite.js";

const FOREIGN =
  "type: nfa\nstart: начало\naccept: 終\ninput: αβ\nначало -> начало: α\nначало -> 終: β // σχόλιο";
const linkTo = (source) => `${site.url}#v=1&doc=${deflateSync(source).toString("base64url")}`;

async function share(app) {
  await app.press("Share");
  return app.role("textbox", "Link").inputValue();
}

inPage("a link and its QR code carry the document, word and step, in any script", async (app) => {
  await app.load(FOREIGN);
  await app.press("Step forward");
  const source = await app.source();
  const link = await share(app);
  await app.press("Show it large");
  const picture = await app.role("img", "QR code of the link").screenshot();
  await app.page.addScriptTag({ path: createRequire(import.meta.url).resolve("jsqr") });
  const scanned = await app.page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      return window.jsQR(
        context.getImageData(0, 0, image.width, image.height).data,
        image.width,
        image.height,
      ).data;
    },
    [...picture],
  );
  assert.equal(scanned, link);

  const visitor = await App.at(await (await site.browser.newContext()).newPage(), link);
  await shows(visitor.sentence, /^Read α and reached начало/);
  assert.equal(await visitor.source(), source);
  await visitor.page.context().close();
});

inPage("opening a link keeps the visitor's work, and a reload keeps their changes", async (app) => {
  await app.role("textbox", "Title").fill("My homework");
  await app.page.goto(linkTo(FOREIGN));
  await counts(app.states, 2);
  await app.press("Add state");
  await app.page.reload();
  await counts(app.states, 3);
  await app.press("Library");
  await app.role("button", /^My homework/).click();
  await counts(app.states, 4);
});

inPage("a cut-off link and one that inflates too far say so, and change nothing", async (app) => {
  await app.page.goto(linkTo(FOREIGN).slice(0, -9));
  await shows(app.page.getByRole("alert"), /cut off or damaged/);
  await app.page.goto(linkTo(Buffer.alloc(400 << 20, " ")));
  await shows(app.page.getByRole("alert"), /larger than the limit of 16 MB/);
  await counts(app.states, 4);
});

inPage("markup stays text in the app, the presenter, the preview and the snippets", async (app) => {
  const markup = '</delta-star>"><img src=x onerror=alert(1)>';
  const quoted = JSON.stringify(markup);
  await app.page.goto(
    linkTo(
      [
        "type: deck",
        `title: ${quoted}`,
        `slide: ${quoted}`,
        "type: nfa",
        `start: ${quoted}`,
        `input: ${quoted}`,
        `${quoted} -> q: ${quoted}`,
        `note: 0, 99 = ${quoted}`,
        `test: ${quoted}`,
      ].join("\n"),
    ),
  );
  await counts(app.states, 2);
  const hasNoImage = async (page) => counts(page.locator("img"), 0);
  for (const tab of ["Table", "Text", "Definition", "Diagram", "Tree", "Tests"])
    await app.tab(tab).then(() => hasNoImage(app.page));
  await app.press("Present");
  assert.equal(await app.page.locator(".caption").textContent(), markup);
  await app.keys("Escape");

  await share(app);
  assert.equal(await app.page.frameLocator("iframe").locator(".caption").textContent(), markup);
  const snippets = [await app.role("textbox", "Snippet").inputValue()];
  await app.tab("Iframe");
  snippets.push(await app.role("textbox", "Snippet").inputValue());
  await app.page.goto(`${site.url}course.html`);
  await app.page.setContent(snippets.join("\n"));
  for (const page of [app.page, app.page.frameLocator("iframe")]) {
    assert.equal(await page.locator(".caption").textContent(), markup);
    await hasNoImage(page);
  }
});
