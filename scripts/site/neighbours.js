// Gzip finds repeats only within 32 KB, so a program packs better when functions that look alike stand together.

const CODE_SECTION = 10;
const SNIPPET_BYTES = 6;
/** A snippet that more functions have is found nearby anyway. */
const MOST_OWNERS = 200;
const WINDOW_BYTES = 24_000;

/**
 * A LEB128 number, and the place after it.
 * @param {Buffer} bytes
 * @param {number} place
 * @returns {[number, number]}
 */
function readNumber(bytes, place) {
  const [rest, end] = bytes[place] < 128 ? [0, place + 1] : readNumber(bytes, place + 1);
  return [(bytes[place] & 127) + 128 * rest, end];
}

/** @type {(value: number) => number[]} */
const number = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...number(value >> 7)]);
/** @type {(bytes: number[] | Buffer) => number[]} */
const sized = (bytes) => [...number(bytes.length), ...bytes];

/** @param {Buffer} wasm */
function functionBodies(wasm) {
  let [size, start] = readNumber(wasm, 9);
  for (let id = wasm[8]; id !== CODE_SECTION; [size, start] = readNumber(wasm, start + size + 1)) id = wasm[start + size];
  let [count, place] = readNumber(wasm, start);
  return Array.from({ length: count }, () => {
    const [length, body] = readNumber(wasm, place);
    place = body + length;
    return wasm.toString("latin1", body, place);
  });
}

/**
 * Each next function is the one that shares most with those just before it.
 * @param {string[]} bodies
 */
function chain(bodies) {
  /** @type {Map<string, {owners: number[], nearby: number}>} */
  const known = new Map();
  const snippets = bodies.map((body, owner) => {
    const texts = new Set(Array.from(body.slice(SNIPPET_BYTES), (_, start) => body.slice(start, start + SNIPPET_BYTES)));
    return [...texts].map((text) => {
      const snippet = known.get(text) ?? { owners: [], nearby: 0 };
      known.set(text, snippet);
      snippet.owners.push(owner);
      return snippet;
    });
  });
  const shared = bodies.map(() => 0);
  /** @type {(body: number, change: number) => void} */
  const count = (body, change) => {
    for (const snippet of snippets[body].filter(({ owners }) => owners.length <= MOST_OWNERS)) {
      const gain = Math.sign(snippet.nearby + change) - Math.sign(snippet.nearby);
      snippet.nearby += change;
      if (gain) for (const owner of snippet.owners) shared[owner] += gain / snippet.owners.length;
    }
  };
  /** @param {number} body */
  const likeness = (body) => shared[body] / (bodies[body].length + 20);
  const [left, order] = [new Set(bodies.keys()), /** @type {number[]} */ ([])];
  for (let oldest = 0, filled = 0; left.size > 0; ) {
    const next = [...left].reduce((best, body) => (likeness(body) > likeness(best) ? body : best));
    left.delete(next);
    order.push(next);
    count(next, 1);
    for (filled += bodies[next].length; filled > WINDOW_BYTES && order[oldest] !== next; oldest += 1) {
      count(order[oldest], -1);
      filled -= bodies[order[oldest]].length;
    }
  }
  return order;
}

/**
 * Names the functions of a nameless program so that wasm-opt's `--reorder-functions-by-name` makes neighbours of like ones.
 * @param {Buffer<ArrayBuffer>} wasm
 */
export function namedByLikeness(wasm) {
  const imported = WebAssembly.Module.imports(new WebAssembly.Module(wasm)).filter(({ kind }) => kind === "function").length;
  /** @type {number[][]} */
  const names = [];
  for (const [rank, body] of chain(functionBodies(wasm)).entries()) {
    names[body] = [...number(imported + body), ...sized(Buffer.from(`f${100_000 + rank}`))];
  }
  const section = [...sized(Buffer.from("name")), 1, ...sized([...number(names.length), ...names.flat()])];
  return Buffer.concat([wasm, Buffer.from([0, ...sized(section)])]);
}
