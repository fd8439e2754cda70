using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Maps;

/// <summary>Mends the lines that were cut in two at 180°, as GeoJSON's standard advises.</summary>
internal static class Antimeridian
{
    // Programs cut a hair short of it, so that no position is out of range. This is about a metre.
    private const double Hair = 1e-5;

    /// <summary>
    /// Two paths are one where they end at one place on the meridian, one from each side, and belong to one line or to
    /// lines with the same properties.
    /// </summary>
    /// <param name="lines">The lines of a map on the Earth.</param>
    /// <param name="isVertex">Whether there is a Point at a position.</param>
    public static List<MapLine> Mend(List<MapLine> lines, Func<double[], bool> isVertex)
    {
        List<double[][]>[] paths = [.. lines.Select(line => line.Paths.ToList())];
        var cuts = (
            from line in Enumerable.Range(0, lines.Count)
            from path in paths[line]
            from tip in new[] { path[0], path[^1] }
            where Math.Abs(Math.Abs(tip[0]) - 180) <= Hair && !isVertex(tip)
            group (Line: line, Tip: tip) by (Math.Round(tip[1] / Hair), Identity(lines[line]))).ToArray();
        int[] owner = [.. Enumerable.Range(0, lines.Count)];
        foreach (var cut in cuts)
        {
            // Several lines may share a cut. The file's order then pairs the parts of each.
            var sides = cut.ToLookup(end => end.Tip[0] > 0);
            bool areMatched = sides[true].Count() == sides[false].Count();
            foreach (var (east, west) in areMatched ? sides[true].Zip(sides[false]) : [])
                Join(Owner(east.Line), east.Tip, Owner(west.Line), west.Tip);
        }

        return [.. lines.Select((line, at) => line with { Paths = [.. paths[at]] }).Where((_, at) => owner[at] == at)];

        int Owner(int line) => owner[line] == line ? line : Owner(owner[line]);

        void Join(int one, double[] tip, int other, double[] otherTip)
        {
            double[][] first = paths[one].Find(path => path[0] == tip || path[^1] == tip)!;
            double[][] second = paths[other].Find(path => path[0] == otherTip || path[^1] == otherTip)!;
            if (first == second)
                return;
            var onward = (second[0] == otherTip ? second : Enumerable.Reverse(second)).Skip(1);
            double[][] whole = first[0] == tip ? [.. onward.Reverse(), .. first] : [.. first, .. onward];
            paths[other].Remove(second);
            paths[one][paths[one].IndexOf(first)] = whole;
            if (one == other)
                return;
            paths[one].AddRange(paths[other]);
            owner[other] = one;
            var properties = lines[one].Properties.Select(own => Joined(own, lines[other]));
            lines[one] = lines[one] with { Properties = [.. properties] };
        }
    }

    /// <summary>A length that the halves share is the whole line's. Others are their own, and add up.</summary>
    private static Property Joined(Property own, MapLine other)
    {
        string? others = Array.Find(other.Properties, each => each.Name == own.Name).Value;
        return IsLength(own) && others != own.Value
            && Source.TryNumber(own.Value, out double first) && Source.TryNumber(others ?? "", out double second)
            ? own with { Value = FormattableString.Invariant($"{first + second:R}") }
            : own;
    }

    private static bool IsLength(Property property) => AttributeNames.LengthRank(property.Name) >= 0;

    // Each half of a cut line may have been given an id and a length of its own.
    private static string Identity(MapLine line) => string.Join('\0', line.Properties
        .Where(each => LinkWords.RoleOf(each.Name) is not (Role.Id or Role.Name) && !IsLength(each))
        .Select(each => $"{each.Name}={each.Value}")
        .Append($"{line.Ends?.From.Id}\0{line.Ends?.To.Id}"));
}
