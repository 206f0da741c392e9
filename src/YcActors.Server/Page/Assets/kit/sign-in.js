/** @import { Connection } from '../live/connection.js' */
import { forgetKey, hasKey, useKey } from '../live/key.js';
import { h, submitting } from './dom.js';
import { button, icon, note, takeFocus } from './parts.js';

/** @param {Connection} connection */
export function signInView(connection) {
  const onsubmit = submitting(fields => {
    useKey(String(fields.get('key')).trim(), fields.has('keep'));
    void connection.open();
  });
  return h('main', { key: 'sign-in', class: 'alone' },
    h('form', { class: 'card sign-in', onsubmit },
      h('img', { src: 'page/icon.svg', alt: '', width: 44, height: 44 }),
      h('h1', {}, 'Sign in'),
      note('This dispatcher needs an API key. What you do is recorded under the key’s name.'),
      h('label', {}, 'Key', h('input', {
        name: 'key', type: 'password', autocomplete: 'current-password', required: true, onmount: takeFocus,
        pattern: String.raw`\s*[!-~]+\s*`, title: 'A key has no spaces and no accents.',
      })),
      h('label', { class: 'tick' }, h('input', { name: 'keep', type: 'checkbox' }), 'Stay signed in on this device'),
      hasKey() && connection.access?.role === null && h('p', { class: 'banner bad', role: 'alert' }, icon('warning'), 'The dispatcher does not know this key.'),
      h('button', { class: 'primary' }, 'Sign in')));
}

/** @param {Connection} connection */
export function signedIn(connection) {
  const { access } = connection;
  return access?.keysRequired && h('span', { class: 'who' },
    `${access.name} (${access.role})`,
    button('Sign out', () => {
      forgetKey();
      location.reload();
    }, 'small'));
}
