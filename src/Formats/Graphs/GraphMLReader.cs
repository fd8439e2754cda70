using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;
using SpannerVerify.Formats.Syntax;

namespace SpannerVerify.Formats.Graphs;

/// <summary>Reads GraphML, with the geometry and the labels that yEd keeps inside its data.</summary>
internal sealed class GraphMLReader(Source source, XmlCursor xml, GraphDraft draft)
{
    private readonly Dictionary<string, string> keyNames = [];
    private readonly List<(string Owner, string Name, string Value, int Line)> defaults = [];

    public static Network Read(Source source)
    {
        var draft = new GraphDraft(source);
        XmlCursor.Read(source, "graphml", xml => new GraphMLReader(source, xml, draft).ReadFile());
        return draft.Finish();
    }

    private void ReadFile()
    {
        bool found = false;
        foreach (string child in xml.Children())
        {
            if (child == "key" && found)
                throw source.Error(xml.Line, "a key must be declared before the graph");
            if (child == "graph" && found)
                throw source.Error(xml.Line, "a second graph starts here; keep one graph in a file");
            if (child == "key")
                ReadKey();
            if (child == "graph")
                ReadGraph();
            found |= child == "graph";
        }

        if (!found)
            throw source.Error(1, "there is no graph element in this file");
    }

    private void ReadKey()
    {
        string id = xml.Required("id");
        string owner = xml.Attribute("for") ?? "all";
        string name = xml.Attribute("attr.name") ?? id;
        keyNames[id] = name;
        foreach (string _ in xml.Children().Where(child => child == "default"))
        {
            int line = xml.Line;
            string value = xml.Text();

            // Every element would otherwise pay for every default in the file.
            bool isUsed = VertexAttributes.IsUsed(name)
                || name == "crs"
                || (draft.LinkAttributes.IsUsed(name) && value.Length > 0)
                || draft.EdgeAttributes.IsCandidate(name);
            if (!isUsed)
                continue;
            if (defaults.Count >= Limits.Defaults)
                throw source.Error(line, Limits.TooManyDefaults);
            defaults.Add((owner, name, value, line));
        }
    }

    private void ReadGraph()
    {
        draft.IsDirected = xml.Attribute("edgedefault") == "directed";
        draft.IsUndirected = xml.Attribute("edgedefault") == "undirected";
        draft.Multiplicity = Multiplicity.Undirected;
        List<Property> data = [];
        foreach (string child in xml.Children())
        {
            if (child == "node")
                ReadNode();
            else if (child == "edge")
                ReadEdge();
            else if (child == "data")
                data.Add(ReadData(inside: null));
            else if (child == "hyperedge")
                throw source.Error(xml.Line, "hyperedges are not supported; replace each by ordinary edges");
        }

        draft.Origin = OriginRecord.Read(source, data);
        if (OriginRecord.IsOurs(data))
            (draft.VertexAttributes.Stated, draft.Multiplicity) = (CoordinateKind.Plane, Multiplicity.Exact);
        foreach (var (name, value, _) in WithDefaults(data, "graph"))
        {
            if (name.Equals("crs", StringComparison.OrdinalIgnoreCase))
                draft.VertexAttributes.SetReferenceSystem(value);
        }
    }

    private void ReadNode()
    {
        var vertex = draft.Declare(xml.Required("id"), xml.Line);
        foreach (var (name, value, line) in DataOf("node", element => ReadDrawing(vertex, element)))
            draft.SetOnVertex(vertex, name, value, line);
    }

    // yEd gives the corner and the size of a shape, and the vertex is at its centre.
    private void ReadDrawing(VertexDraft vertex, string element)
    {
        if (element == "NodeLabel")
            draft.VertexAttributes.Set(vertex, "name", xml.Text().Trim(), xml.Line);
        if (element != "Geometry")
            return;
        draft.VertexAttributes.DrawingName = "yEd's drawing";
        foreach (var (axis, (corner, size)) in new[] { ("x", "width"), ("y", "height") }.Index())
        {
            if (Source.TryNumber(xml.Attribute(corner) ?? "", out double start)
                && Source.TryNumber(xml.Attribute(size) ?? "0", out double extent))
            {
                vertex.Set(source, (PlaceSource.Drawing, axis), start + (extent / 2), xml.Line);
            }
            else
            {
                vertex.Set(source, (PlaceSource.Drawing, axis), xml.Attribute(corner) ?? "", xml.Line);
            }
        }
    }

    private void ReadEdge()
    {
        var (from, to, line) = (xml.Required("source"), xml.Required("target"), xml.Line);
        string? id = xml.Attribute("id");
        string? directed = xml.Attribute("directed");
        if (xml.IsEmpty && defaults.Count == 0 && id is null && directed is null)
        {
            draft.AddEdge(from, to, line);
            return;
        }

        var data = DataOf("edge", inside: null);
        if (id is not null)
            data.Add(new Property("id", id, line));
        if (directed is not null && LinkWords.Truth(directed) != draft.IsDirected)
            data.Add(new Property("directed", directed, line));
        draft.AddEdge(from, to, line, data, isArc: directed is not null && LinkWords.Truth(directed) == true);
    }

    private List<Property> DataOf(string owner, Action<string>? inside)
    {
        List<Property> data = [];
        foreach (string child in xml.Children())
        {
            if (child is "graph" or "node" or "edge")
                throw source.Error(xml.Line, $"a {child} inside a {owner} is not supported; flatten the graph");
            if (child == "data")
                data.Add(ReadData(inside));
        }

        return WithDefaults(data, owner);
    }

    private List<Property> WithDefaults(List<Property> data, string owner)
    {
        foreach (var fallback in defaults)
        {
            bool applies = fallback.Owner == owner || fallback.Owner == "all";
            if (applies && !data.Exists(given => given.Name == fallback.Name))
                data.Add(new Property(fallback.Name, fallback.Value, fallback.Line));
        }

        return data;
    }

    private Property ReadData(Action<string>? inside)
    {
        string key = xml.Required("key");
        int line = xml.Line;
        return new Property(keyNames.GetValueOrDefault(key, key), xml.Text(inside), line);
    }
}
