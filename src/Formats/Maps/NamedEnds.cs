using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;

namespace SpannerVerify.Formats.Maps;

/// <summary>
/// Finds the vertices of the lines that name their ends. The names may be of another column than the one that gave the
/// Points their ids, so they are held against the positions, and where the two disagree that is a doubt.
/// </summary>
internal sealed class NamedEnds(Source source, GraphDraft draft, Sites sites)
{
    // One site may be given a little differently by each of its lines, by this share of a line's length.
    private const double SameSite = 0.05;

    // An end is placed by comparing it with at most this many other lines, so that a hub does not take quadratic time.
    private const int MostCompared = 8;

    /// <summary>Whether the Points' ids are the file's own, and not their places in it.</summary>
    public bool PointsHaveIds { get; init; }

    /// <summary>Whether we wrote the file, so that its names are right wherever its lines end.</summary>
    public bool IsOurs { get; init; }

    private Ground Ground => sites.Ground;

    /// <summary>The edges of the lines that can be joined by name. The others are left to their positions.</summary>
    public (List<MapEdge> Edges, List<MapLine> Others) Join(List<MapLine> lines)
    {
        MapLine[] weak = [.. lines.Where(line => line.HasWeakNames)];
        bool weakAreIds = PointsHaveIds && weak.SelectMany(Ends).All(end => draft.Has(end.Id)) && weak.All(NamesFit);
        if (!weakAreIds && source.Options.Snap is null && weak.Any(IsChained(weak)) && Misplaced(weak) is { } apart)
        {
            source.Doubt(
                Aspect.Links,
                apart.Line.Number,
                $"the lines that have {Source.Quote(apart.Name)} at an end do not meet; "
                + $"if that is a site, call the properties source and target, "
                + $"or else add {OptionName.Snap.Set(0)} to join the lines by position alone");
        }

        var byName = lines.ToLookup(line => line.Ends is not null && (weakAreIds || !line.HasWeakNames));
        MapLine[] named = [.. byName[true]];
        bool hasPoints = draft.VertexCount > 0;
        Locate(named);
        if (!hasPoints)
            Place(named);
        bool namesFit = !hasPoints || IsOurs || ((PointsHaveIds || named.All(IsLocated)) && named.All(NamesFit));
        if (!namesFit && named.Length > 0)
            NoteMisfit(named);
        return ([.. named.Select(line => Edge(line, namesFit))], [.. byName[false]]);
    }

    private static MapEnd[] Ends(MapLine line) => line.Ends is var (from, to) ? [from, to] : [];

    private static bool IsLocated(MapLine line) => Ends(line).All(end => end.Location is not null);

    /// <summary>Whether a line starts where one ends. That suggests that the names are of sites, not dates.</summary>
    private static Func<MapLine, bool> IsChained(MapLine[] lines)
    {
        var targets = lines.Select(line => Ends(line)[1].Id).ToHashSet();
        return line => targets.Contains(Ends(line)[0].Id);
    }

    private bool NamesFit(MapLine line) => IsLocated(line)
        || line.Tips.All(tip => sites.At(tip) is not { } there || Ends(line).Any(end => end.Id == there));

    /// <summary>A name whose lines have no end in common, with the line that shows it.</summary>
    private (string Name, MapLine Line)? Misplaced(IEnumerable<MapLine> lines)
    {
        Dictionary<string, (double, double)[]> places = [];
        foreach (var line in lines.Where(line => line.Paths.Length > 0))
        {
            var tips = Array.ConvertAll(line.Tips, Ground.Key);
            foreach (string name in Ends(line).Select(end => end.Id))
            {
                places[name] = [.. tips.Intersect(places.GetValueOrDefault(name, tips))];
                if (places[name].Length == 0)
                    return (name, line);
            }
        }

        return null;
    }

    private void NoteMisfit(MapLine[] lines)
    {
        source.Warn(
            "the lines' names for their ends are not the ids of the Points there, so they were joined by position");
        bool areExact = lines.All(line => line.Tips.All(sites.Has));
        if (areExact && source.Options.Snap is null && Misplaced(lines) is var (name, line))
        {
            source.Doubt(
                Aspect.Links,
                line.Number,
                $"the lines that name the end {Source.Quote(name)} do not all end at one Point; mend the names, "
                + $"or add {OptionName.Snap.Set(0)} to join the lines by position");
        }
    }

    private MapEdge Edge(MapLine line, bool namesFit)
    {
        var (from, to) = line.Ends!.Value;
        return namesFit && draft.Has(from.Id) && draft.Has(to.Id)
            ? new MapEdge(line, from.Id, to.Id, line.Paths, IsWhole: true)
            : new MapEdge(line, PointAt(0, from), PointAt(1, to), line.Paths, IsWhole: true);

        string PointAt(int tip, MapEnd end) => (line.Tips is [_, _] tips ? sites.At(tips[tip]) : null)
            ?? draft.Vertices.Where(vertex => vertex.Label == end.Id).ToArray() switch
            {
                [var labelled] => labelled.Id,
                _ => throw source.Error(
                    line.Number,
                    $"the end {Source.Quote(end.Id)} of this line is no Point's id or label, "
                    + "and there is not exactly one Point at its position"),
            };
    }

    /// <summary>Declares the ends that say where they are, as those of the Open Fibre Data Standard do.</summary>
    private void Locate(MapLine[] lines)
    {
        foreach (var (line, end) in lines.SelectMany(Ends, (line, end) => (line, end)))
        {
            if (end.Location is not { } location)
                continue;
            if (!draft.Has(end.Id))
                sites.Add(end.Id, location, line.Number).Label = end.Label;
            double apart = Ground.Distance(location, sites.Positions[end.Id]);
            if (apart > (source.Options.Snap ?? SameSite * line.Paths.Sum(Ground.Length)))
            {
                source.Doubt(
                    Aspect.Links,
                    line.Number,
                    $"the end {Source.Quote(end.Id)} is given at two places, {Ground.Words(apart)} apart; "
                    + $"choose one network with {OptionName.Where}, "
                    + $"or add {OptionName.Snap.Set(Ground.Enough(apart))} if it is one site");
            }
        }
    }

    /// <summary>
    /// A line may be drawn backwards, so its ends are placed the way round that more of the other lines agree with,
    /// and where none does, the way that is nearer to those lines.
    /// </summary>
    private void Place(MapLine[] lines)
    {
        var linesAt = lines.SelectMany(Ends, (line, end) => (line, end.Id)).ToLookup(at => at.Id, at => at.line);
        var votes = (
            from line in lines
            from end in Ends(line)
            from tip in line.Tips
            select (end.Id, Ground.Key(tip))).CountBy(vote => vote).ToDictionary();
        foreach (var line in lines.Where(line => line.Paths.Length > 0 && !Ends(line).All(end => draft.Has(end.Id))))
        {
            var (from, to) = line.Ends!.Value;
            double[][] tips = line.Tips;
            bool backwards = Misfit(tips[1], tips[0]).CompareTo(Misfit(tips[0], tips[1])) < 0;
            if (!draft.Has(from.Id))
                sites.Add(from.Id, tips[backwards ? 1 : 0], line.Number).Label = from.Label;
            if (!draft.Has(to.Id))
                sites.Add(to.Id, tips[backwards ? 0 : 1], line.Number).Label = to.Label;

            (int, double) Misfit(double[] start, double[] end) => (
                -votes[(from.Id, Ground.Key(start))] - votes[(to.Id, Ground.Key(end))],
                Gap(from.Id, start) + Gap(to.Id, end));

            double Gap(string name, double[] tip) => linesAt[name]
                .Where(other => !ReferenceEquals(other, line))
                .Take(MostCompared)
                .SelectMany(other => other.Tips, (_, otherTip) => Ground.Distance(tip, otherTip))
                .DefaultIfEmpty()
                .Min();
        }

        foreach (var (line, end) in lines.SelectMany(Ends, (line, end) => (line, end)))
        {
            if (!draft.Has(end.Id))
                draft.Declare(end.Id, line.Number).Label = end.Label;
        }
    }
}
