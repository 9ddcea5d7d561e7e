import { maker } from "../definitions/maker.ts";

const makeTen = maker(10);
const makeGreeting = maker("hello");

export const ten: number = makeTen();
export const shout = makeGreeting().toUpperCase();
