import { type Brand, defineLiteral } from "unplugin-literals";

export type Slow = Brand<number, "Slow">;
export const Slow = defineLiteral<Slow>({
  async integer({ value }) {
    await new Promise((done) => setTimeout(done, 1));
    return Number(value) * 2;
  },
});
