/**
 * The tree with the greatest total score (Chu-Liu and Edmonds). `scores[child][parent]` is finite, node 0 is the root,
 * and the result gives each node's parent, with -1 for the root.
 */
export function maximumArborescence(scores: number[][]): number[] {
  const nodes = [...scores.keys()];
  const best = (among: number[], score: (node: number) => number): number =>
    among.reduce((a, b) => (score(b) > score(a) ? b : a));
  const parents = nodes.map((child) =>
    child === 0
      ? -1
      : best(
          nodes.filter((node) => node !== child),
          (parent) => scores[child][parent],
        ),
  );
  const cycle = findCycle(parents);
  if (!cycle) return parents;

  // Contract the cycle into one last node, solve that, and break the cycle where the solution enters it.
  const outside = nodes.filter((node) => !cycle.includes(node));
  const gain = (member: number, parent: number): number => scores[member][parent] - scores[member][parents[member]];
  const entry = (parent: number): number => best(cycle, (member) => gain(member, parent));
  const exit = (child: number): number => best(cycle, (member) => scores[child][member]);
  const contracted = maximumArborescence([
    ...outside.map((child) => [...outside.map((parent) => scores[child][parent]), scores[child][exit(child)]]),
    [...outside.map((parent) => gain(entry(parent), parent)), 0],
  ]);
  for (const [i, child] of outside.entries()) if (i > 0) parents[child] = outside[contracted[i]] ?? exit(child);
  const above = outside[contracted[outside.length]];
  parents[entry(above)] = above;
  return parents;
}

function findCycle(parents: number[]): number[] | undefined {
  for (const start of parents.keys()) {
    const path: number[] = [];
    for (let node = start; node >= 0; node = parents[node]) {
      if (path.includes(node)) return path.slice(path.indexOf(node));
      path.push(node);
    }
  }
  return undefined;
}
