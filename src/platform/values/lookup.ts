/** Values by id that must exist. Each is made once. */
export class Lookup<T> {
  private readonly made = new Map<number, T>();

  constructor(private readonly make: (id: number) => T | undefined) {}

  static of<T extends { id: number }>(items: T[]): Lookup<T> {
    const byId = new Map(items.map((item) => [item.id, item]));
    return new Lookup((id) => byId.get(id));
  }

  get(id: number): T {
    let value = this.made.get(id);
    if (value === undefined) {
      value = this.make(id);
      if (value === undefined) throw new Error(`Nothing was loaded for id ${id}`);
      this.made.set(id, value);
    }
    return value;
  }
}
