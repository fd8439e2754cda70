using System.Text.RegularExpressions;
using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;
using SpannerVerify.Formats.Tables;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Graphs;

/// <summary>
/// Reads a Pajek network: sections that start with a star, of vertices and then of edges, arcs or lists of them.
/// </summary>
internal sealed partial class PajekReader(Source source)
{
    private readonly GraphDraft draft = new(source) { NumbersItsVertices = true };
    private readonly HashSet<string> described = [];
    private (int Count, int Line)? vertices;

    // In a file that also has arcs, each edge must be marked as serving both ways.
    private readonly bool hasArcs = HasArcs(source);
    private string sectionRelation = "";

    public static bool Recognises(Source source)
    {
        var first = source.WordLines("%").FirstOrDefault(row => row.Fields.Length > 0);
        return first.Fields?[0].ToLowerInvariant() is "*vertices" or "*network";
    }

    public static Network Read(Source source) => new PajekReader(source).ReadFile();

    private static bool HasArcs(Source source) =>
        source.Lines().Any(line => line.Text.TrimStart().StartsWith("*arcs", StringComparison.OrdinalIgnoreCase));

    private static string[] Words(string text) => text.Contains('"', StringComparison.Ordinal)
        ? [.. Word().Matches(text).Select(match => Unquoted(match.Value))]
        : text.SplitAtBlanks();

    private static string Unquoted(string word) =>
        word is ['"', .. var inside, '"'] ? inside.Replace("\\\"", "\"", StringComparison.Ordinal) : word;

    [GeneratedRegex("""
        "(?>\\"(?!\s|$)|[^"])*"|\S+
        """)]
    private static partial Regex Word();

    private Network ReadFile()
    {
        string section = "";
        foreach (var (line, text) in source.Lines())
        {
            var row = new Row(line, Words(text));
            if (row.Fields.Length == 0 || text.TrimStart()[0] == '%')
                continue;
            if (text.TrimStart()[0] == '*')
                section = Open(row, section);
            else if (section == "*vertices")
                ReadVertex(row);
            else if (section is "*edges" or "*arcs" or "*edgeslist" or "*arcslist")
                ReadEdges(row, section);
            else if (section is "" or "*network")
            {
                throw source.Expected(
                    $"a section, such as '*Vertices 5' ({OptionName.Format} names another format)", row);
            }
        }

        var (count, countLine) = vertices ?? throw source.Error(null, "there is no '*Vertices' line in this file");
        draft.VertexAttributes.DrawingName = "the layout";
        draft.EdgeAttributes.DefaultToOne(AttributeNames.Weight, draft.EdgeCount);
        draft.DeclareNumbered(1, count, countLine);
        return draft.Finish();
    }

    private string Open(Row row, string before)
    {
        string section = row.Fields[0].ToLowerInvariant();
        sectionRelation = row.Fields is [_, [':', .. var relation], ..] ? relation : "";

        // A project file lists a partition or a vector under a count of vertices of its own.
        bool isProjectData = section is "*partition" or "*vector" or "*permutation" or "*cluster" or "*hierarchy";
        if (isProjectData || (section, before) is ("*vertices", "skipped"))
            return "skipped";
        if (section is "*vertices" or "*network" && vertices is not null)
            throw source.Error(row.Line, "a second network starts here; keep one graph in a file");
        if (section == "*matrix")
            throw source.Error(row.Line, OtherFormats.Matrix);
        if (section == "*vertices")
        {
            int count = source.Count(row.Cell(1), row.Line, "the number of vertices");
            vertices = (count, row.Line);
        }
        else if (section is not ("*network" or "*edges" or "*arcs" or "*edgeslist" or "*arcslist"))
        {
            throw source.Expected("*Vertices, *Edges, *Arcs or a list of those", row);
        }

        return section;
    }

    private string Vertex(string number, int line)
    {
        int count = vertices?.Count ?? throw source.Error(line, "the edges come before the '*Vertices' line");
        return source.Vertex(number, count, line);
    }

    private void ReadVertex(Row row)
    {
        var vertex = draft.Mention(Vertex(row.Fields[0], row.Line), row.Line);
        if (!described.Add(vertex.Id))
            throw source.Error(row.Line, $"the vertex {vertex.Id} was already described on line {vertex.Line}");
        draft.VertexAttributes.Set(vertex, AttributeNames.Label, row.Cell(1), row.Line);
        var coordinates = row.Fields.Skip(2).Take(3).TakeWhile(word => Source.TryNumber(word, out _));
        foreach (var (axis, number) in coordinates.Index())
            vertex.Set(source, (PlaceSource.Drawing, axis), number, row.Line);
    }

    private void ReadEdges(Row row, string section)
    {
        // In a network of several relations a line may start with the number of its own, as in "2: 1 3".
        string relation = sectionRelation;
        if (row.Fields is [[.. var number, ':'], _, ..] && number.All(char.IsAsciiDigit))
            (relation, row) = (number, row with { Fields = row.Fields[1..] });
        if (row.Fields[^1] is ['[', .., ']'])
        {
            draft.LinkAttributes.Filter.NoteChange(row.Line);
            row = row with { Fields = row.Fields[..Math.Max(1, row.Fields.Length - 1)] };
        }

        bool isList = section.EndsWith("list", StringComparison.Ordinal);
        if (!isList && row.Fields.Length < 2)
            throw source.Expected("two vertex numbers and perhaps a weight", row);
        draft.Multiplicity = isList ? Multiplicity.FromBothEnds : Multiplicity.Undirected;
        draft.IsDirected |= section.StartsWith("*arcs", StringComparison.Ordinal);
        var link = draft.LinkAttributes.Read([new Property("relation", relation, row.Line)], row.Line);
        if (hasArcs && section.StartsWith("*edges", StringComparison.Ordinal))
            link = link with { Passage = Passage.BothWays };
        string from = Vertex(row.Fields[0], row.Line);
        foreach (string to in isList ? row.Fields[1..] : row.Fields[1..2])
            draft.AddEdge(from, Vertex(to, row.Line), row.Line, link);

        // What follows the weight, or stands in its place, is drawing instructions such as 'c Blue'.
        if (isList || row.Fields is not [_, _, [var first, ..] weight, ..])
            return;
        if (!char.IsLetter(first) || Source.TryNumber(weight, out _))
            draft.SetOnEdge(AttributeNames.Weight, weight, row.Line);
    }
}
