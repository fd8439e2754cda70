using SpannerVerify.Search.Problems;

namespace SpannerVerify.Search.Loss;

/// <summary>
/// Loss on a line, in O(n + m). A pair is good exactly when an increasing path joins it. That is a partial order, so
/// the largest set without a bad pair is a longest increasing path, and the other survivors are a smallest harmed set.
/// </summary>
internal sealed class LineLoss(LineGraph line) : LossEvaluator
{
    private const int Failed = -1;

    // The vertices on the longest increasing path that starts at each place.
    private readonly int[] heights = new int[line.Count];

    public override LossBounds Evaluate(ReadOnlySpan<int> failed, long effort, CancellationToken cancellation)
    {
        Array.Clear(heights);
        foreach (int v in failed)
            heights[line.PlaceOf[v]] = Failed;
        int depth = 0;
        for (int place = line.Count - 1; place >= 0; place--)
        {
            if (heights[place] == Failed)
                continue;
            int below = 0;
            foreach (int next in line.Successors(place))
                below = Math.Max(below, heights[next]);
            heights[place] = below + 1;
            depth = Math.Max(depth, below + 1);
        }

        int loss = line.Count - failed.Length - depth;
        return new LossBounds(loss, loss);
    }

    protected override int[] Harmed()
    {
        bool[] onPath = new bool[line.Count];
        int height = heights.DefaultIfEmpty().Max();
        for (int place = Array.IndexOf(heights, height); height > 0; height--)
        {
            onPath[place] = true;
            foreach (int next in line.Successors(place))
            {
                if (heights[next] == height - 1)
                {
                    place = next;
                    break;
                }
            }
        }

        return [.. Enumerable.Range(0, line.Count).Where(v => IsHarmed(line.PlaceOf[v]))];

        bool IsHarmed(int place) => !onPath[place] && heights[place] != Failed;
    }
}
