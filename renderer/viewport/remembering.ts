/** Works a value out again only when one of its inputs is a new object. */
export function remembering<Value>(): (inputs: unknown[], make: () => Value) => Value {
  let last: { inputs: unknown[]; value: Value } | undefined;
  return (inputs, make) => {
    if (!last?.inputs.every((input, i) => input === inputs[i])) last = { inputs, value: make() };
    return last.value;
  };
}
