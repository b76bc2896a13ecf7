// The Web Worker: it loads Pyodide and our packages, and then answers requests. See python.js.
// The worker fetches every file itself, to report progress, keep a cache, and need no MIME types.

/** @typedef {{toJs(): Uint8Array<ArrayBuffer>}} Bytes */
/** @typedef {Record<"compiled_packages" | "compiled_library", () => Iterable<Bytes | undefined>>} Start */
/** @typedef {{answer(request: string): string, go_on(): string | undefined}} WorkerHost */

const HEAD_START_MS = 30; // wait this long for another request before building the whole storyboard
const IDLE_MS = 500;
let busyAt = 0; // when the worker last answered a request or built a slice of a storyboard

const pause = (ms = 0) => new Promise((resume) => setTimeout(resume, ms));

/** @type {(data: ArrayBuffer, file: SiteFile) => Promise<boolean>} */
async function isIntact(data, [, size, digest]) {
  if (!crypto.subtle) return data.byteLength === size; // browsers offer no SHA-256 on plain HTTP
  const bytes = new Uint8Array(await crypto.subtle.digest("SHA-256", data));
  return [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("") === digest;
}

/** Return a file from the browser's Cache Storage, or else download, check and store it.
 * The `integrity` option of `fetch` would hide the progress, and the reason for a failure.
 * @type {(address: string, file: SiteFile, store: Cache | null, onBytes: (count: number) => void) => Promise<ArrayBuffer>} */
async function fetchFile(address, file, store, onBytes) {
  const stored = await (await store?.match(address))?.arrayBuffer();
  if (stored && (await isIntact(stored, file))) {
    onBytes(stored.byteLength);
    return stored;
  }
  // The HTTP cache may hold a damaged copy, but on plain HTTP it is the only cache there is.
  const cache = store ? "no-cache" : "default";
  const response = await fetch(address, { cache }).catch(() => null);
  const counter = new TransformStream({
    transform(chunk, stream) {
      onBytes(chunk.byteLength);
      stream.enqueue(chunk);
    },
  });
  const body = response?.body?.pipeThrough(counter);
  const data = await new Response(body).arrayBuffer().catch(() => null);
  const failure = (/** @type {string} */ reason) => new URIError(`The file ${file[0]} ${reason}`);
  if (!response || !data) throw failure("did not arrive. Check the connection, and reload.");
  if (!response.ok) throw failure(`is not served: the host answers ${response.status}.`);
  if (!(await isIntact(data, file))) {
    throw failure(
      "is not as it was published. Reload; or else it must be copied to the host again.",
    );
  }
  store?.put(address, new Response(data)).catch(() => {});
  return data;
}

/** Load Pyodide and this project's packages, and return the Python object that answers requests.
 * @param {{base: string, files: Record<string, SiteFile>}} site */
async function boot({ base, files }) {
  // With the checksum in the address, no cache can serve an earlier version of a file.
  const addressOf = (/** @type {SiteFile} */ [path, , digest]) =>
    `${new URL(path, base)}?${digest}`;
  const addresses = Object.values(files).map(addressOf);
  const bytecodeAddresses = ["packages.zip", "python_stdlib.zip"].map(
    (name) => `${addressOf(files[name])}-compiled`,
  );
  const name = `feasible-flow ${new URL(".", base).pathname}`;
  const store = (await globalThis.caches?.open(name).catch(() => null)) ?? null;
  for (const old of (await store?.keys()) ?? []) {
    if (![...addresses, ...bytecodeAddresses].includes(old.url)) await store?.delete(old);
  }
  const total = Object.values(files).reduce((sum, [, size]) => sum + size, 0);
  let done = 0;
  const onBytes = (/** @type {number} */ bytes) => {
    done += bytes;
    postMessage({ progress: 0.6 * Math.min(1, done / total) });
  };
  const fetched = Object.entries(files).map(async ([name, file]) => [
    name,
    await fetchFile(addressOf(file), file, store, onBytes),
  ]);
  /** @type {Record<string, ArrayBuffer>} */
  const data = Object.fromEntries(await Promise.all(fetched));
  const [packages, library] = await Promise.all(
    bytecodeAddresses.map(async (address) => (await store?.match(address))?.arrayBuffer()),
  );
  data["python_stdlib.zip"] = library ?? data["python_stdlib.zip"];

  const load = (/** @type {string} */ name) =>
    import(URL.createObjectURL(new Blob([data[name]], { type: "text/javascript" })));
  // Pyodide fetches its own files. Give it the copies that have been checked.
  globalThis.fetch = async (address) =>
    new Response(data[`${address}`.split("/").at(-1) ?? ""], {
      headers: { "Content-Type": "application/wasm" },
    });
  await WebAssembly.compile(data["pyodide.asm.wasm"]); // Pyodide would hang if this failed inside it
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
  if (!(packages && library)) storeBytecode(start, store, bytecodeAddresses).catch(() => {});
  return start.new_host();
}

/** Compile the Python sources and store the bytecode for the next visit, while the user is idle.
 * @type {(start: Start, store: Cache | null, addresses: string[]) => Promise<void>} */
async function storeBytecode(start, store, addresses) {
  await pause(IDLE_MS);
  for (const [i, slices] of [start.compiled_packages(), start.compiled_library()].entries()) {
    for (const zip of slices) {
      if (zip) await store?.put(addresses[i], new Response(zip.toJs()));
      await pause();
      while (performance.now() - busyAt < IDLE_MS) await pause(IDLE_MS);
    }
  }
}

/** Build all the frames of a run in batches, and post them to the page, unless a new request comes.
 * @type {(host: WorkerHost, request: number) => Promise<void>} */
async function buildWhole(host, request) {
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
let violatedDirective = ""; // the first directive of the content security policy that was violated
addEventListener("securitypolicyviolation", ({ effectiveDirective }) => {
  violatedDirective ||= effectiveDirective;
});
addEventListener("message", async ({ data }) => {
  try {
    const request = ++requests;
    booting ??= boot(data);
    const host = await booting;
    postMessage({ answer: typeof data === "string" ? host.answer(data) : "{}" });
    busyAt = performance.now();
    await buildWhole(host, request);
  } catch (error) {
    const { name, message } = /** @type {Error} */ (error);
    await pause(100); // a policy violation is reported just after the error that it causes
    postMessage({ failure: violatedDirective ? ["Policy", violatedDirective] : [name, message] });
  }
});
