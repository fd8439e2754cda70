using SpannerVerify.Constructions;

namespace SpannerVerify.Formats;

/// <summary>The points of a file, with the words that <see cref="Reading"/> has for them.</summary>
internal sealed record Places(PointSet? Points, string Kind, string? From)
{
    public static Places None { get; } = new(null, "none", null);
}

/// <summary>Chooses which of a file's coordinates to use, and decides what they mean.</summary>
internal sealed class Coordinates(Source source, VertexDraft[] vertices, IReadOnlyList<(int U, int V)> edges, VertexAttributes attributes)
{
    private const string Settle = "--coordinates plane, degrees or none settles how they are read";

    private readonly CoordinateKind? asked = source.Options.Coordinates;

    public Places Resolve(Weights weights)
    {
        if (source.Options.Line)
        {
            return asked is null or CoordinateKind.None
                ? new Places(LinePositions.FromIds(source, vertices), "line", "the ids")
                : throw source.Error(null, "--line takes the positions from the ids, so it does not go with --coordinates");
        }

        if (asked == CoordinateKind.None)
            return Places.None;
        if (vertices.Length == 0)
            return Places.None with { Points = PointSet.Line(0) };
        try
        {
            var places = Choose(weights);
            if (places.Points is { } points && weights.Values is { } values)
                WeightEvidence.WarnOfUnits(source, points, edges, values, weights.Name!);
            return places;
        }
        catch (InputException fault) when (!source.Options.UsesCoordinates && asked is null)
        {
            source.Warn($"the coordinates were left out: {Source.Located(fault)}");
            return Places.None;
        }
    }

    private static double[]?[] Reversed(double[]?[] points) => Array.ConvertAll(points, point => point is null ? null : new[] { point[1], point[0] });

    private Places Choose(Weights weights)
    {
        if (attributes.CountsAxesFromZero)
            throw source.Error(null, "the vertices have x0, x1, …, where we count axes as x, y, z, x4, …; rename them, or add --coordinates none");
        var axesOf = vertices.SelectMany(vertex => vertex.Values).Select(given => (given.Source, given.Axis)).Distinct().ToLookup(slot => slot.Source, slot => slot.Axis);
        PlaceSource[] offered = [.. Preferred(hasBothDegrees: axesOf[PlaceSource.Degrees].Count() == 2).Where(axesOf.Contains)];
        foreach (var place in offered)
        {
            int[] axes = place == PlaceSource.Degrees ? [0, 1] : [.. axesOf[place].Order()];
            if (Gather(place, axes) is not { } points)
                continue;
            bool areDegrees = AreDegrees(place, points, axes.Length, weights);
            if (place == PlaceSource.Degrees && !areDegrees && asked is null && offered.Contains(PlaceSource.Axes))
                continue;
            if (offered.Except([place]).ToArray() is [_, ..] others)
                source.Warn($"the coordinates are from {Name(place, axes)}, and not from {string.Join(" or ", others.Select(other => Name(other, [0, 1])))}; {Settle}");
            else if (place == PlaceSource.Drawing)
                source.Warn($"the coordinates were taken from {attributes.DrawingName}; --coordinates none leaves them out");
            return Finish(areDegrees ? Reversed(points) : points, areDegrees, Name(place, axes));
        }

        if (asked is not null)
            throw source.Error(null, $"--coordinates {asked.Value.ToString().ToLowerInvariant()} was given, but no vertex has coordinates");
        if (attributes.UnusedPlaces.ToArray() is [_, ..] unused)
            source.Warn($"the vertices' {Source.List(unused)} could not be read as coordinates; name them x and y, or lon and lat");
        return Places.None;
    }

    // Degrees are measured, where x and y beside them are often only a layout. A lone lat may be something else.
    private PlaceSource[] Preferred(bool hasBothDegrees) => hasBothDegrees && asked != CoordinateKind.Plane
        ? [PlaceSource.Degrees, PlaceSource.Axes, PlaceSource.Position, PlaceSource.Drawing]
        : [PlaceSource.Axes, PlaceSource.Position, PlaceSource.Degrees, PlaceSource.Drawing];

    private string Name(PlaceSource place, int[] axes) => attributes.TableName ?? place switch
    {
        PlaceSource.Degrees => "lon and lat",
        PlaceSource.Axes => axes.Length > 3 ? $"{axes.Length} axes" : string.Join(axes.Length == 2 ? " and " : ", ", axes.Select(AttributeNames.Axis)),
        PlaceSource.Position => attributes.PositionName,
        _ => attributes.DrawingName,
    };

    /// <summary>Each vertex's point from one source, or null if that source is not to be trusted.</summary>
    private double[]?[]? Gather(PlaceSource place, int[] axes)
    {
        if ((long)axes.Length * vertices.Length > Limits.Coordinates)
            throw source.Error(null, $"{vertices.Length} points in {axes.Length} dimensions are more than the limit of {Limits.Coordinates} coordinates");
        double[]?[] points = Array.ConvertAll(vertices, vertex => vertex.On(source, place, axes));
        double[][] placed = [.. points.OfType<double[]>()];
        bool atOnePoint = placed.All(point => point.AsSpan().SequenceEqual(placed[0]));

        // A writer that has no layout puts every vertex at the origin.
        if (place == PlaceSource.Drawing && atOnePoint)
            return null;
        int atOrigin = place == PlaceSource.Drawing ? placed.Count(point => point.All(value => value == 0)) : 0;
        int known = atOrigin > 1 ? placed.Length - atOrigin : placed.Length;
        bool isMeant = known == points.Length && (attributes.Stated is not null || edges.Count == 0 || points.Length == 1);
        string? doubt = isMeant ? null
            : 2 * known < points.Length ? $"only {known} of {points.Length} vertices are placed by {Name(place, axes)}, too few to guess the rest from"
            : atOnePoint ? $"the vertices that are placed by {Name(place, axes)} are all at one point"
            : place == PlaceSource.Axes && axes[0] != 0 ? $"the vertices have {Name(place, axes)} but no x"
            : null;
        if (doubt is null || asked is not null)
            return points;
        source.Warn($"{doubt}, so that was left out; --coordinates plane or degrees uses it");
        return null;
    }

    /// <summary>Whether the first two axes are a longitude and a latitude.</summary>
    private bool AreDegrees(PlaceSource place, double[]?[] points, int dimension, Weights weights)
    {
        var stated = asked ?? (place is PlaceSource.Axes or PlaceSource.Position ? attributes.Stated : null);
        if (stated == CoordinateKind.Plane || (stated is null && place == PlaceSource.Drawing))
            return false;
        if (dimension < 2)
            return stated is null ? false : throw source.Error(null, "degrees need two coordinates, and these vertices have one");
        int[] faulty = [.. Enumerable.Range(0, points.Length).Where(v => points[v] is [var x, var y, ..] && PointSet.Fault([y, x], isGeographic: true) is not null)];
        if (stated is null && place != PlaceSource.Degrees)
            return faulty.Length == 0 && dimension == 2 && AreUnnamedDegrees(place, points, weights);
        if (dimension > 2)
            source.Warn("the coordinates after the longitude and the latitude were left out");
        if (faulty.Length == 0)
            return true;

        // A few values out of range are mistakes. When most are, the file holds drawing coordinates, or has the two swapped.
        double[][] placed = [.. points.OfType<double[]>()];
        bool swapped = placed.All(point => PointSet.Fault(point.AsSpan(0, 2), isGeographic: true) is null);
        if (stated is null && !swapped && 2 * faulty.Length > placed.Length)
        {
            source.Warn("most lat and lon values are out of range, so they were not read as degrees");
            return false;
        }

        string fault = PointSet.Fault([points[faulty[0]]![1], points[faulty[0]]![0]], isGeographic: true)!;
        throw source.Error(vertices[faulty[0]].Line, $"{fault}; {(swapped ? "are latitude and longitude swapped? If" : "if")} they are not degrees, add --coordinates plane");
    }

    private bool AreUnnamedDegrees(PlaceSource place, double[]?[] points, Weights weights)
    {
        string name = Name(place, [0, 1]);
        var evidence = weights.Values is { } values ? WeightEvidence.OfDegrees(Reversed(points), edges, values) : Evidence.None;
        if (evidence == Evidence.Doubtful)
            throw source.Error(null, $"{name} could be degrees, since the edges' {weights.Name} is near their distance on the Earth; {Settle}");
        if (evidence == Evidence.Sure)
            source.Warn($"{name} was read as longitude and latitude, since the edges' {weights.Name} is their great-circle distance; {Settle}");
        else if (place == PlaceSource.Position)
            source.Warn($"{Source.Quote(name)} was read as x and y in the plane; if it is longitude and latitude, add --coordinates degrees");
        return evidence == Evidence.Sure;
    }

    private Places Finish(double[]?[] points, bool areDegrees, string from)
    {
        string[] unplaced =
        [
            .. vertices.Where((_, v) => points[v] is null)
                .Select(vertex => Source.Quote(vertex.Id) + (vertex.Label is { } label ? $" ({Source.Quote(label)})" : "")),
        ];
        if (unplaced.Length > 0)
        {
            source.Warn($"{unplaced.Length} of {vertices.Length} vertices have no coordinates and were placed among their neighbours, "
                + $"so their distances are guesses: {string.Join(", ", unplaced.Take(40))}{(unplaced.Length > 40 ? ", …" : "")}");
            Placement.Fill(points, edges, areDegrees);
        }

        return new Places(new PointSet([.. points.SelectMany(point => point!)], points[0]!.Length, areDegrees), areDegrees ? "degrees" : "plane", from);
    }
}
