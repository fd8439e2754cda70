using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Searching;

namespace SpannerVerify.Designer.Plans;

/// <summary>
/// Regular designs for a line, where a greedy choice is slow for many links and often poor. Each joins every place
/// to its next few, for as many as the plan has links for, and spreads the rest evenly as longer links that overlap.
/// </summary>
internal static class RegularDesigns
{
    /// <summary>Does nothing off a line.</summary>
    public static void Offer(SearchContext context, ScenarioPool pool)
    {
        var candidates = context.Candidates;
        if (candidates.Base.Line is not { } line)
            return;

        // No k failures can block k + 1 links side by side.
        int enough = context.Target.MaxFailures + 1;
        foreach (int overlap in new[] { enough, enough + 1, 2 * enough, 2 }.Distinct())
        {
            if (context.Schedule.Used < 1)
                pool.Offer(pool.Assess(Shape(overlap)));
        }

        int[] Shape(int overlap)
        {
            List<int> links = [];
            var room = new SpareDegrees(candidates);
            int span = 1;
            for (; span <= enough; span++)
            {
                int[] lefts = [.. Enumerable.Range(0, line.Count).Where(left => IsOpen(left, left + span))];
                if (span > 1 && links.Count + lefts.Length > candidates.MostLinks)
                    break;
                Array.ForEach(lefts, left => Join(left, left + span));
            }

            int rest = span > enough ? 0 : candidates.MostLinks - links.Count;
            double gap = Math.Max(1, (double)line.Count / (rest + overlap - 1));
            int reach = Math.Max(span, (int)Math.Ceiling(overlap * gap));
            for (int link = 0; link < rest; link++)
                Join((int)(link * gap), Math.Min(line.Count - 1, (int)(link * gap) + reach));
            return [.. links.Distinct()];

            bool IsOpen(int left, int right) => left < right && right < line.Count
                && room.CanJoin(line.VertexAt[left], line.VertexAt[right]);

            void Join(int left, int right)
            {
                if (links.Count == candidates.MostLinks || !IsOpen(left, right))
                    return;
                links.Add(candidates.Number(line.VertexAt[left], line.VertexAt[right]));
                room.Take((line.VertexAt[left], line.VertexAt[right]));
            }
        }
    }
}
