using System.Globalization;
using SpannerVerify.Constructions;

namespace SpannerVerify.Formats;

/// <summary>Collects what a reader finds, in any order, and applies the rules that all graph formats share.</summary>
internal sealed class GraphDraft(Source source)
{
    private readonly Dictionary<string, int> indexOfId = new(StringComparer.Ordinal);
    private readonly List<VertexDraft> vertices = [];
    private readonly List<(int U, int V)> edges = [];
    private readonly WeightColumn?[] weights = new WeightColumn[AttributeNames.Weights.Length];
    private readonly List<int> added = [];
    private int declared;

    public bool IsDirected { get; set; }

    public Origin? Origin { get; set; }

    public int VertexCount => vertices.Count;

    public VertexDraft Declare(string id, int line)
    {
        var vertex = vertices[Mention(id, line)];
        if (vertex.Order >= 0)
            throw source.Error(line, $"the id {Source.Quote(id)} was already used on line {vertex.Line}");
        vertex.Order = declared++;
        vertex.Line = line;
        return vertex;
    }

    public int Mention(string id, int line)
    {
        if (indexOfId.TryGetValue(id, out int index))
            return index;
        if (id.Length == 0)
            throw source.Error(line, "a vertex id is empty");
        vertices.Add(new VertexDraft(id, line));
        return indexOfId[id] = vertices.Count - 1;
    }

    public void AddEdge(string from, string to, int line) => edges.Add((Mention(from, line), Mention(to, line)));

    /// <summary>Marks the last edge as one that hardening added.</summary>
    public void MarkAdded() => added.Add(edges.Count - 1);

    /// <summary>Gives the last edge a weight, under the name at this place in <see cref="AttributeNames.Weights"/>.</summary>
    public void SetWeight(int rank, string text, int line)
    {
        if (string.IsNullOrWhiteSpace(text))
            return;

        // A bad value only matters in the attribute that ends up being used.
        var column = weights[rank] ??= new WeightColumn();
        string? fault = Source.TryNumber(text, out double value)
            ? Network.WeightFault(value)
            : $"the {AttributeNames.Weights[rank]} {Source.Quote(text.Trim())} is not a number";
        if (column.Values.Count == edges.Count)
            fault ??= $"an edge has two values of {AttributeNames.Weights[rank]}";
        column.Fault ??= fault is null ? null : source.Error(line, fault);
        column.Values.Add(value);
    }

    /// <summary>For formats that only name vertices in edges: orders them by number if all ids are whole numbers, else as met.</summary>
    public void DeclareMentioned()
    {
        long[] numbers = new long[vertices.Count];
        bool numeric = vertices.Index()
            .All(pair => long.TryParse(pair.Item.Id, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out numbers[pair.Index]));
        foreach (int v in Enumerable.Range(0, vertices.Count).OrderBy(v => numeric ? numbers[v] : 0))
            vertices[v].Order = declared++;

        // Nothing declares the ids here, so a spreadsheet's 7.0 for 7 would quietly become a second vertex.
        Dictionary<double, string> spellings = [];
        foreach (var vertex in vertices)
        {
            if (!Source.TryNumber(vertex.Id, out double number) || spellings.TryAdd(number, vertex.Id))
                continue;
            source.Warn($"line {vertex.Line}: the ids {Source.Quote(spellings[number])} and {Source.Quote(vertex.Id)} were read as different vertices");
            break;
        }
    }

    public Network Finish()
    {
        if (vertices.Find(vertex => vertex.Order < 0) is { } unknown)
            throw source.Error(unknown.Line, $"an edge names the vertex {Source.Quote(unknown.Id)}, which is never declared");
        int[] order = [.. vertices.Select(vertex => vertex.Order)];
        int loops = 0;
        for (int i = 0; i < edges.Count; i++)
        {
            edges[i] = (order[edges[i].U], order[edges[i].V]);
            loops += edges[i].U == edges[i].V ? 1 : 0;
        }

        var network = new Network(Coordinates.Resolve(source, [.. vertices.OrderBy(vertex => vertex.Order)], edges), edges, Weights())
        {
            // The recorded stretch is about the file's own coordinates.
            Origin = source.Options.Line ? null : Origin,
            Added = [.. added.Select(i => (Math.Min(edges[i].U, edges[i].V), Math.Max(edges[i].U, edges[i].V)))
                .Where(edge => edge.Item1 != edge.Item2).Distinct()],
        };
        if (IsDirected)
            source.Warn("the edges are directed; their directions were ignored");
        if (loops > 0)
            source.Warn($"{loops} self-loop(s) were dropped");
        if (edges.Count - loops - network.EdgeCount is > 0 and int parallel)
            source.Warn($"{parallel} parallel edge(s) were merged{(network.HasWeights ? ", keeping the lightest" : "")}");
        return network;
    }

    private List<double>? Weights()
    {
        foreach (var (column, name) in weights.Zip(AttributeNames.Weights))
        {
            if (column is null)
                continue;
            if (column.Fault is not null)
                throw column.Fault;
            if (column.Values.Count == edges.Count)
                return column.Values;
            source.Warn($"only {column.Values.Count} of {edges.Count} edges have a {name}, so it was ignored");
        }

        return null;
    }

    private sealed class WeightColumn
    {
        public List<double> Values { get; } = [];

        public InputException? Fault { get; set; }
    }
}
