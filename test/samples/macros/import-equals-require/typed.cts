import macros = require("unplugin-literals/macros");
export = macros.concat(3, 4);
