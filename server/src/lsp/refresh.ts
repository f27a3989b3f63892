import type { Session } from "./session";

/** Typing in a dependency changes its users at each keystroke. */
const DELAY_MS = 150;

/**
 * Asks the editor to request something again when an open document's answers have changed and its text has not:
 * after a change of settings or of a dependency. An editor asks again by itself after an edit.
 */
export function refreshWhenOutdated(session: Session, refresh: () => Promise<void> | void): void {
  const versions = new Map<string, number | undefined>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  session.onDidChange(({ changed, closed }) => {
    const isOutdated = changed.some((uri) => versions.get(uri) === session.version(uri));
    for (const uri of changed) versions.set(uri, session.version(uri));
    for (const uri of closed) versions.delete(uri);
    if (!isOutdated) return;
    clearTimeout(timer);
    // An editor that refuses keeps what it shows until the next edit.
    timer = setTimeout(() => void refresh()?.catch(() => undefined), DELAY_MS);
  });
}
