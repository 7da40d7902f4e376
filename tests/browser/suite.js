// Gives each test of a file its own browser profile, and fails it if the page reports an error.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch } from "./site.js";

export const site = await launch();
after(() => site.close());

export function inPage(name, body, options, prepare) {
  test(name, async () => {
    const app = await site.open(options, prepare);
    try {
      await body(app);
      assert.deepEqual(app.errors, []);
    } finally {
      await app.page.context().close();
    }
  });
}
