// Views describe elements, and `render` changes only what differs, so focus and half-typed text survive each redraw.
// Text only ever becomes a text node or an attribute's value: nothing here parses markup.

/**
 * `key` names an element among its siblings, `on…` are handlers, `style` is an object, and the rest are attributes.
 * `onmount` gets the element once it is in the page.
 * @typedef {Record<string, unknown>} Props
 * @typedef {{ tag: string, props: Props, children: Child[] }} Shape
 * @typedef {Shape | string | number | false | null | undefined} Child
 */

const SVG = 'http://www.w3.org/2000/svg';

/** @type {WeakMap<Node, { key: string, child: Shape | string | number }>} */
const drawn = new WeakMap();

/**
 * @param {string} tag
 * @param {Props} [props]
 * @param {...(Child | Child[])} children
 * @returns {Shape}
 */
export const h = (tag, props = {}, ...children) => ({ tag, props, children: children.flat() });

/**
 * @param {Element} parent
 * @param {Child[]} children
 */
export function render(parent, children) {
  const wanted = new Map();
  children.forEach((child, index) => {
    if (child || child === 0) wanted.set(keyOf(child, index), child);
  });

  const kept = new Map();
  for (const node of [...parent.childNodes]) {
    const key = drawn.get(node)?.key;
    if (wanted.has(key)) kept.set(key, node);
    else node.remove();
  }

  let next = parent.firstChild;
  for (const [key, child] of wanted) {
    const node = kept.get(key) ?? create(parent, child);
    if (node === next) next = node.nextSibling;
    else parent.insertBefore(node, next);
    update(node, key, child);
    if (!kept.has(key)) child.props?.onmount?.(node);
  }
}

/**
 * @param {Shape | string | number} child
 * @param {number} index
 */
function keyOf(child, index) {
  if (typeof child !== 'object') return `text ${index}`;
  return child.props.key === undefined ? `${child.tag} ${index}` : `${child.tag}=${child.props.key}`;
}

/**
 * @param {Element} parent
 * @param {Shape | string | number} child
 */
function create(parent, child) {
  if (typeof child !== 'object') return document.createTextNode('');
  return document.createElementNS(child.tag === 'svg' ? SVG : parent.namespaceURI, child.tag);
}

/**
 * @param {HTMLElement | SVGElement} node
 * @param {string} key
 * @param {Shape | string | number} child
 */
function update(node, key, child) {
  const last = drawn.get(node)?.child;
  if (child === last) return;

  drawn.set(node, { key, child });
  if (typeof child !== 'object') {
    node.nodeValue = String(child);
    return;
  }

  const before = typeof last === 'object' ? last.props : {};
  for (const name in { ...before, ...child.props }) {
    if (name !== 'key' && child.props[name] !== before[name]) set(node, name, child.props[name]);
  }
  render(node, child.children);
}

/**
 * @param {HTMLElement | SVGElement} node
 * @param {string} name
 * @param {unknown} value
 */
function set(node, name, value) {
  // A handler's result is dropped, since a false one would cancel the event.
  if (name.startsWith('on')) Reflect.set(node, name, typeof value === 'function' ? (/** @type {Event} */ event) => void value(event) : null);
  else if (name === 'style') Object.entries(value ?? {}).forEach(([property, text]) => node.style.setProperty(property, text));
  else if (typeof value === 'boolean' && !name.startsWith('aria-')) node.toggleAttribute(name, value);
  else if (value === null || value === undefined) node.removeAttribute(name);
  else node.setAttribute(name, String(value));
}

/**
 * A form's submit handler that gets the fields and keeps the browser on the page.
 * @param {(fields: FormData) => unknown} handle
 * @returns {(event: SubmitEvent) => void}
 */
export const submitting = handle => event => {
  event.preventDefault();
  handle(new FormData(/** @type {HTMLFormElement} */ (event.target)));
};
