/** A pure function that works once for each key. Past `most` keys it starts afresh, which bounds its memory. */
export function memo<Key, Value>(compute: (key: Key) => Value, most = Infinity): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) {
      if (known.size >= most) known.clear();
      known.set(key, compute(key));
    }
    return known.get(key) as Value;
  };
}
