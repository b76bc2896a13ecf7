// The workspace's controls as HTML: see viz_app/workspace/controls.py. An element outlasts a change
// of its value, so that an answer from Python takes away neither a click nor what is being typed.
import { button, el } from "./dom.js";

/** @typedef {(label: string, value?: string | boolean) => void} Use */
/** @typedef {{element: HTMLElement, show(control: Control, settled: boolean): void}} Widget */

/** @type {(control: Control, use: Use) => Widget} */
function buttonWidget({ label, hint, main }, use) {
  const press = button(label, () => use(label), main ? { class: "is-main" } : {});
  return {
    element: hint ? el("p", { class: "offer" }, press, el("span", {}, hint)) : press,
    show({ enabled, value }) {
      press.disabled = !enabled;
      if (value !== null) press.setAttribute("aria-current", value ? "page" : "false");
    },
  };
}

/** @type {(control: Control, use: Use) => Widget} */
function sliderWidget({ label }, use) {
  const [input, name, output] = [el("input", { type: "range" }), el("span"), el("b")];
  /** @type {string[]} */
  let stops = [];
  let held = false;
  const tell = () => {
    output.textContent = stops[input.valueAsNumber];
    input.setAttribute("aria-valuetext", output.textContent);
  };
  input.addEventListener("input", () => {
    held = true;
    tell();
  });
  input.addEventListener("change", () => {
    held = false;
    use(label, stops[input.valueAsNumber]);
  });
  return {
    element: el("label", { class: "is-slider" }, name, input, output),
    show(control, settled) {
      if (held || !settled) return;
      [stops, label] = [control.options, control.label];
      [name.textContent, input.max] = [label, `${stops.length - 1}`];
      input.setAttribute("aria-label", label);
      input.valueAsNumber = stops.indexOf(`${control.value}`);
      tell();
    },
  };
}

/** @type {(control: Control, use: Use) => Widget} */
function fieldWidget({ kind, label, limits, hint }, use) {
  const listed = ["select", "radio", "pick"].includes(kind);
  const type = kind === "switch" ? "checkbox" : kind === "number" ? "number" : "text";
  const [min, max, step] = limits ?? [];
  const bounds = limits ? { min: `${min}`, max: `${max}`, step: `${step}` } : {};
  const input = el("input", { type, placeholder: hint, autocomplete: "off" });
  const field = Object.assign(listed ? el("select") : input, bounds);
  field.setAttribute("aria-label", label);
  let [typing, shown] = [false, ""];
  field.addEventListener("input", () => {
    typing = true;
  });
  field.addEventListener("blur", () => {
    typing = false;
  });
  field.addEventListener("change", () => {
    typing = false;
    use(label, kind === "switch" ? input.checked : field.value);
  });
  return {
    element: el("label", { class: `is-${kind}` }, el("span", {}, label), field),
    show({ value, options }, settled) {
      if (typing || !settled) return;
      if (listed && shown !== JSON.stringify(options)) {
        field.replaceChildren(...options.map((value) => el("option", { value }, value)));
      }
      shown = JSON.stringify(options);
      if (kind === "switch") input.checked = value === true;
      else field.value = `${value ?? ""}`;
    },
  };
}

/** A list or a field that waits for its button, or for Enter.
 * @type {(control: Control, use: Use) => Widget} */
function askingWidget(control, use) {
  const { element, show } = fieldWidget({ ...control, hint: "" }, () => {});
  const field = /** @type {HTMLInputElement} */ (element.lastElementChild);
  const submit = () => field.value.trim() && use(control.label, field.value);
  field.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault(); // or it would also press the button that gets the focus
    submit();
  });
  let shown = "";
  return {
    element: el("div", { class: "asks is-main" }, element, button(control.hint, submit)),
    show(now) {
      if (shown !== `${now.options}`) show(now, true);
      shown = `${now.options}`;
    },
  };
}

/** @type {(control: Control, use: Use) => Widget} */
function widgetFor(control, use) {
  if (control.kind === "pick" || control.kind === "answer") return askingWidget(control, use);
  if (control.kind === "words") return { element: el("p", {}, control.label), show() {} };
  if (control.kind === "button") return buttonWidget(control, use);
  return (control.kind === "slider" ? sliderWidget : fieldWidget)(control, use);
}

export class Widgets {
  /** @param {HTMLElement} element @param {Use} use */
  constructor(element, use) {
    this.element = element;
    this.use = use;
    /** @type {Map<string, Widget>} */
    this.widgets = new Map();
  }

  /** Until the workspace has heard all that was sent, it is not `settled`, and fields stay as they are.
   * @type {(controls: Control[], settled?: boolean) => void} */
  show(controls, settled = true) {
    const before = this.widgets;
    this.widgets = new Map();
    for (const control of controls) {
      const { kind, label, hint } = control;
      const key = kind === "slider" ? kind : JSON.stringify([kind, label, hint]);
      const widget = before.get(key) ?? widgetFor(control, this.use);
      widget.show(control, settled || !before.has(key));
      this.widgets.set(key, widget);
    }
    for (const [key, { element }] of before) if (!this.widgets.has(key)) element.remove();
    for (const [i, { element }] of [...this.widgets.values()].entries()) {
      const there = this.element.children[i] ?? null;
      if (there !== element) this.element.insertBefore(element, there);
    }
  }
}
