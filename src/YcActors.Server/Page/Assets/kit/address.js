// What is on show lives in the address, so a view can be bookmarked and Back works: #crane=YC1, #job=J7, #driver=YC1.

/** @typedef {'crane' | 'quay' | 'job' | 'driver' | 'container' | 'bay' | 'history' | 'outlook' | 'closures' | 'sources'} Subject */

/**
 * @param {Subject} subject
 * @param {string} id
 */
export const addressOf = (subject, id) => `#${new URLSearchParams({ [subject]: id })}`;

/** @param {Subject} subject */
export const shown = subject => new URLSearchParams(location.hash.slice(1)).get(subject);
