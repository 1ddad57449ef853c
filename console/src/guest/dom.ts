/** A string becomes text, never markup. */
export type Child = Node | string | false | null | undefined;

export function element(tag: string, attributes: Record<string, string>, ...children: Child[]): HTMLElement {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  // What is left out keeps its place, so that its neighbours keep theirs when it comes.
  made.append(...children.map((child) => (child === false ? '' : (child ?? ''))));
  return made;
}

export const line = (className: string, text: string | false | null | undefined): Child =>
  text && element('p', { class: className }, text);

export function button(attributes: Record<string, string>, label: string, press: () => void): HTMLElement {
  const made = element('button', { type: 'button', ...attributes }, label);
  // The second click of a double one would count a second use, or land on Stop.
  made.onclick = ({ detail }) => detail > 1 || press();
  return made;
}

function update(shown: ChildNode, wanted: Node): void {
  if (shown instanceof HTMLElement && wanted instanceof HTMLElement && shown.tagName === wanted.tagName) {
    for (const name of shown.getAttributeNames()) if (!wanted.hasAttribute(name)) shown.removeAttribute(name);
    for (const { name, value } of wanted.attributes) shown.setAttribute(name, value);
    shown.onclick = wanted.onclick;
    showIn(shown, [...wanted.childNodes]);
  } else if (!shown.isEqualNode(wanted)) {
    shown.replaceWith(wanted);
  }
}

/** Changes only what differs, so that a refresh neither drops the focus nor makes a screen reader start again. */
export function showIn(parent: HTMLElement, wanted: Node[]): void {
  const shown = [...parent.childNodes];
  for (const [place, node] of wanted.entries()) {
    const old = shown[place];
    if (old) update(old, node);
    else parent.append(node);
  }
  for (const extra of shown.slice(wanted.length)) extra.remove();
}
