"use literals";
import { Id } from "private-into-ids";

const id: Id = 7;
export const seen = [id instanceof Id, id.n];
