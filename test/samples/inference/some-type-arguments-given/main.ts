"use literals";
import type { Cents } from "../../cents.ts";

type Data<Given, Key> = Key extends { data: infer Tagged } ? Tagged : Given;

function set<Given = unknown, Key = string[], Value = Data<Given, Key>>(_key: Key, value: Value | undefined) {
  return value;
}
class Store<Given, Value = Given[]> {
  constructor(readonly values: Value) {}
}

export const stored = set<Cents>(["price"], 1.25);
export const { values } = new Store<Cents>([2]);
