import { h } from '../kit/dom.js';
import { button, icon } from '../kit/parts.js';
import { counted, sentence } from '../kit/words.js';
import { dismiss, remarks, survivesReload, waiting } from './outbox.js';

/** Most reports are gone sooner, and a banner for each would only make the page jump. */
const UNREMARKED_MS = 800;

let emptyAt = -Infinity;

/** The reports that wait, and the oldest refusal or warning that the driver has not read. */
export function reportBanners() {
  const [kept, [first, ...later]] = [waiting(), remarks()];
  if (kept.length === 0) emptyAt = Infinity;
  else emptyAt = Math.min(emptyAt, performance.now());

  const reason = first?.answer?.reason.replaceAll(`job '${first.event.data.jobId}'`, () => `the lift of ${first.box}`);
  return [
    performance.now() - emptyAt > UNREMARKED_MS && h('p', { key: 'waiting', class: 'banner slow' }, icon('waiting'),
      h('span', { class: 'kept' },
        `${counted(kept.length, 'report')} waiting to be sent`, !survivesReload() && '. Do not reload this page', ': ',
        kept.map(report => report.words).reverse().join(' · '))),
    first?.answer && h('p', { key: first.event.id, class: `banner ${first.answer.refused ? 'bad' : 'slow'}` },
      icon('warning'),
      h('span', {},
        first.answer.refused ? `Refused, so tell the control room: ${first.words}. ` : `${first.words}: `,
        sentence(reason ?? '')),
      button(later.length > 0 ? `OK (${later.length} more)` : 'OK', () => dismiss(first))),
  ];
}
