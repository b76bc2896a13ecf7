// How the mouse wheel, a trackpad and a pinch zoom a drawing.

const PIXELS_PER_UNIT = [1, 33, 600]; // by `deltaMode`, which counts in pixels, lines or pages
const SCROLL_RATE = 0.0015;
const PINCH_RATE = 0.01; // browsers report a pinch by the factor f as -100 ln f pixels
const MAX_ZOOM_STEP = 0.3; // Ctrl with one notch of a wheel looks like a very large pinch

/** Return the factor by which a wheel event zooms. A pinch on a trackpad arrives with `ctrlKey`.
 * @param {WheelEvent} event */
export function wheelFactor({ deltaY, deltaMode, ctrlKey }) {
  const step = -deltaY * PIXELS_PER_UNIT[deltaMode] * (ctrlKey ? PINCH_RATE : SCROLL_RATE);
  return Math.exp(Math.max(-MAX_ZOOM_STEP, Math.min(MAX_ZOOM_STEP, step)));
}

/** Tell whether a wheel event over an unzoomed drawing should scroll the page. Scrolling up zooms
 * in only at the top of the page, or else the drawing would block the way back there.
 * @param {WheelEvent} event */
export function scrollsPage(event) {
  if (event.ctrlKey) return false;
  const scrolled = event.composedPath().some((box) => box instanceof Element && box.scrollTop > 0);
  return scrolled || -event.deltaY <= Math.abs(event.deltaX);
}

/** Limit the camera's distance from the middle of a drawing along one axis, while zooming out.
 * The limit shrinks with the part of the drawing that is out of sight, so it is 0 at Fit.
 * @param {number[]} offsets the distance before and after this step of the zoom
 * @param {number[]} hidden the length that is out of sight, before and after */
export function limitOffset([before, after], [wasHidden, isHidden]) {
  const limit = isHidden * Math.max(0.5, Math.abs(before) / wasHidden);
  return Math.max(-limit, Math.min(limit, after));
}
