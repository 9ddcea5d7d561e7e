export default {
  warnings: [
    { at: "5 as", code: "literals/cast-converts", message: "5 as Millis gives 5000, as the schema takes it for its input. If it is the input, write lit<Millis>(5). If it is the finished value, write 5 as unknown as Millis" },
  ],
  exports: { cast: 5000, zero: 0, bare: 6000, input: 7000, output: 8 },
};
