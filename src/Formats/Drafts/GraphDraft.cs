using System.Globalization;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;

namespace SpannerVerify.Formats.Drafts;

/// <summary>Collects what a reader finds, in any order, and applies the rules that all graph formats share.</summary>
internal sealed class GraphDraft(Source source)
{
    private readonly Dictionary<string, int> indexOfId = new(StringComparer.Ordinal);
    private readonly List<VertexDraft> vertices = [];
    private readonly List<(int U, int V)> edges = [];
    private readonly Dictionary<int, LinkDraft> links = [];
    private readonly List<(int U, int V, string? Id)> leftOut = [];
    private int declared;

    public VertexAttributes VertexAttributes { get; } = new(source);

    public EdgeAttributes EdgeAttributes { get; } = new(source);

    public LinkAttributes LinkAttributes { get; } = new(source);

    /// <summary>How often a map's lines were joined to what they do not exactly meet.</summary>
    public int Snapped { get; set; }

    public bool IsDirected { get; set; }

    /// <inheritdoc cref="LinkList.IsUndirected"/>
    public bool IsUndirected { get; set; }

    /// <inheritdoc cref="LinkList.HasUnnamedEnds"/>
    public bool HasUnnamedEnds { get; set; }

    public Multiplicity Multiplicity { get; set; }

    /// <summary>Filled only when the options ask for demands, so that a fault in them stops no one else.</summary>
    public DemandDraft Demands { get; } = new(source);

    /// <summary>Whether the file has demands, read or not.</summary>
    public bool HasDemands { get; set; }

    /// <summary>
    /// Whether the format's writers number the vertices themselves, and keep the real names in the labels.
    /// </summary>
    public bool NumbersItsVertices { get; init; }

    public Origin? Origin { get; set; }

    public int VertexCount => vertices.Count;

    public int EdgeCount => edges.Count;

    /// <summary>In the order in which they were first named.</summary>
    public IReadOnlyList<VertexDraft> Vertices => vertices;

    /// <summary>The number of the last edge, or null for a loop or one left out, whose values do not matter.</summary>
    public int? LastEdge => edges[^1].U == edges[^1].V ? null : edges.Count - 1;

    public bool Has(string id) => indexOfId.ContainsKey(id);

    public VertexDraft Declare(string id, int line)
    {
        var vertex = Mention(id, line);
        if (vertex.Order >= 0)
            throw source.Error(line, $"the id {Source.Quote(id)} was already used on line {vertex.Line}");
        vertex.Order = declared++;
        vertex.Line = line;
        return vertex;
    }

    public VertexDraft Mention(string id, int line) => vertices[IndexOf(id, line)];

    /// <summary>A link that is left out becomes a loop, so that the edges keep their numbers.</summary>
    public void AddEdge(string from, string to, int line, LinkDraft? link = null)
    {
        edges.Add((IndexOf(from, line), IndexOf(to, line)));
        if (link is null)
            LinkAttributes.CountPlainLink();
        if (link is not null && !ReferenceEquals(link, LinkDraft.Plain) && LastEdge is { } edge)
            links[edge] = link;
        if (link is { IsOut: true })
            LeaveOut(edges.Count - 1);
    }

    public void AddEdge(string from, string to, int line, IReadOnlyList<Property> properties, bool isArc = false)
    {
        var link = LinkAttributes.Read(properties, line);
        AddEdge(from, to, line, isArc && link.Statements.Length > 0 ? link with { IsArc = true } : link);
        foreach (var (name, value, at) in properties)
            SetOnEdge(name, value, at);
    }

    /// <summary>For a line of a map that is left out before its ends are known.</summary>
    public void LeaveOut(LinkDraft link) => leftOut.Add((-1, -1, link.Id));

    /// <summary>Gives the last edge an attribute that may be its length.</summary>
    public void SetOnEdge(string name, string text, int line)
    {
        if (LastEdge is not { } edge || (LinkAttributes.Settles(name) && !EdgeAttributes.IsCandidate(name)))
            return;
        if (text.AsSpan().TrimStart() is ['-', ..] && OpenCost(edge, name) is { } open)
            EdgeAttributes.Set(edge, name, open, line);
        else
            EdgeAttributes.Set(edge, name, text, line);
    }

    /// <summary>A negative cost closes its direction, and is no length. The other direction's stands in.</summary>
    public double? OpenCost(int edge, string name)
    {
        var byWay = links.GetValueOrDefault(edge)?.ByWay ?? [];
        return Array.Find(byWay, each => each.Name == name.Trim()) is (not null, var open, _) ? open : null;
    }

    public void SetOnVertex(VertexDraft vertex, string name, string text, int line)
    {
        vertex.IsOut |= LinkAttributes.TakesOut(new Property(name, text, line));
        VertexAttributes.Set(vertex, name, text, line);
    }

    /// <summary>
    /// For formats that only name vertices in edges: orders them by number if all ids are whole numbers, else as met.
    /// </summary>
    public void DeclareMentioned(bool isSpreadsheet = false)
    {
        long[] numbers = new long[vertices.Count];
        bool numeric = vertices.Index().All(pair => long.TryParse(
            pair.Item.Id, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out numbers[pair.Index]));
        foreach (int v in Enumerable.Range(0, vertices.Count).OrderBy(v => numeric ? numbers[v] : 0))
            vertices[v].Order = declared++;

        // Nothing declares the ids here, so a spreadsheet's 7.0 for 7 would quietly become a second vertex.
        Dictionary<double, string> spellings = [];
        foreach (var vertex in vertices)
        {
            if (!Source.TryNumber(vertex.Id, out double number) || spellings.TryAdd(number, vertex.Id))
                continue;
            string ids = $"the ids {Source.Quote(spellings[number])} and {Source.Quote(vertex.Id)}";
            if (isSpreadsheet && (vertex.Id == $"{spellings[number]}.0" || spellings[number] == $"{vertex.Id}.0"))
            {
                throw source.Error(
                    vertex.Line, $"{ids} may be one vertex; write each id in one way, as a column of whole numbers");
            }

            source.Warn($"line {vertex.Line}: {ids} were read as different vertices");
            break;
        }
    }

    /// <summary>
    /// For formats that give a count of vertices: declares that many numbers, whether or not an edge names them.
    /// </summary>
    public void DeclareNumbered(int first, int count, int line)
    {
        if (count - vertices.Count > Limits.UnnamedVertices)
        {
            throw source.Error(
                line,
                $"it counts {count} vertices, "
                + $"of which more than the limit of {Limits.UnnamedVertices} appear nowhere in the file");
        }

        for (int number = 0; number < count; number++)
            Mention((first + number).ToString(CultureInfo.InvariantCulture), line).Order = declared++;
    }

    public Network Finish()
    {
        if (vertices.Find(vertex => vertex.Order < 0) is { } unknown)
        {
            throw source.Error(
                unknown.Line, $"an edge names the vertex {Source.Quote(unknown.Id)}, which is never declared");
        }

        VertexDraft[] ordered = [.. vertices.OrderBy(vertex => vertex.Order)];
        IdChoice.Apply(source, ordered, NumbersItsVertices);
        if (source.Options.Nodes is { } table)
            ordered = NodeTable.Join(source, ordered, this, table);
        int loops = Renumber();
        var weights = EdgeAttributes.Choose(edges);
        var places = new Coordinates(source, ordered, edges, VertexAttributes).Resolve(weights);
        JudgeWeights(weights, areUsed: source.Options.UsesWeights ?? places.Points is null);
        var labels = ordered.Any(vertex => vertex.Label is not null) ? ordered.Select(vertex => vertex.Label) : null;
        var vertexSet = new VertexSet(ordered.Select(vertex => vertex.Id), places.Points, labels);

        var list = new LinkList(source, vertexSet, edges, weights.Values, links)
        {
            HasUnnamedEnds = HasUnnamedEnds,
            IsUndirected = IsUndirected,
        };
        var linked = list.ToNetwork(Multiplicity, IsDirected, LinkAttributes, weights.Name);
        if (IsDirected && list.Directions is { AreUsed: false, AreIgnored: false })
            source.Warn("the edges are directed; their directions were ignored");
        if (loops > 0)
            source.Warn($"{loops} self-loop(s) were dropped");
        vertexSet.Reading = new Reading(source.Format.Name(), places.Kind, places.From, weights.Name)
        {
            File = source.Name,
            LinksLeftOut = leftOut.Count,
            Where = source.Options.Where ?? [],
            Snap = source.Options.Snap,
            Snapped = Snapped,
            IgnoredDirections = list.Directions.AreIgnored,
        };

        // The recorded stretch is about the file's own coordinates.
        bool ownPlaces = !source.Options.Line && source.Options.Nodes is null;
        return new Network(vertexSet, linked)
        {
            Origin = ownPlaces ? Origin : null,
            Added = list.Added,
            Demands = source.Options.Demands && HasDemands ? OwnDemands(vertexSet) : [],
            FileHasDemands = HasDemands,
            LeftOut = leftOut,
            Doubts = source.Doubts,
        };
    }

    /// <summary>Gives the edges the vertices' final numbers, and leaves out those of a vertex that is out.</summary>
    /// <returns>How many loops the file itself has.</returns>
    private int Renumber()
    {
        for (int edge = 0; edge < edges.Count; edge++)
        {
            var (u, v) = edges[edge];
            if (u != v && (vertices[u].IsOut || vertices[v].IsOut))
                LeaveOut(edge);
            edges[edge] = (vertices[edges[edge].U].Order, vertices[edges[edge].V].Order);
        }

        for (int i = 0; i < leftOut.Count; i++)
        {
            if (leftOut[i] is ( >= 0 and var u, var v, var id))
                leftOut[i] = (vertices[u].Order, vertices[v].Order, id);
        }

        int kept = edges.Count(edge => edge.U != edge.V);
        LinkAttributes.Filter.Finish(kept, leftOut.Count);
        return edges.Count - kept - leftOut.Count(link => link.U >= 0);
    }

    private void LeaveOut(int edge)
    {
        links.Remove(edge, out var link);
        leftOut.Add((edges[edge].U, edges[edge].V, link?.Id));
        edges[edge] = (edges[edge].U, edges[edge].U);
    }

    private int IndexOf(string id, int line)
    {
        if (indexOfId.TryGetValue(id, out int index))
            return index;
        if (id.Length == 0)
            throw source.Error(line, "a vertex id is empty");
        index = vertices.Count;
        vertices.Add(new VertexDraft(id, line));
        indexOfId[id] = index;
        return index;
    }

    private void JudgeWeights(Weights weights, bool areUsed)
    {
        Phrase advice =
            $"choose the lengths with {OptionName.Weight.Set("NAME")}, "
            + $"or leave them out with {OptionName.Weight.Set(ReadOptions.NoWeight)}";
        if (weights.Doubt is { } doubt)
        {
            if (areUsed)
                throw source.Error(doubt.Line, $"{doubt.Cause}; {advice}");
            string outcome = weights.Name is null ? "the weights were left out" : "the first was kept";
            source.Warn($"{Source.Located(doubt)}; {outcome}");
        }

        bool couldMatter = areUsed && weights.Name is null && EdgeAttributes.Wanted is null;
        if (couldMatter && EdgeAttributes.UnusedNumbers.ToArray() is [_, ..] unused)
        {
            string notKnown = unused.Length == 1 ? "is not known to be a length" : "are not known to be lengths";
            string cause = $"the edges' {Source.List(unused)} {notKnown}";
            if (source.Options.UsesWeights == true)
                throw source.Error(null, $"{cause}; name the length with {OptionName.Weight}");
            source.Warn(
                $"{cause}, and {(unused.Length == 1 ? "was" : "were")} left out; "
                + $"{OptionName.Weight.Set("NAME")} uses one");
        }
    }

    /// <summary>Demands use the file's own ids, also where labels have since taken their place.</summary>
    private Demand[] OwnDemands(VertexSet vertexSet)
    {
        var names = new VertexLookup(source, vertexSet);
        return Demands.Finish(
            (id, line) => indexOfId.TryGetValue(id, out int index) ? vertices[index].Order : names.Find(id, line));
    }
}
