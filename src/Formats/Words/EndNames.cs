using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Words;

/// <summary>Two columns whose names could be those of an edge's ends.</summary>
/// <param name="From">One column.</param>
/// <param name="To">The other.</param>
/// <param name="Trust">How plainly the names say so.</param>
internal readonly record struct EndPair(int From, int To, EndTrust Trust);

internal enum EndTrust
{
    /// <summary>Such as a and b, v1 and v2, or start and end, which as often name other things.</summary>
    Weak,

    /// <summary>Such as from and to, bus0 and bus1, or u and v.</summary>
    Strong,

    /// <summary>Source and target, which name nothing else.</summary>
    Certain,
}

/// <summary>
/// Finds the columns that hold an edge's two ends from the names in a header. Two names are a pair when they have the
/// same words but for opposite directions, as from_bus and to_bus do. The other words set the trust, since from_lat and
/// to_lat are a pair that names no vertex. Each column is tried against each, up to <see cref="Limits.NamedColumns"/>
/// of them.
/// </summary>
internal static class EndNames
{
    // Each with the trust that it has when no noun stands beside it.
    private static readonly (string[] From, string[] To, EndTrust Alone)[] Directions =
    [
        (["source"], ["target"], EndTrust.Certain),
        (["source", "src", "from", "origin", "orig", "tail", "init", "parent", "sender"],
            ["target", "tgt", "to", "dst", "dest", "destination", "sink", "head", "term", "child", "receiver"],
            EndTrust.Strong),
        (["u"], ["v"], EndTrust.Strong),
        (["o"], ["d"], EndTrust.Weak),
        (["ingress"], ["egress"], EndTrust.Weak),
        (["1"], ["2"], EndTrust.Weak),
        (["0"], ["1"], EndTrust.Weak),
        (["a"], ["b", "z"], EndTrust.Weak),
        (["i"], ["j"], EndTrust.Weak),
        (["f"], ["t"], EndTrust.Weak),
        (["start", "begin"], ["end", "to", "target"], EndTrust.Weak),
    ];

    private static readonly string[] Nouns =
    [
        "node", "vertex", "id", "name", "bus", "site", "city", "station", "substation", "stop", "router", "pop",
        "airport", "end", "index", "idx",
    ];

    // Beside a direction these do not name a vertex, as in from_lat or to_date.
    private static readonly string[] Properties =
    [
        "lat", "latitude", "lon", "lng", "longitude", "x", "y", "z", "time", "date", "year", "port", "km", "kv",
        "voltage",
    ];

    private static readonly string[] Others =
    [
        "id", "index", "key", "name", "label", "type", "capacity", "cap", "bandwidth", "cost", "time", "date",
        "timestamp", "delay", "latency", "value", "unnamed",
    ];

    /// <summary>
    /// The pairs of columns that are named as ends with the most trust, ids before names. Several leave it open.
    /// </summary>
    public static EndPair[] Pairs(string[] header)
    {
        string[][] words = Array.ConvertAll(header, Words);
        var named =
            from direction in Directions
            from first in Marked(words, direction.From)
            from second in Marked(words, direction.To)
            where first.Column != second.Column && first.Others.SequenceEqual(second.Others)
            let trust = Trust(first.Others, direction.From[0], direction.Alone)
            where trust is not null
            orderby first.Others.Length > 0 && !first.Others.Contains("id")
            select new EndPair(first.Column, second.Column, trust.Value);
        EndPair[] pairs = [.. named];
        int source = Array.FindIndex(header, IsSource);
        int target = Array.FindIndex(header, IsTarget);
        if (pairs.Length == 0 && source >= 0 && target >= 0)
            return [new EndPair(source, target, EndTrust.Strong)];
        return [.. pairs.Where(pair => pair.Trust == pairs.Max(other => other.Trust))];
    }

    public static bool IsSource(string name) =>
        name.ToLowerInvariant() is "source" or "from" or "src" or "node1" or "start";

    public static bool IsTarget(string name) =>
        name.ToLowerInvariant() is "target" or "to" or "dst" or "dest" or "destination" or "node2" or "end";

    /// <summary>
    /// Whether a name is one of a series, as node1 and b are, so that it could as well be a vertex's.
    /// </summary>
    public static bool IsSerial(string name) => name.Length <= 2 || Words(name).Any(word => word.Length == 1);

    /// <summary>
    /// Whether a name is plainly of something other than an end, such as the edge's own id or its capacity.
    /// </summary>
    public static bool IsOther(string name) => AttributeNames.LengthRank(name) >= 0
        || AttributeNames.Words(name).Except(["edge", "link", "line", "row", "0"]).All(Others.Contains);

    /// <summary>Whether two names are of two kinds of thing, whose ids are counted apart.</summary>
    public static bool AreTwoKinds(string first, string second) =>
        Words(first) is ["user" or "author" or "left", ..]
        && Words(second) is ["item" or "movie" or "product" or "paper" or "right", ..];

    /// <summary>The trust in a direction with other words beside it, or null if together they name no vertex.</summary>
    private static EndTrust? Trust(string[] others, string mark, EndTrust alone)
    {
        if (others.Length == 0)
            return char.IsDigit(mark[0]) ? null : alone;
        if (others.All(Nouns.Contains))
            return EndTrust.Strong;
        bool isShort = others is ["n" or "v"] && alone == EndTrust.Weak;
        bool isPlainDirection = (mark == "source" && alone == EndTrust.Strong) || mark is "o" or "ingress";
        return isShort || (isPlainDirection && !others.Intersect(Properties).Any()) ? EndTrust.Weak : null;
    }

    private static string[] Words(string name)
    {
        string[] words = AttributeNames.Words(name);
        return words is ["fbus" or "tbus" or "fnode" or "tnode" or "anode" or "bnode"
            or "ozone" or "dzone" or "otaz" or "dtaz"]
            ? [words[0][..1], words[0][1..]]
            : words;
    }

    /// <summary>The columns whose name has one of the marks, each with its other words.</summary>
    private static IEnumerable<(int Column, string[] Others)> Marked(string[][] words, string[] marks) =>
        from column in Enumerable.Range(0, Math.Min(words.Length, Limits.NamedColumns))
        let at = Array.FindIndex(words[column], marks.Contains)
        where at >= 0
        select (column, words[column].Where((_, index) => index != at).ToArray());
}
