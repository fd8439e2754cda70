namespace SpannerVerify.Formats.Writers;

/// <summary>A link with all that a writer may record of it.</summary>
/// <param name="Link">Its ends, in the order in which a one-way link runs, and its weight that way.</param>
/// <param name="Id">What its file called it.</param>
/// <param name="IsAdded">Whether a design added it.</param>
/// <param name="Line">The points to draw it through, or null if it is straight.</param>
internal readonly record struct WrittenLink(Link Link, string? Id, bool IsAdded, PointSet? Line)
{
    public const string OneWayName = "oneway";
    public const string BackWeightName = "reverse_weight";

    public bool IsOneWay { get; private init; }

    /// <summary>Null where that is its own weight.</summary>
    public double? BackWeight { get; private init; }

    public static IEnumerable<WrittenLink> All(Network network)
    {
        var added = network.Added.ToHashSet();
        foreach (var (link, detail) in network.DetailedLinks)
        {
            var line = detail is { Bends: not null, FallsShort: false }
                ? LinkDetails.Route(network.Vertices.Points!, link, detail)
                : detail.Bends;
            bool isAdded = detail.Doubles || (added.Count > 0 && added.Contains((link.U, link.V)));
            var forth = link with { Weight = detail.Weights?.Forth ?? link.Weight };
            if (detail.Way == Way.Back)
                (forth, line) = (new Link(link.V, link.U, link.Weight), line?.Like(line.Rows().Reverse()));
            yield return new WrittenLink(forth, detail.Ids.FirstOrDefault(), isAdded, line)
            {
                IsOneWay = detail.Way != Way.Both,
                BackWeight = detail.Weights?.Back,
            };
        }
    }

    /// <summary>A point as maps give it: at least two numbers, and on the Earth a longitude up to 180 first.</summary>
    public static double[] Position(PointSet points, int index) => points[index] switch
    {
        [var latitude, var longitude] when points.IsGeographic =>
            [longitude > 180 ? longitude - 360 : longitude, latitude],
        [var x] => [x, 0],
        var point => [.. point],
    };

    public static IEnumerable<double[]> Positions(PointSet points) =>
        Enumerable.Range(0, points.Count).Select(index => Position(points, index));
}
