export default {
  errors: [
    { at: "70000", code: "literals/invalid", message: "70000 is not a valid Port: a port is 1 to 65535" },
    { at: "80.5", code: "literals/no-handler", message: "80.5 is not a valid Port: it takes an integer, not a float" },
    { at: '"80"', code: "literals/no-handler", message: "not a string" },
    { at: "= |2;", code: "literals/ambiguous", message: "Say which with a cast" },
    { at: "-1", code: "literals/invalid", message: "-1 is not a valid Port" },
    { at: "0 as", code: "literals/invalid", message: "0 is not a valid Port" },
    { at: "7 / 2", code: "literals/not-constant", message: "only exact integer arithmetic" },
  ],
};
