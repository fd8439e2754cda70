namespace SpannerVerify.Adversary.Networks;

/// <summary>
/// What each unit takes down, and which units take down each part. A part is a vertex or a link: vertex v is part v,
/// and link i is part n + i. Threads share it.
/// </summary>
internal sealed class UnitIndex
{
    private readonly int[][] holders;

    public UnitIndex(Problem problem)
    {
        Problem = problem;
        Intact = problem.Without([]);
        PartCount = VertexCount + (problem.Units.CutLinks ? problem.Network.Links.Count : problem.Network.EdgeCount);
        Parts = [.. Enumerable.Range(0, problem.UnitCount).Select(PartsOf)];
        var byPart = Parts
            .SelectMany((parts, unit) => parts.Select(part => (Part: part, Unit: unit)))
            .ToLookup(held => held.Part, held => held.Unit);
        holders = [.. Enumerable.Range(0, PartCount).Select(part => byPart[part].ToArray())];

        int[] PartsOf(int unit) =>
            [.. problem.Units.Vertices(unit), .. problem.Units.Links(unit).ToArray().Select(LinkPart)];
    }

    public Problem Problem { get; }

    public Adjacency Intact { get; }

    public int VertexCount => Problem.VertexCount;

    public int PartCount { get; }

    /// <summary>By unit.</summary>
    public int[][] Parts { get; }

    public int LinkPart(int link) => VertexCount + link;

    /// <summary>The units that take this part down.</summary>
    public int[] Holders(int part) => holders[part];

    /// <summary>The two ends of a link that can be cut, or a vertex twice.</summary>
    public (int U, int V) Ends(int part) => part < VertexCount
        ? (part, part)
        : (Problem.Network.Links[part - VertexCount].U, Problem.Network.Links[part - VertexCount].V);
}
