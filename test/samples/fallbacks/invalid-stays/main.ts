import type { Cents } from "../../cents.ts";

const post: { published?: Date; cost?: Cents; link?: URL } = {};
const remember = <T>(initial: T | (() => T)) => initial;
export const cost = post.cost ?? -1;
export const json = JSON.stringify([post.published ?? "draft"]);
export const link = remember(post.link ?? "no link");
