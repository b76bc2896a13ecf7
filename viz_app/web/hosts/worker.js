// The Web Worker: it loads Pyodide and our packages, and then answers requests. See python.js.
// The worker fetches every file itself, to report progress, keep a cache, and need no MIME types.

/** @typedef {{toJs(): Uint8Array<ArrayBuffer>}} Bytes */
/** @typedef {Record<"compiled_packages" | "compiled_library", () => Iterable<Bytes | undefined>>} Start */
/** @typedef {{answer(request: string): string, go_on(): string | undefined}} WorkerHost */

const HEAD_START_MS = 30; // for a quick second request, before the whole storyboard is begun
const QUIET_MS = 500;
let busyAt = 0; // when a request, or a slice of its storyboard, was last done

const pause = (ms = 0) => new Promise((resume) => setTimeout(resume, ms));

/** @type {(data: ArrayBuffer, file: Pinned) => Promise<boolean>} */
async function isWhole(data, [, size, digest]) {
  if (!crypto.subtle) return data.byteLength === size; // plain HTTP has no digests
  const bytes = new Uint8Array(await crypto.subtle.digest("SHA-256", data));
  return [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("") === digest;
}

/** @type {(address: string, file: Pinned, store: Cache | null, heard: (bytes: number) => void) => Promise<ArrayBuffer>} */
async function fetchFile(address, file, store, heard) {
  const kept = await (await store?.match(address))?.arrayBuffer();
  if (kept && (await isWhole(kept, file))) {
    heard(kept.byteLength);
    return kept;
  }
  let fault = "";
  // The browser's own cache may hold a copy that was damaged on the host.
  for (const cache of /** @type {RequestCache[]} */ (["force-cache", "reload"])) {
    const response = await fetch(address, { cache }).catch(() => null);
    const counter = new TransformStream({
      transform(chunk, stream) {
        heard(chunk.byteLength);
        stream.enqueue(chunk);
      },
    });
    const body = response?.ok ? response.body?.pipeThrough(counter) : null;
    const data = await new Response(body).arrayBuffer().catch(() => null);
    if (!response || !data) fault = "did not arrive. Check the connection, and reload.";
    else if (!response.ok) fault = `is not served: the host answers ${response.status}.`;
    else fault = "is not as it was published. Reload; or else it must be copied to the host again.";
    if (!data || !(await isWhole(data, file))) continue;
    store?.put(address, new Response(data)).catch(() => {});
    return data;
  }
  throw new URIError(`The file ${file[0]} ${fault}`);
}

/** @param {{base: string, files: Record<string, Pinned>}} site */
async function boot({ base, files }) {
  const addressOf = (/** @type {Pinned} */ [path, , digest]) => `${new URL(path, base)}?${digest}`;
  const addresses = Object.values(files).map(addressOf);
  const compiledAt = ["packages.zip", "python_stdlib.zip"].map(
    (name) => `${addressOf(files[name])}-compiled`,
  );
  const name = `feasible-flow ${new URL(".", base).pathname}`;
  const store = (await globalThis.caches?.open(name).catch(() => null)) ?? null;
  for (const old of (await store?.keys()) ?? []) {
    if (![...addresses, ...compiledAt].includes(old.url)) await store?.delete(old);
  }
  const total = Object.values(files).reduce((sum, [, size]) => sum + size, 0);
  let done = 0;
  const heard = (/** @type {number} */ bytes) => {
    done += bytes;
    postMessage({ progress: 0.6 * Math.min(1, done / total) });
  };
  const fetched = Object.entries(files).map(async ([name, file]) => [
    name,
    await fetchFile(addressOf(file), file, store, heard),
  ]);
  /** @type {Record<string, ArrayBuffer>} */
  const data = Object.fromEntries(await Promise.all(fetched));
  const [packages, library] = await Promise.all(
    compiledAt.map(async (address) => (await store?.match(address))?.arrayBuffer()),
  );
  data["python_stdlib.zip"] = library ?? data["python_stdlib.zip"];

  const load = (/** @type {string} */ name) =>
    import(URL.createObjectURL(new Blob([data[name]], { type: "text/javascript" })));
  globalThis.fetch = async (address) =>
    new Response(data[`${address}`.split("/").at(-1) ?? ""], {
      headers: { "Content-Type": "application/wasm" },
    });
  await WebAssembly.compile(data["pyodide.asm.wasm"]); // Pyodide would hang on its failure
  const pyodide = await (await load("pyodide.mjs")).loadPyodide({
    indexURL: base,
    createPyodideModule: (await load("pyodide.asm.mjs")).default,
  });
  postMessage({ progress: 0.8 });
  for (const zip of [data["packages.zip"], packages]) {
    if (zip) pyodide.unpackArchive(zip, "zip", { extractDir: "/site" });
  }
  pyodide.runPython("import sys; sys.path.insert(0, '/site')");
  const start = pyodide.pyimport("viz_app.static_site.start");
  if (!(packages && library)) keepBytecode(start, store, compiledAt).catch(() => {});
  return start.new_host();
}

/** Only while the user has asked for nothing lately.
 * @type {(start: Start, store: Cache | null, addresses: string[]) => Promise<void>} */
async function keepBytecode(start, store, addresses) {
  await pause(QUIET_MS);
  for (const [i, slices] of [start.compiled_packages(), start.compiled_library()].entries()) {
    for (const zip of slices) {
      if (zip) await store?.put(addresses[i], new Response(zip.toJs()));
      await pause();
      while (performance.now() - busyAt < QUIET_MS) await pause(QUIET_MS);
    }
  }
}

/** The whole storyboard, in slices. A newer request gets in between two, and drops the rest.
 * @type {(host: WorkerHost, request: number) => Promise<void>} */
async function finish(host, request) {
  await pause(HEAD_START_MS);
  for (; request === requests; await pause()) {
    const whole = host.go_on();
    busyAt = performance.now();
    if (whole) postMessage({ whole });
    if (whole === undefined) return;
  }
}

/** @type {Promise<WorkerHost> | undefined} */
let booting;
let requests = 0;
let forbidden = ""; // the directive of a host's policy that has stopped something
addEventListener("securitypolicyviolation", ({ effectiveDirective }) => {
  forbidden ||= effectiveDirective;
});
addEventListener("message", async ({ data }) => {
  try {
    const request = ++requests;
    booting ??= boot(data);
    const host = await booting;
    postMessage({ answer: typeof data === "string" ? host.answer(data) : "{}" });
    busyAt = performance.now();
    await finish(host, request);
  } catch (error) {
    const { name, message } = /** @type {Error} */ (error);
    await pause(100); // for a policy's report
    postMessage({ failure: forbidden ? ["Policy", forbidden] : [name, message] });
  }
});
