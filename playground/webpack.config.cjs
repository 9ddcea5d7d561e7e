// With webpack-cli installed: npx webpack -c playground/webpack.config.cjs && node playground/dist/webpack/print.cjs
const path = require("node:path");
const literals = require("unplugin-literals/webpack");

module.exports = {
  mode: "production",
  context: __dirname,
  entry: "./print.ts",
  output: { path: path.join(__dirname, "dist/webpack"), filename: "print.cjs" },
  devtool: "source-map",
  module: { rules: [{ test: /\.ts$/, loader: "esbuild-loader", options: { target: "es2022" } }] },
  plugins: [literals()],
};
