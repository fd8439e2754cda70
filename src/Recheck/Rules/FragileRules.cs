using System.Collections;
using SpannerVerify.Recheck.Definitions;

namespace SpannerVerify.Recheck.Rules;

/// <summary>Keeps the latest step about each source and each pair, and bounds the harm at a leaf from them.</summary>
internal sealed class FragileRules(PlainProblem problem, ProofReader proof, long mostBytes = 1 << 30)
{
    // Shares are counted in these parts of one, and rounded up.
    private const long Whole = 1 << 20;

    private readonly int n = problem.Graph.Count;
    private readonly Lazy<PathRules> paths = new(() => new PathRules(problem.Graph, proof));
    private readonly (int Failures, BitArray? IsSafe)[] sources = new (int, BitArray?)[problem.Graph.Count];
    private readonly Dictionary<(int Low, int High), Pair> pairs = [];
    private (int Failures, ILookup<int, Pair> ByOwner)? fragile;
    private long bytesHeld;

    public void FollowRobust()
    {
        Require(n <= 50_000, "the graph is too large for robust distances");
        var (source, failures) = (proof.Number(n), proof.Number(n + 1));
        Dictionary<int, double> seeds = [];
        for (int v = proof.Number(n); v != source; v = proof.Number(n))
            seeds[v] = paths.Value.Follow(v, source, failures, fatalSets: []);
        double[] bounds = paths.Value.RobustDistances(source, failures, seeds);
        bool[] isSafe = [.. problem.Pairs.Limits(source).Select((limit, v) => bounds[v] <= limit)];
        sources[source] = (failures, new BitArray(isSafe));
        pairs.Clear();
        (fragile, bytesHeld) = (null, 0);
    }

    public void FollowPair()
    {
        int high = proof.Number(n);
        var (low, failures) = (proof.Number(high), proof.Number(n + 1));
        var (owner, other) = proof.Number(2) == 0 ? (low, high) : (high, low);
        Hold(bytes: 128);
        List<int[]> fatalSets = [];
        for (int toCome = proof.Number(int.MaxValue); toCome > 0; toCome--)
        {
            fatalSets.Add([.. Vertices()]);
            Hold(bytes: 40 + (4 * fatalSets[^1].Length));
        }

        double longest = paths.Value.Follow(low, high, failures, fatalSets);
        Require(longest <= problem.Pairs.Limit(low, high), "a path is too long");
        pairs[(low, high)] = new Pair(owner, other, failures, fatalSets);
        fragile = null;
    }

    public HashSet<int> Vertices() => [.. Enumerable.Range(0, proof.Number(n + 1)).Select(_ => proof.Number(n))];

    /// <summary>
    /// Gives up on the cover, and on the owner of each pair that breaks outside it. An owner whose fatal set lacks m
    /// vertices gives each a share of 1/m, so the failures to come collect at least 1 for each owner that is added.
    /// </summary>
    public long Harm(HashSet<int> cover, bool[] down, bool[] atRisk, int failures)
    {
        Require(problem.Graph.IsPlain && problem.Graph.Line is null, "a leaf does not suit the settings");
        if (fragile?.Failures != failures)
            fragile = (failures, NotRobust(failures).ToLookup(pair => pair.Owner));
        int left = failures - down.Count(true);
        long[] scores = new long[n];
        foreach (var owned in fragile.Value.ByOwner.Where(owned => Counts(owned.Key)))
        {
            var sets = owned.Where(pair => Counts(pair.Other)).SelectMany(pair => pair.FatalSets);
            var lacks = sets.Where(set => set.All(v => atRisk[v])).Select(set => Array.FindAll(set, v => !down[v]));

            // A vertex takes only the largest share that an owner gives it.
            HashSet<int> served = [];
            foreach (int[] lacking in lacks.Where(set => set.Length <= left).OrderBy(set => set.Length))
            {
                Require(lacking.Length > 0, "a cover misses a bad pair");
                foreach (int v in lacking.Where(served.Add))
                    scores[v] += (Whole + lacking.Length - 1) / lacking.Length;
            }
        }

        return cover.Count + (scores.OrderDescending().Take(left).Sum() / Whole);

        bool Counts(int v) => !down[v] && !cover.Contains(v);
    }

    private IEnumerable<Pair> NotRobust(int failures) =>
        from high in Enumerable.Range(0, n)
        from low in Enumerable.Range(0, high).Where(v => !IsSafe(high, v, failures) && !IsSafe(v, high, failures))
        select pairs.TryGetValue((low, high), out var pair) && pair.Failures >= failures
            ? pair
            : throw new FormatException("it says nothing of a pair");

    private bool IsSafe(int source, int v, int failures) =>
        sources[source].Failures >= failures && sources[source].IsSafe?[v] is true;

    private void Hold(int bytes) => Require((bytesHeld += bytes) < mostBytes, "it lists too many fatal sets");

    private sealed record Pair(int Owner, int Other, int Failures, List<int[]> FatalSets);
}
