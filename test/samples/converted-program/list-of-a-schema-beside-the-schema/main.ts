"use literals";
import { z } from "zod";

const Tag = z.string().toLowerCase().brand<"Tag">();
type Tag = z.infer<typeof Tag>;
const tags: Tag[] = ["A"];
export const joined = tags.concat(["B"]);
export const either: Tag | Iterable<Tag> = ["C"];
