import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { isAvailable } from "../components/templates.ts";
import { blocksOf } from "../docs/pages.ts";
import { app, HEADER } from "../support/engine.ts";
import { findEditor, homeAt } from "./programs.ts";

const NVIM = findEditor("nvim");

const SESSION = `
vim.cmd.edit("main.ts")
vim.bo.filetype = "typescript"
local function wait(get)
  local found
  vim.wait(50000, function() found = get() return found end, 50)
  return found
end
local function messages() return vim.tbl_map(function(each) return each.message end, vim.diagnostic.get(0, { severity = 1 })) end
local seen = {}
seen.errors = wait(function() return #messages() > 0 and messages() end)
seen.hint = wait(function() return vim.lsp.inlay_hint.get({ bufnr = 0 })[1] end).inlay_hint.label
vim.api.nvim_win_set_cursor(0, { 2, 27 })
vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.title:find("purpose") end })
wait(function() return #messages() == 0 end)
seen.fixed = { vim.fn.getline(2), #messages() }
vim.api.nvim_win_set_cursor(0, { 3, 32 })
vim.lsp.buf.definition()
seen.definition = wait(function() return vim.fn.expand("%:t") == "types.ts" and vim.fn.line(".") end)
io.stdout:write(vim.json.encode(seen))
vim.cmd("qall!")`;

test.skipIf(!isAvailable("Neovim", !!NVIM, "nvim is not on PATH, nor in EDITORS"))(
  "Neovim with the documented set-up: errors, a hint, a quick fix and go to definition",
  { timeout: 240_000 },
  () => {
    const setUp = blocksOf("docs/editors.md").find(({ language }) => language === "lua")!.text;
    const main = `${HEADER}export const port: Port = 70000;\nexport const wait: Duration = "5m";\n`;
    const built = app(main, { "session.lua": setUp + SESSION });
    built.link("node_modules/.bin/literals", built.at("node_modules/unplugin-literals/dist/cli.js"));
    const env = homeAt(built.at("../home"), NVIM!);
    const { stdout, stderr } = spawnSync(NVIM!, ["--headless", "--clean", "-l", "session.lua"], {
      cwd: built.root,
      env,
      encoding: "utf8",
    });
    expect(JSON.parse(stdout || JSON.stringify(stderr))).toEqual({
      errors: [expect.stringContaining("70000 is not a valid Port: a port is 1 to 65535 [literals/invalid]")],
      hint: "= 300000",
      fixed: ["export const port: Port = 70000 as unknown as Port;", 0],
      definition: 32,
    });
  },
);
