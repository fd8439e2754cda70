using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Drafts;

/// <summary>The points of a file, with the words that <see cref="Reading"/> has for them.</summary>
internal sealed record Places(PointSet? Points, string Kind, string? From)
{
    public static Places None { get; } = new(null, "none", null);
}

/// <summary>
/// Chooses which of a file's coordinates to use, and decides what they mean. It tries each <see cref="PlaceSource"/> in
/// order of preference and takes the first that places the vertices plausibly. The numbers are degrees if the caller,
/// the file or the attributes' names say so, or if the edges' weights are their great-circle distances. Where the
/// weights leave that in doubt, reading stops, since every distance depends on it. Each source that is tried takes a
/// few passes over the coordinates.
/// </summary>
internal sealed class Coordinates(
    Source source, VertexDraft[] vertices, IReadOnlyList<(int U, int V)> edges, VertexAttributes attributes)
{
    private static readonly Phrase Advice =
        $"{OptionName.Coordinates.Set("plane, degrees or none")} settles how they are read";

    private readonly CoordinateKind? asked = source.Options.Coordinates;

    public Places Resolve(Weights weights)
    {
        if (source.Options.Line)
        {
            return asked is null or CoordinateKind.None
                ? new Places(LinePositions.FromIds(source, vertices), "line", "the ids")
                : throw source.Error(
                    null,
                    $"{OptionName.Line} takes the positions from the ids, "
                    + $"so it does not go with {OptionName.Coordinates}");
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

    private static double[]?[] Reversed(double[]?[] points) =>
        Array.ConvertAll(points, point => point is null ? null : new[] { point[1], point[0] });

    private Places Choose(Weights weights)
    {
        if (attributes.CountsAxesFromZero)
        {
            throw source.Error(
                null,
                $"the vertices have x0, x1, …, where we count axes as x, y, z, x4, …; rename them, "
                + $"or add {OptionName.Coordinates.Set("none")}");
        }

        var axesOf = vertices
            .SelectMany(vertex => vertex.Values)
            .Select(given => (given.Source, given.Axis))
            .Distinct()
            .ToLookup(slot => slot.Source, slot => slot.Axis);
        bool hasBothDegrees = axesOf[PlaceSource.Degrees].Count() == 2;
        PlaceSource[] offered = [.. Preferred(hasBothDegrees).Where(axesOf.Contains)];
        foreach (var place in offered)
        {
            int[] axes = place == PlaceSource.Degrees ? [0, 1] : [.. axesOf[place].Order()];
            if (Gather(place, axes) is not { } points)
                continue;
            bool areDegrees = AreDegrees(place, points, axes.Length, weights);
            if (place == PlaceSource.Degrees && !areDegrees && asked is null && offered.Contains(PlaceSource.Axes))
                continue;
            if (offered.Except([place]).ToArray() is [_, ..] others)
            {
                string passedOver = string.Join(" or ", others.Select(other => Name(other, [0, 1])));
                source.Warn($"the coordinates are from {Name(place, axes)}, and not from {passedOver}; {Advice}");
            }
            else if (place == PlaceSource.Drawing)
            {
                source.Warn(
                    $"the coordinates were taken from {attributes.DrawingName}; "
                    + $"{OptionName.Coordinates.Set("none")} leaves them out");
            }

            return Finish(areDegrees ? Reversed(points) : points, areDegrees, Name(place, axes));
        }

        if (asked is not null)
        {
            throw source.Error(null, $"{OptionName.Coordinates.Set(asked)} was given, but no vertex has coordinates");
        }

        if (attributes.UnusedPlaces.ToArray() is [_, ..] unused)
        {
            source.Warn(
                $"the vertices' {Source.List(unused)} could not be read as coordinates; "
                + "name them x and y, or lon and lat");
        }

        return Places.None;
    }

    // A longitude and a latitude come first, since an x and a y beside them are often only a layout. Either of them
    // alone may mean something else, and then comes late.
    private PlaceSource[] Preferred(bool hasBothDegrees) => hasBothDegrees && asked != CoordinateKind.Plane
        ? [PlaceSource.Degrees, PlaceSource.Axes, PlaceSource.Position, PlaceSource.Drawing]
        : [PlaceSource.Axes, PlaceSource.Position, PlaceSource.Degrees, PlaceSource.Drawing];

    private string Name(PlaceSource place, int[] axes) => attributes.TableName ?? place switch
    {
        PlaceSource.Degrees => "lon and lat",
        PlaceSource.Axes when axes.Length > 3 => $"{axes.Length} axes",
        PlaceSource.Axes => string.Join(axes.Length == 2 ? " and " : ", ", axes.Select(AttributeNames.Axis)),
        PlaceSource.Position => attributes.PositionName,
        _ => attributes.DrawingName,
    };

    /// <summary>Each vertex's point from one source, or null if that source is not to be trusted.</summary>
    private double[]?[]? Gather(PlaceSource place, int[] axes)
    {
        if ((long)axes.Length * vertices.Length > Limits.Coordinates)
        {
            throw source.Error(
                null,
                $"{vertices.Length} points in {axes.Length} dimensions are more than the limit of "
                + $"{Limits.Coordinates} coordinates");
        }

        double[]?[] points = Array.ConvertAll(vertices, vertex => vertex.PointFrom(source, place, axes));
        double[][] placed = [.. points.OfType<double[]>()];
        bool atOnePoint = placed.All(point => point.AsSpan().SequenceEqual(placed[0]));

        // A writer that has no layout puts every vertex at the origin.
        if (place == PlaceSource.Drawing && atOnePoint)
            return null;
        int atOrigin = place == PlaceSource.Drawing ? placed.Count(point => point.All(value => value == 0)) : 0;
        int known = atOrigin > 1 ? placed.Length - atOrigin : placed.Length;
        bool needsNoEvidence = attributes.Stated is not null || edges.Count == 0 || points.Length == 1;
        if (known == points.Length && needsNoEvidence)
            return points;

        string? doubt = null;
        if (2 * known < points.Length)
        {
            doubt = $"only {known} of {points.Length} vertices are placed by {Name(place, axes)}, "
                + "too few to guess the rest from";
        }
        else if (atOnePoint)
        {
            doubt = $"the vertices that are placed by {Name(place, axes)} are all at one point";
        }
        else if (place == PlaceSource.Axes && axes[0] != 0)
        {
            doubt = $"the vertices have {Name(place, axes)} but no x";
        }

        if (doubt is null || asked is not null)
            return points;
        source.Warn($"{doubt}, so that was left out; {OptionName.Coordinates.Set("plane or degrees")} uses it");
        return null;
    }

    /// <summary>Whether the first two axes are a longitude and a latitude.</summary>
    private bool AreDegrees(PlaceSource place, double[]?[] points, int dimension, Weights weights)
    {
        var stated = asked ?? (place is PlaceSource.Axes or PlaceSource.Position ? attributes.Stated : null);
        if (stated == CoordinateKind.Plane || (stated is null && place == PlaceSource.Drawing))
            return false;
        if (dimension < 2 && stated is not null)
            throw source.Error(null, "degrees need two coordinates, and these vertices have one");
        if (dimension < 2)
            return false;
        int[] faulty = [.. Enumerable.Range(0, points.Length).Where(IsOutOfRange)];
        if (stated is null && place != PlaceSource.Degrees)
            return faulty.Length == 0 && dimension == 2 && AreUnnamedDegrees(place, points, weights);
        if (dimension > 2)
            source.Warn("the coordinates after the longitude and the latitude were left out");
        if (faulty.Length == 0)
            return true;

        // A few values out of range are mistakes. When most are, the file holds drawing coordinates, or has the two
        // swapped.
        double[][] placed = [.. points.OfType<double[]>()];
        bool swapped = placed.All(point => PointSet.Fault(point.AsSpan(0, 2), isGeographic: true) is null);
        if (stated is null && !swapped && 2 * faulty.Length > placed.Length)
        {
            source.Warn("most lat and lon values are out of range, so they were not read as degrees");
            return false;
        }

        double[] firstFaulty = points[faulty[0]]!;
        string fault = PointSet.Fault([firstFaulty[1], firstFaulty[0]], isGeographic: true)!;
        string leadIn = swapped ? "are latitude and longitude swapped? If" : "if";
        throw source.Error(
            vertices[faulty[0]].Line,
            $"{fault}; {leadIn} they are not degrees, add {OptionName.Coordinates.Set("plane")}");

        bool IsOutOfRange(int v) =>
            points[v] is [var x, var y, ..] && PointSet.Fault([y, x], isGeographic: true) is not null;
    }

    private bool AreUnnamedDegrees(PlaceSource place, double[]?[] points, Weights weights)
    {
        string name = Name(place, [0, 1]);
        var evidence = weights.Values is { } values
            ? WeightEvidence.OfDegrees(Reversed(points), edges, values)
            : Evidence.None;
        if (evidence == Evidence.Doubtful)
        {
            throw source.Error(
                null,
                $"{name} could be degrees, since the edges' {weights.Name} is near their distance on the Earth; "
                + Advice);
        }

        if (evidence == Evidence.Sure)
        {
            source.Warn(
                $"{name} was read as longitude and latitude, "
                + $"since the edges' {weights.Name} is their great-circle distance; {Advice}");
        }
        else if (place == PlaceSource.Position)
        {
            source.Warn(
                $"{Source.Quote(name)} was read as x and y in the plane; "
                + $"if it is longitude and latitude, add {OptionName.Coordinates.Set("degrees")}");
        }

        return evidence == Evidence.Sure;
    }

    private Places Finish(double[]?[] points, bool areDegrees, string from)
    {
        string[] unplaced = [.. vertices.Where((_, v) => points[v] is null).Select(Describe)];
        if (unplaced.Length > 0)
        {
            string listed = string.Join(", ", unplaced.Take(40)) + (unplaced.Length > 40 ? ", …" : "");
            source.Warn(
                $"{unplaced.Length} of {vertices.Length} vertices have no coordinates and were placed among their "
                + $"neighbours, so their distances are guesses: {listed}");
            Placement.Fill(points, edges, areDegrees);
        }

        var pointSet = new PointSet([.. points.SelectMany(point => point!)], points[0]!.Length, areDegrees);
        return new Places(pointSet, areDegrees ? "degrees" : "plane", from);

        static string Describe(VertexDraft vertex) =>
            Source.Quote(vertex.Id) + (vertex.Label is { } label ? $" ({Source.Quote(label)})" : "");
    }
}
