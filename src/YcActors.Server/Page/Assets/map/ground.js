/** @import { GeoPoint, Row, Terminal } from '../live/types.js' */

/**
 * Metres to the right and down, on a drawing that is turned so that the first row runs from left to right.
 * @typedef {{ x: number, y: number }} Point
 * @typedef {{ left: number, top: number, right: number, bottom: number }} Box
 * @typedef {{ row: Row, origin: Point, angle: number }} Lane
 */

const RADIANS = Math.PI / 180;

/** The terminal file gives no width for a block, and no place for a row without `start`. These are for the drawing alone. */
export const STACK = { near: 5, far: 25 };
const ROW_PITCH = 40;
const BESIDE = 80;

/** Where everything in the terminal lies on the drawing. */
export class Ground {
  /** @type {Map<string, { lane: Lane, metres: number }>} Each block's row, and how far along it the first slot is. */
  #blocks = new Map();
  #origin;

  /** @param {Terminal} terminal */
  constructor(terminal) {
    const placed = terminal.rows.find(row => row.start);
    this.#origin = placed?.start ?? { lat: 0, lon: 0 };

    /** Degrees clockwise by which the drawing is turned from north up. Null where nothing has a position. */
    this.turn = placed ? 90 - placed.bearingDegrees : null;
    this.roads = placed ? terminal.roads.map(road => road.map(point => this.project(point))) : [];
    this.gates = placed ? terminal.gates.map(gate => ({ id: gate.id, ...this.project(gate) })) : [];

    let lowest = Math.max(0, ...terminal.rows.map(row => (row.start ? this.project(row.start).y : 0)));
    this.lanes = terminal.rows.map(row => this.#lay(row.start
      ? { row, origin: this.project(row.start), angle: row.bearingDegrees - 90 + (this.turn ?? 0) }
      : { row, origin: { x: 0, y: (lowest += ROW_PITCH) }, angle: 0 }));
    this.extent = this.#frame();
  }

  /** @param {Lane} lane */
  #lay(lane) {
    let metres = 0;
    lane.row.blocks.forEach((block, index) => {
      metres += index === 0 ? 0 : block.gapBeforeMetres;
      this.#blocks.set(block.id, { lane, metres });
      metres += block.slots * lane.row.slotLengthMetres;
    });
    return lane;
  }

  /**
   * @param {GeoPoint} point
   * @returns {Point}
   */
  project({ lat, lon }) {
    // The lengths of a degree on the WGS 84 ellipsoid.
    const at = this.#origin.lat * RADIANS;
    const east = (((lon - this.#origin.lon + 540) % 360) - 180) * ((111_412.84 * Math.cos(at)) - (93.5 * Math.cos(3 * at)));
    const north = (lat - this.#origin.lat) * (111_132.92 - (559.82 * Math.cos(2 * at)));
    return turned({ x: 0, y: 0 }, this.turn ?? 0, east, -north);
  }

  /** @param {string} block */
  laneOf(block) {
    return this.#blocks.get(block)?.lane;
  }

  /**
   * How far along its row a slot's middle is. A fraction of a slot is allowed.
   * @param {{ block: string, slot: number }} place
   */
  metresAt({ block, slot }) {
    const found = this.#blocks.get(block);
    return found ? found.metres + ((slot - 1) * found.lane.row.slotLengthMetres) : 0;
  }

  /**
   * @param {{ block: string, slot: number }} place
   * @param {number} [aside] Metres from the truck lane towards the stacks.
   * @returns {Point}
   */
  at(place, aside = 0) {
    const lane = this.laneOf(place.block);
    return lane ? turned(lane.origin, lane.angle, this.metresAt(place), -aside) : { x: 0, y: 0 };
  }

  /** The rows, and the roads and gates beside them. A far-off gate would make the rows too small to read. */
  #frame() {
    const corners = this.lanes.flatMap(({ row }) => row.blocks.flatMap(block =>
      [this.at({ block: block.id, slot: 0 }), this.at({ block: block.id, slot: block.slots + 1 }, STACK.far)]));
    const rows = boxRound(corners);
    return boxRound([...corners, ...[...this.gates, ...this.roads.flat()].filter(point => distance(point, within(rows, point)) <= BESIDE)]);
  }
}

/**
 * The point of a box that is nearest to another.
 * @param {Box} box
 * @param {Point} point
 * @returns {Point}
 */
export const within = (box, { x, y }) => ({ x: Math.min(box.right, Math.max(box.left, x)), y: Math.min(box.bottom, Math.max(box.top, y)) });

/**
 * @param {Point} origin
 * @param {number} degrees
 * @param {number} x
 * @param {number} y
 */
function turned(origin, degrees, x, y) {
  const [sin, cos] = [Math.sin(degrees * RADIANS), Math.cos(degrees * RADIANS)];
  return { x: origin.x + (x * cos) - (y * sin), y: origin.y + (x * sin) + (y * cos) };
}

/**
 * @param {Point[]} points
 * @returns {Box}
 */
const boxRound = points => points.reduce(
  (box, { x, y }) => ({ left: Math.min(box.left, x), top: Math.min(box.top, y), right: Math.max(box.right, x), bottom: Math.max(box.bottom, y) }),
  { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity });

/**
 * @param {Point} a
 * @param {Point} b
 */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/**
 * An SVG path through the points.
 * @param {...Point} points
 */
export const through = (...points) => `M${points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;
