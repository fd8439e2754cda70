using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;
using SpannerVerify.Formats.Syntax;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Graphs;

/// <summary>
/// Reads GEXF, as Gephi and networkx write it. An edge without a weight has weight 1, if any edge has one.
/// </summary>
internal sealed class GexfReader(Source source, XmlCursor xml, GraphDraft draft)
{
    private static readonly string[] Times =
        ["start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"];

    private readonly Dictionary<(string Owner, string Id), string> titles = [];
    private readonly List<(string Owner, string Name, string Value, int Line)> defaults = [];

    public static Network Read(Source source)
    {
        var draft = new GraphDraft(source);
        XmlCursor.Read(source, "gexf", xml => new GexfReader(source, xml, draft).ReadFile());
        draft.EdgeAttributes.DefaultToOne(AttributeNames.Weight, draft.EdgeCount);
        return draft.Finish();
    }

    private void ReadFile()
    {
        int graphs = 0;
        foreach (string _ in xml.Children().Where(child => child == "graph"))
        {
            graphs++;
            if (graphs > 1)
                throw source.Error(xml.Line, "a second graph starts here; keep one graph in a file");
            ReadGraph();
        }

        if (graphs == 0)
            throw source.Error(1, "there is no graph element in this file");
    }

    private void ReadGraph()
    {
        draft.IsDirected = xml.Attribute("defaultedgetype") == "directed";
        draft.IsUndirected = xml.Attribute("defaultedgetype") == "undirected";
        draft.Multiplicity = Multiplicity.Undirected;
        foreach (string list in xml.Children())
        {
            string owner = xml.Attribute("class") ?? "node";
            foreach (string item in xml.Children())
            {
                if ((list, item) is ("attributes", "attribute"))
                    ReadDeclaration(owner);
                else if ((list, item) is ("nodes", "node"))
                    ReadNode();
                else if ((list, item) is ("edges", "edge"))
                    ReadEdge();
            }
        }
    }

    private void ReadDeclaration(string owner)
    {
        string id = xml.Required("id");
        string name = xml.Attribute("title") ?? id;
        titles[(owner, id)] = name;
        foreach (string _ in xml.Children().Where(child => child == "default"))
        {
            bool isOfLinks = draft.EdgeAttributes.IsCandidate(name) || draft.LinkAttributes.IsUsed(name);
            if (!VertexAttributes.IsUsed(name) && !isOfLinks)
                continue;
            int line = xml.Line;
            if (defaults.Count >= Limits.Defaults)
                throw source.Error(line, Limits.TooManyDefaults);
            defaults.Add((owner, name, xml.Text(), line));
        }
    }

    private void ReadNode()
    {
        var vertex = draft.Declare(xml.Required("id"), xml.Line);
        string label = xml.Attribute("label") ?? "";
        foreach (var (name, value, line) in Values("node", vertex))
            draft.SetOnVertex(vertex, name, value, line);
        if (label != vertex.Id)
            draft.VertexAttributes.Set(vertex, AttributeNames.Label, label, vertex.Line);
    }

    private void ReadEdge()
    {
        var (from, to, line) = (xml.Required("source"), xml.Required("target"), xml.Line);
        bool isArc = xml.Attribute("type") == "directed";
        bool hasOwnType = isArc != draft.IsDirected;
        Property[] own =
        [
            .. from name in Times.Concat([AttributeNames.Weight, "id", "label", "kind", "type"])
               let value = xml.Attribute(name)
               where value is not null && (name != "type" || hasOwnType)
               select new Property(name, value, line),
        ];
        var values = Values("edge", vertex: null);
        var lacking = own.ExceptBy(values.Select(Name), Name, StringComparer.OrdinalIgnoreCase);
        draft.AddEdge(from, to, line, [.. values, .. lacking], isArc);

        static string Name(Property property) => property.Name;
    }

    /// <summary>The attributes of the current node or edge, and the defaults for what it lacks.</summary>
    private List<Property> Values(string owner, VertexDraft? vertex)
    {
        List<Property> values = [];
        bool hasTimes = Times.Any(name => xml.Attribute(name) is not null);
        foreach (string child in xml.Children())
        {
            hasTimes |= child is "spells" or "slices";
            if (child is "nodes" or "edges")
                throw source.Error(xml.Line, $"{child} inside a {owner} are not supported; flatten the graph");
            if (child == "position" && vertex is not null)
                ReadPosition(vertex);
            foreach (string _ in child == "attvalues" ? xml.Children().Where(item => item == "attvalue") : [])
            {
                string key = xml.Attribute("for") ?? xml.Required("id");
                string name = titles.GetValueOrDefault((owner, key), key);
                values.Add(new Property(name, xml.Required("value"), xml.Line));
                hasTimes |= vertex is null && Times.Any(time => xml.Attribute(time) is not null);
            }
        }

        if (hasTimes)
            draft.LinkAttributes.Filter.NoteChange(xml.Line);

        var lacking = defaults
            .Where(fallback => fallback.Owner == owner && !values.Exists(given => given.Name == fallback.Name))
            .ToArray();
        return [.. values, .. lacking.Select(fallback => new Property(fallback.Name, fallback.Value, fallback.Line))];
    }

    // Gephi writes z = 0 for a flat layout, and only for some vertices.
    private void ReadPosition(VertexDraft vertex)
    {
        draft.VertexAttributes.DrawingName = "the layout";
        vertex.Set(source, (PlaceSource.Drawing, 0), xml.Required("x"), xml.Line);
        vertex.Set(source, (PlaceSource.Drawing, 1), xml.Required("y"), xml.Line);
        if (Source.TryNumber(xml.Attribute("z") ?? "0", out double z) && z != 0)
            source.Warn("the layout's z was left out");
    }
}
