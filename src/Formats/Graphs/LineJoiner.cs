using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Graphs;

/// <summary>A line on a map.</summary>
/// <param name="Paths">Its parts, each with two positions or more.</param>
/// <param name="Names">What its properties call its two ends, if they do.</param>
/// <param name="Properties">Its other properties.</param>
/// <param name="Number">Where it starts in the file.</param>
internal sealed record MapLine(
    double[][][] Paths, (string From, string To)? Names, (string Name, string Value)[] Properties, int Number)
{
    public double[] Start => Paths[0][0];

    public double[] End => Paths[^1][^1];
}

/// <summary>
/// Finds the vertices that the lines of a map join. Positions that are exactly equal are the best evidence, since the
/// names in a line's properties may be of another column than the one that gave the points their ids. Positions are
/// looked up in a hash table, so the expected time is linear in their number.
/// </summary>
internal sealed class LineJoiner(Source source, GraphDraft draft)
{
    // Where two vertices coincide, the position names neither.
    private readonly Dictionary<(double X, double Y), string?> vertexAt = [];
    private bool pointsHaveOwnIds = true;

    /// <summary>How many numbers of a position are coordinates.</summary>
    public int Dimension { get; set; } = 2;

    public void AddPoint(VertexDraft vertex, double[] position, bool hasOwnId)
    {
        pointsHaveOwnIds &= hasOwnId;
        for (int axis = 0; axis < Dimension; axis++)
            vertex.Set(source, (PlaceSource.Position, axis), position[axis], vertex.Line);
        vertexAt[Key(position)] = vertexAt.ContainsKey(Key(position)) ? null : vertex.Id;
    }

    /// <summary>
    /// The edges, each with its line and the stretch of that line which it stands for. Ends at no point become
    /// vertices.
    /// </summary>
    public List<(MapLine Line, string From, string To, double[][][] Paths)> Join(List<MapLine> lines)
    {
        int points = draft.VertexCount;
        MapLine[] named = [.. lines.Where(line => line.Names is not null)];
        MapLine[] unnamed = [.. lines.Where(line => line.Names is null)];
        List<(MapLine, string, string, double[][][])> edges =
            points > 0 ? [.. AmongPoints(named)] : [.. ByNamesAlone(named)];
        int before = draft.VertexCount;
        edges.AddRange(ByPositions(unnamed));
        if (points > 0 && draft.VertexCount > before)
        {
            source.Warn(
                $"{draft.VertexCount - before} line end(s) lie at no Point and became vertices of their own; "
                + "ends are joined only where they are exactly equal");
        }

        return edges;
    }

    // Adding zero turns −0 into 0.
    private static (double, double) Key(double[] position) => (position[0] + 0.0, position[1] + 0.0);

    private IEnumerable<(MapLine, string, string, double[][][])> AmongPoints(MapLine[] lines)
    {
        bool namesFit = pointsHaveOwnIds && lines.All(line => NamesFit(line, line.Start) && NamesFit(line, line.End));
        if (!namesFit && lines.Length > 0)
        {
            source.Warn(
                "the lines' names for their ends are not the ids of the Points there, so they were joined by position");
        }

        foreach (var line in lines)
        {
            var (from, to) = line.Names!.Value;
            yield return namesFit && draft.Has(from) && draft.Has(to)
                ? (line, from, to, line.Paths)
                : (line, PointAt(line.Start, from, line), PointAt(line.End, to, line), line.Paths);
        }

        bool NamesFit(MapLine line, double[] end) => vertexAt.GetValueOrDefault(Key(end)) is not { } there
            || there == line.Names!.Value.From
            || there == line.Names.Value.To;

        string PointAt(double[] position, string name, MapLine line) => vertexAt.GetValueOrDefault(Key(position))
            ?? throw source.Error(
                line.Number,
                $"the end {Source.Quote(name)} of this line is no Point's id, "
                + "and there is not exactly one Point at its position");
    }

    /// <summary>
    /// A line may be drawn backwards, so its ends are placed the way round that more of the other lines agree with.
    /// </summary>
    private IEnumerable<(MapLine, string, string, double[][][])> ByNamesAlone(MapLine[] lines)
    {
        var votes = (
            from line in lines
            from name in new[] { line.Names!.Value.From, line.Names.Value.To }
            from end in new[] { line.Start, line.End }
            select (name, Key(end))).CountBy(vote => vote).ToDictionary();
        foreach (var line in lines)
        {
            var (from, to) = line.Names!.Value;
            int forwardVotes = votes[(from, Key(line.Start))] + votes[(to, Key(line.End))];
            int backwardVotes = votes[(from, Key(line.End))] + votes[(to, Key(line.Start))];
            bool backwards = backwardVotes > forwardVotes;
            if (!draft.Has(from))
                AddPoint(draft.Declare(from, line.Number), backwards ? line.End : line.Start, hasOwnId: true);
            if (!draft.Has(to))
                AddPoint(draft.Declare(to, line.Number), backwards ? line.Start : line.End, hasOwnId: true);
            yield return (line, from, to, line.Paths);
        }
    }

    /// <summary>
    /// A line that passes exactly through a vertex is joined to it there, as a road is at a junction.
    /// </summary>
    private IEnumerable<(MapLine, string, string, double[][][])> ByPositions(MapLine[] lines)
    {
        var paths = lines.SelectMany(line => line.Paths.Select(path => (Line: line, Path: path))).ToArray();
        foreach (var (line, path) in paths)
        {
            foreach (double[] end in new[] { path[0], path[^1] }.Where(end => !vertexAt.ContainsKey(Key(end))))
            {
                string id = FormattableString.Invariant($"{end[0]} {end[1]}");
                AddPoint(draft.Declare(id, line.Number), end, hasOwnId: false);
            }
        }

        if (paths.Length > 0)
            WarnOfMissedJunctions([.. paths.Select(part => part.Path)]);
        foreach (var (line, path) in paths)
        {
            int[] stops = [.. Enumerable.Range(0, path.Length).Where(at => vertexAt.ContainsKey(Key(path[at])))];
            foreach (var (from, to) in stops.Zip(stops.Skip(1)))
                yield return (line, VertexAt(path[from], line), VertexAt(path[to], line), [path[from..(to + 1)]]);
        }

        string VertexAt(double[] position, MapLine line) => vertexAt[Key(position)]
            ?? throw source.Error(
                line.Number, "this line meets two Points at one position; give it the properties source and target");
    }

    // A millionth of a degree is about 10 cm.
    private void WarnOfMissedJunctions(double[][][] paths)
    {
        if (vertexAt.Keys.DistinctBy(at => (Math.Round(at.X, 6), Math.Round(at.Y, 6))).Count() < vertexAt.Count)
            source.Warn("some line ends are almost equal but not exactly, so they were not joined; snap them together");
        var bends = paths
            .SelectMany(path => path.Select(Key).Distinct())
            .Where(position => !vertexAt.ContainsKey(position));
        if (bends.CountBy(position => position).Any(shared => shared.Value > 1))
        {
            source.Warn(
                "some lines share a position at which none of them ends, and were not joined there; "
                + "add a Point to join them");
        }
    }
}
