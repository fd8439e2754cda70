using System.Numerics;
using System.Runtime.CompilerServices;
using SpannerVerify.Search.Covers;

namespace SpannerVerify.Search.Loss;

/// <summary>
/// Covers listed bad pairs with the fewest vertices. Each connected group of pairs is numbered afresh and solved alone,
/// so the bits that it takes are the square of a group's size, and never of the network's.
/// </summary>
internal sealed class HarmCover(int vertexCount)
{
    private const int Unlisted = -1;

    private readonly int[] numberOf = [.. Enumerable.Repeat(Unlisted, vertexCount)];

    /// <summary>For each group, a cover, and a number of vertices that every cover needs.</summary>
    public List<(int[] Cover, int AtLeast)> Solve(List<LostPairs> lost, long effort, CancellationToken stop)
    {
        int[] ends = [.. lost.SelectMany(Ends).Distinct().Order()];
        for (int number = 0; number < ends.Length; number++)
            numberOf[ends[number]] = number;
        var linked = new Components(ends.Length);
        ForEachPair(lost, (root, partner) => linked.Join(numberOf[partner], numberOf[root]));
        Group[] groups = [.. ends.GroupBy(v => linked.Find(numberOf[v]), (_, members) => new Group([.. members]))];
        var groupOf = new (Group Group, int Place)[ends.Length];
        foreach (var group in groups)
        {
            foreach (var (place, v) in group.Members.Index())
                groupOf[numberOf[v]] = (group, place);
        }

        ForEachPair(lost, (root, partner) =>
        {
            var (group, place) = groupOf[numberOf[root]];
            group.Add(place, groupOf[numberOf[partner]].Place);
        });
        Array.ForEach(ends, v => numberOf[v] = Unlisted);
        return [.. groups.Select(group => group.Solve(effort, stop))];
    }

    /// <summary>The roots and the partners that are in some pair.</summary>
    private static IEnumerable<int> Ends(LostPairs batch)
    {
        uint lanes = batch.Partners.Aggregate(0U, (all, each) => all | each.Lanes);
        var roots = batch.Roots.Where((_, lane) => ((lanes >> lane) & 1) == 1);
        return roots.Concat(batch.Partners.Select(each => each.Partner));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ForEachPair(List<LostPairs> lost, Action<int, int> visit)
    {
        foreach (var (roots, partners, _) in lost)
        {
            foreach (var (partner, lanes) in partners)
            {
                for (uint rest = lanes; rest != 0; rest &= rest - 1)
                    visit(roots[BitOperations.TrailingZeroCount(rest)], partner);
            }
        }
    }

    /// <summary>One too large for its bits gets a matching. A cover needs one end of each, and both will do.</summary>
    private sealed class Group(int[] members)
    {
        private readonly PairSet? pairs = members.Length <= Problem.MostGeneralVertices ? new(members.Length) : null;
        private readonly ulong[] matched = new ulong[Bits.Words(members.Length)];

        public int[] Members => members;

        public void Add(int one, int other)
        {
            pairs?.Add(one, other);
            if (pairs is not null || matched.Has(one) || matched.Has(other))
                return;
            matched.Include(one);
            matched.Include(other);
        }

        public (int[] Cover, int AtLeast) Solve(long effort, CancellationToken stop)
        {
            if (pairs is null)
                return (Named(matched), matched.Size() / 2);
            var solver = new VertexCover(members.Length);
            var bounds = solver.Solve(pairs, Bits.AllBut(members.Length, []), effort, stop);
            return (Named(solver.Cover), bounds.Harmed);
        }

        private int[] Named(ReadOnlySpan<ulong> places) => Array.ConvertAll(places.Members(), place => members[place]);
    }
}
