using System.Globalization;
using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Graphs;

/// <summary>
/// Reads METIS: a line of counts, and then for each vertex in turn a line with its neighbours. Both ends list each
/// edge.
/// </summary>
internal static class MetisReader
{
    private static readonly Phrase NotMetis = $"if this is an edge list, add {OptionName.Format.Set("edges")}";

    public static Network Read(Source source)
    {
        bool isByName = source.Options.Format is null;
        var header = Header(source);
        if (isByName && !header.Fields.All(word => word.All(char.IsAsciiDigit)))
        {
            throw source.Error(
                header.Line, $"the format of this file is not recognised; name it with {OptionName.Format}");
        }

        try
        {
            return Read(source, header);
        }
        catch (InputException fault) when (isByName && fault.Line is not null && fault.File == source.Name)
        {
            throw source.Error(fault.Line, $"{fault.Cause} (read as METIS; {NotMetis})");
        }
    }

    /// <summary>Whether the file fits its counts, or is sound as far as it goes, as a truncated one is.</summary>
    public static bool CouldRead(Source source)
    {
        try
        {
            var header = Header(source);
            var (count, edges, _, _) = Counts(source, header);
            Row[] rows = [.. Body(source, header).Where(row => row.Fields.Length > 0)];
            if (rows.Length == count && rows.Sum(row => (long)row.Fields.Length) == 2L * edges)
                return true;
            var listed = Listings(source, header).Select(each => (each.Vertex, each.Other)).ToHashSet();
            int last = Body(source, header).Count();
            return (count > 1 || edges == 0) && listed.All(edge =>
                edge.Other != edge.Vertex && (edge.Other > last || listed.Contains((edge.Other, edge.Vertex))));
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static Row Header(Source source) =>
        source.WordLines("%").FirstOrDefault(row => row.Fields.Length > 0) is { Fields: not null } header
            ? header
            : throw source.Error(null, "the line with the counts of vertices and edges is missing");

    private static IEnumerable<Row> Body(Source source, Row header) =>
        source.WordLines("%").SkipWhile(row => row.Line <= header.Line);

    private static Network Read(Source source, Row header)
    {
        var (count, edges, _, _) = Counts(source, header);
        var draft = new GraphDraft(source);

        // How many more times an edge has been listed from its lower end than from its higher, and so with each weight.
        Dictionary<(int Low, int High), int> unmatched = [];
        Dictionary<(int Low, int High, double Weight), int> unmatchedWeights = [];
        foreach (var (line, vertex, other, weight) in Listings(source, header))
        {
            var (low, high) = (Math.Min(vertex, other), Math.Max(vertex, other));
            Tally(unmatched, (low, high), Math.Sign(other - vertex));
            if (weight is not null && Source.TryNumber(weight, out double value))
                Tally(unmatchedWeights, (low, high, value), Math.Sign(other - vertex));
            if (other < vertex)
                continue;
            draft.AddEdge(Id(vertex), Id(other), line);
            if (weight is not null)
                draft.SetOnEdge(AttributeNames.Weight, weight, line);
        }

        draft.DeclareNumbered(1, count, header.Line);

        // An empty last line leaves no trace in a file that does not end in a line break.
        int lines = Body(source, header).Count();
        if (lines < count - 1)
            source.RequireCount(count, lines, "lines of vertices", header.Line);
        if (unmatched.Keys.FirstOrDefault() is ( > 0 and var from, var to))
            throw source.Error(header.Line, $"the edge from {from} to {to} is listed by only one of its ends");
        source.RequireCount(edges, draft.EdgeCount, "edges", header.Line);
        if (unmatchedWeights.Keys.FirstOrDefault() is ( > 0, _, _) uneven)
        {
            string cause = $"the two ends of the edge from {uneven.Low} to {uneven.High} give it different weights";
            draft.EdgeAttributes.NoteFault(AttributeNames.Weight, source.Error(null, cause));
        }

        return draft.Finish();
    }

    private static IEnumerable<(int Line, int Vertex, int Other, string? Weight)> Listings(Source source, Row header)
    {
        var (count, _, skipped, hasWeights) = Counts(source, header);
        int step = hasWeights ? 2 : 1;
        foreach (var (index, row) in Body(source, header).Index().Where(each => each.Item.Fields.Length > 0))
        {
            var (line, fields) = row;
            if (index >= count)
                throw source.Error(line, $"there are more lines than the {count} vertices");
            if (fields.Length < skipped || (fields.Length - skipped) % step != 0)
            {
                string neighbours = hasWeights ? "neighbours with their weights" : "its neighbours";
                throw source.Expected($"{skipped} value(s) of the vertex and then {neighbours}", row);
            }

            for (int at = (int)skipped; at < fields.Length; at += step)
            {
                int other = source.VertexNumber(fields[at], count, line);
                yield return (line, index + 1, other, hasWeights ? fields[at + 1] : null);
            }
        }
    }

    /// <summary>
    /// The third field has a digit each for vertex sizes, vertex weights and edge weights. The fourth counts the vertex
    /// weights.
    /// </summary>
    private static (int Vertices, int Edges, long Skipped, bool HasWeights) Counts(Source source, Row header)
    {
        string form = header.Fields.ElementAtOrDefault(2)?.PadLeft(3, '0') ?? "000";
        if (header.Fields.Length is < 2 or > 4 || form is not ['0' or '1', '0' or '1', '0' or '1'])
            throw source.Expected("the counts of vertices and edges, and perhaps a form such as 001", header);
        long vertexWeights = form[1] == '0'
            ? 0
            : source.Count(header.Fields.ElementAtOrDefault(3) ?? "1", header.Line, "the number of vertex weights");
        return (
            source.Count(header.Fields[0], header.Line, "the number of vertices"),
            source.Count(header.Fields[1], header.Line, "the number of edges"),
            (form[0] - '0') + vertexWeights,
            form[2] == '1');
    }

    private static void Tally<T>(Dictionary<T, int> balances, T key, int change)
        where T : notnull
    {
        int balance = balances.GetValueOrDefault(key) + change;
        if (balance == 0)
            balances.Remove(key);
        else
            balances[key] = balance;
    }

    private static string Id(int vertex) => vertex.ToString(CultureInfo.InvariantCulture);
}
