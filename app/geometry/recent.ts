/** Remembers the results for the last `most` keys. The check, the export and the thumbnail all mesh the same solids. */
export function recentResults<Value>(most: number): (key: unknown, compute: () => Value) => Value {
  const results = new Map<string, Value>();
  return (key, compute) => {
    const text = JSON.stringify(key);
    const value = results.get(text) ?? compute();
    results.delete(text);
    results.set(text, value);
    if (results.size > most) results.delete(results.keys().next().value ?? '');
    return value;
  };
}
