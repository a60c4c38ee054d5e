/** For a table that a waking worker should not build before its first badge. */
export function once<T extends object>(build: () => T): () => T {
  let built: T | undefined;
  return () => {
    built ??= build();
    return built;
  };
}

/** Each key's work is begun once, and all who ask for it share the result. */
export function oncePerKey<T, Key = string>(begin: (key: Key) => T): (key: Key) => T {
  const begun = new Map<Key, T>();
  return (key) => begun.get(key) ?? begun.set(key, begin(key)).get(key)!;
}

/** The result is worked out once for each object, and lives exactly as long as that does. */
export function perObject<Key extends object, T>(workOut: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, workOut(key));
    return known.get(key)!;
  };
}
