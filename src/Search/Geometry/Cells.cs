using System.Globalization;
using System.Runtime.InteropServices;

namespace SpannerVerify.Search.Geometry;

/// <summary>
/// The distinct sets of members found so far, each with the centre that has most room. A centre is judged as it will be
/// reported, in the vertices' coordinates, so it gives its set whatever rounding did on the way to it.
/// </summary>
/// <param name="zones">Judges the centres.</param>
/// <param name="ample">More room than this is no better.</param>
/// <param name="cancellation">Throws, but only once the first moment's work is done.</param>
internal sealed class Cells(Zones zones, double ample, CancellationToken cancellation)
{
    // A short listing always ends, so that a check that is stopped at once still knows its range.
    private const long StepsBeforeAStop = 5_000_000;
    private const int StepsPerCentre = 50;

    private const long MostBytes = 1_500_000_000;

    // Estimates, which include the copies that a problem makes.
    private const int SetBytes = 500;
    private const int MemberBytes = 12;

    private readonly Dictionary<List<int>, Candidate> best = new(new SameZones());
    private readonly List<int> held = [];
    private long bytes;
    private long steps;

    /// <summary>Takes note of a centre, given at least the zones that are within ample room of it.</summary>
    public void Offer(Vector point, int[] near, double leastMargin = 0)
    {
        Spend(near);
        double[] centre = zones.Surface.Coordinates(point);
        double margin = Math.Min(ample, zones.Holding(zones.Surface.Place(centre), near, held));
        if (held.Count == 0 || margin < leastMargin)
            return;
        if (best.TryGetValue(held, out var known))
        {
            if (margin > known.Margin)
                best[held] = new Candidate(centre, margin, near);
            return;
        }

        best[[.. held]] = new Candidate(centre, margin, near);
        bytes += SetBytes + ((long)MemberBytes * held.Count);
        if (bytes > MostBytes)
        {
            throw new InputException(FormattableString.Invariant(
                $"there are over {best.Count:N0} distinct disks, too many to hold in memory; use a smaller radius"));
        }
    }

    public IEnumerable<(int[] Members, double[] Centre)> InOrder() => best
        .Select(cell => (Members: cell.Key.ToArray(), Shortened(cell.Key, cell.Value)))
        .OrderBy(cell => cell.Members, Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b)));

    // Adding 0 turns −0 into 0.
    private static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0;

    private void Spend(int[] near)
    {
        steps += StepsPerCentre + near.Length;
        if (steps > StepsBeforeAStop)
            cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>The centre with as few digits as leave it half its room.</summary>
    private double[] Shortened(List<int> set, Candidate candidate)
    {
        var (centre, margin, near) = candidate;
        Spend(near);
        var exact = zones.Surface.Place(centre);
        for (int digits = 3; digits < 17; digits++)
        {
            double[] rounded = Array.ConvertAll(centre, coordinate => Rounded(coordinate, digits));
            var place = zones.Surface.Place(rounded);
            if ((place - exact).Length > margin / 2)
                continue;
            zones.Holding(place, near, held);
            if (held.SequenceEqual(set))
                return rounded;
        }

        return centre;
    }

    private readonly record struct Candidate(double[] Centre, double Margin, int[] Near);

    private sealed class SameZones : IEqualityComparer<List<int>>
    {
        public bool Equals(List<int>? x, List<int>? y) =>
            CollectionsMarshal.AsSpan(x).SequenceEqual(CollectionsMarshal.AsSpan(y));

        public int GetHashCode(List<int> obj)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(obj)));
            return hash.ToHashCode();
        }
    }
}
