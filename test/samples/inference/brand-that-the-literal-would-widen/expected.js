export default {
  errors: [
    { at: "port, |0", code: "literals/invalid", message: "0 is not a valid Port" },
    { at: "70000", code: "literals/invalid", message: "70000 is not a valid Port" },
  ],
};
