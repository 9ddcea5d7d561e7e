import { prefixer } from "./factory.ts";

export const hello = prefixer("hello ");
