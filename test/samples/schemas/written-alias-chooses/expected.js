export default {
  errors: [
    { at: "\"cast\"", code: "literals/invalid", message: "not a valid Renamed: too long" },
    { at: "\"annotated\"", code: "literals/invalid", message: "not a valid Imported: too long" },
    { at: "\"field\"", code: "literals/invalid", message: "not a valid Strict: too long" },
    { at: "\"argument\"", code: "literals/invalid", message: "not a valid Strict: too long" },
    { at: "\"returned\"", code: "literals/invalid", message: "too long" },
    { at: "\"assigned\"", code: "literals/invalid", message: "too long" },
    { at: "\"unwritten\"", code: "literals/duplicate-definition", message: "Loose and Strict disagree" },
  ],
};
