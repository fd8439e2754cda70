using System.Runtime.InteropServices;
using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Searching;

namespace SpannerVerify.Designer.Networks;

/// <summary>
/// Turns some bad pairs that lose too much into a cut. It goes through the candidates of their region, and imagines
/// building each, unless the pairs that stayed bad would then lose no more than is allowed. No link raises a loss, so
/// a design that withstands the scenario has one of those that were left out.
/// <para>
/// It keeps the distances from each end of a pair within the region. For m vertices there and p pairs, the candidates
/// take O(m²p) steps, and so do the updates as a rule. One instance serves one thread.
/// </para>
/// </summary>
internal sealed class PairCuts(
    CandidateLinks candidates, DesignGraph graph, LossRule rule, SeededRandom random, Budget work)
{
    // A larger region is cut down to the vertices nearest to the pairs, and its cut is then no longer sure.
    private const int MostInRegion = 1200;
    private const int InSmallerRegion = 200;

    private readonly Regions regions = new(candidates, graph, work);
    private readonly int[] placeOf = [.. Enumerable.Repeat(-1, candidates.Base.VertexCount)];
    private readonly List<(TerminalPair Pair, double[] FromU, double[] FromV)> bad = [];
    private readonly Dictionary<int, double[]> distancesFrom = [];
    private readonly List<TerminalPair> staying = [];
    private readonly Queue<int> changed = [];
    private int[] region = [];

    // Between two places of the region, the length of the shortest link that is there or imagined, else infinity.
    private double[] lengths = [];
    private double longest;

    /// <summary>The pairs must be bad in the graph as it is, and lose more than is allowed.</summary>
    /// <param name="pairs">The pairs.</param>
    /// <param name="allowed">The loss that they may have.</param>
    /// <param name="favoured">Links to keep out of the cut if possible, the most favoured first.</param>
    public Cut Of(List<TerminalPair> pairs, long allowed, IEnumerable<int> favoured)
    {
        bool isSure = Enter(pairs) && pairs.TrueForAll(pair => pair.IsSure);
        HashSet<(int, int)> tried = [];
        List<(int A, int B)> leftOut = [];
        foreach (var (u, v) in favoured.Select(candidates.Ends))
        {
            if (Math.Min(placeOf[u], placeOf[v]) < 0)
                continue;
            var places = (A: Math.Min(placeOf[u], placeOf[v]), B: Math.Max(placeOf[u], placeOf[v]));
            if (tried.Add(places) && !TryBuild(places.A, places.B, allowed))
                leftOut.Add(places);
        }

        // Links that mend no pair go first, which keeps as many pairs bad for as long as can be.
        List<(int A, int B)> mending = [];
        for (int a = 0; a < region.Length; a++)
        {
            for (int b = a + 1; b < region.Length; b++)
            {
                if (!TryBuild(a, b, allowed: null))
                    mending.Add((a, b));
            }

            work.SpendOrThrow((region.Length - a) * (10L + (3 * bad.Count)));
        }

        leftOut.AddRange(mending.Where(link => !tried.Contains(link) && !TryBuild(link.A, link.B, allowed)));
        int[] links = [.. leftOut.Select(link => candidates.Number(region[link.A], region[link.B]))];
        work.SpendOrThrow(60L * links.Length);
        return new Cut(links, graph.Scenario, isSure) { Pairs = [.. bad.Select(left => (left.Pair.U, left.Pair.V))] };
    }

    /// <summary>Sets up the region in a random order. False if it had to be cut down.</summary>
    private bool Enter(List<TerminalPair> pairs)
    {
        Array.ForEach(region, v => placeOf[v] = -1);
        region = [];
        int[] whole = regions.Of(pairs);
        region = whole.Length <= MostInRegion ? whole : Nearest(pairs, whole);
        int size = region.Length;
        for (int place = 0; place < size; place++)
        {
            int other = place + random.Below(size - place);
            (region[place], region[other]) = (region[other], region[place]);
            placeOf[region[place]] = place;
        }

        if (lengths.Length < size * size)
            lengths = new double[size * size];
        Array.Fill(lengths, double.PositiveInfinity, 0, size * size);
        foreach (var (a, v) in region.Index())
        {
            var neighbours = graph.Graph.Neighbours(v);
            for (int arc = 0; arc < neighbours.Length; arc++)
            {
                if (placeOf[neighbours[arc]] is >= 0 and int b && b != a)
                    lengths[(a * size) + b] = Math.Min(lengths[(a * size) + b], graph.Graph.Lengths(v)[arc]);
            }
        }

        longest = pairs.Count == 0 ? 0 : pairs.Max(pair => pair.Limit);
        distancesFrom.Clear();
        bad.Clear();
        bad.AddRange(pairs.Select(pair => (pair, DistancesFrom(pair.U), DistancesFrom(pair.V))));
        return size == whole.Length;
    }

    private int[] Nearest(List<TerminalPair> pairs, int[] whole)
    {
        int[] ends = [.. pairs.SelectMany(pair => new[] { pair.U, pair.V }).Distinct()];
        var others = whole.Except(ends).OrderBy(v => ends.Min(end => candidates.Rules.Straight(end, v)));
        return [.. ends, .. others.Take(InSmallerRegion)];
    }

    private double[] DistancesFrom(int end)
    {
        if (distancesFrom.TryGetValue(end, out double[]? known))
            return known;
        var all = graph.Distances(end, longest);
        double[] inRegion = new double[region.Length];
        for (int place = 0; place < region.Length; place++)
            inRegion[place] = all[region[place]];
        return distancesFrom[end] = inRegion;
    }

    /// <summary>
    /// Imagines the link built, unless the pairs that stayed bad would then lose at most <paramref name="allowed"/>,
    /// or where that is null, unless it mends any pair. False just if it was left out for that reason.
    /// </summary>
    private bool TryBuild(int a, int b, long? allowed)
    {
        var (u, v) = (region[a], region[b]);
        if (!candidates.Rules.Allows(u, v))
            return true;

        // A candidate beside an open link can still help, by being shorter.
        double length = candidates.Rules.Length(u, v);
        if (length >= lengths[(a * region.Length) + b] || length > longest || graph.WouldBeCut(u, v))
            return true;
        if (MendsAny(a, b, length))
        {
            if (allowed is null)
                return false;
            staying.Clear();
            foreach (var pair in CollectionsMarshal.AsSpan(bad))
            {
                if (!Mends(pair, a, b, length))
                    staying.Add(pair.Pair);
            }

            if (!rule.Exceeds(CollectionsMarshal.AsSpan(staying), allowed.Value))
                return false;
            ForgetMended(a, b, length);
        }

        lengths[(a * region.Length) + b] = length;
        lengths[(b * region.Length) + a] = length;
        foreach (double[] distances in distancesFrom.Values)
        {
            Lower(distances, b, distances[a] + length);
            Lower(distances, a, distances[b] + length);
        }

        return true;
    }

    private void ForgetMended(int a, int b, double length) => bad.RemoveAll(pair => Mends(pair, a, b, length));

    private bool MendsAny(int a, int b, double length)
    {
        foreach (var pair in CollectionsMarshal.AsSpan(bad))
        {
            if (Mends(pair, a, b, length))
                return true;
        }

        return false;
    }

    private static bool Mends((TerminalPair Pair, double[] FromU, double[] FromV) bad, int a, int b, double length) =>
        double.MinNative(bad.FromU[a] + bad.FromV[b], bad.FromU[b] + bad.FromV[a]) + length <= bad.Pair.Limit;

    /// <summary>Lowers one distance, and passes that on through the region.</summary>
    private void Lower(double[] distances, int place, double distance)
    {
        if (distance >= distances[place] || distance > longest)
            return;
        distances[place] = distance;
        changed.Clear();
        changed.Enqueue(place);
        while (changed.TryDequeue(out int from))
        {
            var row = lengths.AsSpan(from * distances.Length, distances.Length);
            double here = distances[from];
            for (int to = 0; to < row.Length; to++)
            {
                double through = here + row[to];
                if (through >= distances[to] || through > longest)
                    continue;
                distances[to] = through;
                changed.Enqueue(to);
            }

            work.SpendOrThrow(row.Length);
        }
    }
}
