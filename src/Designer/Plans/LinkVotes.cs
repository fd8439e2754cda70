using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Networks;

namespace SpannerVerify.Designer.Plans;

/// <summary>
/// Lets a sample of bad pairs vote for the links that would mend them. With the distances from both ends of each pair,
/// a vote takes constant time. Few candidates are all counted. Among many, a link climbs: each end in turn moves to the
/// vertex that gets the most votes, which takes O(n) counts where all links would take O(n²). Ties go to the shorter.
/// </summary>
internal sealed class LinkVotes
{
    private const int MostCounted = 2000;
    private const int MovesPerClimb = 3;

    private readonly CandidateLinks candidates;
    private readonly (Scenario Scenario, TerminalPair Pair)[] voters;
    private readonly Func<int, int, bool> isOpen;
    private readonly Budget work;

    // By vertex, and then by voter.
    private readonly (double FromU, double FromV)[][] distances;

    public LinkVotes(
        CandidateLinks candidates, DesignGraph graph, (Scenario, TerminalPair)[] voters, Func<int, int, bool> isOpen,
        Budget work)
    {
        (this.candidates, this.voters, this.isOpen, this.work) = (candidates, voters, isOpen, work);
        distances = new (double, double)[candidates.Base.VertexCount][];
        for (int v = 0; v < distances.Length; v++)
            distances[v] = new (double, double)[voters.Length];
        foreach (var (voter, (scenario, pair)) in voters.Index())
        {
            graph.Scenario = scenario;
            double[] fromU = [.. graph.Distances(pair.U, pair.Limit)];
            var fromV = graph.Distances(pair.V, pair.Limit);
            for (int v = 0; v < distances.Length; v++)
                distances[v][voter] = (fromU[v], fromV[v]);
        }
    }

    public IEnumerable<(int U, int V)> Best(int most, SeededRandom random)
    {
        if (voters.Length == 0)
            return [];
        int count = candidates.AreAllNumbered ? candidates.Count : 0;
        bool countsAll = candidates.AreAllNumbered && count <= MostCounted;
        var numbered = Enumerable.Range(0, Math.Min(count, MostCounted))
            .Select(link => candidates.Ends(countsAll ? link : random.Below(count)));
        VoteCount[] best = [.. numbered.Where(ends => isOpen(ends.U, ends.V)).Select(Count).Order().Take(most)];
        if (countsAll)
            return best.Select(count => count.Ends);
        var starts = voters.Take(most).Select(voter => random.Below(2) == 0 ? voter.Pair.U : voter.Pair.V);
        VoteCount[] climbed = [.. starts.Concat(best.Take(2).Select(count => count.Ends.U)).SelectMany(Climb)];
        return climbed.Concat(best).Distinct().Order().Take(most).Select(count => count.Ends);
    }

    /// <summary>Hill climbing from one end. Returns the best link of each move.</summary>
    private IEnumerable<VoteCount> Climb(int end)
    {
        for (int move = 0; move < MovesPerClimb; move++)
        {
            var links = Enumerable.Range(0, distances.Length).Where(other => isOpen(end, other))
                .Select(other => Count((Math.Min(end, other), Math.Max(end, other))));
            if (links.Min() is not { } best)
                yield break;
            yield return best;
            end = best.Ends.U + best.Ends.V - end;
        }
    }

    private VoteCount Count((int U, int V) link)
    {
        double length = candidates.Rules.Length(link.U, link.V);
        var (one, other) = (distances[link.U], distances[link.V]);
        int votes = 0;
        for (int voter = 0; voter < voters.Length; voter++)
        {
            double limit = voters[voter].Pair.Limit - length;
            var (first, second) = (one[voter], other[voter]);
            bool mends = first.FromU + second.FromV <= limit || second.FromU + first.FromV <= limit;
            votes += mends && !candidates.IsCut(link.U, link.V, voters[voter].Scenario) ? 1 : 0;
        }

        work.SpendOrThrow(60 + (4L * voters.Length));
        return new VoteCount(link, votes, length);
    }

    /// <summary>The better comes first.</summary>
    private sealed record VoteCount((int U, int V) Ends, int Votes, double Length) : IComparable<VoteCount>
    {
        public int CompareTo(VoteCount? other) => (-Votes, Length).CompareTo((-other!.Votes, other.Length));
    }
}
