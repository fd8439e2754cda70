namespace SpannerVerify.Formats;

/// <summary>Finds the columns that hold an edge's two ends from the names in a header.</summary>
internal static class EndNames
{
    // In order of trust: a table with a source and a target may also have the start and the end of a period.
    private static readonly (string[] From, string[] To)[] Directions =
    [
        (["source", "src", "from"], ["target", "tgt", "to", "dst", "dest", "destination", "sink"]),
        (["origin", "orig", "tail", "init", "parent", "sender"], ["destination", "dest", "head", "term", "child", "receiver", "target", "to"]),
        (["u"], ["v"]),
        (["1"], ["2"]),
        (["0"], ["1"]),
        (["a"], ["b", "z"]),
        (["i"], ["j"]),
        (["f"], ["t"]),
        (["start", "begin"], ["end", "to", "target"]),
    ];

    private static readonly string[] Nouns =
        ["node", "vertex", "id", "name", "bus", "site", "city", "station", "stop", "router", "pop", "airport", "end", "index", "idx", "no", "n", "v"];

    private static readonly string[] Others =
        ["id", "index", "key", "name", "label", "type", "capacity", "cap", "bandwidth", "cost", "time", "date", "timestamp", "delay", "latency", "value", "unnamed"];

    /// <summary>The most trusted pairs of columns that are named as ends. Several mean that the names do not settle it.</summary>
    public static (int From, int To)[] Pairs(string[] header)
    {
        string[][] words = Array.ConvertAll(header, Words);
        foreach (var (from, to) in Directions)
        {
            var pairs = (
                from first in Marked(words, @from)
                from second in Marked(words, to)
                where first.Column != second.Column && (first.Nouns == second.Nouns || IsReleasedName(header[first.Column], header[second.Column]))
                select (first.Column, second.Column, Rank: first.Nouns == "" ? 0 : first.Nouns.EndsWith("id", StringComparison.Ordinal) ? 1 : 2)).ToArray();
            if (pairs.Length > 0)
                return [.. pairs.Where(pair => pair.Rank == pairs.Min(other => other.Rank)).Select(pair => (pair.Item1, pair.Item2))];
        }

        int source = Array.FindIndex(header, IsSource), target = Array.FindIndex(header, IsTarget);
        return source >= 0 && target >= 0 ? [(source, target)] : [];
    }

    /// <summary>Whether a name could as well be that of a vertex, as a and b or n1 and n2 could.</summary>
    public static bool IsWeak(string name) => name.Length <= 2 || Words(name).Any(word => word.Length == 1 && word != "id");

    public static bool IsSource(string name) => name.ToLowerInvariant() is "source" or "from" or "src" or "node1" or "start";

    public static bool IsTarget(string name) => name.ToLowerInvariant() is "target" or "to" or "dst" or "dest" or "destination" or "node2" or "end";

    /// <summary>Whether a name is plainly of something other than an end, such as the edge's own id or its capacity.</summary>
    public static bool IsOther(string name) => AttributeNames.LengthRank(name) >= 0
        || AttributeNames.Words(name).Except(["edge", "link", "line", "row", "0"]).All(Others.Contains);

    /// <summary>Whether two names are of two kinds of thing, whose ids are counted apart.</summary>
    public static bool AreTwoKinds(string first, string second) =>
        Words(first) is ["user" or "author" or "left", ..] && Words(second) is ["item" or "movie" or "product" or "paper" or "right", ..];

    private static bool IsReleasedName(string from, string to) => IsSource(from) && IsTarget(to);

    private static string[] Words(string name) => AttributeNames.Words(name) is ["fbus" or "tbus" or "fnode" or "tnode" or "anode" or "bnode"] and [var joined]
        ? [joined[..1], joined[1..]]
        : AttributeNames.Words(name);

    /// <summary>The columns whose name is one of the marks, with nothing but nouns for a vertex besides.</summary>
    private static IEnumerable<(int Column, string Nouns)> Marked(string[][] words, string[] marks) =>
        from column in Enumerable.Range(0, words.Length)
        let at = Array.FindIndex(words[column], marks.Contains)
        where at >= 0
        let rest = words[column].Where((_, index) => index != at).ToArray()
        where rest.All(Nouns.Contains) && (rest.Length > 0 || !char.IsDigit(marks[0][0]))
        select (column, string.Join(' ', rest));
}
