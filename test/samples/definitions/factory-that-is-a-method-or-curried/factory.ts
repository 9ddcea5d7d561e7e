import { defineLiteral } from "unplugin-literals";

export const kit = {
  scaled: <T>(factor: number) => defineLiteral<T>({ float: ({ value }: { value: number }) => value * factor } as never),
};

export class Maker {
  static scaled<T>(factor: number) {
    return defineLiteral<T>({ float: ({ value }: { value: number }) => value * factor } as never);
  }
}

export const curried = <T>() => (factor: number) => defineLiteral<T>({ float: ({ value }: { value: number }) => value * factor } as never);
