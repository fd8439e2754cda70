// The whole curve of a graph on a line, from all 2^n sets of failures. Sets that agree on the first places share the
// longest paths through those places, so a set costs only a few steps.
//
// Input: the number of vertices (at most 64), and then a line "u v" for each edge, with u < v.
// Output: the worst loss for 0 to n failures.
#include <algorithm>
#include <cstdio>
#include <vector>

constexpr int MostVertices = 64;

int vertices;
std::vector<int> parents[MostVertices];

// The vertices on the longest increasing path that ends here, or 0 for a failed vertex.
int pathTo[MostVertices];

// For each number of failures, the least that the longest path has been.
int leastDepth[MostVertices + 1];

void decide(int place, int failures, int depth) {
  if (place == vertices) {
    leastDepth[failures] = std::min(leastDepth[failures], depth);
    return;
  }

  int arriving = 0;
  for (int parent : parents[place]) arriving = std::max(arriving, pathTo[parent]);
  pathTo[place] = arriving + 1;
  decide(place + 1, failures, std::max(depth, arriving + 1));

  pathTo[place] = 0;
  decide(place + 1, failures + 1, depth);
}

int main() {
  if (std::scanf("%d", &vertices) != 1 || vertices > MostVertices) return 2;
  for (int u, v; std::scanf("%d %d", &u, &v) == 2;) parents[v].push_back(u);

  std::fill_n(leastDepth, vertices + 1, vertices);
  decide(0, 0, 0);
  for (int failures = 0; failures <= vertices; failures++)
    std::printf("%d ", vertices - failures - leastDepth[failures]);
}
