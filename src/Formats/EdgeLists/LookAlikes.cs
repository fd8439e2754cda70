using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.EdgeLists;

/// <summary>
/// Refuses formats whose rows would pass for edges, such as matrices and adjacency lists, since reading one as an edge
/// list would quietly give another graph. Each test looks for a pattern that edge lists seldom have, and its message
/// says how to read the file anyway. All but <see cref="IsMetis"/> see only the start of the table.
/// </summary>
internal static class LookAlikes
{
    /// <summary>A matrix may have a header, so this is asked before looking for one.</summary>
    public static void RefuseMatrix(Source source, Row[] sample)
    {
        string[][] rows = Array.ConvertAll(sample, row => row.Fields);
        if (EndNames.Pairs(rows[0]) is [{ Trust: > EndTrust.Weak } ends, ..] && !EndNames.IsSerial(rows[0][ends.From]))
            return;
        bool hasCornerCell = rows.Length > 1 && rows[0].Length == rows[1].Length;
        string[] names = [.. rows[0].Skip(hasCornerCell ? 1 : 0)];
        var body = rows.Skip(1);

        // In a labelled matrix the first column repeats the names of the first row, and the rest are numbers.
        bool labelled = names.Length >= 2
            && rows.Length > 2
            && body.Select(row => row[0]).Take(names.Length).SequenceEqual(names.Take(rows.Length - 1))
            && (rows.Length == names.Length + 1 || names.Length > 3)
            && body.All(row => row.Skip(1).All(cell => cell == "" || Table.IsNumber(cell)));
        bool headed = !Table.IsNumber(rows[0][0]) || rows[0][0] == "";
        if ((labelled && (headed || names.Length > 2)) || IsSquare(rows) || IsSquare(rows[1..]) && rows[1].Length > 3)
            throw Refuse(source, OtherFormats.Matrix);
    }

    /// <summary>Lists as programs print them, whose punctuation would become part of the ids.</summary>
    public static void RefusePrinted(Source source, Row[] sample)
    {
        if (sample.All(row => row.Fields[0] is ['(' or '[', .., not (')' or ']')] && row.Fields.Length > 1))
        {
            throw source.Error(
                sample[0].Line,
                "the rows look like printed tuples; remove the brackets, and write each id as one word");
        }

        string[] heads = [.. sample.Select(row => row.Fields[0].Split(' ')[0])];
        if (sample.Length > 1 && heads.All(head => head.EndsWith(':')) && heads.Distinct().Count() == heads.Length)
            throw Refuse(source, OtherFormats.AdjacencyList);
    }

    /// <summary>For a table without a header.</summary>
    public static void RefuseOthers(Source source, Table table, Row[] sample)
    {
        string[][] rows = Array.ConvertAll(sample, row => row.Fields);
        if (IsAdjacencyList(rows))
            throw Refuse(source, OtherFormats.AdjacencyList);
        if (IsInteractionList(rows))
        {
            throw source.Error(
                null,
                $"{OtherFormats.Sif}, or give {OptionName.EdgeColumns.Set("1,3")}; "
                + $"if its third column is a weight, give {OptionName.EdgeColumns.Set("1,2,3")}");
        }

        if (HasALeadingColumn(sample))
        {
            throw source.Error(
                null,
                $"the first column may count or tag the rows; give {OptionName.EdgeColumns.Set("2,3")} if it does, "
                + $"or 1,2,3 if it is an end");
        }

        if (rows is [[var word, var count], _, ..]
            && word.ToLowerInvariant().TrimEnd(':') is "nodes" or "vertices"
            && Table.IsNumber(count))
        {
            throw source.Error(
                sample[0].Line, "this line looks like a count, not an edge; remove it, or start it with #");
        }

        if (IsLgl(table, sample))
            throw Refuse(source, OtherFormats.Lgl);
    }

    /// <summary>Whether row i lists the neighbours of vertex i + 1, and each of them lists it back.</summary>
    public static bool IsMetis(IEnumerable<Row> body) =>
        ListsEachEdgeTwice([.. body.Select((row, index) => (string[])[$"{index + 1}", .. row.Fields])]);

    private static InputException Refuse(Source source, string cause) =>
        source.Error(null, $"{cause}; if it is an edge list after all, add {OptionName.Format.Set("edges")}");

    // Three rows of three numbers are also three weighted edges, but hardly with zeros down the diagonal.
    private static bool IsSquare(string[][] rows)
    {
        int size = rows.Length == 0 ? 0 : rows[0].Length;
        if (size < 3 || rows.Length != Math.Min(size, Table.SampleLines))
            return false;
        if (!rows.All(row => row.Length == size && row.All(Table.IsNumber)))
            return false;
        return size > 3
            || Enumerable.Range(0, size).All(i => Source.TryNumber(rows[i][i], out double value) && value == 0);
    }

    private static bool IsAdjacencyList(string[][] rows)
    {
        bool headsOnce = rows.DistinctBy(row => row[0]).Count() == rows.Length;
        return headsOnce && rows.Any(row => row.Length > 2) && ListsEachEdgeTwice(rows);
    }

    // The ends of edges share values. Here the second and third columns do, and the first is an index or one word that
    // does not.
    private static bool HasALeadingColumn(Row[] rows)
    {
        string[] first = [.. rows.Column(0)];
        bool isTag = first.Distinct().Count() == 1 && !Table.IsNumber(first[0]);
        bool isIndex = first.CountFrom(0) || first.CountFrom(1);
        int shared = rows.Column(1).Intersect(rows.Column(2)).Count();
        return rows.Length > 1 && rows.All(row => row.Fields.Length == 3) && (isTag || isIndex)
            && shared > first.Intersect(rows.Column(1)).Count()
            && 2 * shared >= rows.Column(2).Distinct().Count();
    }

    /// <summary>
    /// Whether most of what the rows list after their first field are first fields too, each of a row that lists them
    /// back.
    /// </summary>
    private static bool ListsEachEdgeTwice(string[][] rows)
    {
        var listed = rows.ToDictionary(row => row[0], row => row.Skip(1).ToHashSet());
        var known = (
            from row in rows
            from other in row.Skip(1)
            where listed.ContainsKey(other)
            select (Head: row[0], Other: other)).ToArray();
        return rows.Length >= 3 && 4 * known.Length > 3 * rows.Sum(row => row.Length - 1)
            && known.All(pair => pair.Head != pair.Other && listed[pair.Other].Contains(pair.Head));
    }

    // The middle field is a kind of relation: a word that is never at either side, while the sides share names or are
    // both words.
    private static bool IsInteractionList(string[][] rows)
    {
        string[][] full = [.. rows.Where(row => row.Length >= 3)];
        if (full.Length < 2 || rows.Any(row => row.Length == 2))
            return false;
        if (full.Any(row => Table.IsNumber(row[1]) || row[2].StartsWith('{')))
            return false;
        var middles = full.Select(row => row[1]).ToHashSet();
        if (middles.Count == full.Length || middles.Overlaps(full.SelectMany(row => new[] { row[0], row[2] })))
            return false;
        bool sidesShareNames = full.Select(row => row[0]).Intersect(full.Select(row => row[2])).Any();
        return sidesShareNames || full.All(row => !Table.IsNumber(row[2]));
    }

    // A line "# v" starts the neighbours of v, so such names come between the rows, and the rows name some of them.
    private static bool IsLgl(Table table, Row[] sample)
    {
        var comments = table.Comments(sample[^1].Line).Select(comment => comment.Text.Split(' '));
        string[] heads = [.. comments.Where(words => words is ["#", _]).Select(words => words[1])];
        if (heads.Length == 0 || sample.Any(row => row.Fields.Length > 2))
            return false;
        if (sample.All(row => row.Fields.Length == 1))
            return true;
        return heads.Length > 1
            && table.Comments(sample[^1].Line).Count() == heads.Length
            && sample.Any(row => heads.Contains(row.Fields[0]))
            && sample.All(row => row.Fields.Length == 1 || Table.IsNumber(row.Fields[1]));
    }
}
