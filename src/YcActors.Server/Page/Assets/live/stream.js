import { keyHeader } from './key.js';

/**
 * Hears the dispatcher's server-sent events until the stream ends. An `EventSource` could carry the key only in its address, which proxies log.
 * @param {AbortSignal} signal
 * @param {(name: string, data: any) => void} hear
 */
export async function follow(signal, hear) {
  const response = await fetch('v1/stream', { headers: keyHeader(), cache: 'no-store', signal });
  if (!response.ok || !response.body) return;

  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  let name = '';
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const lines = (unfinished + read.value).split('\n');
    unfinished = lines.pop() ?? '';

    // The dispatcher names every event, and writes its data on one line.
    for (const line of lines) {
      signal.throwIfAborted();
      if (line.startsWith('event:')) name = line.slice('event:'.length).trim();
      else if (line.startsWith('data:')) hear(name, JSON.parse(line.slice('data:'.length)));
    }
  }
}
