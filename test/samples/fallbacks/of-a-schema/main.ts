import { z } from "zod";

const Sku = z.string().toUpperCase().length(4).brand<"Sku">();
const item: { sku?: z.infer<typeof Sku> } = {};
export const valid = item.sku ?? "ab12";
export const invalid = item.sku ?? "unlisted";
export const text = `${item.sku ?? "ab12"}`;
