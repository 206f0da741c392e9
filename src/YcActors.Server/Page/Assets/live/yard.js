/** @import { Alert, Condition, Crane, Job, Plan, Planner, Progress, Row, Status } from './types.js' */
/** @import { QuayCrane, Terminal, Vehicle } from './types.js' */
import { writePlacesAs } from '../kit/places.js';
import { showTimesIn } from '../kit/times.js';
import { Ground } from '../map/ground.js';
import { YardClock } from './clock.js';

const NAMES = new Intl.Collator('en', { numeric: true });

/**
 * In the order in which people count them: YC2 before YC10.
 * @template {{ id: string }} T
 * @param {Iterable<T>} cranes
 */
const byName = cranes => [...cranes].sort((a, b) => NAMES.compare(a.id, b.id));

/** The yard as the stream has told it so far. */
export class Yard {
  clock = new YardClock();

  /** @type {Map<string, Crane>} */
  cranes = new Map();

  /** @type {Map<string, Job>} The open ones. */
  jobs = new Map();

  /** @type {Vehicle[]} The tracked ones that have a job. */
  vehicles = [];

  /** @type {Map<string, Progress[]>} For each crane, the plans of its present search. */
  searches = new Map();

  /** @type {Alert[]} */
  alerts = [];

  /** @type {QuayCrane[]} */
  quay = [];

  /** @type {Status | null} */
  status = null;

  /** Replaced whenever an operator acts, so that the list of actions is read again. */
  actionsVersion = {};

  /** @type {Map<string | null, number>} How often a job has changed in each block. */
  #changes = new Map();
  #actions = 0;

  /**
   * @param {Terminal} terminal
   * @param {{ time: string, cranes: Crane[], jobs: Job[], planner: Planner | null }} state
   */
  constructor(terminal, state) {
    this.terminal = terminal;
    writePlacesAs(terminal.positions);
    showTimesIn(terminal.timeZone);
    this.ground = new Ground(terminal);
    this.planner = state.planner;
    this.clock.set(state.time);
    state.cranes.forEach(crane => this.#hearCrane(crane));
    state.jobs.forEach(job => this.#hearJob(job));
  }

  /**
   * @param {string} name
   * @param {any} data
   */
  hear(name, data) {
    if (name === 'clock') this.clock.tick(data.time);
    else if (name === 'status') this.status = data;
    else if (name === 'alerts') this.alerts = data;
    else if (name === 'quay') this.quay = byName(data);
    else if (name === 'crane') this.#hearCrane(data);
    else if (name === 'plan') this.#hearPlan(data);
    else if (name === 'job') this.#hearJob(data);
    else if (name === 'vehicles') this.vehicles = data.vehicles;
    else if (name === 'action') [this.actionsVersion, this.#actions] = [{}, this.#actions + 1];
    else if (name === 'planner') this.planner = data;
  }

  /** @param {Crane} crane A change of a crane comes without its plan. */
  #hearCrane(crane) {
    this.cranes.set(crane.id, { ...crane, plan: crane.plan ?? this.cranes.get(crane.id)?.plan ?? null });
  }

  /** @param {Job} job */
  #hearJob(job) {
    const before = this.jobs.get(job.id);
    const hasMoved = before?.state !== job.state || before.stack !== job.stack || before.tier !== job.tier;
    if (hasMoved) [job.block, null].forEach(block => this.#changes.set(block, (this.#changes.get(block) ?? 0) + 1));
    if (job.state === 'done' || job.state === 'cancelled') this.jobs.delete(job.id);
    else this.jobs.set(job.id, job);
  }

  /** @param {Plan} plan */
  #hearPlan(plan) {
    const crane = this.cranes.get(plan.crane);
    if (!crane) return;

    const sameSearch = crane.plan?.madeAt === plan.madeAt && !crane.plan.final && plan.cost <= crane.plan.cost;
    const earlier = (sameSearch && this.searches.get(crane.id)) || [];
    this.searches.set(crane.id, [...earlier, { cost: plan.cost, lowerBound: plan.lowerBound }]);
    crane.plan = plan;
  }

  /** The jobs whose truck stands in the yard unserved, blocked ones too, longest wait first. */
  waiting() {
    return [...this.jobs.values()].filter(isWaiting).sort((a, b) => Date.parse(a.arrival ?? '') - Date.parse(b.arrival ?? ''));
  }

  /** @param {string | null} block Rises whenever boxes may have moved there, or for null, anywhere. */
  changesIn(block) {
    return (this.#changes.get(block) ?? 0) + this.#actions;
  }

  blocked() {
    return [...this.jobs.values()].filter(job => job.state === 'blocked');
  }

  /** @param {Crane} crane */
  rowOf(crane) {
    return /** @type {Row} */ (this.terminal.rows.find(row => row.id === crane.row));
  }

  cranesByName() {
    return byName(this.cranes.values());
  }

  /**
   * The lifts that a crane has yet to start. Its plan may be a moment behind its jobs.
   * @param {Crane} crane
   */
  ahead(crane) {
    return (crane.plan?.sequence ?? [])
      .filter(lift => lift.id !== crane.lifting && this.jobs.has(lift.id))
      .map(lift => ({ ...lift, size: this.jobs.get(lift.id)?.size }));
  }

  /**
   * @param {Crane} crane
   * @returns {Condition}
   */
  conditionOf(crane) {
    if (['stopped', 'parked', 'lifting'].includes(crane.state)) return crane.state;
    if (breakAt(crane, this.clock.now())) return 'onBreak';
    if (this.alerts.some(alert => alert.kind === 'silentCrane' && alert.crane === crane.id)) return 'silent';
    return crane.held ? 'held' : crane.state;
  }
}

/** @param {Job} job */
export const hasTruck = job => job.kind !== 'shift' || job.vehicleId !== null;

/** @param {Job} job */
export const isWaiting = job =>
  hasTruck(job) && (job.state === 'waiting' || (job.state === 'blocked' && job.arrivalSource === 'observed'));

/**
 * By arrival, with unknown ones last. The API writes all times alike, so their text sorts without being parsed.
 * @param {Job} a
 * @param {Job} b
 */
export function soonestFirst(a, b) {
  const [first, second] = [a.arrival ?? 'unknown', b.arrival ?? 'unknown'];
  return Number(first > second) - Number(first < second);
}

/** A wait of this many seconds is drawn and listed as a long one. */
export const LONG_WAIT = 600;

/**
 * @param {Job} job
 * @param {number} now
 */
export const waitOf = (job, now) => (job.arrival ? Math.max(0, now - Date.parse(job.arrival)) / 1000 : 0);

/**
 * @param {Crane} crane
 * @param {number} now
 */
export const breakAt = ({ breaks }, now) =>
  breaks.find(({ from, to }) => Date.parse(from) <= now && now < Date.parse(to));
