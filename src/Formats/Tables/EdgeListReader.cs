using System.Globalization;
using SpannerVerify.Constructions;

namespace SpannerVerify.Formats;

/// <summary>One <c>u v</c> or <c>u v weight</c> per line. What that cannot express goes in comments, which other tools skip.</summary>
internal static class EdgeListFormat
{
    private const string Isolated = EdgeListWriter.Isolated;
    private const string Empty = EdgeListWriter.Empty;

    private static readonly string[] Sources = ["source", "from", "src", "node1", "start"];
    private static readonly string[] Targets = ["target", "to", "dst", "dest", "destination", "node2", "end"];

    public static Network Read(Source source)
    {
        List<string> directives = [];
        var table = new Table(source, comment =>
        {
            if (comment == Empty || comment.StartsWith(Isolated, StringComparison.Ordinal))
                directives.Add(comment);
        });
        var draft = new GraphDraft(source);
        var layout = Layout(source, table);
        directives.Clear();
        Row? first = null;
        foreach (var row in table.Rows().Where(row => row.Line > layout.HeaderLine))
        {
            first ??= row;
            int count = row.Fields.Length;
            if (count <= Math.Max(layout.From, layout.To) || count > layout.Width)
                throw source.Error(
                    row.Line, $"expected two vertex ids and perhaps a weight, but found {count} field(s): {Source.Quote(string.Join(' ', row.Fields))}");
            draft.AddEdge(row.Fields[layout.From], row.Fields[layout.To], row.Line);
            string? weight = WeightText(row, layout.Weight);
            if (weight is null != WeightText(first.Value, layout.Weight) is null)
                throw source.Error(row.Line, $"this edge has {(weight is null ? "no" : "a")} weight, unlike the one on line {first.Value.Line}");
            if (weight is not null)
                draft.SetWeight(0, table.Number(weight, row.Line, "the weight").ToString("R", CultureInfo.InvariantCulture), row.Line);
        }

        foreach (string id in directives.Where(text => text != Empty).SelectMany(text => table.Split(text[Isolated.Length..], 1)))
            draft.Mention(id, 1);
        if (draft.VertexCount == 0 && !directives.Contains(Empty))
            throw source.Error(null, "there are no edges in this file");
        draft.DeclareMentioned();
        return draft.Finish();
    }

    /// <summary>Finds a header: a row that names its columns, or words above rows of numbers.</summary>
    private static (int HeaderLine, int From, int To, int Weight, int Width) Layout(Source source, Table table)
    {
        Row[] sample = [.. table.Rows().Take(20)];
        foreach (var row in sample.Take(5).TakeWhile(row => !table.IsNumber(row.Fields[0])))
        {
            string[] names = Array.ConvertAll(row.Fields, field => field.ToLowerInvariant());
            int from = Array.FindIndex(names, Sources.Contains), to = Array.FindIndex(names, Targets.Contains);
            bool areVertices = sample.Any(other => other.Line != row.Line && other.Fields.Take(2).Intersect(row.Fields.Take(2)).Any());
            int weight = AttributeNames.Weights.Select(name => Array.IndexOf(names, name)).FirstOrDefault(at => at >= 0, -1);
            if (!areVertices && weight >= 0 && from < 0 != to < 0)
                throw source.Error(row.Line, $"the header has no {(from < 0 ? "source" : "target")} column");
            if (from < 0 || to < 0 || areVertices)
                continue;
            if (row.Line != sample[0].Line)
                source.Warn($"what stands above the header on line {row.Line} was skipped");
            return (row.Line, from, to, weight, names.Length);
        }

        if (sample.Length > 2 && !sample[0].Fields.Any(table.IsNumber) && sample[0].Fields.Length == sample[1].Fields.Length
            && sample.Skip(1).All(row => row.Fields.Take(2).All(table.IsNumber)))
        {
            source.Warn($"line {sample[0].Line} was read as a header");
            return (sample[0].Line, 0, 1, 2, 3);
        }

        return (0, 0, 1, 2, 3);
    }

    // By default networkx writes a dictionary of attributes as the third field.
    private static string? WeightText(Row row, int column)
    {
        string? field = row.Fields.ElementAtOrDefault(column);
        if (field is not ['{', .., '}'])
            return field is "" ? null : field;
        return field[1..^1].Split(',').Select(entry => entry.Split(':', StringSplitOptions.TrimEntries))
            .FirstOrDefault(entry => entry is ["'weight'" or "\"weight\"", _])?[1];
    }
}
