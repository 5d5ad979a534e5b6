/** A reactive source of a framework's that holds no value: reading code calls `track`, and reruns after `notify`. */
export interface Trigger {
  track(): void;
  notify(): void;
}

/** All that the bridges need of a UI framework. Each adapter supplies one. */
export interface Framework {
  createTrigger(): Trigger;
  /** A cached value of the framework's, which tells its readers only when it changes. */
  createMemo<T>(compute: () => T): () => T;
  /** Runs `cleanup` when the current component or scope ends, if there is one. */
  onDispose(cleanup: () => void): void;
  /** Whether this is a render on a server, where cleanups can't be relied on and so nothing may subscribe. */
  isServerRender(): boolean;
}
