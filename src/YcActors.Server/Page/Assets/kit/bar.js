/** @import { Connection } from '../live/connection.js' */
/** @import { Child } from './dom.js' */
import { h } from './dom.js';
import { badge } from './parts.js';
import { signedIn } from './sign-in.js';
import { themeButton } from './theme.js';
import { exactTime, zoneName } from './times.js';

/**
 * The strip at the top of the room and of the cab.
 * @param {Connection} connection
 * @param {string} title
 * @param {number} now
 * @param {...Child} tools
 */
export const bar = (connection, title, now, ...tools) => h('header', { class: 'bar' },
  h('img', { src: 'page/icon.svg', alt: '', width: 28, height: 28 }),
  h('h1', {}, title),
  h('span', {}, h('time', {}, exactTime(now)), ' ', h('small', {}, zoneName())),
  connection.state === 'live' ? badge('good', 'done', 'Live') : badge('bad', 'warning', 'Not live'),
  h('div', { class: 'tools' }, ...tools, signedIn(connection), themeButton()));
