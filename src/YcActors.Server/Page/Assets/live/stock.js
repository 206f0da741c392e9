// The inventory is too large for the stream, so views read the part that they show.
/** @import { BlockFill, Container, Place } from './types.js' */
/** @import { Yard } from './yard.js' */
import { Answer } from './answer.js';
import { path } from './api.js';

/** The stream tells of lifts, but not of the terminal system's reports. */
const FRESH_MS = 10_000;

/** @type {Answer<BlockFill[]>} */
const fills = new Answer(3000);

/** A cab shows up to three bays at once. Each takes a read of its block, and of two slots for a long box. */
const MOST_KEPT = 9;

/** @type {Map<string, Answer<unknown[]>>} By route, with the one that was shown longest ago first. */
const lately = new Map();

/** @type {Answer<Container>} */
const one = new Answer();

const period = () => Math.floor(performance.now() / FRESH_MS);

/** @type {BlockFill[]} */
let stocked = [];

/**
 * The blocks that have an inventory. A yard with none is asked again only once a job names a tier.
 * @param {Yard} yard
 */
export function stockedBlocks(yard) {
  const mayChange = stocked.length > 0 || [...yard.jobs.values()].some(job => job.tier);
  return (stocked = fills.read('blocks', mayChange && `${period()} ${yard.alerts.length}`)?.value ?? []);
}

/**
 * The boxes that cover a slot, and the size of its bay. Null where the block has no inventory, and until they are read.
 * @param {Yard} yard
 * @param {Place} place
 */
export function stacksAt(yard, { block, slot }) {
  const size = sizeOf(block);
  if (!size || slot > size.containers.length) return null;
  const boxes = read(path`blocks/${block}/containers?slot=${String(slot)}`, `${period()} ${yard.changesIn(block)}`);
  return boxes ? { stacks: size.stacks, tiers: size.tiers, boxes: /** @type {Container[]} */ (boxes) } : null;
}

/** @param {string} block */
export const sizeOf = block => /** @type {BlockFill | undefined} */ (read(path`blocks?id=${block}`, period())?.[0]);

/**
 * @param {string} route
 * @param {unknown} version
 */
function read(route, version) {
  const answer = lately.get(route) ?? new Answer();
  lately.delete(route);
  lately.set(route, answer);
  if (lately.size > MOST_KEPT) lately.delete([...lately.keys()][0]);
  return answer.read(route, version)?.value;
}

/**
 * @param {Yard} yard
 * @param {string} id
 */
export const containerNamed = (yard, id) => one.read(path`containers/${id}`, `${period()} ${yard.changesIn(null)}`);
