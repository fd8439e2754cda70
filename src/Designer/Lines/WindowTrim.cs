using SpannerVerify.Designer.Searching;

namespace SpannerVerify.Designer.Lines;

/// <summary>
/// Drops the links that a design on a long line can do without, and gives each of the others a cut that it alone meets.
/// If dropping a link breaks a θ, a smallest counterexample lies around that link, so one window decides. Most links
/// need no search at all, as the cut of an earlier link of their length fits them too. The time is linear in the links.
/// <para>
/// Under a fixed loss, what is lost in one window adds to what is lost in another. So no link is dropped.
/// </para>
/// </summary>
internal sealed class WindowTrim(SearchContext context, LineLinks links, int longest, long stepsPerPlace)
{
    private const int MostReasonsPerLength = 24;

    private readonly WindowJudge judge = new(context);
    private readonly bool[] isJoined = new bool[links.Places * (longest + 1)];

    // For each length, shapes that have shown a link to be needed, with the place of that link in them.
    private readonly List<(CutShape Shape, int At)>[] reasons =
        [.. Enumerable.Range(0, longest + 1).Select(_ => new List<(CutShape, int)>())];

    /// <summary>
    /// Returns the links that stay. The edges must reach the target, and be within the longest length.
    /// </summary>
    public int[] Run(IEnumerable<(int U, int V)> edges, Func<bool> goesOn)
    {
        (int U, int V)[] added = [.. edges.Where(edge => links.Number(edge.U, edge.V) >= 0)];
        var old = WindowJudge.Edges(context.Candidates.Base.Line!, 0, links.Places);
        foreach (var (u, v) in added.Concat(old).Where(edge => edge.V - edge.U <= longest))
            Joined(u, v) = true;

        // Of equal costs the short ones go first, as a long link bridges more failures.
        var dearestFirst = added.GroupBy(edge => (Cost: links.Cost(edge.U, edge.V), Length: edge.V - edge.U))
            .OrderBy(alike => (-alike.Key.Cost, alike.Key.Length))
            .SelectMany(alike => alike);
        foreach (var (u, v) in dearestFirst.TakeWhile(_ => goesOn()))
        {
            Joined(u, v) = false;
            Joined(u, v) = HasOldReason(u, v) || IsNeeded(u, v);
        }

        return links.Numbers(added.Where(edge => Joined(edge.U, edge.V)));
    }

    private ref bool Joined(int u, int v) => ref isJoined[(u * (longest + 1)) + v - u];

    private bool HasOldReason(int u, int v)
    {
        foreach (var (shape, at) in reasons[v - u])
        {
            int start = u - at;
            context.Work.SpendOrThrow(20 + (2L * shape.Pairs.Length));
            bool fits = start >= 0 && start + shape.Last < links.Places;
            if (fits && !shape.Pairs.Any(pair => Joined(start + pair.U, start + pair.V)))
            {
                Record(shape, start);
                return true;
            }
        }

        return false;
    }

    private bool IsNeeded(int u, int v)
    {
        var target = context.Target;
        long reach = WindowJudge.Reach(target);
        int first = (int)Math.Max(0, v - reach);
        int end = (int)Math.Min(links.Places, u + reach + 1);
        List<(int, int)> edges = [];
        for (int from = first; from < end; from++)
        {
            for (int to = from + 1; to < end && to - from <= longest; to++)
            {
                if (Joined(from, to))
                    edges.Add((from - first, to - first));
            }
        }

        var (verdict, shape, start) = judge.Check(end - first, edges, stepsPerPlace * (end - first));
        if (shape is null)
            return verdict != Verdict.Proved || target.MaxLoss is not null;
        Record(shape, first + start);
        var known = reasons[v - u];
        known.Insert(0, (shape, u - first - start));
        if (known.Count > MostReasonsPerLength)
            known.RemoveAt(MostReasonsPerLength);
        return true;
    }

    private void Record(CutShape shape, int start)
    {
        context.Cuts.Add(links.Place(shape, start)!);
        context.Work.SpendOrThrow(500 + (20L * shape.Pairs.Length));
    }
}
