using System.Globalization;
using System.Xml;
using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Writers;

/// <summary>Writes GraphML as a stream, a node or an edge to a line. Numbers read back to the same bits.</summary>
internal static class GraphMLWriter
{
    private const string Namespace = "http://graphml.graphdrawing.org/xmlns";
    private const string LinkId = "link_id";
    private const string Route = "geometry";

    public static void Write(Network network, TextWriter writer, CancellationToken cancellation)
    {
        var vertices = network.Vertices;
        string[] ids = [.. Enumerable.Range(0, vertices.Count).Select(v => Storable(vertices.Id(v)))];
        string[] axes = vertices.Points switch
        {
            null => [],
            { IsGeographic: true } => [AttributeNames.Latitude, AttributeNames.Longitude],
            { Dimension: > AttributeNames.MostAxes } => throw new InputException(
                $"GraphML files hold at most {AttributeNames.MostAxes} coordinates per point"),
            var points => [.. Enumerable.Range(0, points.Dimension).Select(AttributeNames.Axis)],
        };
        var record = OriginRecord.Write(network).ToArray();

        using var xml = XmlWriter.Create(writer, new XmlWriterSettings { NewLineHandling = NewLineHandling.Entitize });
        xml.WriteStartDocument();
        Start(xml, "graphml");
        foreach (var (name, _) in record)
            Key(xml, name, "graph", "string");
        foreach (string axis in axes)
            Key(xml, axis, "node", "double");
        if (Enumerable.Range(0, vertices.Count).Any(v => vertices.Label(v) is not null))
            Key(xml, AttributeNames.Label, "node", "string");
        if (network.HasWeights)
            Key(xml, AttributeNames.Weight, "edge", "double");
        if (network.Added.Count + network.Doubling.Count > 0)
            Key(xml, AttributeNames.Added, "edge", "boolean");
        if (network.HasLinkIds)
            Key(xml, LinkId, "edge", "string");
        if (network.HasRoutes)
            Key(xml, Route, "edge", "string");
        if (network.HasOneWayLinks)
            Key(xml, WrittenLink.OneWayName, "edge", "boolean");
        if (network.HasWeightsByWay)
            Key(xml, WrittenLink.BackWeightName, "edge", "double");
        Start(xml, "graph");
        xml.WriteAttributeString("edgedefault", "undirected");
        foreach (var (name, value) in record)
        {
            xml.WriteWhitespace("\n");
            Data(xml, name, value);
        }

        for (int v = 0; v < ids.Length; v++)
        {
            Start(xml, "node");
            xml.WriteAttributeString("id", ids[v]);
            for (int axis = 0; axis < axes.Length; axis++)
                Data(xml, axes[axis], vertices.Points![v][axis].ToString("R", CultureInfo.InvariantCulture));
            if (vertices.Label(v) is { } label)
                Data(xml, AttributeNames.Label, Storable(label));
            xml.WriteEndElement();
        }

        foreach (var link in WrittenLink.All(network))
        {
            cancellation.ThrowIfCancellationRequested();
            var ((u, v, length), id, isAdded, line) = link;
            Start(xml, "edge");
            xml.WriteAttributeString("source", ids[u]);
            xml.WriteAttributeString("target", ids[v]);
            if (length is { } weight)
                Data(xml, AttributeNames.Weight, weight.ToString("R", CultureInfo.InvariantCulture));
            if (link.BackWeight is { } back)
                Data(xml, WrittenLink.BackWeightName, back.ToString("R", CultureInfo.InvariantCulture));
            if (link.IsOneWay)
                Data(xml, WrittenLink.OneWayName, "true");
            if (isAdded)
                Data(xml, AttributeNames.Added, "true");
            if (id is not null)
                Data(xml, LinkId, Storable(id));
            if (line is not null)
                Data(xml, Route, WellKnownText(line));
            xml.WriteEndElement();
        }

        for (int open = 0; open < 2; open++)
        {
            xml.WriteWhitespace("\n");
            xml.WriteEndElement();
        }

        xml.WriteWhitespace("\n");
    }

    private static string WellKnownText(PointSet line)
    {
        var positions = WrittenLink.Positions(line)
            .Select(position => string.Join(' ', position.Select(x => x.ToString("R", CultureInfo.InvariantCulture))));
        return $"LINESTRING {(line.Dimension == 3 ? "Z " : "")}({string.Join(", ", positions)})";
    }

    private static void Start(XmlWriter xml, string element)
    {
        xml.WriteWhitespace("\n");
        xml.WriteStartElement(element, Namespace);
    }

    private static void Key(XmlWriter xml, string name, string owner, string type)
    {
        Start(xml, "key");
        xml.WriteAttributeString("id", name);
        xml.WriteAttributeString("for", owner);
        xml.WriteAttributeString("attr.name", name);
        xml.WriteAttributeString("attr.type", type);
        xml.WriteEndElement();
    }

    private static void Data(XmlWriter xml, string key, string value)
    {
        xml.WriteStartElement("data", Namespace);
        xml.WriteAttributeString("key", key);
        xml.WriteString(value);
        xml.WriteEndElement();
    }

    private static string Storable(string text)
    {
        try
        {
            return text.Length > 0 ? XmlConvert.VerifyXmlChars(text) : text;
        }
        catch (XmlException)
        {
            throw new InputException($"{Source.Quote(text)} has a control character, which GraphML cannot hold");
        }
    }
}
