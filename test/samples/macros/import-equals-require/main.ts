import typed from "./typed.cts";

export const x = typed;
