using System.Globalization;
using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Points;

/// <summary>
/// Reads the points of a TSPLIB file. Distances are the true ones, without TSPLIB's rounding to whole numbers.
/// </summary>
internal static class TsplibReader
{
    private const string Nodes = "NODE_COORD_SECTION";
    private const string Display = "DISPLAY_DATA_SECTION";

    public static bool Recognises(string head) =>
        head.Split('\n', '\r').Any(line => line.Split(':')[0].Trim() is Nodes or "EDGE_WEIGHT_TYPE");

    public static Network Read(Source source)
    {
        Dictionary<string, (string Value, int Line)> header = [];
        Dictionary<string, List<Row>> sections = new() { [Nodes] = [], [Display] = [] };
        string? section = null;
        foreach (var (line, text) in source.Lines())
        {
            string[] fields = text.SplitAtBlanks();
            if (fields.Length == 0)
                continue;
            string[] entry = text.Split(':', 2, StringSplitOptions.TrimEntries);
            string key = entry[0].ToUpperInvariant();
            if (key == "EOF")
                break;
            if (key.EndsWith("_SECTION", StringComparison.Ordinal))
            {
                section = key;
            }
            else if (entry.Length == 2 && char.IsLetter(fields[0][0]))
            {
                string firstWord = entry[1].Split((char[]?)null)[0];
                header[key] = (firstWord.ToUpperInvariant(), line);
                section = null;
            }
            else if (section is null)
            {
                throw source.Error(
                    line, $"expected 'KEY : value' or a section's name, but found {Source.Quote(text.Trim())}");
            }
            else
            {
                sections.GetValueOrDefault(section)?.Add(new Row(line, fields));
            }
        }

        var rows = sections[Nodes].Count > 0 ? sections[Nodes] : sections[Display];
        if (rows.Count == 0)
            throw source.Error(null, $"this file has no coordinates: it has no {Nodes} or {Display}");
        if (sections[Nodes].Count == 0)
            source.Warn($"the coordinates were taken from the {Display}; they only approximate the file's distances");
        if (header.TryGetValue("DIMENSION", out var stated)
            && source.Number(stated.Value, stated.Line, "the DIMENSION") != rows.Count)
        {
            throw source.Error(stated.Line, $"the DIMENSION is {stated.Value}, but {rows.Count} points follow");
        }

        string metric = header.GetValueOrDefault("EDGE_WEIGHT_TYPE").Value ?? "";
        if (metric.StartsWith("MAN", StringComparison.Ordinal) || metric.StartsWith("MAX", StringComparison.Ordinal))
            source.Warn($"its distance is {metric}, but Euclidean distance is used");
        return Points(source, rows, metric);
    }

    private static Network Points(Source source, List<Row> rows, string metric)
    {
        bool geographic = metric is "GEO" or "GEOM";
        bool inSpace = metric.EndsWith("3D", StringComparison.Ordinal)
            || (metric.Length == 0 && rows[0].Fields.Length == 4);
        int dimension = inSpace ? 3 : 2;
        var draft = new GraphDraft(source);
        foreach (var (line, fields) in rows)
        {
            if (fields.Length != dimension + 1
                || !long.TryParse(fields[0], NumberStyles.None, CultureInfo.InvariantCulture, out long id))
            {
                throw source.Expected($"a point's number and {dimension} coordinates", new Row(line, fields));
            }

            var vertex = draft.Declare(id.ToString(CultureInfo.InvariantCulture), line);
            for (int axis = 0; axis < dimension; axis++)
            {
                double value = source.Number(fields[axis + 1], line, "the coordinate");
                if (metric == "GEO")
                    value = FromDegreesAndMinutes(value);
                string name = !geographic ? AttributeNames.Axis(axis)
                    : axis == 0 ? AttributeNames.Latitude
                    : AttributeNames.Longitude;
                vertex.Set(source, VertexDraft.Slot(name), value, line);
            }
        }

        return new Network(draft.Finish().Vertices, []);
    }

    // GEO writes 16°47′ as 16.47.
    private static double FromDegreesAndMinutes(double value) =>
        Math.Truncate(value) + ((value - Math.Truncate(value)) * 100 / 60);
}
