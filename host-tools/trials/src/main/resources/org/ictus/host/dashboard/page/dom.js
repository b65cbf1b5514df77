// Builds the page from elements and text nodes. Nothing is ever parsed as HTML, so a name cannot become markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function el(tag, className = '', ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/** @type {(className: string, href: string, ...children: (Node | string)[]) => HTMLAnchorElement} */
export const link = (className, href, ...children) => Object.assign(el('a', className, ...children), { href });

/**
 * @param {string} text
 * @param {() => unknown} action
 * @param {{className?: string, label?: string, key?: string}} options `label` stands for a text that is only a sign
 */
export function button(text, action, { className = '', label, key } = {}) {
  const element = el('button', className, text, ...(key ? [el('kbd', '', key)] : []));
  if (label) {
    element.ariaLabel = element.title = label;
  }
  element.addEventListener('click', action);
  return element;
}

/**
 * Leaves an unchanged text alone, so that a selection survives and a screen reader does not repeat it.
 * @param {HTMLElement} element
 * @param {string} text
 * @param {string} [tone] what the style sheet colours it by
 */
export function say(element, text, tone = '') {
  if (element.textContent !== text) {
    element.textContent = text;
  }
  if (element.dataset.tone !== tone) {
    element.dataset.tone = tone;
  }
}

/**
 * Makes `wanted` the children of `parent`. It moves none that is in its place, and keeps the keyboard's focus.
 * @param {HTMLElement} parent
 * @param {HTMLElement[]} wanted
 */
export function arrange(parent, wanted) {
  const focused = document.activeElement;
  const kept = new Set(/** @type {Element[]} */ (wanted));
  [...parent.children].filter((child) => !kept.has(child)).forEach((child) => child.remove());
  wanted.forEach((child, place) => {
    if (parent.children[place] !== child) {
      parent.insertBefore(child, parent.children[place] ?? null);
    }
  });
  if (focused instanceof HTMLElement && focused !== document.activeElement) {
    focused.focus({ preventScroll: true });
  }
}
