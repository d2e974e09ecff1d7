/** Gives what `compute` gave for this key before. It forgets all at `capacity`, so that a long preview cannot grow without end. */
export function cache<Value>(capacity: number): (key: string, compute: () => Value) => Value {
  const known = new Map<string, Value>();
  return (key, compute) => {
    if (!known.has(key)) {
      if (known.size >= capacity) known.clear();
      known.set(key, compute());
    }
    return known.get(key) as Value;
  };
}

export function memoize<Value>(compute: (key: string) => Value, capacity = 2000): (key: string) => Value {
  const cached = cache<Value>(capacity);
  return (key) => cached(key, () => compute(key));
}

export function lazy<Value>(compute: () => Value): () => Value {
  const cached = cache<Value>(1);
  return () => cached('', compute);
}
