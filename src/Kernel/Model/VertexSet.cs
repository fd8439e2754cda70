using System.Globalization;

namespace SpannerVerify.Constructions;

/// <summary>
/// Immutable vertices, numbered from 0: each has a distinct id, perhaps a label, and either all have a point or none
/// has. Results name vertices by these numbers.
/// </summary>
public sealed class VertexSet
{
    private readonly string[]? ids;
    private readonly string?[]? labels;
    private readonly Dictionary<string, int>? indexOfId;

    /// <summary>One vertex per point, with the ids "0", "1", ….</summary>
    public VertexSet(PointSet points)
    {
        Count = points.Count;
        Points = points;
    }

    /// <summary>Vertices with ids of the caller's choice.</summary>
    public VertexSet(IEnumerable<string> ids, PointSet? points = null, IEnumerable<string?>? labels = null)
    {
        this.ids = [.. ids];
        this.labels = labels?.ToArray();
        Count = this.ids.Length;
        Points = points;
        if ((points?.Count ?? Count) != Count || (this.labels?.Length ?? Count) != Count)
            throw new InputException($"there are {Count} ids, but another number of points or labels");
        indexOfId = new Dictionary<string, int>(Count, StringComparer.Ordinal);
        for (int v = 0; v < Count; v++)
        {
            if (!indexOfId.TryAdd(this.ids[v], v))
                throw new InputException($"two vertices have the id '{this.ids[v]}'");
        }
    }

    /// <summary>The number of vertices.</summary>
    public int Count { get; }

    /// <summary>Where the vertices lie, or null when that is unknown.</summary>
    public PointSet? Points { get; }

    /// <summary>
    /// How the file that gave these vertices, and any edges, was read. Null when they come from no file.
    /// </summary>
    public Reading? Reading { get; internal set; }

    /// <summary>The id that files and the command line use for a vertex.</summary>
    public string Id(int vertex)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)vertex, (uint)Count, nameof(vertex));
        return ids?[vertex] ?? vertex.ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>A name for people, such as a city. Labels may repeat.</summary>
    public string? Label(int vertex) => labels?[vertex];

    /// <summary>The vertex with this id, or −1.</summary>
    public int IndexOf(string id)
    {
        if (indexOfId is not null)
            return indexOfId.GetValueOrDefault(id, -1);
        bool isNumber = int.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out int v);
        return isNumber && v < Count && Id(v) == id ? v : -1;
    }

    /// <summary>The same ids and labels at other points.</summary>
    public VertexSet WithPoints(PointSet points) => ids is null && points.Count == Count
        ? new VertexSet(points)
        : new VertexSet(Enumerable.Range(0, Count).Select(Id), points, labels) { Reading = Reading };

    /// <summary>A flag for each number below the count, set for those given.</summary>
    internal static bool[] Mask(int count, IEnumerable<int> vertices)
    {
        bool[] mask = new bool[count];
        foreach (int v in vertices)
            mask[Check(count, v)] = true;
        return mask;
    }

    /// <summary>The numbers whose flags are set, in increasing order.</summary>
    internal static int[] Members(bool[] mask) => [.. Enumerable.Range(0, mask.Length).Where(v => mask[v])];

    internal static int Check(int count, int vertex) => (uint)vertex < (uint)count
        ? vertex
        : throw new InputException($"there is no vertex number {vertex} among {count} vertices");
}
