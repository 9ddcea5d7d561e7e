import { existsSync } from "node:fs";
import { isBuiltin } from "node:module";
import { log, logCaught } from "../../model/debug.ts";
import type { HostResolver, Resolution } from "../../model/environment.ts";
import { memo } from "../../model/memo.ts";
import { directoryOf, realPath } from "../../model/paths.ts";
import type { ImportGuesser, Rules } from "./guess-import.ts";

/** An import that was put to the host. */
interface Question {
  importer: string;
  readonly specifier: string;
  /** Set where the host's answer is not the engine's guess. It holds for as long as the guess does. */
  correction?: { readonly guess: string | undefined; readonly file: string | undefined };
}

const keyOf = (importer: string, specifier: string): string => `${directoryOf(importer)}\0${specifier}`;

/**
 * Finds the file that an import names in the application. A host's resolver is asynchronous and syntax is read
 * without waiting, so `resolve` may give a guess. Work that rests on it must run inside `confirmed`.
 */
export class ImportResolver {
  readonly #guesser: ImportGuesser;
  readonly #host: HostResolver | undefined;
  readonly #onCorrection: () => void;
  readonly #guesses = new Map<string, string | undefined>();
  readonly #questions = new Map<string, Question>();
  readonly #unasked = new Set<Question>();
  readonly #asking = new Set<Promise<unknown>>();
  readonly #external = new Set<string | undefined>();
  #corrections = 0;

  constructor(guesser: ImportGuesser, host: HostResolver | undefined, onCorrection: () => void) {
    this.#guesser = guesser;
    this.#host = host;
    this.#onCorrection = onCorrection;
  }

  /** Whether some answer that was given is still a guess. */
  get hasGuessed(): boolean {
    return this.#unasked.size + this.#asking.size > 0;
  }

  invalidate(): void {
    this.#guesses.clear();
    this.#guesser.invalidate();
    for (const question of this.#questions.values()) this.#unasked.add(question);
  }

  /** The file that runs for an import. Undefined for Node's own modules, and for what no file holds. */
  resolve(importer: string, specifier: string): string | undefined {
    const file = this.likely(importer, specifier);
    // Asked about one of Node's modules, a bundler for browsers would warn of it.
    if (!this.#host || /^unplugin-literals(?:\/|$)|\?/.test(specifier) || (!file && isBuiltin(specifier))) return file;
    const question = memo(this.#questions, keyOf(importer, specifier), (): Question => {
      const created = { importer, specifier };
      this.#unasked.add(created);
      return created;
    });
    // The first importer may be gone when the question is put again.
    question.importer = importer;
    return file;
  }

  /** The same by what is known so far, for work that can bear a wrong guess. */
  likely(importer: string, specifier: string): string | undefined {
    const guess = this.by("program", importer, specifier);
    const correction = this.#host && this.#questions.get(keyOf(importer, specifier))?.correction;
    return correction && correction.guess === guess ? correction.file : guess;
  }

  /** The file for an import by some fixed rules, whatever the host says. */
  by(rules: Rules, importer: string, specifier: string): string | undefined {
    const key = `${keyOf(importer, specifier)}\0${rules}`;
    return memo(this.#guesses, key, () => this.#guesser.code(importer, specifier, rules));
  }

  /** Whether the host has left an import of a file in the bundle. */
  isExternal(file: string): boolean {
    return this.#external.has(file);
  }

  /** The declaration file for an import. */
  resolveTypes(importer: string, specifier: string): string | undefined {
    return memo(this.#guesses, `${keyOf(importer, specifier)}\0types`, () => this.#guesser.types(importer, specifier));
  }

  /** Runs some work until the host has agreed with each answer that it used. What it throws counts as its result. */
  async confirmed<T>(work: () => T | Promise<T>): Promise<T> {
    if (!this.#host) return work();
    for (;;) {
      const corrections = this.#corrections;
      const result = (async () => work())();
      await Promise.allSettled([result]);
      await this.confirm();
      if (corrections === this.#corrections) return result;
    }
  }

  /** Puts the open questions to the host. */
  async confirm(): Promise<void> {
    if (this.#unasked.size > 0) {
      const questions = [...this.#unasked];
      this.#unasked.clear();
      const asking = this.#ask(questions).finally(() => this.#asking.delete(asking));
      this.#asking.add(asking);
    }
    await Promise.all(this.#asking);
  }

  async #ask(questions: readonly Question[]): Promise<void> {
    const answers = await Promise.all(questions.map((question) => this.#answerTo(question)));
    const corrected = questions.filter((question, index) => this.#take(question, answers[index]));
    if (corrected.length === 0) return;
    this.#corrections++;
    this.#onCorrection();
  }

  async #answerTo({ specifier, importer }: Question): Promise<Resolution> {
    try {
      return await this.#host!(specifier, importer);
    } catch (error) {
      // If the program has this import, the host reports the same error there.
      logCaught(`asking the host for "${specifier}" in ${importer}`, error);
      return undefined;
    }
  }

  /** Whether the answer differs from what was given out. */
  #take(question: Question, answer: Resolution): boolean {
    const { importer, specifier } = question;
    const given = this.likely(importer, specifier);
    const guess = this.by("program", importer, specifier);
    let file = answer === undefined ? guess : undefined;
    if (answer === "external" && !isBuiltin(specifier)) file = this.by("node", importer, specifier);
    if (typeof answer === "object")
      file = answer.file === guess ? guess : existsSync(answer.file) ? realPath(answer.file) : undefined;
    if (answer === "external") this.#external.add(file);
    question.correction = file === guess ? undefined : { guess, file };
    if (file !== given) log.load(`the host leads "${specifier}" in ${importer} to ${file ?? "no file"}`);
    return file !== given;
  }
}
