import type { Duration } from "../types.ts";

export const h = (_tag: any, props: any, ...children: unknown[]) => ({ ...props, children });

declare global {
  namespace JSX {
    type Element = any;
    interface ElementChildrenAttribute {
      children: {};
    }
    interface IntrinsicElements {
      a: { href: string; wait?: Duration };
    }
  }
}
