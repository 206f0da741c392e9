import { cabView } from './cab/cab.js';
import { historyView } from './history/history.js';
import { Connection } from './live/connection.js';
import { roomView } from './room/room.js';
import { shown } from './kit/address.js';
import { questionView } from './kit/confirm.js';
import { h, render } from './kit/dom.js';
import { drawWith, redraw, redrawSoon } from './kit/frames.js';
import { noticeView } from './kit/notice.js';
import { signInView } from './kit/sign-in.js';
import { followTheme } from './kit/theme.js';

const connection = new Connection();
const page = /** @type {HTMLElement} */ (document.getElementById('page'));

function view() {
  const { yard, state, access } = connection;
  if (state === 'locked') return signInView(connection);
  if (!yard) return h('main', { key: 'opening', class: 'alone' }, h('p', { role: 'status' }, state === 'lost' ? 'The dispatcher does not answer. Trying again…' : 'Connecting…'));

  // A feed's key may report lifts, but not read all that the room shows.
  const isCab = shown('driver') !== null || access?.role === 'feed';
  const [title, viewOf] = isCab ? [shown('driver') || 'Driver’s view', cabView]
    : shown('history') === null ? ['Control room', roomView] : ['History', historyView];
  document.title = `${title} · ${yard.terminal.name}`;
  return viewOf(connection, yard);
}

followTheme();
drawWith(() => render(page, [view(), questionView(), noticeView()]));
addEventListener('hashchange', redraw);
document.addEventListener('visibilitychange', () => (document.hidden ? connection.pause() : connection.open()));

// Waits grow while nothing happens. This only draws: it asks the dispatcher nothing.
setInterval(redrawSoon, 1000);
void connection.open();
