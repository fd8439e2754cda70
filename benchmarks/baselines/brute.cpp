// The curve of a network against intact, by the definition. For each set of failures, Floyd-Warshall gives the
// survivors' distances, and the loss is a smallest vertex cover of the pairs that are too far apart.
//
// Input: the number of vertices (at most 128), the most failures and the stretch, then "u v length" for each edge.
// Output: the worst loss for each number of failures.
#include <algorithm>
#include <cstdio>
#include <cstring>

constexpr int MostVertices = 128;
constexpr double NoPath = 1e300;
constexpr double Rounding = 1 + 1e-9;

using Vertices = unsigned __int128;
using Table = double[MostVertices][MostVertices];

int vertices, mostFailures;
Table edgeLength, limit, distance;
Vertices badPartners[MostVertices];
int worstLoss[MostVertices + 1];

Vertices only(int v) { return Vertices(1) << v; }

bool holds(Vertices set, int v) { return set >> v & 1; }

int size(Vertices set) { return __builtin_popcountll(set >> 64) + __builtin_popcountll(set); }

void findDistances(const int* survivors, int count) {
  std::memcpy(distance, edgeLength, vertices * sizeof distance[0]);
  for (int i = 0; i < count; i++) {
    int via = survivors[i];
    for (int j = 0; j < count; j++) {
      int u = survivors[j];
      for (int v = 0; v < vertices; v++) distance[u][v] = std::min(distance[u][v], distance[u][via] + distance[via][v]);
    }
  }
}

// The size of a smallest cover of the bad pairs among the open vertices, or `enough` if that is less.
int smallestCover(Vertices open, int enough) {
  int busiest = 0, partners = 0;
  for (int v = 0; v < vertices; v++) {
    int own = holds(open, v) ? size(badPartners[v] & open) : 0;
    if (own > partners) {
      busiest = v;
      partners = own;
    }
  }
  if (partners == 0) return 0;
  if (enough <= 1) return enough;

  // A cover holds the busiest vertex, or else all of its partners.
  Vertices others = open & ~only(busiest);
  int smallest = 1 + smallestCover(others, enough - 1);
  if (partners == 1 || partners >= smallest) return smallest;
  return partners + smallestCover(others & ~badPartners[busiest], smallest - partners);
}

int loss(Vertices alive) {
  int survivors[MostVertices] = {}, count = 0;
  for (int v = 0; v < vertices; v++)
    if (holds(alive, v)) survivors[count++] = v;
  findDistances(survivors, count);

  for (int i = 0; i < count; i++) {
    int u = survivors[i];
    Vertices partners = 0;
    for (int j = 0; j < count; j++)
      if (distance[u][survivors[j]] > limit[u][survivors[j]]) partners |= only(survivors[j]);
    badPartners[u] = partners;
  }
  return smallestCover(alive, vertices);
}

void trySets(Vertices alive, int failures, int firstToFail) {
  worstLoss[failures] = std::max(worstLoss[failures], loss(alive));
  if (failures == mostFailures) return;
  for (int v = firstToFail; v < vertices; v++) trySets(alive & ~only(v), failures + 1, v + 1);
}

int main() {
  double stretch, length;
  if (std::scanf("%d %d %lf", &vertices, &mostFailures, &stretch) != 3 || vertices > MostVertices) return 2;
  Vertices all = 0;
  int listed[MostVertices];
  for (int v = 0; v < vertices; v++) {
    std::fill_n(edgeLength[v], vertices, NoPath);
    edgeLength[v][v] = 0;
    all |= only(v);
    listed[v] = v;
  }
  for (int u, v; std::scanf("%d %d %lf", &u, &v, &length) == 3;) edgeLength[u][v] = edgeLength[v][u] = length;

  // A pair that never had a path gets a limit above NoPath, and so is exempt.
  findDistances(listed, vertices);
  for (int u = 0; u < vertices; u++)
    for (int v = 0; v < vertices; v++) limit[u][v] = stretch * distance[u][v] * Rounding;

  trySets(all, 0, 0);
  for (int failures = 0; failures <= mostFailures; failures++) std::printf("%d ", worstLoss[failures]);
}
