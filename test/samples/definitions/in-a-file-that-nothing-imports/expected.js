export default {
  exports: { digits: "1.23456789012345678901234567891" },
};
