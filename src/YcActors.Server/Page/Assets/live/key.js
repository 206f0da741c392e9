// The API key that the person signed in with. It lasts as long as the tab, unless they ask the device to keep it.

const NAME = 'yc-key';

/**
 * A locked-down browser may refuse storage. What was to be stored then lasts until the page is loaded again.
 * @template T
 * @param {() => T} use
 */
export function stored(use) {
  try {
    return use();
  } catch {
    return null;
  }
}

let key = stored(() => sessionStorage.getItem(NAME) ?? localStorage.getItem(NAME));

export const hasKey = () => key !== null;

/** @returns {Record<string, string>} */
export const keyHeader = () => (key ? { Authorization: `Bearer ${key}` } : {});

/**
 * @param {string} secret
 * @param {boolean} keep
 */
export function useKey(secret, keep) {
  forgetKey();
  key = secret;
  stored(() => (keep ? localStorage : sessionStorage).setItem(NAME, secret));
}

export function forgetKey() {
  key = null;
  stored(() => [sessionStorage, localStorage].forEach(storage => storage.removeItem(NAME)));
}
