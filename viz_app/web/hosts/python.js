// Runs Python in a Web Worker, which answers requests in order. See viz_app/static_site/host.py.

const OLD_BROWSER =
  "This browser cannot run the playground’s Python. Use a current Firefox, Chrome, Edge or Safari.";
const ON_DISK =
  "The playground needs a web address, and cannot run from a file on disk. Put the folder on a " +
  "web host, or run “python3 -m http.server” in it and open localhost:8000.";

/** Turn an error from the Web Worker that runs Python into a message for the user.
 * @type {(failure: [name: string, message: string]) => string} */
function describeError([name, message]) {
  if (name === "URIError") return message;
  if (name === "Policy") {
    return (
      `The host’s content security policy forbids what Python needs (${message}). ` +
      "Whoever published this page must relax it, or use another host."
    );
  }
  const old = ["CompileError", "SyntaxError", "ReferenceError"].includes(name);
  return old ? OLD_BROWSER : `Python has stopped (${name}). Reload to start it again.`;
}

export class Python {
  /**
   * @param {PageSetup} setup
   * @param {(share: number) => void} progress
   */
  constructor({ worker, files }, progress) {
    /** @type {[resolve: (answer: string) => void, reject: (error: Error) => void][]} */
    this.waiting = [];
    /** @type {(whole: Whole | {error: string}) => void} */
    this.onWhole = () => {};
    this.failure = location.protocol === "file:" ? ON_DISK : "";
    if (!globalThis.WebAssembly || !globalThis.Worker) this.failure ||= OLD_BROWSER;
    if (!this.failure) {
      const source = URL.createObjectURL(new Blob([worker], { type: "text/javascript" }));
      addEventListener("securitypolicyviolation", ({ effectiveDirective: rule }) => {
        if (rule === "worker-src") this.stop(describeError(["Policy", rule]));
      });
      this.worker = new Worker(source, { type: "module" });
      // Wait a moment, since a policy violation may be reported after the error that it causes.
      this.worker.addEventListener("error", () => setTimeout(() => this.stop(OLD_BROWSER), 200));
      this.worker.addEventListener("message", ({ data }) => {
        if (data.failure) this.stop(describeError(data.failure), data.failure[0]);
        else if (data.whole) this.onWhole(JSON.parse(data.whole));
        else if (data.answer) this.waiting.shift()?.[0](data.answer);
        else progress(data.progress);
      });
    }
    this.ready = this.post({ base: new URL(".", location.href).href, files });
  }

  /** @type {(message: unknown) => Promise<string>} */
  post(message) {
    if (this.failure) return Promise.reject(new Error(this.failure));
    this.worker?.postMessage(message);
    return new Promise((...settle) => this.waiting.push(settle));
  }

  /** Call a `Host` method in the Python worker. @param {string} method @param {...unknown} args */
  async ask(method, ...args) {
    const answer = JSON.parse(await this.post(JSON.stringify([method, ...args])));
    if (answer.error) throw new Error(answer.error);
    return answer;
  }

  /** Terminate the Python worker, and reject every unanswered request with the given reason.
   * @type {(reason: string, cause?: string) => void} */
  stop(reason, cause) {
    this.failure ||= reason;
    this.worker?.terminate();
    for (const [, reject] of this.waiting.splice(0)) reject(new Error(reason, { cause }));
  }
}
