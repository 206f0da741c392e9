import { keyHeader } from './key.js';

/** The dispatcher's refusal in its own words, or the lack of any answer (status 0). */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

const PATIENCE_MS = 15_000;

/**
 * Builds a path whose inserted ids may hold any character. Paths are relative, so the page works under a proxy's prefix.
 * @param {TemplateStringsArray} parts
 * @param {...string} ids
 */
export const path = (parts, ...ids) => String.raw(parts, ...ids.map(encodeURIComponent));

/**
 * @template T
 * @param {string} method
 * @param {string} route
 * @param {object} [body]
 * @returns {Promise<T | null>} Null for an answer without content. A list that goes on has `next`, its next `after`.
 */
export async function call(method, route, body) {
  const response = await fetch(`v1/${route}`, {
    method,
    headers: { ...keyHeader(), ...(body && { 'Content-Type': 'application/json' }) },
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch(() => {
    throw new Refusal(0, 'The dispatcher did not answer. Check whether it took effect, and try again.');
  });

  if (!response.ok) throw await refusalIn(response);
  const answer = await response.json().catch(() => null);
  const next = /[?&]after=([^&>]*)/.exec(response.headers.get('Link') ?? '');
  return next ? Object.assign(answer, { next: decodeURIComponent(next[1]) }) : answer;
}

/** @param {Response} response */
async function refusalIn(response) {
  const problem = await response.json().catch(() => null);

  // A problem's detail begins with the name of a field, which means nothing to someone who pressed a button.
  const detail = problem?.field ? problem.detail.replace(`${problem.field}: `, '') : problem?.detail;
  return new Refusal(response.status, detail ?? `The dispatcher answered with status ${response.status}.`);
}

/**
 * Saves an answer as a file. A plain link could not carry the key.
 * @param {string} route
 * @param {string} name
 */
export async function download(route, name) {
  const response = await fetch(`v1/${route}`, { headers: keyHeader() });
  if (!response.ok) throw await refusalIn(response);
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
  if (response.headers.has('Link')) throw new Refusal(200, 'The file holds only the first lifts. Choose less time.');
}
