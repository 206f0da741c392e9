// However much news comes, the page is drawn a few times a second at most. A person's own action is drawn at once.

const NEWS_EVERY_MS = 250;

let draw = () => {};
let frame = 0;
let timer = 0;

/** @param {() => void} page */
export function drawWith(page) {
  draw = page;
  redraw();
}

export function redraw() {
  frame ||= requestAnimationFrame(() => {
    frame = 0;
    draw();
  });
}

export function redrawSoon() {
  timer ||= setTimeout(() => {
    timer = 0;
    redraw();
  }, NEWS_EVERY_MS);
}
