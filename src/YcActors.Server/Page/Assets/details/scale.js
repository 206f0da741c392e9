/**
 * Maps values to a chart's units. One outside the domain is drawn at the edge.
 * @param {[number, number]} domain
 * @param {[number, number]} range
 * @returns {(value: number) => number}
 */
export const linear = ([least, most], [from, to]) => value =>
  (most > least ? from + (Math.min(1, Math.max(0, (value - least) / (most - least))) * (to - from)) : from);
