/** Runs jobs in the order that they come, a limited number at a time. */
export class Gate {
  readonly #waiting: (() => void)[] = [];
  readonly #underWay = new Set<Promise<unknown>>();
  #free: number;

  constructor(width: number) {
    this.#free = width;
  }

  get isFull(): boolean {
    return this.#free <= 0;
  }

  run<T>(job: () => Promise<T>): Promise<T> {
    const started = this.#free-- > 0 ? job() : new Promise<void>((go) => this.#waiting.push(go)).then(job);
    const work = started.finally(() => {
      this.#underWay.delete(work);
      this.#free++;
      this.#waiting.shift()?.();
    });
    this.#underWay.add(work);
    return work;
  }

  /** Settles when the jobs given so far have. */
  async drain(): Promise<void> {
    await Promise.allSettled(this.#underWay);
  }
}
