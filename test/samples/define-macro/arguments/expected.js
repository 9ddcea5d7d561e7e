export default {
  exports: {
    x: [
      false,
      [
        {
          kind: "array",
          value: [1, 1.5],
          raw: "[0x1, 1.50]",
          type: "number[]",
          children: [
            { kind: "integer", value: "1n", raw: "0x1", type: "number" },
            { kind: "float", value: 1.5, decimal: "1.50", raw: "1.50", type: "number" },
          ],
        },
      ],
    ],
  },
};
