import { describe } from "vitest";
import { testLibrary } from "../support.ts";
import { classic, CLASSIC_PARTS, CLASSIC_WHOLES } from "./zod-tables.ts";

describe("Zod 3.22, which is no Standard Schema", () => testLibrary(classic("zod3-22"), CLASSIC_PARTS, CLASSIC_WHOLES));
describe("Zod 3.24", () => testLibrary(classic("zod3-24"), CLASSIC_PARTS, CLASSIC_WHOLES));
describe("zod/v3", () => testLibrary(classic("zod", "zod/v3"), CLASSIC_PARTS, CLASSIC_WHOLES));
