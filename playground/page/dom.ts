import type { Listing } from "../tour/model.ts";

/** An element with attributes and children. Strings become text, never markup. */
export function h(tag: string, attributes: Record<string, string>, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** A listing's `<pre>`. Shiki has escaped the code in it. */
export function code({ html }: Listing): Node {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}

/** A region that scrolls sideways. It takes focus, or a keyboard could not scroll it. */
export function scroller(label: string, ...children: Node[]): HTMLElement {
  return h("div", { class: "scroller", role: "group", tabindex: "0", "aria-label": label }, ...children);
}

/** Text in which backticks enclose code. */
export function prose(text: string): (Node | string)[] {
  return text.split("`").map((piece, index) => (index % 2 ? h("code", {}, piece) : piece));
}
