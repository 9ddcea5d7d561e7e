export default {
  exports: { cast: ["A"], offered: ["B"], joined: ["C", "D", "E"], flat: ["F"], inferred: ["G"], either: ["h"] },
};
