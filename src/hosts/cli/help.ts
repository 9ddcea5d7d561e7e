/** What `literals --help` prints. */
export const HELP: string = `Usage: literals <command> [options]

literals audit                 Finds bad constants in any project, with no set-up. Changes nothing
  -p, -b, -w, --pretty         As for check. The default is every project in and below this folder
  --format <format>            text, json, github or sarif
  --unchecked                  List the constants that could not be checked, each with the reason

literals check                 Type-checks with the literals converted, in place of tsc --noEmit
  -p, --project <path>         A tsconfig.json or its folder. The default is the nearest one
  -b, --build [projects...]    Check the referenced projects too. Writes no files
  -w, --watch                  Check again after each change
  --preserveWatchOutput        Do not clear the screen between checks
  --pretty [true|false]        Colours and source lines. The default is on for a terminal
  --format <text|json>         json prints each check as one line: an array of errors
  --summary                    Count the checked literals, and list the brands whose casts nothing checks
  --noEmit, --runExternalCode  Accepted, and always in force

literals build                 Checks, and writes JavaScript, declarations and source maps, in place of tsc
  -p, -b, -w, --pretty         As for check. Exits with 1 when errors keep files from being written

literals explain <file>        Lists each converted literal, its type and the code that replaces it
  --code                       Print the whole rewritten file instead
  -p, --project <path>         The tsconfig.json to take types from

literals init                  Adds the plugin to this project's configs and scripts. Shows a diff, and asks
  -y, --yes                    Do not ask
  --dry-run                    Only show the diff

literals doctor                Names what this project's set-up lacks, with the cure

literals vscode [command]      Installs the extension in VS Code, or in the editor that has this command

literals lsp --stdio           Runs TypeScript 7's language server with the literals converted

For every command
  --timeout <ms>               The time that one handler or macro may take. The default is 5000
  -h, --help                   Print this text
  -v, --version                Print the version

Exit codes: 0 no errors, 1 a bad command line or no project, 2 errors, 4 circular project references.
`;
