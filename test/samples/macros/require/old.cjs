const { concat } = require("unplugin-literals/macros");
exports.old = concat(1, 2);
