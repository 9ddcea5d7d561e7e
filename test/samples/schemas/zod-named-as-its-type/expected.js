export default {
  exports: { a: "a@b.co", u: { name: "n", ages: [1] }, all: new Set(["c@d.co"]) },
};
