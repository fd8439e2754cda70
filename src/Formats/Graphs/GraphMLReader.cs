using System.Text;
using System.Xml;
using SpannerVerify.Constructions;

namespace SpannerVerify.Formats;

/// <summary>Reads GraphML as a stream, by local names, so that any namespace prefix will do. DTDs and outside entities are never read.</summary>
internal sealed class GraphMLReader(Source source, XmlReader xml)
{
    private const int MostDefaults = 32;

    private readonly GraphDraft draft = new(source);
    private readonly Dictionary<string, string> keyNames = [];
    private readonly List<(string Owner, string Name, string Value, int Line)> defaults = [];

    private int Line => ((IXmlLineInfo)xml).LineNumber;

    public static Network Read(Source source)
    {
        using var text = source.Open(breaks: "<");

        // XML allows nothing before its declaration, but a pasted file often has blank lines there.
        int skippedLines = 0;
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
            skippedLines += text.Read() == '\n' ? 1 : 0;
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, LineNumberOffset = skippedLines };
        try
        {
            using var xml = XmlReader.Create(text, settings);
            return new GraphMLReader(source, xml).ReadFile();
        }
        catch (XmlException exception)
        {
            string cause = exception.Message.Split($" Line {exception.LineNumber}, position")[0];
            throw source.Error(Math.Max(1, exception.LineNumber), $"the XML is not well-formed: {(cause.Length > 200 ? cause[..200] : cause)}");
        }
    }

    private Network ReadFile()
    {
        xml.MoveToContent();
        if (xml.LocalName != "graphml")
            throw source.Error(Line, $"the root element is {Source.Quote(xml.Name)}, not 'graphml'");
        bool found = false;
        foreach (string child in Children())
        {
            if (child == "key" && found)
                throw source.Error(Line, "a key must be declared before the graph");
            if (child == "graph" && found)
                throw source.Error(Line, "a second graph starts here; keep one graph in a file");
            if (child == "key")
                ReadKey();
            if (child == "graph")
                ReadGraph();
            found |= child == "graph";
        }

        while (xml.Read())
            continue;
        return found ? draft.Finish() : throw source.Error(1, "there is no graph element in this file");
    }

    private void ReadKey()
    {
        string id = Required("id"), owner = xml.GetAttribute("for") ?? "all";
        string name = keyNames[id] = xml.GetAttribute("attr.name") ?? id;
        foreach (string _ in Children().Where(child => child == "default"))
        {
            int line = Line;
            string value = Text();

            // Every element would otherwise pay for every default in the file.
            if (AttributeNames.OfVertex(name) is null && AttributeNames.WeightRank(name) < 0)
                continue;
            defaults.Add(defaults.Count < MostDefaults
                ? (owner, name, value, line)
                : throw source.Error(line, $"more than {MostDefaults} coordinates and weights have defaults"));
        }
    }

    private void ReadGraph()
    {
        draft.IsDirected = xml.GetAttribute("edgedefault") == "directed";
        List<(string Name, string Value, int Line)> data = [];
        foreach (string child in Children())
        {
            if (child == "node")
                ReadNode();
            else if (child == "edge")
                ReadEdge();
            else if (child == "data")
                data.Add(ReadData());
            else if (child == "hyperedge")
                throw source.Error(Line, "hyperedges are not supported; replace each by ordinary edges");
        }

        draft.Origin = OriginRecord.Read(source, data);
    }

    private void ReadNode()
    {
        var vertex = draft.Declare(Required("id"), Line);
        foreach (var (key, value, line) in DataOf("node"))
        {
            if (AttributeNames.OfVertex(key) is { } name)
                vertex.Set(source, name, value, line);
        }
    }

    private void ReadEdge()
    {
        draft.AddEdge(Required("source"), Required("target"), Line);
        draft.IsDirected |= xml.GetAttribute("directed") == "true";
        if (xml.IsEmptyElement && defaults.Count == 0)
            return;
        foreach (var (key, value, line) in DataOf("edge"))
        {
            if (AttributeNames.WeightRank(key) is >= 0 and int rank)
                draft.SetWeight(rank, value, line);
            if (key == AttributeNames.Added && value.Trim().ToLowerInvariant() is "true" or "1")
                draft.MarkAdded();
        }
    }

    /// <summary>The data of the current element, and the defaults for what it lacks.</summary>
    private List<(string Name, string Value, int Line)> DataOf(string owner)
    {
        List<(string Name, string Value, int Line)> data = [];
        foreach (string child in Children())
        {
            if (child is "graph" or "node" or "edge")
                throw source.Error(Line, $"a {child} inside a {owner} is not supported; flatten the graph");
            if (child == "data")
                data.Add(ReadData());
        }

        foreach (var fallback in defaults)
        {
            if ((fallback.Owner == owner || fallback.Owner == "all") && !data.Exists(given => given.Name == fallback.Name))
                data.Add((fallback.Name, fallback.Value, fallback.Line));
        }

        return data;
    }

    private (string Name, string Value, int Line) ReadData()
    {
        var (key, line) = (Required("key"), Line);
        return (keyNames.GetValueOrDefault(key, key), Text(), line);
    }

    private bool Next() => xml.Read() && (xml.Depth <= Limits.Depth ? true : throw source.Error(Line, Limits.TooDeep));

    private string Required(string attribute) => xml.GetAttribute(attribute) ?? throw source.Error(Line, $"this {xml.LocalName} has no {attribute}");

    /// <summary>Stops at each child element. Whatever the caller leaves unread of it is passed over.</summary>
    private IEnumerable<string> Children()
    {
        if (xml.IsEmptyElement)
            yield break;
        for (int depth = xml.Depth; Next() && xml.Depth > depth;)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.Depth == depth + 1)
                yield return xml.LocalName;
        }
    }

    private string Text()
    {
        if (xml.IsEmptyElement)
            return "";
        var text = new StringBuilder();
        for (int depth = xml.Depth; Next() && xml.Depth > depth;)
        {
            if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && xml.Depth == depth + 1)
                text.Append(xml.Value);
        }

        return text.ToString();
    }
}
