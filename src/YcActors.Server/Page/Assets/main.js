import { reportBanners } from './cab/banners.js';
import { cabView, craneDriven } from './cab/cab.js';
import { sendWaiting } from './cab/outbox.js';
import { historyView } from './history/history.js';
import { Connection } from './live/connection.js';
import { starvingLine } from './room/quay.js';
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
  if (!yard) {
    const news = state === 'lost' ? 'The dispatcher does not answer. Trying again…' : 'Connecting…';
    return h('main', { key: 'opening', class: 'alone' }, h('p', { role: 'status' }, news), reportBanners());
  }

  // The keys of a cab and of a feed may report lifts, but not read all that the room shows.
  const isCab = shown('driver') !== null || access?.role === 'cab' || access?.role === 'feed';
  const [title, viewOf] = isCab ? [craneDriven(access) || 'Driver’s view', cabView]
    : shown('history') === null ? ['Control room', roomView] : ['History', historyView];
  document.title = `${title} · ${yard.terminal.name}`;
  return [viewOf(connection, yard), !isCab && starvingLine(yard)];
}

followTheme();
drawWith(() => render(page, [view(), questionView(), noticeView()].flat()));
addEventListener('hashchange', redraw);
const rouse = () => (document.hidden ? connection.pause() : connection.open());
document.addEventListener('visibilitychange', rouse);
document.addEventListener('freeze', () => connection.pause());
document.addEventListener('resume', rouse);
addEventListener('online', () => connection.state === 'lost' && rouse());
addEventListener('offline', () => connection.state === 'live' && connection.lose());

// A driver's reports go out whichever view is on show. A key that may not send them must not use them up.
setInterval(() => connection.access?.role && connection.access.role !== 'viewer' && sendWaiting(), 1000);

// Waits grow while nothing happens. This only draws: it asks the dispatcher nothing.
setInterval(redrawSoon, 1000);
void connection.open();
