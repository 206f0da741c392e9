// However much news comes, the page is drawn a few times a second at most. A person's own action is drawn at once.

const NEWS_EVERY_MS = 250;

// A large yard on a slow machine is drawn less often, so that panning and typing stay smooth.
const REST_PER_DRAWING_MS = 25;
const LONGEST_REST_MS = 1000;

let draw = () => {};
let frame = 0;
let timer = 0;
let drawingMs = 0;

/** @param {() => void} page */
export function drawWith(page) {
  draw = page;
  redraw();
}

export function redraw() {
  frame ||= requestAnimationFrame(() => {
    frame = 0;
    const started = performance.now();
    draw();
    drawingMs = performance.now() - started;
  });
}

/** A hidden page gets no frames, and would otherwise come back with what it last showed. */
export const redrawNow = () => draw();

export function redrawSoon() {
  timer ||= setTimeout(() => {
    timer = 0;
    redraw();
  }, Math.min(LONGEST_REST_MS, Math.max(NEWS_EVERY_MS, drawingMs * REST_PER_DRAWING_MS)));
}
