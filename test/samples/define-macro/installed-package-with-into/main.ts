import { re } from "re";

export const x = re`a+`;
