import { cached } from "./lazy";

let count = 0;
const numbers = new WeakMap<object, number>();

/**
 * Results that depend only on a list of declarations, shared by all the states and files that have the same list.
 * Each is kept with the newest of its declarations, so that it goes when an edit has replaced that one.
 */
export class SharedResults<T> {
  private readonly results = new WeakMap<object, Map<string, T>>();

  get(question: string, declarations: readonly object[], compute: () => T): T {
    let key = question;
    let newest: object | undefined;
    let highest = -1;
    for (const declaration of declarations) {
      let number = numbers.get(declaration);
      if (number === undefined) numbers.set(declaration, (number = count++));
      if (number > highest) [newest, highest] = [declaration, number];
      key += ` ${number}`;
    }
    return newest
      ? cached(
          cached(this.results, newest, () => new Map<string, T>()),
          key,
          compute,
        )
      : compute();
  }
}
