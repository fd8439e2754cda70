using System.Text;
using System.Xml;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Syntax;

/// <summary>
/// Walks XML as a stream, by local names, so that any namespace prefix will do. DTDs and outside entities are never
/// read.
/// </summary>
internal sealed class XmlCursor
{
    private readonly Source source;
    private readonly XmlReader xml;

    private XmlCursor(Source source, XmlReader xml) => (this.source, this.xml) = (source, xml);

    public int Line => ((IXmlLineInfo)xml).LineNumber;

    public bool IsEmpty => xml.IsEmptyElement;

    /// <summary>Reads a document from its root element, and then checks that the rest of it is well-formed.</summary>
    public static void Read(Source source, string root, Action<XmlCursor> read)
    {
        using var text = source.Open(breaks: "<");

        // XML allows nothing before its declaration, but a pasted file often has blank lines there.
        int skippedLines = 0;
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
            skippedLines += text.Read() == '\n' ? 1 : 0;
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            LineNumberOffset = skippedLines,
        };
        try
        {
            using var xml = XmlReader.Create(text, settings);
            var cursor = new XmlCursor(source, xml);
            xml.MoveToContent();
            if (xml.LocalName != root)
            {
                throw source.Error(
                    cursor.Line, $"the root element is {Source.Quote(xml.Name)}, not '{root}'{Guess(xml.LocalName)}");
            }

            read(cursor);
            while (xml.Read())
                continue;
        }
        catch (XmlException exception)
        {
            string cause = exception.Message.Split($" Line {exception.LineNumber}, position")[0];
            string shortened = cause.Length > 200 ? cause[..200] : cause;
            throw source.Error(Math.Max(1, exception.LineNumber), $"the XML is not well-formed: {shortened}");
        }
    }

    public string? Attribute(string name) => xml.GetAttribute(name);

    public string Required(string name) =>
        xml.GetAttribute(name) ?? throw source.Error(Line, $"this {xml.LocalName} has no {name}");

    /// <summary>Stops at each child element. Whatever the caller leaves unread of it is passed over.</summary>
    public IEnumerable<string> Children()
    {
        if (xml.IsEmptyElement)
            yield break;
        for (int depth = xml.Depth; Next() && xml.Depth > depth;)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.Depth == depth + 1)
                yield return xml.LocalName;
        }
    }

    /// <summary>
    /// The element's own text. The caller is told the name of each element inside it, at any depth, and may read that
    /// one.
    /// </summary>
    public string Text(Action<string>? inside = null)
    {
        if (xml.IsEmptyElement)
            return "";
        var text = new StringBuilder();
        for (int depth = xml.Depth; Next() && xml.Depth > depth;)
        {
            if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && xml.Depth == depth + 1)
                text.Append(xml.Value);
            else if (xml.NodeType == XmlNodeType.Element)
                inside?.Invoke(xml.LocalName);
        }

        return text.ToString();
    }

    private static string Guess(string root) => root switch
    {
        "Workbook" or "document" => "; this looks like a workbook, so save the sheet as CSV",
        "network" => "; this looks like SNDlib's XML, so use its native text form",
        "graph" => $"; {OtherFormats.Named("XGMML")}",
        "osm" => $"; {OtherFormats.Named("OpenStreetMap's XML")}",
        "kml" => "; this looks like KML, so export it as GeoJSON",
        _ => "",
    };

    private bool Next() => xml.Read() && (xml.Depth <= Limits.Depth ? true : throw source.Error(Line, Limits.TooDeep));
}
