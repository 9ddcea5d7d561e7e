import { z } from "zod";

const Mail = z.email().brand<"UnionMail">();
const Count = z.int().brand<"UnionCount">();
const Phone = z.e164().brand<"UnionPhone">();
const Address = z.union([Mail, Phone]);
export type Mail = z.infer<typeof Mail>;
export type Count = z.infer<typeof Count>;
export type Address = z.infer<typeof Address>;
