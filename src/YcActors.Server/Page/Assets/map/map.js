/** @import { Yard } from '../live/yard.js' */
/** @import { Shape } from '../kit/dom.js' */
/** @import { Ground } from './ground.js' */
import { containerNamed, stockedBlocks } from '../live/stock.js';
import { LONG_WAIT } from '../live/yard.js';
import { shown } from '../kit/address.js';
import { h } from '../kit/dom.js';
import { redraw } from '../kit/frames.js';
import { iconButton, legend } from '../kit/parts.js';
import { duration } from '../kit/words.js';
import { Camera } from './camera.js';
import { closed } from './closed.js';
import { fill } from './fill.js';
import { gestures, ZOOM_STEP } from './gestures.js';
import { blockNames, mark, scenery } from './scenery.js';
import { cranes, drivingTrucks, expectedJobs, SHAPES, standing, standingTrucks, zones } from './traffic.js';

/** Further out than this many metres a pixel, names would cover each other and slots would shimmer. */
const FAR = 1.9;

/** Rows without coordinates are laid out side by side, so their names stay clear of each other for longer. */
const FAR_WITHOUT_COORDINATES = 2.5;

/** Gliding paints the whole map again in every frame. With more cranes and driving trucks than this, they step. */
const CROWD = 100;

/** @type {[string, string, string]} */
const FILLED = ['filled', 'M0-6v12', 'How full'];

/** @type {[string, string, string]} */
const CLOSED = ['closure', 'M-7-5h14v10h-14Zl14 10m0-10-14 10', 'Closed'];

/** @type {[string, string, string][]} */
const LEGEND = [
  ['crane', 'M-3-7h6v14h-6Z', 'Crane'],
  ['crane lifting', 'M-3-7h6v14h-6Z', 'Lifting'],
  ['zone', 'M-7 4v-8h14v8', 'Zone'],
  ['expected', 'M0-4v8', 'Expected job'],
  ['truck approaching', SHAPES.approaching, 'Approaching'],
  ['truck approaching beyond', SHAPES.approaching, 'Further off'],
  ['truck waiting', SHAPES.waiting, 'Waiting'],
  ['truck late', SHAPES.late, `Over ${duration(LONG_WAIT)}`],
  ['truck blocked', SHAPES.blocked, 'Blocked'],
];

const camera = new Camera();
const handlers = gestures(camera);
const sizes = new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width > 0) camera.size = contentRect;
  redraw();
});

/** @type {{ ground: Ground, shape: Shape, names: Shape } | null} */
let still = null;
let revealed = '';

/**
 * @param {Yard} yard
 * @param {number} now
 */
export function mapView(yard, now) {
  if (still?.ground !== yard.ground) {
    still = { ground: yard.ground, shape: scenery(yard.ground), names: blockNames(yard.ground) };
    camera.extent = yard.ground.extent;
  }

  const job = yard.jobs.get(shown('job') ?? '');
  const crane = yard.cranes.get(shown('crane') ?? '');
  const [stocked, container] = [stockedBlocks(yard), shown('container')];
  const found = job ?? (container ? containerNamed(yard, container)?.value : null);
  const chosen = found ?? (crane && standing(yard.ground, crane));
  if (chosen && revealed !== location.hash) camera.reveal(yard.ground.at(chosen));
  revealed = container && !found ? '' : location.hash;

  const { metresPerPixel } = camera.view;
  const isFar = metresPerPixel > (yard.ground.turn === null ? FAR_WITHOUT_COORDINATES : FAR);
  const craneId = crane?.id ?? job?.crane ?? null;
  return h('section', { class: 'card map', 'aria-label': 'Yard' },
    h('div', { class: 'viewport', onmount: (/** @type {Element} */ element) => sizes.observe(element) },
      h('svg', {
        class: `yard${isFar ? ' far' : ''}${yard.vehicles.length + yard.cranes.size > CROWD ? ' crowded' : ''}`,
        viewBox: camera.viewBox,
        style: { '--pixel': String(metresPerPixel) },
        tabindex: 0,
        role: 'img',
        'aria-label': 'The yard to scale. Arrow keys pan, plus and minus zoom, and 0 shows all.',
        ...handlers,
      },
      still.shape,
      fill(yard.ground, stocked),
      closed(yard, now),
      still.names,
      zones(yard, craneId),
      expectedJobs(yard),
      cranes(yard, craneId, metresPerPixel),
      drivingTrucks(yard, camera.surroundings),
      standingTrucks(yard, now),
      found && mark(yard.ground.at(found), { key: found.id, class: 'found' }, h('circle', { r: 12 })))),
    h('footer', {},
      legend([...LEGEND, ...(stocked.length > 0 ? [FILLED] : []), ...(yard.status?.closures.length ? [CLOSED] : [])]),
      scale(metresPerPixel, yard.ground.turn), tools()));
}

const tools = () => h('div', { class: 'map-tools' },
  iconButton('plus', 'Zoom in', () => move(() => camera.zoom(ZOOM_STEP))),
  iconButton('minus', 'Zoom out', () => move(() => camera.zoom(1 / ZOOM_STEP))),
  iconButton('fit', 'Show the whole yard', () => move(() => camera.showAll())));

/** @param {() => void} act */
function move(act) {
  act();
  redraw();
}

/**
 * @param {number} metresPerPixel
 * @param {number | null} turn
 */
function scale(metresPerPixel, turn) {
  const metres = [5000, 2000, 1000, 500, 200, 100, 50, 20].find(length => length / metresPerPixel <= 100) ?? 10;
  return h('div', { class: 'scale' },
    h('span', { class: 'ruler', style: { width: `${metres / metresPerPixel}px` } }),
    `${metres} m`,
    turn !== null && h('span', { class: 'north', title: 'North', style: { rotate: `${turn}deg` } }, '↑'),
    turn !== null && 'N');
}
