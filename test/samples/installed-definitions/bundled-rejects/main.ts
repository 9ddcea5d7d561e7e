"use literals";
import { Id } from "bundled-ids";

const id: Id = 0;
export const seen = [id instanceof Id, id.n];
