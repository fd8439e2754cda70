using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;
using SpannerVerify.Formats.Tables;

namespace SpannerVerify.Formats.Graphs;

/// <summary>
/// Reads a square sparse matrix in Matrix Market's coordinate form. Each entry is an edge, and its value is the weight.
/// </summary>
internal static class MatrixMarketReader
{
    private const string Value = "value";

    public static bool Recognises(string head) =>
        head.StartsWith('%') && head.TrimStart('%', ' ').StartsWith("MatrixMarket", StringComparison.OrdinalIgnoreCase);

    public static Network Read(Source source)
    {
        var (hasValues, isSymmetric) = Banner(source);
        var draft = new GraphDraft(source) { IsDirected = !isSymmetric, Multiplicity = Multiplicity.Simple };
        draft.EdgeAttributes.DeclareLength(Value);
        using var rows = source.WordLines("%").Where(row => row.Fields.Length > 0).GetEnumerator();
        if (!rows.MoveNext())
            throw source.Error(null, "the line with the matrix's size is missing");
        var sizes = rows.Current;
        if (sizes.Fields is not [var height, var width, var entries])
            throw source.Expected("the numbers of rows, columns and entries", sizes);
        int count = source.Count(height, sizes.Line, "the number of rows");
        if (source.Count(width, sizes.Line, "the number of columns") != count)
        {
            throw source.Error(
                sizes.Line,
                $"the matrix is {height} by {width}, but that of a graph is square; a bipartite matrix is not read");
        }

        while (rows.MoveNext())
        {
            var (line, fields) = rows.Current;
            if (fields.Length != (hasValues ? 3 : 2))
                throw source.Expected(hasValues ? "a row, a column and a value" : "a row and a column", rows.Current);
            draft.AddEdge(source.Vertex(fields[0], count, line), source.Vertex(fields[1], count, line), line);
            if (!hasValues)
                continue;
            draft.SetOnEdge(Value, fields[2], line);
            if (draft.LastEdge is not null && Source.TryNumber(fields[2], out double value) && value == 0)
                source.Warn("entries that are stored as 0 were read as edges of length 0");
        }

        int stated = source.Count(entries, sizes.Line, "the number of entries");
        source.RequireCount(stated, draft.EdgeCount, "entries", sizes.Line);
        draft.DeclareNumbered(1, count, sizes.Line);
        return draft.Finish();
    }

    private static (bool HasValues, bool IsSymmetric) Banner(Source source)
    {
        var (line, text) = source.Lines().FirstOrDefault(line => line.Text.Trim().Length > 0, (Line: 1, Text: ""));
        string[] words = text.ToLowerInvariant().TrimStart('%', ' ', '\t').SplitAtBlanks();
        if (words is ["matrixmarket", "matrix", "array", ..])
            throw source.Error(line, "a dense matrix is not read; write it in the coordinate form");
        if (words is not ["matrixmarket", "matrix", "coordinate", var entries, var symmetry])
            throw source.Error(line, "expected a first line such as '%%MatrixMarket matrix coordinate real symmetric'");
        bool areReal = entries is "real" or "double" or "integer" or "unsigned-integer" or "pattern";
        if (!areReal || symmetry is not ("general" or "symmetric"))
            throw source.Error(line, "the entries of a complex, Hermitian or skew matrix are no lengths");
        return (entries != "pattern", symmetry == "symmetric");
    }
}
