// Without a `window`, solid-query 6 takes itself to be on a server and subscribes to nothing.
globalThis.window = new EventTarget();
