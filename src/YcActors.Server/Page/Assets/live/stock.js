// The inventory is too large for the stream, so views read the part that they show.
/** @import { BlockFill, Container, Place } from './types.js' */
/** @import { Yard } from './yard.js' */
import { Answer } from './answer.js';
import { path } from './api.js';

/** The stream tells of lifts, but not of the terminal system's reports. */
const FRESH_MS = 10_000;

/** @type {Answer<BlockFill[]>} */
const fills = new Answer(3000);

/** @type {Answer<BlockFill[]>} */
const sizes = new Answer();

/** @type {Answer<Container[]>} */
const bay = new Answer();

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
  const size = sizes.read(path`blocks?id=${block}`, period())?.value?.[0];
  const route = path`blocks/${block}/containers?slot=${String(slot)}`;
  const boxes = size && bay.read(route, `${period()} ${yard.changesIn(block)}`)?.value;
  return size && boxes ? { stacks: size.stacks, tiers: size.tiers, boxes } : null;
}

/**
 * @param {Yard} yard
 * @param {string} id
 */
export const containerNamed = (yard, id) => one.read(path`containers/${id}`, `${period()} ${yard.changesIn(null)}`);
