using SpannerVerify.Formats.Links;

namespace SpannerVerify.Formats.Writers;

/// <summary>What a line on the Earth needs before a flat map can show it.</summary>
internal static class Globe
{
    public const double KilometresPerDegree = 6371 * Math.PI / 180;

    private const double KilometresPerStep = 150;
    private const int MostSteps = 32;

    /// <summary>The same line, with more places along the great circle of each long piece.</summary>
    public static PointSet AlongGreatCircles(PointSet line)
    {
        return line.Like(Enumerable.Range(1, line.Count - 1).SelectMany(PlacesUpTo).Prepend([.. line[0]]));

        IEnumerable<double[]> PlacesUpTo(int end)
        {
            double[] from = PointSet.InSpace(line[end - 1]);
            double[] to = PointSet.InSpace(line[end]);
            int steps = Math.Min(MostSteps, 1 + (int)(line.Distance(end - 1, end) / KilometresPerStep));
            for (int step = 1; step < steps; step++)
            {
                double share = (double)step / steps;
                double[] position = Ground.FromSpace([.. from.Zip(to, (a, b) => double.Lerp(a, b, share))]);
                yield return [position[1], position[0]];
            }

            yield return [.. line[end]];
        }
    }

    /// <summary>
    /// Cuts a line wherever the short way between two positions leaves the map at one edge and returns at the other.
    /// </summary>
    /// <param name="line">At least two positions, each a longitude within ±180 and a latitude.</param>
    public static IEnumerable<double[][]> CutAtTheEdge(IReadOnlyList<double[]> line)
    {
        List<List<double[]>> parts = [[line[0]]];
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            if (Math.Abs(to[0] - from[0]) > 180)
            {
                double edge = Math.CopySign(180, from[0]);
                double before = Math.Abs(edge - from[0]);
                double after = Math.Abs(edge + to[0]);
                double latitude = before == 0 ? from[1] : double.Lerp(from[1], to[1], before / (before + after));
                Extend([edge, latitude]);
                parts.Add([[-edge, latitude]]);
            }

            Extend(to);
        }

        // A line that only touches the edge leaves a lone position there, and a line of no length leaves no more.
        double[][][] drawn = [.. parts.Where(part => part.Count > 1).Select(part => part.ToArray())];
        return drawn.Length > 0 ? drawn : [[line[0], line[0]]];

        void Extend(double[] position)
        {
            if (!position.SequenceEqual(parts[^1][^1]))
                parts[^1].Add(position);
        }
    }
}
