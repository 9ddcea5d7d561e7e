import { typeofLiteral } from "unplugin-literals/macros";

let n = 1;
typeofLiteral([1 + n]);
